//! The decimal digits of a number, from its logarithm.

use qform_arith::reals::artanh;
use qform_core::{Fraction, Integer, Result};
use qform_structure::Queries;

/// The binary places beyond those of the whole part.
const GUARD_BITS: u64 = 64;

/// Enough to tell the digits of any unit that is not a power of 10 to fourteen places.
const DECIMALS: u32 = 15;

/// The logarithm of the fundamental unit.
pub(crate) fn regulator<I: Integer>(group: &Queries<'_, I>) -> Result<Fraction<I>> {
    group.regulator(DECIMALS)?.to_fraction()
}

/// The distance once round a cycle, which is the logarithm of the least unit above 1 of norm 1.
pub(crate) fn circumference<I: Integer>(group: &Queries<'_, I>) -> Result<Fraction<I>> {
    let regulator = regulator(group)?;
    let units = if group.unit_norm()? < 0 { 2 } else { 1 };
    Fraction::new(regulator.numerator() * units, regulator.denominator().clone())
}

/// The digits before the point of e^`logarithm` / 2^`halvings`.
pub(crate) fn digits<I: Integer>(logarithm: &Fraction<I>, halvings: i64) -> Result<I> {
    let whole = logarithm.numerator() / logarithm.denominator();
    let width = whole.bits() + GUARD_BITS;
    // The artanh of 1/n is half the logarithm of (n + 1)/(n − 1).
    (I::one() << (2 * width)).check()?;
    let [ln_2, ln_five_fourths] = [3, 9].map(|n| artanh((I::one() << width) / n, width).0 * 2);
    let ln_10 = &ln_2 * 3 + ln_five_fourths;
    let scaled = (logarithm.numerator() << width) / logarithm.denominator() - ln_2 * halvings;
    Ok((scaled / ln_10 + 1).checked()?.max(I::one()))
}
