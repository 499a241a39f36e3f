//! Proofs that items are in a set, or that they are not. Let x be the product of their primes.
//!
//! Members have the *root* W = g^(s/x), and a proof of exponentiation shows that Wˣ = A.
//!
//! For items that are absent there are a and b with as + bx = 1. With V = Aᵃ and B = gᵇ, one proof shows that the prover
//! knows a, and another that Bˣ = g/V. The verifier divides g by V itself.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use qform_core::{FormGroup, Integer, Result};

use crate::Transcript;
use crate::accumulators::accumulator::primes;
use crate::accumulators::exponentiation::{Knowledge, Statement};
use crate::accumulators::fields::Fields;
use crate::accumulators::item::at_least_one;
use crate::accumulators::{Accumulator, Item};
use crate::label::Label;
use crate::safety::{false_claim, verdict};

const KINDS: [Label; 4] =
    [Label::Membership, Label::Witness, Label::Absence, Label::AbsenceWitness];

pub(crate) fn context() -> Transcript {
    Transcript::new(b"qform accumulator")
}

impl<I: Integer, G: FormGroup<I>> Accumulator<I, G> {
    /// Checks that all these items, in any order, are in the set with this value. For one item its
    /// [witness](crate::accumulators::Set::witness) will do too. Besides hashing the items, it takes one product of two short powers.
    ///
    /// # Errors
    /// [`FalseClaim`](qform_core::ErrorKind::FalseClaim) if the proof is not valid. Any other kind if it cannot be
    /// judged: the group is a toy or is not [trusted](crate::Allow). There are no items, or one is given twice
    /// or is [refused](Item::item_bytes). The value is the identity, or of another group. The bytes are no kind of proof
    /// about a set, or have the wrong length.
    pub fn verify_membership(
        &self,
        value: &G::Element,
        items: &[impl Item],
        proof: &[u8],
    ) -> Result<()> {
        self.verify(Label::Membership, value, &at_least_one(items)?, proof)
    }

    /// Checks that none of these items is in the set with this value. For one item its
    /// [witness](crate::accumulators::Set::absence_witness) will do too. Besides hashing the items, it takes a hash to the group and
    /// three products of short powers.
    ///
    /// # Errors
    /// As [`verify_membership`](Self::verify_membership).
    pub fn verify_absence(
        &self,
        value: &G::Element,
        items: &[impl Item],
        proof: &[u8],
    ) -> Result<()> {
        self.verify(Label::Absence, value, &at_least_one(items)?, proof)
    }

    fn verify(
        &self,
        claim: Label,
        value: &G::Element,
        items: &[Cow<'_, [u8]>],
        proof: &[u8],
    ) -> Result<()> {
        self.proofs.safety.check()?;
        self.check_value(value)?;
        let (kind, _) = claim.read(&KINDS, proof)?;
        let primes = primes(&self.hash_items(items)?);
        match (claim, kind, &primes[..]) {
            (Label::Membership, Label::Membership, _) => {
                self.check_membership(value, &primes, proof)
            }
            (Label::Absence, Label::Absence, _) => self.check_absence(value, &primes, proof),
            (Label::Membership, Label::Witness, [prime]) => {
                self.root_in(value, prime, proof).map(drop)
            }
            (Label::Absence, Label::AbsenceWitness, [prime]) => {
                self.absence_in(value, prime, proof).map(drop)
            }
            _ => Err(false_claim(
                &["the proof is not valid for this claim: it is ", kind.name()].concat(),
            )),
        }
    }

    pub(crate) fn membership_proof(
        &self,
        value: &G::Element,
        primes: &[I],
        root: &G::Element,
    ) -> Result<Vec<u8>> {
        let quotient =
            self.proofs.quotient(&self.proofs.statement(root, value, &context()), primes)?;
        self.proofs.write(Label::Membership, &[root, &quotient], None)
    }

    fn check_membership(&self, value: &G::Element, primes: &[I], proof: &[u8]) -> Result<()> {
        let Fields { version, elements: [root, quotient], .. } =
            self.proofs.read(Label::Membership, proof)?;
        let statement = Statement { base: &root, power: value, context: &context(), version };
        self.proofs.check_quotient(&statement, primes, &quotient)
    }

    pub(crate) fn absence_proof(
        &self,
        value: &G::Element,
        primes: &[I],
        (a, b): &Bezout<I, G::Element>,
    ) -> Result<Vec<u8>> {
        let (proofs, context) = (&self.proofs, &context());
        let v = proofs.multi_pow(&[(value, a)])?;
        let Knowledge { z, quotient, remainder } =
            proofs.knowledge(&proofs.statement(value, &v, context), a)?;
        let second =
            proofs.quotient(&proofs.statement(b, &self.generator_over(&v)?, context), primes)?;
        proofs.write(Label::Absence, &[&v, b, &second, &z, &quotient], Some(&remainder))
    }

    pub(crate) fn check_absence(
        &self,
        value: &G::Element,
        primes: &[I],
        proof: &[u8],
    ) -> Result<()> {
        let Fields { version, elements: [v, b, second, z, quotient], number: remainder } =
            self.proofs.read(Label::Absence, proof)?;
        let context = &context();
        let power = Statement { base: &b, power: &self.generator_over(&v)?, context, version };
        self.proofs.check_quotient(&power, primes, &second)?;
        let knowledge = Statement { base: value, power: &v, context, version };
        self.proofs.check_knowledge(&knowledge, &Knowledge { z, quotient, remainder })
    }

    fn generator_over(&self, v: &G::Element) -> Result<G::Element> {
        self.group().compose(self.generator(), &self.group().inverse(v)?)
    }

    /// The root in a witness of membership, which is a false claim unless that is right.
    pub(crate) fn root_in(
        &self,
        value: &G::Element,
        prime: &I,
        witness: &[u8],
    ) -> Result<G::Element> {
        let Fields { elements: [root], .. } = self.proofs.read(Label::Witness, witness)?;
        verdict(self.proofs.multi_pow(&[(&root, prime)])? == *value).map(|()| root)
    }

    /// The a and B in a witness of absence, likewise.
    pub(crate) fn absence_in(
        &self,
        value: &G::Element,
        prime: &I,
        witness: &[u8],
    ) -> Result<Bezout<I, G::Element>> {
        let Fields { elements: [b], number: a, .. } =
            self.proofs.read(Label::AbsenceWitness, witness)?;
        verdict(a < *prime)?;
        verdict(self.proofs.multi_pow(&[(value, &a), (&b, prime)])? == *self.generator())?;
        Ok((a, b))
    }
}

/// a, between 0 and x, and B.
pub(crate) type Bezout<I, E> = (I, E);
