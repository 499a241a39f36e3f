//! Parameters, keys and ciphertexts as bytes. A key includes its parameters.

use alloc::vec::Vec;

use qform_core::number::kronecker;
use qform_core::{Error, ErrorKind, FormGroup, Integer, Result};
use zeroize::Zeroizing;

use super::{Ciphertext, Cl, PublicKey, SecretKey, foreign};
use crate::label::{self, Label};
use crate::{Format, bytes, invalid};

/// The bytes of the checksum that ends a secret key, from version 2 on.
const CHECKSUM_LEN: usize = 16;

impl<I: Integer, G: FormGroup<I>> Cl<I, G> {
    /// The bytes of the parameters.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.head(Label::Parameters)
    }

    /// The parameters in the bytes of [parameters](Self::to_bytes), or of either kind of key.
    ///
    /// The primes are checked, but not that they came from a seed. Whoever chose them freely may be
    /// able to decrypt, so compare with [`setup`](Self::setup) unless their source is trusted.
    ///
    /// # Errors
    /// The bytes are malformed or of a later version; as [`setup`](Self::setup).
    pub fn from_bytes(encoding: &[u8]) -> Result<Self> {
        let (label, mut rest) =
            Label::Parameters.read(&[Label::PublicKey, Label::SecretKey], encoding)?;
        // A damaged key is named as that, before its primes are found to be wrong.
        without_checksum(label, encoding)?;
        let mut prime = || {
            let field =
                rest.split_off(..2).and_then(|len| rest.split_off(..bytes::word(len) as usize));
            match field {
                Some(field @ [1..=255, ..]) => bytes::from_be::<I>(field),
                _ => Err(Error::new(ErrorKind::Parse, "the parameters are cut off or malformed")),
            }
        };
        let cl = Self::of_claimed_primes(prime()?, prime()?)?;
        cl.body(label, encoding)?;
        Ok(cl)
    }

    /// The bytes of a public key.
    ///
    /// # Errors
    /// It is for other parameters.
    pub fn encode_public_key(&self, key: &PublicKey<G::Element>) -> Result<Vec<u8>> {
        Ok([self.head(Label::PublicKey), self.setting.encode(Format::Native, &key.0)?].concat())
    }

    /// Reads a public key.
    ///
    /// # Errors
    /// The bytes are malformed or for other parameters. The key is not a square, or is the identity.
    pub fn decode_public_key(&self, encoding: &[u8]) -> Result<PublicKey<G::Element>> {
        let key = self.square(self.body(Label::PublicKey, encoding)?, Label::PublicKey)?;
        if key == self.group().identity() {
            return Err(invalid("the public key is the identity, which hides nothing"));
        }
        Ok(PublicKey(key))
    }

    /// The bytes of a secret key, which end in a checksum and are erased on drop.
    ///
    /// # Errors
    /// It is for other parameters.
    pub fn encode_secret_key(&self, key: &SecretKey) -> Result<Zeroizing<Vec<u8>>> {
        let content =
            Zeroizing::new([&self.head(Label::SecretKey)[..], self.exponent(key)?].concat());
        Ok(Zeroizing::new([&content[..], &checksum(&content)].concat()))
    }

    /// Reads a secret key. One of version 1 has no checksum, so damage to it goes unnoticed; encode it
    /// again to add one.
    ///
    /// # Errors
    /// The bytes are damaged, malformed or for other parameters.
    pub fn decode_secret_key(&self, encoding: &[u8]) -> Result<SecretKey> {
        let exponent = Zeroizing::new(self.body(Label::SecretKey, encoding)?.to_vec());
        Ok(SecretKey { exponent, fingerprint: self.fingerprint })
    }

    /// The bytes of a ciphertext.
    ///
    /// # Errors
    /// It is for other parameters.
    pub fn encode_ciphertext(&self, ciphertext: &Ciphertext<G::Element>) -> Result<Vec<u8>> {
        let elements = self.setting.encode_all(Format::Native, &ciphertext.0)?;
        Ok([self.head(Label::Ciphertext), elements].concat())
    }

    /// Reads a ciphertext.
    ///
    /// # Errors
    /// The bytes are malformed or for other parameters, or an element is not a square.
    pub fn decode_ciphertext(&self, encoding: &[u8]) -> Result<Ciphertext<G::Element>> {
        let body = self.body(Label::Ciphertext, encoding)?;
        let (first, second) = body.split_at(body.len() / 2);
        let [first, second] = [first, second].map(|half| self.square(half, Label::Ciphertext));
        Ok(Ciphertext([first?, second?]))
    }

    /// The label, and the parameters or for a ciphertext their fingerprint.
    fn head(&self, label: Label) -> Vec<u8> {
        let mut head = label.bytes().to_vec();
        if label == Label::Ciphertext {
            head.extend(self.fingerprint);
            return head;
        }
        for prime in [&self.q, &self.p].map(bytes::to_shortest) {
            head.extend((prime.len() as u16).to_be_bytes());
            head.extend(prime);
        }
        head
    }

    /// What follows the [`head`](Self::head), if it has the right length.
    fn body<'a>(&self, label: Label, encoding: &'a [u8]) -> Result<&'a [u8]> {
        label.read(&[], encoding)?;
        let encoding = without_checksum(label, encoding)?;
        let (head, element) = (self.head(label), self.setting.encoded_len(Format::Native)?);
        if head.iter().zip(encoding).skip(label::LEN).any(|(ours, theirs)| ours != theirs) {
            return Err(foreign(label.name()));
        }
        let len = match label {
            Label::PublicKey => element,
            Label::SecretKey => self.exponent_len(),
            Label::Ciphertext => 2 * element,
            _ => 0,
        };
        bytes::check_len(encoding, head.len() + len, label.name())?;
        Ok(&encoding[head.len()..])
    }

    /// Reads an element of the principal genus, whose values prime to q are squares mod q.
    fn square(&self, encoding: &[u8], within: Label) -> Result<G::Element> {
        let element = Format::Native.decode(self.group(), encoding)?;
        let form = self.group().to_form_vartime(&element)?;
        if kronecker(form.a(), &self.q)? < 0 || kronecker(form.c(), &self.q)? < 0 {
            let what = within.name();
            return Err(invalid(format_args!("{what} must lie in the group of squares")));
        }
        Ok(element)
    }
}

fn checksum(content: &[u8]) -> [u8; CHECKSUM_LEN] {
    let digest = bytes::digest("CL secret key", &[content]);
    core::array::from_fn(|index| digest[index])
}

/// What comes before the checksum, if the `label` that the bytes start with calls for one.
fn without_checksum(label: Label, encoding: &[u8]) -> Result<&[u8]> {
    if label != Label::SecretKey || encoding[label::LEN - 1] == 1 {
        return Ok(encoding);
    }
    match encoding.split_last_chunk() {
        Some((content, given)) if *given == checksum(content) => Ok(content),
        _ => Err(invalid("the secret key is damaged or cut off: its checksum does not match")),
    }
}
