//! Borrowed limbs as registers.

use core::cmp::Ordering;

use super::{Register, exact_shear, with_signed_start};
use crate::euclid::lehmer;
use crate::limbs::{self, Limbs};

impl Register for Limbs<'_> {
    const ESTIMATES_SHEARS: bool = true;

    #[inline]
    fn length(&self) -> u64 {
        limbs::bits(self.magnitude())
    }

    #[inline]
    fn below_zero(&self) -> bool {
        self.negative & (self.len != 0)
    }

    #[inline]
    fn compare_abs(&self, other: &Self) -> Ordering {
        self.compare_magnitudes(other)
    }

    #[inline]
    fn copy(&mut self, x: &Self) {
        self.assign(x.negative, x.magnitude());
    }

    #[inline]
    fn negate_if(&mut self, condition: bool) {
        self.negative ^= condition;
    }

    #[inline]
    fn plus(&mut self, x: &Self) {
        self.add_product(x.negative, x.magnitude(), &[1]);
    }

    #[inline]
    fn plus_twice(&mut self, x: &Self) {
        self.add_product(x.negative, x.magnitude(), &[2]);
    }

    #[inline]
    fn minus(&mut self, x: &Self) {
        self.add_product(!x.negative, x.magnitude(), &[1]);
    }

    #[inline]
    fn halve(&mut self) {
        Limbs::halve(self);
    }

    #[inline]
    fn product(&mut self, x: &Self, y: &Self) {
        self.assign_product(x.negative != y.negative, x.magnitude(), y.magnitude());
    }

    #[inline]
    fn plus_product(&mut self, x: &Self, y: &Self) {
        self.add_product(x.negative != y.negative, x.magnitude(), y.magnitude());
    }

    fn divide(&mut self, divisor: &Self, quotient: &mut Self) {
        self.div_rem(divisor, quotient);
        if self.below_zero() {
            self.plus(divisor);
            quotient.add_product(true, &[1], &[1]);
        }
    }

    #[inline]
    fn exact_quotient(&mut self, dividend: &mut Self, divisor: &Self) {
        dividend.div_rem(divisor, self);
        debug_assert_eq!(dividend.len, 0);
    }

    #[inline]
    fn shrink(&mut self, modulus: &Self, spare: &mut Self) {
        self.div_rem(modulus, spare);
    }

    /// Takes |q| = ⌊(|b| + a)/2a⌋ from the top 62 bits if a has 33 of them. That leaves |b| below
    /// a(1 + 2⁻²), and from there |q| = 1 is estimated correctly.
    #[inline]
    fn shear(&mut self, a: &Self, b: &Self, spare: [&mut Self; 2]) {
        let zeros = b.buffer[b.len - 1].leading_zeros();
        let leading = |x: &Self| {
            let limb = |back| limbs::below(x.magnitude(), b.len, back);
            limbs::funnel(limb(1), limb(2), zeros) >> 2
        };
        let (top_a, top_b) = (leading(a), leading(b));
        if top_a >> 32 == 0 {
            return exact_shear(self, a, b, spare);
        }
        self.assign(!b.negative, &[(top_b + top_a) / (2 * top_a)]);
    }

    #[inline]
    fn exact_combination(
        &mut self,
        x: [&Self; 2],
        y: [&Self; 2],
        divisor: &Self,
        spare: &mut Self,
    ) {
        self.assign_exact_combination(x, y, divisor, spare);
    }

    #[inline]
    fn partial_xgcd(r: &mut [Self; 2], y: &mut [Self; 2], spare: &mut Self, stop_bits: u64) {
        with_signed_start(r, y, |r, y| lehmer::partial_xgcd(r, y, spare, stop_bits));
    }
}
