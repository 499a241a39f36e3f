//! Long division, two digits of the quotient at a time.
//!
//! The divisor d is approximated by its leading digits, to at least 52 bits in every lane that is kept. A
//! quotient Q of up to 48 bits comes from the leading digits of the remainder, and is off by less than 1/16
//! before it is rounded. So the remainder stays below 0.57·d·Bʲ, the next Q is as short, and its high digit
//! is at most 1.14·2²³. The remainder is not kept normal, but its two top digits are folded into the third,
//! where they nearly cancel.
//!
//! A divisor of a few digits is known exactly, and the digits of the dividend below Bʲ may then double Q.
//! Only a few products meet in a digit there.

use fearless_simd::Simd;

use super::number::{BASE, Carry, DIGIT_BITS, MOST_ROWS, Number, add_rows, power_of_two, value};
use crate::instructions::on_lanes;
use crate::lanes::vector::{Mask, Vector};
use crate::pairs::exponent;

/// The leading digits of a divisor. A lane may be 68 bits shorter than the longest.
const WINDOW: usize = 6;

const PRECISION_BITS: i64 = 52;

impl<S: Simd> Number<S> {
    /// Replaces the number by a remainder that is smaller than the divisor in size, and is 0 if it can be.
    /// The divisor is taken without its `dropped` lowest digits.
    pub(super) fn divide(&mut self, divisor: &Self, dropped: usize, quotient: &mut Self) {
        let simd = self.simd;
        let digits = &divisor.digits[dropped..];
        let len = digits.len();
        let start = len.saturating_sub(WINDOW);
        on_lanes!(simd, {
            let leading = value(simd, &digits[start..]);
            let least =
                Vector::splat(simd, if start == 0 { 1.0 } else { power_of_two(PRECISION_BITS) });
            self.lost |= divisor.lost | (!leading.is_at_least(least)).to_set();
            if self.lost != 0 {
                self.clear_lost();
            }
            let kept = Mask::from_set(simd, !self.lost);
            let reciprocal = (Vector::splat(simd, 1.0) / leading).only_if(kept, simd);

            let pairs = self.pairs_of_digits(start, reciprocal);
            quotient.digits.clear();
            quotient.widen(2 * pairs);
            for (count, place) in (0..pairs).map(|pair| 2 * pair).rev().enumerate() {
                if count > 0 && len > MOST_ROWS && 2 * count % MOST_ROWS == 0 {
                    self.normalise();
                }
                self.fold_to(place + len + 2);
                let q = (self.value_from(place + start) * reciprocal).round();
                let mut carry = Carry::new(simd);
                let low = carry.digit(q);
                let high = (q - low) * Vector::splat(simd, 1.0 / BASE);
                add_rows(simd, &mut self.digits[place..], [-low, -high], digits);
                quotient.digits[place] = low;
                quotient.digits[place + 1] = high;
            }
        });
        self.normalise();
        quotient.normalise();
        quotient.lost = self.lost;
    }

    /// (x₀y₀ + x₁y₁)/d, where the division is known to be exact, and the y are short.
    ///
    /// Only the leading digits of the x and of d count. Without their k lowest, each is off by at most 0.51·Bᵏ.
    /// Then the true quotient Q leaves a remainder of at most 0.51·(|y₀| + |y₁| + |Q|) in those units, and a
    /// wrong one leaves nearly d more. So the quotient that is found is right if its remainder, the y and Q
    /// are all far below d. Lanes where that does not show are lost.
    pub(super) fn assign_exact_combination(
        &mut self,
        x: [&Self; 2],
        y: [&Self; 2],
        divisor: &Self,
        spare: &mut Self,
    ) {
        /// A divisor that is kept has at least 52 bits above its last [`WINDOW`] digits.
        const GUARD: usize = WINDOW - 1;
        let len = divisor.digits.len();
        let longest = |pair: [&Self; 2]| pair[0].digits.len().max(pair[1].digits.len());
        let short = longest(y) + (longest(x) + 1).saturating_sub(len) + 1;
        let dropped = len.saturating_sub((short + GUARD).max(WINDOW + 1));

        spare.digits.clear();
        spare.lost = x[0].lost | x[1].lost | y[0].lost | y[1].lost;
        let factors = |i: usize| [x[i].digits.get(dropped..).unwrap_or_default(), &y[i].digits[..]];
        spare.add_products(&[factors(0), factors(1)]);
        spare.divide(divisor, dropped, self);
        let doubtful = match dropped {
            0 => spare.lanes_longer_than(0),
            _ => spare.lanes_longer_than(short + 1) | self.lanes_longer_than(short),
        };
        self.lose(doubtful);
    }

    /// How many pairs of digits the longest quotient has, given the reciprocal of the divisor over B^`start`.
    #[inline(always)]
    fn pairs_of_digits(&self, start: usize, reciprocal: Vector<S>) -> usize {
        let own_start = self.digits.len().saturating_sub(WINDOW);
        let size = self.value_from(own_start).abs() + Vector::splat(self.simd, 1.0);
        let ratio = (size * reciprocal).largest();
        if ratio == 0.0 {
            return 0;
        }
        // One bit rounds the logarithm up, and one is for the sign.
        let bits = exponent(ratio) + 2 + (own_start as i64 - start as i64) * DIGIT_BITS as i64;
        (bits.max(0) as u64).div_ceil(2 * DIGIT_BITS) as usize
    }

    /// Gives the number `len` digits, by adding any higher ones to the last.
    #[inline(always)]
    fn fold_to(&mut self, len: usize) {
        self.widen(len);
        self.digits[len - 1] = self.value_from(len - 1);
        self.digits.truncate(len);
    }
}
