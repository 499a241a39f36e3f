//! Long work, which must not hold up Python.
//!
//! Only Python's own thread can answer Ctrl-C or call back. So the work goes to new threads, and that thread waits
//! without the interpreter's lock, waking ten times a second. If it gets an exception, it tells the work to stop,
//! and raises it soon whether that has stopped or not.
//!
//! The threads are a pool of rayon that ends with the call. Its global pool is never started, as that would not
//! survive a fork.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use pyo3::prelude::*;
use qform::Progress;
use qform_arith::work::stop_if_cancelled;

use super::errors::{Result, internal, wrong_type};

/// The time between two looks at Ctrl-C, and between two calls of the callback.
const INTERVAL: Duration = Duration::from_millis(100);

/// How long work that is told to stop has for closing its files.
const GRACE: Duration = Duration::from_millis(400);

/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Reduction and the like take milliseconds on numbers of this length.
const QUICK_BITS: u64 = 1 << 14;

/// A function of the units that are done, and of all units.
pub(crate) type Callback<'py> = Option<Bound<'py, PyAny>>;

/// What the work and the waiting thread share.
#[derive(Default)]
struct Watch {
    is_cancelled: AtomicBool,
    done: AtomicU64,
    total: AtomicU64,
    /// Whether the units are squarings that the group counts.
    counts_squarings: bool,
}

thread_local! {
    /// That of the work which this thread belongs to.
    static WATCH: OnceCell<Arc<Watch>> = const { OnceCell::new() };
}

fn with_watch(update: impl FnOnce(&Watch)) -> ControlFlow<()> {
    let is_cancelled = WATCH.with(|watch| {
        let Some(watch) = watch.get() else { return false };
        update(watch);
        watch.is_cancelled.load(Relaxed)
    });
    if is_cancelled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

/// The progress callback to give to the library.
pub(crate) fn report(progress: Progress) -> ControlFlow<()> {
    with_watch(|watch| {
        if progress.total() > 0 {
            watch.total.store(progress.total(), Relaxed);
            watch.done.store(progress.done(), Relaxed);
        }
    })
}

/// The default work, which reports to the call that it runs in, and stops when that is cancelled.
pub(crate) fn watched() -> qform::Limits {
    qform::Work::default().watched_by(&report)
}

/// Counts so many squarings, and fails if the work is cancelled.
pub(crate) fn count(squarings: u64) -> qform::Result<()> {
    stop_if_cancelled(with_watch(|watch| {
        if watch.counts_squarings && squarings > 0 {
            watch.done.fetch_add(squarings, Relaxed);
        }
    }))
}

pub(crate) struct Call<'py> {
    py: Python<'py>,
    callback: Callback<'py>,
    squarings: u64,
    is_parallel: bool,
    is_quick: bool,
}

impl<'py> Call<'py> {
    pub(crate) fn new(py: Python<'py>) -> Self {
        Self { py, callback: None, squarings: 0, is_parallel: false, is_quick: false }
    }

    /// Work on a few numbers, whose time depends on their length alone.
    pub(crate) fn on_bits(py: Python<'py>, bits: u64) -> Self {
        Self::new(py).quick_if(bits < QUICK_BITS)
    }

    pub(crate) fn reporting(self, callback: Callback<'py>) -> Self {
        Self { callback, ..self }
    }

    /// Its progress is measured against about so many squarings.
    pub(crate) fn counting(self, squarings: u64) -> Self {
        Self { squarings, ..self }
    }

    /// Whether it is worth starting a thread for each processor.
    pub(crate) fn parallel_if(self, is_parallel: bool) -> Self {
        Self { is_parallel, ..self }
    }

    /// Whether it takes well under a second and no batches, and so needs no thread.
    pub(crate) fn quick_if(self, is_quick: bool) -> Self {
        Self { is_quick, ..self }
    }

    pub(crate) fn run<T: Send + 'static>(
        self,
        work: impl FnOnce() -> qform::Result<T> + Send + 'static,
    ) -> Result<T> {
        if self.is_quick && self.callback.is_none() {
            return Ok(self.py.detach(work)?);
        }
        let (results, result) = mpsc::channel();
        self.run_apart(Box::new(move || drop(results.send(work()))))?;
        Ok(result.try_recv().map_err(|_| internal("the work has failed, which is a bug"))??)
    }

    fn run_apart(self, work: Box<dyn FnOnce() + Send>) -> PyResult<()> {
        if let Some(callback) = self.callback.as_ref().filter(|callback| !callback.is_callable()) {
            return Err(wrong_type("a function for the progress", callback));
        }
        let (total, counts_squarings) = (self.squarings.into(), self.squarings > 0);
        let watch = Arc::new(Watch { total, counts_squarings, ..Watch::default() });
        let mut end = self.start(work, watch.clone())?;
        while !self.waits_for(&mut end, INTERVAL) {
            let total = watch.total.load(Relaxed);
            let done = watch.done.load(Relaxed).min(total);
            if let Err(error) = self.py.check_signals().and_then(|()| self.call_back(done, total)) {
                watch.is_cancelled.store(true, Relaxed);
                self.waits_for(&mut end, GRACE);
                return Err(error);
            }
        }
        let total = watch.total.load(Relaxed);
        self.call_back(total, total)
    }

    /// The channel closes when the work has ended.
    fn start(&self, work: Box<dyn FnOnce() + Send>, watch: Arc<Watch>) -> PyResult<Receiver<()>> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(if self.is_parallel { 0 } else { 1 })
            .stack_size(STACK_BYTES)
            .start_handler(move |_| WATCH.with(|own| drop(own.set(watch.clone()))))
            .build()
            .map_err(|cause| internal(format_args!("cannot start a thread: {cause}")))?;
        let (running, end) = mpsc::channel();
        pool.spawn(move || {
            // A panic leaves no result, and the caller says so.
            drop(catch_unwind(AssertUnwindSafe(work)));
            drop(running);
        });
        Ok(end)
    }

    /// Whether the work ends within this time.
    fn waits_for(&self, end: &mut Receiver<()>, time: Duration) -> bool {
        self.py.detach(move || end.recv_timeout(time) != Err(RecvTimeoutError::Timeout))
    }

    fn call_back(&self, done: u64, total: u64) -> PyResult<()> {
        self.callback.as_ref().map_or(Ok(()), |callback| callback.call1((done, total)).map(drop))
    }
}
