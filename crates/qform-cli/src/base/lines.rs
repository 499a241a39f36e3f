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
    has_begun: bool,
}

impl Lines {
    pub(crate) fn new(source: impl Read + 'static) -> Self {
        let decoded: Box<dyn Read> = Box::new(DecodeReaderBytes::new(source));
        Self { bytes: BufReader::new(decoded).bytes(), previous: 0, has_begun: false }
    }

    /// The next line, or why it is not one; `None` at the end. It never waits for input beyond
    /// the line's end. Bytes that are not text become U+FFFD, which only a comment may hold.
    pub(crate) fn next(&mut self) -> io::Result<Option<Result<String, Failure>>> {
        let mut line = Vec::new();
        while let Some(byte) = self.bytes.next().transpose()? {
            match (std::mem::replace(&mut self.previous, byte), byte) {
                (b'\r', b'\n') => {}
                (_, b'\r' | b'\n') => return self.text_of(&line).map(Some),
                _ if line.len() <= MAX_LINE => line.push(byte),
                _ => {}
            }
        }
        (!line.is_empty()).then(|| self.text_of(&line)).transpose()
    }

    fn text_of(&mut self, line: &[u8]) -> io::Result<Result<String, Failure>> {
        let text = String::from_utf8_lossy(line);
        let is_first = !line.is_empty() && !std::mem::replace(&mut self.has_begun, true);
        Ok(match refuse_zeros(&text) {
            // All the other lines would fail too.
            Err(cause) if is_first => return Err(cause),
            Err(cause) => Err(Failure::new(cause)),
            Ok(()) if line.len() > MAX_LINE => {
                Err(Failure::new(format_args!("a line may have at most {MAX_LINE} bytes")))
            }
            Ok(()) => Ok(text.into()),
        })
    }
}
