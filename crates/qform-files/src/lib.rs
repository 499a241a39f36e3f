//! Files that appear whole or not at all. This crate serves qform's front ends, and promises nothing to others.
#![forbid(unsafe_code)]
#![doc(hidden)]

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use qform_arith::files::sync_directory;
use qform_core::Error;
use tempfile::{Builder, NamedTempFile};

/// A longer file is not read to find out whether it is a picture.
const MOST_PICTURE_BYTES: u64 = 1 << 27;

/// What becomes of a file that has the name already.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Existing {
    /// It is kept.
    Keep,
    /// It is kept, and the refusal says that `--force` would replace it.
    KeepUnlessForced,
    /// It is replaced.
    Replace,
    /// People draw into one file again and again, so a picture or an empty file is replaced, also behind a link. A
    /// pipe or a device is written to. Any other content is kept.
    ReplacePicture,
}

/// Who may read the new file, on Unix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Readers {
    /// Only its owner.
    Owner,
    /// Whoever could read the file that it replaces, or else whoever the user's umask allows.
    Anyone,
}

/// A name that may be used, in a folder that could be written to. The content goes to a hidden file beside it, which
/// gets the name once it is whole and on the disk.
#[derive(Debug)]
pub struct OutputFile<'a> {
    name: &'a Path,
    /// Where the content goes.
    path: PathBuf,
    existing: Existing,
    readers: Readers,
}

impl<'a> OutputFile<'a> {
    /// Finds out now what would otherwise fail after long work.
    pub fn new(name: &'a Path, existing: Existing, readers: Readers) -> Result<Self, Error> {
        let mut file = Self { name, path: name.into(), existing, readers };
        if !file.is_stream() {
            if existing == Existing::ReplacePicture {
                file.path = behind_links(name);
            }
            file.check().and_then(|()| file.temporary()).map_err(|cause| file.error(cause))?;
        }
        Ok(file)
    }

    /// Makes the file of what `fill` writes, unless that fails.
    pub fn write<T>(&self, fill: impl FnOnce(&mut File) -> Result<T, Error>) -> Result<T, Error> {
        let failed = |cause| self.error(cause);
        if self.is_stream() {
            return fill(&mut File::options().write(true).open(self.name).map_err(failed)?);
        }
        let mut temporary = self.temporary().map_err(failed)?;
        let result = fill(temporary.as_file_mut())?;
        self.give_name(temporary).map(|()| result).map_err(failed)
    }

    /// Makes the file of these bytes.
    pub fn write_all(&self, content: &[u8]) -> Result<(), Error> {
        self.write(|file| file.write_all(content).map_err(|cause| self.error(cause)))
    }

    fn is_stream(&self) -> bool {
        self.existing == Existing::ReplacePicture
            && self.name.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
    }

    fn check(&self) -> io::Result<()> {
        let refuse = |cause| Err(io::Error::other(cause));
        if self.path.file_name().is_none()
            || self.path.as_os_str().as_encoded_bytes().ends_with(b"/")
        {
            return refuse("it is not the name of a file");
        }
        let found = match self.path.symlink_metadata() {
            Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(()),
            found => found?,
        };
        match self.existing {
            Existing::Keep => Err(ErrorKind::AlreadyExists.into()),
            _ if !found.is_file() => refuse("it is not a regular file"),
            Existing::KeepUnlessForced => Err(ErrorKind::AlreadyExists.into()),
            Existing::Replace => Ok(()),
            Existing::ReplacePicture if found.permissions().readonly() => refuse("it is read-only"),
            Existing::ReplacePicture if found.len() == 0 => Ok(()),
            _ if found.len() <= MOST_PICTURE_BYTES && is_picture(&fs::read(&self.path)?) => Ok(()),
            _ => refuse("it exists, and is no SVG picture"),
        }
    }

    fn temporary(&self) -> io::Result<NamedTempFile> {
        let mut builder = Builder::new();
        #[cfg(unix)]
        if self.readers == Readers::Anyone {
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        }
        let folder = folder_of(&self.path);
        // The crate's own messages would name the hidden file.
        folder.metadata()?;
        let temporary =
            builder.prefix(".qform-").tempfile_in(folder).map_err(|cause| cause.kind())?;
        if let (Readers::Anyone, Ok(replaced)) = (self.readers, self.path.metadata()) {
            // Some file systems have no permissions.
            let _ = temporary.as_file().set_permissions(replaced.permissions());
        }
        Ok(temporary)
    }

    fn give_name(&self, temporary: NamedTempFile) -> io::Result<()> {
        temporary.as_file().sync_all()?;
        match self.existing {
            Existing::Keep | Existing::KeepUnlessForced => temporary.persist_noclobber(&self.path),
            Existing::Replace | Existing::ReplacePicture => temporary.persist(&self.path),
        }?;
        sync_directory(&self.path)
    }

    fn error(&self, cause: io::Error) -> Error {
        let name = self.name.display();
        let message = match (cause.kind(), self.existing) {
            (ErrorKind::AlreadyExists, Existing::Keep) => {
                format!("{name} exists, and is never overwritten")
            }
            (ErrorKind::AlreadyExists, _) => format!("{name} exists; --force overwrites it"),
            _ => format!("cannot write {name}: {cause}"),
        };
        Error::new(qform_core::ErrorKind::Io, message)
    }
}

/// Whether it is a document of XML whose root is `svg`.
fn is_picture(content: &[u8]) -> bool {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(&String::from_utf8_lossy(content), options)
        .is_ok_and(|document| document.root_element().tag_name().name() == "svg")
}

/// The name that a path leads to, whether or not a file has it.
pub fn behind_links(path: &Path) -> PathBuf {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { break };
        path = folder_of(&path).join(target);
    }
    path
}

/// The folder in which a path names a file.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
