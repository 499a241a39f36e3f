//! Makes mathematics on a command line safe from the option parser, and leaves text as it is. Which is
//! which follows from [the type of each argument](crate::base::operand).

use std::any::TypeId;
use std::ffi::OsString;

use clap::{Arg, ArgAction, Command};

use crate::base::operand::MINUS;
use crate::base::text::is_blank;
use crate::base::{Bytes, Failure, Operand};

pub(crate) struct Prepared {
    pub(crate) words: Vec<OsString>,
    /// The command that they name, as in `qform vdf prove`.
    pub(crate) path: String,
    /// The long names of its own options.
    pub(crate) flags: Vec<String>,
    /// Whether any of them is text or the name of a file.
    has_text: bool,
}

/// Splits a line of a batch as a shell would. Unless it has text or the name of a file, word
/// processors' quotes and spaces count as plain ones.
pub(crate) fn split(line: &str, root: &Command) -> Result<Vec<OsString>, Failure> {
    let plain = |character: char| match character {
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        _ if is_blank(character) => ' ',
        _ => character,
    };
    let split = |line: &str| {
        shlex::split(line).map(|words| words.into_iter().map(OsString::from).collect())
    };
    let has_text = |words: &Option<Vec<OsString>>| {
        words.as_ref().is_some_and(|words| prepare(words, root).has_text)
    };

    let line = line.trim_start_matches('\u{feff}');
    let plain_line: String = line.chars().map(plain).collect();
    let mut words = split(line);
    if plain_line != line && !has_text(&words) {
        let lenient = split(&plain_line);
        if !has_text(&lenient) {
            words = lenient;
        }
    }
    let words = words.ok_or_else(|| {
        Failure::new("a quotation is not closed, or the line ends in a backslash")
    })?;
    if words.iter().any(|word| word.to_string_lossy().contains(char::REPLACEMENT_CHARACTER)) {
        return Err(Failure::new("this is neither UTF-8 nor UTF-16; save the file as UTF-8"));
    }
    Ok(words)
}

/// Joins a form that the shell has split at its spaces, as in `(2, -1, 3)`, and marks negative
/// numbers and forms as values, so that they need no `--`.
pub(crate) fn prepare(words: &[OsString], root: &Command) -> Prepared {
    let mut place =
        Place { commands: vec![root], positionals: 0, option: None, after_dashes: false };
    let mut prepared = Vec::new();
    let mut has_text = false;
    let mut rest = words;
    while let Some(word) = rest.first() {
        let text = word.to_string_lossy();
        let (content, value) = place.step(&text);
        has_text |= content == Content::Text || value.starts_with('@');
        let is_own_word = value.len() == text.len();
        let mut len = 1;
        if content == Content::Mathematics && is_own_word && !value.starts_with('@') {
            len = bracketed_len(rest).unwrap_or(1);
            prepared.push(mark_minus(rest[..len].join(" ".as_ref())));
        } else {
            prepared.push(word.clone());
        }
        rest = &rest[len..];
    }
    let path =
        place.commands.iter().map(|command| command.get_name()).collect::<Vec<_>>().join(" ");
    let flags =
        place.command().get_arguments().filter_map(Arg::get_long).map(String::from).collect();
    Prepared { words: prepared, path, flags, has_text }
}

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Mathematics,
    /// Text or the name of a file, every character of which counts.
    Text,
    Other,
}

impl Content {
    fn of(argument: &Arg) -> Self {
        let parser = argument.get_value_parser();
        let is = |id: TypeId| parser.type_id() == id;
        if is(TypeId::of::<Operand>()) || is(TypeId::of::<u64>()) || is(TypeId::of::<usize>()) {
            Self::Mathematics
        } else if is(TypeId::of::<Bytes>()) || parser.possible_values().is_some() {
            Self::Other
        } else {
            Self::Text
        }
    }
}

/// How far the words so far have led into the definition.
struct Place<'a> {
    /// The command, after those that it is a subcommand of.
    commands: Vec<&'a Command>,
    /// How many of its positional arguments have been given.
    positionals: usize,
    /// The option whose value comes next.
    option: Option<&'a Arg>,
    after_dashes: bool,
}

impl<'a> Place<'a> {
    fn command(&self) -> &'a Command {
        self.commands[self.commands.len() - 1]
    }

    /// Passes a word. Gives the value in it, and what that holds.
    fn step<'w>(&mut self, word: &'w str) -> (Content, &'w str) {
        const NO_VALUE: (Content, &str) = (Content::Other, "");
        if let Some(option) = self.option.take()
            && (option.is_allow_hyphen_values_set() || !is_option(word))
        {
            return (Content::of(option), word);
        }
        if !self.after_dashes && is_option(word) {
            self.after_dashes = word == "--";
            let (name, value) =
                word.split_once('=').map_or((word, None), |(name, value)| (name, Some(value)));
            match (self.find_option(name), value) {
                (Some(option), Some(value)) => return (Content::of(option), value),
                (Some(option), None) => {
                    self.option = option.get_action().takes_values().then_some(option)
                }
                (None, _)
                    if !self.after_dashes
                        && self.positional().is_some_and(Arg::is_allow_hyphen_values_set) =>
                {
                    self.positionals += 1;
                    return (Content::Text, word);
                }
                (None, _) => {}
            }
            return NO_VALUE;
        }
        if let Some(subcommand) = self.command().find_subcommand(word) {
            self.commands.push(subcommand);
            return NO_VALUE;
        }
        // A word too many is most likely part of a form.
        let content = self.positional().map_or(Content::Mathematics, Content::of);
        self.positionals += 1;
        (content, word)
    }

    /// An option of the command, or a global one of a command above it.
    fn find_option(&self, name: &str) -> Option<&'a Arg> {
        let name = name.strip_prefix("--")?;
        let is_named = |option: &&Arg| {
            option.get_long() == Some(name)
                || option.get_all_aliases().is_some_and(|all| all.contains(&name))
        };
        self.commands.iter().rev().flat_map(|command| command.get_arguments()).find(is_named)
    }

    /// The positional argument that takes the next value.
    fn positional(&self) -> Option<&'a Arg> {
        let all = || self.command().get_positionals();
        let takes_many = |last: &&Arg| matches!(last.get_action(), ArgAction::Append);
        all().nth(self.positionals).or_else(|| all().last().filter(takes_many))
    }
}

/// Whether a word is the name of an option, rightly spelt or not. Most words with one `-` are negative
/// numbers or forms.
fn is_option(word: &str) -> bool {
    /// `-xyy` is the longest product of variables.
    const LONGEST_MONOMIAL: usize = 3;
    match word.strip_prefix('-') {
        Some("h" | "V") => true,
        Some(rest) => {
            rest.starts_with('-')
                || rest.chars().take_while(char::is_ascii_alphabetic).count() > LONGEST_MONOMIAL
        }
        None => false,
    }
}

fn mark_minus(word: OsString) -> OsString {
    match word.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(value) if !value.is_empty() => [MINUS, value].concat().into(),
        _ => word,
    }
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
