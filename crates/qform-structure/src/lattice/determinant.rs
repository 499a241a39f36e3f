//! The minors of the dense matrix, exactly, from their residues modulo primes of 58 bits.
//!
//! For a regular square matrix A and a further row r, Cramer's rule gives det A · r = Σ uᵢAᵢ, where uᵢ is
//! the minor with r in place of row i. One LU decomposition gives them all. It takes the rows one at a
//! time, so that all its work is in inner products, which are reduced only at their end.
//!
//! The determinant is right once the product M of the moduli exceeds a proved bound. The uᵢ are right once
//! they are all below M/2⁵⁷, as Cramer's identity then holds in integers and not only modulo M.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::__private::limbs::scale_add;
use qform_core::__private::words::inverse_mod;
use qform_core::Result;

use super::hadamard::determinant_bits;
use super::long::Long;
use super::sparse::System;
use crate::threads;

#[derive(Debug)]
pub struct Minors {
    pub(super) determinant: Long,
    /// The uᵢ of each further row.
    pub(super) cofactors: Vec<Vec<Long>>,
}

const MODULUS_BITS: u64 = 58;

/// Below this many columns, threads cost more than they save.
const THREADS_FROM: usize = 100;

/// Fewer than 2¹² terms, each below 2¹¹⁶, cannot overflow.
fn dot(x: &[u64], y: &[u64], p: u64) -> u64 {
    let mut sums = [0_u128; 2];
    let ((pairs, x_rest), (other_pairs, y_rest)) =
        (x.as_chunks::<2>(), y[..x.len()].as_chunks::<2>());
    for (x, y) in pairs.iter().zip(other_pairs) {
        sums[0] += u128::from(x[0]) * u128::from(y[0]);
        sums[1] += u128::from(x[1]) * u128::from(y[1]);
    }
    let last: u128 = x_rest.iter().zip(y_rest).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum();
    ((sums[0] + sums[1] + last) % u128::from(p)) as u64
}

fn times(x: u64, y: u64, p: u64) -> u64 {
    (u128::from(x) * u128::from(y) % u128::from(p)) as u64
}

fn minus(x: u64, y: u64, p: u64) -> u64 {
    if x < y { x + p - y } else { x - y }
}

/// Numbers that pass Fermat's test, downwards from 2⁵⁸. Nothing rests on their being prime: a modulus is
/// dropped if an inverse is missing.
fn moduli() -> impl Iterator<Item = u64> {
    let fermat = |p: u64| {
        let step = |power, bit: u64| times(power, power << ((p - 1) >> bit & 1), p);
        (0..MODULUS_BITS).rev().fold(1, step) == 1
    };
    let odd = (1_u64 << (MODULUS_BITS - 1)..1 << MODULUS_BITS).rev().step_by(2);
    odd.filter(move |&p| [3, 5, 7, 11, 13, 17, 19, 23].iter().all(|q| p % q != 0) && fermat(p))
}

/// A = LU modulo p, for the rows so far, with the columns in the order of their pivots.
struct Decomposition {
    p: u64,
    order: Vec<usize>,
    /// The columns of U, and of L below its diagonal of ones.
    upper: Vec<Vec<u64>>,
    lower: Vec<Vec<u64>>,
    reciprocals: Vec<u64>,
    determinant: u64,
}

impl Decomposition {
    fn new(n: usize, p: u64) -> Self {
        let empty = || (0..n).map(|_| Vec::with_capacity(n)).collect();
        let (order, reciprocals) = ((0..n).collect(), Vec::new());
        Self { p, order, upper: empty(), lower: empty(), reciprocals, determinant: 1 }
    }

    /// The row as a combination of the rows of U, and what is left of it in the other columns.
    fn reduce(&self, row: &[i64]) -> (Vec<u64>, Vec<u64>) {
        let (p, rank) = (self.p, self.reciprocals.len());
        let left = |factors: &[u64], k: usize| {
            minus(
                row[self.order[k]].rem_euclid(p as i64) as u64,
                dot(factors, &self.upper[k], p),
                p,
            )
        };
        let mut factors = Vec::with_capacity(rank);
        for (k, &reciprocal) in self.reciprocals.iter().enumerate() {
            factors.push(times(left(&factors, k), reciprocal, p));
        }
        let rest = (rank..self.order.len()).map(|k| left(&factors, k)).collect();
        (factors, rest)
    }

    /// Takes in a row, unless it depends on the others.
    fn push(&mut self, row: &[i64]) -> bool {
        let ((factors, rest), p) = (self.reduce(row), self.p);
        let Some(offset) = rest.iter().position(|&entry| entry != 0) else { return false };
        let (rank, Some(reciprocal)) = (factors.len(), inverse_mod(rest[offset], p)) else {
            return false;
        };
        self.determinant =
            times(self.determinant, if offset == 0 { rest[0] } else { p - rest[offset] }, p);
        self.lower.iter_mut().zip(factors).for_each(|(column, factor)| column.push(factor));
        self.upper[rank..].iter_mut().zip(rest).for_each(|(column, entry)| column.push(entry));
        self.upper.swap(rank, rank + offset);
        self.order.swap(rank, rank + offset);
        self.reciprocals.push(reciprocal);
        true
    }

