//! Registers that stand in for a backend's integer during a loop.

use super::{Register, Word};
use crate::Integer;

/// A register that holds an `I`: that type itself, or a word if the values are known to be short.
pub trait Lane<I>: Register + Default + Ord {
    /// The value in a register.
    fn load(value: &I) -> Self;

    /// The value as an `I` again.
    fn store(&self) -> I;

    /// The value, if it fits a word.
    fn as_word(&self) -> Option<i64>;
}

impl<I: Integer> Lane<I> for I {
    fn load(value: &I) -> Self {
        value.clone()
    }

    fn store(&self) -> I {
        self.clone()
    }

    fn as_word(&self) -> Option<i64> {
        self.to_i64()
    }
}

impl<I: Integer> Lane<I> for Word<i64> {
    fn load(value: &I) -> Self {
        Self(value.low_word() as i64)
    }

    fn store(&self) -> I {
        I::from(self.0)
    }

    #[inline(always)]
    fn as_word(&self) -> Option<i64> {
        Some(self.0)
    }
}
