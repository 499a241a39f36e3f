//! Numbers, forms and matrices as people type them and as other systems print them.
//!
//! [`Form`], [`CubicForm`] and [`DynamicMatrix`](crate::linear::DynamicMatrix) read these notations through `parse`. An [`Integer`]'s
//! own `parse` reads only digits, as stored data has them; [`integer`] reads arithmetic too.
//!
//! Text that could mean two things is refused, with its [position](Error::position). No number in a text
//! or on the way to its value may have more than [`MAX_TEXT_BITS`](crate::MAX_TEXT_BITS) bits, and its
//! products and powers together may have eight times as many.

use core::str::FromStr;

pub use qform_arith::grammar::{integer, rational_rows};
use qform_arith::grammar::{read_binary, read_quadratic};

use crate::{CubicForm, Error, Form, Integer, Result};

impl<I: Integer> FromStr for Form<I> {
    type Err = Error;

    /// Reads a triple, or a polynomial in two letters, of which the earlier in the alphabet is x.
    ///
    /// | notation | examples |
    /// | --- | --- |
    /// | triple | `2,-1,3` `(2, −1, 3)` `[2; -1; 3]` `<2 -1 3>` `["2", "-1", "3"]` |
    /// | polynomial | `2x^2 - xy + 3y^2` `2*u**2 - u*v + 3*v**2` `f(x, y) = 2x² − xy + 3y²` |
    /// | constructor | `Qfb(2, -1, 3)` `Qfb(2*x^2 - x + 3)` `BinaryQF([2, -1, 3])` `Q!<2, -1, 3>` |
    /// | with [arithmetic](integer) | `2(x + y)^2 + (2^100 + 1)y^2` `(2, 1, 2^100 + 1)` |
    fn from_str(text: &str) -> Result<Self> {
        let [a, b, c] = read_quadratic(text)?;
        Ok(Self::new(a, b, c))
    }
}

impl<I: Integer> FromStr for CubicForm<I> {
    type Err = Error;

    /// Reads a polynomial in two letters, written as for a [`Form`]; one of degree 3 in a single letter,
    /// which stands for its homogenisation; or the four coefficients as one row or column of a
    /// [`DynamicMatrix`](crate::linear::DynamicMatrix).
    fn from_str(text: &str) -> Result<Self> {
        let [a, b, c, d] = read_binary(text, "a binary cubic form")?;
        Ok(Self::new(a, b, c, d))
    }
}
