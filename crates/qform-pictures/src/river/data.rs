//! What the picture shows, free of the backend.

use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bank {
    Positive,
    Negative,
}

/// What ends the region on one bank.
pub(super) enum Joint {
    /// A branch, with the value between its two twigs.
    Branch(String),
    /// So many regions that are left out.
    Cut(String),
}

/// An edge of the river, with the joint after it.
pub(super) struct Reach {
    pub(super) positive: String,
    pub(super) negative: String,
    /// The place in the cycle, if the edge is a reduced form.
    pub(super) reduced: Option<usize>,
    /// The bank of the joint.
    pub(super) bank: Bank,
    pub(super) joint: Joint,
}

pub(super) struct River {
    pub(super) form: String,
    pub(super) discriminant: String,
    /// The length of the cycle, if it is known.
    pub(super) length: Option<usize>,
    /// The first reduced forms.
    pub(super) cycle: Vec<String>,
    pub(super) reaches: Vec<Reach>,
    /// Whether the reaches are a whole period.
    pub(super) is_period: bool,
}
