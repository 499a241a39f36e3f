//! Gathering relations until they outnumber the primes that they involve.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::rows::{Pairing, Row};
use qform_arith::sieve::smooth::Smooth;
use qform_core::Result;
use qform_relations::gave_up;
use qform_relations::lattice::Report;

use super::sizes;
use super::stream::Stream;

pub(super) struct Collector<'a> {
    base: &'a FactorBase,
    pairing: Pairing,
    rows: Vec<Row>,
    used: Vec<bool>,
    used_count: usize,
    /// How many rows are wanted beyond the columns in use.
    excess: usize,
    /// The journal's values beyond those that were needed. More rows would only enlarge the matrix.
    spare: VecDeque<Smooth>,
    /// How many values have been taken, and about how many it takes.
    values: u64,
    expected_values: u64,
}

impl<'a> Collector<'a> {
    pub(super) fn new(base: &'a FactorBase) -> Self {
        Self {
            base,
            pairing: Pairing::default(),
            rows: Vec::new(),
            used: vec![false; base.columns()],
            used_count: 0,
            excess: 16 + base.columns() / 100,
            spare: VecDeque::new(),
            values: 0,
            expected_values: sizes::expected_values(base),
        }
    }

    /// Takes a value of an earlier run, or keeps it in case more are needed.
    pub(super) fn recall(&mut self, smooth: Smooth, report: Report<'_>) -> Result<()> {
        if !self.has_enough() {
            self.take(&smooth);
        } else if (self.spare.len() as u64) < self.expected_values {
            self.spare.push_back(smooth);
        }
        self.report(report)
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Gathers enough rows, and on each later call more than that.
    pub(super) fn gather(&mut self, stream: &mut Stream<'_>, report: Report<'_>) -> Result<()> {
        while !self.has_enough() {
            if let Some(smooth) = self.spare.pop_front() {
                self.take(&smooth);
                continue;
            }
            let values = stream.next()?.ok_or_else(|| gave_up("a new form to sieve"))?;
            values.iter().for_each(|smooth| self.take(smooth));
            self.report(report)?;
        }
        self.excess = self.rows.len() - self.used_count + self.rows.len() / 8 + 4;
        stream.journal.sync()
    }

    fn has_enough(&self) -> bool {
        self.rows.len() >= self.used_count + self.excess
    }

    /// Values come at an even pace, unlike rows, most of which come last.
    fn report(&self, report: Report<'_>) -> Result<()> {
        report(self.values, self.expected_values)
    }

    fn take(&mut self, smooth: &Smooth) {
        self.values += u64::from(!self.pairing.has(smooth));
        self.pairing.take(smooth).into_iter().for_each(|row| self.push(row));
    }

    /// The square of an ambiguous form is a row too. It waits for its column to be used, as alone it would
    /// add a factor 2 to the group.
    fn push(&mut self, row: Row) {
        for &(column, _) in &row.factors {
            if core::mem::replace(&mut self.used[column], true) {
                continue;
            }
            self.used_count += 1;
            if self.base.is_ambiguous(column) {
                self.rows.push(Row { factors: vec![(column, 2)], ..Row::default() });
            }
        }
        self.rows.push(row);
    }
}
