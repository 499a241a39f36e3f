//! Polynomials as they enter and leave the crate.

use alloc::vec::Vec;
use core::fmt;

use qform_arith::error::invalid;
use qform_arith::grammar::read_polynomials;
use qform_core::{Integer, Result};

use crate::field::{Calculator, Dense, Field};

/// A polynomial in t with integer coefficients. It prints as `t^3 + 2t + 1`.
///
/// A [`ClassGroup`](crate::ClassGroup) takes the coefficients modulo its p, and gives them from 0 to p − 1.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::function_field::Polynomial;
///
/// fn main() {
///     let polynomial = Polynomial::<Z>::from([1, -2, 0, 1, 0]);
///     assert_eq!(polynomial.to_string(), "t^3 - 2t + 1");
///     assert_eq!(polynomial.degree(), Some(3));
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<I> {
    coefficients: Vec<I>,
}

impl<I: Integer> Polynomial<I> {
    /// The polynomial with these coefficients, from the constant one up.
    pub fn new(mut coefficients: Vec<I>) -> Self {
        while coefficients.last().is_some_and(I::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// The coefficients from the constant one up to the last that is not zero. So 0 has none.
    pub fn coefficients(&self) -> &[I] {
        &self.coefficients
    }

    /// The degree; `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    #[inline(never)]
    pub(crate) fn from_dense(field: &Field, x: &[u64]) -> Self {
        let limbs = field.plain(x);
        let coefficients = limbs.chunks(field.width()).map(|limbs| I::from_limbs(false, limbs));
        Self { coefficients: coefficients.collect() }
    }

    pub(crate) fn to_dense(&self, field: &Field) -> Result<Dense> {
        field.check_degree(self.degree().unwrap_or(0))?;
        let mut x = Vec::new();
        for coefficient in &self.coefficients {
            coefficient.check()?;
            x.extend(field.coefficient(coefficient.is_negative(), &coefficient.to_limbs()));
        }
        field.trim(&mut x);
        Ok(x)
    }
}

/// The polynomials of a text that has commas between them.
pub(crate) fn read_list<I: Integer>(field: &Field, text: &str) -> Result<Vec<Dense>> {
    let mut calculator = Calculator::new(field);
    read_polynomials::<I>(text, &mut |instruction| calculator.execute(instruction))?;
    calculator.finish()
}

pub(crate) fn read_one<I: Integer>(field: &Field, text: &str) -> Result<Dense> {
    match <[Dense; 1]>::try_from(read_list::<I>(field, text)?) {
        Ok([only]) => Ok(only),
        Err(_) => Err(invalid("expected one polynomial, such as t^3 + 2t + 1, but found a list")),
    }
}

impl<I: Integer, const N: usize> From<[i64; N]> for Polynomial<I> {
    /// The coefficients run from the constant one up.
    fn from(coefficients: [i64; N]) -> Self {
        Self::new(coefficients.map(I::from).into())
    }
}

impl<I: Integer> fmt::Display for Polynomial<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(degree) = self.degree() else { return out.write_str("0") };
        let terms = self.coefficients.iter().enumerate().rev();
        for (power, coefficient) in terms.filter(|(_, coefficient)| !coefficient.is_zero()) {
            out.write_str(match (power == degree, coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            if power == 0 || coefficient.bits() != 1 {
                write!(out, "{}", coefficient.abs())?;
            }
            match power {
                0 => {}
                1 => out.write_str("t")?,
                _ => write!(out, "t^{power}")?,
            }
        }
        Ok(())
    }
}
