//! Files that hold secrets, and that outlast a crash once they are made.

use std::fs::{self, File, OpenOptions};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::Path;

use qform_arith::files::sync_directory;

/// Makes a new file that only its owner can read, fills it, and waits until it is on the disk. Whatever
/// has that name already, a link included, stays as it is.
///
/// # Errors
/// The name is taken, or the file cannot be written; then no part of it is left.
pub(super) fn create_private(
    path: &Path,
    fill: &mut dyn FnMut(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let mut file = private_options().create_new(true).open(path)?;
    let written =
        fill(&mut file).and_then(|()| file.sync_all()).and_then(|()| sync_directory(path));
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(path);
    }
    written
}

/// Options for writing, under which a new file is its owner's alone.
pub(super) fn private_options() -> OpenOptions {
    let mut options = File::options();
    options.write(true);
    #[cfg(unix)]
    options.mode(0o600);
    options
}

/// Takes a file away from everyone but its owner, where the file system allows that.
pub(super) fn make_private(file: &File) {
    #[cfg(unix)]
    let _ = file.set_permissions(fs::Permissions::from_mode(0o600));
    #[cfg(not(unix))]
    let _ = file;
}
