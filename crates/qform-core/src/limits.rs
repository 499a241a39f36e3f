//! Bounds on work whose length cannot be told from the input.

use alloc::format;
use core::fmt::Display;

use crate::error::brief;
use crate::{Error, Result};

/// One of the [`Limits`]. Work on long numbers counts several times, so that reaching a limit takes
/// about as long at any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Steps along a cycle of indefinite forms. Each counts once for every 128 bits of the
    /// discriminant. A unit has about one digit for each step of its search.
    CycleSteps,
    /// Modular products in factoring, or work in the sieve that takes as long. Each counts k² times for a
    /// modulus of k × 384 bits.
    FactoringSteps,
    /// Solutions of an equation, and candidates for them. Each counts k² times at k × 1,024 bits.
    Solutions,
}

impl Limit {
    /// The bound of [`Limits::default`]: 10⁷ steps along a cycle and 2·10⁸ in factoring, which take
    /// some seconds at most, and 10⁵ solutions.
    pub const fn default_bound(self) -> u64 {
        match self {
            Self::CycleSteps => 10_000_000,
            Self::FactoringSteps => 200_000_000,
            Self::Solutions => 100_000,
        }
    }
}

/// How far an operation may go before it gives up with
/// [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge). [`Error::limit`] says which to raise.
///
/// ```
/// # use qform_core::{Form, Limit, Limits};
/// # type Z = qform_num_bigint::NumBigInt;
/// let cycle = Form::principal(&Z::from(1_000_033))?.cycle()?;
/// let hasty = Limits::default().with(Limit::CycleSteps, 100);
/// assert_eq!(cycle.length(hasty).unwrap_err().limit(), Some(Limit::CycleSteps));
/// assert!(cycle.length(Limits::default())? > 100);
/// # Ok::<(), qform_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits([u64; 3]);

impl Default for Limits {
    fn default() -> Self {
        Self([Limit::CycleSteps, Limit::FactoringSteps, Limit::Solutions].map(Limit::default_bound))
    }
}

impl Limits {
    /// The same limits, but for one.
    #[must_use]
    pub fn with(mut self, limit: Limit, bound: u64) -> Self {
        self.0[limit as usize] = bound;
        self
    }

    /// The bound of one limit.
    pub fn get(self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }
}

/// What is left of a limit.
#[derive(Debug)]
pub struct Budget {
    limit: Limit,
    bound: u64,
    left: u64,
}

impl Budget {
    /// The whole of one of the `limits`.
    pub fn new(limits: Limits, limit: Limit) -> Self {
        Self { limit, bound: limits.get(limit), left: limits.get(limit) }
    }

    /// Pays for `count` pieces of work on `subject`, whose numbers have `bits` bits.
    #[inline]
    pub fn spend(&mut self, count: u64, bits: u64, subject: &impl Display) -> Result<()> {
        let weight = match self.limit {
            Limit::CycleSteps => bits.div_ceil(128),
            Limit::FactoringSteps => bits.saturating_pow(2).div_ceil(384 * 384),
            Limit::Solutions => bits.div_ceil(1024).saturating_pow(2),
        }
        .max(1);
        let left = self.left.checked_sub(count.saturating_mul(weight));
        self.left = left.ok_or_else(|| self.exhausted(weight, subject))?;
        Ok(())
    }

    /// Pays for the test whether a number of `bits` bits is prime.
    pub(crate) fn spend_on_prime_test(&mut self, bits: u64) -> Result<()> {
        self.spend(2 * bits, bits, &"").map_err(|_| {
            let cause = format!(
                "a number of {bits} bits is too hard to factor, or even to test for a prime"
            );
            Error::beyond(self.limit, format_args!("{cause}: the limit is {} steps", self.bound))
        })
    }

    #[cold]
    fn exhausted(&self, weight: u64, subject: &impl Display) -> Error {
        let (subject, bound) = (brief(subject), self.bound);
        let (cause, unit) = match self.limit {
            Limit::CycleSteps => (format!("the cycle of {subject} is too long to walk"), "steps"),
            Limit::FactoringSteps => (format!("{subject} is too hard to factor"), "steps"),
            Limit::Solutions => (format!("{subject} has too many representations"), "candidates"),
        };
        let each = if weight > 1 {
            format!(", and one of this size counts as {weight}")
        } else {
            "".into()
        };
        Error::beyond(self.limit, format_args!("{cause}: the limit is {bound} {unit}{each}"))
    }
}
