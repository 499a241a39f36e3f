//! The verifier, of one proof or of many.
//!
//! A batch raises each equation to a random weight and multiplies them all, as by Bellare, Garay and Rabin, *Fast
//! batch verification for modular exponentiation and digital signatures*. The weights are hashed from all proofs. A
//! false equation then passes only if its error has small order, and such an error could cheat a single proof too.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use qform_core::{ClassGroup, Error, ErrorKind, Exponent, FormGroup, Group, Integer, Result};

use crate::arguments::relation::{Range, Relation};
use crate::arguments::setting::Arguments;
use crate::bytes::{check_len, count, from_be, to_shortest};
use crate::fields::unless_malformed;
use crate::label::Label;
use crate::safety::{false_claim, verdict};
use crate::{Format, SecretInteger, Transcript, invalid};

/// With fewer equations than this, the long powers of a batch cost more than it saves.
const LEAST_BATCHED_EQUATIONS: usize = 8;

const NO_SQUARE: &str = "the proof is not valid: a commitment is no square of the group";

/// A relation, a proof of it, and the context of the proof.
pub type Claim<'a, I, G = ClassGroup<I>> = (&'a Relation<'a, I, G>, &'a [u8], &'a Transcript);

/// A proof whose fields are in range, and whose equations on curves hold.
struct Parsed<I, E> {
    /// By round, and within it by equation.
    commitments: Vec<E>,
    challenges: Vec<I>,
    /// By round, and within it by unknown.
    responses: Vec<Vec<I>>,
    /// A hash of the claim.
    digest: [u8; 64],
}

impl<I: Integer, G: FormGroup<I>> Relation<'_, I, G> {
    /// Checks a proof of this relation in this context. It takes variable time in any group.
    ///
    /// # Errors
    /// [`FalseClaim`](ErrorKind::FalseClaim) if the proof is not valid. Any other kind if it cannot be judged: the
    /// group is a toy or is not [trusted](crate::Allow); the bytes have the wrong label or length; an unknown
    /// is in no equation; overflow.
    pub fn verify(&self, proof: &[u8], context: &Transcript) -> Result<()> {
        verdict(self.holds(&self.parse(proof, context)?)?)
    }

    fn parse(&self, proof: &[u8], context: &Transcript) -> Result<Parsed<I, G::Element>> {
        self.arguments.safety.check()?;
        self.check_complete()?;
        let (version, body) = Label::Argument.read_version(proof)?;
        let ranges = self.ranges_in(version)?;
        check_len(proof, self.len_with(&ranges)?, "a proof of this relation")?;
        verdict(version <= self.version())?;

        let (mut commitments, mut responses) = body.split_at(self.commitments_len()?);
        let mut transcript = self.transcript(context, version, commitments);
        let challenges = self.challenges(&mut transcript)?;
        transcript.append("responses", responses);
        let digest = transcript.draw("digest");
        let mut parsed =
            Parsed { commitments: Vec::new(), challenges, responses: Vec::new(), digest };

        let (groups, lens) = (self.arguments.groups(), self.element_lens()?);
        for challenge in &parsed.challenges {
            let mut round = Vec::new();
            let mut for_curves = Vec::new();
            for &range in &ranges {
                let bytes = take(&mut responses, count(self.response_bits(range)?));
                let response = from_be(bytes)?;
                verdict(response < self.response_bound(range)?)?;
                round.push(response);
                for_curves.push(SecretInteger::from_be_bytes(bytes));
            }
            parsed.responses.push(round);
            for equation in &self.equations {
                let field = take(&mut commitments, lens[equation.group]);
                match unless_malformed(Format::Native.decode(groups[equation.group], field))? {
                    Some(x) if self.arguments.is_square(&x)? => parsed.commitments.push(x),
                    _ => return Err(false_claim(NO_SQUARE)),
                }
            }
            let challenge = to_shortest(challenge);
            for curve in &self.curves {
                let commitment = take(&mut commitments, curve.encoded_len());
                verdict(curve.combine(&for_curves, &challenge) == commitment)?;
            }
        }
        Ok(parsed)
    }

    /// What no honest response reaches.
    fn response_bound(&self, range: Range) -> Result<I> {
        let Range::Integer(bits) = range else { return Ok(self.arguments.cl()?.modulus().clone()) };
        ((I::one() << self.mask_bits(bits)) + (I::one() << (bits + self.arguments.challenge_bits)))
            .checked()
    }

    /// Whether all equations in the groups hold, each by itself.
    fn holds(&self, parsed: &Parsed<I, G::Element>) -> Result<bool> {
        let challenges = exponents(&parsed.challenges)?;
        let responses =
            parsed.responses.iter().map(|round| exponents(round)).collect::<Result<Vec<_>>>()?;
        let expected = self.multiply_out(
            self.arguments.rounds,
            &|round, equation| {
                let terms = equation.terms.iter();
                let powers = terms
                    .map(|&(base, unknown)| (&self.bases[base], responses[round][unknown].clone()));
                powers.chain([(&equation.image, -challenges[round].clone())]).collect()
            },
            &|powers, products| powers.public(products),
        )?;
        Ok(expected == parsed.commitments)
    }
}

