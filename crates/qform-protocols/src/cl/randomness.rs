//! The randomness of a ciphertext.

use core::ops::Deref;

use qform_core::{Error, ErrorKind, FormGroup, Integer, Result};
use rand_core::TryCryptoRng;

use super::{Cl, PublicKey};
use crate::{Allow, SecretInteger, invalid};

/// Baby steps and giant steps find an exponent of so many bits in 2¹¹² operations.
const SEARCHABLE_BITS: u64 = 224;

/// The secret r of a ciphertext. It stands for its [`SecretInteger`] wherever one is wanted, such as in the witness of a
/// proof. But no other secret stands for it, so the message cannot take its place:
///
/// ```compile_fail,E0308
/// use qform::DefaultInteger as Z;
/// use qform::protocols::{Cl, PublicKey, Randomness, SecretInteger};
///
/// fn swapped(cl: &Cl<Z>, key: &PublicKey<qform::Class<Z>>, m: &SecretInteger, r: &Randomness) {
///     let _ = cl.encrypt_with(key, r, m);
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Randomness(SecretInteger);

impl Deref for Randomness {
    type Target = SecretInteger;

    fn deref(&self) -> &SecretInteger {
        &self.0
    }
}

impl<I: Integer, G: FormGroup<I>> Cl<I, G> {
    /// Fresh randomness for one call of [`encrypt_with`](Self::encrypt_with) on this key and message. It is hashed from
    /// both and from the generator, so if that repeats itself, different messages still get different randomness.
    ///
    /// # Errors
    /// The key is for other parameters; the generator fails.
    pub fn randomness_for(
        &self,
        key: &PublicKey<G::Element>,
        message: &SecretInteger,
        generator: &mut (impl TryCryptoRng + ?Sized),
    ) -> Result<Randomness> {
        self.random_exponent(&mut self.hedged(key, None, &[message], generator)?)
    }

    /// Randomness of [so many bits](Self::exponent_bits), straight from the generator, for a message that is not known
    /// yet. Otherwise take [`randomness_for`](Self::randomness_for).
    ///
    /// # Errors
    /// The generator fails.
    pub fn random_exponent(
        &self,
        generator: &mut (impl TryCryptoRng + ?Sized),
    ) -> Result<Randomness> {
        SecretInteger::random(self.exponent_bits, generator).map(Randomness)
    }

    /// The randomness with a given value, such as one from another library, or one that is revealed to open a
    /// ciphertext.
    ///
    /// # Errors
    /// It is 0. It has at most 224 bits, so that a search would find it, and [toys](Allow::TOY) are not allowed.
    pub fn randomness_from(&self, exponent: &SecretInteger) -> Result<Randomness> {
        let allows_toys = self.parameters.safety.allowed.contains(Allow::TOY);
        if exponent.with_bits(0).is_ok() {
            return Err(invalid("the randomness is 0, which hides nothing"));
        } else if exponent.with_bits(SEARCHABLE_BITS).is_ok() && !allows_toys {
            let message =
                format_args!("randomness of up to {SEARCHABLE_BITS} bits is of a toy size");
            return Err(Error::new(ErrorKind::ToySize, message));
        }
        Ok(Randomness(exponent.clone()))
    }
}
