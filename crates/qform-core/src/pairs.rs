//! Signed digits of 24 bits in doubles, and the way between them and limbs. Two digits are a pair, and three limbs are four pairs.

use qform_arith::limbs;

pub(crate) const DIGIT_BITS: u64 = 24;
pub(crate) const BASE: f64 = (1 << DIGIT_BITS) as f64;

const PAIR_BITS: u64 = 2 * DIGIT_BITS;
const MASK: u64 = (1 << PAIR_BITS) - 1;

/// The digits in the pairs of so many limbs.
pub(crate) fn digits_for(limbs: usize) -> usize {
    2 * (64 * limbs).div_ceil(PAIR_BITS as usize)
}

/// The four pairs of the three limbs from `start` on. Limbs beyond the end are 0.
#[inline(always)]
pub(crate) fn from_limbs(limbs: &[u64], start: usize) -> [f64; 4] {
    let limb = |index: usize| limbs.get(start + index).copied().unwrap_or(0);
    let [a, b, c] = [limb(0), limb(1), limb(2)];
    let pair = |bits: u64| (bits & MASK) as i64 as f64;
    [pair(a), pair(a >> 48 | b << 16), pair(b >> 32 | c << 32), pair(c >> 16)]
}

/// Fills whole groups of three limbs with the magnitude of a number, and says whether that is negative. `pair` gives its
/// signed pairs by their index. The number must fit.
#[inline(always)]
pub(crate) fn to_limbs(limbs: &mut [u64], pair: impl Fn(usize) -> f64) -> bool {
    let mut carry = 0;
    for (group, limbs) in limbs.as_chunks_mut().0.iter_mut().enumerate() {
        let mut pairs = [0; 4];
        for (place, bits) in pairs.iter_mut().enumerate() {
            let sum = pair(4 * group + place) as i64 + carry;
            *bits = sum as u64 & MASK;
            carry = sum >> PAIR_BITS;
        }
        let [a, b, c, d] = pairs;
        *limbs = [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16];
    }
    // The limbs hold the two's complement.
    limbs::negate_if(limbs, carry < 0);
    carry < 0
}

/// 2ⁿ, or for an extreme n a number that is as good as 0 or infinity.
#[inline(always)]
pub(crate) fn power_of_two(n: i64) -> f64 {
    f64::from_bits(((n.clamp(-500, 500) + 1023) as u64) << 52)
}

/// ⌊log₂ x⌋, for a positive x.
#[inline(always)]
pub(crate) fn exponent(x: f64) -> i64 {
    (x.to_bits() >> 52) as i64 - 1023
}
