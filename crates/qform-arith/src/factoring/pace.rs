//! Looking whether the work is cancelled, within a walk or a curve that has been paid for as a whole.

use alloc::vec::Vec;

use crate::{Error, Result, Work};

/// The products of words between two checks. They take some milliseconds.
const BETWEEN_CHECKS: u64 = 1 << 22;

/// A modular product has a fixed cost too, as if its modulus had so many more limbs.
const OVERHEAD_LIMBS: u64 = 2;

/// Why a method ends before its last step.
pub(super) enum Stop {
    /// It has met a divisor of the modulus, which may be all of it.
    Divisor(Vec<u64>),
    Cancelled(Error),
}

impl From<Vec<u64>> for Stop {
    fn from(divisor: Vec<u64>) -> Self {
        Self::Divisor(divisor)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Cancelled(error)
    }
}

/// Counts products, and asks the watcher after every few million.
pub(super) struct Pace<'a> {
    work: Work<'a>,
    each_modular: u64,
    since_check: u64,
}

impl<'a> Pace<'a> {
    /// For a modulus of `len` limbs.
    pub(super) fn new(work: Work<'a>, len: usize) -> Self {
        Self { work, each_modular: (len as u64 + OVERHEAD_LIMBS).pow(2), since_check: 0 }
    }

    #[inline]
    pub(super) fn modular_products(&mut self, count: u64) -> Result<()> {
        self.word_products(count * self.each_modular)
    }

    #[inline]
    pub(super) fn word_products(&mut self, count: u64) -> Result<()> {
        self.since_check += count;
        if self.since_check < BETWEEN_CHECKS {
            return Ok(());
        }
        self.since_check = 0;
        self.work.check()
    }
}
