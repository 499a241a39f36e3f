//! Gathering relations until they outnumber the primes that they involve.

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::vec;
use alloc::vec::Vec;

use qform_core::Result;

use super::base::FactorBase;
use super::family::{self, Chooser};
use super::sieve::{Factors, Smooth};
use crate::{gave_up, threads};

/// Below this many bits of D, threads cost more than they save.
const THREADS_FROM: u32 = 110;

/// A principal product of the forms of the columns.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) factors: Factors,
    /// Its distance is the sum of those of the values at these t. That of −t is the negative.
    pub(super) sources: Vec<i128>,
}

pub(super) struct Collector<'a> {
    base: &'a FactorBase,
    chooser: Chooser,
    /// The harvests of families that were sieved ahead. They are taken in one at a time, so the rows do
    /// not depend on the number of threads.
    ahead: VecDeque<Vec<Smooth>>,
    seen: BTreeSet<u128>,
    /// The first value with each large prime.
    partial: BTreeMap<u64, Smooth>,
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
            seen: BTreeSet::new(),
            partial: BTreeMap::new(),
            rows: Vec::new(),
            used: vec![false; base.columns()],
            used_count: 0,
            excess: 16 + base.columns() / 100,
        };
        for column in (0..base.columns()).filter(|&column| base.is_ambiguous(column)) {
            collector.push(Row { factors: vec![(column, 2)], sources: Vec::new() });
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
            harvest.into_iter().for_each(|smooth| self.take(smooth));
            report(self.rows.len() as u64, (base.columns() + self.excess) as u64)?;
        }
        self.excess = self.rows.len() - self.used_count + self.rows.len() / 8 + 4;
        Ok(())
    }

    fn take(&mut self, smooth: Smooth) {
        if !self.seen.insert(smooth.t.unsigned_abs()) {
            return;
        }
        let Some((prime, exponent)) = smooth.large else {
            return self.push(Row { factors: smooth.factors, sources: vec![smooth.t] });
        };
        let Some(first) = self.partial.get(&prime) else {
            self.partial.insert(prime, smooth);
            return;
        };
        let sign = if first.large == Some((prime, exponent)) { -1 } else { 1 };
        let mut factors = smooth.factors;
        factors.extend(first.factors.iter().map(|&(column, exponent)| (column, sign * exponent)));
        self.push(Row { factors, sources: vec![smooth.t, i128::from(sign) * first.t] });
    }

    fn push(&mut self, row: Row) {
        for &(column, _) in &row.factors {
            self.used_count += usize::from(!core::mem::replace(&mut self.used[column], true));
        }
        self.rows.push(row);
    }
}
