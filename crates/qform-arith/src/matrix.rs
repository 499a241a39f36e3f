//! The matrix type, and the arithmetic of fixed shapes.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Index;
use core::{array, fmt};

use crate::error::{brief, invalid};
use crate::rows::{apply_rows, multiply_rows};
use crate::tuples::write_named;
use crate::{Error, Integer, Result};

/// An integer matrix, 2×2 unless its rows are said to be another array. With rows in vectors it is a
/// [`DynamicMatrix`](crate::linear::DynamicMatrix), which has the [linear algebra](crate::linear).
///
/// It prints as `[[1, 2], [3, 4]]`. An index (row, column) counts from 0, and panics if it is out of
/// range, as it does for a slice.
///
/// `[[p, q], [r, s]]` takes a form f to f(px + qy, rx + sy), so applying M and then N is applying
/// the product MN.
///
/// ```
/// use qform::{DefaultInteger as Z, Matrix};
///
/// fn main() -> qform::Result<()> {
///     let m = Matrix::<Z>::from([[2, 1], [1, 1]]);
///     assert_eq!(m.inverse()?.to_string(), "[[1, -1], [-1, 2]]");
///     assert_eq!(m.product(&m.inverse()?)?, Matrix::identity());
///     Ok(())
/// }
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Matrix<I, Rows = [[I; 2]; 2]> {
    pub(crate) width: usize,
    pub(crate) rows: Rows,
    entry: PhantomData<I>,
}

/// The ways to hold the rows of a matrix.
pub trait Storage<I>: AsRef<[<Self as Storage<I>>::Row]> {
    /// One row.
    type Row: AsRef<[I]>;
}

impl<I, const ROWS: usize, const COLUMNS: usize> Storage<I> for [[I; COLUMNS]; ROWS] {
    type Row = [I; COLUMNS];
}

impl<I> Storage<I> for Vec<Vec<I>> {
    type Row = Vec<I>;
}

impl<I: Integer, Rows: Storage<I>> Matrix<I, Rows> {
    pub(crate) fn of(width: usize, rows: Rows) -> Self {
        Self { width, rows, entry: PhantomData }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.as_ref().len()
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows.
    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    /// Gives up the rows.
    pub fn into_rows(self) -> Rows {
        self.rows
    }

    pub(crate) fn checked(self) -> Result<Self> {
        self.rows.as_ref().iter().flat_map(AsRef::as_ref).try_for_each(I::check)?;
        Ok(self)
    }
}

impl<I: Integer, const ROWS: usize, const COLUMNS: usize> Matrix<I, [[I; COLUMNS]; ROWS]> {
    /// The matrix with these rows.
    pub fn new(rows: [[I; COLUMNS]; ROWS]) -> Self {
        Self::of(COLUMNS, rows)
    }

    /// The product with a column vector.
    ///
    /// # Errors
    /// Overflow on a fixed-width backend.
    pub fn apply(&self, vector: &[I; COLUMNS]) -> Result<[I; ROWS]> {
        apply_rows(&self.rows, vector)
    }

    /// The product `self · right`.
    ///
    /// # Errors
    /// Overflow on a fixed-width backend.
    pub fn product<const N: usize>(
        &self,
        right: &Matrix<I, [[I; N]; COLUMNS]>,
    ) -> Result<Matrix<I, [[I; N]; ROWS]>> {
        multiply_rows(&self.rows, &right.rows).map(Matrix::new)
    }
}

impl<I: Integer, const N: usize> Matrix<I, [[I; N]; N]> {
    /// The identity matrix.
    pub fn identity() -> Self {
        Self::from(array::from_fn(|i| array::from_fn(|j| i64::from(i == j))))
    }
}

impl<I: Integer> Matrix<I> {
    /// The determinant ps − qr.
    ///
    /// # Errors
    /// Overflow on a fixed-width backend.
    pub fn determinant(&self) -> Result<I> {
        let [[p, q], [r, s]] = &self.rows;
        I::difference_of_products(p, s, q, r).checked()
    }

    /// The inverse in GL₂(ℤ).
    ///
    /// # Errors
    /// The determinant is not ±1.
    pub fn inverse(&self) -> Result<Self> {
        let [[p, q], [r, s]] = &self.rows;
        let unit = &self.determinant()?;
        if unit.bits() != 1 {
            return Err(no_inverse(unit));
        }
        Ok(Self::new([[s * unit, -q * unit], [-r * unit, p * unit]]))
    }
}

impl<I: Integer, const ROWS: usize, const COLUMNS: usize> From<[[i64; COLUMNS]; ROWS]>
    for Matrix<I, [[I; COLUMNS]; ROWS]>
{
    fn from(rows: [[i64; COLUMNS]; ROWS]) -> Self {
        Self::new(rows.map(|row| row.map(I::from)))
    }
}

impl<I, Rows: Storage<I>> Index<(usize, usize)> for Matrix<I, Rows> {
    type Output = I;

    fn index(&self, (row, column): (usize, usize)) -> &I {
        &self.rows.as_ref()[row].as_ref()[column]
    }
}

impl<I, Rows: fmt::Debug> fmt::Debug for Matrix<I, Rows> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_named(out, "Matrix", &[&self.rows])
    }
}

impl<I: Integer, Rows: Storage<I>> fmt::Display for Matrix<I, Rows> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = |index: usize| if index == 0 { "" } else { ", " };
        out.write_str("[")?;
        for (i, row) in self.rows.as_ref().iter().enumerate() {
            write!(out, "{}[", separator(i))?;
            for (j, entry) in row.as_ref().iter().enumerate() {
                write!(out, "{}{entry}", separator(j))?;
            }
            out.write_str("]")?;
        }
        out.write_str("]")
    }
}

/// The error for inverting a matrix whose determinant is no unit.
pub(crate) fn no_inverse<I: Integer>(determinant: &I) -> Error {
    invalid(format_args!(
        "a matrix of determinant {} has no integer inverse; it must be 1 or -1",
        brief(determinant)
    ))
}

/// The determinant times the inverse, for a 2×2 matrix.
pub fn adjugate_of_pair<I: Integer>(matrix: &Matrix<I>) -> Matrix<I> {
    let [[p, q], [r, s]] = matrix.rows();
    Matrix::new([[s.clone(), -q], [-r, p.clone()]])
}

/// A product with its entries brought below the modulus in absolute value.
pub fn product_modulo<I: Integer>(
    left: &Matrix<I>,
    right: &Matrix<I>,
    modulus: &I,
) -> Result<Matrix<I>> {
    Ok(Matrix::new(left.product(right)?.into_rows().map(|row| row.map(|entry| entry % modulus))))
}

/// The matrix with these rows, unless an entry has overflowed.
pub fn checked_matrix<I: Integer, const N: usize>(
    rows: [[I; N]; 2],
) -> Result<Matrix<I, [[I; N]; 2]>> {
    Matrix::new(rows).checked()
}

/// The substitution x ↦ x + qy.
pub fn shear<I: Integer>(q: I) -> Matrix<I> {
    Matrix::new([[I::one(), q], [I::zero(), I::one()]])
}

/// A turn, and then a shear by s.
pub fn turn_and_shear<I: Integer>(s: I) -> Matrix<I> {
    Matrix::new([[I::zero(), -I::one()], [I::one(), s]])
}

/// The two columns.
pub fn into_columns<I: Integer>(matrix: Matrix<I>) -> [[I; 2]; 2] {
    let [[p, q], [r, s]] = matrix.rows;
    [[p, r], [q, s]]
}
