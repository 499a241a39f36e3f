//! Real numbers, rounded to a number of decimals.

use core::fmt;

use crate::error::too_large;
use crate::number::nearest_quotient;
use crate::{Fraction, Integer, Result};

/// The most decimals of a regulator or a distance.
pub const MAX_DIGITS: u32 = 4000;

/// A real number that is not negative, correctly rounded to the decimals that it prints with.
#[derive(Clone, PartialEq, Eq)]
pub struct Decimal<I> {
    scaled: I,
    digits: u32,
}

/// A lower and an upper bound, each as a numerator and a positive denominator.
pub type Bounds<I> = [[I; 2]; 2];

/// Rounds a number, given a way to get bounds that agree to any number of binary places.
pub fn round<I: Integer>(
    digits: u32,
    bounds: &mut dyn FnMut(u64) -> Result<Bounds<I>>,
) -> Result<Decimal<I>> {
    if digits > MAX_DIGITS {
        return Err(too_large(format_args!(
            "{digits} digits are beyond the limit of {MAX_DIGITS}"
        )));
    }
    let scale = I::from(10).pow(digits);
    let mut places = u64::from(digits) * 10 / 3 + 16;
    loop {
        let [low, high] = bounds(places)?
            .map(|[numerator, denominator]| nearest_quotient(&(numerator * &scale), &denominator));
        let high = high?;
        if low? == high {
            return Ok(Decimal { scaled: high, digits });
        }
        places += 64;
    }
}

impl<I: Integer> Decimal<I> {
    /// The rounded value.
    ///
    /// # Errors
    /// Overflow.
    pub fn to_fraction(&self) -> Result<Fraction<I>> {
        Fraction::new(self.scaled.clone(), I::from(10).pow(self.digits))
    }
}

impl<I: Integer> fmt::Display for Decimal<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_decimal(out, &alloc::format!("{}", self.scaled), self.digits)
    }
}

impl<I: fmt::Debug> fmt::Debug for Decimal<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_decimal(out, &alloc::format!("{:?}", self.scaled), self.digits)
    }
}

/// Writes the digits of `scaled` with a point before the last `digits` of them.
fn write_decimal(out: &mut fmt::Formatter<'_>, scaled: &str, digits: u32) -> fmt::Result {
    let digits = digits as usize;
    let text = alloc::format!("{scaled:0>0$}", digits + 1);
    let (whole, decimals) = text.split_at(text.len() - digits);
    write!(out, "{whole}{}{decimals}", if digits > 0 { "." } else { "" })
}
