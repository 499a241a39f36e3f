//! Equivalence of forms, with the matrix that shows it.

use super::Form;
use crate::{Integer, Matrix, Result};

/// The determinant of a change of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// Determinant 1.
    Proper,
    /// Determinant −1.
    Improper,
}

/// A form, and the matrix that takes another form to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equivalence<I> {
    form: Form<I>,
    matrix: Matrix<I>,
    orientation: Orientation,
}

impl<I: Integer> Equivalence<I> {
    /// The claim that `matrix` leads to `form`, for [`verify`](Self::verify) to check.
    pub fn new(form: Form<I>, matrix: Matrix<I>, orientation: Orientation) -> Self {
        Self { form, matrix, orientation }
    }

    /// The form that is reached.
    pub fn form(&self) -> &Form<I> {
        &self.form
    }

    /// The witness.
    pub fn matrix(&self) -> &Matrix<I> {
        &self.matrix
    }

    /// Whether the matrix has determinant 1 or −1.
    pub fn orientation(&self) -> Orientation {
        self.orientation
    }

    /// Whether the matrix has the stated determinant and takes `source` to the form.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self, source: &Form<I>) -> Result<bool> {
        let determinant = I::from(if self.orientation == Orientation::Proper { 1 } else { -1 });
        Ok(self.matrix.determinant()? == determinant
            && source.transform(&self.matrix)? == self.form)
    }
}
