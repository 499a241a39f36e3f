//! Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark.

use std::io;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// How many bytes [`of`](Self::of) looks at.
    pub(crate) const HEAD_LEN: usize = 4;

    /// The encoding of text that starts with these bytes. Its first character is ASCII, so UTF-16
    /// without a mark shows by a zero byte.
    pub(crate) fn of(head: &[u8]) -> io::Result<Self> {
        match head {
            [_, _, 0, 0, ..] | [0, 0, _, _, ..] => {
                Err(io::Error::other("it is UTF-32 or not text; save it as UTF-8"))
            }
            [0xff, 0xfe, ..] | [_, 0, ..] => Ok(Self::Utf16LittleEndian),
            [0xfe, 0xff, ..] | [0, _, ..] => Ok(Self::Utf16BigEndian),
            _ => Ok(Self::Utf8),
        }
    }

    /// The bytes of an ASCII character.
    pub(crate) fn unit_len(self) -> usize {
        if self == Self::Utf8 { 1 } else { 2 }
    }

    /// The value of that many bytes. Half a unit of UTF-16 counts as U+FFFD.
    pub(crate) fn unit(self, bytes: &[u8]) -> u16 {
        match (self, bytes) {
            (Self::Utf8, &[byte]) => byte.into(),
            (Self::Utf16LittleEndian, &[low, high]) | (_, &[high, low]) => {
                u16::from_be_bytes([high, low])
            }
            _ => char::REPLACEMENT_CHARACTER as u16,
        }
    }

    /// The text, with U+FFFD for what cannot be read. It is never moved while it grows, so erasing
    /// it leaves no copy.
    pub(crate) fn decode(self, bytes: &[u8]) -> String {
        let mut text = String::with_capacity(bytes.len() * char::REPLACEMENT_CHARACTER.len_utf8());
        if self == Self::Utf8 {
            for chunk in bytes.utf8_chunks() {
                text.push_str(chunk.valid());
                if !chunk.invalid().is_empty() {
                    text.push(char::REPLACEMENT_CHARACTER);
                }
            }
        } else {
            for character in char::decode_utf16(bytes.chunks(2).map(|unit| self.unit(unit))) {
                text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
            }
        }
        text
    }
}

/// White space, or a byte-order mark, which joined files have in their middle too.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}
