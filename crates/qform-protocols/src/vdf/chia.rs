//! Chia's proofs: Wesolowski's, for a run that may be cut into segments.
//!
//! A segment holds its challenge in place of its output, which is shorter. The verifier computes the
//! output from the equation, and checks that it leads to that challenge.

use alloc::vec::Vec;

use qform_core::{FormGroup, Integer, Result, Work};

use super::function::Vdf;
use super::proof::{CHALLENGE_LEN, Proof, Segment};
use super::scheme::Scheme;
use super::wesolowski::chia_challenge;
use crate::{bytes, invalid};

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// One of Chia's proofs with `depth` segments of one length. The last stretch takes the squarings that are left.
    ///
    /// # Errors
    /// As [`prover`](Self::prover); the depth is above [the most](Self::with_max_depth); `work` cancels.
    pub fn prove_in_segments(
        &self,
        input: &G::Element,
        iterations: u64,
        depth: usize,
        work: Work<'_>,
    ) -> Result<Proof<G::Element>> {
        self.check_depth(depth)?;
        let count = depth as u64;
        let length = iterations / count.saturating_add(1);
        let rest = iterations - count * length;
        let cost_of = |length| {
            self.prover(Scheme::Chia, input, length).map(|prover| prover.progress().total())
        };
        let segment_cost = cost_of(length)?;
        let total = count.saturating_mul(segment_cost).saturating_add(cost_of(rest)?);
        let prove = |start: &G::Element, length, index: u64| {
            let before = index * segment_cost;
            work.report(before, total)?;
            let mut prover = self.prover(Scheme::Chia, start, length)?;
            prover.run_reporting(&mut |so_far| work.report(before + so_far.done(), total))
        };

        let mut start = input.clone();
        let mut segments = Vec::new();
        for index in 0..count {
            let segment = prove(&start, length, index)?;
            let output = segment.output.clone();
            segments.push((start, segment));
            start = output;
        }
        let mut proof = prove(&start, rest, count)?;
        for (start, segment) in segments.iter().rev() {
            proof = self.join(start, length, segment, proof)?;
        }
        Ok(proof)
    }

    /// Joins two of Chia's proofs into one that is one deeper than the second. The `first` is for
    /// `input` and `iterations`, and the `rest` goes on from its output. Neither is verified.
    ///
    /// # Errors
    /// One is not Chia's, or the first has a depth above 0. An element of another group.
    pub fn join(
        &self,
        input: &G::Element,
        iterations: u64,
        first: &Proof<G::Element>,
        mut rest: Proof<G::Element>,
    ) -> Result<Proof<G::Element>> {
        self.group().check(&rest.output)?;
        let (Scheme::Chia, Scheme::Chia, 0, [witness]) =
            (first.scheme, rest.scheme, first.depth(), &first.witnesses[..])
        else {
            return Err(invalid("only a Chia proof of depth 0 can go before another Chia proof"));
        };
        let challenge = bytes::to_be(&chia_challenge(self, input, &first.output)?, CHALLENGE_LEN);
        rest.segments.push(Segment { iterations, challenge, witness: witness.clone() });
        rest.own_run = None;
        Ok(rest)
    }
}
