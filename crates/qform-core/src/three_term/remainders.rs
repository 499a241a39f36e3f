//! The long numbers that Euclid's algorithm shortens.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdMask, f64x4};

use super::digits::{Digit, Memory, split};
use super::steps::Matrix;
use crate::pairs::{BASE, DIGIT_BITS};

/// The digits that are read to approximate the numbers. So many zeros lie below the lowest.
const WINDOW: usize = 8;

/// Three numbers side by side. Their *unit* is the place of the second digit from the top.
pub(super) struct Remainders<'a> {
    digits: &'a mut [Digit],
    /// The index after the top digit. It is at least [`WINDOW`], and within the array.
    end: usize,
}

impl<'a> Remainders<'a> {
    pub(super) fn new(memory: &mut Memory<'a>, capacity: usize) -> Self {
        Self { digits: memory.take(WINDOW + capacity + 2), end: WINDOW }
    }

    /// The digits of new numbers, to be written.
    #[inline(always)]
    pub(super) fn replace(&mut self, len: usize) -> &mut [Digit] {
        self.end = WINDOW + len;
        self.digits[self.end] = [0.0; 4];
        &mut self.digits[WINDOW..self.end]
    }

    #[inline(always)]
    pub(super) fn digits(&self) -> &[Digit] {
        &self.digits[WINDOW..self.end]
    }

    /// The binary logarithm of the unit.
    #[inline(always)]
    pub(super) fn unit_bits(&self) -> i64 {
        (self.digits().len() as i64 - 2) * DIGIT_BITS as i64
    }

    /// Takes in the carry of the last matrix, or drops up to two zeros from the top, without a branch. Returns the old
    /// unit divided by the new.
    #[inline(always)]
    pub(super) fn trim<S: Simd>(&mut self, simd: S) -> f64 {
        let [.., third, second, first] = *self.window();
        let first = f64x4::load_array(simd, first).simd_eq(0.0);
        let second = first & f64x4::load_array(simd, second).simd_eq(0.0);
        let third = second & f64x4::load_array(simd, third).simd_eq(0.0);
        let zeros = usize::from(first.all_true())
            + usize::from(second.all_true())
            + usize::from(third.all_true());
        self.end = (self.end + 1 - zeros).max(WINDOW).min(self.digits.len() - 1);
        static RATIOS: [f64; 4] = [1.0 / BASE, 1.0, BASE, BASE * BASE];
        RATIOS[zeros]
    }

    /// Works from the top, as those digits are needed first.
    #[inline(always)]
    pub(super) fn apply<S: Simd, const ROWS: usize>(&mut self, simd: S, [u, v, w]: &Matrix) {
        let mut above = f64x4::splat(simd, 0.0);
        let mut columns = [above; ROWS];
        for j in 0..ROWS {
            columns[j] =
                f64x4::load_array(simd, [u[j], v[j], if ROWS == 3 { w[j] } else { 0.0 }, 0.0]);
        }
        let Some((mut place, digits)) = self.digits[WINDOW..=self.end].split_last_mut() else {
            return;
        };
        for digit in digits.iter_mut().rev() {
            let mut sum = columns[0] * digit[0];
            for j in 1..ROWS {
                sum = columns[j].mul_add_precise(digit[j], sum);
            }
            let (low, carry) = split(sum);
            *place = *above.mul_add_precise(BASE, carry);
            above = low;
            place = digit;
        }
        *place = *(above * BASE);
    }

    /// The numbers in units, less `x`. That is taken off before the low digits come in, so they are not lost.
    #[inline(always)]
    pub(super) fn less<S: Simd>(&self, x: f64x4<S>) -> f64x4<S> {
        let simd = x.simd;
        let [low @ .., third, second, first] = self.window();
        let top = f64x4::load_array(simd, *second).mul_add_precise(BASE, *third);
        let mut sum = f64x4::load_array(simd, *first).mul_add_precise(BASE * BASE, top) - x;
        let mut weight = 1.0;
        for digit in low.iter().rev() {
            weight /= BASE;
            sum = f64x4::load_array(simd, *digit).mul_add_precise(weight, sum);
        }
        sum
    }

    /// It ends with the digit after the top, which takes the carry.
    #[inline(always)]
    fn window(&self) -> &[Digit; WINDOW] {
        self.digits[..=self.end].last_chunk().expect("zeros lie below the digits")
    }
}
