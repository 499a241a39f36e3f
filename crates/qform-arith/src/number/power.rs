//! Modular powers.

use core::convert::Infallible;

use super::bits_downwards;
use crate::error::brief;
use crate::montgomery::Ring;
use crate::{Error, Integer, Result};

/// `base`^`exponent` modulo `modulus`, between 0 and the modulus. Not constant time.
///
/// # Errors
/// The exponent is negative or the modulus is not positive; overflow.
pub fn pow_mod<I: Integer>(base: &I, exponent: &I, modulus: &I) -> Result<I> {
    [base, exponent, modulus].into_iter().try_for_each(I::check)?;
    if exponent.is_negative() {
        return Err(Error::invalid(format_args!("exponent {} is negative", brief(exponent))));
    } else if !modulus.is_positive() {
        return Err(Error::invalid(format_args!("modulus {} is not positive", brief(modulus))));
    } else if modulus.is_one() {
        return Ok(I::zero());
    }
    base.clone().rem_floor(modulus).kernel_pow_mod(exponent, modulus).checked()
}

/// The default [`Integer::kernel_pow_mod`].
pub(crate) fn default_pow_mod<I: Integer>(base: &I, exponent: &I, modulus: &I) -> I {
    /// A shorter exponent does not pay for a table.
    const SHORT_BITS: u64 = 16;
    if modulus.is_odd() && exponent.bits() > SHORT_BITS {
        let ring = Ring::new(&modulus.to_limbs());
        return I::from_limbs(false, &ring.plain_power(&base.to_limbs(), &exponent.to_limbs()));
    }
    let product = |x: &I, y: &I| Ok::<_, Infallible>(x * y % modulus);
    let Ok(power) = binary_power(I::one(), base, &exponent.to_limbs(), product);
    power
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
