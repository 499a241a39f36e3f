//! A homogeneous polynomial in x and y with N coefficients, which is of degree N − 1.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = [sign] power { ["*"] power }      a number needs the "*"
//! power   = atom ["^" exponent]
//! atom    = number | x | y | bracket sum bracket
//! ```

use super::cursor::Cursor;
use super::lexer::Token;
use crate::integer::text::check_text_bits;
use crate::{Error, Integer, Result};

/// The deepest nesting of brackets, which bounds the recursion.
const MAX_DEPTH: usize = 32;

/// Entry i is the coefficient of x^(degree − i)·yⁱ.
#[derive(Clone)]
struct Homogeneous<I, const N: usize> {
    degree: usize,
    coefficients: [I; N],
}

impl<I: Integer, const N: usize> Homogeneous<I, N> {
    fn monomial(degree: usize, index: usize, coefficient: I) -> Self {
        let mut coefficients = core::array::from_fn(|_| I::zero());
        coefficients[index] = coefficient;
        Self { degree, coefficients }
    }

    /// The product, for an operator at `position`.
    fn times(&self, other: &Self, position: usize) -> Result<Self> {
        let mut product = Self::monomial(self.degree + other.degree, 0, I::zero());
        if product.degree >= N {
            return Err(degree_too_high(N, position));
        }
        for i in 0..=self.degree {
            for j in 0..=other.degree {
                product.coefficients[i + j].add_mul(&self.coefficients[i], &other.coefficients[j]);
            }
        }
        product.checked()
    }

    fn bits(&self) -> u64 {
        self.coefficients.iter().map(I::bits).max().unwrap_or(0)
    }

    fn checked(self) -> Result<Self> {
        for coefficient in &self.coefficients {
            coefficient.check()?;
            check_text_bits(coefficient.bits())?;
        }
        Ok(self)
    }
}

fn degree_too_high(count: usize, position: usize) -> Error {
    let cause = match count {
        3 => "the degree is above 2; a form has only terms in x^2, xy and y^2",
        _ => "the degree is above 3; a cubic form has only terms in x^3, x^2y, xy^2 and y^3",
    };
    Error::parse(position, cause)
}

pub(super) fn read<I: Integer, const N: usize>(cursor: &mut Cursor) -> Result<[I; N]> {
    Ok(sum(cursor, 0)?.coefficients)
}

/// A sum without variables.
pub(super) fn read_constant<I: Integer>(cursor: &mut Cursor) -> Result<I> {
    let position = cursor.position();
    match sum::<I, 3>(cursor, 1)? {
        Homogeneous { degree: 0, coefficients: [constant, ..] } => Ok(constant),
        _ => Err(Error::parse(position, "a coefficient cannot have a variable")),
    }
}

/// Outside all brackets every term has the full degree; inside, that of the first.
fn sum<I: Integer, const N: usize>(cursor: &mut Cursor, depth: usize) -> Result<Homogeneous<I, N>> {
    let mut total = (depth == 0).then(|| Homogeneous::monomial(N - 1, 0, I::zero()));
    let mut subtract = false;
    loop {
        let negative = subtract ^ (cursor.sign() == Some(true));
        let position = cursor.position();
        let term = product::<I, N>(cursor, depth)?;
        let mut so_far = total.unwrap_or_else(|| Homogeneous::monomial(term.degree, 0, I::zero()));
        if term.degree != so_far.degree {
            let cause = format_args!("this term has degree {}, not {}", term.degree, so_far.degree);
            return Err(Error::parse(position, cause));
        }
        for (sum, coefficient) in so_far.coefficients.iter_mut().zip(term.coefficients) {
            *sum += if negative { -coefficient } else { coefficient };
        }
        match cursor.sign() {
            Some(minus) => (total, subtract) = (Some(so_far), minus),
            None => return so_far.checked(),
        }
    }
}

fn product<I: Integer, const N: usize>(
    cursor: &mut Cursor,
    depth: usize,
) -> Result<Homogeneous<I, N>> {
    let mut total = power(cursor, depth)?;
    while cursor.accept(&Token::Symbol('*'))
        || matches!(cursor.peek(), Token::Variable(_) | Token::Open(_) | Token::Name(_))
    {
        let position = cursor.position();
        total = total.times(&power(cursor, depth)?, position)?;
        cursor.charge(total.bits())?;
    }
    match cursor.peek() {
        Token::Number(_) | Token::Symbol('/' | '^') => Err(cursor.expected("'+', '-' or '*'")),
        _ => Ok(total),
    }
}

fn power<I: Integer, const N: usize>(
    cursor: &mut Cursor,
    depth: usize,
) -> Result<Homogeneous<I, N>> {
    let base = atom::<I, N>(cursor, depth)?;
    let position = cursor.position();
    if !cursor.accept(&Token::Symbol('^')) {
        return Ok(base);
    }
    let bracket = ['}', ')'].into_iter().find(|&bracket| cursor.accept(&Token::Open(bracket)));
    // Where an exponent this large is not refused, only its parity matters.
    let exponent = cursor.number::<I>()?;
    let exponent = exponent.to_u32().unwrap_or(u32::MAX - u32::from(!exponent.is_odd()));
    bracket.map_or(Ok(()), |bracket| cursor.close(bracket))?;

    let constant = &base.coefficients[0];
    match (base.degree, exponent) {
        (0, _) | (_, 0) => {
            // This lower bound on the length is at least half of it, and is 0 for 0 and ±1.
            let bits = constant.bits().saturating_sub(1) * u64::from(exponent);
            check_text_bits(bits)?;
            cursor.charge(bits)?;
            Homogeneous::monomial(0, 0, constant.pow(exponent)).checked()
        }
        // The degree grows with each factor, so a large exponent soon fails.
        _ => (1..exponent).try_fold(base.clone(), |power, _| {
            cursor.charge(power.bits() + base.bits())?;
            power.times(&base, position)
        }),
    }
}

fn atom<I: Integer, const N: usize>(
    cursor: &mut Cursor,
    depth: usize,
) -> Result<Homogeneous<I, N>> {
    match *cursor.peek() {
        Token::Number(_) => Ok(Homogeneous::monomial(0, 0, cursor.number()?)),
        Token::Variable(index) => {
            cursor.advance();
            Ok(Homogeneous::monomial(1, index, I::one()))
        }
        Token::Open(_) if depth == MAX_DEPTH => {
            let cause = format_args!("brackets are nested more than {MAX_DEPTH} deep");
            Err(Error::parse(cursor.position(), cause))
        }
        Token::Open(bracket) => {
            cursor.advance();
            let inner = sum(cursor, depth + 1)?;
            cursor.close(bracket).map(|()| inner)
        }
        _ => Err(cursor.expected("an integer, x or y")),
    }
}
