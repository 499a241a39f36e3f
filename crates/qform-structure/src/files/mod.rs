//! Files of relations, which let a long sieve outlast its process and spread over machines.
//!
//! [`line`](mod@line) is their text and the check of a relation, [`reader`] takes a file's lines in turn, and [`journal`]
//! serves the sieve with both.

mod journal;
mod line;
mod reader;

use std::path::PathBuf;
use std::vec::Vec;

use qform_arith::error::invalid;
use qform_arith::sieve::discriminant::Discriminant;
use qform_core::{Integer, Result};

use self::journal::FileJournal;
use crate::relations::sieve_shard;
use crate::source::Source;
use crate::{Plan, Structure};

/// The files in which the sieve keeps its relations, and from which it takes those of earlier runs.
///
/// A run that is killed loses less than a second of sieving: the next run with the same file goes on from
/// there. Every relation is verified as it is read, so a file need not be trusted.
///
/// ```
/// use std::{env, fs, process};
///
/// use qform::structure::{Plan, RelationFiles};
/// use qform::{DefaultInteger as Z, Work};
///
/// fn main() -> Result<(), Box<dyn std::error::Error>> {
///     let plan = Plan::new("-1000000000000000000000000000099".parse::<Z>()?, Work::default())?;
///
///     // Each shard can run in another process, or on another machine.
///     let paths = [1, 2].map(|shard| env::temp_dir().join(format!("qform-{}-{shard}", process::id())));
///     RelationFiles::new().writing(&paths[0]).sieve_shard(&plan, 1, 2)?;
///     RelationFiles::new().writing(&paths[1]).sieve_shard(&plan, 2, 2)?;
///
///     let structure = RelationFiles::new().merging(&paths).structure(&plan)?;
///     assert_eq!(structure.class_number().to_string(), "155785295082261");
///     paths.iter().try_for_each(fs::remove_file)?;
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, Default)]
pub struct RelationFiles {
    own: Option<PathBuf>,
    merged: Vec<PathBuf>,
}

impl RelationFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the file that new relations are added to. It is made if it is missing, and read first if not.
    /// One run at a time can write to it.
    #[must_use]
    pub fn writing(self, path: impl Into<PathBuf>) -> Self {
        Self { own: Some(path.into()), ..self }
    }

    /// Adds files that are only read, such as those of shards. A relation may be in several.
    #[must_use]
    pub fn merging(mut self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.merged.extend(paths.into_iter().map(Into::into));
        self
    }

    /// As [`Structure::from_plan`], starting from the relations in these files. If they are too few, it sieves
    /// the rest. The result does not depend on which relations they are.
    ///
    /// # Errors
    /// As [`Structure::from_plan`]. A file cannot be read or written, is in use, is of another discriminant, or
    /// has a line that is false or malformed; the error names the file and the line.
    pub fn structure<I: Integer>(&self, plan: &Plan<'_, I>) -> Result<Structure<I>> {
        Structure::narrow_of(Source::search(plan, &mut self.journal(plan)?)?)
    }

    /// Sieves one of so many `shards`, numbered from 1, and gives the number of relations that the files then
    /// hold. Together the shards nearly always hold enough for [`structure`](Self::structure).
    ///
    /// # Errors
    /// As [`structure`](Self::structure). There is no such shard, or no file for [`writing`](Self::writing).
    pub fn sieve_shard<I: Integer>(
        &self,
        plan: &Plan<'_, I>,
        shard: u64,
        shards: u64,
    ) -> Result<u64> {
        if !(1..=shards).contains(&shard) {
            return Err(invalid(format_args!(
                "there is no shard {shard} of {shards}; they are numbered from 1"
            )));
        } else if self.own.is_none() {
            return Err(invalid("a shard needs a file to write its relations to"));
        }
        let mut journal = self.journal(plan)?;
        if !plan.sieves() {
            return Ok(0);
        }
        let d = Discriminant::new(plan.parent_discriminant());
        sieve_shard(d, [shard, shards], &mut journal, plan.work)
    }

    fn journal<I: Integer>(&self, plan: &Plan<'_, I>) -> Result<FileJournal<'_>> {
        plan.check()?;
        let header = line::header(plan.parent_discriminant());
        FileJournal::open(header, self.own.as_deref(), &self.merged)
    }
}
