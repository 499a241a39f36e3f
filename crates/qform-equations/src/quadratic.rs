//! Polynomials of degree up to 2 in one variable, and their roots in ℝ, in ℤ and modulo a prime power.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::rows::checked;
use qform_core::number::{exact_sqrt, isqrt, sqrt_mod_prime, xgcd};
use qform_core::{Integer, Result};

use crate::point::quotient;

/// The coefficients of 1, t and t².
pub(crate) type Quadratic<I> = [I; 3];

/// The integers `residue` + k·`modulus`.
#[derive(Clone, Debug)]
pub(crate) struct Class<I> {
    pub(crate) residue: I,
    pub(crate) modulus: I,
}

pub(crate) fn value<I: Integer>([c, b, a]: &Quadratic<I>, t: &I) -> I {
    (a * t + b) * t + c
}

/// The polynomial at `start` + `step`·t.
pub(crate) fn substitute<I: Integer>(
    polynomial: &Quadratic<I>,
    start: &I,
    step: &I,
) -> Result<Quadratic<I>> {
    let [_, b, a] = polynomial;
    checked([value(polynomial, start), (a * start * 2 + b) * step, a * step * step])
}

fn discriminant<I: Integer>([c, b, a]: &Quadratic<I>) -> Result<I> {
    (b * b - a * c * 4).checked()
}

/// The integer roots of a polynomial that is not constant, each once.
pub(crate) fn whole_roots<I: Integer>(polynomial: &Quadratic<I>) -> Result<Vec<I>> {
    let [c, b, a] = polynomial;
    if a.is_zero() {
        return Ok(Vec::from_iter(quotient(-c, b)?));
    }
    let Some(root) = exact_sqrt(&discriminant(polynomial)?)? else { return Ok(Vec::new()) };
    let mut roots = Vec::from_iter(quotient(-b - &root, &(a * 2))?);
    if !root.is_zero() {
        roots.extend(quotient(root - b, &(a * 2))?);
    }
    Ok(roots)
}

/// The floors of the real roots. A constant has none.
pub(crate) fn floors_of_roots<I: Integer>(polynomial: &Quadratic<I>) -> Result<Vec<I>> {
    let floor = |n: I, d: &I| n.div_rem_floor(d).0.checked();
    let [c, b, a] = polynomial;
    if a.is_zero() {
        return if b.is_zero() { Ok(Vec::new()) } else { Ok(vec![floor(-c, b)?]) };
    }
    let square = discriminant(polynomial)?;
    if square.is_negative() {
        return Ok(Vec::new());
    }
    let below = isqrt(&square)?;
    let above = &below + i64::from(&below * &below != square);
    let middle = -b * a.signum();
    let divisor = a.abs() * 2;
    Ok(vec![floor(&middle - above, &divisor)?, floor(middle + below, &divisor)?])
}

/// The roots modulo a prime, of a polynomial that is not zero there.
pub(crate) fn roots_modulo_prime<I: Integer>(polynomial: &Quadratic<I>, p: &I) -> Result<Vec<I>> {
    let polynomial = checked(polynomial.clone().map(|n| n.rem_floor(p)))?;
    let over = |n: I, d: &I| (n * xgcd(d, p)?.1).rem_floor(p).checked();
    let [c, b, a] = &polynomial;
    if !p.is_odd() {
        let candidates = [I::zero(), I::one()].into_iter();
        return Ok(candidates.filter(|t| !value(&polynomial, t).is_odd()).collect());
    }
    if a.is_zero() {
        return if b.is_zero() { Ok(Vec::new()) } else { Ok(vec![over(-c, b)?]) };
    }
    let Some(root) = sqrt_mod_prime(&discriminant(&polynomial)?, p)? else { return Ok(Vec::new()) };
    let mut roots = vec![over(&root - b, &(a * 2))?, over(-root - b, &(a * 2))?];
    roots.dedup();
    Ok(roots)
}

/// The roots modulo pᵉ, as disjoint classes on each of which all three coefficients vanish. There are at
/// most two: a root modulo p is simple and lifts in one way, or it is the only one.
pub(crate) fn roots_modulo_power<I: Integer>(
    polynomial: &Quadratic<I>,
    p: &I,
    exponent: u32,
) -> Result<Vec<Class<I>>> {
    let all = Class { residue: I::zero(), modulus: I::one() };
    // On each class the polynomial is a power of p times this one, which must supply the rest of pᵉ.
    let mut open = vec![(all, polynomial.clone(), exponent)];
    let mut classes = Vec::new();
    while let Some((class, mut rest, mut missing)) = open.pop() {
        while missing > 0 && rest.iter().all(|n| (n % p).is_zero()) {
            rest = rest.map(|n| n.div_exact(p));
            missing -= 1;
        }
        if missing == 0 {
            classes.push(class);
            continue;
        }
        for root in roots_modulo_prime(&rest, p)? {
            let residue = &class.modulus * &root + &class.residue;
            let modulus = (&class.modulus * p).checked()?;
            open.push((Class { residue, modulus }, substitute(&rest, &root, p)?, missing));
        }
    }
    Ok(classes)
}

impl<I: Integer> Class<I> {
    /// The class that two of coprime moduli have in common.
    pub(crate) fn meet(&self, other: &Self) -> Result<Self> {
        let (_, reciprocal, _) = xgcd(&self.modulus, &other.modulus)?;
        let steps = (&other.residue - &self.residue) % &other.modulus * reciprocal % &other.modulus;
        let [residue, modulus] =
            checked([steps * &self.modulus + &self.residue, &self.modulus * &other.modulus])?;
        Ok(Self { residue, modulus })
    }
}
