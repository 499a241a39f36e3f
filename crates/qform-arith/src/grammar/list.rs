//! Lists of expressions: the entries of a row, and what tells their brackets from those of arithmetic.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::expression::{self, Expression, Setting};
use super::lexer::{Gap, Token};
use crate::{Error, Result};

/// What may end a list, besides a closing bracket and the end of the text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A row of a table, which a semicolon ends.
    Row,
    /// A list on its own, in which a semicolon or a new line may separate entries.
    Whole,
}

/// An entry of a list, after `position` characters of the text.
pub(super) struct Entry {
    pub(super) expression: Expression,
    pub(super) position: usize,
}

/// Reads entries with one kind of separator between all of them. One more may follow the last.
pub(super) fn read(cursor: &mut Cursor<'_>, kind: Kind) -> Result<Vec<Entry>> {
    let separator = separator(*cursor, kind);
    let setting = if separator.is_some() { Setting::Commas } else { Setting::Spaces };
    let mut entries = Vec::new();
    loop {
        let start = *cursor;
        let expression = expression::read(cursor, setting)?;
        entries.push(Entry { expression, position: start.position() });
        let is_separated = separator.is_some_and(|symbol| cursor.accept(symbol));
        let is_last = !at_entry(*cursor) || (!is_separated && cursor.gap() == Gap::None);
        let has_neighbour = entries.len() > 1 || !is_last;
        if setting == Setting::Spaces && has_neighbour && has_inner_space(start, *cursor) {
            return Err(start.error("coefficients with spaces in them need commas between them"));
        }
        if is_last {
            return finish(*cursor, is_separated, kind).map(|()| entries);
        }
        if !is_separated && kind == Kind::Row && cursor.gap() == Gap::NewLine {
            return Err(cursor.error("a new line may or may not end a row; put ; between rows"));
        }
        if !is_separated && separator.is_some() {
            return Err(mixed_separators(*cursor));
        }
    }
}

/// Refuses a list that goes on with another separator, or with none after a separator.
fn finish(cursor: Cursor<'_>, after_separator: bool, kind: Kind) -> Result<()> {
    let at_end = matches!(cursor.peek(), Token::Symbol(';') | Token::Close(_) | Token::End);
    if after_separator && !at_end {
        return Err(cursor.expected("an integer"));
    }
    let at_separator = matches!(cursor.peek(), Token::Symbol(',' | ';'));
    if kind == Kind::Whole && at_separator && at_entry(cursor.ahead(1)) {
        return Err(mixed_separators(cursor));
    }
    Ok(())
}

fn mixed_separators(cursor: Cursor<'_>) -> Error {
    cursor.error("the entries are separated in two different ways")
}

fn at_entry(cursor: Cursor<'_>) -> bool {
    cursor.at_sign() || matches!(cursor.peek(), Token::Number(_) | Token::Word(_) | Token::Open(_))
}

fn has_inner_space(start: Cursor<'_>, end: Cursor<'_>) -> bool {
    let entry = &start.rest()[..start.rest().len() - end.rest().len()];
    let mut depth = 0;
    for (index, placed) in entry.iter().enumerate() {
        if index > 0 && depth == 0 && placed.gap > Gap::None {
            return true;
        }
        depth += nesting(&placed.token);
    }
    false
}

pub(super) fn nesting(token: &Token) -> isize {
    match token {
        Token::Open(_) => 1,
        Token::Close(_) => -1,
        _ => 0,
    }
}

/// The first comma or semicolon that separates entries of the list.
fn separator(mut cursor: Cursor<'_>, kind: Kind) -> Option<char> {
    let mut depth = 0;
    while depth >= 0 {
        match *cursor.peek() {
            Token::Symbol(';') if kind == Kind::Row => break,
            Token::Symbol(',' | ';')
                if *cursor.ahead(1).peek() == Token::End && kind == Kind::Whole =>
            {
                break;
            }
            Token::Symbol(symbol @ (',' | ';')) if depth == 0 => return Some(symbol),
            Token::End => break,
            ref token => depth += nesting(token),
        }
        cursor.advance();
    }
    None
}

/// Whether a bracket comes next that holds a list, as in `(1, 2)` and `(1 -2)`, and not a part of an
/// entry, as in `(2^61 + 1)/3`. Only round brackets can be such a part.
pub(super) fn at_list_bracket(mut cursor: Cursor<'_>) -> bool {
    match *cursor.peek() {
        Token::Open(')') => {}
        ref other => return matches!(other, Token::Open(_)),
    }
    let mut depth = 1;
    let mut has_neighbours = false;
    while depth > 0 {
        let after_value = matches!(cursor.peek(), Token::Number(_) | Token::Close(_));
        let after_bracket = matches!(cursor.peek(), Token::Close(_));
        cursor.advance();
        match cursor.peek() {
            Token::Symbol(',' | ';') | Token::End => return true,
            Token::Number(_) | Token::Word(_) | Token::Open(_) => {
                has_neighbours |= after_bracket || (after_value && cursor.gap() > Gap::None);
            }
            _ => has_neighbours |= after_value && cursor.at_leaning_sign(),
        }
        depth += nesting(cursor.peek());
    }
    has_neighbours && !matches!(cursor.ahead(1).peek(), Token::Symbol('+' | '-' | '*' | '/' | '^'))
}
