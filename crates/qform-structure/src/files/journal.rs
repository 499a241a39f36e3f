//! The sieve's journal, in files.

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::string::String;
use std::time::{Duration, Instant};

use encoding_rs_io::DecodeReaderBytes;
use qform_arith::files::{open_locked, sync_directory};
use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::smooth::Smooth;
use qform_core::Result;

use super::line::{self, Line};
use super::reader::{End, Reader, failed};
use crate::relations::{Journal, Mark, Take};

/// A crash of the machine loses the work of about this long. A killed process loses only its last families.
const SYNC_INTERVAL: Duration = Duration::from_secs(30);

pub(super) struct FileJournal<'a> {
    header: String,
    own: Option<(File, &'a Path)>,
    merged: &'a [PathBuf],
    synced: Instant,
}

impl<'a> FileJournal<'a> {
    /// Finds out now what would otherwise fail after long reading.
    pub(super) fn open(
        header: String,
        own: Option<&'a Path>,
        merged: &'a [PathBuf],
    ) -> Result<Self> {
        for path in merged {
            fs::metadata(path).map_err(failed(path))?;
        }
        let mut journal = Self { header, own: None, merged, synced: Instant::now() };
        if let Some(path) = own {
            // Windows cannot shorten a file that is open for appending, so `cut` seeks its end instead.
            let mut options = File::options();
            options.read(true).write(true).create(true).truncate(false);
            let mut file = open_locked(&options, path).map_err(failed(path))?;
            if Reader::new(BufReader::new(&file), path, &journal.header)?.is_none() {
                let first = [&journal.header, "\n"].concat();
                let written = cut(&mut file, 0).and_then(|()| file.write_all(first.as_bytes()));
                written.and_then(|()| sync_directory(path)).map_err(failed(path))?;
            }
            journal.own = Some((file, path));
        }
        Ok(journal)
    }
}

impl Journal for FileJournal<'_> {
    fn replay(&mut self, base: &FactorBase, stream: u64, take: Take<'_>) -> Result<u64> {
        let mut families = 0;
        let mut lines = 0;
        let mut take_line = |line: Line| {
            lines += u64::from(!matches!(line, Line::Other));
            match line {
                Line::Value(smooth) => take(smooth)?,
                Line::Mark(mark) if mark.stream == stream => families = mark.families.max(families),
                Line::Mark(_) | Line::Other => {}
            }
            Ok(())
        };
        let mut read = |file: &mut dyn Read, path: &Path| {
            let reader = Reader::new(BufReader::new(file), path, &self.header)?;
            reader.map(|reader| reader.read_all(base, &mut take_line)).transpose()
        };
        for path in self.merged {
            read(&mut DecodeReaderBytes::new(File::open(path).map_err(failed(path))?), path)?;
        }
        if let Some((file, path)) = &mut self.own {
            file.rewind().map_err(failed(path))?;
            if let Some(end) = read(file, path)? {
                mend(file, end).map_err(failed(path))?;
            }
        }
        // A mark cannot be verified, and passing over families takes memory. Each of them writes a line, so
        // there are no more than lines. To believe too few only repeats some sieving.
        Ok(families.min(lines))
    }

    fn record(&mut self, base: &FactorBase, values: &[Smooth], mark: Mark) -> Result<()> {
        let Some((file, path)) = &mut self.own else { return Ok(()) };
        let mut text = String::new();
        values.iter().for_each(|smooth| line::write_value(base, smooth, &mut text));
        line::write_mark(mark, &mut text);
        file.write_all(text.as_bytes()).map_err(failed(path))?;
        if self.synced.elapsed() < SYNC_INTERVAL { Ok(()) } else { self.sync() }
    }

    fn sync(&mut self) -> Result<()> {
        self.synced = Instant::now();
        self.own.as_ref().map_or(Ok(()), |(file, path)| file.sync_all().map_err(failed(path)))
    }
}

/// Makes the file end with a whole line.
fn mend(file: &mut File, end: End) -> io::Result<()> {
    cut(file, end.len)?;
    file.write_all(if end.lacks_newline { b"\n" } else { b"" })
}

/// Keeps the first `len` bytes, and makes the next write follow them.
fn cut(file: &mut File, len: u64) -> io::Result<()> {
    file.set_len(len)?;
    file.seek(SeekFrom::Start(len)).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// That is the access which Windows asks of `set_len`, and which appending lacks.
    #[test]
    fn the_file_is_open_for_writing_at_any_place() -> io::Result<()> {
        let path = tempfile::NamedTempFile::new()?.into_temp_path();
        fs::write(&path, "hea")?;
        let journal = FileJournal::open("header".into(), Some(&path), &[]).unwrap();
        let (mut file, _) = journal.own.unwrap();
        file.rewind()?;
        file.write_all(b"l")?;
        drop(file);
        assert_eq!(fs::read_to_string(&path)?, "leader\n");
        Ok(())
    }
}
