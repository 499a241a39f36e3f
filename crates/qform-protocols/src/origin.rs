//! The label or seed of stored parameters, from which a reader derives them again.
//!
//! It is stored with the number of the candidate that the search took, so the reader tests one prime and searches for
//! none. A writer could name a later candidate than the first that fits. That is as much a hash as the first, so the
//! group is as sound. But only the full search shows which group is *the* group of a label.

use alloc::vec::Vec;

use qform_core::Result;

use crate::fields::{malformed_parameters, split_field, with_length};
use crate::{invalid, too_large};

/// The longest seed, and the longest label of parameters that are stored.
pub const MAX_SEED_BYTES: usize = 1 << 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub(crate) seed: Vec<u8>,
    /// The candidates that the search passed over.
    pub(crate) skipped: u32,
}

impl Origin {
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        [&with_length(&self.seed)[..], &self.skipped.to_be_bytes()].concat()
    }

    /// The origin that the bytes start with, and the rest.
    pub(crate) fn split(encoding: &[u8]) -> Result<(Self, &[u8])> {
        let (seed, rest) = split_field(encoding)?;
        check_seed(seed)?;
        let (skipped, rest) = rest.split_first_chunk().ok_or_else(malformed_parameters)?;
        Ok((Self { seed: seed.to_vec(), skipped: u32::from_be_bytes(*skipped) }, rest))
    }
}

/// Refuses a label or a seed that is too long to store.
pub(crate) fn check_seed(seed: &[u8]) -> Result<()> {
    if seed.len() <= MAX_SEED_BYTES {
        return Ok(());
    }
    Err(too_large(format_args!(
        "a seed, or a label that is stored, has at most {MAX_SEED_BYTES} bytes, not {}",
        seed.len()
    )))
}

/// Refuses parameters unless their label or seed `gives` them.
pub(crate) fn check_gives(gives: bool) -> Result<()> {
    if gives { Ok(()) } else { Err(invalid("the label or seed does not give these parameters")) }
}
