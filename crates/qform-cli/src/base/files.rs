//! The files that arguments name. They may hold secrets, so every buffer is erased.

use std::cell::{Cell, RefCell};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use qform::protocols::zeroize::Zeroizing;

use super::failure::Failure;
use super::paths::Role;
use super::text;

/// The most bytes of a file: room for a Chia proof of some thousands of segments, in UTF-16.
const MAX_FILE: usize = 1 << 22;

/// The most bytes of all the files in one command's arguments.
const MAX_FILES: usize = 1 << 28;

/// The device and the inode of a pipe.
type Pipe = (u64, u64);

/// A pipe gives its bytes once. Read again, it would seem empty or wait for ever.
#[derive(Default)]
struct Pipes {
    /// The one that the commands of a batch come from.
    batch: Option<Pipe>,
    this_command: Vec<Pipe>,
    /// A named pipe may have been filled again since.
    earlier_commands: Vec<Pipe>,
}

thread_local! {
    static PIPES: RefCell<Pipes> = RefCell::default();
    static BYTES_READ: Cell<usize> = const { Cell::new(0) };
}

/// Keeps the lines of a batch from reading the pipe that they come from.
pub(crate) fn reserve_for_batch(path: &Path) {
    PIPES.with_borrow_mut(|pipes| pipes.batch = pipe(path));
}

/// Says that the files read from now on are those of another command.
pub(crate) fn start_command() {
    BYTES_READ.set(0);
    PIPES.with_borrow_mut(|pipes| {
        for pipe in pipes.this_command.drain(..) {
            if !pipes.earlier_commands.contains(&pipe) {
                pipes.earlier_commands.push(pipe);
            }
        }
    });
}

/// The text of a file, in any encoding that a batch may have.
pub(crate) fn read(path: &Path) -> Result<Zeroizing<String>, Failure> {
    Role::Read.note(path);
    let text = read_once(path).and_then(|bytes| {
        BYTES_READ.set(BYTES_READ.get() + bytes.len());
        if BYTES_READ.get() > MAX_FILES {
            return Err(io::Error::other(format!(
                "the files of one command may have {MAX_FILES} bytes in all"
            )));
        }
        text::decode(&bytes)
    });
    text.map_err(|cause| Failure::unreadable(path, cause))
}

fn read_once(path: &Path) -> io::Result<Zeroizing<Vec<u8>>> {
    let Some(pipe) = pipe(path) else { return read_whole(path) };
    let drained = || io::Error::other("this pipe has been read already; use a file");
    PIPES.with_borrow_mut(|pipes| {
        if pipes.batch == Some(pipe) {
            return Err(io::Error::other("the batch itself comes from this pipe; use a file"));
        }
        if pipes.this_command.contains(&pipe) {
            return Err(drained());
        }
        pipes.this_command.push(pipe);
        let bytes = read_whole(path)?;
        if bytes.is_empty() && pipes.earlier_commands.contains(&pipe) {
            return Err(drained());
        }
        Ok(bytes)
    })
}

#[cfg(unix)]
fn pipe(path: &Path) -> Option<Pipe> {
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    let metadata = fs::metadata(path).ok()?;
    let kind = metadata.file_type();
    (kind.is_fifo() || kind.is_socket()).then(|| (metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn pipe(_: &Path) -> Option<Pipe> {
    None
}

/// Unlike `read_to_end`, this erases the buffers that it outgrows.
fn read_whole(path: &Path) -> io::Result<Zeroizing<Vec<u8>>> {
    let mut file = File::open(path)?;
    let mut buffer = Zeroizing::new(vec![0; 1 << 12]);
    let mut len = 0;
    loop {
        match file.read(&mut buffer[len..]) {
            Ok(0) => break,
            Ok(count) => len += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        if len > MAX_FILE {
            return Err(io::Error::other(format!("it has over {MAX_FILE} bytes")));
        }
        if len == buffer.len() {
            let mut larger = Zeroizing::new(vec![0; 2 * len]);
            larger[..len].copy_from_slice(&buffer);
            buffer = larger;
        }
    }
    buffer.truncate(len);
    Ok(buffer)
}
