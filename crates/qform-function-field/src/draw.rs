//! Sources of words.

use qform_core::Result;

/// Gives a new word on each call.
pub(crate) type Draw<'a> = &'a mut dyn FnMut() -> Result<u64>;

/// 2⁶⁴ divided by the golden ratio, and made odd.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// A bijection in which each bit of the result depends on all bits of x.
pub(crate) fn mix(x: u64) -> u64 {
    let round = |x: u64| (x ^ (x >> 32)).wrapping_mul(GOLDEN);
    let mixed = round(round(x));
    mixed ^ (mixed >> 32)
}

/// Words that look random and are the same on each run, for searches whose results do not depend on them.
pub(crate) fn fixed_sequence() -> impl FnMut() -> Result<u64> {
    let mut state = 0_u64;
    move || {
        state = state.wrapping_add(GOLDEN);
        Ok(mix(state))
    }
}
