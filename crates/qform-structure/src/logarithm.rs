//! The logarithms of many ratios, to many places.
//!
//! The smaller of two numbers is brought up to the larger by doublings, and then by factors 1 + 2⁻ᵏ,
//! which are a shift and an addition each and have their logarithms in a table. The series of artanh is
//! left with a ratio so near 1 that it needs few terms.

use alloc::vec::Vec;

use qform_core::__private::numbers::artanh;
use qform_core::{Integer, Result};

use crate::too_large;

/// A logarithm is off by less than 2 to this power, in units of the last place. It sums fewer than 2⁹
/// entries of the table and a series, each off by less than `places` + 4.
pub const ERROR_BITS: u64 = 30;

/// The most places, which that bound relies on.
const MAX_PLACES: u64 = 1 << 20;

/// The further bits that the two numbers are cut to, which cover what the shifts drop.
const GUARD: u64 = 16;

/// The further places of ½ ln 2, which cover as many doublings as a number has bits.
const DOUBLING_GUARD: u64 = 32;

/// What logarithms with some number of binary places are put together from.
#[derive(Clone, Debug)]
pub struct LogarithmTable<I> {
    places: u64,
    /// ½ ln 2, with [`DOUBLING_GUARD`] more places.
    doubling: I,
    /// ½ ln(1 + 2⁻ᵏ), from k = 0 on.
    entries: Vec<I>,
}

impl<I: Integer> LogarithmTable<I> {
    /// The table for `places` binary places.
    pub fn new(places: u64) -> Result<Self> {
        if places > MAX_PLACES {
            return Err(too_large("the relations need logarithms of over 2^20 bits"));
        }
        (I::one() << (2 * (places + DOUBLING_GUARD))).check()?;
        let entry =
            |k: u64, places: u64| artanh((I::one() << places) / ((I::from(2) << k) + 1), places).0;
        let doubling = entry(0, places + DOUBLING_GUARD);
        let mut entries = Vec::from([&doubling >> DOUBLING_GUARD]);
        entries.extend((1..(places / 12).clamp(8, 500)).map(|k| entry(k, places)));
        Ok(Self { places, doubling, entries })
    }

    /// ½ ln(x/y) for positive x and y, in units of the last place.
    pub fn half_ln(&self, x: &I, y: &I) -> Result<I> {
        x.check()?;
        y.check()?;
        let mut doublings = x.bits() as i64 - y.bits() as i64;
        let mut large = self.mantissa(x);
        let mut small = self.mantissa(y);
        if large < small {
            large <<= 1;
            doublings -= 1;
        }
        let mut gap = large - &small;
        let mut sum = (&self.doubling * doublings) >> DOUBLING_GUARD;
        loop {
            let mut k = small.bits().saturating_sub(gap.bits());
            let mut step = &small >> k;
            if step > gap {
                step >>= 1;
                k += 1;
            }
            let Some(entry) = self.entries.get(k as usize) else { break };
            small += &step;
            gap -= step;
            sum += entry;
        }
        let z = ((&gap << self.places) / ((small << 1) + gap)).checked()?;
        (sum + artanh(z, self.places).0).checked()
    }

    /// The multiple of n by a power of 2 that has [`GUARD`] more bits than there are places.
    fn mantissa(&self, n: &I) -> I {
        let (wanted, bits) = (self.places + GUARD, n.bits());
        if bits < wanted { n << (wanted - bits) } else { n >> (bits - wanted) }
    }
}
