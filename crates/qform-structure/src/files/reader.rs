//! The lines of a file of relations, one after another.
//!
//! A run that is killed may leave half a line at the end, and a crash of the machine a stretch of zeros. Such a
//! *torn* line is passed over. So is one that runs into the header of the next file, where files were joined.

use std::io::{self, BufRead, Read};
use std::path::Path;
use std::string::String;
use std::vec::Vec;

use qform_arith::sieve::base::FactorBase;
use qform_core::{Error, ErrorKind, Result};

use super::line::{self, Line, TITLE};

/// The most bytes of a line. The longest relation has a quarter of them.
const MOST_BYTES: u64 = 4096;

pub(super) struct Reader<'a, R> {
    source: R,
    path: &'a Path,
    header: &'a str,
    /// The latest line, with its newline if it has one.
    line: Vec<u8>,
    number: u64,
    /// The bytes before it.
    offset: u64,
}

/// How a file ends.
#[derive(Clone, Copy)]
pub(super) struct End {
    /// Its bytes, without a torn last line.
    pub(super) len: u64,
    pub(super) lacks_newline: bool,
}

pub(super) fn failed(path: &Path) -> impl Fn(io::Error) -> Error {
    move |cause| Error::new(ErrorKind::Io, format_args!("{}: {cause}", path.display()))
}

impl<'a, R: BufRead> Reader<'a, R> {
    /// Reads the header. `None` if the file ends before that does, as one that has only just been made.
    pub(super) fn new(source: R, path: &'a Path, header: &'a str) -> Result<Option<Self>> {
        let mut reader = Self { source, path, header, line: Vec::new(), number: 0, offset: 0 };
        reader.advance()?;
        if header.as_bytes().starts_with(&reader.line) {
            return Ok(None);
        }
        let text = String::from_utf8_lossy(&reader.line);
        if text.contains('\0') && text.replace('\0', "").contains(TITLE) {
            let cause = "it is UTF-16 or UTF-32; save it as UTF-8";
            return Err(failed(path)(io::Error::other(cause)));
        }
        line::check_header(text.trim_start_matches('\u{feff}'), header).map_err(|error| {
            Error::new(error.kind(), format_args!("{}: {error}", path.display()))
        })?;
        Ok(Some(reader))
    }

    /// Hands over all further lines.
    pub(super) fn read_all(
        mut self,
        base: &FactorBase,
        take: &mut dyn FnMut(Line) -> Result<()>,
    ) -> Result<End> {
        loop {
            let lacks_newline = !self.line.ends_with(b"\n");
            self.advance()?;
            if self.line.is_empty() {
                return Ok(End { len: self.offset, lacks_newline });
            }
            match self.parse(base) {
                Ok(line) => take(line)?,
                Err(_) if self.is_last()? => return Ok(End { len: self.offset, lacks_newline }),
                Err(error) => {
                    let (path, number) = (self.path.display(), self.number);
                    let message = format_args!("{path}, line {number}: {error}");
                    return Err(Error::new(error.kind(), message));
                }
            }
        }
    }

    fn advance(&mut self) -> Result<()> {
        self.offset += self.line.len() as u64;
        self.number += 1;
        self.line.clear();
        let mut source = self.source.by_ref().take(MOST_BYTES);
        source.read_until(b'\n', &mut self.line).map(drop).map_err(failed(self.path))
    }

    fn parse(&self, base: &FactorBase) -> Result<Line> {
        if self.line.len() as u64 == MOST_BYTES {
            return Err(Error::new(ErrorKind::Parse, "this is too long for a relation"));
        }
        let text = String::from_utf8_lossy(&self.line);
        match text.rfind(TITLE) {
            Some(start) => line::check_header(&text[start..], self.header).map(|()| Line::Other),
            None if text.trim().is_empty() => Ok(Line::Other),
            None => line::read(base, &text),
        }
    }

    /// Whether the latest line has no newline, and at most zeros follow it.
    fn is_last(&mut self) -> Result<bool> {
        if self.line.ends_with(b"\n") {
            return Ok(false);
        }
        let other = self.source.by_ref().bytes().find(|byte| !matches!(byte, Ok(0)));
        Ok(other.transpose().map_err(failed(self.path))?.is_none())
    }
}
