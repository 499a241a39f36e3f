//! A set with its value, as its keeper has it.

use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList};
use qform::accumulators::{Change, Set};

use super::item::Item;
use super::{Accumulator, raising};
use crate::base::values::{Recipe, by_method};
use crate::base::{Call, Callback, Many, Result, Z, lock};
use crate::types::{Class, Element};

type OwnedSet = Set<'static, Z>;

/// A set of items with its value, from `Accumulator.accumulate`.
///
/// It has `len`, `in` and iteration, which gives bytes. A call that raises changes nothing. Unpickling accumulates the items again.
#[pyclass(frozen, module = "qform")]
pub(crate) struct AccumulatedSet {
    accumulator: Accumulator,
    /// A change replaces it whole.
    set: Mutex<Arc<OwnedSet>>,
    /// The set before the latest change, which the next call frees.
    replaced: Mutex<Option<Arc<OwnedSet>>>,
}

impl AccumulatedSet {
    pub(super) fn new(accumulator: Accumulator, items: &[Item]) -> qform::Result<Self> {
        let set = accumulator.0.accumulate(items)?.into_owned();
        Ok(Self { accumulator, set: Mutex::new(Arc::new(set)), replaced: Mutex::default() })
    }

    fn current(&self) -> Arc<OwnedSet> {
        lock(&self.replaced).take();
        lock(&self.set).clone()
    }

    fn with<T: Send>(
        &self,
        work: Call<'_>,
        task: impl FnOnce(&OwnedSet) -> qform::Result<T> + Send,
    ) -> Result<T> {
        let set = self.current();
        work.run(move || task(&set))
    }

    /// Edits a copy, which takes the set's place only when nothing can raise any more. Without its change, an edit would
    /// void every witness.
    fn change<'py>(
        &self,
        py: Python<'py>,
        progress: &Callback<'py>,
        more: usize,
        edit: impl Fn(&mut OwnedSet) -> qform::Result<Change<Element>> + Sync,
    ) -> Result<Vec<u8>> {
        loop {
            let before = self.current();
            let (after, change) = self.through_all(py, more, progress.clone()).run(|| {
                let mut copy = OwnedSet::clone(&before);
                let change = self.accumulator.0.encode_change(&edit(&mut copy)?)?;
                Ok((Arc::new(copy), change))
            })?;
            py.check_signals()?;
            let mut set = lock(&self.set);
            // Another thread may have changed it meanwhile.
            if Arc::ptr_eq(&set, &before) {
                *set = after;
                // Freeing a large set here would leave Ctrl-C time to come before the caller has the change.
                *lock(&self.replaced) = Some(before);
                return Ok(change);
            }
        }
    }

    fn items(&self) -> Vec<Vec<u8>> {
        self.current().items().map(<[u8]>::to_vec).collect()
    }

    /// The work of a power by all its items, and by so many more.
    fn through_all<'py>(&self, py: Python<'py>, more: usize, progress: Callback<'py>) -> Call<'py> {
        raising(py, self.__len__() + more, progress)
    }
}

#[pymethods]
impl AccumulatedSet {
    /// The class that commits to the set.
    #[getter]
    fn value(&self) -> Class {
        self.accumulator.group().wrap(self.current().value().clone())
    }

    /// Adds items that are not there, and gives the change to publish. Proving them new takes as long as the whole set did.
    #[pyo3(signature = (items, *, progress = None))]
    fn add<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        self.change(py, &progress, 6 * items.0.len(), move |set| set.add(&items.0))
    }

    /// Deletes items that are there, and gives the change to publish. It takes as long as the whole set did.
    #[pyo3(signature = (items, *, progress = None))]
    fn delete<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        self.change(py, &progress, 0, move |set| set.delete(&items.0))
    }

    /// A proof that all these items are in the set. Its length does not depend on their number.
    #[pyo3(signature = (items, *, progress = None))]
    fn prove_membership<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        self.with(self.through_all(py, 0, progress), move |set| set.prove_membership(&items.0))
    }

    /// A proof that none of them is.
    #[pyo3(signature = (items, *, progress = None))]
    fn prove_absence<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        let work = self.through_all(py, 4 * items.0.len(), progress);
        self.with(work, move |set| set.prove_absence(&items.0))
    }

    /// A proof that one item is in the set, which its holder can take through changes.
    #[pyo3(signature = (item, *, progress = None))]
    fn witness<'py>(
        &self,
        py: Python<'py>,
        item: Item,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        self.with(self.through_all(py, 0, progress), move |set| set.witness(&item))
    }

    /// The same for an item that is not in the set.
    #[pyo3(signature = (item, *, progress = None))]
    fn absence_witness<'py>(
        &self,
        py: Python<'py>,
        item: Item,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        self.with(self.through_all(py, 0, progress), move |set| set.absence_witness(&item))
    }

    /// Each item with its witness. For n items it takes as long as log₂ n witnesses.
    #[pyo3(signature = (*, progress = None))]
    fn all_witnesses<'py>(
        &self,
        py: Python<'py>,
        progress: Callback<'py>,
    ) -> Result<Vec<(Vec<u8>, Vec<u8>)>> {
        let len = self.__len__();
        let work = raising(py, len * len.next_power_of_two().ilog2() as usize, progress);
        self.with(work.parallel_if(true), |set| {
            let all = set.all_witnesses()?;
            Ok(all.into_iter().map(|(item, witness)| (item.into(), witness)).collect())
        })
    }

    fn __len__(&self) -> usize {
        self.current().items().len()
    }

    fn __contains__(&self, item: Item) -> bool {
        self.current().contains(&item)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.accumulator.__eq__(&other.accumulator)
            && self.current().items().eq(other.current().items())
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(PyList::new(py, self.items())?.try_iter()?)
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        let items = PyList::new(py, self.items())?.repr()?;
        Ok(format!("{}.accumulate({items})", self.accumulator.__repr__()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_method(py, self.accumulator.clone(), "accumulate", self.items())
    }
}
