//! The logarithms of many ratios, to many places.
//!
//! The smaller of two numbers is brought up to the larger by doublings, and then by factors 1 + 2⁻ᵏ,
//! which are a shift and an addition each and have their logarithms in a table. The series of artanh is
//! left with a ratio so near 1 that it needs few terms.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::too_large;
use crate::limbs::wide::divide;
use crate::limbs::{add_scaled, bits};
use crate::reals::artanh;
use crate::{Integer, Result, Work};

/// A logarithm is off by less than 2 to this power, in units of the last place. It sums fewer than 2⁹
/// entries of the table and a series, each off by less than `places` + 4.
pub const ERROR_BITS: u64 = 30;

/// The most places, which that bound relies on.
const MAX_PLACES: u64 = 1 << 20;

/// The further bits that the two numbers are cut to, which cover what the shifts drop.
const GUARD: u64 = 16;

/// The further places of ½ ln 2, which cover as many doublings as a number has bits.
const DOUBLING_GUARD: u64 = 32;

/// So many entries are artanh(1/n) for an n whose square fits a word.
const WORD_ENTRIES: u64 = 31;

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
    pub fn new(places: u64, work: Work<'_>) -> Result<Self> {
        if places > MAX_PLACES {
            return Err(too_large("the relations need logarithms of over 2^20 bits"));
        }
        (I::one() << (2 * (places + DOUBLING_GUARD))).check()?;
        let entry = |k: u64, places: u64| match k {
            ..WORD_ENTRIES => I::from_limbs(false, &artanh_of_reciprocal((2 << k) + 1, places)),
            _ => artanh((I::one() << places) / ((I::from(2) << k) + 1), places).0,
        };
        let doubling = entry(0, places + DOUBLING_GUARD);
        let mut entries = Vec::from([&doubling >> DOUBLING_GUARD]);
        for k in 1..(places / 12).clamp(8, 500) {
            work.check()?;
            entries.push(entry(k, places));
        }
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
        let mut step = I::zero();
        loop {
            let mut k = small.bits().saturating_sub(gap.bits());
            step.clone_from(&small);
            step >>= k;
            if step > gap {
                step >>= 1;
                k += 1;
            }
            let Some(entry) = self.entries.get(k as usize) else { break };
            small += &step;
            gap -= &step;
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

/// The limbs of artanh(1/n) for n ≥ 3, in units of the last place. Each term is off by less than 2.2, and there are
/// fewer than a third as many as places, and one more.
fn artanh_of_reciprocal(n: u64, places: u64) -> Vec<u64> {
    let len = places as usize / 64 + 1;
    let (mut sum, mut power, mut term) = (vec![0; len], vec![0; len], vec![0; len]);
    power[len - 1] = 1 << (places % 64);
    divide(&mut power, n);
    for denominator in (1..).step_by(2) {
        if bits(&power) == 0 {
            break;
        }
        term.copy_from_slice(&power);
        divide(&mut term, denominator);
        add_scaled(&mut sum, &term, 1);
        divide(&mut power, n * n);
    }
    sum
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::artanh_of_reciprocal;

    #[test]
    fn the_series_on_words_is_the_definition_to_within_its_bound() {
        for places in [1, 63, 64, 65, 128, 1000] {
            for n in [3, 5, 1025, (1 << 31) + 1] {
                let one = BigInt::from(1) << (places + 40);
                let term = |k: u32| &one / BigInt::from(n).pow(k) / k;
                let finer = (1..1100).step_by(2).map(term).sum::<BigInt>() >> 40;
                let limbs = artanh_of_reciprocal(n, places);
                let found = limbs.iter().rev().fold(BigInt::ZERO, |high, &low| (high << 64) + low);
                assert!((BigInt::from(-1)..BigInt::from(places + 4)).contains(&(finer - found)));
            }
        }
    }
}
