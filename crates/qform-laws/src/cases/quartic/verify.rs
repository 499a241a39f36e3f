//! Checks of an outcome by the definitions, with products that are taken from the table alone.

use std::array;

use anyhow::{bail, ensure};
use qform::linear::DynamicMatrix;
use qform::num_traits::{One, Zero};
use qform::number::Factorisation;
use qform::quartic::{QuarticForm, Ring, TernaryForm};
use qform::{CubicForm, Integer, Limits, Result};

use super::evaluate::take;
use super::{Case, Operation, Outcome};
use crate::Z;

/// Up to this prime, maximality is decided by trying all elements modulo it.
const MOST_SEARCHED: i64 = 5;

type Vector = [Z; 4];

/// No case is to be refused.
pub(super) fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
    let Outcome::Answer { values, witness } = outcome else { bail!("{outcome}") };
    let given = &mut case.operands.iter().cloned();
    let ring = match case.operation {
        Operation::QuarticForm => Ring::from_quartic_form(&QuarticForm::new(take(given)))?,
        _ => pair(given)?,
    };
    let table = Table::of(&ring);
    let holds = match case.operation {
        Operation::QuarticTable => {
            let resolvent = take(&mut values[1..].iter().cloned());
            *witness == table.0.concat()
                && table.is_associative()
                && values[0] == table.discriminant()?
                && is_resolvent(resolvent, &ring, &values[0])?
        }
        Operation::QuarticMaximal => {
            is_maximal(&ring)?.is_none_or(|maximal| values[0] == flag(maximal))
        }
        Operation::QuarticElement => {
            let x = take(given);
            let [trace, norm, polynomial @ ..] = &values[..] else { bail!("too few values") };
            let is_right_at = |t: i64| {
                let value = polynomial.iter().fold(Z::zero(), |sum, c| sum * t + c);
                let difference = array::from_fn(|k| &axis(0)[k] * t - &x[k]);
                table.norm(&difference) == Ok(value)
            };
            *trace == table.trace(&x) && *norm == table.norm(&x)? && (0..5).all(is_right_at)
        }
        Operation::QuarticTransform => {
            let target = pair(&mut values.iter().cloned())?;
            let images = array::from_fn(|j| array::from_fn(|i| witness[4 * i + j].clone()));
            is_transform(&ring, given, &target)
                && is_isomorphism(&table, &images, &Table::of(&target))?
        }
        Operation::QuarticForm => {
            let [p] = take(given);
            values[0] == table.discriminant()?
                && values[0] == form_discriminant(take(&mut case.operands.iter().cloned()))
                && is_maximal_at(&ring, &p)?.is_none_or(|maximal| values[1] == flag(maximal))
        }
    };
    ensure!(holds, "{outcome} is wrong");
    Ok(())
}

fn pair(numbers: &mut impl Iterator<Item = Z>) -> Result<Ring<Z>> {
    Ring::new(TernaryForm::new(take(numbers)), TernaryForm::new(take(numbers)))
}

fn flag(value: bool) -> Z {
    Z::from(i64::from(value))
}

fn axis(index: usize) -> Vector {
    array::from_fn(|k| flag(k == index))
}

fn determinant<const N: usize>(rows: &[[Z; N]; N]) -> Result<Z> {
    DynamicMatrix::from_fn(N, N, |i, j| rows[i][j].clone())?.determinant()
}

/// The products α₁², α₁α₂, α₁α₃, α₂², α₂α₃ and α₃².
struct Table([Vector; 6]);

impl Table {
    fn of(ring: &Ring<Z>) -> Self {
        Self(ring.table().into_rows())
    }

    fn product(&self, x: &Vector, y: &Vector) -> Vector {
        let mut sum: Vector = array::from_fn(|_| Z::zero());
        for (i, j) in pairs().filter(|&(i, j)| !x[i].is_zero() && !y[j].is_zero()) {
            let term = match (i.min(j), i.max(j)) {
                (0, other) => &axis(other),
                (low, high) => &self.0[[0, 3, 5][low - 1] + high - low],
            };
            let factor = &x[i] * &y[j];
            sum.iter_mut().zip(term).for_each(|(entry, n)| entry.add_mul(&factor, n));
        }
        sum
    }

    fn trace(&self, x: &Vector) -> Z {
        (0..4).fold(Z::zero(), |sum, k| sum + &self.product(x, &axis(k))[k])
    }

    fn norm(&self, x: &Vector) -> Result<Z> {
        determinant(&array::from_fn(|k| self.product(x, &axis(k))))
    }

    fn discriminant(&self) -> Result<Z> {
        let entry = |i, j| self.trace(&self.product(&axis(i), &axis(j)));
        determinant::<4>(&array::from_fn(|i| array::from_fn(|j| entry(i, j))))
    }

