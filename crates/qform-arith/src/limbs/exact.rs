//! Exact division of a sum of products, from the low end (Hensel's division).
//!
//! A quotient that is known to fit n limbs is determined by its value modulo 2⁶⁴ⁿ, so only the low
//! limbs of the products and of the divisor are ever touched. In NUCOMP that is a third of the work.

use super::{
    Limbs, add_scaled, add_word, bits, count, negate_if, odd_inverse, shift_right, sub_scaled,
};
use crate::cpu::accelerated;

impl Limbs<'_> {
    /// `self ← (x[0]·y[0] + x[1]·y[1])/divisor`, for a positive divisor that leaves no remainder.
    pub fn assign_exact_combination(
        &mut self,
        x: [&Self; 2],
        y: [&Self; 2],
        divisor: &Self,
        spare: &mut Self,
    ) {
        accelerated(
            #[inline(always)]
            || {
                let product_bits = |i: usize| bits(x[i].magnitude()) + bits(y[i].magnitude());
                // One bit each for the sum, for the divisor's mantissa and for the sign.
                let longest = product_bits(0).max(product_bits(1)) + 3;
                let len = count(longest.saturating_sub(bits(divisor.magnitude())).max(1));
                let zero_limbs = divisor.magnitude().iter().take_while(|&&limb| limb == 0).count();
                let (divisor, wide) = (&divisor.magnitude()[zero_limbs..], zero_limbs + len + 1);
                let twos = divisor[0].trailing_zeros();

                let negative = |i: usize| x[i].negative != y[i].negative;
                let sum = &mut self.buffer[..wide];
                sum.fill(0);
                add_low_product(sum, x[0].magnitude(), y[0].magnitude());
                negate_if(sum, negative(0) != negative(1));
                add_low_product(sum, x[1].magnitude(), y[1].magnitude());
                if zero_limbs > 0 {
                    sum.copy_within(zero_limbs.., 0);
                }
                shift_right(&mut sum[..=len], twos);

                let odd = &mut spare.buffer[..=len];
                for (index, limb) in odd.iter_mut().enumerate() {
                    *limb = divisor.get(index).copied().unwrap_or(0);
                }
                shift_right(odd, twos);
                divide_low(&mut sum[..len], odd);
                self.read_twos_complement(len);
                self.negative ^= negative(1);
            },
        );
    }
}

/// `sum ← sum + xy` modulo the length of `sum`.
#[inline(always)]
fn add_low_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
    for (row, &factor) in y.iter().enumerate().take(sum.len()) {
        let carry = add_scaled(&mut sum[row..], x, factor);
        add_word(sum.get_mut(row + x.len()..).unwrap_or_default(), carry);
    }
}

/// `x ← x/odd` modulo the length of `x`, which `odd` has at least.
#[inline(always)]
fn divide_low(x: &mut [u64], odd: &[u64]) {
    let inverse = odd_inverse(odd[0]);
    for position in 0..x.len() {
        let digit = x[position].wrapping_mul(inverse);
        sub_scaled(&mut x[position..], odd, digit);
        x[position] = digit;
    }
}
