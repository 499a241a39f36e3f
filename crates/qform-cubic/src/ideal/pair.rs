//! Bhargava's balanced pairs.

use qform_arith::error::{brief, invalid};
use qform_arith::fraction::reciprocal;
use qform_core::{Integer, Result};

use super::Ideal;

/// Two ideals whose product lies in the ring, and whose norms have the product 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BalancedPair<I> {
    ideals: [Ideal<I>; 2],
}

impl<I: Integer> BalancedPair<I> {
    /// The pair of two ideals.
    ///
    /// # Errors
    /// They are not balanced, or of different rings; overflow.
    pub fn new(first: Ideal<I>, second: Ideal<I>) -> Result<Self> {
        if !first.product(&second)?.denominator().is_one() {
            return Err(invalid("the ideals are not balanced: their product is not in the ring"));
        }
        let (m, n) = (first.norm()?, second.norm()?);
        if n != reciprocal(&m)? {
            let (m, n) = (brief(&m), brief(&n));
            return Err(invalid(format_args!(
                "the ideals are not balanced: the product of their norms {m} and {n} is not 1"
            )));
        }
        Ok(Self { ideals: [first, second] })
    }

    /// An ideal and its inverse.
    ///
    /// # Errors
    /// It has none; overflow.
    pub fn from_invertible(ideal: Ideal<I>) -> Result<Self> {
        ideal.inverse().map(|inverse| Self { ideals: [ideal, inverse] })
    }

    /// The two ideals.
    pub fn ideals(&self) -> &[Ideal<I>; 2] {
        &self.ideals
    }
}
