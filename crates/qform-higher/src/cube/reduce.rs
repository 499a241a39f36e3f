//! Reduction of a cube.
//!
//! Each axis moves one form and leaves the other two, so all three can be reduced. For D < 0 that
//! bounds the entries. For D > 0 it does not, as an automorph of Q₁ can make them as long as one
//! likes. But once Q₂ and Q₃ are reduced, the front and back faces span a plane of small area, and a
//! shortest basis of it has small entries and a small Q₁, which a small matrix then reduces.

use qform_arith::rows::dot;
use qform_core::{Form, Integer, Matrix, Result};

use super::Cube;

impl<I: Integer> Cube<I> {
    /// For D ≠ 0: the reduced cube, and the matrices that lead to it. If Q₂ = Q₃, so are theirs.
    pub(crate) fn reduce_forms(&self) -> Result<(Self, [Matrix<I>; 3])> {
        let reducer = |form: Form<I>| Ok(mirrored(form.reduce()?.matrix()));
        let (second, third) = (reducer(self.form(1)?)?, reducer(self.form(2)?)?);
        let (mut cube, mut first) = (self.clone().along(1, &second)?.along(2, &third)?, None);
        if cube.form(1)?.discriminant()?.is_positive() {
            let shortest = cube.plane()?.reduce()?.matrix().clone();
            cube = cube.along(0, &shortest)?;
            first = Some(shortest);
        }
        let last = reducer(cube.form(0)?)?;
        let cube = cube.along(0, &last)?;
        let first = first.map_or(Ok(last.clone()), |first| first.product(&last))?;
        Ok((cube, [first, second, third]))
    }

    /// The square of the length of M₁x + N₁y.
    fn plane(&self) -> Result<Form<I>> {
        let (front, back) = self.entries.split_at(4);
        let [a, b, c] = [dot(front, front), dot(front, back) * 2, dot(back, back)].map(I::checked);
        Ok(Form::new(a?, b?, c?))
    }
}

/// The matrix on an axis that changes its form by the given one, and conversely.
pub(crate) fn mirrored<I: Integer>(matrix: &Matrix<I>) -> Matrix<I> {
    let [[p, q], [r, s]] = matrix.rows().clone();
    Matrix::new([[p, -q], [-r, s]])
}
