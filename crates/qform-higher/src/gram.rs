//! Representations of forms and of their determinants: section 4 of Chua's paper.
//!
//! k vectors X, as rows, take an n-ary form with Gram matrix A to the k-ary form XAXᵀ. The
//! Cauchy-Binet identity, used twice, gives det(XAYᵀ) = xÂyᵀ for the wedges x and y, where the k-th
//! adjoint Â is the matrix of the k×k minors of A. So the wedge map takes a representation of a form to
//! one of its determinant by Â, and its inverse leads back.

use alloc::vec::Vec;

use qform_arith::error::invalid;
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};

use crate::wedge::{self, Multivector, check_minors, check_size, coordinate_count, subsets};

/// The n-ary form xAxᵀ, given by its square matrix A. That need be neither symmetric nor definite.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::higher::Gram;
/// use qform::linear::DynamicMatrix;
///
/// fn main() -> qform::Result<()> {
///     let gram = Gram::new(DynamicMatrix::<Z>::from([[2, 1, 0], [1, 2, 1], [0, 1, 2]]))?;
///     let plane = gram.restrict(DynamicMatrix::from([[1, 0, 1], [0, 1, 1]]))?;
///     assert_eq!(*plane.form(), DynamicMatrix::from([[4, 4], [4, 6]]));
///     assert_eq!(gram.norm(&plane.wedge()?)?, Z::from(8));
///
///     let again = gram.lift(&plane.wedge()?)?;
///     assert!(again.verify(&gram)?);
///     assert_eq!(again.form().determinant()?, Z::from(8));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Gram<I> {
    matrix: DynamicMatrix<I>,
}

/// A k-ary form, and the k vectors at which a [`Gram`] matrix represents it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Representation<I> {
    form: DynamicMatrix<I>,
    vectors: DynamicMatrix<I>,
}

impl<I: Integer> Gram<I> {
    /// The form with this matrix.
    ///
    /// # Errors
    /// It is not square.
    pub fn new(matrix: DynamicMatrix<I>) -> Result<Self> {
        let (height, width) = (matrix.height(), matrix.width());
        if height != width {
            return Err(invalid(format_args!("a Gram matrix is square, not {height}x{width}")));
        }
        Ok(Self { matrix })
    }

    /// A.
    pub fn matrix(&self) -> &DynamicMatrix<I> {
        &self.matrix
    }

    /// The k-th adjoint Â, whose rows and columns are in the order of the Plücker coordinates.
    ///
    /// # Errors
    /// k > n; C(n, k)², or k²n·C(n, k) for k above (n + 1)/2, is above [`MAX_COORDINATES`](wedge::MAX_COORDINATES); the minors could have more
    /// than [`MAX_MINOR_BITS`](wedge::MAX_MINOR_BITS); overflow.
    pub fn adjoint(&self, k: usize) -> Result<Self> {
        let n = self.matrix.width();
        if k > n {
            return Err(invalid(format_args!("a {n}x{n} matrix has no {k}x{k} minors")));
        }
        check_size([coordinate_count(n, k); 2], format_args!("adjoint {k} of a {n}x{n} matrix"))?;
        if 2 * k > n + 1 {
            // Each row then takes an elimination of its own.
            let steps = [coordinate_count(n, k), (k * k * n) as u64];
            check_size(
                steps,
                format_args!("the eliminations for adjoint {k} of a {n}x{n} matrix"),
            )?;
        }
        check_minors(&self.matrix, k, coordinate_count(n, k))?;
        let row =
            |rows| Ok(Multivector::minors(&self.matrix.select_rows(rows)?)?.into_coordinates());
        Self::new(DynamicMatrix::from_rows(subsets(n, k).map(row).collect::<Result<Vec<_>>>()?)?)
    }

    /// det(XAYᵀ), for two systems of k vectors as rows.
    ///
    /// # Errors
    /// Their shapes differ, or their length is not n; overflow.
    pub fn pairing(&self, x: &DynamicMatrix<I>, y: &DynamicMatrix<I>) -> Result<I> {
        wedge::pairing(&self.times(x)?, y)
    }

    /// The A-norm xÂxᵀ of any multivector. On a wedge it is the determinant of the form that its
    /// vectors represent, which [`lift`](Self::lift) finds without the adjoint.
    ///
    /// # Errors
    /// The dimension is not n, or as [`adjoint`](Self::adjoint).
    pub fn norm(&self, x: &Multivector<I>) -> Result<I> {
        x.transform(&self.matrix)?.pairing(x)
    }

    /// The form XAXᵀ that the rows of X represent.
    ///
    /// # Errors
    /// Their length is not n; k² is above [`MAX_COORDINATES`](wedge::MAX_COORDINATES); overflow.
    pub fn restrict(&self, vectors: DynamicMatrix<I>) -> Result<Representation<I>> {
        let k = vectors.height();
        check_size([k as u64; 2], format_args!("the form of {k} vectors"))?;
        Ok(Representation { form: self.times(&vectors)?.product(&vectors.transpose())?, vectors })
    }

    /// A representation of a k-ary form whose determinant is the [norm](Self::norm) of x, by vectors
    /// whose wedge is x. For a primitive x the form's class under SLₖ(ℤ) depends on x alone (Chua,
    /// Lemma 4.1).
    ///
    /// # Errors
    /// The dimension is not n, or as [`Multivector::unwedge`].
    pub fn lift(&self, x: &Multivector<I>) -> Result<Representation<I>> {
        self.restrict(x.unwedge()?)
    }

    /// XA.
    fn times(&self, vectors: &DynamicMatrix<I>) -> Result<DynamicMatrix<I>> {
        let (n, length) = (self.matrix.width(), vectors.width());
        if length != n {
            return Err(invalid(format_args!(
                "the form has {n} variables, but the vectors have length {length}"
            )));
        }
        vectors.product(&self.matrix)
    }
}

impl<I: Integer> Representation<I> {
    /// The Gram matrix of the k-ary form.
    pub fn form(&self) -> &DynamicMatrix<I> {
        &self.form
    }

    /// The witness: k vectors, as rows.
    pub fn vectors(&self) -> &DynamicMatrix<I> {
        &self.vectors
    }

    /// The point at which the adjoint represents the determinant of the form.
    ///
    /// # Errors
    /// As [`Multivector::wedge`].
    pub fn wedge(&self) -> Result<Multivector<I>> {
        Multivector::wedge(&self.vectors)
    }

    /// Whether `gram` has this form at these vectors.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self, gram: &Gram<I>) -> Result<bool> {
        Ok(gram.matrix.width() == self.vectors.width()
            && gram.restrict(self.vectors.clone())?.form == self.form)
    }
}