    /// The uᵢ of a row, once A is complete.
    fn cofactors(&self, row: &[i64]) -> Vec<u64> {
        let (mut x, p) = (self.reduce(row).0, self.p);
        for i in (0..x.len()).rev() {
            x[i] = minus(x[i], dot(&self.lower[i], &x[i + 1..], p), p);
        }
        x.into_iter().map(|x| times(x, self.determinant, p)).collect()
    }
}

/// The first n rows that are independent, in ascending order.
pub(super) fn independent_rows(rows: &[&[i64]], n: usize) -> Option<Vec<usize>> {
    let mut decomposition = Decomposition::new(n, moduli().next()?);
    let basis: Vec<_> = (0..rows.len()).filter(|&i| decomposition.push(rows[i])).take(n).collect();
    (basis.len() == n).then_some(basis)
}

impl Minors {
    /// For rows as the system selects them. `report` is told how many of how many steps are done.
    pub fn new(
        system: &System,
        rows: &[usize],
        report: &mut dyn FnMut(u64, u64) -> Result<()>,
    ) -> Result<Self> {
        Self::of_rows(&system.dense_rows(rows), system.core().len(), report)
    }

    /// The first n of the rows are A, which is regular, and the others are the further ones.
    fn of_rows(
        rows: &[&[i64]],
        n: usize,
        report: &mut dyn FnMut(u64, u64) -> Result<()>,
    ) -> Result<Self> {
        let (basis, further) = rows.split_at(n);
        let mut moduli = moduli();
        let residues = |&p: &u64| {
            let mut decomposition = Decomposition::new(n, p);
            basis.iter().all(|row| decomposition.push(row)).then(|| {
                let cofactors = further.iter().flat_map(|row| decomposition.cofactors(row));
                [decomposition.determinant].into_iter().chain(cofactors).collect::<Vec<_>>()
            })
        };
        let count = (determinant_bits(basis).div_ceil(MODULUS_BITS - 1) + 1) as usize;
        let mut radix =
            MixedRadix { moduli: Vec::new(), digits: vec![Vec::new(); 1 + n * further.len()] };
        while radix.moduli.len() < count || !radix.has_spare_digit() {
            let at_once = if n < THREADS_FROM { 1 } else { threads::count() };
            let batch: Vec<_> = moduli.by_ref().take(at_once).collect();
            for (&p, residues) in batch.iter().zip(threads::map(&batch, residues)) {
                if let Some(residues) = residues {
                    radix.push(p, &residues);
                }
            }
            report(radix.moduli.len() as u64, count as u64)?;
        }
        let mut values = radix.digits.iter().map(|digits| radix.value(digits));
        let determinant = values.next().unwrap_or(Long { negative: false, limbs: vec![1] });
        let cofactors = further.iter().map(|_| values.by_ref().take(n).collect()).collect();
        Ok(Self { determinant, cofactors })
    }
}

/// Numbers d₀ + p₀(d₁ + p₁(d₂ + …)), by Garner's form of the Chinese remainder theorem.
struct MixedRadix {
    moduli: Vec<u64>,
    digits: Vec<Vec<u64>>,
}

impl MixedRadix {
    fn push(&mut self, p: u64, residues: &[u64]) {
        let mut weights = vec![1];
        self.moduli.iter().for_each(|&q| weights.push(times(weights[weights.len() - 1], q, p)));
        let Some(reciprocal) = inverse_mod(weights[self.moduli.len()], p) else { return };
        for (digits, &residue) in self.digits.iter_mut().zip(residues) {
            digits.push(times(minus(residue, dot(digits, &weights, p), p), reciprocal, p));
        }
        self.moduli.push(p);
    }

    /// Whether the last digit of every number only repeats its sign.
    fn has_spare_digit(&self) -> bool {
        let top = self.moduli.last().map(|p| p - 1);
        self.digits.iter().all(|digits| [Some(0), top].contains(&digits.last().copied()))
    }

    /// The value nearest to 0. Complementing the digits of a negative x gives −x − 1.
    fn value(&self, digits: &[u64]) -> Long {
        let mut pairs = digits.iter().zip(&self.moduli).rev().peekable();
        let negative = pairs.peek().is_some_and(|&(&digit, &p)| digit > p / 2);
        let steps = pairs.map(|(&digit, &p)| (p, if negative { p - 1 - digit } else { digit }));
        let mut limbs = Vec::new();
        for (factor, addend) in steps.chain([(1, negative.into())]) {
            scale_add(&mut limbs, factor, addend);
        }
        Long { negative, limbs }
    }
}

#[cfg(test)]
mod tests;