impl<I: Integer, G: FormGroup<I>> Arguments<'_, I, G> {
    /// What [`Relation::verify`] gives for each claim. If all are valid, and q is longer than the challenges of the
    /// group's level, this is several times as fast as a loop. Otherwise it is a loop after that attempt.
    ///
    /// A claim that repeats the relation and the context of an earlier valid one is a replay, and is refused as
    /// [`Invalid`](ErrorKind::Invalid). One in other groups is a [`Mismatch`](ErrorKind::Mismatch).
    #[must_use = "each proof has its own verdict"]
    pub fn verify_many(&self, claims: &[Claim<'_, I, G>]) -> Vec<Result<()>> {
        let identities = |arguments: &Arguments<'_, I, G>| {
            Vec::from_iter(arguments.groups().into_iter().map(G::identity))
        };
        let parse = |&(relation, proof, context): &Claim<'_, I, G>| {
            if identities(&relation.arguments) != identities(self) {
                return Err(Error::new(ErrorKind::Mismatch, "a relation is for other parameters"));
            }
            relation.parse(proof, context)
        };
        let parsed = Vec::from_iter(claims.iter().map(parse));
        let candidates = claims.iter().zip(&parsed);
        let candidates = Vec::from_iter(
            candidates.filter_map(|(claim, parsed)| Some((claim.0, parsed.as_ref().ok()?))),
        );
        let equations: usize = candidates.iter().map(|(_, parsed)| parsed.commitments.len()).sum();
        let is_worth_a_batch = self.allows_batches() && equations >= LEAST_BATCHED_EQUATIONS;
        let all_hold = if is_worth_a_batch { self.hold_together(&candidates) } else { Ok(false) };

        let mut proved = BTreeSet::new();
        let judge = |(&(relation, _, context), parsed): (&Claim<'_, I, G>, Result<_>)| {
            let parsed = parsed?;
            verdict(all_hold.clone()? || relation.holds(&parsed)?)?;
            let is_new = proved.insert(relation.in_context(context).draw::<64>("digest"));
            if is_new { Ok(()) } else { Err(invalid("this claim is listed twice")) }
        };
        claims.iter().zip(parsed).map(judge).collect()
    }

    fn hold_together(&self, candidates: &[Candidate<'_, I, G>]) -> Result<bool> {
        let mut weights = Transcript::new(b"batch");
        for (_, parsed) in candidates {
            weights.append("claim", &parsed.digest);
        }
        for (place, group) in self.groups().into_iter().enumerate() {
            // Equal bases share one exponent, also across relations.
            let mut left = BTreeMap::new();
            let mut right = Vec::new();
            for (relation, parsed) in candidates {
                let all = relation.in_rounds(parsed.challenges.len()).zip(&parsed.commitments);
                for ((round, equation), commitment) in
                    all.filter(|((_, own), _)| own.group == place)
                {
                    let weight: I = weights.draw_integer("weight", self.weight_bits())?;
                    for &(base, unknown) in &equation.terms {
                        let base = &relation.bases[base];
                        let form = group.to_form_vartime(base)?;
                        let (_, sum) = left.entry(form).or_insert((base, I::zero()));
                        sum.add_mul(&weight, &parsed.responses[round][unknown]);
                    }
                    let scaled = &weight * &parsed.challenges[round];
                    right.push((&equation.image, Exponent::from_integer(&scaled)?));
                    right.push((commitment, Exponent::from_integer(&weight)?));
                }
            }
            let left =
                left.into_values().map(|(base, sum)| Ok((base, Exponent::from_integer(&sum)?)));
            let sides = self.powers(group, &[]).public(&[left.collect::<Result<_>>()?, right])?;
            if sides[0] != sides[1] {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A parsed proof, after its relation.
type Candidate<'a, I, G> = (&'a Relation<'a, I, G>, &'a Parsed<I, <G as Group>::Element>);

fn exponents<I: Integer>(numbers: &[I]) -> Result<Vec<Exponent>> {
    numbers.iter().map(Exponent::from_integer).collect()
}

/// The next field of bytes whose length has been checked.
fn take<'a>(bytes: &mut &'a [u8], len: usize) -> &'a [u8] {
    bytes.split_off(..len).unwrap_or_default()
}
