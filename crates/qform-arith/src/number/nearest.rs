//! Rounded division.

use crate::{Integer, Result};

/// The integer nearest to n/d, and of two the greater, for d ≠ 0.
pub fn nearest_quotient<I: Integer>(n: &I, d: &I) -> Result<I> {
    (n * 2 + d).div_rem_floor(&(d * 2)).0.checked()
}
