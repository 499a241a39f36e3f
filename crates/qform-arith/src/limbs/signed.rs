//! Signed integers in borrowed limbs.

use core::cmp::Ordering;

use super::divide::div_rem;
use super::multiply::add_product;
use super::{add_scaled, add_word, negate_if, shift_right, significant, sub_scaled, sub_word};
use crate::Integer;
use crate::cpu::accelerated;

/// A sign and a magnitude in a buffer that does not grow.
///
/// The buffer must have [`Limbs::MARGIN`] limbs more than any value or product put in it. Zero may
/// have either sign.
#[derive(Debug)]
pub struct Limbs<'a> {
    /// The magnitude, least significant limb first, and then limbs that mean nothing.
    pub buffer: &'a mut [u64],
    /// The number of limbs in use; the last is not zero.
    pub len: usize,
    /// The sign.
    pub negative: bool,
}

impl<'a> Limbs<'a> {
    /// One limb for a product's factors being rounded up, one for a carry and one for a sign.
    pub const MARGIN: usize = 3;

    /// Zero, in the first `capacity` limbs of `scratch`, which keeps the rest.
    #[inline(always)]
    pub fn carve(scratch: &mut &'a mut [u64], capacity: usize) -> Self {
        let (buffer, rest) = core::mem::take(scratch).split_at_mut(capacity);
        *scratch = rest;
        Self { buffer, len: 0, negative: false }
    }

    /// The limbs in use.
    #[inline(always)]
    pub fn magnitude(&self) -> &[u64] {
        &self.buffer[..self.len]
    }

    /// Takes the value of a backend's integer.
    #[inline]
    pub fn load<I: Integer>(&mut self, value: &I) {
        self.len = super::count(value.bits());
        self.negative = value.is_negative();
        value.write_limbs(&mut self.buffer[..self.len]);
    }

    /// Gives its value to a backend's integer.
    #[inline]
    pub fn store<I: Integer>(&self, value: &mut I) {
        value.assign_limbs(self.negative, self.magnitude());
    }

    /// Takes a sign, and a magnitude whose last limb is not zero.
    #[inline(always)]
    pub fn assign(&mut self, negative: bool, magnitude: &[u64]) {
        self.buffer[..magnitude.len()].copy_from_slice(magnitude);
        (self.len, self.negative) = (magnitude.len(), negative);
    }

    #[inline(always)]
    pub(crate) fn compare_magnitudes(&self, other: &Self) -> Ordering {
        super::compare(self.magnitude(), other.magnitude())
    }

    /// Takes the first `len` limbs of the buffer as the magnitude.
    #[inline(always)]
    pub fn trim_from(&mut self, len: usize) {
        self.len = significant(&self.buffer[..len]);
    }

    /// Takes the first `len` limbs of the buffer as a two's complement number.
    #[inline(always)]
    pub fn read_twos_complement(&mut self, len: usize) {
        self.negative = self.buffer[len - 1] >> 63 == 1;
        negate_if(&mut self.buffer[..len], self.negative);
        self.trim_from(len);
    }

    /// `self ← ±xy`, for magnitudes `x` and `y`.
    pub(crate) fn assign_product(&mut self, negative: bool, x: &[u64], y: &[u64]) {
        let len = x.len() + y.len();
        self.buffer[..=len].fill(0);
        accelerated(
            #[inline(always)]
            || add_product(&mut self.buffer[..=len], x, y),
        );
        self.negative = negative;
        self.trim_from(len);
    }

    /// `self ← self ± xy`, for magnitudes `x` and `y`.
    #[inline(always)]
    pub fn add_product(&mut self, negative: bool, x: &[u64], y: &[u64]) {
        match (x, y) {
            (&[factor], long) | (long, &[factor]) => self.add_multiple(negative, long, factor),
            _ => self.add_long_product(negative, x, y),
        }
    }

    /// `self ← self ± x·factor`, which is every sum and every step of a reduction.
    fn add_multiple(&mut self, negative: bool, x: &[u64], factor: u64) {
        let len = self.len.max(x.len()) + 1;
        self.buffer[self.len..len].fill(0);
        let (low, high) = self.buffer[..len].split_at_mut(x.len());
        if self.negative == negative {
            add_word(high, add_scaled(low, x, factor));
        } else if sub_word(high, sub_scaled(low, x, factor)) {
            negate_if(&mut self.buffer[..len], true);
            self.negative = negative;
        }
        self.trim_from(len);
    }

    fn add_long_product(&mut self, negative: bool, x: &[u64], y: &[u64]) {
        // Add xy to ±self in two's complement, and give the sum the product's sign.
        let len = self.len.max(x.len() + y.len()) + 1;
        self.buffer[self.len..len].fill(0);
        negate_if(&mut self.buffer[..len], self.negative != negative);
        accelerated(
            #[inline(always)]
            || add_product(&mut self.buffer[..len], x, y),
        );
        self.read_twos_complement(len);
        self.negative ^= negative;
    }

    /// `self ← ⌊self/2⌋`, for an even value.
    pub fn halve(&mut self) {
        shift_right(&mut self.buffer[..self.len], 1);
        self.trim_from(self.len);
    }

    /// Division that rounds towards zero; the remainder stays in `self`.
    pub fn div_rem(&mut self, divisor: &Self, quotient: &mut Self) {
        quotient.negative = self.negative != divisor.negative;
        quotient.len = 0;
        if self.compare_magnitudes(divisor).is_ge() {
            self.buffer[self.len] = 0;
            accelerated(
                #[inline(always)]
                || div_rem(&mut self.buffer[..=self.len], divisor.magnitude(), quotient.buffer),
            );
            quotient.trim_from(self.len + 1 - divisor.len);
            self.trim_from(divisor.len);
        }
    }
}
