//! Python's iterator over a long list, which is computed a stretch at a time.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::errors::Result;
use super::lock;
use super::work::Call;

/// A stretch is twice as long as the last, up to so many items or this time.
const FIRST_STRETCH: usize = 16;
const LONGEST_STRETCH: usize = 1 << 14;
const STRETCH_TIME: Duration = Duration::from_millis(20);

/// It is converted once the interpreter's lock is held.
type Item = qform::Result<Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>>;

struct Source {
    items: Box<dyn Iterator<Item = Item> + Send>,
    stretch: usize,
}

/// The work adds to `ready` itself, so that Ctrl-C loses no item.
struct Shared {
    source: Mutex<Source>,
    ready: Mutex<VecDeque<Item>>,
}

/// An iterator whose items are computed as they are asked for.
#[pyclass(frozen, module = "qform._qform")]
pub(crate) struct Lazy {
    shared: Arc<Shared>,
    is_parallel: bool,
}

impl Lazy {
    pub(crate) fn new<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        items: impl Iterator<Item = qform::Result<T>> + Send + 'static,
    ) -> Self {
        let defer = |item: qform::Result<T>| -> Item {
            let value = item?;
            Ok(Box::new(move |py| value.into_py_any(py)))
        };
        let source = Source { items: Box::new(items.map(defer).fuse()), stretch: FIRST_STRETCH };
        let shared = Shared { source: Mutex::new(source), ready: Mutex::default() };
        Self { shared: Arc::new(shared), is_parallel: false }
    }

    pub(crate) fn on_all_threads(self) -> Self {
        Self { is_parallel: true, ..self }
    }
}

impl Shared {
    /// Whether the source has given any item.
    fn fill(&self) -> bool {
        let (mut source, started) = (lock(&self.source), Instant::now());
        let stretch = source.stretch;
        source.stretch = LONGEST_STRETCH.min(2 * stretch);
        let mut has_any = false;
        for item in source.items.by_ref().take(stretch) {
            // The source goes on from here in the next stretch.
            if item.as_ref().is_err_and(|error| error.kind() == qform::ErrorKind::Cancelled) {
                return true;
            }
            lock(&self.ready).push_back(item);
            has_any = true;
            if started.elapsed() > STRETCH_TIME {
                break;
            }
        }
        has_any
    }
}

#[pymethods]
impl Lazy {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> Result<Option<Py<PyAny>>> {
        let mut has_more = true;
        loop {
            let next = lock(&self.shared.ready).pop_front();
            if let Some(item) = next {
                return Ok(Some(item?(py)?));
            } else if !has_more {
                return Ok(None);
            }
            // A loop in C, such as that of `list`, does not look for Ctrl-C itself.
            py.check_signals()?;
            let shared = self.shared.clone();
            has_more =
                Call::new(py).parallel_if(self.is_parallel).run(move || Ok(shared.fill()))?;
        }
    }
}
