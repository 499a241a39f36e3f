//! A numbered sequence of families, sieved on all threads.
//!
//! Each number gives its own choice of families. A plain run sieves stream 0, and shard k sieves stream k.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use qform_arith::dice::Dice;
use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::chooser::Chooser;
use qform_arith::sieve::family::Family;
use qform_arith::sieve::smooth::Smooth;
use qform_arith::threads;
use qform_core::{Result, Work};

use super::family;
use super::journal::{Journal, Mark, Take};

/// Below this many bits of D, threads cost more than they save.
const THREADS_FROM: u32 = 110;

/// From here on a family takes long, and each thread has one at a time, so that reports stay frequent.
const LONG_FROM: u32 = 250;

/// No run comes near this many families. It bounds the memory for passing over them, however long a file is.
const MOST_SKIPPED: u64 = 1 << 22;

pub(super) struct Stream<'a> {
    base: &'a FactorBase,
    chooser: Chooser,
    /// The values of families that were sieved ahead. They are handed on one family at a time, so nothing
    /// depends on the number of threads.
    ahead: VecDeque<Vec<Smooth>>,
    mark: Mark,
    pub(super) journal: &'a mut dyn Journal,
    work: Work<'a>,
}

impl<'a> Stream<'a> {
    /// Hands over what the journal holds, and passes over the families that earlier runs have sieved.
    pub(super) fn resume(
        base: &'a FactorBase,
        number: u64,
        journal: &'a mut dyn Journal,
        take: Take<'_>,
        work: Work<'a>,
    ) -> Result<Self> {
        let sieved = journal.replay(base, number, take)?.min(MOST_SKIPPED);
        let mut chooser = Chooser::new(base, Dice::seeded(number), |_| true);
        let mut mark = Mark { stream: number, families: 0 };
        while mark.families < sieved && chooser.next(1).is_some() {
            work.check()?;
            mark.families += 1;
        }
        Ok(Self { base, chooser, ahead: VecDeque::new(), mark, journal, work })
    }

    /// The values of the next family, which also go to the journal. Only a tiny base runs out of families.
    pub(super) fn next(&mut self) -> Result<Option<Vec<Smooth>>> {
        let Self { base, work, .. } = *self;
        if self.ahead.is_empty() {
            let count = match (base.d.bits(), threads::count()) {
                (..THREADS_FROM, _) | (_, 1) => 1,
                (LONG_FROM.., threads) => threads,
                (_, threads) => 4 * threads,
            };
            let families: Vec<_> = (0..count).map_while(|_| self.chooser.next(1)).collect();
            let sieve = |columns: &Vec<usize>| {
                let family = Family { columns, through: None };
                family::sieve(family, base, base.bounds, &|_| false, work)
            };
            self.ahead = threads::map(&families, sieve).into_iter().collect::<Result<_>>()?;
        }
        let Some(values) = self.ahead.pop_front() else { return Ok(None) };
        self.mark.families += 1;
        self.journal.record(base, &values, self.mark)?;
        Ok(Some(values))
    }
}
