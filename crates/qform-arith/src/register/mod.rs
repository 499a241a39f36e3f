//! The in-place arithmetic that reduction and NUCOMP are written over.
//!
//! Those two are written once and run on three kinds of register: machine [words](Word), borrowed
//! [limbs](crate::limbs::Limbs), and the [backend's own integers](crate::Integer). NUCOMP needs only the
//! [`Operand`] part, which vector lanes have too.

mod backend;
mod lane;
mod limb;
mod operand;
mod word;

use core::cmp::Ordering;

pub use self::lane::Lane;
pub use self::operand::Operand;
pub use self::word::Word;

/// A signed integer that is changed in place. Divisors are positive.
pub trait Register: Sized {
    /// Whether [`shear`](Self::shear) may be off by one.
    const ESTIMATES_SHEARS: bool = false;

    /// The length of the absolute value in bits.
    fn length(&self) -> u64;
    /// Whether the value is negative.
    fn below_zero(&self) -> bool;
    /// Compares the absolute values.
    fn compare_abs(&self, other: &Self) -> Ordering;
    /// Whether a fixed-width backend has overflowed, so that loops must end.
    #[inline(always)]
    fn is_lost(&self) -> bool {
        false
    }

    /// `self ← x`.
    fn copy(&mut self, x: &Self);
    /// `self ← −self`, if the condition holds.
    fn negate_if(&mut self, condition: bool);
    /// `self ← self + x`.
    fn plus(&mut self, x: &Self);
    /// `self ← self − x`.
    fn minus(&mut self, x: &Self);
    /// `self ← self + 2x`.
    #[inline(always)]
    fn plus_twice(&mut self, x: &Self) {
        self.plus(x);
        self.plus(x);
    }
    /// Halves an even value.
    fn halve(&mut self);
    /// `self ← xy`.
    fn product(&mut self, x: &Self, y: &Self);
    /// `self ← self + xy`.
    fn plus_product(&mut self, x: &Self, y: &Self);

    /// `quotient ← ⌊self/divisor⌋`, and `self` becomes the remainder.
    fn divide(&mut self, divisor: &Self, quotient: &mut Self);
    /// `self ← dividend/divisor` for an exact division; `dividend` is used up.
    fn exact_quotient(&mut self, dividend: &mut Self, divisor: &Self);
    /// Replaces `self` by a number congruent to it and smaller than `modulus` in absolute value.
    fn shrink(&mut self, modulus: &Self, spare: &mut Self);

    /// For b outside (−a, a], sets `self` to the q that brings b + 2qa inside.
    #[inline(always)]
    fn shear(&mut self, a: &Self, b: &Self, spare: [&mut Self; 2]) {
        exact_shear(self, a, b, spare);
    }

    /// `self ← (x[0]·y[0] + x[1]·y[1])/divisor` for an exact division.
    #[inline(always)]
    fn exact_combination(
        &mut self,
        x: [&Self; 2],
        y: [&Self; 2],
        divisor: &Self,
        spare: &mut Self,
    ) {
        spare.product(x[0], y[0]);
        spare.plus_product(x[1], y[1]);
        self.exact_quotient(spare, divisor);
    }

    /// As [`Integer::kernel_partial_xgcd`](crate::Integer::kernel_partial_xgcd), but `r[1]` may
    /// start negative.
    fn partial_xgcd(r: &mut [Self; 2], y: &mut [Self; 2], spare: &mut Self, stop_bits: u64);

    /// As [`Integer::kernel_xgcd`](crate::Integer::kernel_xgcd), but `r[1]` may start negative.
    #[inline(always)]
    fn xgcd(r: &mut [Self; 2], y: &mut [Self; 2], spare: &mut Self) {
        Self::partial_xgcd(r, y, spare, 0);
    }
}

/// q ← ⌊(a − b)/2a⌋.
#[inline(always)]
fn exact_shear<R: Register>(q: &mut R, a: &R, b: &R, [difference, twice_a]: [&mut R; 2]) {
    twice_a.copy(a);
    twice_a.plus(a);
    difference.copy(a);
    difference.minus(b);
    difference.divide(twice_a, q);
}

/// Runs `euclid`, which wants `r[1]` ≥ 0, on (`r[0]`, |`r[1]`|), and restates its result for the
/// signed `r[1]`: (r, y) ↦ (r, −y) maps one lattice to the other, and negating the second vector
/// restores the determinant.
#[inline(always)]
fn with_signed_start<R: Register>(
    r: &mut [R; 2],
    y: &mut [R; 2],
    euclid: impl FnOnce(&mut [R; 2], &mut [R; 2]),
) {
    let negative = r[1].below_zero();
    r[1].negate_if(negative);
    euclid(r, y);
    y[0].negate_if(negative);
    r[1].negate_if(negative);
}
