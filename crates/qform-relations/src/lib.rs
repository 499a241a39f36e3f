//! The ways to find a finite abelian group that quadratic, cubic and function fields share.
//!
//! **This crate is internal.** It serves the other crates of qform, which require exactly its version.
//!
//! - [`search`] finds a small group by baby steps and giant steps.
//! - [`lattice`] finds a large one from relations among its generators.
//! - [`analytic`] says, under the generalised Riemann hypothesis, which primes generate it and about how large it is.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod analytic;
pub mod lattice;
pub mod search;

/// The error of a search that ends without what it looks for.
pub fn gave_up(what: &str) -> qform_arith::Error {
    qform_arith::error::too_large(format_args!(
        "{what} was not found within the limits of the search"
    ))
}
