//! The encryption of Castagnos and Laguillaumie, in the variant of Castagnos, Laguillaumie and Tucker,
//! *Practical fully secure unrestricted inner product functional encryption modulo p*, that rests on
//! hard subgroup membership (HSM).
//!
//! In the group of Δ = −pq³ the form f = (q², q, c) has order q, and its logarithms are easy: fᵐ is
//! (q², Lq, c) with Lm ≡ 1 (mod q). The generator h is a q-th power. A secret key x has the public key
//! hˣ, and the ciphertext of m is (hʳ, fᵐhˣʳ).
//!
//! As (p/q) = −1, the squares are a subgroup of odd order and index 2. All keys and ciphertexts lie in
//! it. Anything else is refused on the way in, since the element of order 2 would draw out the parity
//! of a key.

mod setup;
mod stored;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use qform_core::__private::errors::brief;
use qform_core::number::xgcd;
use qform_core::{ClassGroup, Error, ErrorKind, FormGroup, Integer, Result};
use rand_core::TryCryptoRng;
use zeroize::Zeroizing;

use crate::setting::Setting;
use crate::{bytes, invalid};

/// Linearly homomorphic encryption modulo a prime q: the public parameters, and all operations.
///
/// With a constant-time group for `G`, the powers by keys, randomness, messages and factors are
/// protected. Converting a message or a factor to bytes, and recovering a message from its form, are
/// not. With the default [`ClassGroup`] nothing is.
///
/// ```
/// # use qform_protocols::Cl;
/// # type Z = qform_num_bigint::NumBigInt;
/// let (q, random) = ((Z::from(1) << 127) - 1, &mut getrandom::SysRng);
/// let cl = Cl::<Z>::setup(q, b"a public seed", 1827)?;
/// let (secret, public) = cl.generate_keys(random)?;
///
/// let [x, y] = [20, 1].map(|m| cl.encrypt(&public, &Z::from(m), random));
/// let sum = cl.scale(&cl.add(&x?, &y?)?, &Z::from(2))?;
/// assert_eq!(cl.decrypt(&secret, &cl.rerandomise(&public, &sum, random)?)?, Z::from(42));
/// # Ok::<(), qform_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cl<I: Integer, G: FormGroup<I> = ClassGroup<I>> {
    setting: Setting<I, G>,
    q: I,
    p: I,
    f: G::Element,
    h: G::Element,
    fingerprint: Fingerprint,
}

/// Tells sets of parameters apart, so that a mix-up gets a clear error.
type Fingerprint = [u8; 8];

/// A secret key. It is erased on drop, and `Debug` does not show it.
#[derive(Clone)]
pub struct SecretKey {
    exponent: Zeroizing<Vec<u8>>,
    fingerprint: Fingerprint,
}

/// A public key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PublicKey<E>(E);

/// An encrypted number modulo q. Anyone can change it by the homomorphism, so it is not
/// authenticated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ciphertext<E>([E; 2]);

impl<I: Integer, G: FormGroup<I>> Cl<I, G> {
    /// The prime q.
    pub fn modulus(&self) -> &I {
        &self.q
    }

    /// The discriminant −pq³ of the group.
    pub fn discriminant(&self) -> &I {
        &self.setting.discriminant
    }

    /// The group.
    pub fn group(&self) -> &G {
        &self.setting.group
    }

    /// A new pair of keys.
    ///
    /// # Errors
    /// The generator fails.
    pub fn generate_keys(
        &self,
        generator: &mut (impl TryCryptoRng + ?Sized),
    ) -> Result<(SecretKey, PublicKey<G::Element>)> {
        let exponent = self.random_exponent(generator)?;
        let secret = SecretKey { exponent, fingerprint: self.fingerprint };
        self.public_key(&secret).map(|public| (secret, public))
    }

    /// The public key of a secret one.
    ///
    /// # Errors
    /// The key is for other parameters.
    pub fn public_key(&self, secret: &SecretKey) -> Result<PublicKey<G::Element>> {
        self.group().multi_pow_bytes(&[(&self.h, self.exponent(secret)?)]).map(PublicKey)
    }

    /// A fresh ciphertext of a message.
    ///
    /// # Errors
    /// The message is not between 0 and q − 1; the key is for other parameters; the generator fails.
    pub fn encrypt(
        &self,
        key: &PublicKey<G::Element>,
        message: &I,
        generator: &mut (impl TryCryptoRng + ?Sized),
    ) -> Result<Ciphertext<G::Element>> {
        message.check()?;
        if message.is_negative() || *message >= self.q {
            let most = brief(&(&self.q - 1));
            return Err(invalid(format_args!("the message is not between 0 and {most}")));
        }
        let (r, m) = (self.random_exponent(generator)?, self.residue_bytes(message));
        Ok(Ciphertext([
            self.group().multi_pow_bytes(&[(&self.h, &r)])?,
            self.group().multi_pow_bytes(&[(&key.0, &r), (&self.f, &m)])?,
        ]))
    }

