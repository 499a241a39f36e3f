//! The group that the rows leave of the core, and the coordinates of every prime that reduces to it.
//!
//! The gcd m of some minors is a multiple of its order, and rarely much more. So elimination goes on
//! modulo m, in machine words, with every entry prime to m as a pivot. The few columns that have none go
//! to the Smith form.

use alloc::vec;
use alloc::vec::Vec;

use ethnum::{I256, U256};
use qform_core::__private::limbs::gcd_of_limbs;
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};

use super::determinant::Minors;
use super::long::integer;
use super::sparse::System;

/// This leaves room for a sum of 2¹² products in 256 bits. A class number is 10 bits shorter.
const MAX_MODULUS_BITS: u32 = 121;

#[derive(Clone, Debug)]
pub struct Quotient {
    invariants: Vec<u128>,
    /// The columns that the generators are products of.
    columns: Vec<usize>,
    /// For each column that is in the group.
    coordinates: Vec<Option<Vec<u128>>>,
}

/// The quotient, and the exponents of its generators on its [`columns`](Quotient::columns).
type Found<I> = Option<(Quotient, Vec<Vec<I>>)>;

impl Quotient {
    /// `None` if the minors have too large a common factor.
    pub fn new<I: Integer>(system: &System, rows: &[usize], minors: &Minors) -> Result<Found<I>> {
        let some = minors.cofactors.iter().flat_map(|row| row.iter().rev().take(2));
        let modulus = some.fold(minors.determinant.limbs.clone(), |common, minor| {
            gcd_of_limbs(&common, &minor.limbs)
        });
        let m = modulus.iter().rev().fold(0, |m: u128, &limb| m << 64 | u128::from(limb));
        if modulus.len() > 2 || m >> MAX_MODULUS_BITS > 0 {
            return Ok(None);
        }
        let reduced = |&i: &usize| {
            system.row(i).iter().map(|&x| i128::from(x).rem_euclid(m as i128) as u128).collect()
        };
        let (core, mut matrix) = (system.core(), rows.iter().map(reduced).collect());
        let (solved, left) = eliminate(&mut matrix, core.len(), m);
        let block = DynamicMatrix::from_fn(matrix.len(), left.len(), |i, j| {
            integer::<I>(matrix[i][left[j]])
        })?;
        let smith = block.smith_modulo(&integer(m))?;

        let words = |numbers: &[I]| numbers.iter().map(|n| n.to_u128().unwrap_or(0)).collect();
        let mut quotient = Self {
            invariants: words(smith.invariants()),
            columns: left.iter().map(|&j| core[j]).collect(),
            coordinates: vec![None; system.columns()],
        };
        for (&j, unit) in left.iter().zip(DynamicMatrix::identity_of_size(left.len()).rows()) {
            quotient.coordinates[core[j]] = Some(words(&smith.coordinates(unit)?));
        }
        for (j, row) in solved.iter().rev() {
            let terms = core.iter().zip(row).filter(|(_, entry)| **entry != 0);
            quotient.coordinates[core[*j]] =
                quotient.sum(terms.map(|(&k, &entry)| (k, entry as i128)));
        }
        for pivot in system.pivots().iter().rev() {
            let terms = pivot.others.iter().map(|&(k, entry)| (k, i128::from(-pivot.sign * entry)));
            quotient.coordinates[pivot.column] = quotient.sum(terms);
        }
        Ok(Some((quotient, smith.generators().rows().to_vec())))
    }

    /// The orders of the cyclic factors, largest first.
    pub fn invariants<I: Integer>(&self) -> Vec<I> {
        self.invariants.iter().map(|&n| integer(n)).collect()
    }

    /// The coordinates of a product of powers of columns, if they all have some.
    pub fn coordinates<I: Integer>(&self, factors: &[(usize, i32)]) -> Option<Vec<I>> {
        let sum = self.sum(factors.iter().map(|&(column, exponent)| (column, exponent.into())))?;
        Some(sum.into_iter().map(integer).collect())
    }

    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    pub fn has(&self, column: usize) -> bool {
        self.coordinates[column].is_some()
    }

    fn sum(&self, terms: impl Iterator<Item = (usize, i128)>) -> Option<Vec<u128>> {
        let mut sums = vec![I256::ZERO; self.invariants.len()];
        for (column, exponent) in terms {
            for (sum, &coordinate) in sums.iter_mut().zip(self.coordinates[column].as_ref()?) {
                *sum += I256::from(exponent).wrapping_mul(I256::from(coordinate));
            }
        }
        Some(
            sums.into_iter()
                .zip(&self.invariants)
                .map(|(sum, &n)| sum.rem_euclid(n.into()).as_u128())
                .collect(),
        )
    }
}

/// The inverse of x < m.
fn reciprocal(x: u128, m: u128) -> Option<u128> {
    let (mut r, mut y) = ([m, x], [0_i128, 1]);
    while r[1] > 1 {
        let quotient = r[0] / r[1];
        (r, y) = ([r[1], r[0] - quotient * r[1]], [y[1], y[0] - quotient as i128 * y[1]]);
    }
    (r[1] == 1).then(|| y[1].rem_euclid(m as i128) as u128)
}

/// A factor c < m, with ⌊2¹²⁸c/m⌋, which turns a product modulo m into multiplications (Shoup's method).
#[derive(Clone, Copy)]
struct Factor(u128, u128);

impl Factor {
    fn new(c: u128, m: u128) -> Self {
        Self(c, (U256::from_words(c, 0) / m).as_u128())
    }

    /// x + cy modulo m.
    #[inline(always)]
    fn add_to(self, x: u128, y: u128, m: u128) -> u128 {
        let quotient = *U256::from(self.1).wrapping_mul(y.into()).high();
        let sum = x + self.0.wrapping_mul(y).wrapping_sub(quotient.wrapping_mul(m));
        let sum = sum.min(sum.wrapping_sub(m));
        sum.min(sum.wrapping_sub(m))
    }
}

/// A column as a combination of the columns that are solved later or never.
type Solved = (usize, Vec<u128>);

/// Takes out a row for each column that has an entry prime to m. Returns those columns, and the others.
fn eliminate(rows: &mut Vec<Vec<u128>>, columns: usize, m: u128) -> (Vec<Solved>, Vec<usize>) {
    let (mut solved, mut left) = (Vec::new(), Vec::new());
    for j in (0..columns).rev() {
        let unit = rows.iter().enumerate().find_map(|(i, row)| Some((i, reciprocal(row[j], m)?)));
        let Some((i, reciprocal)) = unit else {
            if m > 1 {
                left.push(j)
            } else {
                solved.push((j, Vec::new()))
            }
            continue;
        };
        let (mut pivot, scale) = (rows.swap_remove(i), Factor::new(m - reciprocal, m));
        pivot.iter_mut().for_each(|entry| *entry = scale.add_to(0, *entry, m));
        pivot[j] = 0;
        for row in rows.iter_mut().filter(|row| row[j] != 0) {
            let factor = Factor::new(core::mem::take(&mut row[j]), m);
            row[..j].iter_mut().zip(&pivot).for_each(|(x, &y)| *x = factor.add_to(*x, y, m));
            left.iter().for_each(|&k| row[k] = factor.add_to(row[k], pivot[k], m));
        }
        solved.push((j, pivot));
    }
    (solved, left)
}
