//! A ring inside a larger one of the same algebra over ℚ.

use qform_core::{Integer, Matrix, Result};

use super::{Element, Ring};
use crate::vector::{self, Rows};

/// The map of a ring into its maximal order, from [`Ring::maximal_embedding`].
///
/// The two rings have the same elements with rational coordinates, so it has an inverse on those.
///
/// ```
/// use qform::cubic::Ring;
/// use qform::{DefaultInteger as Z, Work};
///
/// fn main() -> qform::Result<()> {
///     let ring = Ring::<Z>::new("x^3 - 17".parse()?)?;
///     let embedding = ring.maximal_embedding(Work::default())?;
///     let units = embedding.target().fundamental_units(Work::default())?;
///     let in_x = embedding.preimage(&units[0])?.in_x()?;
///     assert_eq!(in_x.map(|n| n.to_string()), ["324", "126", "49"]);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding<I> {
    source: Ring<I>,
    target: Ring<I>,
    /// The images of 1, ρ and ω.
    images: Rows<I>,
}

impl<I: Integer> Embedding<I> {
    pub(super) fn identity(ring: &Ring<I>) -> Self {
        Self { source: ring.clone(), target: ring.clone(), images: vector::identity() }
    }

    /// This map, and then the [isomorphism](Ring::transform) of a matrix.
    pub(super) fn transformed(&self, matrix: &Matrix<I>) -> Result<Self> {
        let isomorphism = self.target.transform(matrix)?;
        let images = vector::product(&self.images, &isomorphism.images)?;
        Ok(Self { source: self.source.clone(), target: isomorphism.target, images })
    }

    /// This map, into the ring with the basis (1, ρ/m, ω/n).
    pub(super) fn enlarged(self, [m, n]: &[I; 2], target: Ring<I>) -> Result<Self> {
        let images = vector::try_three(|i| {
            let [u, x, y] = &self.images[i];
            vector::checked([u.clone(), x * m, y * n])
        })?;
        Ok(Self { source: self.source, target, images })
    }

    /// The maximal order.
    pub fn target(&self) -> &Ring<I> {
        &self.target
    }

    /// An element of the given ring, in the basis of the maximal order.
    ///
    /// # Errors
    /// It is of another ring; overflow.
    pub fn element(&self, element: &Element<I>) -> Result<Element<I>> {
        self.source.check_same(element.ring())?;
        let numerators = vector::span(element.numerators(), &self.images)?;
        self.target.quotient(numerators, element.denominator().clone())
    }

    /// An element of the maximal order, in the basis of the given ring.
    ///
    /// # Errors
    /// It is of another ring; overflow.
    pub fn preimage(&self, element: &Element<I>) -> Result<Element<I>> {
        self.target.check_same(element.ring())?;
        let numerators = vector::span(element.numerators(), &vector::adjugate(&self.images)?)?;
        self.source.quotient(numerators, vector::determinant(&self.images)? * element.denominator())
    }
}
