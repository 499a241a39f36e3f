//! Chia's proofs: Wesolowski's, for a run that may be cut into segments.
//!
//! A segment holds its challenge in place of its output, which is shorter. The verifier computes the
//! output from the equation, and checks that it leads to that challenge.

use qform_core::{FormGroup, Integer, Result};

use super::claim::Claim;
use super::function::{CHIA_CHALLENGE_BITS, Vdf};
use super::proof::{CHALLENGE_LEN, Proof, Segment};
use super::scheme::Scheme;
use super::wesolowski::{self, chia_challenge, implied_output};
use crate::{bytes, invalid};

/// The segments are stored last first.
pub(super) fn verify<I: Integer, G: FormGroup<I>>(
    claim: &Claim<'_, I, G>,
    witness: &G::Element,
    segments: &[Segment<G::Element>],
) -> Result<bool> {
    let vdf = claim.vdf;
    let mut x = claim.input.clone();
    let mut iterations = claim.iterations;
    for segment in segments.iter().rev() {
        let prime = bytes::from_be::<I>(&segment.challenge)?;
        if segment.iterations > iterations || prime.bits() != CHIA_CHALLENGE_BITS {
            return Ok(false);
        }
        let y = implied_output(vdf.group(), &x, segment.iterations, &prime, &segment.witness)?;
        if chia_challenge(vdf, &x, &y)? != prime {
            return Ok(false);
        }
        x = y;
        iterations -= segment.iterations;
    }
    wesolowski::verify(&Claim { input: &x, iterations, ..*claim }, Scheme::Chia, witness)
}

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
        Ok(rest)
    }
}
