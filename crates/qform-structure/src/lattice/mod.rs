//! The linear algebra of relations, which quadratic and cubic class groups share.
//!
//! A relation is a sparse *row* of exponents, with a *column* for each prime ideal.
//!
//! 1. A [`System`] eliminates most columns, and leaves a small dense matrix on the others, the *core*. It
//!    [selects](System::select) rows that make a regular square matrix there, and some *further* ones.
//! 2. Their [`Minors`] give a multiple of the order of the group that the rows leave.
//! 3. The [`Quotient`] is that group, with the coordinates of each column.
//! 4. The [`Kernel`] holds the combinations of rows that cancel, which are units.
#![allow(missing_docs, reason = "only this project's crates see these items")]

mod determinant;
mod hadamard;
mod kernel;
mod long;
mod quotient;
mod sparse;

pub use self::determinant::Minors;
pub use self::kernel::{Kernel, real_gcd};
pub use self::long::integer;
pub use self::quotient::Quotient;
pub use self::sparse::System;
