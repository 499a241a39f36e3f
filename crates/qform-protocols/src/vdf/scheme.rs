//! The kinds of proof.

use crate::Format;

/// A kind of proof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scheme {
    /// Wesolowski's: one element, checked by two short powers. Its challenge binds the
    /// discriminant, T, the input and the output.
    #[default]
    Wesolowski,
    /// Pietrzak's: log₂ T − 8 elements, each checked by two short powers. It is cheaper to make,
    /// and its challenges bind the same.
    Pietrzak,
    /// Wesolowski's as Chia has it, for up to 1,024 bits. Its challenge binds neither the
    /// discriminant nor T.
    Chia,
}

impl Scheme {
    pub(super) fn format(self) -> Format {
        if self == Self::Chia { Format::Chia } else { Format::Native }
    }
}
