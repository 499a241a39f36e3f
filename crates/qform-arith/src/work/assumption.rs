//! Whether a result is proved.

use core::fmt;

/// What a result rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Assumption {
    /// It is proved.
    Nothing,
    /// It is proved under the generalised Riemann hypothesis.
    Grh,
}

impl fmt::Display for Assumption {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(if *self == Self::Nothing { "nothing" } else { "GRH" })
    }
}
