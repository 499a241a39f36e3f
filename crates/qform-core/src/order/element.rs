//! The numbers of a quadratic field, on the basis 1, ω of an order.

use alloc::format;
use alloc::string::ToString;
use core::fmt;

use qform_arith::error::invalid;
use qform_arith::fraction::{lowest_terms, reciprocal};
use qform_arith::matrix::checked_matrix;

use super::Order;
use super::power::bounded_power;
use crate::{Exponent, Fraction, Integer, Matrix, Result};

/// A number (u + yω)/d in the field of an [`Order`], in lowest terms.
///
/// Operations on two numbers fail with [`Mismatch`](crate::ErrorKind::Mismatch) unless they come from
/// one order. Any operation can overflow on a fixed-width backend.
///
/// ```
/// use qform::{DefaultInteger as Z, Matrix, Order};
///
/// fn main() -> qform::Result<()> {
///     let gaussian = Order::new(Z::from(-4))?;
///     let z = gaussian.element(Z::from(2), Z::from(1))?;
///     assert_eq!(z.product(&z)?.to_string(), "3 + 4ω");
///     assert_eq!(z.norm()?.to_string(), "5");
///     assert_eq!(z.inverse()?.to_string(), "(2 - ω)/5");
///     assert_eq!(z.matrix()?, Matrix::from([[2, -1], [1, 2]]));
///     Ok(())
/// }
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct QuadraticNumber<I> {
    order: Order<I>,
    numerators: [I; 2],
    denominator: I,
}

impl<I: Integer> Order<I> {
    /// The number u + yω, for integers or [`Fraction`]s.
    ///
    /// # Errors
    /// Overflow.
    pub fn element(
        &self,
        u: impl Into<Fraction<I>>,
        y: impl Into<Fraction<I>>,
    ) -> Result<QuadraticNumber<I>> {
        let (u, y) = (u.into(), y.into());
        let numerators = [u.numerator() * y.denominator(), y.numerator() * u.denominator()];
        self.quotient(numerators, u.denominator() * y.denominator())
    }

    /// The number (x + y√D)/2. It lies in the order if x² − Dy² is a multiple of 4.
    ///
    /// # Errors
    /// Overflow.
    pub fn element_with_trace(&self, x: &I, y: &I) -> Result<QuadraticNumber<I>> {
        self.quotient([x - y * self.s(), y * 2], I::from(2))
    }

    /// (u + yω)/d.
    pub(crate) fn quotient(
        &self,
        numerators: [I; 2],
        denominator: I,
    ) -> Result<QuadraticNumber<I>> {
        let (numerators, denominator) = lowest_terms(numerators, denominator)?;
        Ok(QuadraticNumber { order: self.clone(), numerators, denominator })
    }
}

impl<I: Integer> QuadraticNumber<I> {
    /// The order whose basis the coordinates refer to.
    pub fn order(&self) -> &Order<I> {
        &self.order
    }

    /// The coordinates `[u, y]`.
    pub fn numerators(&self) -> &[I; 2] {
        &self.numerators
    }

    /// The least d > 0 whose multiple of the number lies in the order.
    pub fn denominator(&self) -> &I {
        &self.denominator
    }

    /// The sum.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.order.check_same(&other.order)?;
        let (d, e) = (&self.denominator, &other.denominator);
        let numerators = [0, 1].map(|i| &self.numerators[i] * e + &other.numerators[i] * d);
        self.order.quotient(numerators, d * e)
    }

    /// The product.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.order.check_same(&other.order)?;
        let numerators = self.matrix()?.apply(&other.numerators)?;
        self.order.quotient(numerators, &self.denominator * &other.denominator)
    }

    /// The power by an exponent of either sign. That by 0 is 1.
    ///
    /// # Errors
    /// The number is zero and the exponent negative; the power would have numbers of over 2²⁴ bits.
    pub fn pow(&self, exponent: impl Into<Exponent>) -> Result<Self> {
        let exponent = exponent.into();
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        let one = self.order.element(I::one(), I::zero())?;
        let bits = |x: &Self| x.numerators.iter().map(I::bits).fold(x.denominator.bits(), u64::max);
        bounded_power(one, &base, &exponent, self.order.discriminant().bits(), Self::product, bits)
    }

    /// The product with a rational number.
    pub fn scaled(&self, factor: impl Into<Fraction<I>>) -> Result<Self> {
        let factor = factor.into();
        let numerators = self.numerators.each_ref().map(|x| x * factor.numerator());
        self.order.quotient(numerators, &self.denominator * factor.denominator())
    }

    /// The image under √D ↦ −√D.
    pub fn conjugate(&self) -> Result<Self> {
        let [u, y] = &self.numerators;
        self.order.quotient([u + y * self.order.s(), -y], self.denominator.clone())
    }

    /// The reciprocal.
    ///
    /// # Errors
    /// The number is zero.
    pub fn inverse(&self) -> Result<Self> {
        if self.numerators.iter().all(I::is_zero) {
            return Err(invalid("the number 0 has no inverse"));
        }
        self.conjugate()?.scaled(reciprocal(&self.norm()?)?)
    }

    /// The product with the conjugate.
    pub fn norm(&self) -> Result<Fraction<I>> {
        Fraction::new(self.matrix()?.determinant()?, self.denominator.pow(2))
    }

    /// The sum with the conjugate: the x of (x + y√D)/2.
    pub fn trace(&self) -> Result<Fraction<I>> {
        let [u, y] = &self.numerators;
        Fraction::new(u * 2 + y * self.order.s(), self.denominator.clone())
    }

    /// The matrix `[[u, my], [y, u + sy]]` of multiplication by u + yω, where ω² = sω + m. Over the
    /// [denominator](Self::denominator), it has the number's trace, and its norm for determinant. For
    /// ω = √n it is the transpose of Brahmagupta's matrix.
    pub fn matrix(&self) -> Result<Matrix<I>> {
        let [u, y] = &self.numerators;
        checked_matrix([[u.clone(), self.order.m() * y], [y.clone(), u + y * self.order.s()]])
    }
}

impl<I: Integer> fmt::Display for QuadraticNumber<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [u, y] = self.numerators.each_ref().map(I::to_string);
        write_number(out, &u, &y, &self.denominator.to_string())
    }
}

impl<I: fmt::Debug> fmt::Debug for QuadraticNumber<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [u, y] = self.numerators.each_ref().map(|number| format!("{number:?}"));
        write_number(out, &u, &y, &format!("{:?}", self.denominator))?;
        write!(out, " in {:?}", self.order)
    }
}

/// Writes (u + yω)/d from the digits of the three, without terms that are 0 and factors that are 1.
fn write_number(out: &mut fmt::Formatter<'_>, u: &str, y: &str, d: &str) -> fmt::Result {
    let (sign, size) = y.strip_prefix('-').map_or(('+', y), |size| ('-', size));
    let factor = if size == "1" { "" } else { size };
    match (u, y, sign, d) {
        (_, "0", _, _) => out.write_str(u)?,
        ("0", _, '+', _) => write!(out, "{factor}ω")?,
        ("0", _, _, _) => write!(out, "-{factor}ω")?,
        (_, _, _, "1") => write!(out, "{u} {sign} {factor}ω")?,
        _ => write!(out, "({u} {sign} {factor}ω)")?,
    }
    if d == "1" { Ok(()) } else { write!(out, "/{d}") }
}
