//! Long division.
//!
//! Each quotient limb is estimated from the top three limbs of the remainder and the top two of the
//! divisor, by a reciprocal (Möller and Granlund, *Improved division by invariant integers*). The
//! estimate is exact or one too large. Only those top limbs are normalised, never the operands.

use core::hint::select_unpredictable;

use super::{add_scaled, below, funnel, join, split, sub_scaled, wide_mul};

/// A two-limb divisor with its top bit set, and ⌊(2¹⁹² − 1)/divisor⌋ − 2⁶⁴.
struct Reciprocal {
    divisor: u128,
    inverse: u64,
}

impl Reciprocal {
    #[inline(always)]
    fn new(high: u64, low: u64) -> Self {
        // Start from the reciprocal of `high` alone, which is at most four too large. With
        // `slack` = 2¹²⁸ − 1 − (2⁶⁴ + inverse)·high, the true one needs
        // (2⁶⁴ + inverse)·low < (slack + 1)·2⁶⁴.
        let dividend = join(!high, u64::MAX);
        let mut inverse = (dividend / u128::from(high)) as u64;
        let slack = u64::MAX.wrapping_sub(inverse.wrapping_mul(high));
        let divisor = join(high, low);
        let (product_high, product_low) = split(wide_mul(inverse, low));
        let mut spare = i128::from(slack) - i128::from(low) - i128::from(product_high);
        let mut spare_low = !product_low;
        for _ in 0..4 {
            let short = spare < 0;
            let step = select_unpredictable(short, divisor, 0);
            let (sum, carry) = spare_low.overflowing_add(split(step).1);
            spare += i128::from(split(step).0) + i128::from(carry);
            spare_low = sum;
            inverse -= u64::from(short);
        }
        Self { divisor, inverse }
    }

    /// ⌊(`top`·2⁶⁴ + `next`)/divisor⌋, capped at one limb.
    #[inline(always)]
    fn quotient(&self, top: u128, next: u64) -> u64 {
        if top >= self.divisor {
            return u64::MAX;
        }
        let (estimate, fraction) = split(wide_mul(self.inverse, split(top).0).wrapping_add(top));
        let remainder = join(split(top).1, next)
            .wrapping_sub(self.divisor.wrapping_mul(estimate.into()))
            .wrapping_sub(self.divisor);
        let too_large = split(remainder).0 >= fraction;
        let remainder = remainder.wrapping_add(select_unpredictable(too_large, self.divisor, 0));
        let estimate = estimate.wrapping_add(u64::from(!too_large));
        if remainder >= self.divisor {
            return rarely(estimate + 1);
        }
        estimate
    }
}

/// Keeps a correction that almost never happens off the chain of dependent instructions.
#[cold]
#[inline(never)]
fn rarely(value: u64) -> u64 {
    value
}

/// Divides `x` by `divisor`, whose top limb is not zero, and leaves the remainder in `x`.
///
/// The top limb of `x` is zero and comes on top of at least `divisor.len()` others. The quotient
/// has `x.len() − divisor.len()` limbs.
#[inline(always)]
pub(crate) fn div_rem(x: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
    if let [divisor] = *divisor {
        return div_rem_word(x, divisor, quotient);
    }
    let len = divisor.len();
    let shift = divisor[len - 1].leading_zeros();
    let normalised = |x: &[u64], back: usize| {
        funnel(below(x, x.len(), back), below(x, x.len(), back + 1), shift)
    };
    let reciprocal = Reciprocal::new(normalised(divisor, 1), normalised(divisor, 2));
    for (position, digit) in quotient[..x.len() - len].iter_mut().enumerate().rev() {
        let window = &mut x[position..=position + len];
        let top = join(normalised(window, 1), normalised(window, 2));
        *digit = reciprocal.quotient(top, normalised(window, 3));
        if sub_scaled(window, divisor, *digit) > window[len] {
            *digit -= 1;
            add_scaled(window, divisor, 1);
        }
        window[len] = 0;
    }
}

/// [`div_rem`] for a divisor of one limb, such as the common factors of a composition.
fn div_rem_word(x: &mut [u64], divisor: u64, quotient: &mut [u64]) {
    let mut remainder = 0;
    for (digit, limb) in quotient[..x.len() - 1].iter_mut().zip(&mut *x).rev() {
        *digit = (join(remainder, *limb) / u128::from(divisor)) as u64;
        remainder = core::mem::take(limb).wrapping_sub(digit.wrapping_mul(divisor));
    }
    x[0] = remainder;
}
