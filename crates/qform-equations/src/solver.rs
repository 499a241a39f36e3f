//! The limits and the tools of the work.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use qform_core::number::gcd;
use qform_core::{Error, ErrorKind, Integer, Limit, Limits, Progress, Result, Work};
use qform_structure::{Assumption, Plan, Structure};

/// The most bits of a discriminant whose class group a [`Solver`] computes by default, apart from its
/// conductor. That takes about a minute at most.
pub const DEFAULT_DISCRIMINANT_BITS: u64 = 240;

/// Up to here a class group takes a fraction of a second, which is worth it for a detail of an answer.
const QUICK_DISCRIMINANT_BITS: u64 = 140;

/// The steps of a walk that is quicker than any other method.
const QUICK_STEPS: u64 = 1 << 14;

/// Solves equations, and decides questions about indefinite forms, within its [`Limits`].
///
/// Where a cycle of reduced forms is too long to walk, it turns to local conditions and then to the class
/// group. Its answers say what they rest on.
///
/// ```
/// use qform::equations::Solver;
/// use qform::{DefaultInteger as Z, Limit, Limits};
///
/// fn main() -> qform::Result<()> {
///     let solver = Solver::new(Limits::default().with(Limit::CycleSteps, 100_000));
///     let found = solver.negative_pell(&Z::from(8_492_844_891_960_329))?;
///     assert!(found.holds() && found.witness().is_none());
///     assert!(found.digits().is_some_and(|digits| *digits > Z::from(1_000_000)));
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Solver<'a, I: Integer> {
    work: Work<'a>,
    divisors: &'a [I],
    class_groups: Option<ClassGroups<'a, I>>,
    /// Whether only work that takes no noticeable time is done.
    is_quick: bool,
}

type ClassGroups<'a, I> = &'a dyn Fn(&I) -> Result<Structure<I>>;

impl<I: Integer> Default for Solver<'_, I> {
    fn default() -> Self {
        Self::new(Limits::default())
    }
}

impl<'a, I: Integer> Solver<'a, I> {
    /// A solver with these limits.
    pub fn new(work: Work<'a>) -> Self {
        Self { work, divisors: &[], class_groups: None, is_quick: false }
    }

    /// Gives numbers that may divide one that has to be factored, such as its large primes.
    #[must_use]
    pub fn with_divisors(self, divisors: &'a [I]) -> Self {
        Self { divisors, ..self }
    }

    /// Has the class group of a discriminant come from `source`, which can report progress, keep earlier
    /// results, assume nothing, or go beyond [`DEFAULT_DISCRIMINANT_BITS`]. An error of the kind
    /// [`ErrorKind::TooLarge`] says that the group is out of reach.
    #[must_use]
    pub fn with_class_groups(self, source: &'a dyn Fn(&I) -> Result<Structure<I>>) -> Self {
        Self { class_groups: Some(source), ..self }
    }

    pub(crate) fn limits(&self) -> Work<'a> {
        self.work
    }

    pub(crate) fn is_quick(&self) -> bool {
        self.is_quick
    }

    pub(crate) fn divisors(&self) -> &'a [I] {
        self.divisors
    }

    /// What the given numbers, and one more, have in common with n.
    pub(crate) fn divisors_of(&self, n: &I, further: &I) -> Result<Vec<I>> {
        self.divisors.iter().chain([further]).map(|divisor| gcd(divisor, n)).collect()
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
            return Err(beyond(
                &format!("the discriminant has {bits} bits"),
                QUICK_DISCRIMINANT_BITS,
            ));
        }
        match self.class_groups {
            Some(source) => source(discriminant),
            None => class_group(discriminant, &mut |_| ControlFlow::Continue(())),
        }
    }
}

/// The class group that a [`Solver`] takes by default.
pub fn class_group<I: Integer>(
    discriminant: &I,
    watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
) -> Result<Structure<I>> {
    let plan = Plan::new(discriminant.clone(), Assumption::Grh, &[])?;
    if plan.parent_discriminant().bits() > DEFAULT_DISCRIMINANT_BITS {
        return Err(beyond(&plan.size(), DEFAULT_DISCRIMINANT_BITS));
    }
    Structure::from_plan(&plan, watch)
}

fn beyond(size: &str, most: u64) -> Error {
    Error::new(ErrorKind::TooLarge, format_args!("{size}, but the limit is {most}"))
}

impl<I: Integer> fmt::Debug for Solver<'_, I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Solver");
        fields.field("limits", &self.work).field("divisors", &self.divisors).finish_non_exhaustive()
    }
}

/// Tells work that is beyond a limit, which another method may get round, from other failures.
pub(crate) fn in_reach<T>(result: Result<T>) -> Result<Result<T>> {
    match result {
        Err(error) if error.kind() != ErrorKind::TooLarge => Err(error),
        result => Ok(result),
    }
}
