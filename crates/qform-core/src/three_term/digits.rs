//! Long numbers side by side: an array whose k-th entry holds the k-th digit of each.

use fearless_simd::{Simd, SimdFloat};
use qform_arith::limbs::Limbs;
use qform_arith::register::Register;

use crate::pairs::{self, BASE, DIGIT_BITS};

/// One digit of up to four numbers.
pub(super) type Digit = [f64; 4];

/// Zeros to carve arrays from.
pub(super) struct Memory<'a>(&'a mut [f64]);

impl<'a> Memory<'a> {
    /// So many words may be skipped, so that no vector lies across two lines of the cache.
    pub(super) const MOST_SKIPPED: usize = 7;

    pub(super) fn new(scratch: &'a mut [u64]) -> Self {
        let skipped = scratch.as_ptr().align_offset(64).min(Self::MOST_SKIPPED);
        Self(bytemuck::cast_slice_mut(&mut scratch[skipped..]))
    }

    /// The next `count` values. They keep the alignment if they are a multiple of eight doubles.
    pub(super) fn take<T: bytemuck::Pod>(&mut self, count: usize) -> &'a mut [T] {
        let doubles = count * size_of::<T>() / size_of::<f64>();
        let (taken, rest) = core::mem::take(&mut self.0).split_at_mut(doubles);
        self.0 = rest;
        bytemuck::cast_slice_mut(taken)
    }
}

/// For a sum that is divided by the base: the digit that stays, still divided, and the carry.
#[inline(always)]
pub(super) fn split<S: Simd, V: SimdFloat<S>>(scaled: V) -> (V, V) {
    let carry = scaled.round_ties_even();
    (scaled - carry, carry)
}

/// Writes a number to a lane of digits that are zero. Each pair goes whole into its lower digit, for [`split_pairs`].
#[inline(always)]
pub(super) fn load<const LANES: usize>(digits: &mut [[f64; LANES]], lane: usize, x: &Limbs<'_>) {
    assert!(x.length() < DIGIT_BITS * digits.len() as u64, "the number is too long for its digits");
    let sign = if x.negative { -1.0 } else { 1.0 };
    for (group, digits) in digits.as_chunks_mut::<2>().0.chunks_mut(4).enumerate() {
        for ([low, _], pair) in digits.iter_mut().zip(pairs::from_limbs(x.magnitude(), 3 * group)) {
            low[lane] = pair * sign;
        }
    }
}

/// Moves the high half of each pair to its upper digit.
#[inline(always)]
pub(super) fn split_pairs<S: Simd, V: SimdFloat<S, Element = f64>>(
    simd: S,
    digits: &mut [V::Array],
) {
    for [low, high] in digits.as_chunks_mut().0 {
        let (rest, carry) = split(V::load_array(simd, *low) * (1.0 / BASE));
        (*low, *high) = (*(rest * BASE), *carry);
    }
}

/// Reads a number from a lane of an even count of digits. The register has three limbs for every eight digits, and three more.
#[inline(always)]
pub(super) fn store<const LANES: usize>(digits: &[[f64; LANES]], lane: usize, x: &mut Limbs<'_>) {
    let len = (digits.len() / 8 + 1) * 3;
    let all = digits.as_chunks().0;
    let pair =
        |index: usize| all.get(index).map_or(0.0, |[low, high]| low[lane] + high[lane] * BASE);
    x.negative = pairs::to_limbs(&mut x.buffer[..len], pair);
    x.trim_from(len);
}
