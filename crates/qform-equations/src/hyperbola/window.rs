//! All solutions up to a bound, from a walk that is only as long as the bound. It needs no unit.
//!
//! A reduced form is a product of two real linear forms. After j steps in either direction, one of them has
//! grown by a factor θ, which rises with each step and at least doubles in any two. The solution there is
//! P = Mw, for the matrix M of the walk and the vector w of the stop. A linear form of a reduced form has
//! coefficients below 2√D, and the two at w multiply to at least 1/√D. So θ < 8D^1.5·|P||w|, and the
//! entries of M are below 8Dθ.

use alloc::vec::Vec;

use qform_arith::work::Budget;
use qform_core::form::cycle::Wanted;
use qform_core::{Integer, Limit, Result, Work};

use super::Hyperbola;
use crate::point::{Point, bits, matrix_bits, size};

/// It covers the constant factors of these bounds.
const SPARE_BITS: u64 = 12;

impl<I: Integer> Hyperbola<I> {
    /// The solutions with |x|, |y| ≤ `bound`, in no order.
    pub(crate) fn window(&self, bound: &I, work: Work<'_>) -> Result<Vec<Point<I>>> {
        let centre = &self.lattice.centre;
        let offset_bits = (bound.bits() + centre.denominator.bits()).max(bits(&centre.numerators));
        let vector_bits = offset_bits + matrix_bits(&self.lattice.basis);
        let discriminant_bits = self.discriminant_bits()?;
        let reach =
            vector_bits + bits(self.vectors.as_flattened()) + 3 * discriminant_bits + SPARE_BITS;

        let radius = 2 * reach;
        let budget = Budget::new(work, Limit::CycleSteps);
        let allowed = budget.affordable(discriminant_bits) / 2;
        let survey = self.survey(Wanted::Length, radius.min(allowed), work)?;
        if survey.is_cut_short && allowed < radius {
            return Err(budget.exhausted(discriminant_bits, &self.start));
        }
        let mut points = self.points_nearby(&survey, radius, reach, work)?;
        points.retain(|point| size(point) <= *bound);
        Ok(points)
    }
}
