//! A set with its value, as its keeper has it.

use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList};
use qform::accumulators::Set;

use super::item::Item;
use super::{Accumulator, Inner, raising};
use crate::base::lazy::lock;
use crate::base::values::{Recipe, by_method};
use crate::base::{Callback, Many, Result, Watched, Work, Z};
use crate::classes::Class;

type BorrowedSet<'a> = Set<'a, Z, Watched>;

self_cell::self_cell! {
    struct OwnedSet {
        owner: Arc<Inner>,
        #[not_covariant]
        dependent: BorrowedSet,
    }
}

/// A set of items with its value, from `Accumulator.accumulate`.
///
/// It has `len`, `in` and iteration, which gives bytes. Unpickling accumulates the items again.
#[pyclass(frozen, module = "qform")]
pub(crate) struct AccumulatedSet {
    accumulator: Accumulator,
    set: Arc<Mutex<OwnedSet>>,
}

impl AccumulatedSet {
    pub(super) fn new(accumulator: Accumulator, items: &[Item]) -> qform::Result<Self> {
        let set = OwnedSet::try_new(accumulator.0.clone(), |inner| inner.accumulate(items))?;
        Ok(Self { accumulator, set: Arc::new(Mutex::new(set)) })
    }

    /// Another thread may be at long work on the set, so even a look at it is work that waits.
    fn with<T: Send + 'static>(
        &self,
        work: Work<'_>,
        task: impl FnOnce(&Inner, &mut BorrowedSet<'_>) -> qform::Result<T> + Send + 'static,
    ) -> Result<T> {
        let set = self.set.clone();
        work.run(move || lock(&set).with_dependent_mut(|inner, set| task(inner, set)))
    }

    fn items(&self, py: Python<'_>) -> Result<Vec<Vec<u8>>> {
        self.with(Work::new(py), |_, set| Ok(set.items().map(<[u8]>::to_vec).collect()))
    }

    /// The work of a power by all its items, and by so many more.
    fn through_all<'py>(
        &self,
        py: Python<'py>,
        more: usize,
        progress: Callback<'py>,
    ) -> Result<Work<'py>> {
        Ok(raising(py, self.__len__(py)? + more, progress))
    }
}

#[pymethods]
impl AccumulatedSet {
    /// The class that commits to the set.
    #[getter]
    fn value(&self, py: Python<'_>) -> Result<Class> {
        let value = self.with(Work::new(py), |_, set| Ok(set.value().clone()))?;
        Ok(self.accumulator.group().wrap(value))
    }

    /// Adds items that are not there, and gives the change to publish. Proving them new takes as long as the whole set did.
    #[pyo3(signature = (items, *, progress = None))]
    fn add<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        let work = self.through_all(py, 6 * items.0.len(), progress)?;
        self.with(work, move |inner, set| inner.encode_change(&set.add(&items.0)?))
    }

    /// Deletes items that are there, and gives the change to publish. It takes as long as the whole set did.
    #[pyo3(signature = (items, *, progress = None))]
    fn delete<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        let work = self.through_all(py, 0, progress)?;
        self.with(work, move |inner, set| inner.encode_change(&set.delete(&items.0)?))
    }

    /// A proof that all these items are in the set. Its length does not depend on their number.
    #[pyo3(signature = (items, *, progress = None))]
    fn prove_membership<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        self.with(self.through_all(py, 0, progress)?, move |_, set| set.prove_membership(&items.0))
    }

    /// A proof that none of them is.
    #[pyo3(signature = (items, *, progress = None))]
    fn prove_absence<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        let work = self.through_all(py, 4 * items.0.len(), progress)?;
        self.with(work, move |_, set| set.prove_absence(&items.0))
    }

    /// A proof that one item is in the set, which its holder can take through changes.
    #[pyo3(signature = (item, *, progress = None))]
    fn witness<'py>(
        &self,
        py: Python<'py>,
        item: Item,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        self.with(self.through_all(py, 0, progress)?, move |_, set| set.witness(&item))
    }

    /// The same for an item that is not in the set.
    #[pyo3(signature = (item, *, progress = None))]
    fn absence_witness<'py>(
        &self,
        py: Python<'py>,
        item: Item,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        self.with(self.through_all(py, 0, progress)?, move |_, set| set.absence_witness(&item))
    }

    /// Each item with its witness. For n items it takes as long as log₂ n witnesses.
    #[pyo3(signature = (*, progress = None))]
    fn all_witnesses<'py>(
        &self,
        py: Python<'py>,
        progress: Callback<'py>,
    ) -> Result<Vec<(Vec<u8>, Vec<u8>)>> {
        let len = self.__len__(py)?;
        let work = raising(py, len * len.next_power_of_two().ilog2() as usize, progress);
        self.with(work.parallel_if(true), |_, set| {
            Ok(set
                .all_witnesses()?
                .into_iter()
                .map(|(item, witness)| (item.into(), witness))
                .collect())
        })
    }

    fn __len__(&self, py: Python<'_>) -> Result<usize> {
        self.with(Work::new(py), |_, set| Ok(set.items().len()))
    }

    fn __contains__(&self, py: Python<'_>, item: Item) -> Result<bool> {
        self.with(Work::new(py), move |_, set| Ok(set.contains(&item)))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(PyList::new(py, self.items(py)?)?.try_iter()?)
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        let items = PyList::new(py, self.items(py)?)?.repr()?;
        Ok(format!("{}.accumulate({items})", self.accumulator.__repr__()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_method(py, self.accumulator.clone(), "accumulate", self.items(py)?)
    }
}