    fn is_associative(&self) -> bool {
        let triple = |i, j, k| self.product(&self.product(&axis(i), &axis(j)), &axis(k));
        pairs().all(|(i, j)| (1..4).all(|k| triple(i, j, k) == triple(j, k, i)))
    }
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..4).flat_map(|i| (0..4).map(move |j| (i, j)))
}

/// Twice the symmetric matrix of sA + tB.
fn pencil(ring: &Ring<Z>, s: &Z, t: &Z) -> [[Z; 3]; 3] {
    let [a, b] = ring.forms().each_ref().map(TernaryForm::coefficients);
    let coefficient = |place: usize| s * &a[place] + t * &b[place];
    array::from_fn(|i| {
        array::from_fn(|j| if i == j { coefficient(i) * 2 } else { coefficient(i + j + 2) })
    })
}

/// Whether a cubic form is 4 det(Ax − By), which four values decide, and has the discriminant.
fn is_resolvent([a, b, c, d]: [Z; 4], ring: &Ring<Z>, discriminant: &Z) -> Result<bool> {
    let form = CubicForm::new(a, b, c, d);
    for x in (0..4).map(Z::from) {
        if form.evaluate(&x, &Z::one())? * 2 != determinant(&pencil(ring, &x, &Z::from(-1)))? {
            return Ok(false);
        }
    }
    Ok(form.discriminant()? == *discriminant)
}

/// (4I³ − J²)/27, from the two invariants of a binary quartic form.
fn form_discriminant([a, b, c, d, e]: [Z; 5]) -> Z {
    let i = &a * &e * 12 - &b * &d * 3 + &c * &c;
    let j = (&a * &e * 72 + &b * &d * 9 - &c * &c * 2) * c - (a * &d * &d + e * &b * &b) * 27;
    (i.pow(3) * 4 - j.pow(2)) / 27
}

/// Whether the target is the pair (pA − rB, sB − qA) at Mv, for the numbers p, q, r, s and then those of M.
fn is_transform(source: &Ring<Z>, numbers: &mut impl Iterator<Item = Z>, target: &Ring<Z>) -> bool {
    let [p, q, r, s] = take(numbers);
    let m: [[Z; 3]; 3] = array::from_fn(|_| take(numbers));
    let substituted = |form: [[Z; 3]; 3]| -> [[Z; 3]; 3] {
        let term = |i: usize, j: usize, n: usize| &m[n / 3][i] * &form[n / 3][n % 3] * &m[n % 3][j];
        array::from_fn(|i| array::from_fn(|j| (0..9).fold(Z::zero(), |sum, n| sum + term(i, j, n))))
    };
    let (zero, one) = (Z::zero(), Z::one());
    substituted(pencil(source, &p, &-r)) == pencil(target, &one, &zero)
        && substituted(pencil(source, &-q, &s)) == pencil(target, &zero, &one)
}

fn is_isomorphism(source: &Table, images: &[Vector; 4], target: &Table) -> Result<bool> {
    let image = |x: Vector| {
        array::from_fn(|k| (0..4).fold(Z::zero(), |sum, i| sum + &x[i] * &images[i][k]))
    };
    let respects = |(i, j): (usize, usize)| {
        target.product(&images[i], &images[j]) == image(source.product(&axis(i), &axis(j)))
    };
    Ok(determinant(images)?.bits() == 1 && pairs().all(respects))
}

/// `None` if no prime says no, and one is undecided.
fn is_maximal(ring: &Ring<Z>) -> Result<Option<bool>> {
    let discriminant = ring.discriminant()?;
    if discriminant.is_zero() {
        return Ok(Some(false));
    }
    let mut verdict = Some(true);
    for (p, _) in Factorisation::new(&discriminant, Limits::default())?.primes() {
        match is_maximal_at(ring, p)? {
            Some(true) => {}
            Some(false) => return Ok(Some(false)),
            None => verdict = None,
        }
    }
    Ok(verdict)
}

/// A ring is maximal at p if its resolvent is. It is not just if x/p is integral for some x outside pR, which is
/// left undecided for a large p.
fn is_maximal_at(ring: &Ring<Z>, p: &Z) -> Result<Option<bool>> {
    if ring.discriminant()?.is_zero() {
        return Ok(Some(false));
    } else if ring.resolvent()?.is_maximal_at(p)? {
        return Ok(Some(true));
    }
    let Some(p) = p.to_i64().filter(|&p| p <= MOST_SEARCHED) else { return Ok(None) };
    for index in 1..p.pow(4) {
        let x = ring.element(array::from_fn(|k| Z::from(index / p.pow(k as u32) % p)))?;
        if (0..).zip(x.characteristic_polynomial()?).all(|(k, c)| (c % p.pow(k)).is_zero()) {
            return Ok(Some(false));
        }
    }
    Ok(Some(true))
}
