//! Accumulators: what anyone can do here, and what the keeper of a set can in [`set`].

mod item;
mod set;

use std::sync::Arc;

use pyo3::prelude::*;
use qform::protocols::{Allow, is_valid};
use qform::{Integer, accumulators};

use self::item::Item;
pub(crate) use self::set::AccumulatedSet;
use super::risks::{self, allow, default_bits, search};
use crate::base::integer::literals;
use crate::base::values::{Recipe, by_constructor, bytes_literal, hash};
use crate::base::work::watched;
use crate::base::{Arg, Bytes, Call, Callback, Count, Int, Many, Result, Text, Z, plain};
use crate::types::{Class, ClassGroup};

type Inner = accumulators::Accumulator<Z>;

/// Each item stands for a prime of so many bits.
const SQUARINGS_PER_ITEM: u64 = 256;

/// The work of raising an element to the primes of so many items.
fn raising<'py>(py: Python<'py>, items: usize, progress: Callback<'py>) -> Call<'py> {
    Call::new(py).counting(SQUARINGS_PER_ITEM * items as u64).reporting(progress)
}

/// Commits to a set of items by one class, its value, with short proofs of what is in the set and what is not.
///
/// An item is bytes, or a `str` without invisible characters, which stands for the UTF-8 of its normal form NFC.
/// Proofs, witnesses and changes are bytes. Take the group from a label: under a given discriminant nothing is verified
/// unless it is `trusted`. One of under 1,348 bits needs `toy`.
#[pyclass(frozen, module = "qform")]
#[derive(Clone)]
pub(crate) struct Accumulator(Arc<Inner>, Option<Arc<[u8]>>);

impl Accumulator {
    fn of(inner: Inner, label: Option<Arc<[u8]>>) -> Self {
        Self(Arc::new(inner.with_work(watched())), label)
    }

    fn allowed(&self) -> Allow {
        self.0.allowed()
    }

    fn discriminant(&self) -> &Z {
        self.0.group().discriminant()
    }
}

#[pymethods]
impl Accumulator {
    #[new]
    #[pyo3(signature = (discriminant, *, toy = false, trusted = false))]
    fn new(
        py: Python<'_>,
        discriminant: Int,
        #[pyo3(from_py_with = plain)] toy: bool,
        #[pyo3(from_py_with = plain)] trusted: bool,
    ) -> Result<Self> {
        let allowed = allow(toy, trusted);
        Call::new(py).run(move || Ok(Self::of(Inner::new(discriminant.0)?.allowing(allowed), None)))
    }

    /// The accumulator of a discriminant of so many bits, made from any public label.
    #[staticmethod]
    #[pyo3(signature = (label, bits = default_bits(), *, toy = false, trusted = false, progress = None))]
    #[pyo3(text_signature = "(label, bits=3072, *, toy=False, trusted=False, progress=None)")]
    fn from_label<'py>(
        py: Python<'py>,
        label: Text,
        bits: Count,
        #[pyo3(from_py_with = plain)] toy: bool,
        #[pyo3(from_py_with = plain)] trusted: bool,
        progress: Callback<'py>,
    ) -> Result<Self> {
        let search = search(bits, allow(toy, trusted));
        Call::new(py)
            .reporting(progress)
            .run(move || Ok(Self::of(Inner::from_label(&label.0, search)?, Some(label.0.into()))))
    }

    /// The group of its values.
    #[getter]
    fn group(&self) -> ClassGroup {
        self.0.group().into()
    }

    /// The set of these items, with its value. No item may come twice.
    #[pyo3(signature = (items, *, progress = None))]
    fn accumulate<'py>(
        &self,
        py: Python<'py>,
        items: Many<Item>,
        progress: Callback<'py>,
    ) -> Result<AccumulatedSet> {
        raising(py, items.0.len(), progress).run(|| AccumulatedSet::new(self.clone(), &items.0))
    }

    /// A value as bytes that name their group, as the command takes it.
    fn encode_value(&self, value: Arg<Class>) -> Result<Vec<u8>> {
        Ok(self.0.encode_value(&value.0.element)?)
    }

    /// The value with these bytes.
    fn decode_value(&self, data: Bytes) -> Result<Class> {
        Ok(self.group().wrap(self.0.decode_value(&data.0)?))
    }

    /// Whether a proof or a witness shows that all these items are in the set with this value.
    fn verify_membership(
        &self,
        py: Python<'_>,
        value: Arg<Class>,
        items: Many<Item>,
        proof: Bytes,
    ) -> Result<bool> {
        Call::new(py)
            .run(|| is_valid(self.0.verify_membership(&value.0.element, &items.0, &proof.0)))
    }

    /// Whether a proof shows that none of them is.
    fn verify_absence(
        &self,
        py: Python<'_>,
        value: Arg<Class>,
        items: Many<Item>,
        proof: Bytes,
    ) -> Result<bool> {
        Call::new(py).run(|| is_valid(self.0.verify_absence(&value.0.element, &items.0, &proof.0)))
    }

    /// The value after a change, or None unless the change is valid and starts from this value.
    fn follow_change(
        &self,
        py: Python<'_>,
        value: Arg<Class>,
        change: Bytes,
    ) -> Result<Option<Class>> {
        let after = Call::new(py).run(|| {
            let change = self.0.decode_change(&change.0)?;
            Ok(is_valid(self.0.verify_change(&value.0.element, &change))?
                .then(|| change.after().clone()))
        });
        Ok(after?.map(|after| self.group().wrap(after)))
    }

    /// The witness of an item after a change, from its witness before.
    fn update_witness(
        &self,
        py: Python<'_>,
        item: Item,
        witness: Bytes,
        change: Bytes,
    ) -> Result<Vec<u8>> {
        Call::new(py)
            .run(|| self.0.update_witness(&item, &witness.0, &self.0.decode_change(&change.0)?))
    }

    /// One proof of membership from pairs of an item and its witness.
    fn merge_witnesses(
        &self,
        py: Python<'_>,
        value: Arg<Class>,
        witnesses: Many<(Item, Bytes)>,
    ) -> Result<Vec<u8>> {
        let pairs =
            Vec::from_iter(witnesses.0.into_iter().map(|(item, witness)| (item, witness.0)));
        Call::new(py).run(|| self.0.merge_witnesses(&value.0.element, &pairs))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.discriminant() == other.discriminant()
    }

    fn __hash__(&self) -> u64 {
        hash(self.discriminant())
    }

    fn __repr__(&self) -> String {
        let Some(label) = &self.1 else {
            return risks::call("Accumulator", &literals([self.discriminant()]), self.allowed());
        };
        let arguments = format!("{}, {}", bytes_literal(label), self.discriminant().bits());
        risks::call("Accumulator.from_label", &arguments, self.allowed())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        let recipe = match &self.1 {
            None => by_constructor::<Self>(py, (Int::from(self.discriminant()),))?,
            Some(label) => (
                py.get_type::<Self>().getattr("from_label")?,
                (&label[..], self.discriminant().bits()).into_pyobject(py)?,
            ),
        };
        risks::allowing(recipe, self.allowed())
    }
}
