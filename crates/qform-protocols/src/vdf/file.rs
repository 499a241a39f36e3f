//! The checkpoint of a run, kept in a file that only its owner can read.

use std::format;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
#[cfg(unix)]
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use qform_arith::files::{open_locked, sync_directory};
use qform_core::{Error, ErrorKind, FormGroup, Integer, Result};

use super::journal::{Resumption, Sink, Written};
use super::state::State;

pub(super) struct CheckpointFile {
    file: File,
    path: PathBuf,
    written: Written,
    opened: Instant,
    saved: Instant,
}

impl CheckpointFile {
    /// Opens or makes the file. If it holds a run, that replaces `state`.
    pub(super) fn open<I: Integer, G: FormGroup<I>>(
        path: &Path,
        state: &mut State<'_, I, G>,
    ) -> Result<(Self, Option<Resumption>)> {
        let file = open_locked(private_options().read(true).create(true).truncate(false), path);
        let file = file.map_err(failed(path))?;
        let mut reader = BufReader::new(&file);
        let found = state.replay(&mut |mut buffer| {
            let mut part = reader.by_ref().take(buffer.len() as u64);
            Ok(io::copy(&mut part, &mut buffer).map_err(failed(path))? as usize)
        });
        let found = found.map_err(|error| match error.kind() {
            ErrorKind::Io => error,
            kind => Error::new(kind, format_args!("{}: {error}", path.display())),
        })?;
        // Only now is it known to be no other file. Some file systems have no permissions.
        #[cfg(unix)]
        let _ = file.set_permissions(fs::Permissions::from_mode(0o600));

        let (written, resumption) = if let Some(written) = found {
            let len = file.metadata().map_err(failed(path))?.len();
            let mut resumption =
                state.resumption(written, len, &mut |offset| word_at(&file, offset).ok());
            if resumption.lost_bytes() > 0 {
                resumption.damaged_copy = Some(keep_copy(&file, path)?);
                file.set_len(written.len).map_err(failed(path))?;
            }
            (written, Some(resumption))
        } else {
            let written = write_at(&file, path, 0, &|sink| state.write_header(sink))?;
            sync_directory(path).map_err(failed(path))?;
            (written, None)
        };
        let now = Instant::now();
        Ok((Self { file, path: path.into(), written, opened: now, saved: now }, resumption))
    }

    pub(super) fn is_due(&self) -> bool {
        let [least, most] = [1, 60].map(Duration::from_secs);
        self.saved.elapsed() >= (self.opened.elapsed() / 100).clamp(least, most)
    }

    pub(super) fn save<I: Integer, G: FormGroup<I>>(
        &mut self,
        state: &State<'_, I, G>,
    ) -> Result<()> {
        let before = self.written;
        let saved =
            write_at(&self.file, &self.path, before.len, &|sink| state.write_record(before, sink));
        self.saved = Instant::now();
        if saved.is_err() {
            // Half a record would count as damage. If it stays, the next reader copes with it.
            let _ = self.file.set_len(before.len);
        }
        self.written = saved?;
        Ok(())
    }
}

fn word_at(mut file: &File, offset: u64) -> io::Result<u64> {
    let mut word = [0; 8];
    file.seek(SeekFrom::Start(offset))?;
    file.read_exact(&mut word)?;
    Ok(u64::from_be_bytes(word))
}

/// Copies the file to the first free name of `FILE.damaged`, `FILE.damaged-2` and so on.
fn keep_copy(file: &File, path: &Path) -> Result<PathBuf> {
    let mut copy = path.as_os_str().to_os_string();
    copy.push(".damaged");
    let stem = copy.clone();
    for number in 2_u64.. {
        let Err(cause) = copy_privately(file, copy.as_ref()) else { break };
        if cause.kind() != io::ErrorKind::AlreadyExists {
            let cause = format!("it is damaged, and cannot be kept as {}: {cause}", copy.display());
            return Err(failed(path)(io::Error::other(cause)));
        }
        copy.clone_from(&stem);
        copy.push(format!("-{number}"));
    }
    Ok(copy.into())
}

/// Waits until the whole copy is on the disk, or leaves no part of it. Whatever has that name already, a link included,
/// stays as it is.
fn copy_privately(mut file: &File, path: &Path) -> io::Result<()> {
    file.rewind()?;
    let mut copy = private_options().create_new(true).open(path)?;
    let written = io::copy(&mut file, &mut copy).and_then(|_| copy.sync_all());
    let written = written.and_then(|()| sync_directory(path));
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(path);
    }
    written
}

/// Options for writing, under which a new file is its owner's alone.
fn private_options() -> OpenOptions {
    let mut options = File::options();
    options.write(true);
    #[cfg(unix)]
    options.mode(0o600);
    options
}

/// Replaces all after `offset` by what `write` gives, and waits until that is on the disk.
fn write_at(
    mut file: &File,
    path: &Path,
    offset: u64,
    write: &dyn Fn(Sink<'_>) -> Result<Written>,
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
