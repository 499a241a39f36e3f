//! What a proof is about.

use qform_core::{FormGroup, Integer, Result};

use super::function::Vdf;
use crate::Format;
use crate::bytes::{self, Digest};

/// That `output` is `input` squared `iterations` times.
pub(super) struct Claim<'a, I: Integer, G: FormGroup<I>> {
    pub(super) vdf: &'a Vdf<I, G>,
    pub(super) input: &'a G::Element,
    pub(super) iterations: u64,
    pub(super) output: &'a G::Element,
}

impl<I: Integer, G: FormGroup<I>> Claim<'_, I, G> {
    /// A digest of all that is claimed.
    pub(super) fn digest(&self, purpose: &str) -> Result<Digest> {
        let discriminant = bytes::to_shortest(self.vdf.discriminant());
        let ends = self.vdf.setting.encode_all(Format::Native, [self.input, self.output])?;
        Ok(bytes::digest(purpose, &[&discriminant, &self.iterations.to_be_bytes(), &ends]))
    }
}
