//! Parameters, keys and ciphertexts as bytes. A key includes its parameters, and those their seed.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{FormGroup, Integer, Result};
use zeroize::Zeroizing;

use super::parameters::STORED_FACTORING_PRODUCTS;
use super::{Ciphertext, Cl, ClParameters, Fingerprint, PublicKey, SecretKey, foreign};
use crate::fields::{malformed_parameters, split_number, with_length};
use crate::label::{LABEL_LEN, Label};
use crate::origin::Origin;
use crate::{Format, SecretInteger, bytes, checksum};

const CHECKSUM_PURPOSE: &str = "CL secret key";

impl<I: Integer, G: FormGroup<I>> Cl<I, G> {
    /// The bytes of the parameters.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.head(Label::Parameters)
    }

    /// The parameters in the bytes of [parameters](Self::to_bytes), or of either kind of key.
    ///
    /// If they have a seed, they are derived from it again. Those that have none, or are of a toy size, only decrypt
    /// and add until that is [allowed](Self::allowing).
    ///
    /// # Errors
    /// The bytes are malformed or of a later version; the parameters are not valid, or their seed gives others; the
    /// group or the backend is too narrow.
    pub fn from_bytes(encoding: &[u8]) -> Result<Self> {
        let (label, _) = Label::Parameters.read(&[Label::PublicKey, Label::SecretKey], encoding)?;
        let cl = Self::of_any_size(Head::split(label, encoding)?.0.into_parameters()?)?;
        cl.body(label, encoding)?;
        Ok(cl)
    }

    /// The bytes of a public key.
    ///
    /// # Errors
    /// It is for other parameters.
    pub fn encode_public_key(&self, key: &PublicKey<G::Element>) -> Result<Vec<u8>> {
        self.group().check(key.lifted())?;
        let element = Format::Native.encode(self.key_group(), key.element())?;
        Ok([self.head(Label::PublicKey), element].concat())
    }

    /// Reads a public key.
    ///
    /// # Errors
    /// The bytes are malformed or for other parameters. The key is not a square, or is the identity.
    pub fn decode_public_key(&self, encoding: &[u8]) -> Result<PublicKey<G::Element>> {
        let body = self.body(Label::PublicKey, encoding)?;
        self.public_key_from(Format::Native.decode(self.key_group(), body)?)
    }

    /// The bytes of a secret key, which end in a checksum and are erased on drop.
    ///
    /// # Errors
    /// It is for other parameters.
    pub fn encode_secret_key(&self, key: &SecretKey) -> Result<Zeroizing<Vec<u8>>> {
        let exponent = self.exponent(key)?.to_be_bytes();
        Ok(checksum::append(CHECKSUM_PURPOSE, &[&self.head(Label::SecretKey), &exponent]))
    }

    /// Reads a secret key. One of version 1 has no checksum, so damage to it goes unnoticed; encode it
    /// again to add one.
    ///
    /// # Errors
    /// The bytes are damaged, malformed or for other parameters.
    pub fn decode_secret_key(&self, encoding: &[u8]) -> Result<SecretKey> {
        self.secret_key_from(&SecretInteger::from_be_bytes(self.body(Label::SecretKey, encoding)?))
    }

    /// The bytes of a ciphertext.
    ///
    /// # Errors
    /// It is for other parameters.
    pub fn encode_ciphertext(&self, ciphertext: &Ciphertext<G::Element>) -> Result<Vec<u8>> {
        let c1 = Format::Native.encode(self.key_group(), ciphertext.c1())?;
        let c2 = Format::Native.encode(self.group(), ciphertext.c2())?;
        Ok([&Label::Ciphertext.bytes()[..], &self.fingerprint, &c1, &c2].concat())
    }

    /// The number of bytes that every ciphertext takes.
    ///
    /// # Errors
    /// None with the present format.
    pub fn ciphertext_len(&self) -> Result<usize> {
        let [c1, c2] = [self.key_group(), self.group()].map(|group| Format::Native.len_in(group));
        Ok(LABEL_LEN + self.fingerprint.len() + c1? + c2?)
    }

    /// Reads a ciphertext.
    ///
    /// # Errors
    /// The bytes are malformed or for other parameters, or an element is not a square.
    pub fn decode_ciphertext(&self, encoding: &[u8]) -> Result<Ciphertext<G::Element>> {
        let (_, rest) = Label::Ciphertext.read(&[], encoding)?;
        if self.fingerprint.iter().zip(rest).any(|(ours, theirs)| ours != theirs) {
            return Err(foreign(Label::Ciphertext.name()));
        }
        bytes::check_len(encoding, self.ciphertext_len()?, Label::Ciphertext.name())?;
        let body = &rest[self.fingerprint.len()..];
        let (c1, c2) = body.split_at(Format::Native.len_in(self.key_group())?);
        let c1 = Format::Native.decode(self.key_group(), c1)?;
        self.ciphertext_from(c1, Format::Native.decode(self.group(), c2)?)
    }

    /// The label and the parameters. Without a seed, only a secret key needs the newest version.
    fn head(&self, label: Label) -> Vec<u8> {
        let origin = self.parameters.origin.as_ref();
        if origin.is_none() && label != Label::SecretKey {
            return self.numbers(label);
        }
        let origin = origin.map_or(vec![0], |origin| [vec![1], origin.to_bytes()].concat());
        [&label.bytes()[..], &primes(&self.parameters), &variant(&self.parameters), &origin]
            .concat()
    }

    /// The same without the seed, in the earliest version that holds them. Proofs hash this, and so outlast an upgrade.
    pub(crate) fn numbers(&self, label: Label) -> Vec<u8> {
        let primes = primes(&self.parameters);
        if self.parameters.is_plain() {
            return [&label.of_version(1)[..], &primes].concat();
        }
        [&label.of_version(2)[..], &primes, &variant(&self.parameters)].concat()
    }

    /// What follows the [`head`](Self::head) of any version, if that is for these parameters and it has the right length.
    fn body<'a>(&self, label: Label, encoding: &'a [u8]) -> Result<&'a [u8]> {
        let (head, body) = Head::<I>::split(label, encoding)?;
        let ours = &self.parameters;
        let has_other_seed =
            head.origin.is_some() && ours.origin.is_some() && head.origin != ours.origin;
        if (&head.q, &head.p, head.variant) != (ours.q(), ours.p(), variant(ours)) || has_other_seed
        {
            return Err(foreign(label.name()));
        }
        let len = match label {
            Label::PublicKey => Format::Native.len_in(self.key_group())?,
            Label::SecretKey if head.is_newest => bytes::count(self.key_bits()),
            Label::SecretKey => bytes::count(self.exponent_bits),
            _ => 0,
        };
        bytes::check_len(encoding, encoding.len() - body.len() + len, label.name())?;
        Ok(body)
    }
}

