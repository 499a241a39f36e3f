//! Representation by a primitive form of discriminant m², which reduces to x(ax + my).

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::factoring::Factorisation;
use qform_arith::matrix::into_columns;
use qform_arith::number;
use qform_arith::work::Budget;

use super::{Family, Representations, none, with_both_signs};
use crate::{Form, Integer, Limit, Result, Work};

/// N = 0: the lines x = 0 and ax + my = 0, which are one line if m = 0.
pub(super) fn zeros<I: Integer>(form: &Form<I>) -> Result<Representations<I>> {
    let reduction = form.reduce()?;
    let [a, m, _] = reduction.form().coefficients();
    let mut points = vec![[I::zero(), I::zero()], [I::zero(), I::one()]];
    points.extend((!m.is_zero()).then(|| [m.clone(), -a]));
    let points = points.iter().map(|point| reduction.matrix().apply(point));
    Ok(Representations::new(points.collect::<Result<_>>()?, Family::Multiples))
}

/// m = 0 and N ≠ 0: as a = ±1, that is x² = aN with any y.
pub(super) fn on_parallel_lines<I: Integer>(form: &Form<I>, n: &I) -> Result<Representations<I>> {
    let reduction = form.reduce()?;
    let Some(x) = number::exact_sqrt(&(n * reduction.form().a()))? else {
        return Ok(none());
    };
    let point = reduction.matrix().apply(&[x, I::zero()])?;
    let [_, direction] = into_columns(reduction.matrix().clone());
    Ok(Representations::new(with_both_signs(vec![point]), Family::Translates(direction)))
}

/// m > 0 and N ≠ 0: x divides N, and determines y.
pub(super) fn by_divisors<I: Integer>(
    form: &Form<I>,
    factors: &Factorisation<I>,
    work: Work<'_>,
) -> Result<Representations<I>> {
    let (n, primes) = (factors.value(), factors.primes());
    let count = primes.iter().map(|(_, e)| u64::from(*e) + 1).fold(1, u64::saturating_mul);
    Budget::new(work, Limit::Solutions).spend(count, n.bits(), n)?;
    let mut divisors = vec![I::one()];
    for (p, exponent) in primes {
        for index in 0..divisors.len() * *exponent as usize {
            divisors.push(&divisors[index] * p);
        }
    }

    let reduction = form.reduce()?;
    let [a, m, _] = reduction.form().coefficients();
    let mut points = Vec::new();
    for x in divisors {
        let (y, remainder) = (n / &x - a * &x).div_rem_floor(m);
        if remainder.checked()?.is_zero() {
            points.push(reduction.matrix().apply(&[x, y])?);
        }
    }
    Ok(Representations::new(with_both_signs(points), Family::Finite))
}
