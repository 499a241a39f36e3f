//! The Kronecker symbol.

use core::mem;

use super::remove_twos;
use crate::{Integer, Result};

/// The Kronecker symbol (a / n): 1, −1 or 0. It extends the Legendre and Jacobi symbols to all n.
///
/// # Errors
/// An operand has overflowed.
pub fn kronecker<I: Integer>(a: &I, n: &I) -> Result<i8> {
    a.check()?;
    n.check()?;
    if n.is_zero() {
        return Ok(i8::from(a.bits() == 1));
    } else if !a.is_odd() && !n.is_odd() {
        return Ok(0);
    }
    let mut odd = n.abs();
    let twos = remove_twos(&mut odd);
    let negative = (a.is_negative() && n.is_negative()) ^ two_is_nonresidue(a, twos);
    let symbol = a.clone().rem_floor(&odd).kernel_jacobi(&odd);
    Ok(if negative { -symbol } else { symbol })
}

/// The default [`Integer::kernel_jacobi`].
pub(crate) fn reciprocity_jacobi<I: Integer>(a: &I, n: &I) -> i8 {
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
fn two_is_nonresidue<I: Integer>(odd: &I, power: u64) -> bool {
    power % 2 == 1 && matches!(odd.low_word() % 8, 3 | 5)
}
