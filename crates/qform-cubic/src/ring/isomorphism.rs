//! Equivalent forms have isomorphic rings.
//!
//! The form f(px + qy, rx + sy) is the index form of the basis ρ′ = ±(pρ + rω), ω′ = ±(qρ + sω), with
//! the sign of the determinant. The integers to add to them follow from Tr ρ′ = −b′ and Tr ω′ = −2c′.

use qform_core::{Integer, Matrix, Result};

use super::{Element, Ring};
use crate::vector::{self, Rows, Vector};

/// An isomorphism between the rings of two equivalent forms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Isomorphism<I> {
    pub(crate) source: Ring<I>,
    pub(crate) target: Ring<I>,
    /// The images of 1, ρ and ω.
    pub(crate) images: Rows<I>,
}

impl<I: Integer> Ring<I> {
    /// The isomorphism onto the ring of the [transformed](qform_core::CubicForm::transform) form.
    ///
    /// # Errors
    /// The determinant is not ±1; overflow.
    pub fn transform(&self, matrix: &Matrix<I>) -> Result<Isomorphism<I>> {
        let inverse = matrix.inverse()?;
        let target = Self::new(self.form.transform(matrix)?)?;
        let (sign, [upper, lower]) = (matrix.determinant()?, inverse.rows());
        let image = |column: usize| -> Result<Vector<I>> {
            let mut image = [I::zero(), &sign * &upper[column], &sign * &lower[column]];
            let trace = self.trace(&vector::axis(column + 1))?;
            image[0] = ((trace - target.trace(&image)?) / 3).checked()?;
            Ok(image)
        };
        let images = [vector::axis(0), image(0)?, image(1)?];
        Ok(Isomorphism { source: self.clone(), target, images })
    }
}

impl<I: Integer> Isomorphism<I> {
    /// The ring that it maps onto.
    pub fn target(&self) -> &Ring<I> {
        &self.target
    }

    /// The inverse map.
    ///
    /// # Errors
    /// Overflow.
    pub fn inverse(&self) -> Result<Self> {
        let (adjugate, sign) =
            (vector::adjugate(&self.images)?, vector::determinant(&self.images)?);
        let images = vector::try_three(|i| vector::scale(&adjugate[i], &sign))?;
        Ok(Self { source: self.target.clone(), target: self.source.clone(), images })
    }

    /// The image of an element.
    ///
    /// # Errors
    /// It is of another ring; overflow.
    pub fn element(&self, element: &Element<I>) -> Result<Element<I>> {
        self.source.check_same(element.ring())?;
        let numerators = vector::span(element.numerators(), &self.images)?;
        self.target.quotient(numerators, element.denominator().clone())
    }
}
