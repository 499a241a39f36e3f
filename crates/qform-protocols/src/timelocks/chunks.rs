//! The body of a sealed file: its content in chunks, under ChaCha20-Poly1305 in the STREAM mode of Hoang, Reyhanitabar,
//! Rogaway and Vizár.
//!
//! The last chunk is the first that is not full, and may be empty. Each ends in a checksum of itself and of the checksum
//! before. That needs no key, so damage is found before the squarings and not after them.

use alloc::vec::Vec;
use std::io::{self, Read, Write};

use aead_stream::{NewStream, StreamBE32, StreamPrimitive};
use chacha20poly1305::{ChaCha20Poly1305, KeyInit};
use qform_arith::error::{invalid, too_large};
use qform_core::{Error, ErrorKind, Result, Work};
use zeroize::Zeroizing;

use crate::checksum;

const CONTENT_LEN: usize = 1 << 16;
const TAG_LEN: usize = 16;
const PURPOSE: &str = "sealed chunk";

pub(crate) type Key = Zeroizing<[u8; 32]>;

/// Each file has its own key, so the nonce need only count the chunks.
fn cipher(key: &Key) -> StreamBE32<ChaCha20Poly1305> {
    StreamBE32::from_aead(ChaCha20Poly1305::new((&**key).into()), &Default::default())
}

/// The content of the first chunk. There is room for its tag, so that growing leaves no copy behind.
pub(crate) fn first(content: &mut dyn Read) -> Result<Zeroizing<Vec<u8>>> {
    let mut chunk = Zeroizing::new(Vec::with_capacity(CONTENT_LEN + TAG_LEN));
    read_on(content, CONTENT_LEN, &mut chunk).map(|()| chunk)
}

/// Writes the [`first`] chunk and the rest after a header that ends in a checksum, and gives the length of the content.
pub(crate) fn seal(
    key: &Key,
    header: &[u8],
    mut chunk: Zeroizing<Vec<u8>>,
    rest: &mut dyn Read,
    output: &mut dyn Write,
    work: Work<'_>,
) -> Result<u64> {
    let cipher = cipher(key);
    let mut checksum = header[header.len() - checksum::LEN..].to_vec();
    let mut total = 0;
    for number in 0..=u32::MAX {
        work.check()?;
        total += chunk.len() as u64;
        let is_last = chunk.len() < CONTENT_LEN;
        cipher.encrypt_in_place(number, is_last, &[], &mut *chunk).map_err(|_| too_long())?;
        let chained = checksum::append(PURPOSE, &[&checksum, &chunk]);
        output.write_all(&chained[checksum::LEN..]).map_err(cannot_write)?;
        checksum.copy_from_slice(&chained[chained.len() - checksum::LEN..]);
        if is_last {
            return output.flush().map(|()| total).map_err(cannot_write);
        }
        chunk.clear();
        read_on(rest, CONTENT_LEN, &mut chunk)?;
    }
    Err(too_long())
}

/// Checks the checksums, and gives the length of the content.
pub(crate) fn check(header: &[u8], input: &mut dyn Read) -> Result<u64> {
    for_each(header, input, &mut |_, _, _| Ok(()))
}

/// Writes the content. No chunk is written before its tag is checked.
pub(crate) fn open(
    key: &Key,
    header: &[u8],
    input: &mut dyn Read,
    output: &mut dyn Write,
    work: Work<'_>,
) -> Result<u64> {
    let cipher = cipher(key);
    let mut chunk = Zeroizing::new(Vec::with_capacity(CONTENT_LEN + TAG_LEN));
    let total = for_each(header, input, &mut |number, is_last, encrypted| {
        work.check()?;
        chunk.clear();
        chunk.extend_from_slice(encrypted);
        cipher.decrypt_in_place(number, is_last, &[], &mut *chunk).map_err(|_| {
            invalid("the solution is right, but the content does not open: it was sealed wrongly, or changed on purpose")
        })?;
        output.write_all(&chunk).map_err(cannot_write)
    })?;
    output.flush().map(|()| total).map_err(cannot_write)
}

/// Is given the number of a chunk, whether it is the last, and its encrypted content with the tag.
type Visit<'a> = &'a mut dyn FnMut(u32, bool, &[u8]) -> Result<()>;

fn for_each(header: &[u8], input: &mut dyn Read, visit: Visit<'_>) -> Result<u64> {
    // The checksum before, and then a chunk.
    let mut buffer = header.to_vec();
    let mut total = 0;
    for number in 0..=u32::MAX {
        buffer.drain(..buffer.len() - checksum::LEN);
        read_on(input, CONTENT_LEN + TAG_LEN + checksum::LEN, &mut buffer)?;
        let chained = checksum::remove(PURPOSE, &buffer, "the sealed file")?;
        let Some(len) = chained.len().checked_sub(checksum::LEN + TAG_LEN) else {
            return Err(invalid("the sealed file is malformed: a chunk has no tag"));
        };
        total += len as u64;
        let is_last = len < CONTENT_LEN;
        visit(number, is_last, &chained[checksum::LEN..])?;
        if is_last {
            return Ok(total);
        }
    }
    Err(too_long())
}

/// Appends the next `len` bytes of the input, or as many as it has.
pub(crate) fn read_on(input: &mut dyn Read, len: usize, buffer: &mut Vec<u8>) -> Result<()> {
    let failed = |cause| Error::new(ErrorKind::Io, format_args!("cannot read the input: {cause}"));
    input.take(len as u64).read_to_end(buffer).map(drop).map_err(failed)
}

pub(crate) fn cannot_write(cause: io::Error) -> Error {
    Error::new(ErrorKind::Io, format_args!("cannot write the output: {cause}"))
}

fn too_long() -> Error {
    too_large("a sealed file holds less than 256 TiB")
}
