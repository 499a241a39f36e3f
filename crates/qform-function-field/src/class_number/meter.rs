//! The costs of the steps, and reports on them.

use core::ops::ControlFlow;

use qform_arith::work::stop_if_cancelled;
use qform_core::{Progress, Result};

/// A caller's progress callback.
pub(crate) type Watch<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

/// The work between two reports. Its unit is about a nanosecond.
const REPORT_WORK: u128 = 20_000_000;

pub(super) struct Meter<'a> {
    genus: u128,
    done: u128,
    expected: u128,
    next_report: u128,
    watch: Watch<'a>,
}

impl<'a> Meter<'a> {
    pub(super) fn new(genus: usize, watch: Watch<'a>) -> Self {
        Self { genus: genus as u128, done: 0, expected: 0, next_report: 0, watch }
    }

    /// The work of a symbol modulo a polynomial of this degree, as a fit to measurements.
    pub(super) fn cost_of_symbol(&self, degree: usize) -> u128 {
        let degree = degree as u128;
        self.genus * (20 + 3 * degree) + degree * (60 + 2 * degree)
    }

    /// The work of a composition with its look-up in a table, likewise.
    pub(super) fn cost_of_step(&self) -> u128 {
        500 + self.genus * (300 + 10 * self.genus)
    }

    /// Says how much work is likely to be left.
    pub(super) fn expect(&mut self, work: u128) {
        self.expected = self.done + work;
    }

    pub(super) fn step(&mut self) -> Result<()> {
        self.spend(self.cost_of_step())
    }

    pub(super) fn spend(&mut self, work: u128) -> Result<()> {
        self.done += work;
        if self.done < self.next_report {
            return Ok(());
        }
        self.next_report = self.done + REPORT_WORK;
        if self.done > self.expected {
            // A search that is late is likely to end soon.
            self.expected = self.done + self.done / 4;
        }
        let [done, total] = [self.done, self.expected].map(|n| n.try_into().unwrap_or(u64::MAX));
        stop_if_cancelled((self.watch)(Progress::new(done, total)))
    }
}
