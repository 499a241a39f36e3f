//! What the keeper of a set publishes when it adds or deletes items.
//!
//! An item that was added twice would stay a member after its deletion. So an addition also proves that its items were
//! absent, except in version 1.

use alloc::vec::Vec;

use qform_core::{Error, ErrorKind, FormGroup, Integer, Result};

use crate::Format;
use crate::accumulators::Accumulator;
use crate::accumulators::accumulator::primes;
use crate::accumulators::exponentiation::Statement;
use crate::accumulators::item::distinct;
use crate::accumulators::proofs::context;
use crate::bytes::word;
use crate::fields::{split_field, with_length};
use crate::label::Label;
use crate::safety::false_claim;

/// Items that were added to a set or deleted from it, with the values before and after, and a proof that they agree.
/// It lets anyone [follow](Accumulator::verify_change) the value and [update](Accumulator::update_witness) a witness.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change<E> {
    /// That of its format.
    pub(crate) version: u8,
    pub(crate) is_addition: bool,
    /// In ascending order.
    pub(crate) items: Vec<Vec<u8>>,
    /// The value of the set without the items, and that with them.
    pub(crate) without: E,
    pub(crate) with: E,
    /// The proof of exponentiation from the one to the other.
    pub(crate) quotient: E,
    /// For an addition, the proof that the items are absent from the value without them.
    pub(crate) absence: Option<Vec<u8>>,
}

impl<E> Change<E> {
    /// Whether the items were added, and not deleted.
    pub fn is_addition(&self) -> bool {
        self.is_addition
    }

    /// The items, in the order of their bytes.
    pub fn items(&self) -> &[Vec<u8>] {
        &self.items
    }

    /// The value before.
    pub fn before(&self) -> &E {
        if self.is_addition { &self.without } else { &self.with }
    }

    /// The value after.
    pub fn after(&self) -> &E {
        if self.is_addition { &self.with } else { &self.without }
    }
}

impl<I: Integer, G: FormGroup<I>> Accumulator<I, G> {
    /// Checks that a change starts from this value, that its items lead from there to its value [after](Change::after),
    /// and that those of an addition are new. Anyone who knows the set can make a valid change, so have the keeper sign
    /// those that count.
    ///
    /// # Errors
    /// [`FalseClaim`](ErrorKind::FalseClaim) if the change is not valid. Any other kind if it cannot be judged: the
    /// group is a toy or is not [trusted](crate::Allow); a value is the identity, or of another group; it is
    /// an addition of version 1, which needs trust.
    pub fn verify_change(&self, value: &G::Element, change: &Change<G::Element>) -> Result<()> {
        let safety = self.proofs.safety;
        safety.check()?;
        self.check_value(value)?;
        self.check_value(change.after())?;
        // An addition has version 2 in any group, and the challenges of that group.
        let version = if change.is_addition {
            change.version.min(safety.proof_version())
        } else {
            change.version
        };
        safety.check_version(version)?;
        if change.before() != value {
            return Err(false_claim("the change does not start from this value"));
        }

        let primes = primes(&self.hash_items(&distinct(&change.items)?)?);
        let statement =
            Statement { base: &change.without, power: &change.with, context: &context(), version };
        self.proofs.check_quotient(&statement, &primes, &change.quotient)?;
        match &change.absence {
            Some(proof) => self.check_absence(value, &primes, proof),
            None if change.is_addition => safety.check_trusted(
                "the addition has format version 1, which does not show that its items are new",
            ),
            None => Ok(()),
        }
    }

    /// The bytes of a change.
    ///
    /// # Errors
    /// It is of another group.
    pub fn encode_change(&self, change: &Change<G::Element>) -> Result<Vec<u8>> {
        let mut bytes = self.head(Label::Change, change.version);
        bytes.push(change.is_addition.into());
        let elements = [&change.without, &change.with, &change.quotient];
        bytes.extend(Format::Native.encode_all(self.group(), elements)?);
        bytes.extend(change.absence.iter().flat_map(|proof| with_length(proof)));
        for item in &change.items {
            bytes.extend((item.len() as u64).to_be_bytes());
            bytes.extend(item);
        }
        Ok(bytes)
    }

    /// Reads a change, without verifying it.
    ///
    /// # Errors
    /// The bytes are malformed, or of another accumulator.
    pub fn decode_change(&self, encoding: &[u8]) -> Result<Change<G::Element>> {
        let malformed = || Error::new(ErrorKind::Parse, "the change is cut off or malformed");
        let (version, &[kind @ (0 | 1), ref body @ ..]) = self.body(Label::Change, encoding)?
        else {
            return Err(malformed());
        };
        let (mut rest, len) = (body, Format::Native.len_in(self.group())?);
        let mut element =
            || Format::Native.decode(self.group(), rest.split_off(..len).ok_or_else(malformed)?);
        let (without, with, quotient) = (element()?, element()?, element()?);
        let is_addition = kind == 1;
        let mut absence = None;
        if is_addition && version > 1 {
            let (proof, items) = split_field(rest).map_err(|_| malformed())?;
            (absence, rest) = (Some(proof.to_vec()), items);
        }
        let mut items = Vec::new();
        while !rest.is_empty() {
            let len = rest.split_off(..8).and_then(|len| usize::try_from(word(len)).ok());
            items.push(len.and_then(|len| rest.split_off(..len)).ok_or_else(malformed)?.to_vec());
        }
        if !items.is_sorted_by(|left, right| left < right) {
            return Err(malformed());
        }
        Ok(Change { version, is_addition, items, without, with, quotient, absence })
    }
}
