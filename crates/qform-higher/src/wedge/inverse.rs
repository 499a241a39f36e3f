//! Vectors with a given wedge.
//!
//! For k = 2 this is Chua's Theorem 3.2, and above k = n/2 it is the kernel of a pre-image of the dual
//! (Lemma 2.1).
//!
//! Otherwise let p = `X[P]` be the first coordinate that is not zero. By Cramer's rule the coordinates
//! that differ from P in one index form B = pR, where R is the reduced echelon form of any pre-image.
//! The integer vectors in its span are the cB/p with cB ≡ 0 (mod p), so a kernel modulo p gives their
//! Hermite basis. Its wedge is primitive and parallel to X, and a factor on one vector does the rest.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::error::{brief, invalid};
use qform_core::composition::unwedge_pair;
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};

use super::Multivector;
use super::relation::exchange;
use super::subsets::{Positions, check_size, subset_at};

impl<I: Integer> Multivector<I> {
    /// k vectors, as rows, whose wedge this is. If it is primitive, any other pre-image is one
    /// [`transition`](super::transition) of determinant 1 away.
    ///
    /// The rows are in echelon form, and the first carries the content. Most of the time goes to the
    /// [relations](Self::violated_relation), so it is linear in the number of coordinates.
    ///
    /// # Errors
    /// A Plücker relation fails, and is named; k = 0; kn is above
    /// [`MAX_COORDINATES`](super::MAX_COORDINATES); overflow.
    pub fn unwedge(&self) -> Result<DynamicMatrix<I>> {
        let (n, k) = (self.n, self.k);
        if k == 0 {
            return Err(invalid("a wedge needs at least one vector"));
        }
        check_size([k as u64, n as u64], format_args!("{k} vectors in dimension {n}"))?;
        if let Some(relation) = self.violated_relation()? {
            let value = brief(&relation.evaluate(self)?);
            return Err(invalid(format_args!(
                "this is no wedge of {k} vectors: {relation} is {value}, and must be 0"
            )));
        }
        self.preimage()
    }

    /// For a decomposable multivector.
    fn preimage(&self) -> Result<DynamicMatrix<I>> {
        let (n, k) = (self.n, self.k);
        let Some(position) = self.leading() else {
            return DynamicMatrix::from_fn(k, n, |_, _| I::zero());
        };
        let (pivot, p) = (subset_at(n, k, position), &self.coordinates[position]);
        let basis = match k {
            1 => return DynamicMatrix::from_rows(vec![self.coordinates.clone()]),
            2 => return DynamicMatrix::from_rows(unwedge_pair(n, &self.coordinates)?.into()),
            _ if k == n => DynamicMatrix::identity_of_size(n),
            _ if 2 * k > n => self.dual().preimage()?.kernel()?,
            _ => self.saturated_basis(&pivot, p)?,
        };
        let mut rows = basis.into_rows();
        let factor = rows.iter().zip(pivot).fold(p.clone(), |p, (row, j)| p.div_exact(&row[j]));
        rows[0].iter_mut().for_each(|x| *x *= &factor);
        DynamicMatrix::from_rows(rows)
    }

    fn saturated_basis(&self, pivot: &[usize], p: &I) -> Result<DynamicMatrix<I>> {
        let (n, k) = (self.n, self.k);
        let (positions, mut set) = (Positions::new(n, k), Vec::new());
        let scaled = DynamicMatrix::from_fn(k, n, |row, j| {
            if j != pivot[row] && pivot.contains(&j) {
                return I::zero();
            }
            let odd = exchange(pivot, pivot[row], j, &mut set);
            let x = &self.coordinates[positions.of(set.iter().copied())];
            if odd { -x } else { x.clone() }
        })?;
        let multiples = scaled.transpose().kernel_modulo(&p.abs())?.product(&scaled)?;
        DynamicMatrix::from_fn(k, n, |i, j| multiples[(i, j)].clone().div_exact(p))
    }
}
