//! The general quadratic equation in two unknowns.

use core::fmt;
use core::str::FromStr;

use qform_arith::grammar::read_equation;
use qform_core::number::gcd_of;
use qform_core::{Error, Form, Integer, Result};

use crate::point::Point;
use crate::terms::write_sum;

/// The equation ax² + bxy + cy² + dx + ey + f = 0. Any of the coefficients may be zero.
///
/// It is read from text in any two letters, of which the earlier in the alphabet is x. Both sides may hold
/// [arithmetic](qform_core::notation::integer), and denominators are cleared.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::equations::Equation;
///
/// fn main() -> qform::Result<()> {
///     let equation: Equation<Z> = "n(n + 1)/2 = m^2".parse()?;
///     assert_eq!(equation.to_string(), "-2m^2 + n^2 + n = 0");
///     assert!(equation.is_solved_by(&[6, 8].map(Z::from))?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Equation<I> {
    coefficients: [I; 6],
    letters: [char; 2],
}

impl<I: Integer> Equation<I> {
    /// The equation in x and y with the coefficients `[a, b, c, d, e, f]`.
    pub fn new(coefficients: [I; 6]) -> Self {
        Self { coefficients, letters: ['x', 'y'] }
    }

    /// The equation f(x, y) = N.
    pub fn from_form(form: &Form<I>, n: &I) -> Self {
        let [a, b, c] = form.coefficients().clone();
        Self::new([a, b, c, I::zero(), I::zero(), -n])
    }

    /// The numbers `[a, b, c, d, e, f]`.
    pub fn coefficients(&self) -> &[I; 6] {
        &self.coefficients
    }

    /// The names of the two unknowns.
    pub fn letters(&self) -> [char; 2] {
        self.letters
    }

    /// Whether the point `[x, y]` satisfies the equation.
    ///
    /// # Errors
    /// Overflow.
    pub fn is_solved_by(&self, point: &[I; 2]) -> Result<bool> {
        Ok(self.value_over(point, &I::one())?.is_zero())
    }

    /// z² times the left side at the point over z.
    pub(crate) fn value_over(&self, [x, y]: &Point<I>, z: &I) -> Result<I> {
        let [a, b, c, d, e, f] = &self.coefficients;
        ((a * x + b * y + d * z) * x + (c * y + e * z) * y + f * z * z).checked()
    }

    /// The terms of degree 2.
    pub(crate) fn form(&self) -> Form<I> {
        let [a, b, c, ..] = self.coefficients.clone();
        Form::new(a, b, c)
    }

    /// The same equation, without a factor that all its coefficients share.
    pub(crate) fn primitive(&self) -> Result<Self> {
        let content = gcd_of(&self.coefficients)?.max(I::one());
        let coefficients = self.coefficients.clone().map(|n| n.div_exact(&content));
        Ok(Self { coefficients, letters: self.letters })
    }
}

impl<I: Integer> From<[i64; 6]> for Equation<I> {
    fn from(coefficients: [i64; 6]) -> Self {
        Self::new(coefficients.map(I::from))
    }
}

impl<I: Integer> FromStr for Equation<I> {
    type Err = Error;

    /// Reads `left = right`, `Eq(left, right)`, or one side that is to be zero.
    fn from_str(text: &str) -> Result<Self> {
        let terms = read_equation::<I>(text, 2)?;
        let powers = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];
        let coefficients = powers.map(|[i, j]| terms.coefficient([i, j, 0]));
        let letters = match terms.letters {
            [Some(x), Some(y), _] => [x, y],
            [x, y, _] => [x.unwrap_or('x'), y.unwrap_or('y')],
        };
        Ok(Self { coefficients, letters })
    }
}

impl<I: Integer> fmt::Display for Equation<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c, d, e, f] = &self.coefficients;
        let [x, y] = self.letters;
        write_sum(
            out,
            &[(a, &[x, x]), (b, &[x, y]), (c, &[y, y]), (d, &[x]), (e, &[y]), (f, &[])],
        )?;
        out.write_str(" = 0")
    }
}
