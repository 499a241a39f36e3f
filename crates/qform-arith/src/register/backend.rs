//! A backend's integers as registers.

use core::cmp::Ordering;
use core::mem;

use super::{Register, with_signed_start};
use crate::Integer;

impl<I: Integer> Register for I {
    fn length(&self) -> u64 {
        self.bits()
    }

    fn below_zero(&self) -> bool {
        self.is_negative()
    }

    fn compare_abs(&self, other: &Self) -> Ordering {
        let bits = self.bits();
        bits.cmp(&other.bits()).then_with(|| {
            let downwards = (0..crate::limbs::count(bits)).rev();
            downwards.clone().map(|i| self.limb(i)).cmp(downwards.map(|i| other.limb(i)))
        })
    }

    fn is_lost(&self) -> bool {
        self.has_overflowed()
    }

    fn copy(&mut self, x: &Self) {
        // Unlike a derived `clone_from`, this keeps the allocation.
        self.assign_limbs(false, &[]);
        *self += x;
    }

    fn negate_if(&mut self, condition: bool) {
        if condition {
            self.negate();
        }
    }

    fn plus(&mut self, x: &Self) {
        *self += x;
    }

    fn minus(&mut self, x: &Self) {
        *self -= x;
    }

    fn halve(&mut self) {
        *self >>= 1;
    }

    fn product(&mut self, x: &Self, y: &Self) {
        self.assign_mul(x, y);
    }

    fn plus_product(&mut self, x: &Self, y: &Self) {
        self.add_mul(x, y);
    }

    fn divide(&mut self, divisor: &Self, quotient: &mut Self) {
        self.div_rem_floor_assign(divisor, quotient);
    }

    fn exact_quotient(&mut self, dividend: &mut Self, divisor: &Self) {
        dividend.div_exact_assign(divisor);
        mem::swap(self, dividend);
    }

    fn shrink(&mut self, modulus: &Self, _spare: &mut Self) {
        *self %= modulus;
    }

    fn partial_xgcd(r: &mut [Self; 2], y: &mut [Self; 2], _spare: &mut Self, stop_bits: u64) {
        with_signed_start(r, y, |r, y| I::kernel_partial_xgcd(r, y, stop_bits));
    }

    fn xgcd(r: &mut [Self; 2], y: &mut [Self; 2], _spare: &mut Self) {
        with_signed_start(r, y, I::kernel_xgcd);
    }
}
