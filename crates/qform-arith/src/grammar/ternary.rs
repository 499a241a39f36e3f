//! Ternary quadratic forms, as polynomials or as their six coefficients.

use core::array;

use super::cursor::Cursor;
use super::form;
use super::letters::Letters;
use super::lexer::{self, Placed};
use super::polynomial::Evaluator;
use crate::linear::DynamicMatrix;
use crate::{Error, Integer, Result};

/// The exponents of x, y and z, in the order of the coefficients.
const MONOMIALS: [[usize; 3]; 6] =
    [[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [1, 0, 1], [0, 1, 1]];

/// The coefficients of x², y², z², xy, xz and yz. A polynomial has some of the letters x, y and z, or any
/// three others, which the alphabet orders.
pub fn read_ternary<I: Integer>(text: &str) -> Result<[I; 6]> {
    let tokens = lexer::tokens(text)?;
    let mut cursor = Cursor::new(&tokens);
    form::skip_label(&mut cursor);
    let mut coefficients = array::from_fn(|_| I::zero());
    if !form::is_polynomial(cursor) {
        let list: DynamicMatrix<I> = text.parse()?;
        // The polynomial 0 has no letter to tell it by.
        if *list.rows() == [[I::zero()]] {
            return Ok(coefficients);
        }
        return form::from_list(&list, "a ternary quadratic form");
    }
    let (expression, tokens) = form::read_polynomial(cursor)?;
    let letters = three_letters(&tokens)?;
    let polynomial = Evaluator::up_to_degree(2).polynomial::<I>(&expression, &letters)?;
    for term in polynomial.into_whole_terms()? {
        let index = MONOMIALS.iter().position(|powers| *powers == term.powers);
        let index = index.ok_or_else(|| form::wrong_degree(&term, 2))?;
        coefficients[index] = term.coefficient;
    }
    Ok(coefficients)
}

fn three_letters(tokens: &[Placed]) -> Result<Letters> {
    let letters = Letters::find(&[], tokens, 3)?;
    if letters.count() == 3 {
        return Ok(letters);
    }
    // Only the usual names say which variable is missing.
    let mut usual = [['x', 'y', 'z'], ['X', 'Y', 'Z']].into_iter();
    let letters = usual.find_map(|names| Letters::find(&names, tokens, 3).ok());
    let cause = "a form in other letters than x, y and z needs all three; add a term such as 0w^2";
    letters.ok_or_else(|| Error::parse(tokens[0].position, cause))
}
