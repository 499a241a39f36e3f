//! The elements of a cubic ring.

use pyo3::prelude::*;
use qform::Integer;
use qform_arith::integer::longest;

use super::{CubicElement, CubicRing};
use crate::base::errors::wrong_type;
use crate::base::integer::{ints, literals};
use crate::base::iterables::{Weighed, bytes_of_integers};
use crate::base::values::{Recipe, fraction};
use crate::base::{Arg, Call, Int, Result};

impl Weighed for Arg<CubicElement> {
    fn heap_bytes(&self) -> usize {
        let Self(CubicElement(element)) = self;
        bytes_of_integers(4, longest(element.numerators()).max(element.denominator().bits()))
    }
}

#[pymethods]
impl CubicElement {
    /// The ring whose basis it is written in.
    #[getter]
    fn ring(&self) -> CubicRing {
        CubicRing(self.0.ring().clone())
    }

    /// The integers (u, x, y) of (u + xρ + yω)/denominator.
    #[getter]
    fn coordinates(&self) -> (Int, Int, Int) {
        self.0.numerators().each_ref().map(Int::from).into()
    }

    /// The least positive integer whose multiple of the element is in the ring.
    #[getter]
    fn denominator(&self) -> Int {
        self.0.denominator().into()
    }

    /// The element as a polynomial in a root x of its ring's form: the coefficients of 1, x and x².
    fn in_x<'py>(&self, py: Python<'py>) -> Result<Vec<Bound<'py, PyAny>>> {
        self.0.in_x()?.iter().map(|coefficient| fraction(py, coefficient)).collect()
    }

    /// The product of its conjugates.
    fn norm<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        fraction(py, &self.0.norm()?)
    }

    /// The sum of its conjugates.
    fn trace<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        fraction(py, &self.0.trace()?)
    }

    fn __add__(&self, other: &Self) -> Result<Self> {
        Ok(Self(self.0.sum(&other.0)?))
    }

    fn __neg__(&self) -> Self {
        Self(self.0.negated())
    }

    fn __sub__(&self, other: &Self) -> Result<Self> {
        self.__add__(&other.__neg__())
    }

    fn __mul__(&self, other: &Self) -> Result<Self> {
        Ok(Self(self.0.product(&other.0)?))
    }

    fn __truediv__(&self, other: &Self) -> Result<Self> {
        Ok(Self(self.0.product(&other.0.inverse()?)?))
    }

    fn __pow__(&self, py: Python<'_>, exponent: Int, modulus: &Bound<'_, PyAny>) -> Result<Self> {
        if !modulus.is_none() {
            return Err(wrong_type("no modulus for the power of an element", modulus).into());
        }
        Call::new(py).run(|| self.0.pow(exponent.0).map(Self))
    }

    pub(super) fn __repr__(&self) -> String {
        let (ring, coordinates) = (self.ring().__repr__(), literals(self.0.numerators()));
        match literals([self.0.denominator()]).as_str() {
            "1" => format!("{ring}.element([{coordinates}])"),
            denominator => format!("{ring}.element([{coordinates}], {denominator})"),
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        let method = Bound::new(py, self.ring())?.getattr("element")?;
        Ok((method, (ints(self.0.numerators()), self.denominator()).into_pyobject(py)?))
    }
}
