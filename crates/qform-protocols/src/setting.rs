//! The group that a protocol runs in.

use alloc::vec::Vec;

use qform_core::{FormGroup, Integer, Result};

use crate::Format;

#[derive(Clone, Debug)]
pub(crate) struct Setting<I, G> {
    pub(crate) group: G,
    pub(crate) discriminant: I,
}

impl<I: Integer, G: FormGroup<I>> Setting<I, G> {
    pub(crate) fn new(discriminant: I) -> Result<Self> {
        Ok(Self { group: G::from_discriminant(&discriminant)?, discriminant })
    }

    pub(crate) fn encoded_len(&self, format: Format) -> Result<usize> {
        format.encoded_len(self.discriminant.bits())
    }

    pub(crate) fn encode(&self, format: Format, x: &G::Element) -> Result<Vec<u8>> {
        format.encode(&self.group, x)
    }

    /// The encodings of several elements, one after the other.
    pub(crate) fn encode_all<'a>(
        &self,
        format: Format,
        elements: impl IntoIterator<Item = &'a G::Element>,
    ) -> Result<Vec<u8>>
    where
        G::Element: 'a,
    {
        let encodings = elements.into_iter().map(|x| self.encode(format, x));
        Ok(encodings.collect::<Result<Vec<_>>>()?.concat())
    }
}
