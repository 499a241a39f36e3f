//! Files that appear whole or not at all.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

use super::failure::Failure;

/// What becomes of a file that has the name already.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Existing {
    Keep,
    /// It is kept, and the refusal says that `--force` would replace it.
    KeepUnlessForced,
    Replace,
}

/// Who may read the new file, on Unix.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Readers {
    Owner,
    /// Whoever the user's umask allows.
    Anyone,
}

/// A name that was free, in a folder that could be written to. The content goes to a hidden file beside it, which gets
/// the name once it is whole and on the disk.
pub(crate) struct OutputFile<'a> {
    path: &'a Path,
    existing: Existing,
    readers: Readers,
}

impl<'a> OutputFile<'a> {
    /// Finds out now what would otherwise fail after long work.
    pub(crate) fn new(
        path: &'a Path,
        existing: Existing,
        readers: Readers,
    ) -> Result<Self, Failure> {
        let file = Self { path, existing, readers };
        match path.symlink_metadata() {
            Ok(found) if !found.is_file() => {
                return Err(file.failure(io::Error::other("it is not a regular file")));
            }
            Ok(_) if existing != Existing::Replace => {
                return Err(file.failure(ErrorKind::AlreadyExists.into()));
            }
            Err(cause) if cause.kind() != ErrorKind::NotFound => return Err(file.failure(cause)),
            _ => {}
        }
        if path.file_name().is_none() || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(file.failure(io::Error::other("it is not the name of a file")));
        }
        file.temporary()?;
        Ok(file)
    }

    pub(crate) fn write<T>(
        &self,
        fill: impl FnOnce(&mut File) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut temporary = self.temporary()?;
        let result = fill(temporary.as_file_mut())?;
        temporary.as_file().sync_all().map_err(|cause| self.failure(cause))?;
        let named = match self.existing {
            Existing::Replace => temporary.persist(self.path),
            _ => temporary.persist_noclobber(self.path),
        };
        named.map(|_| result).map_err(|refusal| self.failure(refusal.error))
    }

    pub(crate) fn write_all(&self, content: &[u8]) -> Result<(), Failure> {
        self.write(|file| file.write_all(content).map_err(|cause| self.failure(cause)))
    }

    fn temporary(&self) -> Result<NamedTempFile, Failure> {
        let mut builder = Builder::new();
        #[cfg(unix)]
        if self.readers == Readers::Anyone {
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        }
        let folder = self.path.parent().unwrap_or(Path::new(""));
        if !folder.as_os_str().is_empty() {
            // The crate's own message would name the hidden file.
            folder.metadata().map_err(|cause| self.failure(cause))?;
        }
        builder
            .prefix(".qform-")
            .tempfile_in(folder)
            .map_err(|cause| self.failure(cause.kind().into()))
    }

    fn failure(&self, cause: io::Error) -> Failure {
        let path = self.path.display();
        Failure::new(match (cause.kind(), self.existing) {
            (ErrorKind::AlreadyExists, Existing::Keep) => {
                format!("{path} exists, and is never overwritten")
            }
            (ErrorKind::AlreadyExists, _) => format!("{path} exists; --force overwrites it"),
            _ => format!("cannot write {path}: {cause}"),
        })
    }
}
