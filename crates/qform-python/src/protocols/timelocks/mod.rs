//! Time locks: bytes that open after a delay, and puzzles that add.

mod files;
mod puzzles;
mod solutions;

pub(crate) use self::files::{Sealed, TimeLock};
pub(crate) use self::puzzles::Puzzles;
