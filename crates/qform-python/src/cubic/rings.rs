//! The ring of a binary cubic form, and lists of fields.

use std::iter;

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use qform::cubic::{self, Fields, Ring};
use qform::{CubicForm, Fraction, Integer, Work};

use super::{CubicElement, CubicIdeal, CubicRing, CubicStructure};
use crate::base::integer::{ints, literals};
use crate::base::values::{Recipe, by_constructor};
use crate::base::work::watched;
use crate::base::{Arg, Call, Callback, Int, Lazy, Limits, Many, Result, Row, Z, plain};
use crate::structure::{PARALLEL_BITS, divisors_of, range};

impl CubicRing {
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        task: impl FnOnce(&Ring<Z>) -> qform::Result<T> + Send,
    ) -> Result<T> {
        Call::new(py).run(|| task(&self.0))
    }

    /// Runs a task that factors the discriminant.
    fn factoring<T: Send>(
        &self,
        py: Python<'_>,
        limits: Limits,
        divisors: Many<Int>,
        task: impl FnOnce(&Ring<Z>, Work<'_>) -> qform::Result<T> + Send,
    ) -> Result<T> {
        self.with(py, move |ring| {
            let divisors = divisors_of(&ring.form().discriminant()?, divisors)?;
            task(ring, limits.0.with_divisors(&divisors))
        })
    }
}

#[pymethods]
impl CubicRing {
    #[new]
    fn new(a: Int, b: Int, c: Int, d: Int) -> Result<Self> {
        Ok(Self(Ring::new(CubicForm::new(a.0, b.0, c.0, d.0))?))
    }

    /// The ring of a form or a polynomial in a text, such as "x^3 - x - 1".
    #[staticmethod]
    fn parse(#[pyo3(from_py_with = plain)] text: &str) -> Result<Self> {
        Ok(Self(Ring::new(text.parse()?)?))
    }

    /// The coefficients (a, b, c, d).
    #[getter]
    fn form<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, ints(self.0.form().coefficients()))
    }

    /// The discriminant of the form, and of the ring.
    #[getter]
    fn discriminant(&self) -> Result<Int> {
        Ok(Int(self.0.form().discriminant()?))
    }

    /// Whether the form is irreducible, so that the ring is an order in a field.
    fn is_order(&self, py: Python<'_>) -> Result<bool> {
        self.with(py, |ring| cubic::is_irreducible(ring.form()))
    }

    /// Whether no other ring holds this one. It factors the discriminant, of which `divisors` may be given.
    #[pyo3(signature = (*, limits = Limits::default(), divisors = Many::default()))]
    #[pyo3(text_signature = "($self, *, limits=None, divisors=())")]
    fn is_maximal(&self, py: Python<'_>, limits: Limits, divisors: Many<Int>) -> Result<bool> {
        self.factoring(py, limits, divisors, |ring, work| ring.is_maximal(work))
    }

    /// The ring of integers of its field. It has a basis of its own, and `preimage` converts from that.
    #[pyo3(signature = (*, limits = Limits::default(), divisors = Many::default()))]
    #[pyo3(text_signature = "($self, *, limits=None, divisors=())")]
    fn maximal_order(&self, py: Python<'_>, limits: Limits, divisors: Many<Int>) -> Result<Self> {
        self.factoring(py, limits, divisors, |ring, work| ring.maximal_order(work).map(Self))
    }

    /// An element of `maximal_order()`, in the basis of this ring.
    #[pyo3(signature = (element, *, limits = Limits::default(), divisors = Many::default()))]
    #[pyo3(text_signature = "($self, element, *, limits=None, divisors=())")]
    fn preimage(
        &self,
        py: Python<'_>,
        element: Arg<CubicElement>,
        limits: Limits,
        divisors: Many<Int>,
    ) -> Result<CubicElement> {
        self.factoring(py, limits, divisors, move |ring, work| {
            ring.maximal_embedding(work)?.preimage(&element.0.0).map(CubicElement)
        })
    }

    /// The same ring in the basis of its reduced form. Two orders are isomorphic just if these are equal.
    fn reduced(&self, py: Python<'_>) -> Result<Self> {
        self.with(py, |ring| Ring::new(cubic::reduce(ring.form())?.form().clone()).map(Self))
    }

    /// The element (u + xρ + yω)/denominator, for the coordinates (u, x, y).
    #[pyo3(signature = (coordinates, denominator = Int(Z::from(1))))]
    #[pyo3(text_signature = "($self, coordinates, denominator=1)")]
    fn element(&self, coordinates: Row<3>, denominator: Int) -> Result<CubicElement> {
        let [u, x, y] = coordinates.0.map(|n| Fraction::new(n, denominator.0.clone()));
        Ok(CubicElement(self.0.element([u?, x?, y?])?))
    }

    /// The fractional ideal that some elements generate.
    fn ideal(&self, py: Python<'_>, generators: Many<Arg<CubicElement>>) -> Result<CubicIdeal> {
        let generators = Vec::from_iter(generators.0.into_iter().map(|Arg(element)| element.0));
        self.with(py, move |ring| ring.ideal_generated_by(&generators).map(CubicIdeal))
    }

    /// The prime ideals above a prime number, each with its multiplicity.
    fn split(&self, py: Python<'_>, p: Int) -> Result<Vec<(CubicIdeal, u32)>> {
        let primes = self.with(py, move |ring| ring.split(&p.0))?;
        Ok(primes.iter().map(|p| (CubicIdeal(p.ideal().clone()), p.multiplicity())).collect())
    }

    /// The class group and the units of this order, which need not be that of its field.
    ///
    /// `unconditional` assumes nothing, not even the generalised Riemann hypothesis, and ends near 10¹⁰.
    #[pyo3(signature = (unconditional = false, *, limits = None, progress = None))]
    fn structure<'py>(
        &self,
        py: Python<'py>,
        #[pyo3(from_py_with = plain)] unconditional: bool,
        limits: Option<Limits>,
        progress: Callback<'py>,
    ) -> Result<CubicStructure> {
        let bits = self.0.form().discriminant()?.bits();
        let call = Call::new(py).parallel_if(bits >= PARALLEL_BITS).reporting(progress);
        call.run(|| CubicStructure::new(&self.0, unconditional, limits.unwrap_or_default().0))
    }

    pub(super) fn __repr__(&self) -> String {
        format!("qform.CubicRing({})", literals(self.0.form().coefficients()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        let [a, b, c, d] = self.0.form().coefficients().each_ref().map(Int::from);
        by_constructor::<Self>(py, (a, b, c, d))
    }
}

/// The rings of integers of all cubic fields whose discriminant is in `range(start, stop)`, each once.
#[pyfunction]
pub(crate) fn cubic_fields(start: Int, stop: Int) -> Result<Lazy> {
    let mut fields = range(&start.0, &stop.0)?.map(Fields::new).transpose()?;
    let fields = iter::from_fn(move || fields.as_mut()?.next_with_work(watched()).transpose());
    Ok(Lazy::new(fields.map(|field| Ring::new(field?.form()).map(CubicRing))))
}
