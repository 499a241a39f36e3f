//! The checks of the witnesses.

use qform_core::{Integer, Result};

use crate::{Composition, Equivalence, HigherForm};

impl<I: Integer, T: HigherForm<I>> Equivalence<I, T> {
    /// Whether the matrices have determinant 1 and take `source` to the form.
    ///
    /// # Errors
    /// They are of the wrong sizes; overflow.
    pub fn verify(&self, source: &T) -> Result<bool> {
        for matrix in &self.substitution().matrices {
            if !matrix.determinant()?.is_one() {
                return Ok(false);
            }
        }
        Ok(source.transform(self.substitution())? == *self.form())
    }
}

impl<I: Integer, T: HigherForm<I>> Composition<I, T> {
    /// Whether the three forms are projective, have one discriminant other than 0, and satisfy the
    /// identities. It reduces nothing, and walks no cycle.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self, first: &T, second: &T) -> Result<bool> {
        let (forms, discriminant) = ([first, second, self.form()], first.discriminant()?);
        for form in forms {
            if form.discriminant()? != discriminant || !form.is_projective()? {
                return Ok(false);
            }
        }
        let [f, g, h] = forms.map(T::quadratic_forms);
        let (f, g, h) = (f?, g?, h?);
        if discriminant.is_zero() || self.matrices().len() != h.len() {
            return Ok(false);
        }
        for (i, (product, matrix)) in h.into_iter().zip(self.matrices()).enumerate() {
            let gauss = qform_core::Composition::new(product, matrix.clone());
            if !gauss.verify(&f[i], &g[i])? || !self.form().is_product([first, second], &gauss)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
