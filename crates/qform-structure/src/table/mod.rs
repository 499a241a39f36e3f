//! Class numbers of all discriminants in a range.
//!
//! A reduced form (a, b, c) has −D = 4k − (b mod 2) for k = ac − ⌊b²/4⌋. So for each a and b its
//! discriminants are a progression of step a in k, and one sweep counts the forms of a whole segment.
//! Möbius's function over the contents then leaves the primitive ones.

mod grh;

use alloc::vec;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::RangeInclusive;

use qform_arith::words::primes_up_to;
use qform_core::{Result, Sense};

pub use self::grh::GrhClassNumbers;
use crate::enumeration::{Cycles, count_definite};
use qform_arith::error::{invalid, too_large};
use qform_arith::threads;

/// The most bits of a discriminant in a table.
pub const MAX_TABLE_BITS: u64 = 40;

/// The pairs (D, h) for all discriminants in a range, in ascending order. They assume nothing.
///
/// Squares and 0 are left out, and for D > 0 the class number is that of the narrow or the wide
/// group, by the [`Sense`]. A row depends on D alone, so the tables of adjoining ranges join exactly. It
/// holds one segment of at most 100 MB for each thread. For a short range of long discriminants,
/// [`GrhClassNumbers`] is far faster.
///
/// ```
/// use qform::Sense;
/// use qform::structure::ClassNumbers;
///
/// fn main() -> qform::Result<()> {
///     let rows: Vec<_> = ClassNumbers::new(-24..=-19, Sense::Narrow)?.collect();
///     assert_eq!(rows, [(-24, 2), (-23, 3), (-20, 2), (-19, 1)]);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct ClassNumbers {
    /// The discriminants that have not been computed.
    next: i64,
    last: i64,
    /// Those below this one are enumerated one by one, so that the first rows need not wait for a sweep.
    sweeps_start: i64,
    wide: bool,
    ready: vec::IntoIter<(i64, u64)>,
}

impl ClassNumbers {
    /// The table of a range.
    ///
    /// # Errors
    /// Its start is above its end, or either has more than [`MAX_TABLE_BITS`] bits.
    pub fn new(range: RangeInclusive<i64>, sense: Sense) -> Result<Self> {
        let (first, last) = range.clone().into_inner();
        if let Some(end) =
            [first, last].into_iter().find(|d| d.unsigned_abs() >> MAX_TABLE_BITS > 0)
        {
            return Err(too_large(format_args!(
                "{end} is beyond the {MAX_TABLE_BITS} bits of a table"
            )));
        }
        check_ascending(&range)?;
        let first_sweep = sweep_length(first).min(last.min(0) - first);
        Ok(Self {
            next: first,
            last,
            sweeps_start: first + first_sweep / LEAD_IN_DIVISOR,
            wide: sense == Sense::Wide,
            ready: Vec::new().into_iter(),
        })
    }

    /// An estimate of the work that is left, in steps of about a nanosecond.
    #[doc(hidden)]
    pub fn cost(&self) -> u64 {
        let count = |first: i64, last: i64| (last - first + 1).max(0) as u64;
        let (negative, positive) =
            (count(self.next, self.last.min(-1)), count(self.next.max(1), self.last));
        let [low, high] = [self.next, self.last].map(|d| d.unsigned_abs().isqrt());
        let each = if negative < low / SWEEP_FROM { 15 * low } else { low / 4 + 1 };
        negative.saturating_mul(each).saturating_add(positive.saturating_mul(20 * high))
    }

    /// Takes the next segment off the range.
    fn segment(&mut self) -> Option<RangeInclusive<i64>> {
        let (first, root) = (self.next, self.next.abs().isqrt());
        let last = if first >= 0 {
            first + POSITIVE_WORK / root.max(LEAST_ROOT)
        } else if first < self.sweeps_start || self.last - first < root / SWEEP_FROM as i64 {
            first + 3
        } else {
            first + sweep_length(first) - 1
        };
        let last = last.min(if first < 0 { self.last.min(-1) } else { self.last });
        (first <= self.last).then(|| {
            self.next = last + 1;
            first..=last
        })
    }
}

/// A sweep pays from √|D|/`SWEEP_FROM` discriminants on. Fewer are enumerated one by one.
const SWEEP_FROM: u64 = 20;

/// A table starts by enumerating this part of its first segment. A row then costs 60 times as much as in a
/// sweep, so that adds 3% to the time of the segment.
const LEAD_IN_DIVISOR: i64 = 2048;

/// The length of a segment of positive D, times √D. It takes some 20 ms.
const POSITIVE_WORK: i64 = 1 << 20;

/// Near 0 the root grows within a segment, and reaches about this.
const LEAST_ROOT: i64 = 128;

