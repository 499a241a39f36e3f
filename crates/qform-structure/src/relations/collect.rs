//! Gathering relations until they outnumber the primes that they involve.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use qform_core::Result;

use crate::{gave_up, threads};
use qform_core::__private::sieve::base::FactorBase;
use qform_core::__private::sieve::family::{self, Chooser};
use qform_core::__private::sieve::rows::{Pairing, Row};
use qform_core::__private::sieve::smooth::Smooth;

/// Below this many bits of D, threads cost more than they save.
const THREADS_FROM: u32 = 110;

pub(super) struct Collector<'a> {
    base: &'a FactorBase,
    chooser: Chooser,
    /// The harvests of families that were sieved ahead. They are taken in one at a time, so the rows do
    /// not depend on the number of threads.
    ahead: VecDeque<Vec<Smooth>>,
    pairing: Pairing,
    rows: Vec<Row>,
    used: Vec<bool>,
    used_count: usize,
    /// How many rows are wanted beyond the columns in use.
    excess: usize,
}

impl<'a> Collector<'a> {
    pub(super) fn new(base: &'a FactorBase) -> Self {
        let mut collector = Self {
            base,
            chooser: Chooser::new(base, |_| true),
            ahead: VecDeque::new(),
            pairing: Pairing::default(),
            rows: Vec::new(),
            used: vec![false; base.columns()],
            used_count: 0,
            excess: 16 + base.columns() / 100,
        };
        for column in (0..base.columns()).filter(|&column| base.is_ambiguous(column)) {
            collector.push(Row {
                factors: vec![(column, 2)],
                sources: Vec::new(),
                shared_prime: 1,
            });
        }
        collector
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Gathers enough rows, and on each later call more than that.
    pub(super) fn gather(&mut self, report: &mut dyn FnMut(u64, u64) -> Result<()>) -> Result<()> {
        let base = self.base;
        while self.rows.len() < self.used_count + self.excess {
            if self.ahead.is_empty() {
                let count = if base.d.bits() < THREADS_FROM { 1 } else { 4 * threads::count() - 3 };
                let families: Vec<_> = (0..count).map_while(|_| self.chooser.next(None)).collect();
                let sieve = |columns: &Vec<usize>| {
                    family::relations(base, columns, base.large_bound, &|_| false)
                };
                self.ahead.extend(threads::map(&families, sieve));
            }
            let harvest = self.ahead.pop_front().ok_or_else(|| gave_up("a new form to sieve"))?;
            for smooth in harvest {
                if let Some(row) = self.pairing.take(smooth) {
                    self.push(row);
                }
            }
            report(self.rows.len() as u64, (base.columns() + self.excess) as u64)?;
        }
        self.excess = self.rows.len() - self.used_count + self.rows.len() / 8 + 4;
        Ok(())
    }

    fn push(&mut self, row: Row) {
        for &(column, _) in &row.factors {
            self.used_count += usize::from(!core::mem::replace(&mut self.used[column], true));
        }
        self.rows.push(row);
    }
}
