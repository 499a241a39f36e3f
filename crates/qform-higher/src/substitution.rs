//! The groups that act on higher forms, and witnesses of equivalence.

use alloc::vec::Vec;

use qform_arith::error::{brief, invalid};
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Matrix, Result};

/// A change of variables: a matrix of determinant 1 for each set of variables of a [`HigherForm`](crate::HigherForm).
///
/// As for a quadratic form, the matrix `[[p, q], [r, s]]` puts px + qy for x and rx + sy for y, so
/// applying g and then h is applying the product gh.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::higher::{HigherForm, Substitution, TriplicateCubic};
/// use qform::linear::DynamicMatrix;
///
/// fn main() -> qform::Result<()> {
///     let shear = Substitution::new(vec![DynamicMatrix::<Z>::from([[1, 1], [0, 1]])])?;
///     let f: TriplicateCubic<Z> = "1, 0, 0, 2".parse()?;
///     assert_eq!(f.transform(&shear)?.to_string(), "(1, 3, 3, 3)");
///     assert_eq!(f.transform(&shear.then(&shear.inverse()?)?)?, f);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Substitution<I> {
    pub(crate) matrices: Vec<DynamicMatrix<I>>,
}

impl<I: Integer> Substitution<I> {
    /// The substitution with these matrices.
    ///
    /// # Errors
    /// One is not square, or its determinant is not 1; overflow.
    pub fn new(matrices: Vec<DynamicMatrix<I>>) -> Result<Self> {
        for matrix in &matrices {
            let determinant = matrix.determinant()?;
            if !determinant.is_one() {
                let (matrix, determinant) = (brief(matrix), brief(&determinant));
                return Err(invalid(format_args!(
                    "{matrix} has determinant {determinant}; it must be 1"
                )));
            }
        }
        Ok(Self { matrices })
    }

    /// The matrices.
    pub fn matrices(&self) -> &[DynamicMatrix<I>] {
        &self.matrices
    }

    /// This substitution, and then `next`.
    ///
    /// # Errors
    /// They differ in the number or the sizes of their matrices; overflow.
    pub fn then(&self, next: &Self) -> Result<Self> {
        next.check_sizes(&self.sizes(), "the first substitution")?;
        let products = self.matrices.iter().zip(&next.matrices).map(|(g, h)| g.product(h));
        Ok(Self { matrices: products.collect::<Result<_>>()? })
    }

    /// The substitution that undoes this one.
    ///
    /// # Errors
    /// Overflow.
    pub fn inverse(&self) -> Result<Self> {
        let inverses = self.matrices.iter().map(DynamicMatrix::inverse);
        Ok(Self { matrices: inverses.collect::<Result<_>>()? })
    }

    /// From 2×2 matrices that are known to have determinant 1.
    pub(crate) fn from_binary<const N: usize>(matrices: [Matrix<I>; N]) -> Result<Self> {
        let matrices = matrices.into_iter().map(DynamicMatrix::try_from);
        Ok(Self { matrices: matrices.collect::<Result<_>>()? })
    }

    /// A matrix that is known to be 2×2.
    pub(crate) fn binary(&self, index: usize) -> Result<Matrix<I>> {
        Matrix::try_from(&self.matrices[index])
    }

    pub(crate) fn check_sizes(&self, wanted: &[usize], owner: &str) -> Result<()> {
        let found = self.sizes();
        if found != wanted {
            return Err(invalid(format_args!(
                "{owner} needs matrices of sizes {wanted:?}, not {found:?}"
            )));
        }
        Ok(())
    }

    fn sizes(&self) -> Vec<usize> {
        self.matrices.iter().map(DynamicMatrix::width).collect()
    }
}

/// A higher form, and the substitution that takes another to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equivalence<I, T> {
    form: T,
    substitution: Substitution<I>,
}

impl<I: Integer, T: Clone + Eq> Equivalence<I, T> {
    /// The claim that `substitution` leads to `form`, for [`verify`](Self::verify) to check.
    pub fn new(form: T, substitution: Substitution<I>) -> Self {
        Self { form, substitution }
    }

    /// The form that is reached.
    pub fn form(&self) -> &T {
        &self.form
    }

    /// Gives up the form that is reached.
    pub fn into_form(self) -> T {
        self.form
    }

    /// The witness.
    pub fn substitution(&self) -> &Substitution<I> {
        &self.substitution
    }

    /// The way from the source of this reduction to `other`, if that has the same reduced form.
    pub(crate) fn meet(&self, other: &T, reduction: &Self) -> Result<Option<Self>> {
        if self.form != reduction.form {
            return Ok(None);
        }
        let back = reduction.substitution.inverse()?;
        Ok(Some(Self::new(other.clone(), self.substitution.then(&back)?)))
    }
}
