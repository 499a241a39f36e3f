//! What the chains give: reduced ideals, units, and equivalence of ideals.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Integer, Result, Work};

use super::{ACROSS, ALONG, Meter, Voronoi};
use crate::{Element, Ideal, Ring, Watch, unwatched};

impl<I: Integer> Ring<I> {
    /// Units of norm 1 that generate all others together with −1.
    ///
    /// A complex order has one, which is above 1 at the real place. A totally real one has two, and
    /// neither gets shorter when it is multiplied or divided by the other. The time is about
    /// proportional to the regulator at most. For a large order, see [`Structure`](crate::Structure).
    ///
    /// # Errors
    /// As [`Ideal::equivalence_to`].
    pub fn fundamental_units(&self, work: Work<'_>) -> Result<Vec<Element<I>>> {
        self.unit_ideal().multiplier_units(work, &mut unwatched)
    }
}

impl<I: Integer> Ideal<I> {
    /// A reduced ideal I/μ of the class, and the minimum μ of this ideal I.
    ///
    /// An ideal is reduced if it holds 1, and nothing but 0 that is below 1 at every place. It then
    /// holds the ring, with an index below √|Δ|.
    ///
    /// # Errors
    /// The form is reducible, or its discriminant is beyond
    /// [`MAX_VORONOI_BITS`](crate::MAX_VORONOI_BITS).
    pub fn reduce(&self) -> Result<(Self, Element<I>)> {
        let voronoi = Voronoi::new(self.ring())?;
        let (reduced, minimum) = voronoi.reduce(&voronoi.order.inward.ideal(self)?)?;
        Ok((voronoi.order.outward.ideal(&reduced)?, voronoi.order.outward.element(&minimum)?))
    }

    /// An element that generates the ideal, if it is principal.
    ///
    /// # Errors
    /// As [`equivalence_to`](Self::equivalence_to).
    pub fn generator(&self, work: Work<'_>) -> Result<Option<Element<I>>> {
        self.ring().unit_ideal().equivalence_to(self, work)
    }

    /// An element that multiplies this ideal into the other, if there is one. They need not be
    /// invertible. For a large order, see [`Structure`](crate::Structure).
    ///
    /// # Errors
    /// As [`reduce`](Self::reduce); [`Limit::CycleSteps`](qform_core::Limit::CycleSteps), towards which a step counts 64 times.
    pub fn equivalence_to(&self, other: &Self, work: Work<'_>) -> Result<Option<Element<I>>> {
        self.walk_to(other, work, &mut unwatched)
    }

    /// The same, with reports.
    pub(crate) fn walk_to(
        &self,
        other: &Self,
        work: Work<'_>,
        watch: Watch<'_>,
    ) -> Result<Option<Element<I>>> {
        let (voronoi, meter) = (Voronoi::new(self.ring())?, &mut Meter::new(work, watch));
        let (start, ours) = voronoi.reduce(&voronoi.order.inward.ideal(self)?)?;
        let (goal, theirs) = voronoi.reduce(&voronoi.order.inward.ideal(other)?)?;
        let cycle = voronoi.walk(start, ALONG, meter, |ideal, _| *ideal == goal)?;
        let path = voronoi.approach(goal, &cycle.positions, meter)?;
        let Some(&meeting) = cycle.positions.get(&path.end) else { return Ok(None) };
        let ours = ours.product(&voronoi.product(&cycle.steps[..meeting])?)?;
        let theirs = theirs.product(&voronoi.product(&path.steps)?)?;
        voronoi.order.outward.element(&theirs.product(&ours.inverse()?)?).map(Some)
    }

    /// The fundamental units of the order of all that multiplies the ideal into itself.
    pub(crate) fn multiplier_units(
        &self,
        work: Work<'_>,
        watch: Watch<'_>,
    ) -> Result<Vec<Element<I>>> {
        let (voronoi, meter) = (Voronoi::new(self.ring())?, &mut Meter::new(work, watch));
        let (start, _) = voronoi.reduce(&voronoi.order.inward.ideal(self)?)?;
        let chain = voronoi.walk(start, ALONG, meter, |_, _| false)?;
        let entry = chain.positions[&chain.end];
        let mut units = vec![voronoi.product(&chain.steps[entry..])?];
        if voronoi.is_real() {
            let in_cycle = |ideal: &Self| chain.positions.get(ideal).filter(|&&at| at >= entry);
            let back = |ideal: &Self, steps: usize| steps > 0 && in_cycle(ideal).is_some();
            let path = voronoi.walk(chain.end.clone(), ACROSS, meter, back)?;
            let along = voronoi.product(&chain.steps[entry..chain.positions[&path.end]])?;
            units.push(voronoi.product(&path.steps)?.product(&along.inverse()?)?);
            shorten(&mut units)?;
        }
        let of_norm_one = |unit: &Element<I>| {
            let negative = unit.norm()?.numerator().is_negative();
            voronoi.order.outward.element(&if negative { unit.negated() } else { unit.clone() })
        };
        units.iter().map(of_norm_one).collect()
    }
}

/// Gauss's reduction of two totally real units, by the length Tr ε² + Tr ε⁻².
fn shorten<I: Integer>(units: &mut [Element<I>]) -> Result<()> {
    let length = |unit: &Element<I>| {
        let square = unit.product(unit)?;
        Ok(square.sum(&square.inverse()?)?.trace()?.numerator().clone())
    };
    let mut lengths = [length(&units[0])?, length(&units[1])?];
    loop {
        if lengths[1] < lengths[0] {
            lengths.swap(0, 1);
            units.swap(0, 1);
        }
        for factor in [units[0].clone(), units[0].inverse()?] {
            loop {
                let next = units[1].product(&factor)?;
                let shorter: Result<I> = length(&next);
                match shorter? {
                    shorter if shorter < lengths[1] => (units[1], lengths[1]) = (next, shorter),
                    _ => break,
                }
            }
        }
        if lengths[1] >= lengths[0] {
            return Ok(());
        }
    }
}
