//! Proofs that w = uˣ whose check takes a few short powers, however long x is.
//!
//! For a prime challenge ℓ the prover gives Q = u^⌊x/ℓ⌋, and the verifier checks Q^ℓ·u^(x mod ℓ) = w.
//!
//! If the verifier does not have x, the prover gives r = x mod ℓ too. That alone would let x be a fraction, so it first
//! gives z = gˣ for a hashed g. After a second challenge α, the equation is for the base u·g^α and the power w·z^α.

use alloc::vec::Vec;

use qform_core::{FormGroup, Integer, Result};

use crate::accumulators::Exponentiation;
use crate::accumulators::fields::Fields;
use crate::accumulators::products::residue;
use crate::label::Label;
use crate::safety::verdict;
use crate::{Transcript, hash_to_group, hash_to_prime};

/// That `power` is a power of `base`, as a proof of some version has it.
pub(crate) struct Statement<'a, E> {
    pub(crate) base: &'a E,
    pub(crate) power: &'a E,
    pub(crate) context: &'a Transcript,
    pub(crate) version: u8,
}

/// The z, Q and r of a proof of knowledge.
pub(crate) struct Knowledge<I, E> {
    pub(crate) z: E,
    pub(crate) quotient: E,
    pub(crate) remainder: I,
}

impl<I: Integer, G: FormGroup<I>> Exponentiation<I, G> {
    /// The base to the power of the product of the factors, which may be any integers, and a proof of that. It takes
    /// twice as long as the power alone.
    ///
    /// # Errors
    /// An element of another group; the product does not fit the backend.
    pub fn prove_power(
        &self,
        base: &G::Element,
        factors: &[I],
        context: &Transcript,
    ) -> Result<(G::Element, Vec<u8>)> {
        let power = self.raise(base, factors)?;
        let quotient = self.quotient(&self.statement(base, &power, context), factors)?;
        Ok((power, self.write(Label::Power, &[&quotient], None)?))
    }

    /// Checks that `power` is the base to the product of the factors, which are listed as they were
    /// for the prover. The product is never formed.
    ///
    /// # Errors
    /// [`FalseClaim`](qform_core::ErrorKind::FalseClaim) if the proof is not valid. Any other kind if it cannot be
    /// judged: the group is a toy or is not [trusted](crate::Allow); an element is of another group; the bytes have the wrong
    /// label or length; overflow.
    pub fn verify_power(
        &self,
        base: &G::Element,
        factors: &[I],
        power: &G::Element,
        proof: &[u8],
        context: &Transcript,
    ) -> Result<()> {
        self.safety.check()?;
        let Fields { version, elements: [quotient], .. } = self.read(Label::Power, proof)?;
        self.check_quotient(&Statement { base, power, context, version }, factors, &quotient)
    }

    /// The base to the power of any integer, and a proof that the prover knows that integer. The proof shows the
    /// integer modulo the challenge, so it is **not** for a secret.
    ///
    /// # Errors
    /// An element of another group; overflow.
    pub fn prove_knowledge(
        &self,
        base: &G::Element,
        exponent: &I,
        context: &Transcript,
    ) -> Result<(G::Element, Vec<u8>)> {
        let power = self.multi_pow(&[(base, exponent)])?;
        let Knowledge { z, quotient, remainder } =
            self.knowledge(&self.statement(base, &power, context), exponent)?;
        Ok((power, self.write(Label::Knowledge, &[&z, &quotient], Some(&remainder))?))
    }

    /// Checks that the proof's maker knows an exponent that takes the base to `power`. That may be a fraction
    /// a/2ᵏ, since anyone can take square roots in this group.
    ///
    /// # Errors
    /// As [`verify_power`](Self::verify_power).
    pub fn verify_knowledge(
        &self,
        base: &G::Element,
        power: &G::Element,
        proof: &[u8],
        context: &Transcript,
    ) -> Result<()> {
        self.safety.check()?;
        let Fields { version, elements: [z, quotient], number: remainder } =
            self.read(Label::Knowledge, proof)?;
        let statement = Statement { base, power, context, version };
        self.check_knowledge(&statement, &Knowledge { z, quotient, remainder })
    }

