//! Tables that may assume GRH, and so can take a [`Structure`] for each discriminant.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::RangeInclusive;
use core::time::Duration;

use qform_arith::threads;
use qform_core::{Assumption, ErrorKind, Integer, Limit, Result, Sense, Work};

use super::ClassNumbers;
use super::range::{check_ascending, is_discriminant, nanoseconds_of_groups};
use crate::Structure;
use crate::solver::INDEFINITE_ENUMERATION;

/// The discriminants that each thread takes at a time: enough to even out their costs.
const SHARE: usize = 32;

/// The rows of [`ClassNumbers`], proved only under the generalised Riemann hypothesis.
///
/// It takes a [`Structure`] for each discriminant, on all threads, unless the unconditional table is
/// quicker. That is far faster in a short range of long discriminants, and serves any `i64`.
///
/// ```
/// use qform::structure::GrhClassNumbers;
/// use qform::{DefaultInteger as Z, Result, Sense};
///
/// fn main() -> qform::Result<()> {
///     let start = -10_i64.pow(15);
///     let rows = GrhClassNumbers::new::<Z>(start..=start + 2, Sense::Narrow)?;
///     assert_eq!(rows.collect::<Result<Vec<_>>>()?, [(start, 10000000), (start + 1, 19095552)]);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct GrhClassNumbers {
    /// The unconditional table, if it serves instead.
    table: Option<ClassNumbers>,
    whole: RangeInclusive<i64>,
    /// The integers that have not been looked at.
    rest: RangeInclusive<i64>,
    sense: Sense,
    class_number: fn(i64, Sense, Work<'_>) -> Result<u64>,
    ready: vec::IntoIter<Result<(i64, u64)>>,
}

impl GrhClassNumbers {
    /// The table of a range, computed on the integer type `I`. A row is an error only where
    /// [`Structure::new`] fails.
    ///
    /// # Errors
    /// Its start is above its end. Overflow, if `I` is too narrow for the [`Structure`] of a positive D.
    pub fn new<I: Integer>(range: RangeInclusive<i64>, sense: Sense) -> Result<Self> {
        check_ascending(&range)?;
        let table = ClassNumbers::new(range.clone(), sense).ok();
        let time_of_groups = Duration::from_nanos(nanoseconds_of_groups(&range));
        let table = table.filter(|table| table.processor_time() <= time_of_groups);
        if table.is_none() && *range.end() >> INDEFINITE_ENUMERATION > 0 {
            // The sieve asks the same, which is best known before the first row.
            (I::one() << 1000).check()?;
        }
        let ready = Vec::new().into_iter();
        Ok(Self {
            table,
            whole: range.clone(),
            rest: range,
            sense,
            class_number: class_number::<I>,
            ready,
        })
    }

    /// As [`ClassNumbers::try_next`].
    ///
    /// # Errors
    /// The row is an error; the work is cancelled.
    pub fn try_next(&mut self, work: Work<'_>) -> Result<Option<(i64, u64)>> {
        if let Some(table) = &mut self.table {
            return table.try_next(work);
        }
        if self.ready.len() == 0 && !self.rest.is_empty() {
            let (first, last) = (*self.whole.start(), *self.whole.end());
            work.report(self.rest.start().abs_diff(first), last.abs_diff(first).saturating_add(1))?;
            let mut rest = self.rest.clone();
            let discriminants = rest.by_ref().filter(|&d| is_discriminant(d));
            let discriminants: Vec<_> = discriminants.take(SHARE * threads::count()).collect();
            let row = |&d: &i64| Ok((d, (self.class_number)(d, self.sense, work)?));
            let rows: Vec<Result<_>> = threads::map(&discriminants, row);
            let mut errors = rows.iter().filter_map(|row| row.as_ref().err());
            if let Some(error) = errors.find(|error| error.kind() == ErrorKind::Cancelled) {
                return Err(error.clone());
            }
            self.rest = rest;
            self.ready = rows.into_iter();
        }
        self.ready.next().transpose()
    }

    /// As [`ClassNumbers::processor_time`].
    pub fn processor_time(&self) -> Duration {
        match &self.table {
            Some(table) => table.processor_time(),
            None => Duration::from_nanos(nanoseconds_of_groups(&self.rest)),
        }
    }
}

impl Iterator for GrhClassNumbers {
    type Item = Result<(i64, u64)>;

    fn next(&mut self) -> Option<Self::Item> {
        self.try_next(Work::default()).transpose()
    }
}

impl FusedIterator for GrhClassNumbers {}

/// Of the work, only the watcher counts.
fn class_number<I: Integer>(d: i64, sense: Sense, work: Work<'_>) -> Result<u64> {
    let work = work.unmeasured().assuming(Assumption::Grh).with(Limit::DiscriminantBits, 64);
    let narrow = Structure::with_work(I::from(d), work)?;
    let structure = if sense == Sense::Wide { narrow.queries(work).wide()? } else { narrow };
    Ok(structure.class_number().limb(0))
}
