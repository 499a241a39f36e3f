//! Tables that may assume GRH, and so can take a [`Structure`] for each discriminant.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::RangeInclusive;

use qform_arith::threads;
use qform_core::{Integer, Result, Sense};

use super::{ClassNumbers, check_ascending, is_discriminant};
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
    /// The integers that have not been looked at.
    rest: RangeInclusive<i64>,
    sense: Sense,
    class_number: fn(i64, Sense) -> Result<u64>,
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
        let table = table.filter(|table| table.cost() <= Self::cost_of_groups(&range));
        if table.is_none() && *range.end() >> INDEFINITE_ENUMERATION > 0 {
            // The sieve asks the same, which is best known before the first row.
            (I::one() << 1000).check()?;
        }
        let ready = Vec::new().into_iter();
        Ok(Self { table, rest: range, sense, class_number: class_number::<I>, ready })
    }

    /// An estimate of the work that is left, in steps of about a nanosecond.
    #[doc(hidden)]
    pub fn cost(&self) -> u64 {
        self.table.as_ref().map_or_else(|| Self::cost_of_groups(&self.rest), ClassNumbers::cost)
    }

    /// The same for a group at each discriminant. One takes about 0.5 ms at 40 bits and twice as long with every
    /// 12 more, and half of all integers are discriminants.
    #[doc(hidden)]
    pub fn cost_of_groups(range: &RangeInclusive<i64>) -> u64 {
        let (first, last) = (*range.start(), *range.end());
        let bits = (first.unsigned_abs() | last.unsigned_abs() | 1).ilog2() + 1;
        first.abs_diff(last).saturating_add(1).saturating_mul(1 << (15 + bits / 12))
    }
}

impl Iterator for GrhClassNumbers {
    type Item = Result<(i64, u64)>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(table) = &mut self.table {
            return table.next().map(Ok);
        }
        if self.ready.len() == 0 {
            let discriminants = self.rest.by_ref().filter(|&d| is_discriminant(d));
            let discriminants: Vec<_> = discriminants.take(SHARE * threads::count()).collect();
            let row = |&d: &i64| Ok((d, (self.class_number)(d, self.sense)?));
            self.ready = threads::map(&discriminants, row).into_iter();
        }
        self.ready.next()
    }
}

impl FusedIterator for GrhClassNumbers {}

fn class_number<I: Integer>(d: i64, sense: Sense) -> Result<u64> {
    let narrow = Structure::new(I::from(d))?;
    let structure = if sense == Sense::Wide { narrow.wide()? } else { narrow };
    Ok(structure.class_number().limb(0))
}
