//! The class group from relations, after Jacobson, *Applying sieving to the computation of quadratic
//! class groups*.
//!
//! A relation is a product of small prime forms that is principal. For D > 0 it comes with its distance
//! from the principal form, and the sign form (−1, b, c) is one more factor.
//!
//! 1. [`collect`] gathers relations from the core's quadratic sieve, on the primes of [`columns`].
//! 2. The [`lattice`](qform_relations::lattice) gives the group that they leave of its core, and [`units`] a multiple of
//!    the regulator.
//! 3. [`generation`] shows every prime below the bound of generation to lie in the core's span. The result is then a
//!    multiple of h or of h⁺R⁺, and it is returned only if the analytic bounds leave no room for a factor.
//!
//! [`sieved`] takes those steps, and [`query`] answers from what they leave, which [`stored`] saves. A
//! [`journal`] keeps the values of a [`stream`] of the sieve for later runs.

mod collect;
mod columns;
mod descent;
mod family;
mod generation;
mod journal;
mod logarithm;
mod query;
#[cfg(feature = "std")]
mod shard;
mod sieved;
mod sizes;
mod stages;
mod stored;
mod stream;
#[cfg(test)]
mod tests;
mod units;

pub(crate) use self::journal::{Journal, NoJournal};
pub(crate) use self::sieved::Sieved;
pub(crate) use self::sizes::processor_time;
#[cfg(feature = "std")]
pub(crate) use self::{journal::Mark, journal::Take, shard::sieve_shard};
