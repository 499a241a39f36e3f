//! Proposes a short basis of the plane at right angles to three numbers.

use core::hint::select_unpredictable;

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdSplit, f64x4};

use super::cofactors::Cofactors;
use super::digits::Memory;
use super::passes;
use super::remainders::Remainders;
use super::steps::{IDENTITY, largest};
use crate::instructions::on_lanes;
use crate::pairs::{BASE, DIGIT_BITS, exponent, power_of_two};

/// A composition multiplies the basis by a matrix with entries of up to the gcd.
const MAX_GCD: f64 = BASE;

pub(super) struct Plane<'a> {
    /// The three numbers x₀, x₁ and x₂, which are used up.
    pub(super) numbers: Remainders<'a>,
    /// Its first two rows are the basis: solutions (p, r, y) of x₀p = x₁r + x₂y.
    pub(super) basis: Cofactors<'a>,
}

impl<'a> Plane<'a> {
    /// For numbers of so many digits. The rows grow to about 0.62 times their length.
    pub(super) fn new(memory: &mut Memory<'a>, len: usize) -> Self {
        Self {
            numbers: Remainders::new(memory, len + 4),
            basis: Cofactors::new(memory, len * 2 / 3 + 4),
        }
    }

    /// Finds the basis, unless a number has more than `most_bits`. Returns the gcd d of the numbers, from 1 to 2²⁴. The cross product of
    /// the two (−p, r, y) is then (x₀, x₁, x₂)/d.
    #[inline(never)]
    pub(super) fn find<S: Simd>(&mut self, simd: S, most_bits: i64) -> Option<f64> {
        on_lanes!(simd, {
            self.numbers.trim(simd);
            self.numbers.trim(simd);
            let (x, shift) = passes::approximate(simd, &self.numbers);
            let bits = exponent(largest::<S, 3>(x)[0]) + shift + 1;
            if bits > most_bits {
                return None;
            }
            let (gcd, lane) = self.span(simd)?;
            if !(1.0..=MAX_GCD).contains(&gcd) {
                return None;
            }
            self.shorten(simd, lane, bits - exponent(gcd))?;
            Some(gcd)
        })
    }

    /// Euclid on the three numbers, until two are 0. Their rows span the plane. Returns the gcd, and the coordinate
    /// in which the rows are longest.
    #[inline(always)]
    fn span<S: Simd>(&mut self, simd: S) -> Option<(f64, usize)> {
        let mut matrix = IDENTITY;
        self.basis.start();
        let (x, shift) =
            passes::run::<S, 3>(simd, &mut self.numbers, &mut self.basis, -1, &mut matrix)?;
        let gcd = (x[0] + x[1] + x[2])[0] * power_of_two(shift);
        let survivor = usize::from(x[1][0] != 0.0) + 2 * usize::from(x[2][0] != 0.0);
        // The rows have determinant 1, so the sign of the gcd says in which order the other two go.
        let [next, last] = [(survivor + 1) % 3, (survivor + 2) % 3];
        let [u, v] = select_unpredictable(gcd > 0.0, [next, last], [last, next]);
        let lane = self.longest_lane(simd);
        self.basis.apply::<S, 2, 3>(simd, &[matrix[u], matrix[v], [0.0; 4]]);
        Some((gcd.abs(), lane))
    }

    /// The coordinate in which the first row is longest. The others are nearly parallel to it.
    #[inline(always)]
    fn longest_lane<S: Simd>(&self, simd: S) -> usize {
        let mut top = f64x4::splat(simd, 0.0);
        for k in self.basis.len().saturating_sub(4)..self.basis.len() {
            top = top.mul_add_precise(1.0 / BASE, self.basis.digit(simd, k).split().0);
        }
        let [p, r, y, _] = *top.abs();
        select_unpredictable(p > r.max(y), 0, 1 + usize::from(y > r))
    }

    /// Euclid on one coordinate of the two rows, until it is down to the square root of their cross product, which
    /// has so many bits. It shortens them by as much as they are too long, so their low digits do not matter to it.
    #[inline(always)]
    fn shorten<S: Simd>(&mut self, simd: S, lane: usize, bits: i64) -> Option<()> {
        let len = self.basis.len();
        let skipped = (bits / DIGIT_BITS as i64 - len as i64 - 1).clamp(0, len as i64) as usize;
        for (digit, k) in self.numbers.replace(len - skipped).iter_mut().zip(skipped..) {
            *digit = self.basis.coordinate(lane, k);
        }
        self.numbers.trim(simd);
        let stop_bits = bits / 2 - (DIGIT_BITS * skipped as u64) as i64;
        let mut matrix = IDENTITY;
        passes::run::<S, 2>(simd, &mut self.numbers, &mut self.basis, stop_bits, &mut matrix)?;
        self.basis.apply::<S, 2, 2>(simd, &matrix);
        Some(())
    }
}
