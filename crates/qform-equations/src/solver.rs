//! The limits and the tools of the work.

use alloc::vec::Vec;
use core::fmt;

use qform_arith::error::too_large;
use qform_core::{ErrorKind, Integer, Limit, Result, Work};
use qform_structure::Structure;

/// Up to here a class group takes a fraction of a second, which is worth it for a detail of an answer.
const QUICK_DISCRIMINANT_BITS: u64 = 140;

/// The steps of a walk that is quicker than any other method.
const QUICK_STEPS: u64 = 1 << 14;

/// Solves equations, and decides questions about indefinite forms, with one [`Work`].
///
/// Where a cycle of reduced forms is too long to walk, it turns to local conditions and then to the class
/// group. Its answers say what they rest on.
///
/// ```
/// use qform::equations::Solver;
/// use qform::{DefaultInteger as Z, Limit, Work};
///
/// fn main() -> qform::Result<()> {
///     let solver = Solver::new(Work::default().with(Limit::CycleSteps, 100_000));
///     let found = solver.negative_pell(&Z::from(8_492_844_891_960_329))?;
///     assert!(found.holds() && found.witness().is_none());
///     assert!(found.digits().is_some_and(|digits| *digits > Z::from(1_000_000)));
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Solver<'a, I: Integer> {
    work: Work<'a>,
    class_groups: Option<ClassGroups<'a, I>>,
    /// Whether only work that takes no noticeable time is done.
    is_quick: bool,
}

type ClassGroups<'a, I> = &'a dyn Fn(&I) -> Result<Structure<I>>;

impl<I: Integer> Default for Solver<'_, I> {
    fn default() -> Self {
        Self::new(Work::default())
    }
}

impl<'a, I: Integer> Solver<'a, I> {
    /// A solver whose walks, factoring and class groups all follow this work.
    pub fn new(work: Work<'a>) -> Self {
        Self { work, class_groups: None, is_quick: false }
    }

    /// Has the class group of a discriminant come from `source`, which can keep earlier
    /// results or load saved ones. An error of the kind
    /// [`ErrorKind::TooLarge`] says that the group is out of reach.
    #[must_use]
    pub fn with_class_groups(self, source: &'a dyn Fn(&I) -> Result<Structure<I>>) -> Self {
        Self { class_groups: Some(source), ..self }
    }

    pub(crate) fn work(&self) -> Work<'a> {
        self.work
    }

    pub(crate) fn is_quick(&self) -> bool {
        self.is_quick
    }

    /// The known divisors, and some more that the equation suggests.
    pub(crate) fn hints(&self, further: &[&I]) -> Vec<I> {
        self.work.divisors().into_iter().chain(further.iter().copied().cloned()).collect()
    }

    /// The same solver, for an answer that is only worth a moment.
    pub(crate) fn quick(&self) -> Self {
        let capped = |work: Work<'a>, limit, most: u64| work.with(limit, work.get(limit).min(most));
        let work = capped(self.work, Limit::CycleSteps, QUICK_STEPS);
        let work = capped(work, Limit::FactoringSteps, Limit::FactoringSteps.default_bound() / 100);
        let work = capped(work, Limit::Digits, Limit::Digits.default_bound() / 100);
        Self { work, is_quick: true, ..self.clone() }
    }

    pub(crate) fn class_group(&self, discriminant: &I) -> Result<Structure<I>> {
        let bits = discriminant.bits();
        if self.is_quick && bits > QUICK_DISCRIMINANT_BITS {
            return Err(too_large(format_args!(
                "the discriminant has {bits} bits, but the limit is {QUICK_DISCRIMINANT_BITS}"
            )));
        }
        match self.class_groups {
            Some(source) => source(discriminant),
            None => Structure::with_work(discriminant.clone(), self.work),
        }
    }
}

impl<I: Integer> fmt::Debug for Solver<'_, I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Solver").field("work", &self.work).finish_non_exhaustive()
    }
}

/// Tells work that is beyond a limit, which another method may get round, from other failures.
pub(crate) fn in_reach<T>(result: Result<T>) -> Result<Result<T>> {
    match result {
        Err(error) if error.kind() != ErrorKind::TooLarge => Err(error),
        result => Ok(result),
    }
}
