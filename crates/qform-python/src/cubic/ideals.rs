//! The ideals of a cubic ring.

use pyo3::prelude::*;

use super::{CubicElement, CubicIdeal, CubicRing};
use crate::base::values::{Recipe, by_method, fraction};
use crate::base::{Arg, Result};

#[pymethods]
impl CubicIdeal {
    /// The ring that it is an ideal of.
    #[getter]
    fn ring(&self) -> CubicRing {
        CubicRing(self.0.ring().clone())
    }

    /// Three elements whose integer combinations make the ideal.
    fn basis(&self) -> Result<Vec<CubicElement>> {
        Ok(self.0.basis()?.map(CubicElement).into())
    }

    /// Its index in the ring.
    fn norm<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        fraction(py, &self.0.norm()?)
    }

    /// Whether it has an inverse, as every ideal of a maximal order does.
    fn is_invertible(&self) -> Result<bool> {
        Ok(self.0.is_invertible()?)
    }

    /// The ideal whose product with this one is the ring.
    fn inverse(&self) -> Result<Self> {
        Ok(Self(self.0.inverse()?))
    }

    fn __add__(&self, other: &Self) -> Result<Self> {
        Ok(Self(self.0.sum(&other.0)?))
    }

    fn __mul__(&self, other: &Self) -> Result<Self> {
        Ok(Self(self.0.product(&other.0)?))
    }

    fn __truediv__(&self, other: &Self) -> Result<Self> {
        self.__mul__(&other.inverse()?)
    }

    fn __contains__(&self, element: Arg<CubicElement>) -> Result<bool> {
        Ok(self.0.contains(&element.0.0)?)
    }

    fn __repr__(&self) -> Result<String> {
        let basis = Vec::from_iter(self.basis()?.iter().map(CubicElement::__repr__));
        Ok(format!("{}.ideal([{}])", self.ring().__repr__(), basis.join(", ")))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_method(py, self.ring(), "ideal", self.basis()?)
    }
}
