//! Forms as people type them and as other systems print them.

mod cursor;
mod lexer;
mod polynomial;
mod triple;

use alloc::vec::Vec;
use core::str::FromStr;

use self::cursor::Cursor;
use self::lexer::Token;
use super::Form;
use crate::linear::DynamicMatrix;
use crate::{CubicForm, Error, Integer, Result};

impl<I: Integer> FromStr for Form<I> {
    type Err = Error;

    /// Reads a triple or a polynomial in x and y.
    ///
    /// | notation | examples |
    /// | --- | --- |
    /// | triple | `2,-1,3` `(2, −1, 3)` `[2; -1; 3]` `<2 -1 3>` `["2", "-1", "3"]` |
    /// | constructor | `Qfb(2, -1, 3)` `BinaryQF([2, -1, 3])` `Q!<2, -1, 3>` |
    /// | polynomial | `2x^2 - xy + 3y^2` `2*x**2 - x*y + 3*y**2` `f(x, y) = 2x² − xy + 3y²` |
    /// | with arithmetic | `2(x + y)^2 + (2^100 + 1)y^2` `(2, 1, 2^100 + 1)` |
    ///
    /// Integers are decimal or `0x` hexadecimal, of at most
    /// [`MAX_TEXT_BITS`](crate::MAX_TEXT_BITS) bits. Text that could mean two things is refused,
    /// with its [position](Error::position).
    fn from_str(text: &str) -> Result<Self> {
        let mut cursor = Cursor::new(text)?;
        if cursor.peek() == &Token::End {
            return Err(cursor.expected("a form, such as (2, -1, 3) or 2x^2 - xy + 3y^2"));
        }
        cursor.skip_label();
        let named = cursor.skip_constructor();
        let coefficients = if !named && cursor.has_variable() {
            polynomial::read(&mut cursor)?
        } else {
            triple::read(&mut cursor)?
        };
        cursor.finish()?;
        Self { coefficients }.checked()
    }
}

impl<I: Integer> FromStr for CubicForm<I> {
    type Err = Error;

    /// Reads a polynomial in x and y, written as for a [`Form`], or the four coefficients as one row or
    /// column of a [`DynamicMatrix`].
    fn from_str(text: &str) -> Result<Self> {
        let entries: Vec<I> = match text.parse::<DynamicMatrix<I>>() {
            Ok(matrix) if matrix.height() > 1 && matrix.width() > 1 => {
                return Err(Error::invalid(
                    "a binary cubic form is a list of 4 coefficients, not a matrix",
                ));
            }
            Ok(list) => list.into_rows().concat(),
            Err(error) => {
                let mut cursor = Cursor::new(text)?;
                cursor.skip_label();
                if !cursor.has_variable() {
                    return Err(error);
                }
                let coefficients = polynomial::read::<I, 4>(&mut cursor)?;
                cursor.finish().map(|()| coefficients.into())?
            }
        };
        let count = entries.len();
        let [a, b, c, d] = entries.try_into().map_err(|_| {
            Error::invalid(format_args!("a binary cubic form has 4 coefficients, not {count}"))
        })?;
        Ok(Self::new(a, b, c, d))
    }
}
