//! The arithmetic of matrices whose shape is known at run time.

use alloc::vec::Vec;
use core::array;

use crate::error::invalid;
use crate::{Error, Integer, Matrix, Result};

/// A [`Matrix`] whose shape is known at run time. None of its entries is an overflow marker.
///
/// It parses from `[[1, 2], [3, 4]]` and from `1,2;3,4`. `TryFrom` converts from and to a fixed shape.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::linear::DynamicMatrix;
///
/// fn main() -> qform::Result<()> {
///     let m: DynamicMatrix<Z> = "2,4,6; 3,5,7; 5,9,13".parse()?;
///     assert_eq!(m.determinant()?, Z::from(0));
///     assert_eq!(m.hermite_form()?.to_string(), "[[1, 1, 1], [0, 2, 4]]");
///     assert_eq!(m.kernel()?.to_string(), "[[1, -2, 1]]");
///     Ok(())
/// }
/// ```
pub type DynamicMatrix<I> = Matrix<I, Vec<Vec<I>>>;

impl<I: Integer> DynamicMatrix<I> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// They differ in length; overflow.
    pub fn from_rows(rows: Vec<Vec<I>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        if let Some(other) = rows.iter().position(|row| row.len() != width) {
            return Err(invalid(format_args!(
                "row 1 has length {width}, but row {} has length {}",
                other + 1,
                rows[other].len()
            )));
        }
        Self::of(width, rows).checked()
    }

    /// The matrix with `entry(i, j)` in row i and column j.
    ///
    /// # Errors
    /// Overflow.
    pub fn from_fn(
        height: usize,
        width: usize,
        entry: impl FnMut(usize, usize) -> I,
    ) -> Result<Self> {
        Self::build(height, width, entry).checked()
    }

    /// The n×n identity matrix.
    pub fn identity_of_size(n: usize) -> Self {
        Self::build(n, n, |i, j| I::from(i64::from(i == j)))
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self::build(self.width, self.height(), |i, j| self.rows[j][i].clone())
    }

    /// The matrix of the given rows, counted from 0, in that order.
    ///
    /// # Errors
    /// There is no such row.
    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Result<Self> {
        let rows = within(rows, self.height(), "row")?;
        Ok(Self::of(self.width, rows.into_iter().map(|i| self.rows[i].clone()).collect()))
    }

    /// The matrix of the given columns, counted from 0, in that order.
    ///
    /// # Errors
    /// There is no such column.
    pub fn select_columns(&self, columns: impl IntoIterator<Item = usize>) -> Result<Self> {
        let columns = within(columns, self.width, "column")?;
        Ok(Self::build(self.height(), columns.len(), |i, j| self.rows[i][columns[j]].clone()))
    }

    /// The product `self · right`. Zeros cost next to nothing.
    ///
    /// # Errors
    /// The shapes do not match; overflow.
    pub fn product(&self, right: &Self) -> Result<Self> {
        if self.width != right.height() {
            return Err(self.mismatch("be multiplied by", right));
        }
        let mut product = Self::build(self.height(), right.width, |_, _| I::zero());
        for (sums, factors) in product.rows.iter_mut().zip(&self.rows) {
            for (factor, row) in factors.iter().zip(&right.rows).filter(|(x, _)| !x.is_zero()) {
                let terms = sums.iter_mut().zip(row).filter(|(_, y)| !y.is_zero());
                terms.for_each(|(sum, y)| sum.add_mul(factor, y));
            }
        }
        product.checked()
    }

    pub(super) fn build(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> I,
    ) -> Self {
        let rows = (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect();
        Self::of(width, rows)
    }

    /// The columns of this matrix and then those of `right`, which is as high.
    pub(super) fn beside(mut self, right: Self) -> Self {
        self.rows.iter_mut().zip(right.rows).for_each(|(row, more)| row.extend(more));
        self.width += right.width;
        self
    }

    /// The quotient by a number that divides every entry.
    pub(super) fn divided(mut self, divisor: &I) -> Self {
        let entries = self.rows.iter_mut().flatten().filter(|x| !x.is_zero());
        entries.for_each(|x| x.div_exact_assign(divisor));
        self
    }

    #[cold]
    pub(super) fn mismatch(&self, verb: &str, other: &Self) -> Error {
        let [(m, n), (r, s)] = [self, other].map(|matrix| (matrix.height(), matrix.width));
        invalid(format_args!("a {m}x{n} matrix cannot {verb} a {r}x{s} matrix"))
    }
}

impl<I: Integer, const ROWS: usize, const COLUMNS: usize> From<[[i64; COLUMNS]; ROWS]>
    for DynamicMatrix<I>
{
    fn from(rows: [[i64; COLUMNS]; ROWS]) -> Self {
        Self::build(ROWS, COLUMNS, |i, j| I::from(rows[i][j]))
    }
}

impl<I: Integer, const ROWS: usize, const COLUMNS: usize> TryFrom<Matrix<I, [[I; COLUMNS]; ROWS]>>
    for DynamicMatrix<I>
{
    type Error = Error;

    /// Fails on an overflow marker.
    fn try_from(matrix: Matrix<I, [[I; COLUMNS]; ROWS]>) -> Result<Self> {
        Self::of(COLUMNS, matrix.into_rows().map(Vec::from).into()).checked()
    }
}

impl<I: Integer, const ROWS: usize, const COLUMNS: usize> TryFrom<&DynamicMatrix<I>>
    for Matrix<I, [[I; COLUMNS]; ROWS]>
{
    type Error = Error;

    /// Fails on another shape.
    fn try_from(matrix: &DynamicMatrix<I>) -> Result<Self> {
        let (height, width) = (matrix.height(), matrix.width);
        if (height, width) != (ROWS, COLUMNS) {
            return Err(invalid(format_args!(
                "the matrix is {height}x{width}; it must be {ROWS}x{COLUMNS}"
            )));
        }
        Ok(Self::new(array::from_fn(|i| array::from_fn(|j| matrix.rows[i][j].clone()))))
    }
}

fn within(
    indices: impl IntoIterator<Item = usize>,
    count: usize,
    what: &str,
) -> Result<Vec<usize>> {
    let missing = |index| invalid(format_args!("there is no {what} {index} among {count}"));
    let checked = |index| if index < count { Ok(index) } else { Err(missing(index)) };
    indices.into_iter().map(checked).collect()
}
