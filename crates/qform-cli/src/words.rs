//! Makes mathematics on a command line safe from the option parser.

use std::ffi::OsString;

use crate::failure::Failure;

/// Stands in for a leading `-`. The library reads it as one, and positions do not move.
const MINUS: &str = "−";

/// The commands that take text or the name of a file, which must stay as it is, and no form.
const TEXT_COMMANDS: [&str; 2] = ["batch", "hash"];

/// The options that take the name of a file.
const FILE_OPTIONS: [&str; 2] = ["--checkpoint", "--secret-key"];

/// Splits a line of a batch as a shell would. Unless it has text or the name of a file, word
/// processors' quotes and spaces count as plain ones. Joined files have byte-order marks in the middle.
pub(crate) fn split(line: &str) -> Result<Vec<String>, Failure> {
    let plain = |character: char| match character {
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        _ if character.is_whitespace() || character == '\u{feff}' => ' ',
        _ => character,
    };
    let has_text = |words: &Option<Vec<String>>| {
        words.iter().flatten().flat_map(|word| word.split('=')).any(|part| {
            TEXT_COMMANDS.contains(&part) || FILE_OPTIONS.contains(&part) || part.starts_with('@')
        })
    };
    let exact = shlex::split(line.trim_start_matches('\u{feff}'));
    let lenient = shlex::split(&line.chars().map(plain).collect::<String>());
    let words = if has_text(&exact) || has_text(&lenient) { exact } else { lenient };
    let words = words.ok_or_else(|| {
        Failure::new("a quotation is not closed, or the line ends in a backslash")
    })?;
    if words.iter().any(|word| word.contains(char::REPLACEMENT_CHARACTER)) {
        return Err(Failure::new("this is neither UTF-8 nor UTF-16; save the file as UTF-8"));
    }
    Ok(words)
}

/// Joins a form that the shell has split at its spaces, as in `(2, -1, 3)`, and marks negative
/// numbers and forms as values, so that they need no `--`.
pub(crate) fn prepare(words: impl IntoIterator<Item = impl Into<OsString>>) -> Vec<OsString> {
    let words: Vec<OsString> = words.into_iter().map(Into::into).collect();
    let mut prepared = Vec::new();
    let mut rest = &words[..];
    while let Some(word) = rest.first() {
        let is_among = |names: [&str; 2]| names.iter().any(|name| word == name);
        if is_among(TEXT_COMMANDS) || is_among(FILE_OPTIONS) {
            let len = if is_among(TEXT_COMMANDS) { rest.len() } else { rest.len().min(2) };
            prepared.extend_from_slice(&rest[..len]);
            rest = &rest[len..];
            continue;
        }
        let len = bracketed_len(rest).unwrap_or(1);
        let word = if len > 1 { rest[..len].join(" ".as_ref()) } else { word.clone() };
        prepared.push(match word.to_str().and_then(|text| text.strip_prefix('-')) {
            Some(value) if starts_a_value(value) => [MINUS, value].concat().into(),
            _ => word,
        });
        rest = &rest[len..];
    }
    prepared
}

/// Undoes [`prepare`], for a message.
pub(crate) fn restore(text: &str) -> String {
    text.replace(MINUS, "-")
}

/// Whether what follows a `-` is something other than an option's name.
fn starts_a_value(text: &str) -> bool {
    let option =
        |first: char| first == '-' || (first.is_ascii_alphabetic() && !"xyXY".contains(first));
    text.chars().next().is_some_and(|first| !option(first))
}

/// How many words it takes to close the brackets that the first one opens.
fn bracketed_len(words: &[OsString]) -> Option<usize> {
    /// More than a triple has, with every sign and bracket a word of its own.
    const MOST: usize = 16;
    let mut depth = 0_isize;
    for (index, word) in words.iter().take(MOST).enumerate() {
        let text = word.to_str()?;
        depth += text.matches(['(', '[', '{', '<', '⟨']).count() as isize;
        depth -= text.matches([')', ']', '}', '>', '⟩']).count() as isize;
        if depth <= 0 {
            return Some(index + 1);
        }
    }
    None
}
