//! Integers of four words, as in the sieve and its linear algebra, and division by one word.

use crate::Integer;
use crate::limbs::{join, significant, split};

/// A signed integer of 256 bits.
pub type Wide = ethnum::I256;

/// The limbs of |n|, and how many of them count.
pub fn magnitude(n: Wide) -> ([u64; 4], usize) {
    let (high, low) = n.unsigned_abs().into_words();
    let limbs = [split(low).1, split(low).0, split(high).1, split(high).0];
    (limbs, significant(&limbs))
}

/// `None` unless the magnitude is below 2²⁵⁵.
pub fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Wide> {
    let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
    let n = Wide::from_words(join(limb(3), limb(2)) as i128, join(limb(1), limb(0)) as i128);
    (significant(limbs) <= 4 && n >= 0).then(|| if is_negative { -n } else { n })
}

/// A backend's integer, if its magnitude is below 2²⁵⁵.
pub fn of_integer<I: Integer>(n: &I) -> Option<Wide> {
    of_limbs(n.is_negative(), &n.to_limbs())
}

/// The same number on a backend, or that backend's marker of overflow.
pub fn to_integer<I: Integer>(n: Wide) -> I {
    I::from_limbs(n < 0, &magnitude(n).0)
}

/// The bits of |n|.
pub fn bits(n: Wide) -> u32 {
    Wide::BITS - n.unsigned_abs().leading_zeros()
}

/// n mod m, from 0 on.
pub fn residue(n: Wide, m: u64) -> u64 {
    let (mut limbs, len) = magnitude(n);
    let rest = divide(&mut limbs[..len], m);
    if n < 0 && rest != 0 { m - rest } else { rest }
}

/// Divides a natural number by m, and gives the remainder.
#[inline]
pub fn divide(limbs: &mut [u64], m: u64) -> u64 {
    let mut rest = 0;
    for limb in limbs.iter_mut().rev() {
        let quotient = match rest {
            0 => *limb / m,
            _ => (join(rest, *limb) / u128::from(m)) as u64,
        };
        rest = limb.wrapping_sub(quotient.wrapping_mul(m));
        *limb = quotient;
    }
    rest
}
