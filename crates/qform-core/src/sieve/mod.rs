//! The self-initialising quadratic sieve, on machine words. It finds the t for which t² − D has only small
//! primes. Each is a relation in the class group of D, and a congruence for factoring D.
//!
//! 1. [`fixed`] and [`discriminant`] hold the numbers.
//! 2. [`base`] lists the small primes.
//! 3. [`smooth`] sieves the values of one form.
//! 4. [`family`] chooses the forms, and goes from one to the next.
//! 5. [`rows`] pairs the values that share one larger prime.
#![allow(missing_docs, reason = "only this project's crates see these items")]

pub mod base;
pub mod discriminant;
pub mod family;
pub mod fixed;
pub mod rows;
pub mod smooth;
