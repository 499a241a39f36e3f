//! Cubic rings and fields.

mod elements;
mod ideals;
mod rings;
mod structure;
mod types;

pub(crate) use self::rings::cubic_fields;
pub(crate) use self::structure::CubicStructure;
pub(crate) use self::types::{CubicElement, CubicIdeal, CubicRing};
