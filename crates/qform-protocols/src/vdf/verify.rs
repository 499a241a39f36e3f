//! The check of a proof of any scheme.

use qform_core::{Error, ErrorKind, FormGroup, Integer, Result};

use super::claim::Claim;
use super::function::Vdf;
use super::proof::Proof;
use super::scheme::Scheme;
use super::{chia, pietrzak, wesolowski};

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// Whether the proof shows that its [output](Proof::output) is that of `input` after `iterations`
    /// squarings. The work grows with the length of the proof, and hardly with `iterations`.
    ///
    /// It takes a proof of any [`scheme`](Proof::scheme). To rely on the assumption of just one, compare
    /// that first. It does not judge the input: one of [small order](Self::small_order) has a valid proof
    /// at any T, which took no work.
    ///
    /// # Errors
    /// An element of another group; a Chia proof that is [too deep](Self::with_max_depth).
    pub fn verify(
        &self,
        input: &G::Element,
        iterations: u64,
        proof: &Proof<G::Element>,
    ) -> Result<bool> {
        self.group().check(input)?;
        self.group().check(&proof.output)?;
        if proof.depth() > self.max_depth {
            let (depth, most) = (proof.depth(), self.max_depth);
            let message = format_args!("the proof has depth {depth}, but the limit is {most}");
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        let claim = Claim { vdf: self, input, iterations, output: &proof.output };
        match (proof.scheme, &proof.witnesses[..]) {
            (Scheme::Pietrzak, midpoints) => pietrzak::verify(&claim, midpoints),
            (Scheme::Wesolowski, [witness]) => wesolowski::verify(&claim, proof.scheme, witness),
            (Scheme::Chia, [witness]) => chia::verify(&claim, witness, &proof.segments),
            _ => Ok(false),
        }
    }
}
