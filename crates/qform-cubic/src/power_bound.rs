//! The bound on a power of an element, which is refused before it outgrows the memory.

use qform_arith::error::too_large;
use qform_core::{Integer, MAX_TEXT_BITS, Result};

/// Refuses a step whose two factors, given by their numbers, are together longer than [`MAX_TEXT_BITS`].
pub(crate) fn check_factors<'a, I: Integer>(
    factors: [impl IntoIterator<Item = &'a I>; 2],
) -> Result<()> {
    let [first, second] = factors.map(|numbers| numbers.into_iter().map(I::bits).fold(0, u64::max));
    if first + second > MAX_TEXT_BITS {
        let message = format_args!("the power has numbers of more than {MAX_TEXT_BITS} bits");
        return Err(too_large(message));
    }
    Ok(())
}