/// The length of a segment of negative D. It makes the time for each pair (a, b) a small part of that for
/// its forms.
fn sweep_length(first: i64) -> i64 {
    (64 * first.abs().isqrt()).clamp(1 << 16, 1 << 22)
}

impl Iterator for ClassNumbers {
    type Item = (i64, u64);

    fn next(&mut self) -> Option<(i64, u64)> {
        while self.ready.len() == 0 && self.next <= self.last {
            let segments: Vec<_> = (0..threads::count()).map_while(|_| self.segment()).collect();
            self.ready =
                threads::map(&segments, |segment| rows(segment, self.wide)).concat().into_iter();
        }
        self.ready.next()
    }
}

impl FusedIterator for ClassNumbers {}

fn check_ascending(range: &RangeInclusive<i64>) -> Result<()> {
    let (first, last) = (range.start(), range.end());
    if first > last {
        return Err(invalid(format_args!("the range starts at {first}, above its end {last}")));
    }
    Ok(())
}

fn is_discriminant(d: i64) -> bool {
    d & 3 < 2 && (d < 0 || d.isqrt().pow(2) != d)
}

/// The segment is on one side of 0.
fn rows(segment: &RangeInclusive<i64>, wide: bool) -> Vec<(i64, u64)> {
    let (first, last) = segment.clone().into_inner();
    let discriminants = segment.clone().filter(|&d| is_discriminant(d));
    if first >= 0 {
        let count = |cycles: Cycles| if wide { cycles.wide_count() } else { cycles.count() };
        return discriminants.map(|d| (d, count(Cycles::new(d)))).collect();
    } else if last - first < 4 {
        return discriminants.map(|d| (d, count_definite(d))).collect();
    }
    let (least, most) = (last.unsigned_abs(), first.unsigned_abs());
    let mut counts = vec![0_u32; (most - least + 1) as usize];
    for (content, sign) in (0_u64..).zip(moebius((most / 3).isqrt())).filter(|&(_, sign)| sign != 0)
    {
        let square = content * content;
        sweep(least.div_ceil(square), most / square, |n, forms| {
            let count = &mut counts[(n * square - least) as usize];
            *count = count.wrapping_add_signed(i32::from(sign) * forms as i32);
        });
    }
    discriminants.map(|d| (d, counts[(d.unsigned_abs() - least) as usize].into())).collect()
}

/// μ(0) = 0, μ(1), …, μ(`last`).
fn moebius(last: u64) -> Vec<i8> {
    let mut signs = vec![1; last as usize + 1];
    signs[0] = 0;
    for p in primes_up_to(last as u32).map(|p| p as usize) {
        signs.iter_mut().step_by(p).for_each(|sign| *sign = -*sign);
        signs.iter_mut().step_by(p.saturating_mul(p)).for_each(|sign| *sign = 0);
    }
    signs
}

/// Reports the number of all reduced forms, primitive or not, for each −D from `least` to `most`.
fn sweep(least: u64, most: u64, mut report: impl FnMut(u64, u32)) {
    let (start, end) = (least.div_ceil(4), (most + 1) / 4 + 1);
    if least > most || start >= end {
        return;
    }
    let len = (end - start) as usize;
    let mut by_parity = [vec![0_u32; len], vec![0_u32; len]];
    for a in 1..=(most / 3).isqrt() {
        // The first k − `start` of the progression, and ⌊b²/4⌋.
        let (mut offset, mut quarter) = ((a - start % a) % a, 0);
        for b in 0..=a {
            let (counts, weight) =
                (&mut by_parity[b as usize % 2], if b == 0 || b == a { 1 } else { 2 });
            let mut index = offset as usize;
            // Where c = a, the opposite form is not reduced.
            if let Some(first) = (a * a - quarter).checked_sub(start) {
                index = first.min(len as u64) as usize;
                counts.get_mut(index).into_iter().for_each(|count| *count += 1);
                index += a as usize;
            }
            while let Some(count) = counts.get_mut(index) {
                *count += weight;
                index += a as usize;
            }
            let growth = b.div_ceil(2);
            quarter += growth;
            offset = if offset < growth { offset + a } else { offset } - growth;
        }
    }
    for (parity, counts) in (0..).zip(by_parity) {
        let found = (start..).map(|k| 4 * k - parity).zip(counts);
        found.filter(|(n, _)| (least..=most).contains(n)).for_each(|(n, forms)| report(n, forms));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_rows_wait_for_little_work() -> Result<()> {
        for first in [-10_000_000_000, -1_000_000, 0, 1, 1000, 20_000, 1_000_000_000] {
            let mut table = ClassNumbers::new(first..=first + 1_000_000_000, Sense::Narrow)?;
            let segment = ClassNumbers::new(table.segment().unwrap(), Sense::Narrow)?;
            assert!(segment.cost() < 40_000_000, "{segment:?}");
        }
        Ok(())
    }
}
