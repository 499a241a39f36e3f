//! The elements of a cubic ring, and of its algebra over ℚ.

use alloc::vec::Vec;
use core::fmt;

use qform_arith::error::{brief, invalid};
use qform_arith::fraction::lowest_terms;
use qform_arith::number::binary_power;
use qform_core::{Exponent, Fraction, Integer, Matrix, Result, number};

use super::Ring;
use crate::power_bound::check_factors;
use crate::vector::{self, Vector, try_three};

/// The number u + xρ + yω, with rational u, x and y. It prints as `(u, x, y)`.
///
/// Every operation can fail by overflow, and one on elements of two rings fails with
/// [`ErrorKind::Mismatch`](qform_core::ErrorKind::Mismatch).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element<I> {
    numerators: Vector<I>,
    denominator: I,
    ring: Ring<I>,
}

impl<I: Integer> Ring<I> {
    /// The element u + xρ + yω, from integers or fractions `[u, x, y]`.
    ///
    /// # Errors
    /// Overflow.
    pub fn element(&self, coordinates: [impl Into<Fraction<I>>; 3]) -> Result<Element<I>> {
        let [u, x, y] = coordinates.map(Into::into);
        let [p, q, r] = [&u, &x, &y].map(Fraction::denominator);
        let numerators = [u.numerator() * q * r, x.numerator() * p * r, y.numerator() * p * q];
        self.quotient(numerators, p * q * r)
    }

    /// The element of trace t with the coordinates x and y, from `[t, x, y]`. Its norm n satisfies
    /// t³ − 3tQ(x, y) + F(x, y) = 27n, where Q is the Hessian and F the Jacobian.
    ///
    /// # Errors
    /// Overflow.
    pub fn element_with_trace(&self, point: [impl Into<Fraction<I>>; 3]) -> Result<Element<I>> {
        let Element { numerators: [t, x, y], denominator, .. } = self.element(point)?;
        let rest = self.trace(&[I::zero(), x.clone(), y.clone()])?;
        self.quotient([t - rest, x * 3, y * 3], denominator * 3)
    }

    /// The element 1.
    pub fn one(&self) -> Element<I> {
        Element { numerators: vector::axis(0), denominator: I::one(), ring: self.clone() }
    }

    pub(crate) fn quotient(&self, numerators: Vector<I>, denominator: I) -> Result<Element<I>> {
        let (numerators, denominator) = lowest_terms(numerators, denominator)?;
        Ok(Element { numerators, denominator, ring: self.clone() })
    }
}

impl<I: Integer> Element<I> {
    /// The ring.
    pub fn ring(&self) -> &Ring<I> {
        &self.ring
    }

    /// The coordinates times the [`denominator`](Self::denominator).
    pub fn numerators(&self) -> &[I; 3] {
        &self.numerators
    }

    /// The least positive integer that multiplies the element into the ring.
    pub fn denominator(&self) -> &I {
        &self.denominator
    }

    /// The numerators of several elements over their least common denominator, and that.
    pub(crate) fn over_one_denominator(elements: &[Self]) -> Result<(Vec<Vector<I>>, I)> {
        let mut common = I::one();
        for Self { denominator, .. } in elements {
            common *= denominator / number::gcd(denominator, &common)?;
        }
        let rows =
            elements.iter().map(|x| vector::scale(&x.numerators, &(&common / &x.denominator)));
        Ok((rows.collect::<Result<_>>()?, common))
    }

    /// The coordinates `[u, x, y]`.
    pub fn coordinates(&self) -> Result<[Fraction<I>; 3]> {
        try_three(|i| Fraction::new(self.numerators[i].clone(), self.denominator.clone()))
    }

