//! Solving xA = b over the rationals, one digit in base p at a time, after Dixon, *Exact solution of linear
//! equations using p-adic expansions*.
//!
//! The lowest digits x₀ solve the equation modulo p, and the others solve it for the *residual* (b − x₀A)/p.
//! So one decomposition serves all digits, and each costs 2n² products. Digits lie between −p/2 and p/2.
//! The solution is whole just if the residual comes to 0.

use alloc::vec::Vec;

use qform_arith::limbs::odd_inverse;
use qform_arith::{Result, threads};

use super::decomposition::Decomposition;
use super::long::{Long, balanced};
use super::modulus::{Modulus, word_moduli};
use super::{Report, THREADS_FROM};
use crate::gave_up;

/// A regular matrix, whose columns have absolute values that sum to less than 2⁶⁸.
pub(super) struct Lifting<'a> {
    columns: &'a [&'a [i64]],
    pub(super) decomposition: Decomposition<u64>,
    /// 1/p modulo 2¹²⁸.
    inverse: i128,
}

pub(super) fn dot(x: &[i64], y: &[i64]) -> i128 {
    x.iter().zip(y).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
}

pub(super) fn transpose(rows: &[&[i64]]) -> Vec<Vec<i64>> {
    (0..rows.len()).map(|j| rows.iter().map(|row| row[j]).collect()).collect()
}

/// The decomposition of a square matrix modulo the next of the moduli for which it is regular.
pub(super) fn decompose(
    rows: &[&[i64]],
    moduli: &mut dyn Iterator<Item = u64>,
    report: Report<'_>,
) -> Result<Decomposition<u64>> {
    for p in moduli {
        let decomposition = Decomposition::new(rows, rows.len(), p, report)?;
        if decomposition.rank() == rows.len() {
            return Ok(decomposition);
        }
    }
    Err(gave_up("a modulus for the matrix"))
}

impl<'a> Lifting<'a> {
    pub(super) fn new(
        rows: &[&[i64]],
        columns: &'a [&'a [i64]],
        report: Report<'_>,
    ) -> Result<Self> {
        let decomposition = decompose(rows, &mut word_moduli(), report)?;
        let p = decomposition.modulus;
        // One step of Newton's method doubles the bits of the inverse.
        let half = i128::from(odd_inverse(p));
        let inverse = half.wrapping_mul(2_i128.wrapping_sub(half.wrapping_mul(p.into())));
        Ok(Self { columns, decomposition, inverse })
    }

    pub(super) fn base(&self) -> u64 {
        self.decomposition.modulus
    }

    /// The next digits of several solutions. The residuals move on.
    fn step(&self, residuals: &mut [Vec<i128>]) -> Vec<Vec<i64>> {
        let p = self.base();
        let residue = |&n: &i128| match i64::try_from(n) {
            Ok(word) => p.residue(word),
            Err(_) => n.rem_euclid(p.into()) as u64,
        };
        let sides = residuals.iter().map(|residual| residual.iter().map(residue).collect());
        let digits = |x: Vec<u64>| Vec::from_iter(x.into_iter().map(|x| balanced(x, p)));
        let digits: Vec<_> =
            self.decomposition.solve(sides.collect()).into_iter().map(digits).collect();
        for (j, column) in self.columns.iter().enumerate() {
            for (residual, x) in residuals.iter_mut().zip(&digits) {
                residual[j] = (residual[j] - dot(x, column)).wrapping_mul(self.inverse);
            }
        }
        digits
    }

    /// The inner products of the solution for b with some vectors, each modulo p^`count`.
    pub(super) fn products(
        &self,
        b: &[i64],
        vectors: &[&[i64]],
        count: usize,
        report: Report<'_>,
    ) -> Result<Vec<Long>> {
        let p = self.base();
        let mut residual = [b.iter().map(|&n| n.into()).collect()];
        let mut sums = alloc::vec![(Vec::new(), 0_i128); vectors.len()];
        for done in 0..count {
            let x = &self.step(&mut residual)[0];
            for ((digits, carry), vector) in sums.iter_mut().zip(vectors) {
                let sum = *carry + dot(x, vector);
                let digit = balanced(sum.rem_euclid(p.into()) as u64, p);
                *carry = (sum - i128::from(digit)).wrapping_mul(self.inverse);
                digits.push((digit, p));
            }
            report(done as u64, count as u64)?;
        }
        Ok(sums.into_iter().map(|(digits, _)| Long::from_digits(digits.into_iter())).collect())
    }

    /// The solutions for the multiples of some vectors by det A, which are whole.
    pub(super) fn whole_solutions(
        &self,
        determinant: &Long,
        vectors: &[&[i64]],
        report: Report<'_>,
    ) -> Result<Vec<Vec<Long>>> {
        let (n, p) = (self.columns.len(), self.base());
        let factors = determinant.digits(p);
        let shares = if n < THREADS_FROM { 1 } else { threads::count() };
        let start = |vectors: &'_ [&[i64]]| Share {
            vectors: vectors.iter().map(|vector| vector.to_vec()).collect(),
            residuals: alloc::vec![alloc::vec![0; n]; vectors.len()],
            digits: Vec::new(),
        };
        let mut shares: Vec<_> =
            vectors.chunks(vectors.len().div_ceil(shares).max(1)).map(start).collect();
        let mut done = 0;
        while done < factors.len() || shares.iter().any(Share::has_residual) {
            let factor = factors.get(done).copied().unwrap_or(0);
            threads::for_each(&mut shares, |share| share.step(self, factor));
            done += 1;
            report(done as u64, factors.len() as u64)?;
        }
        let mut solutions = Vec::new();
        for share in &shares {
            for k in 0..share.vectors.len() {
                let entry = |i: usize| Long::from_digits(share.digits.iter().map(|x| (x[k][i], p)));
                solutions.push((0..n).map(entry).collect());
                report(done as u64, factors.len() as u64)?;
            }
        }
        Ok(solutions)
    }
}

/// The equations of one thread.
struct Share {
    vectors: Vec<Vec<i64>>,
    residuals: Vec<Vec<i128>>,
    /// What each step gave.
    digits: Vec<Vec<Vec<i64>>>,
}

impl Share {
    fn has_residual(&self) -> bool {
        self.residuals.iter().flatten().any(|&entry| entry != 0)
    }

    /// Brings in one more digit of the factor on the vectors.
    fn step(&mut self, lifting: &Lifting<'_>, factor: i64) {
        for (entry, &n) in self.residuals.iter_mut().flatten().zip(self.vectors.iter().flatten()) {
            *entry += i128::from(factor) * i128::from(n);
        }
        self.digits.push(lifting.step(&mut self.residuals));
    }
}
