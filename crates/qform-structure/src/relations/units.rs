//! The distance round a cycle, from the combinations of rows that cancel.
//!
//! Such a combination is a unit of norm 1, and its distance a multiple of R⁺. The gcd of the distances of a
//! basis of them is R⁺, if there are enough rows.

use alloc::vec::Vec;

use qform_core::{Integer, Result};

use super::logarithm::Logarithms;
use crate::fixed::PLACES;
use crate::lattice::{Kernel, real_gcd};
use crate::too_large;

/// The distances of a basis of the kernel, in units of 2^−`places`.
pub(super) struct Distances<I> {
    pub(super) values: Vec<I>,
    pub(super) places: u64,
}

impl<I: Integer> Distances<I> {
    /// Each row has the t of its values as `sources`.
    pub(super) fn new(d: &I, kernel: &Kernel<'_, I>, sources: &[Vec<i128>]) -> Result<Self> {
        let places = 2 * (kernel.weight_bits() + Logarithms::<I>::ERROR_BITS) + 12;
        if places > 1 << 16 {
            return Err(too_large("the relations need logarithms of over 2^16 bits"));
        }
        let logarithms = Logarithms::new(d, places)?;
        let values = kernel.values(&mut |row| {
            let mut sources = sources.get(row).into_iter().flatten();
            sources.try_fold(I::zero(), |sum, &t| Ok(sum + logarithms.distance(t)?))
        })?;
        Ok(Self { values, places })
    }

    /// A multiple of R⁺ in units of 2⁻³², unless all distances are 0.
    pub(super) fn circumference(&self) -> Result<Option<I>> {
        let gcd = real_gcd(&self.values, self.places)?;
        Ok(gcd.map(|gcd| gcd >> (self.places - u64::from(PLACES))))
    }
}
