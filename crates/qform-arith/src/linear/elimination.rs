//! Elimination without fractions (Bareiss, *Sylvester's identity and multistep integer-preserving
//! Gaussian elimination*).
//!
//! With pivot p in row r and column c, and the pivot before it q, every other entry becomes
//! (p·aᵢⱼ − aᵢ꜀·aᵣⱼ)/q. By Sylvester's identity that is a minor of the input, so the division is
//! exact. An n×n matrix takes n³/3 such steps for its determinant, and three times that for its
//! reduced echelon form.

use alloc::vec::Vec;
use core::mem;

use super::DynamicMatrix;
use crate::error::{brief, invalid};
use crate::matrix::no_inverse;
use crate::{Integer, Result};

/// A basis of the rational span of the rows.
pub(super) struct Echelon<I> {
    /// If the rows above the pivots were cleared: `minor` times the reduced echelon form.
    pub(super) basis: DynamicMatrix<I>,
    /// The columns of the pivots.
    pub(super) pivots: Vec<usize>,
    /// A minor of the largest size on those columns; for a regular matrix, its determinant.
    pub(super) minor: I,
}

impl<I: Integer> DynamicMatrix<I> {
    /// The determinant.
    ///
    /// # Errors
    /// The matrix is not square; overflow.
    pub fn determinant(&self) -> Result<I> {
        let (height, width) = (self.height(), self.width);
        if height != width {
            return Err(invalid(format_args!(
                "a {height}x{width} matrix has no determinant; it must be square"
            )));
        }
        let Echelon { pivots, minor, .. } = self.clone().eliminate(false)?;
        Ok(if pivots.len() == height { minor } else { I::zero() })
    }

    /// The rank.
    ///
    /// # Errors
    /// Overflow.
    pub fn rank(&self) -> Result<usize> {
        Ok(self.clone().eliminate(false)?.pivots.len())
    }

    /// The integer matrix X with `self` · X = `right`, if there is one.
    ///
    /// # Errors
    /// The columns of `self` are dependent, or the heights differ; overflow.
    pub fn solve(&self, right: &Self) -> Result<Option<Self>> {
        if self.height() != right.height() {
            return Err(self.mismatch("be a left factor of", right));
        }
        let n = self.width;
        let Echelon { basis, pivots, minor } =
            self.clone().beside(right.clone()).eliminate(true)?;
        if !pivots.iter().copied().take(n).eq(0..n) {
            let matrix = brief(self);
            return Err(invalid(format_args!("the columns of {matrix} are dependent")));
        }
        let scaled = basis.select_columns(n..basis.width)?;
        let whole = scaled.rows.iter().flatten().all(|x| (x % &minor).is_zero());
        Ok((pivots.len() == n && whole).then(|| scaled.divided(&minor)))
    }

    /// The inverse in GLₙ(ℤ).
    ///
    /// # Errors
    /// The matrix is not square, or its determinant is not ±1; overflow.
    pub fn inverse(&self) -> Result<Self> {
        let determinant = self.determinant()?;
        let identity = Self::identity_of_size(self.width);
        let inverse = if determinant.bits() == 1 { self.solve(&identity)? } else { None };
        inverse.ok_or_else(|| no_inverse(&determinant))
    }

    /// Clears the entries below each pivot, and those above it if `fully`.
    pub(super) fn eliminate(mut self, fully: bool) -> Result<Echelon<I>> {
        let (mut pivots, mut minor) = (Vec::new(), I::one());
        for column in 0..self.width {
            let rank = pivots.len();
            let Some(found) = (rank..self.height()).find(|&i| !self.rows[i][column].is_zero())
            else {
                continue;
            };
            if found != rank {
                self.rows.swap(found, rank);
                self.rows[rank].iter_mut().for_each(I::negate);
            }
            let pivot_row = mem::take(&mut self.rows[rank]);
            let pivot = &pivot_row[column];
            let others = self.rows[if fully { 0 } else { rank }..].iter_mut();
            for row in others.filter(|row| !row.is_empty()) {
                let factor = mem::take(&mut row[column]);
                if factor.is_zero() && *pivot == minor {
                    continue;
                }
                for (j, (x, y)) in row.iter_mut().zip(&pivot_row).enumerate() {
                    if j != column && !(x.is_zero() && y.is_zero()) {
                        *x = I::difference_of_products(pivot, x, &factor, y).checked()?;
                        x.div_exact_assign(&minor);
                    }
                }
            }
            minor = pivot.clone();
            self.rows[rank] = pivot_row;
            pivots.push(column);
        }
        self.rows.truncate(pivots.len());
        Ok(Echelon { basis: self, pivots, minor })
    }
}
