//! Checks a proposal exactly, and multiplies it out. The [module above](super) proves this file right.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdMask, SimdSplit, f64x8};

use super::digits::{Digit, Memory, split};
use crate::instructions::on_lanes;
use crate::pairs::BASE;

/// One digit of eight numbers.
pub(super) type Eight = [f64; 8];

/// The most that the squares of one entry's digits may add up to.
const MAX_NORM: f64 = (1_u64 << 52) as f64;

// The lanes of the entries.
pub(super) const P0: usize = 0;
pub(super) const R0: usize = 1;
pub(super) const Y0: usize = 2;
pub(super) const Q0: usize = 3;
pub(super) const P1: usize = 4;
pub(super) const R1: usize = 5;
pub(super) const Y1: usize = 6;
pub(super) const Q1: usize = 7;

// The lanes of what is given. The other two are 0.
pub(super) const B1: usize = 1;
pub(super) const A1: usize = 3;
pub(super) const A2: usize = 4;
pub(super) const M: usize = 5;
pub(super) const S: usize = 6;
pub(super) const C2: usize = 7;

// Lane by lane, the factors of the two products in A, B, C, and the minors a₁, a₂, m, s and c₂.
const FIRST: [[usize; 8]; 2] = [[R0, R0, R1, R0, P0, R0, Q0, R0], [P0, P1, P1, Y1, Y1, P1, Y1, Q1]];
const SECOND: [[usize; 8]; 2] =
    [[Y0, Y0, Y1, Y0, Y0, R1, Y0, R1], [Q0, Q1, Q1, R1, P1, P0, Q1, Q0]];
const SECOND_SIGNS: Eight = [1.0, 1.0, 1.0, -1.0, -1.0, -1.0, -1.0, -1.0];
const FACTORS: Eight = [1.0, 2.0, 1.0, -1.0, -1.0, -1.0, -1.0, -1.0];

pub(super) struct Witness<'a> {
    /// The proposal, in an even number of digits.
    pub(super) entries: &'a mut [Eight],
    /// (0, b₁, 0, a₁, a₂, m, s, c₂), in twice as many digits, which are integers of at most 2²⁵.
    pub(super) given: &'a mut [Eight],
    /// The right factors of the first and the second products.
    right: &'a mut [[Eight; 2]],
    /// Zero between calls.
    sums: &'a mut [Eight],
}

impl<'a> Witness<'a> {
    pub(super) fn new(memory: &mut Memory<'a>, len: usize) -> Self {
        Self {
            entries: memory.take(len),
            given: memory.take(2 * len),
            right: memory.take(len),
            sums: memory.take(2 * len),
        }
    }

    /// Whether the entries are a witness for what is given. If so, `composite` has the digits of A, B and C, as many
    /// as are given.
    #[inline(never)]
    pub(super) fn multiply_out<S: Simd>(&mut self, simd: S, composite: &mut [Digit]) -> bool {
        on_lanes!(simd, {
            if !self.prepare(simd) {
                return false;
            }
            self.convolve(simd);
            self.carry(simd, composite)
        })
    }

    /// Makes the digits integers, whatever was proposed, and says whether they are short enough.
    #[inline(always)]
    fn prepare<S: Simd>(&mut self, simd: S) -> bool {
        let mut norms = f64x8::splat(simd, 0.0);
        for (entry, right) in self.entries.iter_mut().zip(&mut *self.right) {
            let digit = f64x8::load_array(simd, *entry).round_ties_even();
            norms = digit.mul_add_precise(digit, norms);
            *entry = *digit;
            *right = [
                *gather(digit, FIRST[1]),
                *(gather(digit, SECOND[1]) * f64x8::load_array(simd, SECOND_SIGNS)),
            ];
        }
        norms.simd_le(MAX_NORM).all_true()
    }

    /// The schoolbook products without carries, by two digits of the left factors at a time.
    #[inline(always)]
    fn convolve<S: Simd>(&mut self, simd: S) {
        for (index, [low, high]) in self.entries.as_chunks().0.iter().enumerate() {
            let (low, high) = (f64x8::load_array(simd, *low), f64x8::load_array(simd, *high));
            let low = [gather(low, FIRST[0]), gather(low, SECOND[0])];
            let high = [gather(high, FIRST[0]), gather(high, SECOND[0])];
            let Some((mut place, above)) = self.sums[2 * index..].split_first_mut() else { return };
            let mut sum = f64x8::load_array(simd, *place);
            for ([first, second], next) in self.right.iter().zip(above) {
                let right = [f64x8::load_array(simd, *first), f64x8::load_array(simd, *second)];
                *place = *plus_products(sum, low, right);
                sum = plus_products(f64x8::load_array(simd, *next), high, right);
                place = next;
            }
            *place = *sum;
        }
    }

    /// Adds what is given to the sums times their factors, and carries twice. Says whether the minors have cancelled,
    /// and no carry is left.
    #[inline(always)]
    fn carry<S: Simd>(&mut self, simd: S, composite: &mut [Digit]) -> bool {
        assert_eq!(composite.len(), self.sums.len());
        let zero = f64x8::splat(simd, 0.0);
        let factors = f64x8::load_array(simd, FACTORS) * (1.0 / BASE);
        let (mut first, mut second) = (zero, zero);
        let mut seen = zero.to_bits();
        for ((sum, given), digit) in self.sums.iter_mut().zip(&*self.given).zip(composite) {
            let (total, given) = (f64x8::load_array(simd, *sum), f64x8::load_array(simd, *given));
            debug_assert!(total.abs().simd_le(2.0 * MAX_NORM).all_true());
            debug_assert!(given.abs().simd_le(2.0 * BASE).all_true());
            debug_assert!(given.round_ties_even().simd_eq(given).all_true());
            let (low, carry) = split(total * factors);
            let (low, next) = split((first + given).mul_add_precise(1.0 / BASE, low));
            let result = low.mul_add_precise(BASE, second);
            debug_assert!(result.abs().simd_le(BASE / 2.0 + 128.0).all_true());
            (first, second) = (carry, next);
            seen |= result.to_bits();
            *digit = *result.split().0;
            *sum = *zero;
        }
        let minors_differ = f64x8::from_bits(seen).simd_ne(0.0).to_bitmask() >> A1 != 0;
        !minors_differ && (first + second).simd_eq(0.0).all_true()
    }
}

#[inline(always)]
pub(super) fn gather<S: Simd>(x: f64x8<S>, [a, b, c, d, e, f, g, h]: [usize; 8]) -> f64x8<S> {
    f64x8::load_array(x.simd, [x[a], x[b], x[c], x[d], x[e], x[f], x[g], x[h]])
}

#[inline(always)]
fn plus_products<S: Simd>(sum: f64x8<S>, x: [f64x8<S>; 2], y: [f64x8<S>; 2]) -> f64x8<S> {
    x[1].mul_add_precise(y[1], x[0].mul_add_precise(y[0], sum))
}
