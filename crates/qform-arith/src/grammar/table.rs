//! Rows of expressions, as people type a matrix and as other systems print one.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::lexer::Token;
use super::list::{self, Entry, Kind};
use crate::Result;

/// Reads rows that are separated by semicolons, as in `1,2;3,4` and `[1 2; 3 4]`, or that each have
/// their brackets, as in `[[1, 2], [3, 4]]` and `(1, 2) (3, 4)`. A plain list is one row.
pub(super) fn read(mut cursor: Cursor<'_>) -> Result<Vec<Vec<Entry>>> {
    // A bracket is around the whole only if another follows it.
    let outer = if at_row_bracket(cursor.ahead(1)) { open(&mut cursor) } else { None };
    let mut rows = Vec::new();
    loop {
        let bracket = open(&mut cursor);
        rows.push(list::read(&mut cursor, Kind::Row)?);
        while cursor.accept(';') && !at_end(cursor) {
            rows.push(list::read(&mut cursor, Kind::Row)?);
        }
        let Some(bracket) = bracket else { break };
        cursor.close(bracket)?;
        let is_separated = cursor.accept(',') || cursor.accept(';');
        if !at_row_bracket(cursor) {
            if is_separated && !at_end(cursor) {
                return Err(cursor.expected("a row in brackets"));
            }
            break;
        }
    }
    if let Some(bracket) = outer {
        cursor.close(bracket)?;
    }
    cursor.check_end("the end").map(|()| rows)
}

fn at_end(cursor: Cursor<'_>) -> bool {
    matches!(cursor.peek(), Token::Close(_) | Token::End)
}

/// Steps over a bracket around rows, and gives the one that closes it.
fn open(cursor: &mut Cursor<'_>) -> Option<char> {
    let Token::Open(bracket) = *cursor.peek() else { return None };
    if !at_row_bracket(*cursor) {
        return None;
    }
    cursor.advance();
    Some(bracket)
}

fn at_row_bracket(cursor: Cursor<'_>) -> bool {
    list::at_list_bracket(cursor) || at_row_of_one(cursor)
}

/// Whether a plain number in round brackets comes next as a row of its own, as in `(1), (-2)`.
fn at_row_of_one(cursor: Cursor<'_>) -> bool {
    let number = cursor.ahead(1 + usize::from(cursor.ahead(1).at_sign()));
    let mut after = number.ahead(2);
    let _ = after.accept(',') || after.accept(';');
    matches!(
        [cursor.peek(), number.peek(), number.ahead(1).peek(), after.peek()],
        [
            Token::Open(_),
            Token::Number(_),
            Token::Close(_),
            Token::Open(_) | Token::Close(_) | Token::End
        ]
    )
}
