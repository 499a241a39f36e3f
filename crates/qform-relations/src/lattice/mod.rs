//! The linear algebra of relations, which quadratic and cubic class groups share.
//!
//! A relation is a sparse *row* of exponents, with a *column* for each prime ideal.
//!
//! 1. A [`System`] eliminates most columns, and leaves a small dense matrix on the others, the *core*. It
//!    [selects](System::select) rows that make a regular square matrix there, and some *further* ones.
//! 2. Their [`Minors`] give a multiple of the order of the group that the rows leave. They are found by
//!    `lifting`, within the bounds of `hadamard`.
//! 3. The [`Quotient`] is that group, with the coordinates of each column. The part of a large one that has only
//!    large primes comes from `wiedemann`, on the sparse rows. All else comes from the `decomposition` of the core.
//! 4. The [`Kernel`] holds the combinations of rows that cancel, which are units.

mod canonical;
mod decomposition;
mod determinant;
mod hadamard;
mod kernel;
mod lifting;
mod long;
mod modulus;
mod parts;
mod quotient;
mod recurrence;
mod sparse;
#[cfg(test)]
mod tests;
mod wiedemann;

pub use self::determinant::{Cofactors, Minors};
pub use self::kernel::{Kernel, real_gcd};
pub use self::quotient::Quotient;
pub use self::sparse::System;

/// It is told how many of how many steps are done, and fails to cancel the work.
pub type Report<'a> = &'a mut dyn FnMut(u64, u64) -> qform_arith::Result<()>;

/// Below this many columns, threads cost more than they save.
const THREADS_FROM: usize = 200;

/// How many rows a thread takes at once, so that each part of a matrix is fetched once for all of them.
const GROUP: usize = 8;

/// How many rows of a matrix with n columns are worth taking at once.
fn batch_size(n: usize) -> usize {
    if n < THREADS_FROM { 1 } else { GROUP * qform_arith::threads::count() }
}
