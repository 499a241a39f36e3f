//! Gathering relations until they outnumber the primes that they involve.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::__private::sieve::base::FactorBase;
use qform_core::__private::sieve::rows::{Pairing, Row};
use qform_core::__private::sieve::smooth::Smooth;
use qform_core::Result;

use super::journal::Journal;
use super::stream::Stream;
use crate::lattice::Report;

pub(super) struct Collector<'a> {
    base: &'a FactorBase,
    stream: Stream<'a>,
    pairing: Pairing,
    rows: Vec<Row>,
    used: Vec<bool>,
    used_count: usize,
    /// How many rows are wanted beyond the columns in use.
    excess: usize,
}

impl<'a> Collector<'a> {
    /// It starts from what the journal holds.
    pub(super) fn new(
        base: &'a FactorBase,
        journal: &mut dyn Journal,
        report: Report<'_>,
    ) -> Result<Self> {
        let mut collector = Self {
            base,
            stream: Stream::new(base, 0),
            pairing: Pairing::default(),
            rows: Vec::new(),
            used: vec![false; base.columns()],
            used_count: 0,
            excess: 16 + base.columns() / 100,
        };
        for column in (0..base.columns()).filter(|&column| base.is_ambiguous(column)) {
            collector.push(Row { factors: vec![(column, 2)], ..Row::default() });
        }
        let done = journal.replay(base, 0, &mut |smooth| {
            collector.take(&smooth);
            collector.report(report)
        })?;
        collector.stream.skip(done);
        Ok(collector)
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Gathers enough rows, and on each later call more than that.
    pub(super) fn gather(&mut self, journal: &mut dyn Journal, report: Report<'_>) -> Result<()> {
        while self.rows.len() < self.used_count + self.excess {
            self.stream.next(journal)?.iter().for_each(|smooth| self.take(smooth));
            self.report(report)?;
        }
        self.excess = self.rows.len() - self.used_count + self.rows.len() / 8 + 4;
        journal.sync()
    }

    fn report(&self, report: Report<'_>) -> Result<()> {
        report(self.rows.len() as u64, (self.base.columns() + self.excess) as u64)
    }

    fn take(&mut self, smooth: &Smooth) {
        self.pairing.take(smooth).into_iter().for_each(|row| self.push(row));
    }

    fn push(&mut self, row: Row) {
        for &(column, _) in &row.factors {
            self.used_count += usize::from(!core::mem::replace(&mut self.used[column], true));
        }
        self.rows.push(row);
    }
}
