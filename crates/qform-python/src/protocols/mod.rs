//! The protocols, all on the [group that can be cancelled](crate::base::watched).

pub(crate) mod accumulators;
pub(crate) mod chia;
pub(crate) mod ciphertexts;
pub(crate) mod cl;
pub(crate) mod keys;
pub(crate) mod logarithms;
mod risks;
pub(crate) mod timelocks;
pub(crate) mod vdf;

use qform::Limits;
use qform::protocols::Transcript;

use crate::base::work::watched;
use crate::base::{Count, Text};

/// The work that an object keeps, which stops with whichever call it runs in. It reports no progress, as the group counts
/// that over a whole call.
fn cancellable() -> Limits {
    watched().unmeasured()
}

/// The context of a proof, as the command's `--context` and `--party` make it.
fn transcript(context: &Text, party: Option<Count>) -> Transcript {
    party.into_iter().fold(Transcript::new(&context.0), |whole, party| whole.with_party(party.0))
}
