//! Arithmetic with square roots, where each value on the way lies in some real quadratic field.
//!
//! Numbers of two fields meet only in a product or quotient of bare roots, as √2·√3 = √6.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::expression::{self, Operation, Setting};
use super::lexer;
use super::polynomial::{Evaluator, checked_bits};
use crate::number::{self, binary_power};
use crate::{Error, Integer, Result};

/// (u + v√d)/w. Unless v is 0, d is positive and no square.
#[derive(Clone)]
struct Value<I> {
    u: I,
    v: I,
    w: I,
    d: I,
}

/// The numbers `[u, v, w, d]` of a value (u + v√d)/w. Either v is 0, or d is positive and no square.
pub fn read_surd<I: Integer>(text: &str) -> Result<[I; 4]> {
    let tokens = lexer::tokens(text)?;
    let mut cursor = Cursor::new(&tokens);
    let steps = expression::read(&mut cursor, Setting::Alone)?;
    cursor.finish("the number")?;

    let mut evaluator = Evaluator::default();
    let mut stack = Vec::<Value<I>>::new();
    let pop =
        |stack: &mut Vec<Value<I>>| stack.pop().expect("operands come before their operation");
    for step in &steps {
        let position = step.position;
        let value = match &step.operation {
            Operation::Number(limbs) => Value::rational(I::from_limbs(false, limbs), I::one()),
            Operation::Variable(_) => unreachable!("no word has been spelt out"),
            Operation::SquareRoot => pop(&mut stack).root(position)?,
            Operation::Negate => {
                let Value { u, v, w, d } = pop(&mut stack);
                Value { u: -u, v: -v, w, d }
            }
            operation => {
                let right = pop(&mut stack);
                let left = pop(&mut stack);
                match operation {
                    Operation::Add => left.sum(&right, position)?,
                    Operation::Multiply => left.product(&right, position)?,
                    Operation::Divide => left.product(&right.reciprocal(position)?, position)?,
                    _ => left.power(right, position)?,
                }
            }
        };
        evaluator.charge(value.checked_bits()?)?;
        stack.push(value);
    }
    let Value { u, v, w, d } = pop(&mut stack);
    Ok([u, v, w, d])
}

impl<I: Integer> Value<I> {
    fn rational(u: I, w: I) -> Self {
        Self { u, v: I::zero(), w, d: I::zero() }
    }

    /// v√d/w, for any d ≥ 0.
    fn bare_root(v: I, d: I, w: I) -> Result<Self> {
        Ok(match number::exact_sqrt(&d)? {
            Some(root) => Self::rational(v * root, w),
            None => Self { u: I::zero(), v, w, d },
        })
    }

    fn is_rational(&self) -> bool {
        self.v.is_zero()
    }

    fn is_bare_root(&self) -> bool {
        self.u.is_zero() && !self.is_rational()
    }

    fn root(self, position: usize) -> Result<Self> {
        if !self.is_rational() {
            let cause = "this is the root of an irrational number, which is not supported";
            return Err(Error::parse(position, cause));
        }
        let square = (self.u * &self.w).checked()?;
        if square.is_negative() {
            return Err(Error::parse(position, "this is the root of a negative number"));
        }
        Self::bare_root(I::one(), square, self.w.abs())
    }

    /// The same number, with a d that serves the other one too.
    fn beside(&self, other: &Self, position: usize) -> Result<Self> {
        let d = &other.d;
        if other.is_rational() || self.d == *d {
            return Ok(self.clone());
        } else if self.is_rational() {
            return Ok(Self { d: d.clone(), ..self.clone() });
        }
        let Some(ratio) = number::exact_sqrt(&(&self.d * d))? else {
            let cause = "the roots on the two sides are no rational multiples of each other; \
                         such roots are supported only in a product or quotient without sums";
            return Err(Error::parse(position, cause));
        };
        Ok(Self { u: &self.u * d, v: &self.v * ratio, w: &self.w * d, d: d.clone() })
    }

    fn sum(&self, other: &Self, position: usize) -> Result<Self> {
        let Self { u, v, w, d } = other.beside(self, position)?;
        if w == self.w {
            return Ok(Self { u: u + &self.u, v: v + &self.v, w, d });
        }
        Ok(Self { u: u * &self.w + &self.u * &w, v: v * &self.w + &self.v * &w, w: w * &self.w, d })
    }

    fn product(&self, other: &Self, position: usize) -> Result<Self> {
        if self.is_bare_root() && other.is_bare_root() && self.d != other.d {
            return Self::bare_root(&self.v * &other.v, &self.d * &other.d, &self.w * &other.w);
        }
        let Self { u, v, w, d } = other.beside(self, position)?;
        let product = Self {
            u: &self.u * &u + &self.v * &v * &d,
            v: &self.u * v + &self.v * u,
            w: w * &self.w,
            d,
        };
        product.checked_bits()?;
        Ok(product)
    }

    fn reciprocal(self, position: usize) -> Result<Self> {
        let Self { u, v, w, d } = self;
        let value = if v.is_zero() {
            Self::rational(w, u)
        } else {
            let norm = &u * &u - &v * &v * &d;
            Self { u: u * &w, v: -v * w, w: norm, d }
        };
        if value.w.is_zero() {
            return Err(Error::parse(position, "cannot divide by 0"));
        }
        Ok(value)
    }

    fn power(self, exponent: Self, position: usize) -> Result<Self> {
        let (whole, remainder) = exponent.u.clone().div_rem_floor(&exponent.w);
        if !exponent.is_rational() || !remainder.is_zero() {
            return Err(Error::parse(position, "the exponent must be an integer; write sqrt(…)"));
        }
        let base = if whole.is_negative() { self.reciprocal(position)? } else { self };
        let one = Self::rational(I::one(), I::one());
        binary_power(one, &base, &whole.to_limbs(), |x, y| x.product(y, position))
    }

    fn checked_bits(&self) -> Result<u64> {
        checked_bits([&self.u, &self.v, &self.w, &self.d])
    }
}
