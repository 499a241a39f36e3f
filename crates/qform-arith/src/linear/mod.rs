//! Linear algebra over the integers, for matrices whose shape is known at run time.
//!
//! No entry is left to grow. Elimination is free of fractions, so its entries are minors of the
//! input, and Hermite forms and kernels are found modulo one such minor. A fixed-width backend
//! therefore needs room for the square of the largest minor, and a few bits more.
//!
//! A lattice is the span of the rows of a matrix. Its basis is in *Hermite form* if the first entry
//! of each row that is not zero, its pivot, is positive and lies to the right of the pivot before,
//! and all entries above a pivot p are in [0, p). Every lattice has just one such basis, so results
//! do not depend on the backend.

mod elimination;
mod hermite;
mod kernel;
mod matrix;
mod modular;
mod smith;

pub use self::hermite::Hermite;
pub use self::matrix::DynamicMatrix;
pub use self::smith::Smith;
