//! The progress of the sieve and of the steps after it, as one number that never falls.

use qform_core::{Result, Work};

/// The steps of an attempt, in their order.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    Sieving,
    Eliminating,
    Selecting,
    Minors,
    Quotient,
    Distances,
}

/// Where each stage starts, in hundredths of the time at 240 bits, for D < 0 and for D > 0.
const DEFINITE: [u64; 7] = [0, 68, 70, 73, 87, 100, 100];
const INDEFINITE: [u64; 7] = [0, 58, 60, 62, 82, 84, 100];

/// The units of progress in a hundredth.
const UNITS: u64 = 10_000;

pub(super) struct Stages<'a> {
    pub(super) work: Work<'a>,
    starts: [u64; 7],
    done: u64,
}

impl<'a> Stages<'a> {
    pub(super) fn new(work: Work<'a>, is_definite: bool) -> Self {
        Self { work, starts: if is_definite { DEFINITE } else { INDEFINITE }, done: 0 }
    }

    /// The callback for one stage, which counts in its own units.
    pub(super) fn of(&mut self, stage: Stage) -> impl FnMut(u64, u64) -> Result<()> {
        move |done, total| {
            let [start, end] = [0, 1].map(|next| UNITS * self.starts[stage as usize + next]);
            self.done = self.done.max(start + (end - start) * done.min(total) / total.max(1));
            self.work.report(self.done, 100 * UNITS)
        }
    }
}
