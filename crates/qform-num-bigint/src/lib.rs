//! The `num-bigint` backend of qform: integers of any length, in pure Rust.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

#[cfg(feature = "num-bigint-04")]
mod version_04;

use alloc::vec::Vec;
use core::cmp::Ordering;

pub use num_bigint;
use num_bigint::{BigInt, Sign};
#[cfg(feature = "num-bigint-04")]
pub use num_bigint_04;
use qform_core::{Integer, impl_conveniences, impl_operators};

/// A [`BigInt`] of num-bigint 0.5, which is re-exported. `From`, `Into` and `AsRef` convert at no cost.
///
/// The `BigInt` and `BigUint` of version 0.4 are other types. With the feature `num-bigint-04`, `From` converts
/// those too, by a copy.
///
/// ```
/// use qform::NumBigInt;
/// use qform::num_bigint::BigInt;
///
/// fn main() {
///     let n = NumBigInt::from(BigInt::from(7).pow(30));
///     assert_eq!(BigInt::from(&n * &n), BigInt::from(7).pow(60));
/// }
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct NumBigInt(BigInt);

impl_operators!(NumBigInt wraps BigInt);
impl_conveniences!([] NumBigInt);

impl Integer for NumBigInt {
    const NAME: &'static str = "num-bigint";

    #[inline]
    fn bits(&self) -> u64 {
        self.0.bits()
    }

    #[inline]
    fn limb(&self, index: usize) -> u64 {
        self.0.iter_u64_digits().nth(index).unwrap_or(0)
    }

    #[inline]
    fn assign_limbs(&mut self, negative: bool, limbs: &[u64]) {
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        if cfg!(target_endian = "little") {
            self.0.assign_from_slice(sign, bytemuck::cast_slice(limbs));
        } else {
            let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
            self.0.assign_from_slice(sign, &halves.collect::<Vec<_>>());
        }
    }

    #[inline]
    fn write_limbs(&self, limbs: &mut [u64]) {
        let mut digits = self.0.iter_u64_digits();
        limbs.fill_with(|| digits.next().unwrap_or(0));
    }

    #[inline]
    fn assign_mul(&mut self, x: &Self, y: &Self) {
        self.0 = &x.0 * &y.0;
    }

    #[inline]
    fn add_mul(&mut self, x: &Self, y: &Self) {
        self.0 += &x.0 * &y.0;
    }

    #[inline]
    fn sub_mul(&mut self, x: &Self, y: &Self) {
        self.0 -= &x.0 * &y.0;
    }

    fn div_rem_floor_assign(&mut self, divisor: &Self, quotient: &mut Self) {
        (quotient.0, self.0) = num_integer::Integer::div_mod_floor(&self.0, &divisor.0);
    }

    #[inline]
    fn kernel_sign(&self) -> Ordering {
        self.0.sign().cmp(&Sign::NoSign)
    }
}