    /// The statement of a new proof.
    pub(crate) fn statement<'a>(
        &self,
        base: &'a G::Element,
        power: &'a G::Element,
        context: &'a Transcript,
    ) -> Statement<'a, G::Element> {
        Statement { base, power, context, version: self.safety.proof_version() }
    }

    /// Q.
    pub(crate) fn quotient(
        &self,
        statement: &Statement<'_, G::Element>,
        factors: &[I],
    ) -> Result<G::Element> {
        let prime = self.power_challenge(statement, factors)?;
        let (quotient, _) = self.product(factors)?.div_rem_floor(&prime);
        self.multi_pow(&[(statement.base, &quotient)])
    }

    pub(crate) fn check_quotient(
        &self,
        statement: &Statement<'_, G::Element>,
        factors: &[I],
        quotient: &G::Element,
    ) -> Result<()> {
        let prime = self.power_challenge(statement, factors)?;
        let terms = [(quotient, &prime), (statement.base, &residue(factors, &prime)?)];
        verdict(self.multi_pow(&terms)? == *statement.power)
    }

    pub(crate) fn knowledge(
        &self,
        statement: &Statement<'_, G::Element>,
        exponent: &I,
    ) -> Result<Knowledge<I, G::Element>> {
        let (transcript, g) = self.hashed_base(statement)?;
        let z = self.multi_pow(&[(&g, exponent)])?;
        let (prime, joined_base, _) = self.knowledge_challenges(statement, transcript, &g, &z)?;
        let (quotient, remainder) = exponent.clone().div_rem_floor(&prime);
        Ok(Knowledge { z, quotient: self.multi_pow(&[(&joined_base, &quotient)])?, remainder })
    }

    pub(crate) fn check_knowledge(
        &self,
        statement: &Statement<'_, G::Element>,
        Knowledge { z, quotient, remainder }: &Knowledge<I, G::Element>,
    ) -> Result<()> {
        let (transcript, g) = self.hashed_base(statement)?;
        let (prime, joined_base, alpha) =
            self.knowledge_challenges(statement, transcript, &g, z)?;
        let terms = [(quotient, &prime), (&joined_base, remainder), (z, &-alpha)];
        verdict(*remainder < prime && self.multi_pow(&terms)? == *statement.power)
    }

    fn transcript(&self, kind: &str, statement: &Statement<'_, G::Element>) -> Result<Transcript> {
        let mut transcript = statement.context.clone();
        transcript.append("proof", kind.as_bytes());
        transcript.append_element("base", &self.group, statement.base)?;
        transcript.append_element("power", &self.group, statement.power)?;
        Ok(transcript)
    }

    fn power_challenge(&self, statement: &Statement<'_, G::Element>, factors: &[I]) -> Result<I> {
        let mut transcript = self.transcript("exponentiation", statement)?;
        for factor in factors {
            transcript.append_integer("factor", factor)?;
        }
        draw_prime(&mut transcript, self.safety.challenge_bits_of(statement.version))
    }

    /// The transcript so far, and g.
    fn hashed_base(
        &self,
        statement: &Statement<'_, G::Element>,
    ) -> Result<(Transcript, G::Element)> {
        let mut transcript = self.transcript("knowledge", statement)?;
        let g = hash_to_group(&self.group, b"qform knowledge", &transcript.draw::<32>("g"))?;
        Ok((transcript, g))
    }

    /// ℓ, u·g^α and α.
    fn knowledge_challenges(
        &self,
        statement: &Statement<'_, G::Element>,
        mut transcript: Transcript,
        g: &G::Element,
        z: &G::Element,
    ) -> Result<(I, G::Element, I)> {
        let bits = self.safety.challenge_bits_of(statement.version);
        transcript.append_element("z", &self.group, z)?;
        let prime = draw_prime(&mut transcript, bits)?;
        let alpha = transcript.draw_integer("alpha", bits)?;
        Ok((prime, self.multi_pow(&[(statement.base, &I::one()), (g, &alpha)])?, alpha))
    }
}

/// A prime of twice the bits of a challenge.
fn draw_prime<I: Integer>(transcript: &mut Transcript, challenge_bits: u64) -> Result<I> {
    hash_to_prime(b"qform challenge", &transcript.draw::<32>("prime"), 2 * challenge_bits)
}
