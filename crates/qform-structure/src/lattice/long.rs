//! From words to the integers of a backend.

use alloc::vec::Vec;

use qform_core::{Integer, Result};

/// An integer that need fit no backend.
#[derive(Clone, Debug)]
pub(super) struct Long {
    pub(super) negative: bool,
    pub(super) limbs: Vec<u64>,
}

impl Long {
    pub(super) fn convert<I: Integer>(&self) -> Result<I> {
        I::from_limbs(self.negative, &self.limbs).checked()
    }
}

pub fn integer<I: Integer>(n: u128) -> I {
    I::from_limbs(false, &[n as u64, (n >> 64) as u64])
}
