//! The class group from relations, after Jacobson, *Applying sieving to the computation of quadratic
//! class groups*.
//!
//! A relation is a product of small prime forms that is principal. For D > 0 it comes with its distance
//! from the principal form, and the sign form (−1, b, c) is one more factor.
//!
//! 1. [`collect`] gathers relations from the core's quadratic sieve, on the primes of [`columns`].
//! 2. The [`lattice`](crate::lattice) gives the group that they leave of its core, and [`units`] a multiple of
//!    the regulator.
//! 3. [`generation`] shows every prime below the bound of generation to lie in the core's span. The result is then a
//!    multiple of h or of h⁺R⁺, and it is returned only if the analytic bounds leave no room for a factor.
//!
//! [`sieved`] takes those steps, and [`query`] answers from what they leave.

mod collect;
mod columns;
mod descent;
mod generation;
mod journal;
mod logarithm;
mod query;
mod sieved;
mod sizes;
mod stream;
mod units;

pub(crate) use self::sieved::Sieved;
