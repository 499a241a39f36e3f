//! Text as editors save it: UTF-8, or UTF-16 with a byte-order mark.

use std::io;

use qform::protocols::zeroize::Zeroizing;

/// The text of a whole file, with U+FFFD for what cannot be read. It may be secret, so no copy of it is left.
pub(crate) fn decode(bytes: &[u8]) -> io::Result<Zeroizing<String>> {
    let mut decoder = encoding_rs::UTF_8.new_decoder();
    let room = decoder.max_utf8_buffer_length(bytes.len()).ok_or(io::ErrorKind::OutOfMemory)?;
    let mut text = Zeroizing::new(String::with_capacity(room));
    // With that much room, it reads all.
    let _ = decoder.decode_to_string(bytes, &mut text, true);
    refuse_zeros(&text).map(|()| Zeroizing::new(text.as_str().into()))
}

pub(crate) fn refuse_zeros(text: &str) -> io::Result<()> {
    let cause =
        "it has zero bytes, as UTF-16 without a byte-order mark and UTF-32 do; save it as UTF-8";
    if text.contains('\0') { Err(io::Error::other(cause)) } else { Ok(()) }
}

/// White space, or a byte-order mark, which joined files have in their middle too.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}
