//! The forms that quartic rings are made from.

use core::str::FromStr;
use core::{array, fmt};

use qform_arith::grammar::{read_binary, read_ternary};
use qform_arith::rows::{dot, multiply_rows, transpose};
use qform_arith::tuples::write_tuple;
use qform_core::{Error, Integer, Matrix, Result};

use crate::vector::checked;

/// The variables, from 0, of each coefficient of a ternary form.
pub(crate) const MONOMIALS: [[usize; 2]; 6] = [[0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]];

/// The place of the coefficient of xᵢxⱼ.
pub(crate) fn place([i, j]: [usize; 2]) -> usize {
    if i == j { i } else { i + j + 2 }
}

/// The form a₁₁x² + a₂₂y² + a₃₃z² + a₁₂xy + a₁₃xz + a₂₃yz. It prints as those six coefficients.
///
/// It is read from them too, or from a polynomial in x, y and z, or in any three other letters, which the
/// alphabet orders.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::quartic::TernaryForm;
///
/// fn main() -> qform::Result<()> {
///     let form: TernaryForm<Z> = "x^2 + 3xz - z^2".parse()?;
///     assert_eq!(form, TernaryForm::from([1, 0, -1, 0, 3, 0]));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TernaryForm<I>([I; 6]);

impl<I: Integer> TernaryForm<I> {
    /// The form with the coefficients `[a₁₁, a₂₂, a₃₃, a₁₂, a₁₃, a₂₃]`.
    pub fn new(coefficients: [I; 6]) -> Self {
        Self(coefficients)
    }

    /// The coefficients `[a₁₁, a₂₂, a₃₃, a₁₂, a₁₃, a₂₃]`.
    pub fn coefficients(&self) -> &[I; 6] {
        &self.0
    }

    /// The form v ↦ A(Mv), for a column v.
    pub(crate) fn transform(&self, matrix: &Matrix<I, [[I; 3]; 3]>) -> Result<Self> {
        let entry = |i, j| if i <= j { self.0[place([i, j])].clone() } else { I::zero() };
        let triangle: [[I; 3]; 3] = array::from_fn(|i| array::from_fn(|j| entry(i, j)));
        let right = multiply_rows(&triangle, matrix.rows())?;
        let image = multiply_rows(&transpose(matrix.rows()), &right)?;
        let folded = |[i, j]: [usize; 2]| match i == j {
            true => image[i][i].clone(),
            false => &image[i][j] + &image[j][i],
        };
        checked(MONOMIALS.map(folded)).map(Self)
    }

    /// mA + nB.
    pub(crate) fn combination(factors: [&I; 2], [a, b]: &[Self; 2]) -> Result<Self> {
        checked(array::from_fn(|i| dot(factors, [&a.0[i], &b.0[i]]))).map(Self)
    }

    /// The coefficient of s in 4 det(A + sB), where A is this form. A matrix has halves off its diagonal.
    pub(crate) fn slope_of_determinant(&self, direction: &Self) -> Result<I> {
        let [a, b, c, w, v, u] = &self.0;
        let gradient = [
            b * c * 4 - u * u,
            a * c * 4 - v * v,
            a * b * 4 - w * w,
            u * v - c * w * 2,
            u * w - b * v * 2,
            v * w - a * u * 2,
        ];
        dot(&gradient, &direction.0).checked()
    }
}

/// The form f₀x⁴ + f₁x³y + f₂x²y² + f₃xy³ + f₄y⁴. It prints as those five coefficients.
///
/// It is read from them too, from a polynomial in two letters, or from one of degree 4 in a single letter,
/// such as `x^4 - x - 1`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct QuarticForm<I>([I; 5]);

impl<I: Integer> QuarticForm<I> {
    /// The form with the coefficients `[f₀, f₁, f₂, f₃, f₄]`.
    pub fn new(coefficients: [I; 5]) -> Self {
        Self(coefficients)
    }

    /// The coefficients `[f₀, f₁, f₂, f₃, f₄]`.
    pub fn coefficients(&self) -> &[I; 5] {
        &self.0
    }
}

impl<I: Integer> From<[i64; 6]> for TernaryForm<I> {
    fn from(coefficients: [i64; 6]) -> Self {
        Self(coefficients.map(I::from))
    }
}

impl<I: Integer> FromStr for TernaryForm<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_ternary(text).map(Self)
    }
}

impl<I: Integer> fmt::Display for TernaryForm<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tuple(&self.0, out)
    }
}

impl<I: Integer> From<[i64; 5]> for QuarticForm<I> {
    fn from(coefficients: [i64; 5]) -> Self {
        Self(coefficients.map(I::from))
    }
}

impl<I: Integer> FromStr for QuarticForm<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_binary(text, "a binary quartic form").map(Self)
    }
}

impl<I: Integer> fmt::Display for QuarticForm<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tuple(&self.0, out)
    }
}
