//! What the picture shows, free of the backend.

use alloc::string::String;
use alloc::vec::Vec;

use qform_core::Kind;

use crate::plane::Roots;

/// How a form was reached. A shift has the distance by which the roots move.
pub(super) enum Move<Distance> {
    Start,
    Shift(Distance),
    Turn,
    /// A form with rational roots is reduced by one substitution.
    Jump,
}

pub(super) struct Stage {
    pub(super) reached_by: Move<String>,
    pub(super) form: String,
    pub(super) roots: Roots,
}

pub(super) struct Path {
    pub(super) start: String,
    pub(super) kind: Kind,
    pub(super) discriminant: String,
    pub(super) moves: usize,
    /// The end of the path.
    pub(super) stages: Vec<Stage>,
}
