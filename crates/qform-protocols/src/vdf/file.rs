//! The checkpoint of a run, kept in a file.

use std::fs::{File, TryLockError};
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use qform_core::{Error, ErrorKind, FormGroup, Integer, Result};

use super::Prover;
use super::journal::{Sink, Written};

pub(super) struct CheckpointFile {
    file: File,
    path: PathBuf,
    written: Written,
    opened: Instant,
    saved: Instant,
}

impl<I: Integer, G: FormGroup<I>> Prover<'_, I, G> {
    /// Keeps the run in a file, and resumes it from there if the file exists. The state in such a file
    /// replaces the prover's.
    ///
    /// The run saves itself when it ends or is cancelled, and in between after every hundredth of the
    /// time it has run, but between a second and a minute apart. A kill at any moment loses only the
    /// work since then. The file is locked meanwhile, and stays after the end.
    ///
    /// # Errors
    /// The file cannot be used, or another run has it open. As [`resume`](Self::resume), and then the
    /// file is left as it was.
    pub fn with_file(mut self, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let file = open(path).map_err(failed(path))?;
        let mut reader = BufReader::new(&file);
        let found = self.replay(&mut |mut buffer| {
            let mut part = reader.by_ref().take(buffer.len() as u64);
            Ok(io::copy(&mut part, &mut buffer).map_err(failed(path))? as usize)
        });
        let found = found.map_err(|error| match error.kind() {
            ErrorKind::Io => error,
            kind => Error::new(kind, format_args!("{}: {error}", path.display())),
        })?;
        let written = match found {
            Some(written) => written,
            None => write_at(&file, path, 0, |sink| self.write_header(sink))?,
        };
        let now = Instant::now();
        self.file =
            Some(CheckpointFile { file, path: path.into(), written, opened: now, saved: now });
        Ok(self)
    }

    pub(super) fn save_if_due(&mut self) -> Result<()> {
        let due = self.file.as_ref().is_some_and(|file| {
            let [least, most] = [1, 60].map(Duration::from_secs);
            file.saved.elapsed() >= (file.opened.elapsed() / 100).clamp(least, most)
        });
        if due { self.save() } else { Ok(()) }
    }

    pub(super) fn save(&mut self) -> Result<()> {
        let Some(CheckpointFile { file, path, written, .. }) = &self.file else { return Ok(()) };
        let written = write_at(file, path, written.len, |sink| self.write_record(*written, sink))?;
        if let Some(file) = &mut self.file {
            (file.written, file.saved) = (written, Instant::now());
        }
        Ok(())
    }
}

fn open(path: &Path) -> io::Result<File> {
    let file = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
    if !file.metadata()?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(io::Error::other("another run is using it")),
        // A file system without locks is still of use.
        Ok(()) | Err(TryLockError::Error(_)) => Ok(file),
    }
}

/// Replaces all after `offset` by what `write` gives, and waits until that is on the disk.
fn write_at(
    mut file: &File,
    path: &Path,
    offset: u64,
    write: impl FnOnce(Sink<'_>) -> Result<Written>,
) -> Result<Written> {
    file.set_len(offset).and_then(|()| file.seek(SeekFrom::Start(offset))).map_err(failed(path))?;
    let mut writer = BufWriter::new(file);
    let written = write(&mut |part| writer.write_all(part).map_err(failed(path)))?;
    writer.flush().and_then(|()| file.sync_data()).map_err(failed(path))?;
    Ok(written)
}

fn failed(path: &Path) -> impl Fn(io::Error) -> Error {
    move |cause| {
        let message = format_args!("cannot use the checkpoint file {}: {cause}", path.display());
        Error::new(ErrorKind::Io, message)
    }
}
