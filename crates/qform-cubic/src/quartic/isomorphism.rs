//! Equivalent pairs have isomorphic rings.
//!
//! A and B are forms on the ring modulo ℤ, and the table is linear in their minors. So the pair that a
//! 2×2 matrix and a 3×3 matrix M give belongs to the basis α′ⱼ = ε·Σ Mᵢⱼαᵢ, where ε is the product of the two
//! determinants. The integers to add to the α′ⱼ follow from their traces.

use core::array;

use qform_arith::error::{brief, invalid};
use qform_arith::rows::{adjugate, determinant};
use qform_core::{Integer, Matrix, Result};

use crate::quartic::table::Vector;
use crate::quartic::{Element, Ring, TernaryForm};
use crate::vector::{axis, span, stack};

/// An isomorphism between the rings of two equivalent pairs.
///
/// ```
/// use qform::quartic::Ring;
/// use qform::{DefaultInteger as Z, Matrix};
///
/// fn main() -> qform::Result<()> {
///     let ring = Ring::<Z>::from_quartic_form(&"x^4 - x - 1".parse()?)?;
///     let shear = Matrix::from([[1, 2, 0], [0, 1, 0], [0, 0, 1]]);
///     let isomorphism = ring.transform(&Matrix::from([[0, 1], [1, 0]]), &shear)?;
///     assert!(isomorphism.verify()?);
///     let x = ring.element([1, 2, 3, 4].map(Z::from))?;
///     assert_eq!(isomorphism.element(&x)?.norm()?, x.norm()?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Isomorphism<I> {
    source: Ring<I>,
    target: Ring<I>,
    /// The images of 1, α₁, α₂ and α₃.
    images: [Vector<I>; 4],
}

impl<I: Integer> Ring<I> {
    /// The isomorphism onto the ring of an equivalent pair. This is a right action of GL₂(ℤ) × GL₃(ℤ).
    ///
    /// The matrix `variables` takes a form A to v ↦ A(Mv). The matrix `pencil` = `[[p, q], [r, s]]` puts
    /// px + qy and rx + sy for x and y in Ax − By, so the new pair is (pA − rB, sB − qA). The form of the
    /// resolvent is then [transformed](qform_core::CubicForm::transform) by `pencil`.
    ///
    /// # Errors
    /// A determinant is not ±1; overflow.
    pub fn transform(
        &self,
        pencil: &Matrix<I>,
        variables: &Matrix<I, [[I; 3]; 3]>,
    ) -> Result<Isomorphism<I>> {
        let sign = pencil.determinant()?;
        for (size, unit) in [(2, &sign), (3, &determinant(variables.rows())?)] {
            if unit.bits() != 1 {
                let unit = brief(unit);
                return Err(invalid(format_args!(
                    "the {size}x{size} matrix has determinant {unit}; it must be 1 or -1"
                )));
            }
        }
        let ([a, b], [[p, q], [r, s]]) = (self.forms(), pencil.rows());
        let pair = [a.transform(variables)?, b.transform(variables)?];
        let target = Self::new(
            TernaryForm::combination([p, &-r], &pair)?,
            TernaryForm::combination([&-q, s], &pair)?,
        )?;

        // The inverse of εM.
        let inverse = adjugate(variables.rows())?.map(|row| row.map(|entry| entry * &sign));
        let mut images: [Vector<I>; 4] = array::from_fn(axis);
        for (i, image) in images.iter_mut().enumerate().skip(1) {
            let trace = self.table.trace(image)?;
            for (coordinate, row) in image[1..].iter_mut().zip(&inverse) {
                coordinate.clone_from(&row[i - 1]);
            }
            image[0] = ((trace - target.table.trace(image)?) / 4).checked()?;
        }
        Ok(Isomorphism { source: self.clone(), target, images })
    }
}

impl<I: Integer> Isomorphism<I> {
    /// The ring of the new pair.
    pub fn target(&self) -> &Ring<I> {
        &self.target
    }

    /// The matrix whose columns are the images of 1, α₁, α₂ and α₃.
    pub fn matrix(&self) -> Matrix<I, [[I; 4]; 4]> {
        Matrix::new(array::from_fn(|k| self.images.each_ref().map(|image| image[k].clone())))
    }

    /// The image of an element.
    ///
    /// # Errors
    /// It is not of the ring that was transformed; overflow.
    pub fn element(&self, element: &Element<I>) -> Result<Element<I>> {
        self.source.check_same(element.ring())?;
        self.target.element(span(element.coordinates(), &self.images)?)
    }

    /// Whether the matrix has determinant ±1 and respects the two multiplication tables.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self) -> Result<bool> {
        Ok(stack(&self.images)?.determinant()?.bits() == 1
            && self.target.table.carries(&self.source.table, &self.images)?)
    }
}
