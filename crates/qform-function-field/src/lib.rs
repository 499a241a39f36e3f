//! Binary quadratic forms over F_p\[t\], whose classes are the Jacobian of the curve y² = D(t).
//!
//! The prime p is odd, and the discriminant D is a squarefree [`Polynomial`] of odd degree 2g + 1. The
//! number g is the *genus*.
//!
//! - [`ClassGroup`] is the [`Group`](qform_core::Group) of one p and D. It makes forms and classes, and
//!   finds the class number.
//! - A [`Form`] is reduced with an [`Equivalence`] as its witness, and composed with a [`Composition`].
//! - A [`Class`] is held as its one reduced form.
//!
//! ```
//! use qform::function_field::ClassGroup;
//! use qform::{DefaultInteger as Z, Group};
//!
//! fn main() -> qform::Result<()> {
//!     // The form (t − x, y, ·) is the point (x, y) of an elliptic curve.
//!     let group = ClassGroup::parse(Z::from(7), "t^3 + 3t + 1")?;
//!     let point = group.element(&group.parse_form("t - 2, 1")?)?;
//!     assert_eq!(group.class_number()?, Z::from(12));
//!     assert!(group.pow(&point, 12)?.is_identity());
//!     Ok(())
//! }
//! ```
//!
//! A backend only carries numbers in and out, so it needs room only for p + 1. Nothing here runs in
//! constant time.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod class;
mod class_number;
mod curve;
mod draw;
mod field;
mod form;
mod group;
mod polynomial;
mod witness;

pub use rand_core;

pub use self::class::Class;
pub use self::class_number::MAX_CLASS_NUMBER_BITS;
pub use self::curve::Method;
pub use self::form::Form;
pub use self::group::ClassGroup;
pub use self::polynomial::Polynomial;
pub use self::witness::{Composition, Equivalence};

/// The most 64-bit words in the coefficients of a polynomial that is given as input. So its degree is below
/// 16,384 if p fits a word, and below 4,096 if p has 256 bits.
pub const MAX_POLYNOMIAL_WORDS: usize = 1 << 14;
