//! Greatest common divisors.

use crate::{Integer, Result};

/// The greatest common divisor, which is never negative.
///
/// # Errors
/// An operand has overflowed.
pub fn gcd<I: Integer>(a: &I, b: &I) -> Result<I> {
    Ok(gcd_and_cofactor(a, b)?.0)
}

/// The greatest common divisor of any number of integers; 0 for none.
///
/// # Errors
/// An operand has overflowed.
pub fn gcd_of<'a, I: Integer>(numbers: impl IntoIterator<Item = &'a I>) -> Result<I> {
    numbers.into_iter().try_fold(I::zero(), |common, n| {
        if common.is_one() { n.check().map(|()| common) } else { gcd(n, &common) }
    })
}

/// `(g, x, y)` with g = gcd(a, b) = ax + by.
///
/// The pair is made unique by 0 ≤ x < |b|/g. For b = 0 it is x = sign(a), y = 0.
///
/// # Errors
/// Overflow.
pub fn xgcd<I: Integer>(a: &I, b: &I) -> Result<(I, I, I)> {
    let (g, x) = gcd_and_cofactor(a, b)?;
    if b.is_zero() {
        return Ok((g, x, I::zero()));
    }
    let x = x.rem_floor(&b.abs().div_exact(&g));
    let y = (&g - a * &x).div_exact(b).checked()?;
    Ok((g, x, y))
}

/// g = gcd(a, b), and an x, not checked for overflow, with ax ≡ g (mod b).
fn gcd_and_cofactor<I: Integer>(a: &I, b: &I) -> Result<(I, I)> {
    a.check()?;
    b.check()?;
    if b.is_zero() {
        return Ok((a.abs(), a.signum()));
    }
    let (mut r, mut y) = ([b.abs(), a.abs()], Default::default());
    I::kernel_xgcd(&mut r, &mut y);
    let ([g, _], [x, _]) = (r, y);
    Ok((g, if a.is_negative() { -x } else { x }))
}
