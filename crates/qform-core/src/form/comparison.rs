//! Whether two forms are equivalent.

use alloc::vec::Vec;
use core::slice;

use qform_arith::work::Budget;

use super::cycle::{Wanted, matrix_of_steps};
use super::{Equivalence, Form, Kind, Orientation};
use crate::{Integer, Limit, Matrix, Result, Work};

impl<I: Integer> Form<I> {
    /// A matrix of the given orientation that takes this form to `other`, if there is one.
    ///
    /// A form can be equivalent to another in both orientations, in one, or in neither. For
    /// indefinite forms this walks the cycle, in both directions at once, and the matrix can have as
    /// many digits as the cycle has forms.
    ///
    /// # Errors
    /// [`Limit::CycleSteps`]; overflow.
    pub fn equivalence_to(
        &self,
        other: &Self,
        orientation: Orientation,
        work: Work<'_>,
    ) -> Result<Option<Equivalence<I>>> {
        if self.discriminant()? != other.discriminant()? || self.content()? != other.content()? {
            return Ok(None);
        }
        let first = match orientation {
            Orientation::Proper => Matrix::identity(),
            Orientation::Improper => Matrix::from([[1, 0], [0, -1]]),
        };
        let start = self.transform(&first)?;
        let Some((_, matrix)) = start.matrices_to(slice::from_ref(other), Wanted::Any, work)?.pop()
        else {
            return Ok(None);
        };
        Ok(Some(Equivalence::new(other.clone(), first.product(&matrix)?, orientation)))
    }

    /// The index of each of the `targets` that is in this form's class, or of any, with a proper matrix
    /// to it. All have one discriminant, and one walk serves them all.
    pub(crate) fn matrices_to(
        &self,
        targets: &[Self],
        wanted: Wanted,
        work: Work<'_>,
    ) -> Result<Vec<(usize, Matrix<I>)>> {
        let there = self.reduce()?;
        let reduced = targets.iter().map(Self::reduced).collect::<Result<Vec<_>>>()?;
        let cycle = (self.kind()? == Kind::Indefinite).then(|| there.form().cycle()).transpose()?;
        let positions = match &cycle {
            Some(cycle) => cycle.locate(&reduced, wanted, work)?,
            None => reduced.iter().map(|form| (*form == *there.form()).then_some(0)).collect(),
        };
        let mut budget = Budget::new(work, Limit::CycleSteps);
        let steps = positions.iter().flatten().map(|steps| steps.unsigned_abs());
        budget.spend(steps.fold(0, u64::saturating_add), self.discriminant()?.bits(), self)?;

        let found =
            positions.into_iter().enumerate().filter_map(|(index, steps)| Some((index, steps?)));
        let matrix_to = |(index, steps): (usize, i64)| {
            let along = match &cycle {
                Some(cycle) => matrix_of_steps(cycle, steps, None, work)?,
                None => Matrix::identity(),
            };
            let back = targets[index].reduce()?.matrix().inverse()?;
            Ok((index, there.matrix().product(&along)?.product(&back)?))
        };
        found.map(matrix_to).collect()
    }
}
