//! The lines of a stream, ended by LF, CRLF or CR.

use std::io::{self, BufReader, Read};

use encoding_rs_io::DecodeReaderBytes;

use super::failure::Failure;
use super::text::refuse_zeros;

/// The longest line, in bytes of UTF-8: room for a dozen integers of the greatest length.
const MAX_LINE: usize = 1 << 22;

pub(crate) struct Lines {
    bytes: io::Bytes<BufReader<Box<dyn Read>>>,
    previous: u8,
}

impl Lines {
    pub(crate) fn new(source: impl Read + 'static) -> Self {
        let decoded: Box<dyn Read> = Box::new(DecodeReaderBytes::new(source));
        Self { bytes: BufReader::new(decoded).bytes(), previous: 0 }
    }

    /// The next line, or why it is not one; `None` at the end. It never waits for input beyond
    /// the line's end. Bytes that are not text become U+FFFD, which only a comment may hold.
    pub(crate) fn next(&mut self) -> io::Result<Option<Result<String, Failure>>> {
        let mut line = Vec::new();
        while let Some(byte) = self.bytes.next().transpose()? {
            match (std::mem::replace(&mut self.previous, byte), byte) {
                (b'\r', b'\n') => {}
                (_, b'\r' | b'\n') => return Ok(Some(text_of(&line))),
                _ if line.len() <= MAX_LINE => line.push(byte),
                _ => {}
            }
        }
        Ok((!line.is_empty()).then(|| text_of(&line)))
    }
}

fn text_of(line: &[u8]) -> Result<String, Failure> {
    if line.len() > MAX_LINE {
        return Err(Failure::new(format_args!("a line may have at most {MAX_LINE} bytes")));
    }
    let text = String::from_utf8_lossy(line);
    refuse_zeros(&text).map(|()| text.into()).map_err(Failure::new)
}
