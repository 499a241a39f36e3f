//! The plane cubic Γ = F(X, Y) − 3tZ·Q(X, Y) + (t³ − 27n)Z³, and its tangents.

use qform_core::{CubicForm, Fraction, Integer, Result, number};

use crate::vector::{self, Vector};

/// Γ without denominators, as the binary forms that stand at 1, Z and Z³.
pub(super) struct Plane<I> {
    cubic: CubicForm<I>,
    quadratic: [I; 3],
    /// t³ − 27n, up to a positive factor.
    pub(super) constant: I,
}

impl<I: Integer> Plane<I> {
    pub(super) fn new(form: &CubicForm<I>, t: &Fraction<I>, n: &Fraction<I>) -> Result<Self> {
        let (cube, below) = (t.denominator().pow(3), n.denominator());
        let common = &cube / number::gcd(&cube, below)? * below;
        let [a, b, c, d] = form.jacobian()?.into_coefficients().map(|f| f * &common);
        let factor = &common / t.denominator() * t.numerator() * -3;
        let quadratic = vector::scale(form.hessian()?.coefficients(), &factor)?;
        let constant = &common / cube * t.numerator().pow(3) - common / below * n.numerator() * 27;
        Ok(Self { cubic: CubicForm::new(a, b, c, d), quadratic, constant: constant.checked()? })
    }

    pub(super) fn gradient(&self, [x, y, z]: &Vector<I>) -> Result<Vector<I>> {
        let ([a, b, c, d], [p, q, r]) = (self.cubic.coefficients(), &self.quadratic);
        let (xx, xy, yy) = (&(x * x), &(x * y), &(y * y));
        vector::checked([
            a * xx * 3 + b * xy * 2 + c * yy + (p * x * 2 + q * y) * z,
            b * xx + c * xy * 2 + d * yy * 3 + (q * x + r * y * 2) * z,
            p * xx + q * xy + r * yy + &self.constant * z * z * 3,
        ])
    }

    /// The coefficient of s²t in Γ(sv + tw).
    pub(super) fn polar(&self, v: &Vector<I>, w: &Vector<I>) -> Result<I> {
        vector::dot(&self.gradient(v)?, w)
    }

    pub(super) fn value(&self, v: &Vector<I>) -> Result<I> {
        Ok(self.polar(v, v)? / 3)
    }

    /// The coefficient of rst in Γ(ru + sv + tw).
    pub(super) fn mixed(&self, u: &Vector<I>, v: &Vector<I>, w: &Vector<I>) -> Result<I> {
        let sum = vector::combine(&I::one(), u, &I::one(), v)?;
        (self.polar(&sum, w)? - self.polar(u, w)? - self.polar(v, w)?).checked()
    }

    /// Another point of the tangent at a point P of the curve, and whether P is a flex. If it is not, that
    /// point is the one where the tangent meets the curve again.
    pub(super) fn along_tangent(&self, point: &Vector<I>) -> Result<(Vector<I>, bool)> {
        let axis = vector::axis(point.iter().rposition(|n| !n.is_zero()).unwrap_or(0));
        let other = primitive(vector::cross(&self.gradient(point)?, &axis)?)?;
        // Γ(sP + D) is linear in s.
        let (slope, value) = (self.polar(&other, point)?, self.value(&other)?);
        if slope.is_zero() {
            return Ok((other, true));
        }
        Ok((primitive(vector::combine(&value, point, &-slope, &other)?)?, false))
    }
}

/// The same projective point with coprime coordinates, of which the last that is not zero is positive.
pub(super) fn primitive<I: Integer>(point: Vector<I>) -> Result<Vector<I>> {
    let sign = point.iter().rfind(|n| !n.is_zero()).map_or_else(I::one, I::signum);
    let common = number::gcd_of(&point)?.max(I::one()) * sign;
    Ok(point.map(|n| n / &common))
}
