//! Long work: what bounds it, what helps it, and who watches it.

mod assumption;
mod budget;
mod progress;

use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;
use core::panic::{RefUnwindSafe, UnwindSafe};

pub use self::assumption::Assumption;
pub use self::budget::Budget;
pub use self::progress::{Progress, stop_if_cancelled};
use crate::{Integer, Limit, Result, limit};

/// How a long operation is to run: its limits, the divisors that are known, what it may assume, and who watches it.
///
/// An operation that reaches a limit gives up with [`TooLarge`](crate::ErrorKind::TooLarge), and
/// [`Error::limit`](crate::Error::limit) says which to raise.
///
/// ```
/// use std::ops::ControlFlow::Break;
///
/// use qform::{DefaultInteger as Z, ErrorKind, Form, Limit, Work};
///
/// fn main() -> qform::Result<()> {
///     let cycle = Form::principal(&Z::from(1_000_000_000_061_i64))?.cycle()?;
///     let hasty = Work::default().with(Limit::CycleSteps, 100);
///     assert_eq!(cycle.length(hasty).unwrap_err().limit(), Some(Limit::CycleSteps));
///
///     let cancelled = Work::default().watched_by(&|_| Break(()));
///     assert_eq!(cycle.length(cancelled).unwrap_err().kind(), ErrorKind::Cancelled);
///     assert!(cycle.length(Work::default())? > 100);
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Work<'a> {
    bounds: [u64; limit::ALL.len()],
    assumption: Assumption,
    divisors: Option<&'a dyn Divisors>,
    watcher: Option<Watcher<'a>>,
    /// Whether reports carry their numbers.
    is_measured: bool,
}

/// A [`Work`] that borrows nothing, and so can be kept anywhere.
pub type Limits = Work<'static>;

type Watcher<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// An array, a vector or a slice of integers, for [`Work::with_divisors`].
pub trait Divisors: Sync {
    /// The absolute value of each, as [limbs](Integer::to_limbs).
    fn magnitudes(&self) -> Vec<Vec<u64>>;
}

impl<I: Integer> Divisors for &[I] {
    fn magnitudes(&self) -> Vec<Vec<u64>> {
        self.iter().map(I::to_limbs).collect()
    }
}

impl<I: Integer> Divisors for Vec<I> {
    fn magnitudes(&self) -> Vec<Vec<u64>> {
        self.as_slice().magnitudes()
    }
}

impl<I: Integer, const N: usize> Divisors for [I; N] {
    fn magnitudes(&self) -> Vec<Vec<u64>> {
        self.as_slice().magnitudes()
    }
}

impl Default for Work<'_> {
    /// The [default bounds](Limit::default_bound) and no watcher. It may assume the generalised Riemann hypothesis.
    fn default() -> Self {
        let bounds = limit::ALL.map(Limit::default_bound);
        Self {
            bounds,
            assumption: Assumption::Grh,
            divisors: None,
            watcher: None,
            is_measured: true,
        }
    }
}

impl<'a> Work<'a> {
    /// The same, with another bound for one limit.
    #[must_use]
    pub fn with(mut self, limit: Limit, bound: u64) -> Self {
        self.bounds[limit as usize] = bound;
        self
    }

    /// The same, with numbers that help to factor. Each helps with any number that it shares a factor with, so they need
    /// be neither prime nor complete, and one that is of no use does no harm.
    #[must_use]
    pub fn with_divisors(self, divisors: &'a impl Divisors) -> Self {
        Self { divisors: Some(divisors), ..self }
    }

    /// The same, whose results rest on at most this.
    #[must_use]
    pub fn assuming(self, assumption: Assumption) -> Self {
        Self { assumption, ..self }
    }

    /// The same, which tells a function of its progress every fraction of a second, from any of its threads. If that
    /// answers [`ControlFlow::Break`], the work ends with [`Cancelled`](crate::ErrorKind::Cancelled).
    #[must_use]
    pub fn watched_by(self, watcher: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { watcher: Some(watcher), is_measured: true, ..self }
    }

    /// The same for a step of longer work. It can be cancelled, but all its reports are 0 of 0, so they do not disturb
    /// those of the whole.
    #[must_use]
    pub fn unmeasured(self) -> Self {
        Self { is_measured: false, ..self }
    }

    /// The bound of one limit.
    pub fn get(self, limit: Limit) -> u64 {
        self.bounds[limit as usize]
    }

    /// The absolute values of the known divisors, as far as they fit the backend.
    pub fn divisors<I: Integer>(self) -> Vec<I> {
        let magnitudes = self.divisors.map(Divisors::magnitudes).unwrap_or_default();
        magnitudes.iter().filter_map(|limbs| I::from_limbs(false, limbs).checked().ok()).collect()
    }

    /// The most that a result may rest on.
    pub fn assumption(self) -> Assumption {
        self.assumption
    }

    /// Its limits and its assumption alone.
    pub fn limits(self) -> Limits {
        Work { bounds: self.bounds, assumption: self.assumption, ..Work::default() }
    }

    /// Tells the watcher that `done` of `total` units are done.
    ///
    /// # Errors
    /// It cancels the work.
    #[inline]
    pub fn report(self, done: u64, total: u64) -> Result<()> {
        let Some(watcher) = self.watcher else { return Ok(()) };
        let total = if self.is_measured { total } else { 0 };
        stop_if_cancelled(watcher(Progress::new(done, total)))
    }

    /// The same where the length of the work is not known.
    ///
    /// # Errors
    /// The watcher cancels the work.
    #[inline]
    pub fn check(self) -> Result<()> {
        self.report(0, 0)
    }
}

// It only ever reads what it borrows, so the types that keep one stay fit for `catch_unwind`.
impl UnwindSafe for Work<'_> {}
impl RefUnwindSafe for Work<'_> {}

impl fmt::Debug for Work<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_map().entries(limit::ALL.map(|limit| (limit, self.get(limit)))).finish()
    }
}
