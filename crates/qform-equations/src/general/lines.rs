//! Equations whose curve is made of lines.

use alloc::vec::Vec;

use qform_arith::number::nearest_quotient;
use qform_core::number::xgcd;
use qform_core::{Form, Integer, Result};

use crate::Formula;
use crate::lattice::Centre;
use crate::point::{Point, negated, quotient};

/// The integer points of dx + ey + f = 0, for d and e not both 0.
pub(super) fn linear<I: Integer>([d, e]: [&I; 2], f: &I) -> Result<Option<Formula<I>>> {
    let (common, u, v) = xgcd(d, e)?;
    let Some(scale) = quotient(-f, &common)? else { return Ok(None) };
    line([u * &scale, v * scale], [e / &common, -d / common]).map(Some)
}

/// The line through a point in a primitive direction, from its point nearest to the origin.
pub(super) fn line<I: Integer>([x, y]: Point<I>, direction: Point<I>) -> Result<Formula<I>> {
    let opposite = negated(&direction);
    let [dx, dy] = direction.max(opposite);
    let steps = nearest_quotient(&-(&x * &dx + &y * &dy), &(&dx * &dx + &dy * &dy).checked()?)?;
    Formula::new([[x + &steps * &dx, dx, I::zero()], [y + steps * &dy, dy, I::zero()]])
}

/// The two lines through the centre on which a form of square discriminant is zero.
pub(super) fn crossing<I: Integer>(form: &Form<I>, centre: &Centre<I>) -> Result<Vec<Formula<I>>> {
    // The reduced form is u(au + nv).
    let reduction = form.reduce()?;
    let [a, n, _] = reduction.form().coefficients();
    let Centre { numerators: [x, y], denominator } = centre;
    let mut lines = Vec::new();
    for zero in [[I::zero(), I::one()], [n.clone(), -a]] {
        let [dx, dy] = reduction.matrix().apply(&zero)?;
        let constant = I::difference_of_products(&dx, y, &dy, x);
        lines.extend(linear([&(dy * denominator), &(-dx * denominator)], &constant)?);
    }
    Ok(lines)
}
