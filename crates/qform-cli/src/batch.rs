//! `qform batch`: one command a line, one answer a line.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use crate::base::answer::{Layout, Status};
use crate::base::lines::Lines;
use crate::base::paths::Role;
use crate::base::text::is_blank;
use crate::base::{Answer, Failure, files};
use crate::dispatch::{self, Action, Options, Refusal, Request};
use crate::words;

/// The outer error is that of writing, the inner that of reading, and the status is that of the
/// worst line.
pub(crate) fn run(
    file: Option<&Path>,
    options: &Options,
    definition: &mut clap::Command,
    out: &mut dyn Write,
) -> io::Result<Result<Status, Failure>> {
    let file = file.filter(|path| *path != Path::new("-"));
    let unreadable = |error: io::Error| {
        Ok(Err(Failure::unreadable(file.unwrap_or(Path::new("standard input")), error)))
    };
    let source = file.unwrap_or(Path::new("/dev/stdin"));
    files::reserve_for_batch(source);
    let mut input = match open(file) {
        Ok(input) => input,
        Err(error) => return unreadable(error),
    };
    let mut status = Status::Success;
    for number in 1.. {
        // Whoever feeds the batch may be waiting for the last answer.
        out.flush()?;
        let line = match input.next() {
            Ok(Some(line)) => line,
            Ok(None) => break,
            Err(error) => return unreadable(error),
        };
        let (answer, layout) =
            match line.and_then(|line| answer(&line, number, source, definition, options)) {
                Ok(None) => continue,
                Ok(Some(answered)) => answered,
                Err(failure) => (Answer::refusal(&failure.on_line(number)), Layout::Json),
            };
        status = status.max(answer.write(layout, out)?);
    }
    Ok(Ok(status))
}

fn open(file: Option<&Path>) -> io::Result<Lines> {
    Ok(match file {
        Some(path) => Lines::new(File::open(path)?),
        None => Lines::new(io::stdin().lock()),
    })
}

/// The answer to a line, unless it is blank or a comment.
fn answer(
    line: &str,
    number: u64,
    source: &Path,
    definition: &mut clap::Command,
    batch: &Options,
) -> Result<Option<(Answer, Layout)>, Failure> {
    let words = split(line, definition)?;
    if words.is_empty() {
        return Ok(None);
    }
    let Request { options, action, flags } =
        dispatch::parse(&words, definition).map_err(|refusal| match refusal {
            Refusal::Help(_) => {
                Failure::new("a batch has no help or version; ask for them outside it")
            }
            Refusal::Failure(failure) => failure,
        })?;
    let Action::Single(command) = action else {
        return Err(Failure::new("a batch cannot run another batch, or print completions"));
    };
    Role::Read.note(source);
    let options = options.within(batch);
    let layout = options.layout(true);
    Ok(Some((dispatch::run(&command, &options, flags, Some(number))?, layout)))
}

/// Splits a line as a shell would. Unless it has text or the name of a file, word processors' quotes and spaces count as
/// plain ones.
fn split(line: &str, definition: &clap::Command) -> Result<Vec<OsString>, Failure> {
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
        words.as_ref().is_some_and(|words| words::prepare(words, definition).has_text)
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
