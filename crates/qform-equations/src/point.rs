//! Points of the plane, and the measures and exact divisions of their numbers.

pub(crate) use qform_arith::integer::longest as bits;
pub(crate) use qform_arith::matrix::adjugate_of_pair as adjugate;
use qform_core::{Integer, Matrix, Result};

pub(crate) type Point<I> = [I; 2];

/// The larger of |x| and |y|.
pub(crate) fn size<I: Integer>([x, y]: &Point<I>) -> I {
    x.abs().max(y.abs())
}

pub(crate) fn matrix_bits<I: Integer>(matrix: &Matrix<I>) -> u64 {
    bits(matrix.rows().as_flattened())
}

pub(crate) fn negated<I: Integer>([x, y]: &Point<I>) -> Point<I> {
    [-x, -y]
}

/// n/d, if it is whole.
pub(crate) fn quotient<I: Integer>(n: I, d: &I) -> Result<Option<I>> {
    let (quotient, remainder) = n.checked()?.div_rem_floor(d);
    Ok(remainder.checked()?.is_zero().then_some(quotient))
}

/// Divides n ≠ 0 by p as often as that is exact, and says how often.
pub(crate) fn remove_powers<I: Integer>(n: &mut I, p: &I) -> u32 {
    let mut exponent = 0;
    while (&*n % p).is_zero() {
        n.div_exact_assign(p);
        exponent += 1;
    }
    exponent
}

/// The point over d, if that is whole.
pub(crate) fn divided<I: Integer>([x, y]: Point<I>, d: &I) -> Result<Option<Point<I>>> {
    let Some(x) = quotient(x, d)? else { return Ok(None) };
    Ok(quotient(y, d)?.map(|y| [x, y]))
}

pub(crate) fn trace<I: Integer>(matrix: &Matrix<I>) -> I {
    let [[p, _], [_, s]] = matrix.rows();
    p + s
}
