//! Numbers as they are written: `12`, `0xff`, `1_000`, `1e20` or `1.5e3`.

use alloc::vec::Vec;

use crate::integer::text::{from_digits, is_minus};
use crate::{Error, Result};

/// The number `limbs` × 10^`scale`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Literal {
    pub(super) limbs: Vec<u64>,
    pub(super) scale: i64,
    /// Whether it is written like `2e+3`, which among variables could be a sum.
    pub(super) has_signed_exponent: bool,
}

impl Literal {
    /// The number with these digits, most significant first.
    pub(super) fn whole(digits: &[u32], radix: u32) -> Result<Self> {
        let limbs = from_digits(digits.iter().copied(), radix)?;
        Ok(Self { limbs, scale: 0, has_signed_exponent: false })
    }

    /// The number that starts with a digit at `start`, and its length.
    pub(super) fn scan(text: &[char], start: usize) -> Result<(Self, usize)> {
        let mut scanner = Scanner { text, end: start };
        if let ['0', 'x' | 'X', digit, ..] = scanner.rest()
            && digit.is_ascii_hexdigit()
        {
            scanner.end += 2;
            return Ok((Self::whole(&scanner.digits(16), 16)?, scanner.end - start));
        }

        let mut digits = scanner.digits(10);
        let point = scanner.end;
        let decimals = scanner.decimals();
        let exponent = scanner.exponent();
        if decimals.len() == 3 && exponent.is_none() {
            let cause = "this may be a group of thousands; write numbers without separators";
            return Err(Error::parse(point, cause));
        }
        let (exponent, has_signed_exponent) = exponent.unwrap_or((0, false));
        let scale = exponent.saturating_sub(decimals.len() as i64);
        digits.extend(decimals);
        let limbs = Self::whole(&digits, 10)?.limbs;
        Ok((Self { limbs, scale, has_signed_exponent }, scanner.end - start))
    }
}

struct Scanner<'a> {
    text: &'a [char],
    /// The end of what has been read.
    end: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a [char] {
        &self.text[self.end..]
    }

    fn digits(&mut self, radix: u32) -> Vec<u32> {
        let mut digits = Vec::new();
        while let Some(digit) = self.rest().first().and_then(|c| c.to_digit(radix)) {
            digits.push(digit);
            self.end += 1;
            // Python's underscore, and Magma's backslash at the end of a line.
            let gap = match self.rest() {
                ['_', ..] => 1,
                ['\\', after @ ..] if matches!(after, ['\r' | '\n', ..]) => {
                    1 + after.iter().take_while(|c| c.is_whitespace()).count()
                }
                _ => 0,
            };
            if self.rest().get(gap).is_some_and(|c| c.is_digit(radix)) {
                self.end += gap;
            }
        }
        digits
    }

    /// The digits after a decimal point, if there is one.
    fn decimals(&mut self) -> Vec<u32> {
        if !matches!(self.rest(), ['.', '0'..='9', ..]) {
            return Vec::new();
        }
        self.end += 1;
        self.digits(10)
    }

    /// The power of ten after an `e`, and whether it is written with a sign.
    fn exponent(&mut self) -> Option<(i64, bool)> {
        let sign = match *self.rest() {
            ['e' | 'E', '0'..='9', ..] => None,
            ['e' | 'E', sign, '0'..='9', ..] if sign == '+' || is_minus(sign) => Some(sign),
            _ => return None,
        };
        self.end += 1 + usize::from(sign.is_some());
        let append = |size: i64, digit: u32| size.saturating_mul(10).saturating_add(digit.into());
        let size = self.digits(10).into_iter().fold(0, append);
        Some((if sign.is_some_and(is_minus) { -size } else { size }, sign.is_some()))
    }
}
