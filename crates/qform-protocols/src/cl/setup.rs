//! The public parameters.

use qform_core::__private::errors::brief;
use qform_core::__private::words::primes_up_to;
use qform_core::number::{is_probable_prime, kronecker};
use qform_core::{Exponent, Form, FormGroup, Integer, Result};

use super::Cl;
use crate::setting::Setting;
use crate::{bytes, invalid, prime};

impl<I: Integer, G: FormGroup<I>> Cl<I, G> {
    /// The parameters of a public seed, for messages modulo q. The fundamental discriminant −pq has
    /// `bits` bits, which sets the security; that of the group has twice the bits of q more. The setup
    /// leaves no secret, and anyone can repeat it.
    ///
    /// Security is proved for a q of at least 128 bits. Smaller ones work, for experiments.
    ///
    /// # Errors
    /// q is not an odd prime. `bits` is below 32, below 4 more than twice the bits of q, or above
    /// [`MAX_DISCRIMINANT_BITS`](crate::MAX_DISCRIMINANT_BITS). The group or the backend is too narrow.
    pub fn setup(q: I, seed: &[u8], bits: u64) -> Result<Self> {
        check_modulus(&q, bits)?;
        let seed = bytes::digest("CL", &[&bytes::to_shortest(&q), &bits.to_be_bytes(), seed]);
        let p = prime::search(&seed, bits, |candidate: I| {
            let p = (((candidate / &q) >> 2) << 2) + (3 * (q.limb(0) % 4) % 4) as i64;
            Ok(((&p * &q).bits() == bits && is_partner(&p, &q)?).then_some(p))
        })?;
        Self::of_primes(q, p)
    }

    /// Checks primes from outside.
    pub(super) fn of_claimed_primes(q: I, p: I) -> Result<Self> {
        check_modulus(&q, (&p * &q).checked()?.bits())?;
        if !is_partner(&p, &q)? {
            let cause = "p must be a prime with pq = 3 mod 4 that is no square mod q";
            return Err(invalid(format_args!("the parameters are not valid: {cause}")));
        }
        Self::of_primes(q, p)
    }

    fn of_primes(q: I, p: I) -> Result<Self> {
        let setting = Setting::<I, G>::new((-&p * q.pow(3)).checked()?)?;
        let Setting { group, discriminant } = &setting;
        let f = Form::with_discriminant(q.pow(2), q.clone(), discriminant)?;
        let mut primes = primes_up_to(u32::MAX).map(|prime| I::from(prime.into()));
        let split = primes.find(|prime| kronecker(discriminant, prime) == Ok(1));
        let base = Form::prime(discriminant, &split.ok_or_else(|| invalid("no prime splits"))?)?;
        let h = group.pow(&group.element_vartime(&base)?, Exponent::from_integer(&(&q * 2))?)?;
        let f = group.element_vartime(&f)?;
        let digest = bytes::digest(
            "CL parameters",
            &[&q, &p].map(bytes::to_shortest).each_ref().map(|n| &n[..]),
        );
        Ok(Self { setting, q, p, f, h, fingerprint: core::array::from_fn(|index| digest[index]) })
    }
}

/// The least size makes p > 4q, so that the powers of f are reduced as they stand.
fn check_modulus<I: Integer>(q: &I, bits: u64) -> Result<()> {
    prime::check_size(bits)?;
    let least = (2 * q.bits() + 4).max(32);
    if bits < least {
        return Err(invalid(format_args!(
            "a modulus of {} bits needs a discriminant of at least {least} bits, not {bits}",
            q.bits()
        )));
    } else if !q.is_odd() || !is_probable_prime(q)? {
        return Err(invalid(format_args!("the modulus {} is not an odd prime", brief(q))));
    }
    Ok(())
}

fn is_partner<I: Integer>(p: &I, q: &I) -> Result<bool> {
    Ok((p * q).low_word() % 4 == 3 && kronecker(p, q)? == -1 && is_probable_prime(p)?)
}
