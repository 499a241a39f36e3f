//! Prime forms.

use qform_arith::error::{brief, invalid};
use qform_arith::number;

use super::{Form, check_discriminant};
use crate::{Integer, Result};

impl<I: Integer> Form<I> {
    /// The form (p, b, c) of the given discriminant with the least b ≥ 0.
    ///
    /// It need not be reduced, and it is imprimitive if p divides the conductor. The cost is that
    /// of a few modular powers of the length of p.
    ///
    /// # Errors
    /// D is not 0 or 1 mod 4; p fails [`number::is_probable_prime`]; D is not a square mod 4p;
    /// overflow.
    pub fn prime(discriminant: &I, p: &I) -> Result<Self> {
        check_discriminant(discriminant)?;
        check_prime(p)?;
        match least_middle_coefficient(discriminant, p)? {
            Some(b) => Self::with_discriminant(p.clone(), b, discriminant),
            None => {
                let [discriminant, p] = [discriminant, p].map(brief);
                Err(invalid(format_args!(
                    "no form of discriminant {discriminant} represents the prime {p}: \
                     it is inert, as D is not a square mod 4p"
                )))
            }
        }
    }
}

/// Fails unless p is a probable prime.
pub fn check_prime<I: Integer>(p: &I) -> Result<()> {
    match number::is_probable_prime(p)? {
        true => Ok(()),
        false => Err(invalid(format_args!("{} is not a prime", brief(p)))),
    }
}

/// The least b ≥ 0 with b² ≡ D (mod 4p), for a discriminant D and a prime p.
pub(crate) fn least_middle_coefficient<I: Integer>(discriminant: &I, p: &I) -> Result<Option<I>> {
    if !p.is_odd() {
        return Ok((0..3).find(|b| b * b == discriminant.low_word() as i64 & 7).map(I::from));
    }
    // Of the roots r and p − r, just one has the parity of D.
    let root = number::sqrt_mod_prime(discriminant, p)?;
    Ok(root.map(|root| if root.is_odd() == discriminant.is_odd() { root } else { p - root }))
}
