//! Splits the text of a form into tokens, and evens out typography on the way.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::error::brief;
use crate::integer::text::{from_digits, is_minus};
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number(Vec<u64>),
    /// x is 0 and y is 1.
    Variable(usize),
    Name(String),
    /// An opening bracket, as the bracket that closes it.
    Open(char),
    Close(char),
    /// Anything else, with the variants of `-`, `*` and `^` made one.
    Symbol(char),
    End,
}

/// A token, and the characters `start..end` that it covers.
pub(super) struct Spanned {
    pub(super) token: Token,
    pub(super) start: usize,
    pub(super) end: usize,
}

/// The tokens of `text`, ended by [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Spanned>> {
    let text: Vec<char> = text.chars().collect();
    let (mut tokens, mut start) = (Vec::<Spanned>::new(), 0);
    let (mut spellings, mut quoted) = ([None; 2], false);
    while start < text.len() {
        let rest = &text[start..];
        let after_variable = tokens
            .last()
            .is_some_and(|last| matches!(last.token, Token::Variable(_)) && last.end == start);
        // A superscript, or an `x2` that was one before it was copied out of a PDF.
        let raised = run_of(rest, |c| superscript(c).is_some());
        let flattened =
            after_variable && matches!(rest[0], '2' | '3') && run_of(rest, char::is_numeric) == 1;
        let (token, len) = if raised > 0 || flattened {
            let len = raised.max(1);
            let digits =
                rest[..len].iter().map(|&c| superscript(c).unwrap_or(if c == '2' { 2 } else { 3 }));
            tokens.push(Spanned { token: Token::Symbol('^'), start, end: start });
            (Some(Token::Number(from_digits(digits, 10)?)), len)
        } else if "\"'‘’“”`$".contains(rest[0]) {
            // Quotes go around things. Anywhere else they are primes or group digits.
            let outside = if quoted { rest.get(1) } else { text[..start].last() };
            if outside.is_some_and(|&c| c.is_alphanumeric() || (quoted && c == '^')) {
                return Err(Error::parse(
                    start,
                    "this mark is neither a prime nor a separator here",
                ));
            }
            quoted = !quoted;
            (None, 1)
        } else {
            scan(&text, start)?
        };
        if let Some(Token::Variable(index)) = token
            && *spellings[index].get_or_insert(rest[0]) != rest[0]
        {
            return Err(Error::parse(start, "this variable is spelt in two ways"));
        }
        tokens.extend(token.map(|token| Spanned { token, start, end: start + len }));
        start += len;
    }
    tokens.push(Spanned { token: Token::End, start, end: start });
    Ok(tokens)
}

fn run_of(text: &[char], belongs: impl Fn(char) -> bool) -> usize {
    text.iter().take_while(|&&character| belongs(character)).count()
}

fn superscript(character: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == character).map(|value| value as u32)
}

fn variable(character: char) -> Option<usize> {
    ["xX𝑥", "yY𝑦"].iter().position(|spellings| spellings.contains(character))
}

/// The token at `start`, unless that is only spacing, and its length.
fn scan(text: &[char], start: usize) -> Result<(Option<Token>, usize)> {
    let rest = &text[start..];
    let token = match *rest {
        ['0'..='9', ..] => return scan_number(text, start),
        ['*', '*', ..] => return Ok((Some(Token::Symbol('^')), 2)),
        ['\\', ..] => return Ok(scan_latex(rest)),
        [c, ..] if c.is_whitespace() || "\u{feff}\u{200b}\u{2062}".contains(c) => None,
        [c, ..] if c.is_alphabetic() => {
            let mut letters = rest.iter().take(3).take_while(|letter| letter.is_alphabetic());
            if letters.any(|&letter| variable(letter).is_none()) {
                let len = run_of(rest, |c| c.is_alphanumeric() || c == '_');
                return Ok((Some(Token::Name(rest[..len].iter().collect())), len));
            }
            variable(c).map(Token::Variable)
        }
        [c, ..] => Some(punctuation(c)),
        [] => None,
    };
    Ok((token, 1))
}

fn punctuation(character: char) -> Token {
    match character {
        '(' | '（' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        '<' | '⟨' | '〈' | '\u{2329}' => Token::Open('>'),
        ')' | '）' => Token::Close(')'),
        ']' | '}' => Token::Close(character),
        '>' | '⟩' | '〉' | '\u{232a}' => Token::Close('>'),
        '·' | '⋅' | '×' | '∗' => Token::Symbol('*'),
        '，' => Token::Symbol(','),
        _ if is_minus(character) => Token::Symbol('-'),
        _ => Token::Symbol(character),
    }
}

fn scan_number(text: &[char], start: usize) -> Result<(Option<Token>, usize)> {
    let (radix, prefix) = match text[start..] {
        ['0', 'x' | 'X', digit, ..] if digit.is_ascii_hexdigit() => (16, 2),
        _ => (10, 0),
    };
    let (mut digits, mut end) = (Vec::new(), start + prefix);
    while let Some(digit) = text.get(end).and_then(|c| c.to_digit(radix)) {
        digits.push(digit);
        end += 1;
        // Python's underscore, and Magma's backslash at the end of a line.
        let gap = match text[end..] {
            ['_', ..] => 1,
            ['\\', '\r' | '\n', ..] => 1 + run_of(&text[end + 1..], char::is_whitespace),
            _ => 0,
        };
        end += if text.get(end + gap).is_some_and(|c| c.is_digit(radix)) { gap } else { 0 };
    }
    if let ['.' | '/', '0'..='9', ..] = text[end..] {
        return Err(Error::parse(end, "a coefficient must be an integer"));
    } else if let ([0, _, _], 10, 1..) = (&digits[..], radix, start) {
        let cause = "this may be a group of thousands; write numbers without separators";
        return Err(Error::parse(start, cause));
    }
    Ok((Some(Token::Number(from_digits(digits.into_iter(), radix)?)), end - start))
}

fn scan_latex(rest: &[char]) -> (Option<Token>, usize) {
    let len = 1 + run_of(&rest[1..], |c| c.is_ascii_alphabetic());
    let command: String = rest[..len].iter().collect();
    let token = match (command.as_str(), rest.get(1)) {
        ("\\left" | "\\right" | "\\quad", _) | ("\\", Some('{' | '}' | ' ')) => None,
        ("\\", Some(',' | ';' | '!')) => return (None, 2),
        ("\\cdot" | "\\times", _) => Some(Token::Symbol('*')),
        ("\\langle", _) => Some(Token::Open('>')),
        ("\\rangle", _) => Some(Token::Close('>')),
        _ => Some(Token::Name(command)),
    };
    (token, len)
}

impl fmt::Display for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(_) => out.write_str("a number"),
            Self::Variable(index) => out.write_str(["x", "y"][*index]),
            Self::Name(name) => write!(out, "the name '{}'", brief(name)),
            Self::Open(_) => out.write_str("an opening bracket"),
            Self::Close(character) | Self::Symbol(character) => write!(out, "{character:?}"),
            Self::End => out.write_str("the end of the text"),
        }
    }
}
