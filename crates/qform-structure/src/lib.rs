//! The class group itself, for discriminants of either sign, fundamental or not. Applications use it as
//! `qform::structure`.
//!
//! - [`Structure`] has the class number, the invariant factors and generators, and answers orders,
//!   logarithms, equivalence and regulators.
//! - [`Plan`] tells what a structure will cost, and `RelationFiles` keeps the work of a long one in files.
//! - [`Genera`] is genus theory: characters, ambiguous forms and square roots, at any size at which the
//!   discriminant is factored.
//! - [`ClassNumbers`] is a table over a range.
//!
//! Results are the same on every run, backend and number of threads.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod analytic;
mod classes;
mod conductor;
mod decimal;
mod enumeration;
#[cfg(feature = "std")]
mod files;
mod genus;
mod jump;
mod lattice;
mod logarithm;
mod method;
mod presentation;
mod relations;
mod saved;
mod search;
mod solver;
mod structure;
mod table;
mod threads;

pub use self::conductor::{MAX_SUBORDER_BITS, Plan};
pub use self::decimal::{Decimal, MAX_DIGITS};
#[cfg(feature = "std")]
pub use self::files::RelationFiles;
pub use self::genus::{Character, Genera, GenusClasses, MAX_GENERA};
pub use self::method::{Assumption, Method};
pub use self::structure::{MAX_DISCRIMINANT_BITS, Structure};
pub use self::table::{ClassNumbers, GrhClassNumbers, MAX_TABLE_BITS};

/// For this project's own crates. It is no part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::genus::character::{evident as evident_characters, values as character_values};

    /// A search has gone on far beyond what theory expects. No input is known to lead here.
    pub fn gave_up(what: &str) -> qform_core::Error {
        crate::too_large(format_args!("{what} was not found within the limits of the search"))
    }

    /// The bounds that rest on the generalised Riemann hypothesis.
    pub mod analytic {
        pub use crate::analytic::*;
    }

    /// Rounding to decimals.
    pub mod decimal {
        pub use crate::decimal::{Bounds, round};
    }

    /// The linear algebra of relations.
    pub mod lattice {
        pub use crate::lattice::*;
    }

    /// Logarithms to many places.
    pub mod logarithm {
        pub use crate::logarithm::{ERROR_BITS, LogarithmTable};
    }
}

use core::fmt::Display;
use core::ops::ControlFlow;

use qform_core::__private::errors::invalid;
use qform_core::__private::sieve::{discriminant, fixed};
use qform_core::{Error, ErrorKind, Progress};

use self::__private::gave_up;

/// A caller's progress callback.
type Watch<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

fn too_large(message: impl Display) -> Error {
    Error::new(ErrorKind::TooLarge, message)
}
