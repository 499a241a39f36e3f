//! The public parameters, the primes of items, and values as bytes.
//!
//! Each item hashes to a prime. With s the product of the primes of a set, its value is A = gˢ.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use qform_core::{ClassGroup, Error, ErrorKind, FormGroup, Integer, Limits, Result};

use crate::accumulators::fields::PRIME_BITS;
use crate::accumulators::{Exponentiation, Item};
use crate::bytes::{check_len, digest, to_shortest};
use crate::label::{LABEL_LEN, Label};
use crate::{Allow, Format, Search, hash_to_group, hash_to_prime, invalid};

const FINGERPRINT_LEN: usize = 8;

/// Different items, each with its prime. Their order is that of their bytes, and so is the same for everyone.
pub(crate) type Items<I> = BTreeMap<Vec<u8>, I>;

/// The parameters of an accumulator: a group and a generator. They are all that verifying takes, and
/// [`accumulate`](Self::accumulate) makes a set.
///
/// The group must stay secure for as long as any value is in use, so keep to the [default size](crate::Size) or above.
#[derive(Clone, Debug)]
pub struct Accumulator<I: Integer, G: FormGroup<I> = ClassGroup<I>> {
    pub(crate) proofs: Exponentiation<I, G>,
    generator: G::Element,
}

impl<I: Integer, G: FormGroup<I>> Accumulator<I, G> {
    /// The accumulator in the group of a label, which needs no trusted setup.
    ///
    /// # Errors
    /// As [`Exponentiation::from_label`]; the backend holds fewer than 520 bits.
    pub fn from_label<'a>(label: &[u8], size: impl Into<Search<'a>>) -> Result<Self> {
        Self::on(Exponentiation::from_label(label, size)?)
    }

    /// The accumulator for a given discriminant. Whoever chose it may be able to prove anything, so it verifies
    /// nothing unless that is [trusted](Allow::TRUSTED).
    ///
    /// # Errors
    /// As [`Exponentiation::new`]; the backend holds fewer than 520 bits.
    pub fn new(discriminant: I) -> Result<Self> {
        Self::on(Exponentiation::new(discriminant)?)
    }

    fn on(proofs: Exponentiation<I, G>) -> Result<Self> {
        Ok(Self { generator: hash_to_group(proofs.group(), b"qform accumulator", b"")?, proofs })
    }

    /// The same accumulator, which accepts these risks too.
    #[must_use]
    pub fn allowing(self, risks: Allow) -> Self {
        Self { proofs: self.proofs.allowing(risks), ..self }
    }

    /// The risks that are accepted.
    pub fn allowed(&self) -> Allow {
        self.proofs.safety.allowed
    }

    /// The same accumulator, whose calls and those of its sets this work watches and can cancel. It is kept, so it
    /// borrows nothing. Hashing the items and each long power report their progress apart.
    #[must_use]
    pub fn with_work(self, work: Limits) -> Self {
        Self { proofs: self.proofs.with_work(work), ..self }
    }

    /// The group.
    pub fn group(&self) -> &G {
        self.proofs.group()
    }

    /// The generator g, which is the value of the empty set.
    pub fn generator(&self) -> &G::Element {
        &self.generator
    }

    /// The prime of 256 bits that stands for an item.
    ///
    /// # Errors
    /// As [`Item::item_bytes`]; overflow.
    pub fn prime_of(&self, item: impl Item) -> Result<I> {
        hash_to_prime(b"qform accumulator", &item.item_bytes()?, PRIME_BITS)
    }

    /// The bytes of a value.
    ///
    /// # Errors
    /// It is of another group, or is the identity.
    pub fn encode_value(&self, value: &G::Element) -> Result<Vec<u8>> {
        self.check_value(value)?;
        Ok([self.head(Label::Value, 1), Format::Native.encode(self.group(), value)?].concat())
    }

    /// Reads a value.
    ///
    /// # Errors
    /// The bytes are malformed, or of another accumulator, or are those of the identity.
    pub fn decode_value(&self, encoding: &[u8]) -> Result<G::Element> {
        let (_, body) = self.body(Label::Value, encoding)?;
        let len = LABEL_LEN + FINGERPRINT_LEN + Format::Native.len_in(self.group())?;
        check_len(encoding, len, Label::Value.name())?;
        let value = Format::Native.decode(self.group(), body)?;
        self.check_value(&value).map(|()| value)
    }

    /// The identity is its own root for every prime, so under it everything would be a member.
    pub(crate) fn check_value(&self, value: &G::Element) -> Result<()> {
        self.group().check(value)?;
        if *value == self.group().identity() {
            return Err(invalid("the identity is no value of a set: everything would be a member"));
        }
        Ok(())
    }

    /// The label, and the fingerprint of the group.
    pub(crate) fn head(&self, label: Label, version: u8) -> Vec<u8> {
        let fingerprint = digest("accumulator", &[&to_shortest(self.proofs.discriminant())]);
        [&label.of_version(version)[..], &fingerprint[..FINGERPRINT_LEN]].concat()
    }

    /// The version, and what follows the [`head`](Self::head), which is nothing if that is cut off.
    pub(crate) fn body<'a>(&self, label: Label, encoding: &'a [u8]) -> Result<(u8, &'a [u8])> {
        let (version, _) = label.read_version(encoding)?;
        let head = self.head(label, version);
        if head.iter().zip(encoding).any(|(ours, theirs)| ours != theirs) {
            let message = format_args!("this is {} for another group", label.name());
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        Ok((version, encoding.get(head.len()..).unwrap_or_default()))
    }

    /// Gives each item its prime.
    pub(crate) fn hash_items(&self, items: &[Cow<'_, [u8]>]) -> Result<Items<I>> {
        let hash = |(done, item): (u64, &Cow<'_, [u8]>)| {
            self.proofs.work.report(done, items.len() as u64)?;
            Ok((item.to_vec(), self.prime_of(&**item)?))
        };
        (0..).zip(items).map(hash).collect()
    }
}

pub(crate) fn primes<I: Integer>(items: &Items<I>) -> Vec<I> {
    items.values().cloned().collect()
}
