//! Integer kernels.
//!
//! The solutions of Ax ≡ 0 (mod m) are the right halves of those vectors in the span of (Aᵀ | 1) and
//! mℤⁿ whose left half is zero, so they are the last rows of a Hermite form.
//!
//! Elimination from the right gives the rational kernel as K/d, in reduced echelon form. Its integer
//! vectors are the cK/d with cK ≡ 0 (mod d), and c is their part on the columns of the pivots. So the
//! Hermite basis of those c gives the Hermite basis of the kernel.

use alloc::vec;
use alloc::vec::Vec;

use super::DynamicMatrix;
use super::elimination::Echelon;
use crate::{Integer, Result};

impl<I: Integer> DynamicMatrix<I> {
    /// The [Hermite basis](super), as rows, of the integer vectors x with `self` · x = 0.
    ///
    /// # Errors
    /// Overflow.
    pub fn kernel(&self) -> Result<Self> {
        let n = self.width;
        let Echelon { basis, pivots, minor } =
            self.select_columns((0..n).rev())?.eliminate(true)?;
        let solution = |free: usize| {
            let mut x = vec![I::zero(); n];
            x[free] = minor.clone();
            pivots.iter().zip(&basis.rows).for_each(|(&j, row)| x[j] = -&row[free]);
            x.reverse();
            x
        };
        let free = (0..n).rev().filter(|j| pivots.binary_search(j).is_err());
        let scaled = Self::of(n, free.map(solution).collect::<Vec<_>>());
        let congruences = scaled.select_columns(pivots.iter().map(|j| n - 1 - j))?.transpose();
        Ok(congruences.kernel_modulo(&minor.abs())?.product(&scaled)?.divided(&minor))
    }

    /// The square [Hermite basis](super), as rows, of the x with `self` · x ≡ 0 (mod m).
    ///
    /// # Errors
    /// m is not positive; overflow.
    pub fn kernel_modulo(&self, m: &I) -> Result<Self> {
        let both =
            self.transpose().beside(Self::identity_of_size(self.width)).hermite_form_modulo(m)?;
        let right = self.height()..both.width;
        both.select_rows(right.clone())?.select_columns(right)
    }
}
