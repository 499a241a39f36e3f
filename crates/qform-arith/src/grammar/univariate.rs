//! Polynomials in one letter and of any degree, which the caller computes in a ring of its own.
//!
//! The parts of the text without the letter are computed here, as rational numbers. The rest goes to the
//! caller as instructions for a stack.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::expression::{self, Expression, Operation, Setting, Step};
use super::lexer::{self, Placed, Token};
use super::polynomial::Evaluator;
use super::{form, letters, list};
use crate::{Error, ErrorKind, Integer, Result};

/// A fraction in lowest terms, as limbs.
#[derive(Debug)]
pub struct Rational {
    /// Whether it is below zero.
    pub is_negative: bool,
    /// The absolute value of the numerator.
    pub numerator: Vec<u64>,
    /// The denominator.
    pub denominator: Vec<u64>,
}

/// What to do to a stack of values. An operation replaces its operands, of which the right one is on top.
#[derive(Debug)]
pub enum Instruction {
    /// Push a number.
    Number(Rational),
    /// Push the variable.
    Variable,
    /// −x.
    Negate,
    /// x + y.
    Add,
    /// xy.
    Multiply,
    /// x/y.
    Divide,
    /// x to the power y.
    Raise,
}

/// Reads polynomials with commas between them, and has `execute` leave their values on its stack. An error
/// of the kind [`ErrorKind::Invalid`] from `execute` gets its place in the text.
pub fn read_polynomials<I: Integer>(
    text: &str,
    execute: &mut dyn FnMut(Instruction) -> Result<()>,
) -> Result<()> {
    let mut evaluator = Evaluator::default();
    let mut compute = |steps: &[Step]| {
        let value = evaluator.number::<I>(steps)?.into_fraction()?;
        Ok(Rational {
            is_negative: value.numerator().is_negative(),
            numerator: value.numerator().to_limbs(),
            denominator: value.denominator().to_limbs(),
        })
    };
    read_list(text)?.iter().try_for_each(|entry| run(entry, &mut compute, execute))
}

fn read_list(text: &str) -> Result<Vec<Expression>> {
    let tokens = lexer::tokens(text)?;
    let mut cursor = Cursor::new(&tokens);
    form::skip_label(&mut cursor);
    let tokens = letters::spell_out(cursor.rest())?;
    check_one_letter(&tokens)?;
    let mut cursor = Cursor::new(&tokens);
    if *cursor.peek() == Token::End {
        return Err(cursor.expected("a polynomial, such as t^3 + 2t + 1"));
    }
    let bracket = bracket_around_list(&tokens);
    cursor = cursor.ahead(usize::from(bracket.is_some()));
    let mut entries = alloc::vec![expression::read(&mut cursor, Setting::Alone)?];
    while cursor.accept(',') {
        entries.push(expression::read(&mut cursor, Setting::Alone)?);
    }
    if let Some(bracket) = bracket {
        cursor.close(bracket)?;
    }
    cursor.finish("the polynomial").map(|()| entries)
}

/// The bracket that opens the text, if the first comma is within brackets.
fn bracket_around_list(tokens: &[Placed]) -> Option<char> {
    let Token::Open(bracket) = tokens[0].token else { return None };
    let comma = tokens.iter().position(|placed| placed.token == Token::Symbol(','))?;
    let depth: isize = tokens[..comma].iter().map(|placed| list::nesting(&placed.token)).sum();
    (depth > 0).then_some(bracket)
}

fn check_one_letter(tokens: &[Placed]) -> Result<()> {
    let mut first = None;
    for placed in tokens {
        let Token::Variable(letter) = placed.token else { continue };
        let first = *first.get_or_insert(letter);
        if letter != first {
            let cause = format_args!("{letter} is a second variable, after {first}");
            return Err(Error::parse(placed.position, cause));
        }
    }
    Ok(())
}

fn run(
    steps: &[Step],
    compute: &mut dyn FnMut(&[Step]) -> Result<Rational>,
    execute: &mut dyn FnMut(Instruction) -> Result<()>,
) -> Result<()> {
    let ends = ends_of_numbers(steps);
    let mut index = 0;
    while let Some(&Step { ref operation, position }) = steps.get(index) {
        let end = ends[index];
        let instruction = match operation {
            Operation::Number(_) => Instruction::Number(compute(&steps[index..end])?),
            Operation::Variable(_) => Instruction::Variable,
            Operation::Negate => Instruction::Negate,
            Operation::Add => Instruction::Add,
            Operation::Multiply => Instruction::Multiply,
            Operation::Divide => Instruction::Divide,
            Operation::Raise => Instruction::Raise,
            Operation::SquareRoot => {
                return Err(Error::parse(position, "a square root cannot stand here"));
            }
        };
        execute(instruction).map_err(|error| match error.kind() {
            ErrorKind::Invalid => Error::parse(position, error),
            _ => error,
        })?;
        index = end;
    }
    Ok(())
}

/// For each step, the end of the longest part without a variable that starts there, or else of the step.
fn ends_of_numbers(steps: &[Step]) -> Vec<usize> {
    let mut ends: Vec<usize> = (1..=steps.len()).collect();
    // For each value on the stack that is a number, its first step.
    let mut starts: Vec<Option<usize>> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let start = match step.operation {
            Operation::Number(_) => Some(index),
            Operation::Variable(_) => None,
            Operation::Negate | Operation::SquareRoot => starts.pop().flatten(),
            _ => {
                let right = starts.pop().flatten();
                right.and(starts.pop().flatten())
            }
        };
        if let Some(start) = start {
            ends[start] = index + 1;
        }
        starts.push(start);
    }
    ends
}
