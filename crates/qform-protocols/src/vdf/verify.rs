//! The check of proofs of any scheme.
//!
//! A segment of a Chia proof starts from the output of the one before, so they are checked in rounds. A round
//! takes one equation from each proof, and those are independent.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Error, FormGroup, Integer, Result};

use super::claim::Claim;
use super::function::{CHIA_CHALLENGE_BITS, Vdf};
use super::pietrzak;
use super::proof::{Proof, Segment};
use super::scheme::Scheme;
use super::wesolowski::{self, Relation, chia_challenge};
use crate::safety::{false_claim, verdict};
use crate::{bytes, invalid};

/// The purpose of the digest by which a proof remembers its run.
pub(super) const OWN_RUN: &str = "own run";

/// The most proofs that are checked together, which bounds the memory.
const MOST_TOGETHER: usize = 128;

/// An input, its number of squarings, and a proof.
type Statement<'a, E> = (&'a E, u64, &'a Proof<E>);

/// What is left to check of one of Wesolowski's or Chia's proofs.
struct Open<'a, E> {
    index: usize,
    input: E,
    iterations: u64,
    /// The next is the last.
    segments: &'a [Segment<E>],
    proof: &'a Proof<E>,
}

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// Checks that the proof's [output](Proof::output) is that of `input` after `iterations` squarings. The work grows
    /// with the length of the proof, and hardly with `iterations`.
    ///
    /// It takes a proof of any [`scheme`](Proof::scheme), which [`decode_proof`](Self::decode_proof) limits to those of
    /// one format. Chia's are judged as its consensus does: for any input, and without a label at any size.
    ///
    /// # Errors
    /// [`FalseClaim`](qform_core::ErrorKind::FalseClaim) if the proof is not valid. Any other kind if it cannot be judged: the
    /// group is a toy or is not [trusted](crate::Allow); the input has [small order](Self::small_order); an element is
    /// of another group; a Chia proof is [too deep](Self::with_max_depth).
    pub fn verify(
        &self,
        input: &G::Element,
        iterations: u64,
        proof: &Proof<G::Element>,
    ) -> Result<()> {
        self.admit(input, proof)?;
        verdict(self.equations_hold(input, iterations, proof)?)
    }

    /// What [`verify`](Self::verify) gives for each input, number of iterations and proof. From a dozen on, the powers
    /// of Wesolowski's and Chia's proofs run in batches.
    #[must_use = "each proof has its own verdict"]
    #[expect(clippy::type_complexity, reason = "a name for the triple would only hide it")]
    pub fn verify_many(
        &self,
        statements: &[(&G::Element, u64, &Proof<G::Element>)],
    ) -> Vec<Result<()>> {
        let mut verdicts =
            Vec::from_iter(statements.iter().map(|(input, _, proof)| self.admit(input, proof)));
        let mut admitted =
            Vec::from_iter(statements.iter().zip(&mut verdicts).filter(|(_, found)| found.is_ok()));
        for part in admitted.chunks_mut(MOST_TOGETHER) {
            let holding = self.hold_together(&Vec::from_iter(part.iter().map(|(own, _)| **own)));
            for (place, (_, found)) in part.iter_mut().enumerate() {
                **found =
                    holding.as_ref().map_err(Error::clone).and_then(|all| verdict(all[place]));
            }
        }
        verdicts
    }

    /// Whether this program has done just these squarings itself, so that the output needs no trust in the group.
    #[cfg(feature = "timelocks")]
    pub(crate) fn is_own(
        &self,
        input: &G::Element,
        iterations: u64,
        proof: &Proof<G::Element>,
    ) -> Result<bool> {
        let Some(own_run) = proof.own_run else { return Ok(false) };
        Ok(own_run == self.claim(input, iterations, proof).digest(OWN_RUN)?)
    }

    /// Whether the proof's equations hold, whatever that is worth in this group.
    pub(crate) fn equations_hold(
        &self,
        input: &G::Element,
        iterations: u64,
        proof: &Proof<G::Element>,
    ) -> Result<bool> {
        Ok(self.hold_together(&[(input, iterations, proof)])?[0])
    }

    /// Refuses a proof whose equations would show nothing.
    fn admit(&self, input: &G::Element, proof: &Proof<G::Element>) -> Result<()> {
        proof.elements().try_for_each(|element| self.group().check(element))?;
        self.check_scheme(proof.scheme)?;
        self.safety.check_origin()?;
        self.check_input(proof.scheme, input)?;
        if proof.scheme != Scheme::Chia {
            self.safety.check_version(proof.version)?;
        }
        self.check_depth(proof.depth())?;
        self.check_squares(input, proof)
    }

    /// Refuses a proof with an element of even order, in a group that has such.
    pub(crate) fn check_squares(
        &self,
        input: &G::Element,
        proof: &Proof<G::Element>,
    ) -> Result<()> {
        let Some(encryption) = &self.encryption else { return Ok(()) };
        let is_square = |x| encryption.is_square(&self.group().to_form_vartime(x)?);
        if !is_square(input)? {
            return Err(invalid("in this group the input must be a square"));
        }
        for element in proof.elements() {
            if !is_square(element)? {
                return Err(false_claim(
                    "the proof is not valid: an element of it is not a square",
                ));
            }
        }
        Ok(())
    }

    fn claim<'a>(
        &'a self,
        input: &'a G::Element,
        iterations: u64,
        proof: &'a Proof<G::Element>,
    ) -> Claim<'a, I, G> {
        Claim { vdf: self, input, iterations, output: &proof.output, version: proof.version }
    }

    fn hold_together(&self, statements: &[Statement<'_, G::Element>]) -> Result<Vec<bool>> {
        let mut verdicts = vec![false; statements.len()];
        let mut open = Vec::new();
        for (index, &(input, iterations, proof)) in statements.iter().enumerate() {
            if proof.scheme == Scheme::Pietrzak {
                let claim = self.claim(input, iterations, proof);
                verdicts[index] = pietrzak::verify(&claim, &proof.witnesses)?;
            } else if proof.witnesses.len() == 1 {
                let segments = &proof.segments;
                open.push(Open { index, input: input.clone(), iterations, segments, proof });
            }
        }
        while !open.is_empty() {
            self.work.check()?;
            open = self.verify_round(&open, &mut verdicts)?;
        }
        Ok(verdicts)
    }

    /// Checks the next equation of each proof, and gives those that have more.
    fn verify_round<'a>(
        &self,
        open: &[Open<'a, G::Element>],
        verdicts: &mut [bool],
    ) -> Result<Vec<Open<'a, G::Element>>> {
        let mut relations = Vec::new();
        let mut owners = Vec::new();
        for rest in open {
            if let Some(relation) = self.next_relation(rest)? {
                relations.push(relation);
                owners.push(rest);
            }
        }
        let outputs = wesolowski::implied_outputs(&self.watched(), &relations)?;
        let mut later = Vec::new();
        for ((rest, relation), output) in owners.into_iter().zip(relations).zip(outputs) {
            let [segments @ .., _] = rest.segments else {
                verdicts[rest.index] = output == rest.proof.output;
                continue;
            };
            if chia_challenge(self, &rest.input, &output)? == relation.prime {
                let iterations = rest.iterations - relation.iterations;
                later.push(Open { input: output, iterations, segments, ..*rest });
            }
        }
        Ok(later)
    }

    /// `None` for a segment that is too long, or whose challenge has the wrong length.
    fn next_relation<'a>(
        &self,
        rest: &'a Open<'_, G::Element>,
    ) -> Result<Option<Relation<'a, I, G::Element>>> {
        let Open { ref input, iterations: left, proof, .. } = *rest;
        let Some(&Segment { iterations, ref challenge, ref witness }) = rest.segments.last() else {
            let prime = wesolowski::challenge(&self.claim(input, left, proof), proof.scheme)?;
            let witness = &proof.witnesses[0];
            return Ok(Some(Relation { input, iterations: left, prime, witness }));
        };
        let prime = bytes::from_be::<I>(challenge)?;
        let is_plausible = iterations <= left && prime.bits() == CHIA_CHALLENGE_BITS;
        Ok(is_plausible.then_some(Relation { input, iterations, prime, witness }))
    }
}
