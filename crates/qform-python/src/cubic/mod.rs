//! Cubic rings and fields.

mod elements;
mod ideals;
mod rings;
mod structure;

pub(crate) use self::elements::CubicElement;
pub(crate) use self::ideals::CubicIdeal;
pub(crate) use self::rings::{CubicRing, cubic_fields};
pub(crate) use self::structure::CubicStructure;