    /// The message, between 0 and q − 1.
    ///
    /// # Errors
    /// The key or the ciphertext is for other parameters, or the ciphertext was not made for this key.
    pub fn decrypt(&self, key: &SecretKey, ciphertext: &Ciphertext<G::Element>) -> Result<I> {
        let (group, Ciphertext([first, second])) = (self.group(), ciphertext);
        let mask = group.multi_pow_bytes(&[(&group.inverse(first)?, self.exponent(key)?)])?;
        let form = group.to_form_vartime(&group.compose(second, &mask)?)?;
        if form.a().is_one() {
            Ok(I::zero())
        } else if *form.a() == self.q.pow(2) {
            // As q² divides Δ, q divides b.
            Ok(xgcd(&(form.b() / &self.q), &self.q)?.1)
        } else {
            Err(invalid("the ciphertext was not made for this key"))
        }
    }

    /// A ciphertext of the sum modulo q. It shows how it was made; see
    /// [`rerandomise`](Self::rerandomise).
    ///
    /// # Errors
    /// One is for other parameters.
    pub fn add(
        &self,
        Ciphertext(x): &Ciphertext<G::Element>,
        Ciphertext(y): &Ciphertext<G::Element>,
    ) -> Result<Ciphertext<G::Element>> {
        Ok(Ciphertext([self.group().compose(&x[0], &y[0])?, self.group().compose(&x[1], &y[1])?]))
    }

    /// A ciphertext of the message times any integer, modulo q. A guess at the factor can be tested;
    /// see [`rerandomise`](Self::rerandomise) for when that ends.
    ///
    /// # Errors
    /// It is for other parameters.
    pub fn scale(
        &self,
        Ciphertext(x): &Ciphertext<G::Element>,
        factor: &I,
    ) -> Result<Ciphertext<G::Element>> {
        let factor = self.residue_bytes(&factor.clone().rem_floor(&self.q).checked()?);
        let [first, second] = x.each_ref().map(|x| self.group().multi_pow_bytes(&[(x, &factor)]));
        Ok(Ciphertext([first?, second?]))
    }

    /// A ciphertext of the same message. If the given one is *well formed*, that is, made by
    /// [`encrypt`](Self::encrypt) or from such ciphertexts, the result is as good as fresh.
    ///
    /// Decoding does not show that a ciphertext is well formed. From a made-up one that has been
    /// [scaled](Self::scale), added to and rerandomised, the holder of the key can recover the factor.
    /// So another party's ciphertext needs a proof before it meets a secret.
    ///
    /// # Errors
    /// As [`encrypt`](Self::encrypt).
    pub fn rerandomise(
        &self,
        key: &PublicKey<G::Element>,
        ciphertext: &Ciphertext<G::Element>,
        generator: &mut (impl TryCryptoRng + ?Sized),
    ) -> Result<Ciphertext<G::Element>> {
        self.add(ciphertext, &self.encrypt(key, &I::zero(), generator)?)
    }

    /// The bytes of a key and of the randomness. The order of h divides the class number of −pq, which
    /// is below √(pq)·ln(pq), and 128 bits more bring its powers within 2⁻¹²⁸ of uniform.
    fn exponent_len(&self) -> usize {
        let bits = (&self.p * &self.q).bits();
        bytes::count(bits.div_ceil(2) + u64::from(bits.ilog2()) + 1 + 128)
    }

    fn random_exponent(
        &self,
        generator: &mut (impl TryCryptoRng + ?Sized),
    ) -> Result<Zeroizing<Vec<u8>>> {
        let mut exponent = Zeroizing::new(vec![0; self.exponent_len()]);
        bytes::fill_randomly(&mut exponent, generator).map(|()| exponent)
    }

    /// As long as q, whatever the residue.
    fn residue_bytes(&self, residue: &I) -> Zeroizing<Vec<u8>> {
        Zeroizing::new(bytes::to_be(residue, bytes::count(self.q.bits())))
    }

    fn exponent<'a>(&self, key: &'a SecretKey) -> Result<&'a [u8]> {
        if key.fingerprint == self.fingerprint {
            Ok(&key.exponent)
        } else {
            Err(foreign("a secret key"))
        }
    }
}

fn foreign(what: &str) -> Error {
    Error::new(ErrorKind::Mismatch, format_args!("this is {what} for other parameters"))
}

impl fmt::Debug for SecretKey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("SecretKey").finish_non_exhaustive()
    }
}
