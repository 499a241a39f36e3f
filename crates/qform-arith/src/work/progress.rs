//! How long work reports on itself.

use core::ops::ControlFlow;

use crate::{Error, ErrorKind, Result};

/// How far long work has come, in units that take about equal time.
///
/// The [watcher](super::Work::watched_by) of a work gets it every fraction of a second. Where the length of the work is
/// not known, both numbers are 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    done: u64,
    total: u64,
}

impl Progress {
    /// `done` units out of `total`.
    pub fn new(done: u64, total: u64) -> Self {
        Self { done: done.min(total), total }
    }

    /// The units that are done.
    pub fn done(self) -> u64 {
        self.done
    }

    /// An estimate of all units, which is at least [`done`](Self::done).
    pub fn total(self) -> u64 {
        self.total
    }
}

/// Turns the answer of a callback into a result.
pub fn stop_if_cancelled(answer: ControlFlow<()>) -> Result<()> {
    match answer {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break(()) => Err(Error::new(ErrorKind::Cancelled, "the work was cancelled")),
    }
}
