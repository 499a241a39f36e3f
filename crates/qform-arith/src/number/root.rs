//! Square roots, of integers and modulo a prime.

use super::lucas::lucas_v;
use super::residues::OnBackend;
use super::{kronecker, pow_mod};
use crate::error::{brief, invalid};
use crate::{Integer, Result};

/// ⌊√n⌋.
///
/// # Errors
/// n is negative or has overflowed.
pub fn isqrt<I: Integer>(n: &I) -> Result<I> {
    n.check()?;
    if n.is_negative() {
        return Err(invalid(format_args!("{} is negative and has no square root", brief(n))));
    }
    Ok(n.kernel_isqrt())
}

/// √n, if n is the square of an integer.
///
/// # Errors
/// n has overflowed.
pub fn exact_sqrt<I: Integer>(n: &I) -> Result<Option<I>> {
    n.check()?;
    Ok((!n.is_negative()).then(|| n.kernel_isqrt()).filter(|root| root * root == *n))
}

/// The least r ≥ 0 with r² ≡ a modulo the prime p, if there is one.
///
/// The cost is that of a few modular powers, whatever power of 2 divides p − 1.
///
/// # Errors
/// p turns out not to be prime. That is not tested, but a root that is returned is a root.
/// Overflow.
pub fn sqrt_mod_prime<I: Integer>(a: &I, p: &I) -> Result<Option<I>> {
    p.check()?;
    let composite = || invalid(format_args!("{} is not a prime", brief(p)));
    if *p < I::from(2) || (!p.is_odd() && p.bits() > 2) {
        return Err(composite());
    }
    let a = a.clone().rem_floor(p).checked()?;
    if a.bits() <= 1 {
        return Ok(Some(a));
    }
    let root = match kronecker(&a, p)? {
        -1 => return Ok(None),
        0 => return Err(composite()),
        _ if p.low_word() % 4 == 3 => pow_mod(&a, &((p >> 2) + 1), p)?,
        _ => cipolla(&a, p)?.ok_or_else(composite)?,
    };
    if (&root * &root % p).checked()? != a {
        return Err(composite());
    }
    Ok(Some((p - &root).min(root)))
}

/// Cipolla's method. If t² − 4a is not a square, a root α of X² − tX + a has α^(p + 1) = a, so
/// α^((p + 1)/2) is a root of a. It lies in the prime field, and is half of V((p + 1)/2).
///
/// Returns `None` if p is seen to be composite.
fn cipolla<I: Integer>(a: &I, p: &I) -> Result<Option<I>> {
    if exact_sqrt(p)?.is_some() {
        return Ok(None);
    }
    // Half of all t will do.
    let mut t = I::zero();
    while kronecker(&(&t * &t - a * 4), p)? != -1 {
        t += 1;
        if t == *p {
            return Ok(None);
        }
    }
    let half = (p >> 1) + 1;
    let [v, ..] = lucas_v(&OnBackend { modulus: p, check: None }, &t, a, &half.to_limbs())?;
    Ok(Some(v * half % p))
}
