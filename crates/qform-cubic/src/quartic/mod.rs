//! Quartic rings and their cubic resolvents, from pairs of ternary quadratic forms.
//!
//! A *quartic ring* is a commutative ring with a basis of four elements over ℤ, such as an order of a number
//! field of degree 4. Bhargava, *Higher composition laws III*, shows that each comes from a pair of
//! [`TernaryForm`]s.
//!
//! - [`Ring`] is the ring of a pair, with its table, discriminant and resolvent, and a test of maximality.
//!   It can also be made from a multiplication table or from a binary [`QuarticForm`].
//! - An [`Element`] has its matrix, trace and norm.
//! - An [`Isomorphism`] is the witness that GL₂(ℤ) × GL₃(ℤ) does not change the ring.
//!
//! ```
//! use qform::quartic::Ring;
//! use qform::{DefaultInteger as Z, Work};
//!
//! fn main() -> qform::Result<()> {
//!     // The integers of the field of a root of x⁴ − x − 1.
//!     let ring = Ring::<Z>::new("y^2 - xz".parse()?, "x^2 - yz - z^2".parse()?)?;
//!     assert_eq!(ring.discriminant()?, Z::from(-283));
//!     assert_eq!(ring.resolvent()?.form().to_string(), "(-1, 0, -4, 1)");
//!     assert!(ring.is_maximal(Work::default())?);
//!     Ok(())
//! }
//! ```

mod element;
mod forms;
mod from_table;
mod isomorphism;
mod maximal;
mod ring;
mod table;

pub use self::element::Element;
pub use self::forms::{QuarticForm, TernaryForm};
pub use self::isomorphism::Isomorphism;
pub use self::ring::Ring;
