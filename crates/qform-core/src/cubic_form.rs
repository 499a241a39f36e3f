//! Binary cubic forms: (a, b, c, d) is ax³ + bx²y + cxy² + dy³.
//!
//! A form f of discriminant Δ has two covariants, the quadratic Hessian H and the cubic Jacobian G.
//! Cayley's syzygy ties them: G² + 27Δf² = 4H³.

use core::fmt;

use qform_arith::tuples::write_named;

use crate::{Form, Integer, Matrix, Result};

/// The form ax³ + bx²y + cxy² + dy³, for any integers a, b, c and d.
///
/// Forms are equal when their coefficients are, and ordered by (a, b, c, d). They print as
/// `(a, b, c, d)`, and parse from that or from a polynomial in x and y.
///
/// ```
/// use qform::{CubicForm, DefaultInteger as Z, Form};
///
/// fn main() -> qform::Result<()> {
///     let f: CubicForm<Z> = "x^3 - xy^2 - y^3".parse()?;
///     assert_eq!(f.discriminant()?, Z::from(-23));
///     assert_eq!(f.hessian()?, Form::from([3, 9, 1]));
///     assert_eq!(f.jacobian()?, CubicForm::from([27, 18, 27, 25]));
///     Ok(())
/// }
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CubicForm<I> {
    coefficients: [I; 4],
}

impl<I: Integer> CubicForm<I> {
    /// The form with these coefficients.
    pub fn new(a: I, b: I, c: I, d: I) -> Self {
        Self { coefficients: [a, b, c, d] }
    }

    /// The coefficients `[a, b, c, d]`.
    pub fn coefficients(&self) -> &[I; 4] {
        &self.coefficients
    }

    /// Gives up the coefficients `[a, b, c, d]`.
    pub fn into_coefficients(self) -> [I; 4] {
        self.coefficients
    }

    /// The discriminant b²c² − 4ac³ − 4b³d − 27a²d² + 18abcd.
    ///
    /// # Errors
    /// Overflow.
    pub fn discriminant(&self) -> Result<I> {
        Ok(self.hessian()?.discriminant()? / -3)
    }

    /// The Hessian (b² − 3ac, bc − 9ad, c² − 3bd), which is (f_xy² − f_xx·f_yy)/4.
    ///
    /// # Errors
    /// Overflow.
    pub fn hessian(&self) -> Result<Form<I>> {
        let [a, b, c, d] = &self.coefficients;
        let (cross, a, d) = (I::difference_of_products, &(a * 3), &(d * 3));
        Form::new(cross(b, b, a, c), cross(b, c, a, d), cross(c, c, b, d)).checked()
    }

    /// The Jacobian f_x·H_y − f_y·H_x of the form f and its Hessian H, with the sign of Hambleton,
    /// *A cubic generalization of Brahmagupta's identity*. It starts with 9abc − 2b³ − 27a²d.
    ///
    /// # Errors
    /// Overflow.
    pub fn jacobian(&self) -> Result<Self> {
        let [a, b, c, d] = &self.coefficients;
        let [p, q, r] = &self.hessian()?.into_coefficients();
        Self::new(
            a * q * 3 - b * p * 2,
            a * r * 6 + b * q - c * p * 4,
            b * r * 4 - c * q - d * p * 6,
            c * r * 2 - d * q * 3,
        )
        .checked()
    }

    /// The value at (x, y).
    ///
    /// # Errors
    /// Overflow.
    pub fn evaluate(&self, x: &I, y: &I) -> Result<I> {
        let [a, b, c, d] = &self.coefficients;
        ((a * x + b * y) * x * x + (c * x + d * y) * y * y).checked()
    }

    /// The form f(px + qy, rx + sy), for the matrix `[[p, q], [r, s]]`.
    ///
    /// On matrices of determinant ±1 this is the right action of GL₂(ℤ). Any other multiplies the
    /// discriminant by the sixth power of its determinant.
    ///
    /// # Errors
    /// Overflow.
    pub fn transform(&self, matrix: &Matrix<I>) -> Result<Self> {
        let [a, b, c, d] = &self.coefficients;
        let [[p, q], [r, s]] = matrix.rows();
        let by_x = Form::new(a * 3, b * 2, c.clone());
        let by_y = Form::new(b.clone(), c * 2, d * 3);
        let second = by_x.evaluate(p, r)? * q + by_y.evaluate(p, r)? * s;
        let third = by_x.evaluate(q, s)? * p + by_y.evaluate(q, s)? * r;
        Self::new(self.evaluate(p, r)?, second, third, self.evaluate(q, s)?).checked()
    }

    fn checked(self) -> Result<Self> {
        self.coefficients.iter().try_for_each(I::check)?;
        Ok(self)
    }
}

impl<I: Integer> From<[i64; 4]> for CubicForm<I> {
    fn from(coefficients: [i64; 4]) -> Self {
        Self { coefficients: coefficients.map(I::from) }
    }
}

impl<I: Integer> fmt::Display for CubicForm<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c, d] = &self.coefficients;
        write!(out, "({a}, {b}, {c}, {d})")
    }
}

impl<I: fmt::Debug> fmt::Debug for CubicForm<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_named(out, "CubicForm", &self.coefficients)
    }
}
