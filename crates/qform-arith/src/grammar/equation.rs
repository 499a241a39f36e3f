//! Equations of degree up to 2: `left = right`, SymPy's `Eq(left, right)`, or one side that is to be zero.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::expression::{self, Expression, Operation, Setting, Step};
use super::letters::{self, Letters, MAX_LETTERS};
use super::lexer::{self, Placed, Token};
use super::polynomial::Evaluator;
use crate::{Error, Integer, Result};

/// Higher terms may cancel, as in (x + 1)³ − x³ = y².
const MAX_DEGREE_ON_THE_WAY: usize = 4;

/// A polynomial that is to be zero, without its denominators.
#[derive(Debug)]
pub struct Terms<I> {
    /// The letter of each variable that is written.
    pub letters: [Option<char>; MAX_LETTERS],
    /// The exponents of the variables in each term, and its coefficient, which is not zero.
    pub terms: Vec<([usize; MAX_LETTERS], I)>,
}

impl<I: Integer> Terms<I> {
    /// The coefficient of the term with these exponents.
    pub fn coefficient(&self, powers: [usize; MAX_LETTERS]) -> I {
        let term = self.terms.iter().find(|(own, _)| *own == powers);
        term.map_or_else(I::zero, |(_, coefficient)| coefficient.clone())
    }
}

/// Reads an equation in two letters at `most`, or in three.
pub fn read_equation<I: Integer>(text: &str, most: usize) -> Result<Terms<I>> {
    let (expression, letters) = read(text, most)?;
    let polynomial =
        Evaluator::up_to_degree(MAX_DEGREE_ON_THE_WAY).polynomial::<I>(&expression, &letters)?;
    let mut terms = Vec::new();
    for term in polynomial.into_numerators() {
        if term.degree() > 2 {
            let cause = format_args!("this term has degree {}, but the most is 2", term.degree());
            return Err(Error::parse(term.position, cause));
        }
        terms.push((term.powers, term.coefficient));
    }
    Ok(Terms { letters: letters.names(), terms })
}

/// The left side less the right.
fn read(text: &str, most: usize) -> Result<(Expression, Letters)> {
    let tokens = lexer::tokens(text)?;
    let is_call = is_sympy_call(&tokens);
    let tokens = letters::spell_out(&tokens[if is_call { 2 } else { 0 }..])?;
    let mut cursor = Cursor::new(&tokens);
    if *cursor.peek() == Token::End {
        return Err(cursor.expected("an equation, such as x^2 - 2y^2 = 7"));
    }
    let mut steps = expression::read(&mut cursor, Setting::Alone)?;
    let position = cursor.position();
    if cursor.accept(if is_call { ',' } else { '=' }) {
        cursor.accept('=');
        steps.extend(expression::read(&mut cursor, Setting::Alone)?);
        steps.extend(
            [Operation::Negate, Operation::Add].map(|operation| Step { operation, position }),
        );
    }
    if is_call {
        cursor.close(')')?;
    }
    cursor.finish("the equation")?;
    Ok((steps, Letters::find(&[], &tokens, most)?))
}

fn is_sympy_call(tokens: &[Placed]) -> bool {
    let cursor = Cursor::new(tokens);
    matches!(cursor.peek(), Token::Word(name) if name == "Eq")
        && *cursor.ahead(1).peek() == Token::Open(')')
}
