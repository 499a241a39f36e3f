//! Proposes the fourth column of a composition's witness, (Q₀, Q₁).
//!
//! Two of the minors are linear equations for it: Q₁·(r₀, y₀) − Q₀·(r₁, y₁) = (c₂, −s). They are solved as a long
//! division is, a digit at a time from the top.

use fearless_simd::{
    Select, Simd, SimdBase, SimdCombine, SimdFloat, SimdMask, SimdSplit, f64x4, f64x8, mask64x8,
};
use qform_arith::words::{inverse_mod, word_gcd};

use super::digits::Digit;
use super::steps::Matrix;
use super::witness::{self, C2, Eight, Q0, Q1, R0, R1, Witness, Y0, Y1, gather};
use crate::pairs::BASE;

/// The digits below the top that count towards a digit of the solution. So many zeros lie below the residue.
pub(super) const GUARD: usize = 3;

/// Writes Q₀ and Q₁ to the entries. `residue` has [`GUARD`] digits more than are given, which are 0 and stay so.
#[inline(always)]
pub(super) fn solve<S: Simd>(
    simd: S,
    witness: &mut Witness<'_>,
    residue: &mut [Digit],
) -> Option<()> {
    let Witness { entries, given, .. } = witness;
    let signs = f64x4::load_array(simd, [0.0, 1.0, -1.0, 0.0]);
    for (digit, given) in residue[GUARD..].iter_mut().zip(&**given) {
        let given = f64x8::load_array(simd, *given);
        *digit = *(gather(given, [C2, C2, witness::S, C2, C2, C2, C2, C2]).split().0 * signs);
    }

    let mut top = entries.len() - 1;
    while f64x8::load_array(simd, entries[top]).simd_eq(0.0).all_true() {
        top = top.checked_sub(1)?;
    }
    // The top digits of the rows, from the highest, and what they come to.
    let mut leading = [f64x8::splat(simd, 0.0); GUARD + 1];
    let mut rows = leading[0];
    for back in (0..=GUARD).rev() {
        if let Some(k) = top.checked_sub(back) {
            leading[back] = f64x8::load_array(simd, entries[k]);
        }
        rows = rows.mul_add_precise(1.0 / BASE, leading[back]);
    }
    let inverse = 1.0 / (rows[R0] * rows[Y1] - rows[R1] * rows[Y0]);
    let factors =
        [[rows[Y0] * inverse, -rows[R0] * inverse], [rows[Y1] * inverse, -rows[R1] * inverse]];

    // The top digits of the residue stay in registers. The first takes in all above it.
    let mut window = [f64x4::splat(simd, 0.0); GUARD + 1];
    for next in (0..residue.len()).rev() {
        let [high, first, second, third] = window;
        window = [
            high.mul_add_precise(BASE, first),
            second,
            third,
            f64x4::load_array(simd, residue[next]),
        ];
        let Some(k) = next.checked_sub(top) else { break };
        let Some(entry) = entries.get_mut(k) else { continue };
        let low = window[3].mul_add_precise(1.0 / BASE, window[2]);
        let value = low
            .mul_add_precise(1.0 / (BASE * BASE), window[1].mul_add_precise(1.0 / BASE, window[0]));
        let (of_r, of_y) = (f64x4::splat(simd, value[R0]), f64x4::splat(simd, value[Y0]));
        let q = [
            of_r.mul_add_precise(factors[0][0], of_y * factors[0][1]).round_ties_even(),
            of_r.mul_add_precise(factors[1][0], of_y * factors[1][1]).round_ties_even(),
        ];
        // The lanes of Q are of no account in the residue, so they can change at once.
        let mut whole = f64x8::load_array(simd, *entry);
        whole = mask64x8::from_bitmask(simd, 1 << Q0 | 1 << Q1).select(q[0].combine(q[1]), whole);
        *entry = *whole;
        for back in 0..=GUARD {
            window[back] = less_multiples(window[back], q, leading[back]);
        }
        for (digit, entry) in residue[top..next]
            .iter_mut()
            .rev()
            .zip(entries[..top.saturating_sub(GUARD)].iter().rev())
        {
            *digit = *less_multiples(
                f64x4::load_array(simd, *digit),
                q,
                f64x8::load_array(simd, *entry),
            );
        }
    }
    Some(())
}

/// x − (Q₁·row₀ − Q₀·row₁), for one digit of each.
#[inline(always)]
fn less_multiples<S: Simd>(x: f64x4<S>, [q0, q1]: [f64x4<S>; 2], entry: f64x8<S>) -> f64x4<S> {
    let (first, second) = entry.split();
    second.mul_add_precise(q0, first.mul_add_precise(-q1, x))
}

/// A basis of the (x, y) with xQ₀ + yQ₁ ≡ 0 modulo the index, which is also its determinant. The index is from 1 to 2²⁴.
pub(super) fn sublattice(entries: &[Eight], index: f64) -> Option<Matrix> {
    let index = index as i64;
    let [q0, q1] = [Q0, Q1].map(|lane| {
        let step =
            |rest: i64, entry: &Eight| (rest * BASE as i64 + i64::from(entry[lane] as i32)) % index;
        entries.iter().rev().fold(0, step).rem_euclid(index)
    });
    let common = word_gcd(q0, index);
    let modulus = index / common;
    let inverse = if modulus == 1 { 0 } else { inverse_mod((q0 / common) as u64, modulus as u64)? };
    let x = -q1 * inverse as i64 % modulus;
    let row = |x: i64, y: i64| [x as f64 / BASE, y as f64 / BASE, 0.0, 0.0];
    Some([row(modulus, 0), row(x, common), row(0, 0)])
}
