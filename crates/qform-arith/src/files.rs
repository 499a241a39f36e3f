//! Files that long work keeps its state in.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind};
use std::path::Path;

/// Opens a regular file that no other run has open, and keeps other runs out until it is closed.
pub fn open_locked(options: &OpenOptions, path: &Path) -> io::Result<File> {
    let file = options.open(path)?;
    if !file.metadata()?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(io::Error::other("another run is using it")),
        // A file system without locks is still of use.
        Ok(()) | Err(TryLockError::Error(_)) => Ok(file),
    }
}

/// Waits until the name of a file is on the disk, as syncing the file covers only its content.
pub fn sync_directory(file: &Path) -> io::Result<()> {
    let file = fs::canonicalize(file)?;
    let Some(directory) = file.parent() else { return Ok(()) };
    // Some systems cannot open a directory, or cannot sync one.
    let impossible = [ErrorKind::PermissionDenied, ErrorKind::InvalidInput, ErrorKind::Unsupported];
    match File::open(directory).and_then(|directory| directory.sync_all()) {
        Err(error) if impossible.contains(&error.kind()) => Ok(()),
        result => result,
    }
}
