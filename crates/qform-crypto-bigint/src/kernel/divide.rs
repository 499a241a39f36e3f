//! Long division by a number of secret length.
//!
//! Both operands are shifted until the divisor fills its limbs. Each limb of the quotient is then
//! estimated from a reciprocal of the divisor's top two (Möller and Granlund, *Improved division by
//! invariant integers*). The estimate is exact or one too large, so one masked addition corrects it.

use qform_arith::limbs::{add_scaled, join, split, sub_scaled, wide_mul};

use super::limbs;
use super::mask::{Mask, Spreader};
use super::scratch::Scratch;
use super::signed::Signed;

/// A positive divisor, ready for any number of divisions.
pub(super) struct Divisor<'a> {
    /// The divisor times 2^`shift`, with its top bit set.
    normalised: &'a [u64],
    shift: u64,
    /// The top two limbs of that, d, and ⌊(2¹⁹² − 1)/d⌋ − 2⁶⁴.
    top: u128,
    inverse: u64,
}

/// `x` if the condition holds, and otherwise 0.
#[inline(always)]
fn keep(condition: Mask, x: u128) -> u128 {
    join(condition.keep(split(x).0), condition.keep(split(x).1))
}

/// x ≥ y, as a word whose top bit says so: the opposite of the borrow out of x − y.
#[inline(always)]
fn at_least(x: u128, y: u128) -> u64 {
    let (difference, x, y) = (split(x.wrapping_sub(y)).0, split(x).0, split(y).0);
    !(!x & y | !(x ^ y) & difference)
}

/// The limb `back` places before the end, or zero.
#[inline(always)]
fn from_end(x: &[u64], back: usize) -> u64 {
    x.len().checked_sub(back).map_or(0, |index| x[index])
}

impl<'a> Divisor<'a> {
    pub(super) fn new(divisor: &[u64], scratch: &mut Scratch<'a>) -> Self {
        let len = divisor.len();
        let shift = 64 * len as u64 - limbs::length(divisor);
        let normalised = scratch.copy(divisor, len);
        limbs::shift_left(normalised, shift, len);
        let top = join(from_end(normalised, 1), from_end(normalised, 2));

        // The reciprocal, a bit at a time. Its leading bit is 1 and leaves 2¹²⁸ − 1 − d.
        let (spreader, mut remainder, mut inverse) = (Spreader::new(), !top, 0);
        for _ in 0..64 {
            let doubled = remainder << 1 | 1;
            let fits = spreader.top_bit(split(remainder).0 | at_least(doubled, top));
            remainder = doubled.wrapping_sub(keep(fits, top));
            inverse = inverse << 1 | fits.keep(1);
        }
        Self { normalised, shift, top, inverse }
    }

    /// The quotient and the remainder of `x`. The quotient must fit `quotient_len` limbs.
    pub(super) fn div_rem<'b>(
        &self,
        x: &[u64],
        quotient_len: usize,
        scratch: &mut Scratch<'b>,
    ) -> (&'b mut [u64], &'b mut [u64]) {
        let len = self.normalised.len();
        let rest = scratch.copy(x, len + quotient_len);
        limbs::shift_left(rest, self.shift, len);
        for position in (0..quotient_len).rev() {
            let window = &mut rest[position..=position + len];
            let digit =
                self.estimate(join(from_end(window, 1), from_end(window, 2)), from_end(window, 3));
            let borrowed = sub_scaled(window, self.normalised, digit);
            let too_large = Mask::carry(window[len].overflowing_sub(borrowed).1).keep(1);
            add_scaled(window, self.normalised, too_large);
            // The top limb is spent, and takes the digit.
            window[len] = digit.wrapping_sub(too_large);
        }
        let (remainder, quotient) = rest.split_at_mut(len);
        limbs::shift_right(remainder, self.shift);
        (quotient, remainder)
    }

    /// The quotient of an exact division, which must fit `len` limbs.
    pub(super) fn exact<'b>(
        &self,
        x: Signed<'_>,
        len: usize,
        scratch: &mut Scratch<'b>,
    ) -> Signed<'b> {
        Signed { magnitude: self.div_rem(x.magnitude, len, scratch).0, negative: x.negative }
    }

    /// A number congruent to `x`, between 0 and `divisor` inclusive, which is the one given to `new`.
    pub(super) fn residue<'b>(
        &self,
        x: Signed<'_>,
        divisor: &[u64],
        scratch: &mut Scratch<'b>,
    ) -> &'b mut [u64] {
        let residue = scratch.copy(divisor, divisor.len());
        let (_, remainder) = self.div_rem(x.magnitude, x.magnitude.len(), &mut scratch.lend());
        limbs::add_or_subtract(residue, remainder, Mask::YES);
        limbs::assign_if(residue, remainder, !x.negative);
        residue
    }

    /// ⌊(`high`·2⁶⁴ + `next`)/d⌋, capped at one limb.
    #[inline(always)]
    fn estimate(&self, high: u128, next: u64) -> u64 {
        let (digit, fraction) = split(wide_mul(self.inverse, split(high).0).wrapping_add(high));
        let remainder = join(split(high).1, next)
            .wrapping_sub(self.top.wrapping_mul(digit.into()))
            .wrapping_sub(self.top);
        let overshot = Mask::top_bit(at_least(remainder, join(fraction, 0)));
        let remainder = remainder.wrapping_add(keep(overshot, self.top));
        let undershot = Mask::top_bit(at_least(remainder, self.top));
        let digit = digit.wrapping_add((!overshot).keep(1)).wrapping_add(undershot.keep(1));
        Mask::top_bit(at_least(high, self.top)).select(u64::MAX, digit)
    }
}
