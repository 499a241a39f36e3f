//! The distance round a cycle, from the combinations of rows that cancel.
//!
//! Such a combination is a unit of norm 1, and its distance a multiple of R⁺. With det A · r = Σ uᵢAᵢ for
//! each further row r, a combination c of those rows cancels against A just if Σ cᵣuᵢ ≡ 0 (mod det A) for
//! all i. The gcd of the distances of a basis of those c is R⁺, if there are enough rows.
//!
//! Euclid's algorithm finds that gcd from approximations. If the distances and their errors, in units of
//! the last place, are below 2ˢ, then so are its cofactors, as R⁺ > 0.96. With 2s + 12 places its remainders
//! are off by less than 2⁻¹⁰, so one below ¼ is exactly 0.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};

use super::determinant::Minors;
use super::logarithm::Logarithms;
use super::long::Long;
use super::sparse::System;
use crate::fixed::PLACES;
use crate::too_large;

/// The Hermite basis of the combinations of the further rows that cancel, and their distances.
pub(super) struct Cancelling<I> {
    pub(super) combinations: DynamicMatrix<I>,
    pub(super) distances: Vec<I>,
    pub(super) places: u64,
}

/// A multiple of R⁺ in units of 2⁻³², unless all distances are 0.
pub(super) fn circumference<I: Integer>(
    d: &I,
    system: &System,
    rows: &[usize],
    minors: &Minors,
) -> Result<Option<I>> {
    let Cancelling { distances, places, .. } = Cancelling::new(d, system, rows, minors)?;
    Ok(real_gcd(&distances, places)?.map(|gcd| gcd >> (places - u64::from(PLACES))))
}

impl<I: Integer> Cancelling<I> {
    pub(super) fn new(d: &I, system: &System, rows: &[usize], minors: &Minors) -> Result<Self> {
        let (determinant, (basis, further)) =
            (minors.determinant.convert::<I>()?, rows.split_at(system.core().len()));
        let convert = |row: &Vec<_>| row.iter().map(Long::convert).collect();
        let cofactors: Vec<Vec<I>> = minors.cofactors.iter().map(convert).collect::<Result<_>>()?;
        let congruences =
            DynamicMatrix::from_fn(basis.len(), further.len(), |i, j| cofactors[j][i].clone())?;
        let combinations = congruences.kernel_modulo(&determinant.abs())?;

        let (needed, weight) = ancestry(system, rows);
        let longest =
            cofactors.iter().flatten().chain([&determinant]).map(I::bits).max().unwrap_or(0);
        let terms = u64::from((rows.len() * further.len() + 1).ilog2()) + 1;
        let places = 2 * (longest + weight + terms + Logarithms::<I>::ERROR_BITS) + 12;
        if places > 1 << 16 {
            return Err(too_large("the relations need logarithms of over 2^16 bits"));
        }
        let of_rows = distances(&Logarithms::new(d, places)?, system, &needed)?;
        let scaled = further.iter().zip(&cofactors).map(|(&row, cofactors)| {
            let mut sum = &determinant * &of_rows[row];
            cofactors.iter().zip(basis).for_each(|(u, &i)| sum.sub_mul(u, &of_rows[i]));
            vec![sum]
        });
        let sums = combinations
            .product(&DynamicMatrix::from_rows(scaled.collect())?)?
            .into_rows()
            .concat();
        let distances = sums.into_iter().map(|sum| sum / &determinant).collect();
        Ok(Self { combinations, distances, places })
    }
}

/// Which rows have gone into the given ones, and a bound in bits on how often.
fn ancestry(system: &System, rows: &[usize]) -> (Vec<bool>, u64) {
    let mut needed = vec![false; system.sources().len()];
    rows.iter().for_each(|&row| needed[row] = true);
    for step in system.steps().iter().rev().filter(|step| step.factor != 0) {
        needed[step.source as usize] |= needed[step.target as usize];
    }
    // A weight is a mantissa of up to 63 bits and a power of 2, rounded up.
    let mut weights = vec![(2_u64, 0_u32); needed.len()];
    for step in system.steps() {
        let ((x, i), (y, j)) = (weights[step.target as usize], weights[step.source as usize]);
        let (y, exponent) = (u128::from(y) * u128::from(step.factor.unsigned_abs()), i.max(j));
        let up = |n: u128, shift: u32| {
            if shift == 0 { n } else { n.checked_shr(shift).unwrap_or(0) + 1 }
        };
        let sum = up(x.into(), exponent - i) + up(y, exponent - j);
        let excess = (128 - sum.leading_zeros()).saturating_sub(62);
        weights[step.target as usize] = (up(sum, excess) as u64, exponent + excess);
    }
    let bits = |&row: &usize| u64::from(weights[row].0.ilog2() + 1 + weights[row].1);
    (needed, rows.iter().map(bits).max().unwrap_or(0))
}

/// The distance of each needed row after the elimination.
fn distances<I: Integer>(
    logarithms: &Logarithms<I>,
    system: &System,
    needed: &[bool],
) -> Result<Vec<I>> {
    let mut distances = vec![I::zero(); needed.len()];
    for (row, sources) in system.sources().iter().enumerate().filter(|&(row, _)| needed[row]) {
        for &t in sources {
            distances[row] += logarithms.distance(t)?;
        }
    }
    for step in system.steps().iter().filter(|step| needed[step.target as usize]) {
        if let Ok([target, source]) =
            distances.get_disjoint_mut([step.target, step.source].map(|row| row as usize))
        {
            match step.factor {
                1 => *target += &*source,
                -1 => *target -= &*source,
                factor => target.add_mul(source, &I::from(factor)),
            }
        }
    }
    Ok(distances)
}

/// Its error is no larger than that of the multiples.
pub(super) fn real_gcd<I: Integer>(multiples: &[I], places: u64) -> Result<Option<I>> {
    let is_zero = |x: &I| x.bits() <= places - 2;
    let mut nonzero = multiples.iter().filter(|x| !is_zero(x));
    let Some(mut gcd) = nonzero.next().map(I::abs) else { return Ok(None) };
    for multiple in nonzero {
        let (mut r, mut y) = ([gcd.clone(), multiple.abs()], [I::zero(), I::one()]);
        while !is_zero(&r[1]) {
            let (quotient, remainder) = core::mem::take(&mut r[0]).div_rem_floor(&r[1]);
            let [older, newer] = &mut y;
            older.sub_mul(&quotient, newer);
            r[0] = remainder.checked()?;
            r.swap(0, 1);
            y.swap(0, 1);
        }
        // The cofactor of the last remainder is exactly how often the new gcd goes into the old.
        gcd = (gcd / y[1].abs()).checked()?;
    }
    Ok(Some(gcd))
}
