//! Paying for work out of a limit.

use alloc::format;
use core::fmt::Display;

use super::Work;
use crate::error::{beyond_limit, brief};
use crate::{Error, Limit, Result};

/// Each default bound takes some seconds, so this part of one takes some milliseconds.
const CHECKS_PER_DEFAULT: u64 = 1000;

/// What is left of a limit. Spending it also looks, every few milliseconds, whether the work is cancelled.
#[derive(Debug)]
pub struct Budget<'a> {
    work: Work<'a>,
    limit: Limit,
    bound: u64,
    left: u64,
    /// The watcher is asked when less than this is left.
    next_check: u64,
}

impl<'a> Budget<'a> {
    /// The whole of one of the work's limits.
    pub fn new(work: Work<'a>, limit: Limit) -> Self {
        let bound = work.get(limit);
        Self { work, limit, bound, left: bound, next_check: next_check(limit, bound) }
    }

    /// Pays for `count` pieces of work on `subject`, whose numbers have `bits` bits. An error without a
    /// [`limit`](Error::limit) says that the work is cancelled, and must be passed on.
    #[inline]
    pub fn spend(&mut self, count: u64, bits: u64, subject: &impl Display) -> Result<()> {
        let weight = self.weight(bits);
        let left = self.left.checked_sub(count.saturating_mul(weight));
        self.left = left.ok_or_else(|| self.exhausted(bits, subject))?;
        if self.left < self.next_check { self.check() } else { Ok(()) }
    }

    #[cold]
    fn check(&mut self) -> Result<()> {
        self.next_check = next_check(self.limit, self.left);
        self.work.check()
    }

    /// Tells the watcher how much of the limit is spent, for work that has no better measure.
    pub fn report(&self) -> Result<()> {
        self.work.report(self.bound - self.left, self.bound)
    }

    /// Pays for the digits of `count` numbers of `bits` bits.
    pub fn spend_on_digits(&mut self, count: u64, bits: u64, subject: &impl Display) -> Result<()> {
        self.spend(count.saturating_mul(decimal_digits(bits)), bits, subject)
    }

    /// How many pieces of work on numbers of `bits` bits are left.
    pub fn affordable(&self, bits: u64) -> u64 {
        self.left / self.weight(bits)
    }

    #[inline]
    fn weight(&self, bits: u64) -> u64 {
        let weight = match self.limit {
            Limit::CycleSteps => bits.div_ceil(128),
            Limit::FactoringSteps => bits.saturating_pow(2).div_ceil(384 * 384),
            Limit::Solutions => bits.div_ceil(1024).saturating_pow(2),
            Limit::Digits => decimal_digits(bits).div_ceil(100_000),
            Limit::DiscriminantBits => 1,
        };
        weight.max(1)
    }

    /// Pays for the test whether a number of `bits` bits is prime.
    pub(crate) fn spend_on_prime_test(&mut self, bits: u64) -> Result<()> {
        self.spend(2 * bits, bits, &"").map_err(|error| {
            if error.limit().is_none() {
                return error;
            }
            let cause = format!(
                "a number of {bits} bits is too hard to factor, or even to test for a prime"
            );
            beyond_limit(self.limit, format_args!("{cause}: the limit is {} steps", self.bound))
        })
    }

    /// The error for more work on `subject` than is left.
    #[cold]
    pub fn exhausted(&self, bits: u64, subject: &dyn Display) -> Error {
        let weight = self.weight(bits);
        let (subject, bound) = (brief(&subject), self.bound);
        let (cause, unit) = match self.limit {
            Limit::CycleSteps => (format!("the cycle of {subject} is too long to walk"), "steps"),
            Limit::FactoringSteps => (format!("{subject} is too hard to factor"), "steps"),
            Limit::Solutions => (format!("{subject} has too many representations"), "candidates"),
            Limit::Digits => {
                (format!("the solutions of {subject} are too long to write"), "digits")
            }
            Limit::DiscriminantBits => (format!("{subject} is too long"), "bits"),
        };
        let each = if weight > 1 {
            format!(", and one of this size counts as {weight}")
        } else {
            "".into()
        };
        beyond_limit(self.limit, format_args!("{cause}: the limit is {bound} {unit}{each}"))
    }
}

/// As log₁₀ 2 is a little over 0.3.
fn decimal_digits(bits: u64) -> u64 {
    bits / 10 * 3 + (bits % 10).div_ceil(3)
}

fn next_check(limit: Limit, left: u64) -> u64 {
    left.saturating_sub(limit.default_bound() / CHECKS_PER_DEFAULT)
}
