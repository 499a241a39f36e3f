//! Machine words as registers. Nothing here checks for overflow outside debug builds: the bounds
//! of NUCOMP, in `qform-core`, rule it out.

use core::cmp::Ordering;
use core::hint::select_unpredictable as select;

use super::{Register, with_signed_start};
use crate::euclid::word::{self, Vector};

/// A primitive integer. Operands of Euclid's algorithm must be below 2⁶³/3.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word<T>(pub T);

/// Truncating division by a positive number.
#[inline(always)]
fn div_rem_64(x: i64, divisor: i64) -> (i64, i64) {
    let (magnitude, divisor) = (x.unsigned_abs(), divisor as u64);
    let (quotient, remainder) = ((magnitude / divisor) as i64, (magnitude % divisor) as i64);
    (select(x < 0, -quotient, quotient), select(x < 0, -remainder, remainder))
}

/// Truncating division by a positive number.
#[inline(always)]
fn div_rem_128(x: i128, divisor: i128) -> (i128, i128) {
    let quotient = (x.unsigned_abs() / divisor as u128) as i128;
    let quotient = select(x < 0, -quotient, quotient);
    (quotient, x - quotient * divisor)
}

macro_rules! impl_register {
    ($word:ty, $div_rem:ident) => {
        impl Register for Word<$word> {
            #[inline(always)]
            fn length(&self) -> u64 {
                (<$word>::BITS - self.0.unsigned_abs().leading_zeros()).into()
            }

            #[inline(always)]
            fn below_zero(&self) -> bool {
                self.0 < 0
            }

            #[inline(always)]
            fn compare_abs(&self, other: &Self) -> Ordering {
                self.0.unsigned_abs().cmp(&other.0.unsigned_abs())
            }

            #[inline(always)]
            fn copy(&mut self, x: &Self) {
                *self = *x;
            }

            #[inline(always)]
            fn negate_if(&mut self, condition: bool) {
                self.0 = select(condition, -self.0, self.0);
            }

            #[inline(always)]
            fn plus(&mut self, x: &Self) {
                self.0 += x.0;
            }

            #[inline(always)]
            fn minus(&mut self, x: &Self) {
                self.0 -= x.0;
            }

            #[inline(always)]
            fn halve(&mut self) {
                self.0 >>= 1;
            }

            #[inline(always)]
            fn product(&mut self, x: &Self, y: &Self) {
                self.0 = x.0 * y.0;
            }

            #[inline(always)]
            fn plus_product(&mut self, x: &Self, y: &Self) {
                self.0 += x.0 * y.0;
            }

            #[inline(always)]
            fn divide(&mut self, divisor: &Self, quotient: &mut Self) {
                // For negative x, ⌊x/d⌋ = !⌊!x/d⌋.
                let sign = self.0 >> (<$word>::BITS - 1);
                let (truncated, remainder) = $div_rem((self.0 ^ sign) & <$word>::MAX, divisor.0);
                quotient.0 = truncated ^ sign;
                self.0 = (remainder ^ sign) + (divisor.0 & sign);
            }

            #[inline(always)]
            fn exact_quotient(&mut self, dividend: &mut Self, divisor: &Self) {
                debug_assert_eq!(dividend.0 % divisor.0, 0);
                self.0 = $div_rem(dividend.0, divisor.0).0;
            }

            #[inline(always)]
            fn shrink(&mut self, modulus: &Self, _spare: &mut Self) {
                self.0 = $div_rem(self.0, modulus.0).1;
            }

            /// Stops at a remainder of 1, without the steps that would take the other to 0.
            #[inline(always)]
            fn xgcd(r: &mut [Self; 2], y: &mut [Self; 2], _: &mut Self) {
                let [first, second] = shorten(r[0].0 as u64, r[1].0.unsigned_abs() as u64, 1);
                let coprime = second.remainder == 1;
                r[0].0 = select(coprime, 1, first.remainder as i64).into();
                y[0].0 = select(coprime, second.cofactor, first.cofactor).into();
                y[0].negate_if(r[1].below_zero());
            }

            #[inline(always)]
            fn partial_xgcd(r: &mut [Self; 2], y: &mut [Self; 2], _: &mut Self, stop_bits: u64) {
                with_signed_start(
                    r,
                    y,
                    #[inline(always)]
                    |r, y| {
                        let [r0, y0, r1, y1] = euclid(r[0].0 as u64, r[1].0 as u64, stop_bits);
                        *r = [Word(r0.into()), Word(r1.into())];
                        *y = [Word(y0.into()), Word(y1.into())];
                    },
                );
            }
        }
    };
}

impl_register!(i64, div_rem_64);
impl_register!(i128, div_rem_128);

#[inline(always)]
fn shorten(m: u64, n: u64, stop_bits: u32) -> [Vector; 2] {
    let start = [Vector { remainder: m, cofactor: 0 }, Vector { remainder: n, cofactor: 1 }];
    word::shorten(start, stop_bits)
}

/// The basis r₀, y₀, r₁, y₁ of determinant `m`.
#[inline(always)]
fn euclid(m: u64, n: u64, stop_bits: u64) -> [i64; 4] {
    let [first, second] = shorten(m, n, stop_bits.min(64) as u32);
    let (r0, y0) = (first.remainder as i64, first.cofactor);
    let (r1, y1) = (second.remainder as i64, second.cofactor);
    let flipped = r0.wrapping_mul(y1).wrapping_sub(r1.wrapping_mul(y0)) < 0;
    [r0, y0, select(flipped, -r1, r1), select(flipped, -y1, y1)]
}
