//! The minors of the dense matrix, exactly.
//!
//! For a regular square matrix A and a further row r, Cramer's rule gives det A · r = Σ uᵢAᵢ, where the
//! *cofactor* uᵢ is the minor with r in place of row i.
//!
//! For a random row v, the last entry of vA⁻¹ is such a minor over det A. Both have proved bounds, so enough of
//! its digits give that fraction in lowest terms. The denominator divides det A, and is most of it. The rest
//! comes from residues modulo one or two primes, as in Abbott, Bronstein and Mulders, *Fast deterministic
//! computation of determinants of dense matrices*.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::Result;
use qform_arith::dice::Dice;
use qform_arith::euclid::short_vector_of_limbs;
use qform_arith::limbs::{bits, scale_add};

use super::Report;
use super::hadamard::Bounds;
use super::lifting::{Lifting, decompose, transpose};
use super::long::{Long, balanced};
use super::modulus::{Modulus, word_moduli};
use super::sparse::System;

/// Which cofactors of the further rows are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cofactors {
    /// Enough for a [`Quotient`](super::Quotient), at far less cost.
    Last,
    /// Enough for a [`Kernel`](super::Kernel) too.
    All,
}

/// The determinant of the selected square matrix, and cofactors of the further rows.
#[derive(Debug)]
pub struct Minors {
    pub(super) determinant: Long,
    /// Those of each further row.
    pub(super) cofactors: Vec<Vec<Long>>,
}

/// A modulus counts for so many bits.
const DIGIT_BITS: u64 = 57;

/// The bits that a pass of Euclid's algorithm may go too far, and more.
const GUARD_BITS: u64 = 32;

/// The entries of v are below this.
const RANDOM_BOUND: usize = 1 << 10;

impl Minors {
    /// For rows as the system selects them.
    pub fn new(
        system: &System,
        rows: &[usize],
        wanted: Cofactors,
        report: Report<'_>,
    ) -> Result<Self> {
        Self::of_rows(&system.dense_rows(rows), system.core().len(), wanted, report)
    }

    /// The first n of the rows are A, which is regular, and the others are the further ones.
    fn of_rows(rows: &[&[i64]], n: usize, wanted: Cofactors, report: Report<'_>) -> Result<Self> {
        let (basis, further) = rows.split_at(n);
        if n == 0 {
            let determinant = Long { negative: false, limbs: vec![1] };
            return Ok(Self { determinant, cofactors: vec![Vec::new(); further.len()] });
        }
        let stages = if wanted == Cofactors::All { 8 } else { 4 };
        let mut stage = |first: u64, length: u64, done: u64, total: u64| {
            report(first * total + length * done.min(total), stages * total)
        };
        let columns = transpose(basis);
        let columns: Vec<_> = columns.iter().map(Vec::as_slice).collect();
        let bounds = Bounds::new(basis, &columns, &mut |done, total| stage(0, 2, done, total))?;

        let mut dice = Dice::default();
        let random: Vec<_> = (0..n).map(|_| dice.below(RANDOM_BOUND) as i64).collect();
        let last: Vec<_> = (0..n).map(|i| i64::from(i + 1 == n)).collect();
        let numerator_bits = bounds.with_last_row(&random);
        let longest = further.iter().map(|row| bounds.with_last_row(row)).max().unwrap_or(0);
        let needed = (numerator_bits + bounds.determinant + 2 * GUARD_BITS).max(longest + 1);
        let count = needed.div_ceil(DIGIT_BITS) as usize;

        // The last column of A⁻¹ gives the last cofactor of any row. All cofactors need rows of A⁻¹.
        let (matrix, transposed, side, vectors) = match wanted {
            Cofactors::Last => (&columns[..], basis, &last, [&[&random[..]], further].concat()),
            Cofactors::All => (basis, &columns[..], &random, vec![&last[..]]),
        };
        let lifting =
            Lifting::new(matrix, transposed, &mut |done, total| stage(2, 1, done, total))?;
        let products =
            lifting.products(side, &vectors, count, &mut |done, total| stage(3, 1, done, total))?;
        let mut power = vec![1];
        (0..count).for_each(|_| scale_add(&mut power, lifting.base(), 0));

        let divisor = denominator(&products[0], &power, [numerator_bits, bounds.determinant]);
        let rest = quotient(matrix, &lifting, &divisor, bounds.determinant, &mut |_, _| {
            stage(4, 0, 0, 1)
        })?;
        let determinant = divisor.times(&rest);
        let cofactors = match wanted {
            Cofactors::Last => {
                let cofactor =
                    |product: &Long| vec![determinant.times(product).nearest_residue(&power)];
                products[1..].iter().map(cofactor).collect()
            }
            Cofactors::All => {
                lifting.whole_solutions(&determinant, further, &mut |done, total| {
                    stage(4, 4, done, total)
                })?
            }
        };
        Ok(Self { determinant, cofactors })
    }
}

/// A divisor of d, from the residue of a fraction u/d modulo m and bounds in bits on u and d.
///
/// Euclid's algorithm gives a basis vector (r, y) of the lattice that holds (u, d). If it is short enough,
/// rd − yu is a multiple of m and below it. Then (u, d) is a multiple of (r, y).
fn denominator(residue: &Long, m: &[u64], [u_bits, d_bits]: [u64; 2]) -> Long {
    let [r, y] = short_vector_of_limbs(m, &residue.limbs, u_bits + GUARD_BITS);
    let is_short = (bits(&r) + d_bits).max(bits(&y) + u_bits) + 1 < bits(m);
    Long { negative: false, limbs: if is_short { y } else { vec![1] } }
}

/// The determinant over a divisor of it, by Garner's form of the Chinese remainder theorem.
fn quotient(
    rows: &[&[i64]],
    lifting: &Lifting<'_>,
    divisor: &Long,
    determinant_bits: u64,
    report: Report<'_>,
) -> Result<Long> {
    let needed = (determinant_bits + 2).saturating_sub(bits(&divisor.limbs));
    let mut moduli = word_moduli().filter(|&p| p < lifting.base());
    let mut next = (lifting.base(), lifting.decomposition.determinant);
    let mut digits: Vec<(i64, u64)> = Vec::new();
    loop {
        let (p, determinant) = next;
        let so_far = Long::from_digits(digits.iter().copied()).times(divisor).residue(p);
        let weight =
            digits.iter().fold(divisor.residue(p), |weight, digit| p.times(weight, digit.1));
        if let Some(reciprocal) = p.inverse(weight) {
            digits.push((balanced(p.times(p.minus(determinant, so_far), reciprocal), p), p));
        }
        if !digits.is_empty() && digits.len() as u64 * DIGIT_BITS >= needed {
            return Ok(Long::from_digits(digits.into_iter()));
        }
        let decomposition = decompose(rows, &mut moduli, report)?;
        next = (decomposition.modulus, decomposition.determinant);
    }
}

#[cfg(test)]
mod tests;
