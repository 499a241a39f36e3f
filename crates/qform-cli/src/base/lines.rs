//! The lines of a stream, ended by LF, CRLF or CR.

use std::io::{self, BufReader, Read};

use super::failure::Failure;
use super::text::Encoding;

/// The longest line, in bytes of UTF-8 or pairs of UTF-16: room for a dozen integers of the greatest
/// length.
const MAX_LINE: usize = 1 << 22;

const LINE_FEED: u16 = b'\n' as u16;
const CARRIAGE_RETURN: u16 = b'\r' as u16;

pub(crate) struct Lines {
    bytes: io::Bytes<BufReader<Box<dyn Read>>>,
    encoding: Encoding,
    after_carriage_return: bool,
}

impl Lines {
    pub(crate) fn new(mut source: Box<dyn Read>) -> io::Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(Encoding::HEAD_LEN as u64).read_to_end(&mut head)?;
        let encoding = Encoding::of(&head)?;
        let whole: Box<dyn Read> = Box::new(io::Cursor::new(head).chain(source));
        Ok(Self { bytes: BufReader::new(whole).bytes(), encoding, after_carriage_return: false })
    }

    /// The next line, or why it is not one; `None` at the end. It never waits for input beyond
    /// the line's end. Bytes that are not text become U+FFFD, which only a comment may hold.
    pub(crate) fn next(&mut self) -> io::Result<Option<Result<String, Failure>>> {
        let unit_len = self.encoding.unit_len();
        let mut line = Vec::new();
        let mut is_too_long = false;
        loop {
            let start = line.len();
            for byte in self.bytes.by_ref().take(unit_len) {
                line.push(byte?);
            }
            if line.is_empty() {
                return Ok(None);
            }
            if line.len() == start {
                break;
            }
            let unit = self.encoding.unit(&line[start..]);
            let completes_the_last_end = self.after_carriage_return && unit == LINE_FEED;
            self.after_carriage_return = unit == CARRIAGE_RETURN;
            if completes_the_last_end {
                line.clear();
            } else if unit == LINE_FEED || unit == CARRIAGE_RETURN {
                line.truncate(start);
                break;
            } else if start == MAX_LINE * unit_len {
                line.truncate(start);
                is_too_long = true;
            }
        }
        if is_too_long {
            let message = format_args!("a line may have at most {MAX_LINE} bytes");
            return Ok(Some(Err(Failure::new(message))));
        }
        Ok(Some(Ok(self.encoding.decode(&line))))
    }
}
