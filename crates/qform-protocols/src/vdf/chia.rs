//! Chia's proofs: Wesolowski's, for a run that may be cut into segments.
//!
//! A segment holds its challenge in place of its output, which is shorter. The verifier computes the
//! output from the equation, and checks that it leads to that challenge.

use qform_core::{FormGroup, Integer, Result};

use super::function::Vdf;
use super::proof::{CHALLENGE_LEN, Proof, Segment};
use super::scheme::Scheme;
use super::wesolowski::chia_challenge;
use crate::{bytes, invalid};

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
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
