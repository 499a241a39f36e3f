//! A chain of squarings and a composition, from limbs to limbs.

use fearless_simd::{Simd, SimdBase, SimdCombine, SimdSplit, f64x4, f64x8};
use qform_arith::limbs::Limbs;

use super::digits::{self, Digit, Memory};
use super::fourth::{self, GUARD};
use super::plane::Plane;
use super::witness::{self, A1, A2, B1, C2, M, P0, P1, R0, R1, Witness, Y0, Y1, gather};
use crate::instructions::on_lanes;
use crate::pairs::DIGIT_BITS;

/// A coefficient may have so many bits more or fewer than √|D|.
pub(super) const SLACK_BITS: u64 = 18;

/// An entry of a witness may have so many bits more than the root of a coefficient. A basis is more uneven about
/// once in a thousand times.
const MARGIN_BITS: u64 = 10;

pub(super) struct Kernel<'a> {
    plane: Plane<'a>,
    witness: Witness<'a>,
    residue: &'a mut [Digit],
    most_bits: i64,
}

/// The digits of a witness's entry, for a discriminant of so many bits.
fn entry_digits(bits: u64) -> usize {
    (((bits / 2 + SLACK_BITS) / 2 + MARGIN_BITS).div_ceil(2 * DIGIT_BITS) * 2) as usize
}

impl<'a> Kernel<'a> {
    /// The words of scratch that [`new`](Self::new) needs.
    pub(super) fn words(bits: u64) -> usize {
        let len = entry_digits(bits);
        let (remainders, cofactors, witness, residue) =
            (8 * len + 56, 16 * len + 80, 56 * len, 8 * len + 12);
        remainders + cofactors + witness + residue + Memory::MOST_SKIPPED
    }

    #[inline(always)]
    pub(super) fn new(bits: u64, scratch: &'a mut [u64]) -> Self {
        let len = entry_digits(bits);
        let memory = &mut Memory::new(scratch);
        Self {
            plane: Plane::new(memory, 2 * len),
            witness: Witness::new(memory, len),
            residue: memory.take(GUARD + 2 * len),
            most_bits: (bits / 2 + SLACK_BITS) as i64,
        }
    }

    /// Squares up to `times` times, and says how often it did.
    #[inline(never)]
    pub(super) fn square<S: Simd>(
        &mut self,
        simd: S,
        form: &mut [Limbs<'_>; 3],
        times: u64,
    ) -> u64 {
        let Self { plane, witness, most_bits, .. } = self;
        let len = witness.given.len();
        on_lanes!(simd, {
            let numbers = plane.numbers.replace(len);
            for (lane, x) in form.iter().enumerate() {
                digits::load(numbers, lane, x);
            }
            digits::split_pairs::<S, f64x4<S>>(simd, numbers);
            let mut done = 0;
            loop {
                for (given, digit) in witness.given.iter_mut().zip(plane.numbers.digits()) {
                    // For a square a₁ = a₂ = a, m = 0, s = b₁ = b and c₂ = c.
                    let [a, b, c, zero] = [0, 1, 2, 3];
                    let digit = f64x4::load_array(simd, *digit);
                    *given = *gather(digit.combine(digit), [zero, b, zero, a, a, zero, b, c]);
                }
                if done == times || plane.find(simd, *most_bits).is_none() {
                    break;
                }
                for (k, entry) in witness.entries.iter_mut().enumerate() {
                    // The plane is aQ = br + cy, so it has Q in the place of P, and P = r.
                    *entry = *gather(plane.basis.digit(simd, k), [R0, R0, Y0, P0, R1, R1, Y1, P1]);
                }
                if !witness.multiply_out(simd, plane.numbers.replace(len)) {
                    break;
                }
                done += 1;
            }
            for (lane, x) in [A1, B1, C2].into_iter().zip(form) {
                digits::store(witness.given, lane, x);
            }
            done
        })
    }

    /// Multiplies `form` by the form with a₂ and c₂, given s and m. If it fails, `form` is as it was.
    #[inline(never)]
    pub(super) fn compose<S: Simd>(
        &mut self,
        simd: S,
        form: &mut [Limbs<'_>; 3],
        [a2, c2, s, m]: [&Limbs<'_>; 4],
    ) -> Option<()> {
        let Self { plane, witness, residue, most_bits } = self;
        let len = witness.given.len();
        on_lanes!(simd, {
            for (lane, x) in
                [(A1, &form[0]), (A2, a2), (M, m), (B1, &form[1]), (witness::S, s), (C2, c2)]
            {
                digits::load(witness.given, lane, x);
            }
            digits::split_pairs::<S, f64x8<S>>(simd, witness.given);
            for (digit, given) in plane.numbers.replace(len).iter_mut().zip(&*witness.given) {
                *digit =
                    *gather(f64x8::load_array(simd, *given), [A1, A2, M, 0, 0, 0, 0, 0]).split().0;
            }
            let mut gcd = plane.find(simd, *most_bits)?;
            loop {
                for (k, entry) in witness.entries.iter_mut().enumerate() {
                    *entry = *plane.basis.digit(simd, k);
                }
                fourth::solve(simd, witness, residue)?;
                if gcd == 1.0 {
                    break;
                }
                plane.basis.apply::<S, 2, 2>(simd, &fourth::sublattice(witness.entries, gcd)?);
                gcd = 1.0;
            }
            if !witness.multiply_out(simd, plane.numbers.replace(len)) {
                return None;
            }
            for (lane, x) in form.iter_mut().enumerate() {
                digits::store(plane.numbers.digits(), lane, x);
            }
            Some(())
        })
    }
}
