//! The Hermite form of any matrix.
//!
//! Elimination gives the columns of the pivots, a minor d on them, and d times the reduced echelon
//! form R. On those columns the lattice has full rank and contains dℤʳ, so its Hermite form H there
//! is found modulo d. A vector of the lattice is determined by those columns, and the answer is HR.

use super::DynamicMatrix;
use super::elimination::Echelon;
use crate::{Integer, Result};

/// The Hermite form H of a matrix A, with a matrix U of determinant ±1 for which UA = H.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::linear::DynamicMatrix;
///
/// fn main() -> qform::Result<()> {
///     let column = DynamicMatrix::<Z>::from([[6], [10], [15]]);
///     let hermite = column.hermite()?;
///     assert_eq!(*hermite.form(), DynamicMatrix::from([[1], [0], [0]]));
///     assert_eq!(hermite.matrix().to_string(), "[[1, 1, -1], [5, 0, -2], [0, 3, -2]]");
///     assert!(hermite.verify(&column)?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hermite<I> {
    form: DynamicMatrix<I>,
    matrix: DynamicMatrix<I>,
}

impl<I: Integer> DynamicMatrix<I> {
    /// The [Hermite basis](super) of the span of the rows. It has no zero rows.
    ///
    /// # Errors
    /// Overflow.
    pub fn hermite_form(&self) -> Result<Self> {
        let Echelon { basis, pivots, minor } = self.clone().eliminate(true)?;
        let square = self.select_columns(pivots)?.hermite_form_modulo(&minor.abs())?;
        Ok(square.product(&basis)?.divided(&minor))
    }

    /// As [`hermite_form`](Self::hermite_form), with its zero rows and with the matrix that leads
    /// to it. That matrix is made unique and small by reducing it modulo the relations of the rows.
    ///
    /// # Errors
    /// Overflow.
    pub fn hermite(&self) -> Result<Hermite<I>> {
        let both = self.clone().beside(Self::identity_of_size(self.height())).hermite_form()?;
        let matrix = both.select_columns(self.width..both.width)?;
        Ok(Hermite { form: both.select_columns(0..self.width)?, matrix })
    }
}

impl<I: Integer> Hermite<I> {
    /// H, which has the shape of A: the basis, and then zero rows.
    pub fn form(&self) -> &DynamicMatrix<I> {
        &self.form
    }

    /// The witness U.
    pub fn matrix(&self) -> &DynamicMatrix<I> {
        &self.matrix
    }

    /// Whether U has determinant ±1 and takes `source` to H.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self, source: &DynamicMatrix<I>) -> Result<bool> {
        Ok(source.height() == self.form.height()
            && self.matrix.product(source)? == self.form
            && self.matrix.determinant()?.bits() == 1)
    }
}
