//! Proofs that w = uˣ whose check takes a few short powers, however long x is.
//!
//! For a prime challenge ℓ the prover gives Q = u^⌊x/ℓ⌋, and the verifier checks Q^ℓ·u^(x mod ℓ) = w.
//!
//! If the verifier does not have x, the prover gives r = x mod ℓ too. That alone would let x be a fraction, so it first
//! gives z = gˣ for a hashed g. After a second challenge α, the equation is for the base u·g^α and the power w·z^α.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{ClassGroup, FormGroup, Integer, Limits, Result};

use crate::accumulators::fields::{self, Fields};
use crate::accumulators::products::{multi_pow, product, raise, residue};
use crate::bytes::{count, from_be};
use crate::discriminant::check_prime_discriminant;
use crate::label::Label;
use crate::safety::{Floor, Safety, verdict};
use crate::{Allow, Search, Transcript, discriminant_from_label, hash_to_group, hash_to_prime};

/// Proofs of exponentiation, and of knowledge of an exponent, in the group of a discriminant −p. Neither hides
/// anything. A proof is valid only in the context that it was made in.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::accumulators::Exponentiation;
/// use qform::protocols::{Transcript, hash_to_group};
///
/// fn main() -> qform::Result<()> {
///     let proofs = Exponentiation::<Z>::from_label(b"my group", 3072)?;
///     let (u, context) =
///         (hash_to_group(proofs.group(), b"my base", b"")?, Transcript::new(b"my job"));
///     let x = [(Z::from(1) << 5000) + 1];
///     let (w, proof) = proofs.prove_power(&u, &x, &context)?;
///     proofs.verify_power(&u, &x, &w, &proof, &context)
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Exponentiation<I, G = ClassGroup<I>> {
    group: G,
    discriminant: I,
    pub(crate) safety: Safety,
    pub(crate) work: Limits,
}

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
    /// The proofs in the group of the [discriminant of a label](discriminant_from_label).
    ///
    /// # Errors
    /// As that; the [size](crate::Size) is a toy one; the group is too narrow.
    pub fn from_label<'a>(label: &[u8], size: impl Into<Search<'a>>) -> Result<Self> {
        let search = size.into();
        let safety = Safety::derived(search.size).needing(Floor::ACCUMULATOR);
        safety.check_size()?;
        Self::of_prime(discriminant_from_label(label, search)?, safety)
    }

    /// The proofs for a given discriminant. Whoever chose it may know an element of small order, and then can prove
    /// anything. So they verify nothing unless it is [trusted](Allow::TRUSTED).
    ///
    /// # Errors
    /// It is not minus a prime, or has more than 8,192 bits; the group is too narrow.
    pub fn new(discriminant: I) -> Result<Self> {
        check_prime_discriminant(&discriminant)?;
        let safety = Safety::given(discriminant.bits()).needing(Floor::ACCUMULATOR);
        Self::of_prime(discriminant, safety)
    }

    fn of_prime(discriminant: I, safety: Safety) -> Result<Self> {
        Ok(Self {
            group: G::from_discriminant(&discriminant)?,
            discriminant,
            safety,
            work: Limits::default(),
        })
    }

    /// The same proofs, which accept these risks too.
    #[must_use]
    pub fn allowing(self, risks: Allow) -> Self {
        Self { safety: self.safety.allowing(risks), ..self }
    }

    /// The same proofs, whose long powers this work watches and can cancel. It is kept, so it borrows nothing.
    #[must_use]
    pub fn with_work(self, work: Limits) -> Self {
        Self { work, ..self }
    }

    /// The group.
    pub fn group(&self) -> &G {
        &self.group
    }

    /// The discriminant.
    pub fn discriminant(&self) -> &I {
        &self.discriminant
    }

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
        let power = raise(&self.group, base, factors, self.work)?;
        let quotient = self.quotient(&self.statement(base, &power, context), factors)?;
        Ok((power, self.write(Label::Power, &[&quotient], None)?))
    }

    /// Checks that `power` is the base to the product of the factors, which are listed as they were
    /// for the prover. The product is never formed.
    ///
    /// # Errors
    /// [`FalseClaim`](qform_core::ErrorKind::FalseClaim) if the proof is not valid. Any other kind if it cannot be
    /// judged: the group is a toy or is not [trusted](Allow); an element is of another group; the bytes have the wrong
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
        let power = multi_pow(&self.group, &[(base, exponent)], self.work)?;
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

    pub(crate) fn write(
        &self,
        label: Label,
        elements: &[&G::Element],
        number: Option<&I>,
    ) -> Result<Vec<u8>> {
        fields::write(&self.group, self.safety, label, elements, number)
    }

    pub(crate) fn read<const N: usize>(
        &self,
        label: Label,
        bytes: &[u8],
    ) -> Result<Fields<G::Element, I, N>> {
        fields::read(&self.group, self.safety, label, bytes)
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
        multi_pow(
            &self.group,
            &[(statement.base, &product(factors, self.work)?.div_rem_floor(&prime).0)],
            self.work,
        )
    }

    pub(crate) fn check_quotient(
        &self,
        statement: &Statement<'_, G::Element>,
        factors: &[I],
        quotient: &G::Element,
    ) -> Result<()> {
        let prime = self.power_challenge(statement, factors)?;
        let terms = [(quotient, &prime), (statement.base, &residue(factors, &prime)?)];
        verdict(multi_pow(&self.group, &terms, self.work)? == *statement.power)
    }

    pub(crate) fn knowledge(
        &self,
        statement: &Statement<'_, G::Element>,
        exponent: &I,
    ) -> Result<Knowledge<I, G::Element>> {
        let (transcript, g) = self.hashed_base(statement)?;
        let z = multi_pow(&self.group, &[(&g, exponent)], self.work)?;
        let (prime, joined_base, _) = self.knowledge_challenges(statement, transcript, &g, &z)?;
        let (quotient, remainder) = exponent.clone().div_rem_floor(&prime);
        Ok(Knowledge {
            z,
            quotient: multi_pow(&self.group, &[(&joined_base, &quotient)], self.work)?,
            remainder,
        })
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
        verdict(
            *remainder < prime && multi_pow(&self.group, &terms, self.work)? == *statement.power,
        )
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
        let mut seed = [0; 32];
        transcript.challenge("g", &mut seed);
        Ok((transcript, hash_to_group(&self.group, b"qform knowledge", &seed)?))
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
        let mut alpha = vec![0; count(bits)];
        transcript.challenge("alpha", &mut alpha);
        let alpha = from_be(&alpha)?;
        Ok((
            prime,
            multi_pow(&self.group, &[(statement.base, &I::one()), (g, &alpha)], self.work)?,
            alpha,
        ))
    }
}

/// A prime of twice the bits of a challenge.
fn draw_prime<I: Integer>(transcript: &mut Transcript, challenge_bits: u64) -> Result<I> {
    let mut seed = [0; 32];
    transcript.challenge("prime", &mut seed);
    hash_to_prime(b"qform challenge", &seed, 2 * challenge_bits)
}
