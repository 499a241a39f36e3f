//! The Hermite form of a lattice that contains mℤⁿ (after Domich, Kannan and Trotter, *Hermite
//! normal form computation using modulo determinant arithmetic*).
//!
//! The pivot row of column j starts as m·eⱼ. It takes in each remaining row by a unimodular change of
//! the two, which clears that row's entry. The vectors m·eₖ of the later columns are still to come,
//! so all entries there can be kept below m.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::DynamicMatrix;
use crate::{Integer, Result, number};

impl<I: Integer> DynamicMatrix<I> {
    /// The square Hermite basis of the span of the rows and of mℤⁿ. That is the
    /// [`hermite_form`](Self::hermite_form) if m is a multiple of the index of the rows' span in ℤⁿ.
    ///
    /// No number on the way exceeds 2m².
    ///
    /// # Errors
    /// m is not positive; overflow.
    pub fn hermite_form_modulo(&self, m: &I) -> Result<Self> {
        number::check_positive("modulus", m)?;
        let mut rows = self.rows.clone();
        rows.iter_mut().flatten().try_for_each(|x| reduce(x, m))?;
        let mut basis = Vec::with_capacity(self.width);
        for j in 0..self.width {
            let mut pivot_row = vec![I::zero(); self.width];
            pivot_row[j] = m.clone();
            // From the last row up, an identity block on the right stays sparse.
            for row in rows.iter_mut().rev().filter(|row| !row[j].is_zero()) {
                take_in(&mut pivot_row[j..], &mut row[j..], m)?;
            }
            basis.push(pivot_row);
        }
        for i in (0..self.width).rev() {
            let (above, below) = basis.split_at_mut(i + 1);
            for (j, pivot_row) in (i + 1..).zip(below) {
                if above[i][j] >= pivot_row[j] {
                    subtract(&mut above[i][j..], &pivot_row[j..], m)?;
                }
            }
        }
        Ok(Self::of(self.width, basis))
    }
}

/// Leaves the gcd of the two first entries in `pivot_row`, and zero in `row`.
fn take_in<I: Integer>(pivot_row: &mut [I], row: &mut [I], m: &I) -> Result<()> {
    if (&row[0] % &pivot_row[0]).is_zero() {
        return subtract(row, pivot_row, m);
    }
    let (common, s, t) = number::xgcd(&pivot_row[0], &row[0])?;
    let [u, v] = [&pivot_row[0], &row[0]].map(|x| x.clone().div_exact(&common));
    for (x, y) in pivot_row.iter_mut().zip(row).filter(|(x, y)| !(x.is_zero() && y.is_zero())) {
        (*x, *y) = (&s * &*x + &t * &*y, I::difference_of_products(&u, y, &v, x));
        reduce(x, m)?;
        reduce(y, m)?;
    }
    Ok(())
}

/// Brings the first entry of `row` below that of `pivot_row`.
fn subtract<I: Integer>(row: &mut [I], pivot_row: &[I], m: &I) -> Result<()> {
    let quotient = &row[0] / &pivot_row[0];
    row.iter_mut().zip(pivot_row).filter(|(_, y)| !y.is_zero()).try_for_each(|(x, y)| {
        x.sub_mul(&quotient, y);
        reduce(x, m)
    })
}

fn reduce<I: Integer>(x: &mut I, m: &I) -> Result<()> {
    x.check()?;
    if x.is_negative() || *x >= *m {
        *x = mem::take(x).rem_floor(m).checked()?;
    }
    Ok(())
}
