//! Squaring and multiplying.

use crate::limbs;

/// The bits of the number with these limbs, most significant first.
pub fn bits_downwards(n: &[u64]) -> impl Iterator<Item = bool> {
    (0..limbs::bits(n)).rev().map(|bit| n[(bit / 64) as usize] >> (bit % 64) & 1 == 1)
}

/// A power by squaring and multiplying, for the exponent with these limbs. Unlike a
/// [`Group`](crate::Group)'s, it needs no inverse.
pub fn binary_power<T, E>(
    one: T,
    base: &T,
    exponent: &[u64],
    mut product: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    bits_downwards(exponent).try_fold(one, |power, set| {
        let square = product(&power, &power)?;
        if set { product(&square, base) } else { Ok(square) }
    })
}
