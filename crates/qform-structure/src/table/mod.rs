//! Class numbers of all discriminants in a range.
//!
//! [`proved`] assumes nothing and counts forms, for D < 0 by a [`sweep`]. [`grh`] takes a group for each discriminant.

mod grh;
mod proved;
mod range;
mod sweep;

pub use self::grh::GrhClassNumbers;
pub use self::proved::{ClassNumbers, MAX_TABLE_BITS};
