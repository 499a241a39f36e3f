//! The values of polynomials that the grammar has read.

use alloc::vec::Vec;

use qform_arith::error::{invalid, too_large};
use qform_arith::grammar::{Instruction, Rational};
use qform_arith::number::binary_power;
use qform_core::Result;

use super::{Dense, Field};
use crate::MAX_POLYNOMIAL_WORDS;

/// The operations on words that one text may ask for: enough to write out or multiply out the longest
/// polynomial several times.
const MAX_TEXT_WORK: u64 = 4 * (MAX_POLYNOMIAL_WORDS as u64).pow(2);

/// No notation has more polynomials than a form.
const MAX_POLYNOMIALS: usize = 3;

enum Value {
    /// It is not yet reduced modulo p, as it may be an exponent.
    Number(Rational),
    Polynomial(Shifted),
}

/// tᵖᵒʷᵉʳ times a polynomial, so that a term such as 5t¹⁰⁰⁰ costs next to nothing.
struct Shifted {
    power: usize,
    factor: Dense,
}

/// A stack that carries out instructions.
pub(crate) struct Calculator<'a> {
    field: &'a Field,
    stack: Vec<Value>,
    work: u64,
}

impl<'a> Calculator<'a> {
    pub(crate) fn new(field: &'a Field) -> Self {
        Self { field, stack: Vec::new(), work: 0 }
    }

    pub(crate) fn execute(&mut self, instruction: Instruction) -> Result<()> {
        let field = self.field;
        let value = match instruction {
            Instruction::Number(number) => {
                self.stack.push(Value::Number(number));
                return Ok(());
            }
            Instruction::Variable => Shifted { power: 1, factor: field.one().to_vec() },
            Instruction::Negate => {
                let Shifted { power, factor } = self.pop()?;
                Shifted { power, factor: field.negative(&factor) }
            }
            Instruction::Add => {
                let right = self.pop()?;
                let left = self.pop_dense()?;
                let factor = field.shifted_sum(left, &right.factor, right.power);
                self.charge(factor.len(), 1)?;
                Shifted { power: 0, factor }
            }
            Instruction::Multiply => {
                let [right, left] = [self.pop()?, self.pop()?];
                self.product(&left, &right)?
            }
            Instruction::Divide => {
                let divisor = self.pop_dense()?;
                let right = Shifted { power: 0, factor: self.reciprocal(&divisor)? };
                let left = self.pop()?;
                self.product(&left, &right)?
            }
            Instruction::Raise => {
                let exponent = self.pop_exponent()?;
                let base = self.pop()?;
                let one = Shifted { power: 0, factor: field.one().to_vec() };
                binary_power(one, &base, &[exponent], |x, y| self.product(x, y))?
            }
        };
        self.stack.push(Value::Polynomial(value));
        Ok(())
    }

    /// The polynomials of the text, in their order.
    pub(crate) fn finish(mut self) -> Result<Vec<Dense>> {
        let count = self.stack.len();
        if count > MAX_POLYNOMIALS {
            return Err(invalid(format_args!(
                "this lists {count} polynomials; write one as t^3 + 2t + 1, and a form as a, b"
            )));
        }
        let mut values = (0..count).map(|_| self.pop_dense()).collect::<Result<Vec<_>>>()?;
        values.reverse();
        Ok(values)
    }

    fn pop(&mut self) -> Result<Shifted> {
        let number = match self.stack.pop().expect("operands come before their operation") {
            Value::Polynomial(polynomial) => return Ok(polynomial),
            Value::Number(number) => number,
        };
        let field = self.field;
        let mut factor = field.coefficient(number.is_negative, &number.numerator);
        field.trim(&mut factor);
        if number.denominator != [1] {
            let mut denominator = field.coefficient(false, &number.denominator);
            field.trim(&mut denominator);
            factor = field.scaled(factor, &self.reciprocal(&denominator)?);
        }
        self.charge(field.width(), field.width())?;
        Ok(Shifted { power: 0, factor })
    }

    fn pop_dense(&mut self) -> Result<Dense> {
        let Shifted { power, factor } = self.pop()?;
        Ok(if power == 0 { factor } else { self.field.shifted_sum(Vec::new(), &factor, power) })
    }

    fn pop_exponent(&mut self) -> Result<u64> {
        match self.stack.pop() {
            Some(Value::Number(Rational { is_negative: false, numerator, denominator }))
                if denominator == [1] && numerator.len() <= 1 =>
            {
                Ok(numerator.first().copied().unwrap_or(0))
            }
            _ => Err(invalid("the exponent of a polynomial is a whole number from 0 to 2^64 - 1")),
        }
    }

    fn reciprocal(&self, x: &[u64]) -> Result<Dense> {
        if x.is_empty() {
            return Err(invalid("cannot divide by a multiple of p"));
        } else if self.field.degree(x) > 0 {
            return Err(invalid("a divisor must be a number, without variables"));
        }
        Ok(self.field.inverse(x))
    }

    fn product(&mut self, x: &Shifted, y: &Shifted) -> Result<Shifted> {
        let field = self.field;
        let is_zero = x.factor.is_empty() || y.factor.is_empty();
        let power = if is_zero { 0 } else { x.power + y.power };
        field.check_degree(power + field.degree(&x.factor) + field.degree(&y.factor))?;
        self.charge(x.factor.len(), y.factor.len())?;
        Ok(Shifted { power, factor: field.product(&x.factor, &y.factor) })
    }

    /// Pays for an operation of each of so many words with each of so many others.
    fn charge(&mut self, words: usize, others: usize) -> Result<()> {
        self.work += words as u64 * others as u64;
        if self.work > MAX_TEXT_WORK {
            return Err(too_large(format_args!(
                "the polynomials in a text may take {MAX_TEXT_WORK} operations on words"
            )));
        }
        Ok(())
    }
}
