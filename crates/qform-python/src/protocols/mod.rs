//! The protocols. Each object keeps a [work](crate::base::work::watched) that stops with whichever call it runs in.

pub(crate) mod accumulators;
pub(crate) mod chia;
pub(crate) mod ciphertexts;
pub(crate) mod cl;
pub(crate) mod keys;
pub(crate) mod logarithms;
mod risks;
pub(crate) mod timelocks;
pub(crate) mod types;
pub(crate) mod vdf;

use qform::protocols::Transcript;

use crate::base::{Count, Text};

/// The context of a proof, as the command's `--context` and `--party` make it.
fn transcript(context: &Text, party: Option<Count>) -> Transcript {
    party.into_iter().fold(Transcript::new(&context.0), |whole, party| whole.with_party(party.0))
}
