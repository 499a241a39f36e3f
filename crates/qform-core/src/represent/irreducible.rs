//! Representation of N ≠ 0 by a primitive form whose discriminant D is not a square.
//!
//! A solution with gcd g is g times the first column of a proper matrix that takes f to some
//! (N/g², b, c), and b matters only modulo 2N/g². Those pairs of g and b are the ideals g⟨Q, P + ω⟩
//! of norm |N|, which are put together from those of prime-power norm. Each that is in the class of f
//! gives one orbit of solutions under the automorphs.
//!
//! A prime p of the conductor could have about p such ideals. But f is equivalent to (a, pb, p²c) with
//! a prime to p, so if p divides N then it divides x, and (x/p, y) represents N/p² by (a, b, c). So N is
//! first made prime to the conductor in that way.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::{Family, Representations, with_both_signs};
use crate::form::cycle::Wanted;
use crate::form::prime::least_middle_coefficient;
use crate::limits::Budget;
use crate::number::factor::factor_unless;
use crate::number::{self, Factorisation};
use crate::order::suborder::descend;
use crate::order::without_square;
use crate::{Form, Integer, Limit, Limits, Matrix, Order, Result};

/// The factors of N, or `None` as soon as an inert prime is known to divide it an odd number of times. One
/// does if the Kronecker symbol (D/m) is −1 for a part m of N that is prime to the remainder.
pub(super) fn factor_norm<I: Integer>(
    discriminant: &I,
    n: &I,
    divisors: &[I],
    limits: Limits,
) -> Result<Option<Factorisation<I>>> {
    let is_ruled_out = |part: &I| Ok::<_, crate::Error>(number::kronecker(discriminant, part)? < 0);
    if is_ruled_out(&n.abs())? {
        return Ok(None);
    }
    factor_unless(n, divisors, limits, &mut |p, exponent, rest| {
        Ok((exponent % 2 == 1 && is_ruled_out(p)?) || is_ruled_out(rest)?)
    })
}

pub(super) fn solve<I: Integer>(
    form: &Form<I>,
    factors: &Factorisation<I>,
    limits: Limits,
) -> Result<Representations<I>> {
    let (mut discriminant, mut index) = (form.discriminant()?, I::one());
    let mut primes = factors.primes().to_vec();
    for (p, exponent) in &mut primes {
        while *exponent > 0
            && let Some(smaller) = without_square(&discriminant, p)
        {
            let Some(left) = exponent.checked_sub(2) else { return Ok(Representations::none()) };
            (discriminant, index, *exponent) = (smaller, index * &*p, left);
        }
    }
    primes.retain(|(_, exponent)| *exponent > 0);
    let (lower, descent) = descend(form, &index)?;

    let n = factors.value();
    let mut budget = Budget::new(limits, Limit::Solutions);
    let ideals = ideals_of_norm(&Order::new(discriminant.clone())?, &primes, &mut budget, n)?;
    let form_of = |ideal: &Candidate<I>| {
        let b = &ideal.p * 2 + i64::from(discriminant.is_odd());
        Form::with_discriminant(&ideal.q * n.signum(), b, &discriminant)
    };
    let targets = ideals.iter().map(form_of).collect::<Result<Vec<_>>>()?;
    let mut points = Vec::new();
    for (target, matrix) in lower.matrices_to(&targets, Wanted::All, limits)? {
        let [point, _] = matrix.into_columns();
        points.push(point.map(|x| x * &ideals[target].g));
    }
    if points.is_empty() {
        return Ok(Representations::none());
    }

    // The automorphs of `lower` that `form` lacks, or if there are finitely many, all of them.
    let step = lower.automorph(limits)?;
    let (count, family) = if discriminant.is_positive() {
        let automorph = if index.is_one() { step.clone() } else { form.automorph(limits)? };
        // Each power gives more solutions, and each digit of those counts as a step of the cycle does.
        let mut digits = Budget::new(limits, Limit::CycleSteps);
        let pay = |bits: u64| {
            budget.spend(points.len() as u64, n.bits(), n)?;
            digits.spend((points.len() as u64).saturating_mul(bits * 3 / 10), 0, form)
        };
        (logarithm(&step, &automorph, pay)?, Family::Powers(automorph))
    } else {
        (
            if step == Matrix::identity() { 1 } else { 2 + u64::from(discriminant.is_odd()) },
            Family::Finite,
        )
    };
    let points = orbits(points, &step, count)?;
    let points = points.iter().map(|point| descent.apply(point)).collect::<Result<_>>()?;
    Ok(Representations::new(with_both_signs(points), family))
}

