//! Secret exponents.

use alloc::boxed::Box;
use alloc::vec;
use core::fmt;

use crypto_bigint::{Choice, Int, Uint};
use qform_arith::group::overflowed_exponent;
use qform_core::{Exponent, Result};
use zeroize::{Zeroize, ZeroizeOnDrop};

use crate::integer::to_limbs;
use crate::kernel::limbs::read_be_bytes;
use crate::kernel::mask::Mask;

/// An exponent whose value and sign are secret, and whose declared length is public.
///
/// It is erased on drop, and `Debug` shows only the length. Every constructor takes constant time;
/// erasing what it was made from is up to the caller.
///
/// ```
/// use qform::SecretExponent;
///
/// fn main() {
///     let exponent = SecretExponent::from_be_bytes(&[7; 32]).truncated(250);
///     assert_eq!(format!("{exponent:?}"), "SecretExponent { bits: 250, .. }");
/// }
/// ```
#[derive(Clone)]
pub struct SecretExponent {
    magnitude: Box<[u64]>,
    /// 1 if the exponent is negative, and otherwise 0.
    negative: u64,
    bits: u64,
    /// Whether it was made from an [`Exponent`] that had overflowed, which is public.
    has_overflowed: bool,
}

impl SecretExponent {
    /// The non-negative exponent with these bytes, most significant first. Its declared length is
    /// all their bits, leading zeros included.
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        let mut magnitude = vec![0; bytes.len().div_ceil(8)].into_boxed_slice();
        read_be_bytes(bytes, 0, &mut magnitude);
        Self { magnitude, negative: 0, bits: 8 * bytes.len() as u64, has_overflowed: false }
    }

    /// Keeps the sign and the low `bits` bits of the absolute value, and declares that length if it
    /// is the shorter.
    pub fn truncated(mut self, bits: u64) -> Self {
        self.bits = self.bits.min(bits);
        for (start, limb) in (0..).step_by(64).zip(&mut self.magnitude) {
            let kept = self.bits.saturating_sub(start);
            *limb &= if kept < 64 { (1 << kept) - 1 } else { u64::MAX };
        }
        self
    }

    /// The negative of this exponent if `choice` is true.
    pub fn negated_if(mut self, choice: Choice) -> Self {
        self.negative ^= Mask::from(choice).keep(1);
        self
    }

    /// The declared length in bits, which is all that the time of a power depends on.
    pub fn bits(&self) -> u64 {
        self.bits
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.has_overflowed { Err(overflowed_exponent()) } else { Ok(()) }
    }
}

impl<const LIMBS: usize> From<&Uint<LIMBS>> for SecretExponent {
    /// The declared length is the type's width.
    fn from(value: &Uint<LIMBS>) -> Self {
        Self {
            magnitude: to_limbs(value).collect(),
            negative: 0,
            bits: Uint::<LIMBS>::BITS.into(),
            has_overflowed: false,
        }
    }
}

impl<const LIMBS: usize> From<&Int<LIMBS>> for SecretExponent {
    /// The declared length is the type's width.
    fn from(value: &Int<LIMBS>) -> Self {
        let (mut magnitude, negative) = value.abs_sign();
        let exponent = Self::from(&magnitude).negated_if(negative);
        magnitude.as_mut_words().zeroize();
        exponent
    }
}

impl From<&Exponent> for SecretExponent {
    /// The declared length is that of the value, rounded up to a multiple of 64, and so leaks it.
    fn from(value: &Exponent) -> Self {
        let magnitude: Box<[u64]> = value.limbs().into();
        Self {
            bits: 64 * magnitude.len() as u64,
            magnitude,
            negative: value.is_negative().into(),
            has_overflowed: value.check().is_err(),
        }
    }
}

impl Drop for SecretExponent {
    fn drop(&mut self) {
        self.magnitude.zeroize();
        self.negative.zeroize();
    }
}

impl ZeroizeOnDrop for SecretExponent {}

impl fmt::Debug for SecretExponent {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("SecretExponent").field("bits", &self.bits).finish_non_exhaustive()
    }
}

/// An exponent as the windows read it.
#[derive(Clone, Copy)]
pub(super) struct Digits<'a> {
    pub(super) magnitude: &'a [u64],
    pub(super) negative: Mask,
    pub(super) bits: u64,
}

impl<'a> From<&'a SecretExponent> for Digits<'a> {
    fn from(exponent: &'a SecretExponent) -> Self {
        let negative = Mask::nonzero(exponent.negative);
        Self { magnitude: &exponent.magnitude, negative, bits: exponent.bits }
    }
}

impl<'a> From<&'a Exponent> for Digits<'a> {
    fn from(exponent: &'a Exponent) -> Self {
        let negative = Mask::carry(exponent.is_negative());
        Self { magnitude: exponent.limbs(), negative, bits: exponent.bits() }
    }
}
