//! The points (m, n) with cm² − 2bmn + an² ≡ −1 (mod N), for a form (a, 2b, c) with ac − b² = N.
//!
//! Modulo a prime power in N the left side is a unit times the square of a linear form, or it has no
//! such point. Only the value of that linear form matters, so one of m and n can be zero there.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::error::{beyond_limit, brief};
use qform_core::number::{self, Factorisation};
use qform_core::{Form, Integer, Limit, Result, Work};

/// The points that matter, up to sign. Each leads to 24 solutions, which count against the limit.
pub(super) fn characteristic_points<I: Integer>(
    form: &Form<I>,
    factors: &Factorisation<I>,
    work: Work<'_>,
) -> Result<Vec<[I; 2]>> {
    let (n, mut locals) = (factors.value(), Vec::new());
    for (p, exponent) in factors.primes() {
        work.check()?;
        let (place, unit) = if (form.a() % p).is_zero() { (0, form.c()) } else { (1, form.a()) };
        let (power, lower) = (p.pow(*exponent), p.pow(exponent - 1));
        let (common, square, _) = number::xgcd(&-unit, &power)?;
        let root = if common.is_one() { number::sqrt_mod_prime(&square, p)? } else { None };
        let Some(root) = root else { return Ok(Vec::new()) };
        // Tonelli's formula lifts the root, and the cofactor makes it zero at the other primes.
        let root = number::pow_mod(&root, &lower, &power)?
            * number::pow_mod(&square, &((&power - lower * 2 + 1) / 2), &power)?;
        let cofactor = n.clone().div_exact(&power);
        let local = root % &power * number::xgcd(&cofactor, &power)?.1 % &power * cofactor;
        locals.push((place, local.checked()?));
    }

    let (primes, bound) = (locals.len(), work.get(Limit::Solutions));
    let each = 12 * n.bits().div_ceil(1024).pow(2);
    if each.saturating_mul(1 << primes.min(63)) > bound {
        let n = brief(n);
        let message = format_args!(
            "{n} has {primes} primes, so a form has too many solutions: the limit is {bound}"
        );
        return Err(beyond_limit(Limit::Solutions, message));
    }
    let mut points = vec![[I::zero(), I::zero()]];
    for (index, (place, local)) in locals.into_iter().enumerate() {
        let moved = |point: &[I; 2], sign: i64| {
            let mut point = point.clone();
            point[place] = (&local * sign + &point[place]) % n;
            point
        };
        let signs: &[i64] = if index == 0 { &[1] } else { &[1, -1] };
        points = points.iter().flat_map(|p| signs.iter().map(|&sign| moved(p, sign))).collect();
    }
    Ok(points)
}
