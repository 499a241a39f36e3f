//! The class group and the units from relations, after Buchmann, *A subexponential algorithm for the
//! determination of class groups and regulators of algebraic number fields*.
//!
//! A *relation* is an element whose ideal is a product of small primes. The class group is the group of
//! those primes modulo the relations, and a product of relations in which all primes cancel is a unit.
//!
//! | files | job |
//! | --- | --- |
//! | [`primes`] | the prime ideals, and what the analytic bounds need to know of them |
//! | [`module`] | an ideal on machine words, which factors its elements exactly |
//! | [`searched`], [`sublattice`], [`sieve`] | where to look for relations, and the sieve on the norm form there |
//! | [`collect`] | enough relations |
//! | [`locate`] | a relation in any ideal |
//! | [`logarithms`] | the lattice of the logarithms of the units |
//! | [`matrix`] | the group and the units that some relations give |
//! | [`solve`] | the check that the relations are complete |
//! | [`query`], [`doubling`] | classes and generators of ideals; an element from its logarithms |
//!
//! Floats only propose elements. Each relation is checked in integers.

mod collect;
mod doubling;
mod locate;
mod logarithms;
mod matrix;
mod module;
mod primes;
mod query;
mod searched;
mod sieve;
mod solve;
mod sublattice;
#[cfg(test)]
mod tests;

pub(crate) use self::solve::Relations;
