//! Removing the primes of a ternary form's determinant, one at a time, as in Simon, *Solving quadratic
//! equations using reduced unimodular quadratic forms*.
//!
//! Each move goes to a sublattice on which the Gram matrix is a multiple of p or p², and divides by that.
//! It depends on the rank of the matrix modulo p:
//!
//! | rank | sublattice | divisor | factors p that the determinant loses |
//! | --- | --- | --- | --- |
//! | 0 | all | p | 3 |
//! | 1 | the kernel | p | 1 |
//! | 2, and p² divides the determinant | the kernel | p² | 2 |
//! | 2 | the vectors orthogonal to a zero outside the kernel | p | 1 |
//!
//! If the last has no such zero, the form has none over the p-adic numbers. Modulo 2 there is always one.

use core::array;

use qform_arith::rows::{self, adjugate, apply_rows, checked, multiply_rows, transpose};
use qform_core::number::xgcd;
use qform_core::{Integer, Result};

use crate::quadratic::roots_modulo_prime;

pub(super) type Rows<I> = [[I; 3]; 3];

/// A multiple of the form, on another basis.
pub(super) struct Model<I> {
    pub(super) gram: Rows<I>,
    /// Its columns are the basis.
    pub(super) basis: Rows<I>,
}

impl<I: Integer> Model<I> {
    /// Removes pᵉ from the determinant, or says that p obstructs.
    pub(super) fn remove(&mut self, p: &I, mut exponent: u32) -> Result<bool> {
        let is_unit = |n: &I| !(n % p).is_zero();
        while exponent > 0 {
            let residues = self.gram.clone().map(|row| row.map(|n| n % p));
            let first_unit_row =
                |rows: &Rows<I>| rows.iter().find(|row| row.iter().any(is_unit)).cloned();
            exponent -= match (first_unit_row(&residues), first_unit_row(&adjugate(&residues)?)) {
                (None, _) => self.divide(p).map(|()| 3)?,
                (Some(row), None) => self.restrict(&plane(&row, p)?, p).map(|()| 1)?,
                (_, Some(kernel)) if exponent >= 2 => {
                    self.restrict(&axis(&kernel, p)?, &(p * p)).map(|()| 2)?
                }
                (_, Some(kernel)) => {
                    let Some(zero) = zero_outside(&residues, &kernel, p)? else { return Ok(false) };
                    self.restrict(&plane(&apply_rows(&residues, &zero)?, p)?, p).map(|()| 1)?
                }
            };
        }
        Ok(true)
    }

    /// Moves to the basis whose coordinates are the columns.
    pub(super) fn change(&mut self, columns: &Rows<I>) -> Result<()> {
        self.gram = on_basis(&self.gram, columns)?;
        self.basis = multiply_rows(&self.basis, columns)?;
        Ok(())
    }

    fn restrict(&mut self, columns: &Rows<I>, divisor: &I) -> Result<()> {
        self.change(columns)?;
        self.divide(divisor)
    }

    fn divide(&mut self, divisor: &I) -> Result<()> {
        for entry in self.gram.as_flattened_mut() {
            entry.div_exact_assign(divisor);
            entry.check()?;
        }
        Ok(())
    }
}

/// A Gram matrix on the basis whose coordinates are the columns.
pub(super) fn on_basis<I: Integer>(gram: &Rows<I>, columns: &Rows<I>) -> Result<Rows<I>> {
    multiply_rows(&transpose(columns), &multiply_rows(gram, columns)?)
}

/// The first place at which a vector is not zero modulo p, and its multiple that has 1 there.
fn normalised<I: Integer>(vector: &[I; 3], p: &I) -> Result<(usize, [I; 3])> {
    let pivot = vector.iter().position(|n| !(n % p).is_zero()).expect("the vector is not zero");
    let (_, reciprocal, _) = xgcd(&vector[pivot], p)?;
    Ok((pivot, checked(vector.each_ref().map(|n| (n % p * &reciprocal).rem_floor(p)))?))
}

/// A basis of the vectors on which a linear form is zero modulo p.
fn plane<I: Integer>(form: &[I; 3], p: &I) -> Result<Rows<I>> {
    let (pivot, form) = normalised(form, p)?;
    let entry = |i: usize, j: usize| match (i == pivot, j == pivot) {
        (true, true) => p.clone(),
        (true, false) => -&form[j],
        (false, _) => I::from(i64::from(i == j)),
    };
    Ok(array::from_fn(|i| array::from_fn(|j| entry(i, j))))
}

/// A basis of the multiples of a vector modulo p.
fn axis<I: Integer>(vector: &[I; 3], p: &I) -> Result<Rows<I>> {
    let (pivot, vector) = normalised(vector, p)?;
    let entry =
        |i: usize, j: usize| if j == pivot { vector[i].clone() } else { p * i64::from(i == j) };
    Ok(array::from_fn(|i| array::from_fn(|j| entry(i, j))))
}

/// A zero modulo p in a plane of two axes that misses the kernel.
fn zero_outside<I: Integer>(gram: &Rows<I>, kernel: &[I; 3], p: &I) -> Result<Option<[I; 3]>> {
    let (pivot, _) = normalised(kernel, p)?;
    let (i, j) = ((pivot + 1) % 3, (pivot + 2) % 3);
    let mut zero = rows::axis(i);
    if (&gram[i][i] % p).is_zero() {
        return Ok(Some(zero));
    }
    let polynomial = [gram[j][j].clone(), &gram[i][j] * 2, gram[i][i].clone()];
    let Some(root) = roots_modulo_prime(&polynomial, p)?.pop() else { return Ok(None) };
    (zero[i], zero[j]) = (root, I::one());
    Ok(Some(zero))
}
