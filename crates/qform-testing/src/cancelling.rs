//! Tests of cancelling that need no clock.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use qform_core::{ErrorKind, Result, Work};

/// The places at which an operation is cancelled, spread evenly over its calls of the watcher.
const TRIALS: u64 = 6;

/// Panics unless an operation calls its watcher at least so many times, and fails as cancelled if one call says so.
#[track_caller]
pub fn assert_cancels(least_calls: u64, operation: &dyn Fn(Work<'_>) -> Result<()>) {
    let run = |fatal: u64| {
        let calls = AtomicU64::new(0);
        let watcher =
            |_| if calls.fetch_add(1, Relaxed) == fatal { Break(()) } else { Continue(()) };
        let result = operation(Work::default().watched_by(&watcher));
        (result.map_err(|error| error.kind()), calls.into_inner())
    };
    let (result, calls) = run(u64::MAX);
    assert_eq!(result, Ok(()));
    assert!(calls >= least_calls, "only {calls} calls of the watcher");
    for fatal in (0..=TRIALS).map(|trial| (calls - 1) * trial / TRIALS) {
        assert_eq!(run(fatal).0, Err(ErrorKind::Cancelled), "at call {fatal} of {calls}");
    }
}
