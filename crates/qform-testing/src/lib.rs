//! What the tests of all crates share: an integer, seeded choices, and matrices by their definitions.
#![forbid(unsafe_code)]

mod batches;
mod cancelling;
pub mod definitions;
mod equations;
pub mod formats;
#[doc(hidden)]
pub mod instances;
pub mod matrices;
mod rare;
mod source;

use std::fmt::Debug;

use qform_core::{ErrorKind, Result};

pub use self::cancelling::assert_cancels;
pub use self::equations::random_equation;
pub use self::rare::assert_kernels_agree;
pub use self::source::Source;

/// The integer in which cases are written down and results are compared.
pub type Z = qform_num_bigint::NumBigInt;

/// Panics unless the result is an error of this kind, with these words in its message.
#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T>, kind: ErrorKind, words: &str) {
    let error = result.expect_err(words);
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

/// Panics unless a verifier has found its claim to be false.
#[track_caller]
pub fn assert_false_claim(verdict: Result<()>) {
    assert_refused(verdict, ErrorKind::FalseClaim, "");
}
