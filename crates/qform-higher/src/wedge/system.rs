//! Systems of k vectors in ℤⁿ, given as rows: sections 2 and 3.4 of Chua's paper.

use alloc::vec::Vec;

use qform_arith::error::{brief, invalid};
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};

use super::subsets::{self, check_size};

/// The determinant of the k×k dot products of the rows of x with those of y. That is the
/// [`pairing`](super::Multivector::pairing) of their wedges, and for x = y the square of a volume.
///
/// # Errors
/// The shapes differ; overflow.
pub fn pairing<I: Integer>(x: &DynamicMatrix<I>, y: &DynamicMatrix<I>) -> Result<I> {
    check_alike(x, y)?;
    if x.height() > x.width() { Ok(I::zero()) } else { x.product(&y.transpose())?.determinant() }
}

/// Whether the wedge of the rows is primitive, so that they are part of a basis of ℤⁿ.
///
/// # Errors
/// Overflow.
pub fn is_primitive<I: Integer>(vectors: &DynamicMatrix<I>) -> Result<bool> {
    let (k, columns) = (vectors.height(), vectors.transpose().hermite_form()?);
    Ok(columns.height() == k && (0..k).all(|i| columns[(i, i)].is_one()))
}

/// A matrix of determinant ±1 whose first rows are the given ones.
///
/// # Errors
/// They are not [primitive](is_primitive); n² is above [`MAX_COORDINATES`](super::MAX_COORDINATES);
/// overflow.
pub fn extend_to_basis<I: Integer>(vectors: &DynamicMatrix<I>) -> Result<DynamicMatrix<I>> {
    let n = vectors.width();
    check_size([n as u64; 2], format_args!("a basis in dimension {n}"))?;
    let dual = dual_basis(vectors)?.ok_or_else(|| {
        invalid(format_args!("{} is part of no basis: its wedge is not primitive", brief(vectors)))
    })?;
    dual.transpose().inverse()
}

/// For a primitive system, a basis of ℤⁿ whose row j has dot product 1 with vector j, and 0 with the
/// other vectors.
pub(crate) fn dual_basis<I: Integer>(
    vectors: &DynamicMatrix<I>,
) -> Result<Option<DynamicMatrix<I>>> {
    if !is_primitive(vectors)? {
        return Ok(None);
    }
    Ok(Some(vectors.transpose().hermite()?.matrix().clone()))
}

/// n − k vectors whose wedge is the [dual](super::Multivector::dual) of the wedge of the k given ones
/// (Chua, Lemma 2.1). They are orthogonal to those.
///
/// # Errors
/// k ≥ n; n² is above [`MAX_COORDINATES`](super::MAX_COORDINATES); overflow.
pub fn complement<I: Integer>(vectors: &DynamicMatrix<I>) -> Result<DynamicMatrix<I>> {
    let (n, k) = (vectors.width(), vectors.height());
    if k >= n {
        return Err(invalid(format_args!("{k} vectors in dimension {n} leave no complement")));
    }
    check_size([n as u64; 2], format_args!("a basis in dimension {n}"))?;
    let mut rows = vectors.kernel()?.into_rows();
    if rows.len() > n - k {
        return DynamicMatrix::from_fn(n - k, n, |_, _| I::zero());
    }
    // The kernel is in echelon form, so its minor on the pivots is their product.
    let pivots = rows.iter().filter_map(|row| row.iter().position(|x| !x.is_zero()));
    let pivots: Vec<usize> = pivots.collect();
    let others = subsets::complement(&pivots, n);
    let odd = (others.iter().sum::<usize>() + k) % 2 == 1;
    let minor = vectors.select_columns(others)?.determinant()? * if odd { -1 } else { 1 };
    let factor = rows.iter().zip(pivots).fold(minor, |minor, (row, j)| minor.div_exact(&row[j]));
    rows[0].iter_mut().for_each(|x| *x *= &factor);
    DynamicMatrix::from_rows(rows)
}

/// The integer matrix H whose column j holds the coefficients of row j of `to` on the rows of `from`,
/// if there is one. The wedge of `to` is then det H times that of `from`.
///
/// There is one whenever the wedge of `from` is primitive and that of `to` is a multiple of it other
/// than zero (Chua, Lemma 3.4). It is found by elimination, without the wedges.
///
/// # Errors
/// The shapes differ, or the rows of `from` are dependent; overflow.
pub fn transition<I: Integer>(
    from: &DynamicMatrix<I>,
    to: &DynamicMatrix<I>,
) -> Result<Option<DynamicMatrix<I>>> {
    check_alike(from, to)?;
    if from.rank()? < from.height() {
        return Err(invalid(format_args!("the vectors {} are dependent", brief(from))));
    }
    from.transpose().solve(&to.transpose())
}

fn check_alike<I: Integer>(x: &DynamicMatrix<I>, y: &DynamicMatrix<I>) -> Result<()> {
    let [(k, n), (l, m)] = [x, y].map(|vectors| (vectors.height(), vectors.width()));
    if (k, n) != (l, m) {
        return Err(invalid(format_args!(
            "the two systems must have one shape, but are {k}x{n} and {l}x{m}"
        )));
    }
    Ok(())
}