/// The ideal g⟨q, p + ω⟩.
struct Candidate<I> {
    g: I,
    q: I,
    p: I,
}

/// The ideals whose norm has these primes, none of which divides the conductor.
fn ideals_of_norm<I: Integer>(
    order: &Order<I>,
    primes: &[(I, u32)],
    budget: &mut Budget,
    n: &I,
) -> Result<Vec<Candidate<I>>> {
    let mut count = 1_u64;
    for (p, exponent) in primes {
        count = count.saturating_mul(match number::kronecker(order.discriminant(), p)? {
            1 => u64::from(*exponent) + 1,
            -1 if exponent % 2 == 1 => return Ok(Vec::new()),
            _ => 1,
        });
    }
    budget.spend(count, n.bits().max(order.discriminant().bits()), n)?;

    let mut ideals = vec![Candidate { g: I::one(), q: I::one(), p: I::zero() }];
    for (p, exponent) in primes {
        let (local, earlier) = (ideals_above(order, p, *exponent)?, mem::take(&mut ideals));
        for (x, y) in earlier.iter().flat_map(|x| local.iter().map(move |y| (x, y))) {
            // The Chinese remainder theorem.
            let (_, reciprocal, _) = number::xgcd(&x.q, &y.q)?;
            let p = (&y.p - &x.p) % &y.q * reciprocal % &y.q * &x.q + &x.p;
            ideals.push(Candidate { g: &x.g * &y.g, q: &x.q * &y.q, p });
        }
    }
    Ok(ideals)
}

/// The ideals of norm pᵉ.
fn ideals_above<I: Integer>(order: &Order<I>, p: &I, e: u32) -> Result<Vec<Candidate<I>>> {
    let mut ideals = Vec::new();
    ideals.extend(e.is_multiple_of(2).then(|| Candidate {
        g: p.pow(e / 2),
        q: I::one(),
        p: I::zero(),
    }));
    let Some(b) = least_middle_coefficient(order.discriminant(), p)? else { return Ok(ideals) };
    let mut root = b >> 1;
    if (order.discriminant() % p).is_zero() {
        ideals.extend((e % 2 == 1).then(|| Candidate { g: p.pow(e / 2), q: p.clone(), p: root }));
        return Ok(ideals);
    }
    // The root of the norm modulo p is simple, and Newton's method doubles its digits.
    let modulus = p.pow(e);
    for _ in 0..e.next_power_of_two().ilog2() {
        let (_, reciprocal, _) = number::xgcd(&(&root * 2 + order.s()), &modulus)?;
        root = (&root - order.norm_of(&root) % &modulus * reciprocal) % &modulus;
    }
    for k in (1..=e).rev().step_by(2) {
        let (g, q) = (p.pow((e - k) / 2), p.pow(k));
        let roots = [&root % &q, -(&root + order.s()) % &q];
        ideals.extend(roots.map(|p| Candidate { g: g.clone(), q: q.clone(), p }));
    }
    Ok(ideals)
}

/// The k ≥ 1 for which `base`ᵏ has the trace of `power`, both being automorphs of indefinite forms.
/// `pay` is given the length of each further power.
fn logarithm<I: Integer>(
    base: &Matrix<I>,
    power: &Matrix<I>,
    mut pay: impl FnMut(u64) -> Result<()>,
) -> Result<u64> {
    let [first, wanted] = [base, power].map(|matrix| &matrix.rows()[0][0] + &matrix.rows()[1][1]);
    let (mut previous, mut trace, mut k) = (I::from(2), first.checked()?, 1);
    let (first, wanted) = (trace.clone(), wanted.checked()?);
    while trace < wanted {
        (trace, previous) = ((&trace * &first - previous).checked()?, trace);
        pay(trace.bits())?;
        k += 1;
    }
    Ok(k)
}

/// The images of the points under `count` consecutive powers of `step`, centred on 0.
fn orbits<I: Integer>(points: Vec<[I; 2]>, step: &Matrix<I>, count: u64) -> Result<Vec<[I; 2]>> {
    let (mut all, len) = (points, count as usize);
    let width = all.len();
    if len > 1 {
        let moves = [step.inverse()?, step.clone()];
        // Block i is one step further out than block i − 2, or than block 0.
        for index in width..width * len {
            let source = if index < 2 * width { index - width } else { index - 2 * width };
            all.push(moves[index / width % 2].apply(&all[source])?);
        }
    }
    Ok(all)
}
