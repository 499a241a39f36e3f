//! Reduction of forms whose discriminant is n², for n ≥ 0.
//!
//! Such a form is zero at (n − b, 2a) and at (−2c, n + b), which lie on one line. A proper matrix
//! with its second column on that line leads to (a′, n, 0). The line is an invariant, so the only
//! freedom left is y ↦ y + kx, which adds kn to a′.

use qform_arith::matrix::checked_matrix;
use qform_arith::number;

use crate::{Form, Integer, Matrix, Result};

/// The reduced form and its matrix.
pub(super) fn reduce<I: Integer>(form: &Form<I>, n: &I) -> Result<(Form<I>, Matrix<I>)> {
    let [a, b, c] = form.coefficients();
    if form.is_zero() {
        return Ok((form.clone(), Matrix::identity()));
    }
    let (q, s) = if a.is_zero() && n == b { (c * -2, n + b) } else { (n - b, a * 2) };
    let (q, s) = if s.is_negative() { (-q, -s) } else { (q, s) };
    let (common, minus_r, p) = number::xgcd(&q, &s)?;
    let (q, s, r) = (q.div_exact(&common), s.div_exact(&common), -minus_r);

    let leading = form.evaluate(&p, &r)?;
    let (k, leading) = if n.is_zero() { (I::zero(), leading) } else { leading.div_rem_floor(n) };
    let matrix = checked_matrix([[p - &k * &q, q], [r - k * &s, s]])?;
    Ok((Form::new(leading, n.clone(), I::zero()), matrix))
}