/// The parameters at the start of stored bytes, before they are checked.
struct Head<I> {
    q: I,
    p: I,
    variant: [u8; 3],
    origin: Option<Origin>,
    is_newest: bool,
}

impl<I: Integer> Head<I> {
    /// The head of bytes with this label, and what follows it up to any checksum.
    fn split(label: Label, encoding: &[u8]) -> Result<(Self, &[u8])> {
        const PLAIN: [u8; 3] = [0, 1, 0];
        let (mut version, mut rest) = label.read_version(encoding)?;
        // The second version of a secret key only added the checksum. After that it follows the others.
        if label == Label::SecretKey && version > 1 {
            let content = checksum::remove(CHECKSUM_PURPOSE, encoding, "the secret key")?;
            rest = content.get(LABEL_LEN..).unwrap_or_default();
            version -= 1;
        }
        let (q, rest) = split_number::<I>(rest)?;
        let (p, rest) = split_number(rest)?;
        let (variant, origin, rest) = match (version, rest.split_first_chunk()) {
            (1, _) if q.is_odd() => (PLAIN, None, rest),
            (2, Some((&variant, rest))) if variant != PLAIN || !q.is_odd() => (variant, None, rest),
            (3, Some((&variant, [0, rest @ ..]))) if label == Label::SecretKey => {
                (variant, None, rest)
            }
            (3, Some((&variant, [1, rest @ ..]))) => {
                let (origin, rest) = Origin::split(rest)?;
                (variant, Some(origin), rest)
            }
            _ => return Err(malformed_parameters()),
        };
        Ok((Self { q, p, variant, origin, is_newest: version == 3 }, rest))
    }

    fn into_parameters(self) -> Result<ClParameters<I>> {
        let [high, low, compact @ (0 | 1)] = self.variant else {
            return Err(malformed_parameters());
        };
        let k = u16::from_be_bytes([high, low]).into();
        let mut parameters = if self.q == I::from(2) {
            ClParameters::from_modulus(k, self.p, STORED_FACTORING_PRODUCTS)?
        } else {
            ClParameters::from_primes(self.q, self.p)?.with_power(k)?
        };
        if let Some(origin) = self.origin {
            parameters = parameters.with_origin(origin)?;
        }
        if compact == 1 { parameters.compact() } else { Ok(parameters) }
    }
}

/// q and p, each after its length.
fn primes<I: Integer>(parameters: &ClParameters<I>) -> Vec<u8> {
    [parameters.q(), parameters.p()].map(|number| with_length(&bytes::to_shortest(number))).concat()
}

/// k in two bytes, and 1 for the compact variant or else 0.
fn variant<I: Integer>(parameters: &ClParameters<I>) -> [u8; 3] {
    let [high, low] = (parameters.power() as u16).to_be_bytes();
    [high, low, parameters.is_compact().into()]
}

pub(super) fn fingerprint<I: Integer>(parameters: &ClParameters<I>) -> Fingerprint {
    let [q, p] = [parameters.q(), parameters.p()].map(bytes::to_shortest);
    let parts = [&q[..], &p, &variant(parameters)];
    let digest =
        bytes::digest("CL parameters", &parts[..if parameters.is_plain() { 2 } else { 3 }]);
    core::array::from_fn(|index| digest[index])
}
