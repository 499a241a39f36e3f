//! Modular powers.

use super::check_positive;
use crate::error::{brief, invalid};
use crate::{Integer, Result};

/// `base`^`exponent` modulo `modulus`, between 0 and the modulus. Not constant time.
///
/// # Errors
/// The exponent is negative or the modulus is not positive; overflow.
pub fn pow_mod<I: Integer>(base: &I, exponent: &I, modulus: &I) -> Result<I> {
    [base, exponent, modulus].into_iter().try_for_each(I::check)?;
    if exponent.is_negative() {
        return Err(invalid(format_args!("exponent {} is negative", brief(exponent))));
    }
    check_positive("modulus", modulus)?;
    if modulus.is_one() {
        return Ok(I::zero());
    }
    base.clone().rem_floor(modulus).kernel_pow_mod(exponent, modulus).checked()
}
