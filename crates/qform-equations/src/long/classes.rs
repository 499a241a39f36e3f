//! Equivalence of forms and of ideals.

use core::slice;

use qform_arith::error::beyond_limit;
use qform_core::{
    Equivalence, Error, Form, Fraction, Ideal, Integer, Limit, Orientation, QuadraticNumber,
    Result, Sense, Work,
};
use qform_structure::{Decimal, Queries, Structure};

use super::local::Genus;
use super::{Decision, Evidence, length};
use crate::Solver;
use crate::solver::in_reach;

/// The decimals of a distance.
const DECIMALS: u32 = 6;

/// A distance can cost as much as the class group, so the nearest target is chosen among this many.
const MOST_DISTANCES: usize = 4;

impl<I: Integer> Solver<'_, I> {
    /// Whether a matrix of the given orientation takes the first form to the second, for any forms.
    ///
    /// If the class group decides, a distance stands in for the matrix. It leads from the reduced
    /// primitive part of the first form forwards to that of the second, or of its opposite if the
    /// orientation is improper.
    ///
    /// # Errors
    /// [`Limit::CycleSteps`], if the class group is out of reach too; overflow.
    pub fn equivalence(
        &self,
        first: &Form<I>,
        second: &Form<I>,
        orientation: Orientation,
    ) -> Result<Decision<I, Equivalence<I>>> {
        let target = match orientation {
            Orientation::Proper => second.clone(),
            Orientation::Improper => second.opposite(),
        };
        let walk = |work: Work<'_>| first.equivalence_to(second, orientation, work);
        self.decide(first, slice::from_ref(&target), &walk)
    }

    /// Whether a number multiplies the first ideal into the second, in the given sense.
    ///
    /// # Errors
    /// The ideals have different orders; as [`equivalence`](Self::equivalence).
    pub fn ideal_equivalence(
        &self,
        first: &Ideal<I>,
        second: &Ideal<I>,
        sense: Sense,
    ) -> Result<Decision<I, QuadraticNumber<I>>> {
        let target = second.to_form()?;
        let targets = [target.clone(), target.opposite().negated()];
        let count = if sense == Sense::Wide { 2 } else { 1 };
        let walk = |work: Work<'_>| first.equivalence_to(second, sense, work);
        self.decide(&first.to_form()?, &targets[..count], &walk)
    }

    /// Whether an ideal is principal, with a generator.
    ///
    /// # Errors
    /// As [`equivalence`](Self::equivalence).
    pub fn generator(&self, ideal: &Ideal<I>) -> Result<Decision<I, QuadraticNumber<I>>> {
        self.ideal_equivalence(&ideal.order().unit_ideal(), ideal, Sense::Wide)
    }

    fn decide<W>(
        &self,
        source: &Form<I>,
        targets: &[Form<I>],
        walk: &dyn Fn(Work<'_>) -> Result<Option<W>>,
    ) -> Result<Decision<I, W>> {
        match self.walk_or_refute(source, targets, walk)? {
            Ok(decision) => Ok(decision),
            Err(too_long) => self.decide_without_walking(source, targets, too_long),
        }
    }

    /// The first three steps, or the error that has ended the walk.
    pub(super) fn walk_or_refute<W>(
        &self,
        source: &Form<I>,
        targets: &[Form<I>],
        walk: &dyn Fn(Work<'_>) -> Result<Option<W>>,
    ) -> Result<Result<Decision<I, W>>> {
        if let Ok(witness) = in_reach(walk(self.quick().work()))? {
            return Ok(Ok(Decision::by_reduction(witness)));
        }
        if !Genus::evident(source)?.admits_any(targets)? {
            return Ok(Ok(Decision::by(Evidence::LocalConditions, false)));
        }
        Ok(in_reach(walk(self.work()))?.map(Decision::by_reduction))
    }

    /// The last two steps. A distance has been walked in the infrastructure, so "yes" assumes nothing.
    pub(crate) fn decide_without_walking<W>(
        &self,
        source: &Form<I>,
        targets: &[Form<I>],
        too_long: Error,
    ) -> Result<Decision<I, W>> {
        let genus = Genus::whole(source, self)?.map_or_else(|| Genus::evident(source), Ok)?;
        if !genus.admits_any(targets)? {
            return Ok(Decision::by(Evidence::LocalConditions, false));
        }
        let source = source.primitive_part()?;
        let structure = self.class_group_instead(&source.discriminant()?, &too_long)?;
        let group = structure.queries(self.work());
        let home = group.coordinates(&source)?;
        let mut nearest: Option<(I, Decimal<I>)> = None;
        let mut measured = 0;
        for target in targets {
            if measured == MOST_DISTANCES {
                break;
            }
            let primitive = target.primitive_part()?;
            if !genus.admits(target)? || group.coordinates(&primitive)? != home {
                continue;
            }
            let Some(distance) = group.distance(&source, &primitive, DECIMALS)? else {
                continue;
            };
            let digits = length::digits(&shorter_way(&group, &distance)?, 0)?;
            if nearest.as_ref().is_none_or(|(least, _)| digits < *least) {
                nearest = Some((digits, distance));
            }
            measured += 1;
        }
        let mut decision = Decision::by(Evidence::ClassGroup, nearest.is_some());
        if decision.holds {
            (decision.digits, decision.distance) = nearest.unzip();
            decision.limit_reached = Some(too_long);
        } else {
            decision.assumes = structure.assumes();
        }
        Ok(decision)
    }

    /// The class group. If it is out of reach, the error also says why the walk has failed.
    pub(super) fn class_group_instead(&self, d: &I, too_long: &Error) -> Result<Structure<I>> {
        in_reach(self.class_group(d))?.map_err(|error| {
            let limit = too_long.limit().unwrap_or(Limit::CycleSteps);
            let cause = format_args!("the class group is out of reach ({error})");
            beyond_limit(limit, format_args!("{cause}, and {too_long}"))
        })
    }
}

/// The distance forwards, or that backwards if it is less.
fn shorter_way<I: Integer>(group: &Queries<'_, I>, forwards: &Decimal<I>) -> Result<Fraction<I>> {
    let forwards = forwards.to_fraction()?;
    let round = length::circumference(group)?;
    let ahead = forwards.numerator() * round.denominator();
    let behind = (round.numerator() * forwards.denominator() - &ahead).checked()?;
    Fraction::new(ahead.min(behind), forwards.denominator() * round.denominator())
}
