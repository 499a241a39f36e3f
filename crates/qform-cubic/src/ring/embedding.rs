//! A ring inside a larger one of the same algebra over ℚ. The map is held as an [`Isomorphism`] of the
//! algebras, whose determinant is the index.

use qform_core::{Integer, Result};

use super::{Element, Isomorphism, Ring};
use crate::vector;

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
pub struct Embedding<I>(pub(super) Isomorphism<I>);

impl<I: Integer> Embedding<I> {
    /// The maximal order.
    pub fn target(&self) -> &Ring<I> {
        self.0.target()
    }

    /// An element of the given ring, in the basis of the maximal order.
    ///
    /// # Errors
    /// It is of another ring; overflow.
    pub fn element(&self, element: &Element<I>) -> Result<Element<I>> {
        self.0.element(element)
    }

    /// An element of the maximal order, in the basis of the given ring.
    ///
    /// # Errors
    /// It is of another ring; overflow.
    pub fn preimage(&self, element: &Element<I>) -> Result<Element<I>> {
        let Isomorphism { source, target, images } = &self.0;
        target.check_same(element.ring())?;
        let numerators = vector::span(element.numerators(), &vector::adjugate(images)?)?;
        source.quotient(numerators, vector::determinant(images)? * element.denominator())
    }
}
