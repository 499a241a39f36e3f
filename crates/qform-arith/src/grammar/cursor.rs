//! A place among the tokens of a text.

use core::fmt;

use super::lexer::{Gap, Placed, Token};
use crate::{Error, Result};

/// The tokens that are left. The last is [`Token::End`], and is never passed.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    rest: &'a [Placed],
}

impl<'a> Cursor<'a> {
    pub(super) fn new(tokens: &'a [Placed]) -> Self {
        Self { rest: tokens }
    }

    pub(super) fn rest(self) -> &'a [Placed] {
        self.rest
    }

    pub(super) fn peek(self) -> &'a Token {
        &self.rest[0].token
    }

    /// The place some tokens further on.
    pub(super) fn ahead(self, steps: usize) -> Self {
        Self { rest: &self.rest[steps.min(self.rest.len() - 1)..] }
    }

    pub(super) fn advance(&mut self) {
        *self = self.ahead(1);
    }

    /// Steps over `symbol` if it comes next.
    pub(super) fn accept(&mut self, symbol: char) -> bool {
        let found = *self.peek() == Token::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn close(&mut self, bracket: char) -> Result<()> {
        if *self.peek() != Token::Close(bracket) {
            return Err(self.expected(format_args!("'{bracket}'")));
        }
        self.advance();
        Ok(())
    }

    /// The number of characters before the next token.
    pub(super) fn position(self) -> usize {
        self.rest[0].position
    }

    /// What stands before the next token.
    pub(super) fn gap(self) -> Gap {
        self.rest[0].gap
    }

    pub(super) fn at_sign(self) -> bool {
        matches!(self.peek(), Token::Symbol('+' | '-'))
    }

    /// Whether a sign comes next that leans on what follows it, as in `1 -2`.
    pub(super) fn at_leaning_sign(self) -> bool {
        self.at_sign() && self.gap() > Gap::None && self.ahead(1).gap() == Gap::None
    }

    pub(super) fn error(self, cause: impl fmt::Display) -> Error {
        Error::parse(self.position(), cause)
    }

    pub(super) fn expected(self, what: impl fmt::Display) -> Error {
        self.error(format_args!("expected {what}, found {}", self.peek()))
    }

    /// Allows the punctuation that ends a sentence or a statement, and nothing else.
    pub(super) fn finish(mut self, what: &str) -> Result<()> {
        let is_last = *self.ahead(1).peek() == Token::End;
        if is_last && matches!(self.peek(), Token::Symbol('.' | ',' | ';' | '~')) {
            self.advance();
        }
        self.check_end(format_args!("the end of {what}"))
    }

    /// Refuses any further token, in place of which `expected` could stand.
    pub(super) fn check_end(self, expected: impl fmt::Display) -> Result<()> {
        if *self.peek() == Token::End { Ok(()) } else { Err(self.expected(expected)) }
    }
}
