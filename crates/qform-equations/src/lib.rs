//! Quadratic equations. Applications use this crate as `qform::equations`.
//!
//! - [`Equation`] is ax² + bxy + cy² + dx + ey + f = 0, and [`Solutions`] describes all its integer points.
//! - [`Solver`] holds the [`Work`](qform_core::Work) that equations are solved with. It also answers questions about indefinite forms whose
//!   cycle is too long to walk, each with a [`Decision`].
//! - [`Conic`] is a homogeneous equation in three unknowns, with its rational points.
//! - [`ContinuedFraction`] is the expansion of a [`Surd`], a number (P + √D)/Q.
//!
//! ```
//! use qform::DefaultInteger as Z;
//! use qform::equations::{Equation, Solver};
//!
//! fn main() -> qform::Result<()> {
//!     // The triangular numbers that are squares.
//!     let equation: Equation<Z> = "x(x + 1)/2 = y^2".parse()?;
//!     let solutions = Solver::default().solve(&equation)?;
//!     assert!(solutions.contains(&[49, 35].map(Z::from))?);
//!     assert_eq!(solutions.iter().next(), Some(Ok([0, 0].map(Z::from))));
//!     Ok(())
//! }
//! ```
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod conic;
mod continued;
mod equation;
mod general;
mod hyperbola;
mod lattice;
mod long;
mod long_gcd;
mod point;
mod quadratic;
mod solutions;
mod solver;
mod surd;
mod terms;

pub use self::conic::{Conic, MAX_CONIC_BITS, Place, RationalPoints};
pub use self::continued::{ContinuedFraction, Convergents};
pub use self::equation::Equation;
pub use self::general::{Listing, Represented};
pub use self::long::{Decision, Evidence, Unit};
pub use self::solutions::{Formula, Points, Recurrence, Rule, Solutions};
pub use self::solver::Solver;
pub use self::surd::Surd;
