//! Roots, powers and symbols for a backend that has none of its own.

use core::convert::Infallible;
use core::mem;

use super::power::binary_power;
use crate::montgomery::Ring;
use crate::{Integer, limbs};

/// The default [`Integer::kernel_isqrt`]: Newton's method from above, started at the root of the
/// top half.
pub(super) fn newton_isqrt<I: Integer>(n: &I) -> I {
    if let Some(small) = n.to_u128() {
        return I::from_u64(small.isqrt() as u64);
    }
    let quarter = n.bits() / 4;
    let mut root = (newton_isqrt(&(n >> (2 * quarter))) + 1) << quarter;
    loop {
        let next = (n / &root + &root) >> 1;
        if next >= root {
            return root;
        }
        root = next;
    }
}

/// The default [`Integer::kernel_pow_mod`].
pub(super) fn pow_mod<I: Integer>(base: &I, exponent: &I, modulus: &I) -> I {
    /// A shorter exponent does not pay for a table.
    const SHORT_BITS: u64 = 16;
    if modulus.is_odd() && exponent.bits() > SHORT_BITS {
        let ring = Ring::new(&modulus.to_limbs());
        return I::from_limbs(false, &ring.plain_power(&base.to_limbs(), &exponent.to_limbs()));
    }
    let product = |x: &I, y: &I| Ok::<_, Infallible>(x * y % modulus);
    let Ok(power) = binary_power(I::one(), base, &exponent.to_limbs(), product);
    power
}

/// The default [`Integer::kernel_jacobi`].
pub(super) fn reciprocity_jacobi<I: Integer>(a: &I, n: &I) -> i8 {
    let (mut a, mut n, mut negative) = (a.clone(), n.clone(), false);
    while !a.is_zero() {
        negative ^= two_is_nonresidue(&n, remove_twos(&mut a));
        negative ^= a.low_word() % 4 == 3 && n.low_word() % 4 == 3;
        mem::swap(&mut a, &mut n);
        a %= &n;
    }
    i8::from(n.is_one()) * if negative { -1 } else { 1 }
}

/// Whether (2 / odd)^`power` = −1.
pub(crate) fn two_is_nonresidue<I: Integer>(odd: &I, power: u64) -> bool {
    power % 2 == 1 && matches!(odd.low_word() % 8, 3 | 5)
}

/// Divides n ≠ 0 by the largest possible power of 2, and returns the exponent.
pub(crate) fn remove_twos<I: Integer>(n: &mut I) -> u64 {
    let lowest = (0..limbs::count(n.bits())).find(|&index| n.limb(index) != 0).unwrap_or(0);
    let twos = 64 * lowest as u64 + u64::from(n.limb(lowest).trailing_zeros());
    *n >>= twos;
    twos
}
