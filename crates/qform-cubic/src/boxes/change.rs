//! The action of GL₂(ℤ) × SL₃(ℤ) × SL₃(ℤ).

use qform_arith::error::{brief, invalid};
use qform_core::{Integer, Matrix, Result};

use super::CubicBox;
use crate::vector::{self, Rows, try_three};

/// An element (M, U, V) of GL₂(ℤ) × SL₃(ℤ) × SL₃(ℤ).
///
/// It takes the pencil Ax − By to U(A(px + qy) − B(rx + sy))Vᵀ, where M is `[[p, q], [r, s]]`. So M
/// acts on the form as it always does, and U and V change the bases of the two ideals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BoxChange<I> {
    pencil: Matrix<I>,
    sides: [Matrix<I, [[I; 3]; 3]>; 2],
}

impl<I: Integer> BoxChange<I> {
    /// The element (M, U, V).
    ///
    /// # Errors
    /// The determinant of M is not ±1, or that of U or V is not 1; overflow.
    pub fn new(m: Matrix<I>, u: Matrix<I, [[I; 3]; 3]>, v: Matrix<I, [[I; 3]; 3]>) -> Result<Self> {
        m.inverse()?;
        for side in [&u, &v] {
            let determinant = vector::determinant(side.rows())?;
            if !determinant.is_one() {
                let (side, found) = (brief(side), brief(&determinant));
                return Err(invalid(format_args!("{side} has determinant {found}; it must be 1")));
            }
        }
        Ok(Self { pencil: m, sides: [u, v] })
    }

    /// The matrix M.
    pub fn pencil(&self) -> &Matrix<I> {
        &self.pencil
    }

    /// The matrices `[U, V]`.
    pub fn sides(&self) -> &[Matrix<I, [[I; 3]; 3]>; 2] {
        &self.sides
    }
}

/// A box, and the change that leads to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoxEquivalence<I> {
    image: CubicBox<I>,
    change: BoxChange<I>,
}

impl<I: Integer> BoxEquivalence<I> {
    /// The claim that `change` leads to `image`, for [`verify`](Self::verify) to check.
    pub fn new(image: CubicBox<I>, change: BoxChange<I>) -> Self {
        Self { image, change }
    }

    pub(super) fn by_sides(source: &CubicBox<I>, [u, v]: [Rows<I>; 2]) -> Result<Self> {
        let change = BoxChange { pencil: Matrix::identity(), sides: [u, v].map(Matrix::new) };
        Ok(Self { image: source.transform(&change)?, change })
    }

    /// The box that is reached.
    pub fn image(&self) -> &CubicBox<I> {
        &self.image
    }

    /// The witness.
    pub fn change(&self) -> &BoxChange<I> {
        &self.change
    }

    /// Whether the change takes `source` to the box.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self, source: &CubicBox<I>) -> Result<bool> {
        Ok(source.transform(&self.change)? == self.image)
    }
}

impl<I: Integer> CubicBox<I> {
    /// The image under a change.
    pub fn transform(&self, change: &BoxChange<I>) -> Result<Self> {
        let [u, v] = change.sides.each_ref().map(Matrix::rows);
        Ok(self.mixed(&change.pencil)?.with_rows(u)?.transpose().with_rows(v)?.transpose())
    }

    pub(super) fn mixed(&self, matrix: &Matrix<I>) -> Result<Self> {
        let ([a, b], [[p, q], [r, s]]) = (&self.faces, matrix.rows());
        let face = |m: &I, n: &I| try_three(|i| vector::combine(m, &a[i], n, &b[i]));
        Ok(Self { faces: [face(p, &-r)?, face(&-q, s)?] })
    }

    pub(super) fn with_rows(&self, left: &Rows<I>) -> Result<Self> {
        let [a, b] = &self.faces;
        Ok(Self { faces: [vector::product(left, a)?, vector::product(left, b)?] })
    }
}
