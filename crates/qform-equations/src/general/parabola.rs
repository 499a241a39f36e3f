//! Equations of degree 2 with D = 0.
//!
//! A proper change of variables makes one gu² + du + ev + f = 0. If e = 0, each root u gives a line.
//! Otherwise v is whole for the roots u of a congruence modulo e, and each class of them gives a parabola.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::factoring::factor_unless;
use qform_arith::number::nearest_quotient;
use qform_arith::rows::checked;
use qform_arith::work::Budget;
use qform_core::{Integer, Limit, Result};

use super::lines::line;
use crate::point::bits;
use crate::quadratic::{Class, Quadratic, roots_modulo_power, substitute, whole_roots};
use crate::{Equation, Formula, Solver};

pub(super) fn solve<I: Integer>(
    equation: &Equation<I>,
    solver: &Solver<'_, I>,
) -> Result<Vec<Formula<I>>> {
    let [.., d, e, f] = equation.coefficients();
    let reduction = equation.form().reduce()?;
    let [[p, q], [r, s]] = reduction.matrix().rows();
    let polynomial = checked([f.clone(), d * p + e * r, reduction.form().a().clone()])?;
    let modulus = (d * q + e * s).checked()?;
    if modulus.is_zero() {
        let roots = whole_roots(&polynomial)?.into_iter();
        return roots.map(|u| line([p * &u, r * u], [q.clone(), s.clone()])).collect();
    }

    let [_, slope, g] = &polynomial;
    let mut formulas = Vec::new();
    for Class { residue, modulus: step } in roots(&polynomial, &modulus, equation, solver)? {
        // The parameter starts next to the vertex, and the first coordinate that is linear in it rises.
        let to_vertex =
            nearest_quotient(&(-slope - g * &residue * 2), &(g * &step * 2).checked()?)?;
        let start = residue + to_vertex * &step;
        let is_falling = if q.is_zero() { p.is_negative() } else { s.is_zero() && r.is_negative() };
        let step = if is_falling { -step } else { step };
        let v = substitute(&polynomial, &start, &step)?.map(|n| -n / &modulus);
        let u = [start, step, I::zero()];
        let coordinate = |(m, n): (&I, &I)| [0, 1, 2].map(|i| m * &u[i] + n * &v[i]);
        formulas.push(Formula::new([(p, q), (r, s)].map(coordinate))?);
    }
    Ok(formulas)
}

/// The roots modulo a number, as disjoint classes. Factoring stops at a prime that has none.
fn roots<I: Integer>(
    polynomial: &Quadratic<I>,
    modulus: &I,
    equation: &Equation<I>,
    solver: &Solver<'_, I>,
) -> Result<Vec<Class<I>>> {
    let mut local = Vec::new();
    let divisors = solver.hints(&[&polynomial[2]]);
    let factors =
        factor_unless(modulus, solver.work().with_divisors(&divisors), &mut |p, exponent, _| {
            local.push(roots_modulo_power(polynomial, p, exponent)?);
            Ok(local.last().is_some_and(Vec::is_empty))
        })?;
    if factors.is_none() {
        return Ok(Vec::new());
    }
    let count = local.iter().map(|classes| classes.len() as u64).fold(1, u64::saturating_mul);
    let mut budget = Budget::new(solver.work(), Limit::Solutions);
    budget.spend(count, bits(equation.coefficients()), equation)?;

    let mut all = vec![Class { residue: I::zero(), modulus: I::one() }];
    for classes in &local {
        let pairs = all.iter().flat_map(|x| classes.iter().map(move |y| x.meet(y)));
        all = pairs.collect::<Result<_>>()?;
    }
    Ok(all)
}
