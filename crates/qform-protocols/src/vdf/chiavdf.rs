//! The operations of the Python package chiavdf, on bytes.
//!
//! Chia's consensus rests on which proofs those accept. They read each element only when its turn comes, so the
//! same bytes give a verdict or an error here as there.

use alloc::vec::Vec;

use qform_core::{ClassGroup, Error, ErrorKind, Form, FormGroup, Integer, Limits, Result, Work};

use super::function::{CHIA_CHALLENGE_BITS, Vdf};
use super::proof::CHALLENGE_LEN;
use super::scheme::Scheme;
use super::wesolowski::{Relation, chia_challenge, implied_outputs};
use crate::encoding::chia::{self, LEN};
use crate::{Format, bytes, invalid};

const SEGMENT_LEN: usize = 8 + CHALLENGE_LEN + LEN;

/// An element, and the squarings that are left to do from it.
type Rest<E> = (E, u64);

/// The operations of the package chiavdf, with its verdicts and errors on the same bytes. Elements are in
/// [`Format::ChiaLenient`], and the discriminant, of up to 1,024 bits, is taken on trust.
///
/// It is for agreeing with Chia's consensus. For anything else use [`Vdf`], which checks its group.
#[derive(Debug)]
pub struct Chiavdf<I, G = ClassGroup<I>>(Vdf<I, G>);

impl<I: Integer, G: FormGroup<I>> Chiavdf<I, G> {
    /// Fails unless the number is a negative discriminant that Chia's format holds.
    pub fn new(discriminant: I) -> Result<Self> {
        Format::Chia.encoded_len(discriminant.bits())?;
        Vdf::of(discriminant, None).map(Self)
    }

    /// The same operations, which this work watches and can cancel.
    #[must_use]
    pub fn with_work(self, work: Limits) -> Self {
        Self(self.0.with_work(work))
    }

    /// The reduced form of some bytes. If `strict`, they must give one with |b| ≤ a.
    pub fn form(&self, encoding: &[u8], strict: bool) -> Result<Form<I>> {
        let element = self.element(encoding)?;
        let given = chia::decode(self.0.discriminant(), encoding, Format::ChiaLenient)?;
        if strict && given.b().abs() > *given.a() {
            return Err(invalid("the bytes give a form with |b| > a"));
        }
        self.0.group().to_form_vartime(&element)
    }

    /// The output and its proof.
    pub fn prove(&self, input: &[u8], iterations: u64, work: Work<'_>) -> Result<Vec<u8>> {
        let proof = self
            .0
            .prover(Scheme::Chia, &self.element(input)?, iterations)?
            .run_reporting(&mut |so_far| work.report(so_far.done(), so_far.total()))?;
        Ok([self.bytes_of(&proof.output)?, self.bytes_of(&proof.witnesses[0])?].concat())
    }

    /// The verdict on a proof without segments, given as its input, output and witness.
    pub fn verify_single(&self, [x, y, witness]: [&[u8]; 3], iterations: u64) -> Result<bool> {
        self.verify_last((self.element(x)?, iterations), y, witness)
    }

    /// The verdict on an output, a witness and `depth` segments.
    pub fn verify(&self, input: &[u8], proof: &[u8], iterations: u64, depth: u64) -> Result<bool> {
        let Some((last, segments)) = split(proof, 2 * LEN, depth) else { return Ok(false) };
        match self.follow((self.element(input)?, iterations), segments, true)? {
            Some(rest) => self.verify_last(rest, &last[..LEN], &last[LEN..]),
            None => Ok(false),
        }
    }

    /// The challenge of the last stretch of such a proof, which is not verified. `None` if its lengths do not fit.
    pub fn challenge(
        &self,
        input: &[u8],
        proof: &[u8],
        iterations: u64,
        depth: u64,
    ) -> Result<Option<I>> {
        let start = (self.element(input)?, iterations);
        let Some((last, segments)) = split(proof, 2 * LEN, depth) else { return Ok(None) };
        let Some((x, _)) = self.follow(start, segments, false)? else { return Ok(None) };
        chia_challenge(&self.0, &x, &self.element(&last[..LEN])?).map(Some)
    }

    /// The output of a valid proof that has that challenge in place of its output.
    pub fn verify_with_challenge(
        &self,
        challenge: I,
        input: &[u8],
        proof: &[u8],
        iterations: u64,
        depth: u64,
    ) -> Result<Option<Vec<u8>>> {
        let start = (self.element(input)?, iterations);
        let Some((witness, segments)) = split(proof, LEN, depth) else { return Ok(None) };
        let Some((x, iterations)) = self.follow(start, segments, true)? else { return Ok(None) };
        let output = self.output(&x, iterations, challenge, witness, true)?;
        output.map(|output| self.bytes_of(&output)).transpose()
    }

    fn element(&self, encoding: &[u8]) -> Result<G::Element> {
        Format::ChiaLenient.decode(self.0.group(), encoding)
    }

    fn bytes_of(&self, x: &G::Element) -> Result<Vec<u8>> {
        chia::as_chia_writes(self.0.group(), x)
    }

    /// Goes through the segments, last first. `None` if one is too long or, where that `is_checked`, false.
    fn follow(
        &self,
        (mut x, mut left): Rest<G::Element>,
        segments: &[u8],
        is_checked: bool,
    ) -> Result<Option<Rest<G::Element>>> {
        for segment in segments.rchunks(SEGMENT_LEN) {
            let (numbers, witness) = segment.split_at(8 + CHALLENGE_LEN);
            let iterations = bytes::word(&numbers[..8]);
            let challenge = bytes::from_be(&numbers[8..])?;
            let output = self.output(&x, iterations, challenge, witness, is_checked)?;
            let Some(rest) = output.zip(left.checked_sub(iterations)) else { return Ok(None) };
            (x, left) = rest;
        }
        Ok(Some((x, left)))
    }

    /// The output that a witness implies, unless it `is_checked` and does not lead to the challenge.
    fn output(
        &self,
        input: &G::Element,
        iterations: u64,
        prime: I,
        witness: &[u8],
        is_checked: bool,
    ) -> Result<Option<G::Element>> {
        let witness = &self.element(witness)?;
        if prime.is_zero() {
            return Err(invalid("the challenge is zero"));
        } else if prime.is_negative() {
            return Err(Error::new(ErrorKind::Unsupported, "the challenge is negative"));
        } else if is_checked && prime.bits() != CHIA_CHALLENGE_BITS {
            return Ok(None);
        }
        let relations = [Relation { input, iterations, prime, witness }];
        let output = implied_outputs(&self.0.watched(), &relations)?.remove(0);
        let fits = !is_checked || chia_challenge(&self.0, input, &output)? == relations[0].prime;
        Ok(fits.then_some(output))
    }

    fn verify_last(&self, rest: Rest<G::Element>, output: &[u8], witness: &[u8]) -> Result<bool> {
        let ((input, iterations), output) = (rest, self.element(output)?);
        let witness = &self.element(witness)?;
        let prime = chia_challenge(&self.0, &input, &output)?;
        let relation = Relation { input: &input, iterations, prime, witness };
        Ok(implied_outputs(&self.0.watched(), &[relation])? == [output])
    }
}

/// The first `len` bytes of a proof, and the rest if that is just `depth` segments.
fn split(proof: &[u8], len: usize, depth: u64) -> Option<(&[u8], &[u8])> {
    let has_depth = |rest: &[u8]| depth.checked_mul(SEGMENT_LEN as u64) == Some(rest.len() as u64);
    proof.split_at_checked(len).filter(|(_, rest)| has_depth(rest))
}
