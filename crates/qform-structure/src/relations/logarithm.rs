//! The distances ½ ln |(t + √D)/(t − √D)| of many values, to many places.
//!
//! The smaller of the two numbers is brought up to the larger by doublings, and then by factors 1 + 2⁻ᵏ,
//! which are a shift and an addition each and have their logarithms in a table. The series of artanh is
//! left with a ratio so near 1 that it needs few terms.

use alloc::vec::Vec;

use qform_core::__private::numbers::artanh;
use qform_core::number::isqrt;
use qform_core::{Integer, Result};

use qform_core::__private::sieve::wide::{self, Wide};

pub(super) struct Logarithms<I> {
    places: u64,
    /// √D with `places` + `guard` places. As |t − √D| > 1/(|t| + √D), the guard covers what cancels.
    root: I,
    guard: u64,
    /// ½ ln(1 + 2⁻ᵏ), from k = 0 on.
    table: Vec<I>,
}

impl<I: Integer> Logarithms<I> {
    /// A distance is off by less than 2^`ERROR_BITS` units of the last place, at up to 2¹⁶ places. It
    /// sums fewer than 2¹⁰ entries of the table and a series, each off by less than `places` + 4.
    pub(super) const ERROR_BITS: u64 = 27;

    pub(super) fn new(d: &I, places: u64) -> Result<Self> {
        let (guard, one) = (d.bits() / 2 + 4, I::one() << places);
        let root = isqrt(&(d << (2 * (places + guard))))?;
        let entry = |k: u64| artanh(&one / ((I::from(2) << k) + 1), places).0.checked();
        let table = (0..(places / 12).clamp(8, 500)).map(entry).collect::<Result<_>>()?;
        Ok(Self { places, root, guard, table })
    }

    /// In units of the last place.
    pub(super) fn distance(&self, t: Wide) -> Result<I> {
        let scaled = wide::to_integer::<I>(t.abs()) << (self.places + self.guard);
        let (large, mut small) = ((&scaled + &self.root).checked()?, (scaled - &self.root).abs());
        let doublings = (large.bits() - small.bits()).saturating_sub(1);
        small <<= doublings;
        let (mut gap, mut sum) = (large - &small, &self.table[0] * doublings as i64);
        loop {
            let mut k = small.bits().saturating_sub(gap.bits());
            let mut step = &small >> k;
            if step > gap {
                step >>= 1;
                k += 1;
            }
            let Some(entry) = self.table.get(k as usize) else { break };
            small += &step;
            gap -= step;
            sum += entry;
        }
        let z = ((&gap << self.places) / ((small << 1) + gap)).checked()?;
        sum += artanh(z, self.places).0;
        Ok(if t < 0 { -sum } else { sum })
    }
}
