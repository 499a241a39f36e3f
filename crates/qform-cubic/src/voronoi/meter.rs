//! The limit on a walk, and its reports.

use qform_arith::work::{Budget, stop_if_cancelled};
use qform_core::{Integer, Limit, Progress, Result, Work};

use crate::{Ring, Watch};

/// A step counts as 64 along a cycle of quadratic forms, which are on 128 bits.
const STEP_BITS: u64 = 64 * 128;

/// Counts steps against [`Limit::CycleSteps`], and reports how much of that limit is spent.
pub(crate) struct Meter<'a> {
    budget: Budget<'a>,
    bound: u64,
    watch: Watch<'a>,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(work: Work<'a>, watch: Watch<'a>) -> Self {
        let bound = work.get(Limit::CycleSteps);
        Self { budget: Budget::new(work, Limit::CycleSteps), bound, watch }
    }

    /// Pays for steps in the ring of a form.
    pub(crate) fn pay<I: Integer>(&mut self, steps: u64, ring: &Ring<I>) -> Result<()> {
        self.budget.spend(
            steps,
            STEP_BITS,
            &format_args!("the reduced ideals of {}", ring.form()),
        )?;
        let spent = self.bound - self.budget.affordable(0);
        stop_if_cancelled((self.watch)(Progress::new(spent, self.bound)))
    }
}
