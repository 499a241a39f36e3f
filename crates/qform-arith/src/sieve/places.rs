//! Where the primes of the base divide the values of one form, and the sums of their logarithms there.
//!
//! A prime p divides the values at two *places* below p, and at every p-th place after them. In a sieve of
//! width W it is sure to hit ⌊W/p⌋ times from each, and may hit once more. The sure hits run in loops whose
//! length rarely changes, and the last hit is sent to a spare byte if it misses, so that no branch depends on
//! the places. The other loops here are written for the compiler to vectorise.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::base::FactorBase;
use crate::cpu::vectorised;

/// How many primes or places are handled at once. There are as many spare bytes.
const CHUNK: usize = 64;

/// A sum from this on marks a value that is worth factoring.
pub(super) const MARK: u8 = 128;

#[derive(Debug)]
pub(super) struct Places<'a> {
    base: &'a FactorBase,
    width: usize,
    first: [Vec<u32>; 2],
    logs: Vec<u8>,
    /// The columns of the sieved primes below the width, in runs with one number of sure hits.
    runs: Vec<(Range<usize>, u32)>,
    /// The first column whose prime is above the width.
    far: usize,
    /// Twice the width, so that a mask stands for the check of an index. The spare bytes follow the sums.
    sums: Vec<u8>,
}

impl<'a> Places<'a> {
    /// The primes of the `irregular` columns have no places, and are not sieved with.
    pub(super) fn new(
        base: &'a FactorBase,
        width: usize,
        first: [Vec<u32>; 2],
        irregular: &[usize],
    ) -> Self {
        let mut logs = base.logs.clone();
        irregular.iter().for_each(|&column| logs[column] = 0);
        let far = base.primes.partition_point(|&p| p as usize <= width).max(base.first_sieved);
        let (mut runs, mut start) = (Vec::new(), base.first_sieved);
        while start < far {
            let hits = width as u32 / base.primes[start];
            let len =
                base.primes[start..far].iter().take_while(|&&p| p * hits <= width as u32).count();
            runs.push((start..start + len, hits));
            start += len;
        }
        Self { base, width, first, logs, runs, far, sums: vec![0; 2 * width] }
    }

    /// Moves the places of each prime by its step, which is below it.
    pub(super) fn shift(&mut self, steps: &[u32], upwards: bool) {
        let [first, second] = &mut self.first;
        vectorised(
            #[inline(always)]
            || {
                let places = first.iter_mut().zip(second);
                for ((i, j), (&step, &p)) in places.zip(steps.iter().zip(&self.base.primes)) {
                    let down = if upwards { p - step } else { step };
                    for place in [i, j] {
                        let lower = place.wrapping_sub(down);
                        *place = lower.min(lower.wrapping_add(p));
                    }
                }
            },
        );
    }

    /// Adds the logarithms to `start` at each place, and lists the places that reach [`MARK`] with their sums.
    pub(super) fn sift(&mut self, start: u8, marked: &mut Vec<(u32, u8)>) {
        self.sums[..self.width].fill(start);
        vectorised(
            #[inline(always)]
            || {
                self.add_near();
                self.add_far();
                let chunks = self.sums[..self.width].as_chunks::<CHUNK>().0;
                for (offset, chunk) in (0..).step_by(CHUNK).zip(chunks) {
                    if chunk.iter().fold(0, |any, sum| any | sum) >= MARK {
                        let sums = (offset..).zip(chunk.iter().copied());
                        marked.extend(sums.filter(|&(_, sum)| sum >= MARK));
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn add_near(&mut self) {
        let (width, mask) = (self.width, 2 * self.width - 1);
        let sums = &mut self.sums[..=mask];
        for (columns, hits) in &self.runs {
            let [first, second] = self.first.each_ref().map(|places| &places[columns.clone()]);
            let primes = self.base.primes[columns.clone()].iter().zip(&self.logs[columns.clone()]);
            for ((&p, &log), (&i, &j)) in primes.zip(first.iter().zip(second)) {
                let mut add =
                    |place: usize| sums[place & mask] = sums[place & mask].wrapping_add(log);
                let (mut i, mut j) = (i as usize, j as usize);
                for _ in 0..*hits {
                    add(i);
                    add(j);
                    i += p as usize;
                    j += p as usize;
                }
                add(i.min(width + i % CHUNK));
                add(j.min(width + j % CHUNK));
            }
        }
    }

    #[inline(always)]
    fn add_far(&mut self) {
        let (width, mask) = (self.width as u32, 2 * self.width - 1);
        let sums = &mut self.sums[..=mask];
        let mut hits = [0; CHUNK];
        for places in &self.first {
            let logs = self.logs[self.far..].chunks(CHUNK);
            for (places, logs) in places[self.far..].chunks(CHUNK).zip(logs) {
                for ((hit, &place), spare) in hits.iter_mut().zip(places).zip(width..) {
                    *hit = place.min(spare);
                }
                for (&hit, &log) in hits.iter().zip(logs) {
                    sums[hit as usize & mask] = sums[hit as usize & mask].wrapping_add(log);
                }
            }
        }
    }

    /// Appends those of the `columns` whose primes hit a place. Irregular ones may be among them.
    pub(super) fn hits(&self, place: u32, columns: Range<usize>, found: &mut Vec<usize>) {
        let base = self.base;
        vectorised(
            #[inline(always)]
            || {
                for start in columns.clone().step_by(CHUNK) {
                    let range = start..columns.end.min(start + CHUNK);
                    let [first, second] =
                        self.first.each_ref().map(|places| &places[range.clone()]);
                    let (places, mut flags) = (first.iter().zip(second), [0; CHUNK]);
                    if start >= self.far {
                        for (flag, (&i, &j)) in flags.iter_mut().zip(places) {
                            *flag = u8::from((i == place) | (j == place));
                        }
                    } else {
                        let tests =
                            base.inverses[range.clone()].iter().zip(&base.quotients[range.clone()]);
                        let primes = base.primes[range].iter().zip(tests);
                        for ((flag, (&i, &j)), (&p, (&inverse, &most))) in
                            flags.iter_mut().zip(places).zip(primes)
                        {
                            let hits =
                                |first: u32| (place + p - first).wrapping_mul(inverse) <= most;
                            *flag = u8::from(hits(i) | hits(j));
                        }
                    }
                    list_flags(&flags, start, found);
                }
            },
        );
    }
}

/// Appends `start` plus the index of each flag that is 1.
#[inline(always)]
fn list_flags(flags: &[u8; CHUNK], start: usize, found: &mut Vec<usize>) {
    for (offset, eight) in (start..).step_by(8).zip(flags.as_chunks::<8>().0) {
        let mut word = u64::from_le_bytes(*eight);
        while word != 0 {
            found.push(offset + word.trailing_zeros() as usize / 8);
            word &= word - 1;
        }
    }
}
