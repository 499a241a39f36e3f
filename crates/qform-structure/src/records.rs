//! The lines of a saved structure. Each is a name and some words, and the last is a checksum.
//!
//! The checksum covers the lines with single spaces between their words, so a file may pass through tools that
//! change line endings.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{Display, Write};
use core::str::FromStr;

use qform_arith::error::{brief, invalid};
use qform_core::{Error, ErrorKind, Integer, Result};
use sha2::{Digest, Sha256};

const TITLE: &str = "qform structure";
const VERSION: &str = "1";

/// The most characters of a number. A discriminant has under 620 digits.
const LONGEST_WORD: usize = 700;

/// The checksum matches, so no accident has led here.
pub(crate) fn inconsistent() -> Error {
    invalid("the saved structure is inconsistent")
}

fn checksum(lines: &[&str]) -> String {
    let mut hash = Sha256::new();
    for line in lines {
        hash.update(Vec::from_iter(line.split_ascii_whitespace()).join(" "));
        hash.update("\n");
    }
    hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

pub(crate) struct Writer(String);

impl Writer {
    pub(crate) fn new() -> Self {
        Self([TITLE, VERSION].join(" "))
    }

    /// Starts a line.
    pub(crate) fn line(&mut self, name: &str) -> &mut Self {
        self.0.push('\n');
        self.0.push_str(name);
        self
    }

    pub(crate) fn word(&mut self, word: &dyn Display) -> &mut Self {
        // Writing to a string cannot fail.
        let _ = write!(self.0, " {word}");
        self
    }

    pub(crate) fn words<T: Display>(&mut self, words: &[T]) -> &mut Self {
        words.iter().fold(self, |out, word| out.word(word))
    }

    pub(crate) fn finish(mut self) -> Vec<u8> {
        let checksum = checksum(&Vec::from_iter(self.0.lines()));
        self.line("checksum").word(&checksum).line("");
        self.0.into_bytes()
    }
}

/// The lines that have not been read, last first.
pub(crate) struct Records<'a>(Vec<&'a str>);

/// The words of a line after its name.
pub(crate) struct Record<'a>(Vec<&'a str>);

impl<'a> Records<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Result<Self> {
        let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim);
        let mut lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
        match lines.first().and_then(|first| first.strip_prefix(TITLE)).map(str::trim) {
            Some(VERSION) => {}
            Some(version) if version.parse::<u64>().is_ok() => {
                let version = brief(&version);
                let message = format_args!(
                    "the saved structure has format version {version}, but the newest that this \
                     release reads is {VERSION}"
                );
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            _ => {
                let message = format_args!(
                    "this is not a saved structure, which starts with \"{TITLE} {VERSION}\""
                );
                return Err(Error::new(ErrorKind::Parse, message));
            }
        }
        let given = lines.pop().and_then(|last| last.strip_prefix("checksum")).map(str::trim);
        if given != Some(&checksum(&lines)) {
            return Err(invalid(
                "the saved structure is damaged or cut off: its checksum does not match",
            ));
        }
        lines.reverse();
        lines.pop();
        Ok(Self(lines))
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.0.is_empty()
    }

    /// The next line, if it has this name.
    pub(crate) fn next(&mut self, name: &str) -> Option<Record<'a>> {
        let line = self.0.pop_if(|line| line.split_ascii_whitespace().next() == Some(name))?;
        Some(Record(line.split_ascii_whitespace().skip(1).collect()))
    }

    pub(crate) fn expect(&mut self, name: &str) -> Result<Record<'a>> {
        self.next(name).ok_or_else(inconsistent)
    }

    /// The numbers of all the next lines that have this name.
    pub(crate) fn all_numbers<I: Integer>(&mut self, name: &str) -> Result<Vec<Vec<I>>> {
        core::iter::from_fn(|| self.next(name)).map(|record| record.integers()).collect()
    }
}

impl Record<'_> {
    /// Whether it is just this word.
    pub(crate) fn is(&self, word: &str) -> bool {
        self.0 == [word]
    }

    /// Its words, as numbers of a fixed width.
    pub(crate) fn parsed<T: FromStr>(&self) -> Result<Vec<T>> {
        self.0.iter().map(|word| word.parse().map_err(|_| inconsistent())).collect()
    }

    fn integers<I: Integer>(&self) -> Result<Vec<I>> {
        let parse = |word: &&str| {
            if word.len() > LONGEST_WORD { Err(inconsistent()) } else { word.parse() }
        };
        self.0.iter().map(parse).collect()
    }

    /// Its one number.
    pub(crate) fn only<I: Integer>(&self) -> Result<I> {
        self.integers()?.pop().filter(|_| self.0.len() == 1).ok_or_else(inconsistent)
    }
}
