//! Vectors and matrices as bare arrays.

use core::array;

use crate::{Integer, Result};

/// The cross product.
pub fn cross<I: Integer>(v: &[I; 3], w: &[I; 3]) -> Result<[I; 3]> {
    let minor = |(i, j): (usize, usize)| I::difference_of_products(&v[i], &w[j], &v[j], &w[i]);
    checked([(1, 2), (2, 0), (0, 1)].map(minor))
}

/// The columns.
pub fn transpose<T: Clone>(rows: &[[T; 3]; 3]) -> [[T; 3]; 3] {
    array::from_fn(|j| rows.each_ref().map(|row| row[j].clone()))
}

/// The determinant.
pub fn determinant<I: Integer>(rows: &[[I; 3]; 3]) -> Result<I> {
    dot(&rows[0], &cross(&rows[1], &rows[2])?).checked()
}

/// The determinant times the inverse.
pub fn adjugate<I: Integer>([u, v, w]: &[[I; 3]; 3]) -> Result<[[I; 3]; 3]> {
    Ok(transpose(&[cross(v, w)?, cross(w, u)?, cross(u, v)?]))
}

/// The sum of the products of corresponding numbers, which is not checked for overflow.
pub fn dot<'a, I: Integer>(
    left: impl IntoIterator<Item = &'a I>,
    right: impl IntoIterator<Item = &'a I>,
) -> I {
    let mut sum = I::zero();
    left.into_iter().zip(right).for_each(|(x, y)| sum.add_mul(x, y));
    sum
}

/// The product of a matrix and a column.
pub fn apply_rows<I: Integer, const ROWS: usize, const COLUMNS: usize>(
    rows: &[[I; COLUMNS]; ROWS],
    vector: &[I; COLUMNS],
) -> Result<[I; ROWS]> {
    checked(rows.each_ref().map(|row| dot(row, vector)))
}

/// The product of two matrices.
pub fn multiply_rows<I: Integer, const ROWS: usize, const INNER: usize, const COLUMNS: usize>(
    left: &[[I; INNER]; ROWS],
    right: &[[I; COLUMNS]; INNER],
) -> Result<[[I; COLUMNS]; ROWS]> {
    let column = |j: usize| right.iter().map(move |row| &row[j]);
    let product = left.each_ref().map(|row| array::from_fn(|j| dot(row, column(j))));
    product.as_flattened().iter().try_for_each(I::check)?;
    Ok(product)
}

/// The numbers, unless one has overflowed.
pub fn checked<I: Integer, const N: usize>(numbers: [I; N]) -> Result<[I; N]> {
    numbers.iter().try_for_each(I::check).map(|()| numbers)
}

/// The vector with 1 at an index, and 0 elsewhere.
pub fn axis<I: Integer, const N: usize>(index: usize) -> [I; N] {
    array::from_fn(|place| I::from(i64::from(place == index)))
}

/// The sum of the rows, each times its coefficient.
pub fn span<I: Integer, const N: usize>(
    coefficients: &[I; N],
    rows: &[[I; N]; N],
) -> Result<[I; N]> {
    multiply_rows(array::from_ref(coefficients), rows).map(|[sum]| sum)
}
