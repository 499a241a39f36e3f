//! Powers of numbers and of ideals, whose length grows with the exponent.
//!
//! The length in bits of the n-th power is proportional to n, give or take the length of the discriminant. So a
//! short power tells whether the whole will be too long, before the long products are begun.

use qform_arith::error::too_large;
use qform_arith::number::bits_downwards;

use crate::{Exponent, Result};

/// The most bits of a number in a power, about five million digits.
const MAX_POWER_BITS: u64 = 1 << 24;

/// `base` to the absolute value of `exponent`. `bits` gives the length of the longest number in a value.
pub(crate) fn bounded_power<T>(
    one: T,
    base: &T,
    exponent: &Exponent,
    discriminant_bits: u64,
    product: fn(&T, &T) -> Result<T>,
    bits: fn(&T) -> u64,
) -> Result<T> {
    exponent.check()?;
    let slack = 3 * (discriminant_bits + 2);
    let mut power = one;
    for (squarings_left, is_set) in (0..exponent.bits()).rev().zip(bits_downwards(exponent.limbs()))
    {
        power = product(&power, &power)?;
        if is_set {
            power = product(&power, base)?;
        }
        let affordable = MAX_POWER_BITS >> squarings_left.min(63);
        if squarings_left > 0 && bits(&power).saturating_sub(slack) > affordable {
            let cause = format_args!("the power has numbers of more than {MAX_POWER_BITS} bits");
            return Err(too_large(cause));
        }
    }
    Ok(power)
}