    /// The element as a polynomial in a root x of ax³ + bx² + cx + d: the coefficients of 1, x and x².
    ///
    /// # Errors
    /// a is 0.
    pub fn in_x(&self) -> Result<[Fraction<I>; 3]> {
        let [a, b, ..] = self.ring.form().coefficients();
        if a.is_zero() {
            let form = brief(self.ring.form());
            return Err(invalid(format_args!(
                "{form} has no term in x^3, so its elements are no polynomials in x"
            )));
        }
        let [u, of_rho, of_omega] = &self.numerators;
        let numerators = [u.clone(), a * of_rho + b * of_omega, a * of_omega];
        try_three(|i| Fraction::new(numerators[i].clone(), self.denominator.clone()))
    }

    /// The trace and the last two coordinates, `[t, x, y]`.
    pub fn point(&self) -> Result<[Fraction<I>; 3]> {
        let [_, x, y] = self.coordinates()?;
        Ok([self.trace()?, x, y])
    }

    /// The sum.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let (m, n) = (&self.denominator, &other.denominator);
        self.ring.quotient(vector::combine(n, &self.numerators, m, &other.numerators)?, m * n)
    }

    /// The negative.
    #[must_use]
    pub fn negated(&self) -> Self {
        Self { numerators: self.numerators.each_ref().map(|n| -n), ..self.clone() }
    }

    /// The product.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let numerators = self.ring.multiply(&self.numerators, &other.numerators)?;
        self.ring.quotient(numerators, &self.denominator * &other.denominator)
    }

    /// The inverse.
    ///
    /// # Errors
    /// The norm is 0.
    pub fn inverse(&self) -> Result<Self> {
        let (adjoint, norm) = self.ring.adjoint(&self.numerators)?;
        if norm.is_zero() {
            return Err(invalid(format_args!("{} has norm 0, and so no inverse", brief(self))));
        }
        self.ring.quotient(vector::scale(&adjoint, &self.denominator)?, norm)
    }

    /// A power. That of exponent 0 is 1.
    ///
    /// # Errors
    /// The exponent is negative and the norm is 0; a number would pass [`MAX_TEXT_BITS`](qform_core::MAX_TEXT_BITS).
    pub fn pow(&self, exponent: impl Into<Exponent>) -> Result<Self> {
        let exponent = exponent.into();
        exponent.check()?;
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        binary_power(self.ring.one(), &base, exponent.limbs(), Self::bounded_product)
    }

    /// A step of a power, which is refused before it outgrows the memory.
    pub(super) fn bounded_product(&self, other: &Self) -> Result<Self> {
        check_factors([self, other].map(|x| x.numerators.iter().chain([&x.denominator])))?;
        self.product(other)
    }

    /// The trace.
    pub fn trace(&self) -> Result<Fraction<I>> {
        Fraction::new(self.ring.trace(&self.numerators)?, self.denominator.clone())
    }

    /// The norm.
    pub fn norm(&self) -> Result<Fraction<I>> {
        Fraction::new(self.ring.adjoint(&self.numerators)?.1, self.denominator.pow(3))
    }

    /// The coefficients of the characteristic polynomial, from that of X³, which is 1.
    pub fn characteristic_polynomial(&self) -> Result<[Fraction<I>; 4]> {
        let (sums, step) = (self.ring.symmetric_functions(&self.numerators)?, -&self.denominator);
        let [p, q, r] = try_three(|i| Fraction::new(sums[i].clone(), step.pow(i as u32 + 1)))?;
        Ok([I::one().into(), p, q, r])
    }

    /// Hambleton's matrix, times the [`denominator`](Self::denominator). Its columns are the products
    /// with 1, ρ and ω, so the matrices add and multiply as the elements do.
    pub fn matrix(&self) -> Result<Matrix<I, [[I; 3]; 3]>> {
        self.ring.matrix(&self.numerators).map(Matrix::new)
    }
}

impl<I: Integer> fmt::Display for Element<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [u, x, y] = self.coordinates().map_err(|_| fmt::Error)?;
        write!(out, "({u}, {x}, {y})")
    }
}
