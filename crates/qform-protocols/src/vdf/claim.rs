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
    /// That of its proof.
    pub(super) version: u8,
}

impl<I: Integer, G: FormGroup<I>> Claim<'_, I, G> {
    pub(super) fn challenge_bits(&self) -> u64 {
        self.vdf.safety.challenge_bits_of(self.version)
    }

    /// A digest of all that is claimed.
    pub(super) fn digest(&self, purpose: &str) -> Result<Digest> {
        let discriminant = bytes::to_shortest(self.vdf.discriminant());
        let ends = Format::Native.encode_all(self.vdf.group(), [self.input, self.output])?;
        Ok(bytes::digest(purpose, &[&discriminant, &self.iterations.to_be_bytes(), &ends]))
    }
}
