//! Ternary quadratic forms, as polynomials or as their six coefficients.

use core::array;

use super::coefficients::{coefficient_list, exactly};
use super::cursor::Cursor;
use super::expression::{self, Expression, Setting};
use super::letters::{self, Letters};
use super::polynomial::Evaluator;
use super::{form, lexer};
use crate::{Error, Integer, Result};

/// The exponents of x, y and z, in the order of the coefficients.
const MONOMIALS: [[usize; 3]; 6] =
    [[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [1, 0, 1], [0, 1, 1]];

/// The coefficients of x², y², z², xy, xz and yz. A polynomial has some of the letters x, y and z, or any
/// three others, which the alphabet orders.
pub fn read_ternary<I: Integer>(text: &str) -> Result<[I; 6]> {
    const WHAT: &str = "a ternary quadratic form";
    let mut coefficients = array::from_fn(|_| I::zero());
    let Some((expression, letters)) = read_polynomial(text)? else {
        let list = coefficient_list(text, WHAT, MONOMIALS.len())?;
        // The polynomial 0 has no letter to tell it by.
        return if list == [I::zero()] { Ok(coefficients) } else { exactly(list, WHAT) };
    };
    let polynomial = Evaluator::up_to_degree(2).polynomial::<I>(&expression, &letters)?;
    for term in polynomial.into_whole_terms()? {
        let Some(index) = MONOMIALS.iter().position(|powers| *powers == term.powers) else {
            let cause = format_args!("this term has degree {}, not 2", term.degree());
            return Err(Error::parse(term.position, cause));
        };
        coefficients[index] = term.coefficient;
    }
    Ok(coefficients)
}

/// `None` if the text is not written as a polynomial.
fn read_polynomial(text: &str) -> Result<Option<(Expression, Letters)>> {
    let tokens = lexer::tokens(text)?;
    let mut cursor = Cursor::new(&tokens);
    form::skip_label(&mut cursor);
    if !form::is_polynomial(cursor) {
        return Ok(None);
    }
    let tokens = letters::spell_out(cursor.rest())?;
    let mut cursor = Cursor::new(&tokens);
    let expression = expression::read(&mut cursor, Setting::Alone)?;
    cursor.finish("the form")?;
    let letters = Letters::find(&[], &tokens, 3)?;
    if letters.count() == 3 {
        return Ok(Some((expression, letters)));
    }
    // Only the usual names say which variable is missing.
    let mut usual = [['x', 'y', 'z'], ['X', 'Y', 'Z']].into_iter();
    let letters = usual.find_map(|names| Letters::find(&names, &tokens, 3).ok());
    let cause = "a form in other letters than x, y and z needs all three; add a term such as 0w^2";
    Ok(Some((expression, letters.ok_or_else(|| Error::parse(tokens[0].position, cause))?)))
}
