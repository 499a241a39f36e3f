//! The elements of a class group.

use pyo3::prelude::*;
use qform::{Group, Integer};

use crate::base::errors::wrong_type;
use crate::base::integer::literals;
use crate::base::iterables::{Weighed, bytes_of_integers};
use crate::base::values::{Recipe, by_constructor, hash};
use crate::base::watched::Element;
use crate::base::{Arg, Callback, Count, Int, Result, Watched};
use crate::forms::{AnyForm, Form};
use crate::groups::ClassGroup;

/// Up to this cost an operation keeps the interpreter's lock, as giving it up can take longer.
const LOCKED_COST: u64 = 1 << 11;

/// A class of positive definite forms: an element of a `ClassGroup`.
///
/// Classes multiply and divide with `*` and `/`, and `**` takes any integer. `Class(a, b, c)` is the class of that
/// form in the group of its discriminant.
#[pyclass(frozen, module = "qform")]
#[derive(Clone)]
pub(crate) struct Class {
    pub(crate) group: ClassGroup,
    pub(crate) element: Element,
}

impl Class {
    /// The result of so many operations on this class.
    fn derive<'py>(
        &self,
        py: Python<'py>,
        operations: u64,
        progress: Callback<'py>,
        work: impl FnOnce(&Watched, &Element) -> qform::Result<Element> + Send,
    ) -> Result<Self> {
        if self.group.0.cost(operations) <= LOCKED_COST && progress.is_none() {
            return Ok(self.group.wrap(work(&self.group.0, &self.element)?));
        }
        let (Self { group, element }, task) = (self.clone(), self.group.chain(py, operations));
        task.reporting(progress).run(move || Ok(group.wrap(work(&group.0, &element)?)))
    }

    fn times(&self, py: Python<'_>, mut other: Element) -> Result<Self> {
        self.derive(py, 1, None, move |group, x| {
            group.compose_assign(&mut other, x).map(|()| other)
        })
    }
}

impl Weighed for Arg<Class> {
    fn heap_bytes(&self) -> usize {
        bytes_of_integers(3, self.0.group.0.0.discriminant().bits() / 2)
    }
}

#[pymethods]
impl Class {
    #[new]
    fn new(py: Python<'_>, a: Int, b: Int, c: Int) -> Result<Self> {
        let form = qform::Form::new(a.0, b.0, c.0);
        ClassGroup::new(py, Int(form.discriminant()?))?.element(py, AnyForm(form))
    }

    /// The one reduced form in the class.
    #[getter]
    fn form(&self) -> Form {
        self.element.form().into()
    }

    /// The group that it belongs to.
    #[getter]
    fn group(&self) -> ClassGroup {
        self.group.clone()
    }

    /// Whether this is the class of the principal form.
    fn is_identity(&self) -> bool {
        self.element.is_identity()
    }

    /// The class whose product with this one is the identity.
    fn inverse(&self) -> Result<Self> {
        Ok(self.group.wrap(self.group.0.inverse(&self.element)?))
    }

    /// The class squared so many times, one after the other.
    #[pyo3(signature = (times = Count(1), *, progress = None))]
    #[pyo3(text_signature = "($self, times=1, *, progress=None)")]
    fn square<'py>(&self, py: Python<'py>, times: Count, progress: Callback<'py>) -> Result<Self> {
        self.derive(py, times.0, progress, move |group, x| group.square_repeatedly(x, times.0))
    }

    /// The same as `self ** exponent`, with reports.
    #[pyo3(signature = (exponent, *, progress = None))]
    fn pow<'py>(&self, py: Python<'py>, exponent: Int, progress: Callback<'py>) -> Result<Self> {
        self.derive(py, exponent.0.bits(), progress, move |group, x| group.pow(x, exponent.0))
    }

    fn __mul__(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        self.times(py, other.element.clone())
    }

    fn __truediv__(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        self.times(py, other.inverse()?.element)
    }

    fn __pow__(&self, py: Python<'_>, exponent: Int, modulus: &Bound<'_, PyAny>) -> Result<Self> {
        if !modulus.is_none() {
            return Err(wrong_type("no modulus for the power of a class", modulus).into());
        }
        self.pow(py, exponent, None)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.element == other.element
    }

    fn __hash__(&self) -> u64 {
        hash(&self.element)
    }

    pub(crate) fn __repr__(&self) -> String {
        format!("qform.Class({})", literals(self.element.form().coefficients()))
    }

    fn __str__(&self) -> String {
        format!("({})", literals(self.element.form().coefficients()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        let [a, b, c] = self.element.form().coefficients().each_ref().map(Int::from);
        by_constructor::<Self>(py, (a, b, c))
    }
}
