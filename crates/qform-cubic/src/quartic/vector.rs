//! Short lists of integers.

use core::array;

use qform_arith::rows::dot;
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};

/// The coordinates of an element in the basis (1, α₁, α₂, α₃).
pub(crate) type Vector<I> = [I; 4];

/// The element of the basis at an index.
pub(crate) fn axis<I: Integer>(index: usize) -> Vector<I> {
    array::from_fn(|place| I::from(i64::from(place == index)))
}

/// The numbers, unless one has overflowed.
pub(crate) fn checked<I: Integer, const N: usize>(numbers: [I; N]) -> Result<[I; N]> {
    numbers.iter().try_for_each(I::check).map(|()| numbers)
}

/// The combination of the `vectors` with these factors.
pub(crate) fn span<I: Integer>(factors: &Vector<I>, vectors: &[Vector<I>; 4]) -> Result<Vector<I>> {
    checked(array::from_fn(|k| dot(factors, vectors.iter().map(|vector| &vector[k]))))
}

/// The matrix with these rows.
pub(crate) fn dynamic<I: Integer, const N: usize>(rows: &[[I; N]; N]) -> Result<DynamicMatrix<I>> {
    DynamicMatrix::from_rows(rows.iter().map(|row| row.to_vec()).collect())
}
