//! Small boxes.
//!
//! A short basis α of an ideal of an order has no member much below N(I)^(1/3), and the product of their
//! lengths is about N(I)√|Δ|. So with short bases on both sides, the products αᵢα′ⱼ are bounded in terms
//! of the form alone, whatever the ideals. Shortening the rows and the columns of the box in turn then
//! takes off what the constants leave; before, it makes the ideals shorter. All this is done with the
//! pencil turned so that the form is reduced.

use core::array;

use qform_core::{Integer, Matrix, Result};

use super::{BoxEquivalence, CubicBox};
use crate::short::{gram, metric, shortening};
use crate::vector::{self, Rows};
use crate::{Element, reduce};

/// Rows and columns alone can converge slowly, so they get only this many rounds.
const ROUNDS: usize = 3;

impl<I: Integer> CubicBox<I> {
    /// An equivalent box with the same form and small entries. It is not the only such one in its class.
    ///
    /// # Errors
    /// The discriminant is 0.
    pub fn reduce(&self) -> Result<BoxEquivalence<I>> {
        let form = self.form()?;
        super::pair::check_discriminant(&form)?;
        let balanced = self.mixed(reduce(&form)?.matrix())?;
        let unchanged =
            BoxEquivalence::by_sides(&balanced, [vector::identity(), vector::identity()])?;
        let start = balanced.polished(unchanged)?;
        let [first, second] = start.image().bases()?;
        let short = balanced.after(&start, [short_basis(&first)?, short_basis(&second)?])?;
        let sides = balanced.polished(short)?.change().sides().clone();
        BoxEquivalence::by_sides(self, sides.map(Matrix::into_rows))
    }

    /// Shortens rows and columns in turn, a few times, while that lowers the sum of the squares.
    fn polished(&self, mut best: BoxEquivalence<I>) -> Result<BoxEquivalence<I>> {
        for _ in 0..ROUNDS {
            let left = best.image().short_rows()?;
            let right = best.image().with_rows(&left)?.transpose().short_rows()?;
            let next = self.after(&best, [left, right])?;
            if next.image().size()? >= best.image().size()? {
                break;
            }
            best = next;
        }
        Ok(best)
    }

    /// One change of both bases after another.
    fn after(&self, first: &BoxEquivalence<I>, then: [Rows<I>; 2]) -> Result<BoxEquivalence<I>> {
        let side = |k: usize| vector::product(&then[k], first.change().sides()[k].rows());
        BoxEquivalence::by_sides(self, [side(0)?, side(1)?])
    }

    fn short_rows(&self) -> Result<Rows<I>> {
        let [a, b] =
            self.faces.each_ref().map(|face| vector::product(face, &vector::transpose(face)));
        let (a, b, one) = (a?, b?, &I::one());
        shortening(vector::try_three(|i| vector::combine(one, &a[i], one, &b[i]))?)
    }

    fn size(&self) -> Result<I> {
        let entries = self.faces.as_flattened().as_flattened();
        vector::dot(entries, entries)
    }
}

fn short_basis<I: Integer>(basis: &[Element<I>; 3]) -> Result<Rows<I>> {
    let (rows, _) = Element::over_one_denominator(basis)?;
    shortening(gram(&array::from_fn(|i| rows[i].clone()), &metric(basis[0].ring())?)?)
}
