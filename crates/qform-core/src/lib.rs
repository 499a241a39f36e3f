//! Binary quadratic forms and class groups, generic over the [`Integer`] that holds a coefficient.
//!
//! Applications depend on the `qform` crate, which re-exports this one together with the backends.
//! Depend on this crate to write a backend, or code that works on all of them.
//!
//! - [`Form`] is any ax² + bxy + cy². It reduces, [composes](Composition) and
//!   [represents](Representations) integers.
//! - [`ClassGroup`] is a negative discriminant, and [`Class`] one of its elements.
//! - [`NarrowClassGroup`] is the group of any other, and [`Infrastructure`] adds distances to it.
//! - [`Group`] is what powers are computed over.
//! - [`Order`] is a ring of [`QuadraticNumber`]s, with its units and [`Ideal`]s; [`Pell`] solves
//!   x² − ny² = ±1.
#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod class_group;
mod composition;
mod cpu;
mod cubic_form;
mod error;
mod euclid;
mod form;
mod fraction;
mod group;
mod ideal;
mod integer;
mod limbs;
mod limits;
pub mod linear;
mod matrix;
mod narrow;
pub mod notation;
pub mod number;
mod order;
mod progress;
mod register;
mod represent;
#[cfg(feature = "serde")]
mod serde;

pub use class_group::{Class, ClassGroup, OrientedClass, OrientedClassGroup};
pub use composition::{Composition, Verdict};
pub use cubic_form::CubicForm;
pub use error::{Error, ErrorKind, Result};
pub use form::{Cycle, Equivalence, Form, Kind, MAX_LISTING_BITS, Orientation, ReducedForms};
pub use fraction::Fraction;
pub use group::{Exponent, FixedBase, FormGroup, Group};
pub use ideal::{Ideal, Module, Sense, Splitting};
pub use integer::{Integer, MAX_TEXT_BITS};
pub use limits::{Limit, Limits};
pub use matrix::Matrix;
pub use narrow::{Distance, Infrastructure, NarrowClass, NarrowClassGroup, Position};
pub use num_traits;
pub use order::{Chakravala, ChakravalaStep, Order, Pell, QuadraticNumber, Suborder};
pub use progress::Progress;
pub use represent::{Family, Representations};

/// For [`impl_operators!`] and this project's own crates. Not part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::class_group::tag::Tag;
    pub use crate::composition::plucker::unwedge_pair;
    pub use crate::error::{beyond_limit, brief, invalid};
    pub use crate::euclid::gcd_of_limbs;
    pub use crate::form::discriminant::check_negative_discriminant;
    pub use crate::form::listing::roots::RootTable;
    pub use crate::form::prime::check_prime;
    pub use crate::form::reduce::indefinite::rho_on_words;
    pub use crate::fraction::lowest_terms;
    pub use crate::group::buckets::small_powers;
    pub use crate::group::exponent::booth_digit;
    pub use crate::group::fixed_base::check_length;
    pub use crate::group::form_group::Sealed;
    pub use crate::integer::operators::{to_f64, to_sign_and_magnitude};
    pub use crate::integer::text::parse_radix;
    pub use crate::limbs::multiply::add_product;
    pub use crate::limbs::scale_add;
    pub use crate::limbs::{add_scaled, join, split, sub_scaled, wide_mul};
    pub use crate::limits::Budget;
    pub use crate::matrix::{apply_rows, dot, multiply_rows};
    pub use crate::narrow::distance::artanh;
    pub use crate::number::gcd::word_gcd;
    pub use crate::number::power::binary_power;
    pub use crate::number::sieve::primes_up_to;
    pub use crate::number::word::{inverse, jacobi, sqrt_mod};
    pub use crate::progress::go_on;
}
