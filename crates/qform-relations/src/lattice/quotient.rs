//! The group that the rows leave of the core, and the coordinates of every column that reduces to it.
//!
//! The gcd m of some minors is a multiple of its order, and rarely much more. So the group is found modulo m.

use alloc::vec;
use alloc::vec::Vec;

use ethnum::{I256, U256};
use qform_arith::euclid::gcd_of_limbs;
use qform_arith::limbs::bits;
use qform_arith::{Integer, Result};

use super::Report;
use super::canonical::Canonical;
use super::determinant::Minors;
use super::modulus::{Modulus, of_limbs};
use super::parts::{self, Cyclic, integer};
use super::sparse::System;

/// From a core of this size on, Wiedemann's method is faster than elimination modulo a long m.
const WIEDEMANN_FROM: usize = 1400;

/// A finite abelian group as a product of cyclic ones, with the coordinates of the columns in it.
#[derive(Clone, Debug)]
pub struct Quotient {
    /// The orders of the cyclic factors, largest first.
    pub invariants: Vec<U256>,
    /// The columns that the generators are products of.
    pub columns: Vec<usize>,
    /// For each column that is in the group.
    pub coordinates: Vec<Option<Vec<U256>>>,
}

/// The quotient, and the exponents of its generators on its [`columns`](Quotient::columns).
type Found<I> = Option<(Quotient, Vec<Vec<I>>)>;

impl Quotient {
    /// `None` if the minors have too large a common factor.
    pub fn new<I: Integer>(
        system: &System,
        rows: &[usize],
        minors: &Minors,
        report: Report<'_>,
    ) -> Result<Found<I>> {
        let Some(mut m) = common_divisor(minors) else { return Ok(None) };
        let n = system.core().len();
        let mut large = None;
        if n >= WIEDEMANN_FROM && m >> <u64 as Modulus>::BITS > 0 {
            large =
                parts::by_wiedemann(system, rows, m, &mut |done, total| report(done, 2 * total))?;
            m /= large.as_ref().map_or(U256::ONE, |part| part.order);
        }
        let report = &mut |done, total| report(total + done, 2 * total);
        let mut factors = parts::by_elimination::<I>(&system.dense_rows(rows), n, m, report)?;
        match (factors.first_mut(), large) {
            (Some(first), Some(large)) => first.merge(&large),
            (_, large) => factors.extend(large),
        }
        Self::extended(system, &factors).canonical().map(Some)
    }

    /// Gives coordinates to the columns that the system has eliminated.
    fn extended(system: &System, factors: &[Cyclic]) -> Self {
        let mut quotient = Self {
            invariants: factors.iter().map(|factor| factor.order).collect(),
            columns: Vec::new(),
            coordinates: vec![None; system.columns],
        };
        for (j, &column) in system.core().iter().enumerate() {
            quotient.coordinates[column] =
                Some(factors.iter().map(|factor| factor.coordinates[j]).collect());
        }
        for pivot in system.pivots.iter().rev() {
            quotient.coordinates[pivot.column] = quotient.sum(&pivot.others, -pivot.sign);
        }
        quotient
    }

    /// Changes to generators that depend on the group alone, and gives their exponents.
    pub fn canonical<I: Integer>(mut self) -> Result<(Self, Vec<Vec<I>>)> {
        let Canonical { columns, exponents, change } =
            Canonical::new(&self.invariants, &self.coordinates)?;
        self.columns = columns;
        for old in self.coordinates.iter_mut().flatten() {
            *old = self.invariants.iter().zip(&change).map(|(n, row)| n.dot(row, old)).collect();
        }
        Ok((self, exponents))
    }

    /// The orders of the cyclic factors, largest first.
    pub fn invariants<I: Integer>(&self) -> Vec<I> {
        self.invariants.iter().map(|&n| integer(n)).collect()
    }

    /// The coordinates of a product of powers of columns, if they all have some.
    pub fn coordinates<I: Integer>(&self, factors: &[(usize, i32)]) -> Option<Vec<I>> {
        Some(self.sum(factors, 1)?.into_iter().map(integer).collect())
    }

    /// The columns that the generators are products of.
    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    /// Whether a column has coordinates.
    pub fn has(&self, column: usize) -> bool {
        self.coordinates[column].is_some()
    }

    /// Those of the product or, with the sign −1, of its inverse.
    fn sum(&self, factors: &[(usize, i32)], sign: i32) -> Option<Vec<U256>> {
        let mut sums = vec![I256::ZERO; self.invariants.len()];
        for &(column, exponent) in factors {
            for (sum, coordinate) in sums.iter_mut().zip(self.coordinates[column].as_ref()?) {
                *sum += I256::from(i64::from(sign) * i64::from(exponent))
                    .wrapping_mul(coordinate.as_i256());
            }
        }
        let reduce = |(sum, n): (I256, &U256)| sum.rem_euclid(n.as_i256()).as_u256();
        Some(sums.into_iter().zip(&self.invariants).map(reduce).collect())
    }
}

/// That of the determinant and some cofactors, if it is short enough to be a modulus.
fn common_divisor(minors: &Minors) -> Option<U256> {
    let some = minors.cofactors.iter().flat_map(|row| row.iter().rev().take(2));
    let common = some.fold(minors.determinant.limbs.clone(), |common, minor| {
        gcd_of_limbs(&common, &minor.limbs)
    });
    (bits(&common) <= <U256 as Modulus>::BITS.into()).then(|| of_limbs(&common))
}
