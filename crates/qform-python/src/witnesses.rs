//! Results on forms that come with their proof.

use pyo3::prelude::*;
use qform::{Matrix, Orientation};

use crate::base::integer::{matrix_literal, pair, rows};
use crate::base::values::{Recipe, by_constructor, hash};
use crate::base::{Int, Result, Row, TwoRows, plain};
use crate::types::{AnyForm, Composition, Equivalence, Form};

#[pymethods]
impl Equivalence {
    #[new]
    #[pyo3(signature = (form, matrix, proper = true))]
    fn new(form: AnyForm, matrix: TwoRows<2>, #[pyo3(from_py_with = plain)] proper: bool) -> Self {
        let orientation = if proper { Orientation::Proper } else { Orientation::Improper };
        Self(qform::Equivalence::new(form.0, Matrix::new(matrix.0), orientation))
    }

    /// The form that is reached.
    #[getter]
    fn form(&self) -> Form {
        self.0.form().into()
    }

    /// The matrix, as `Form.transform` takes it.
    #[getter]
    fn matrix(&self) -> Vec<Vec<Int>> {
        rows(self.0.matrix().rows())
    }

    /// Whether the determinant is to be 1.
    #[getter]
    fn proper(&self) -> bool {
        self.0.orientation() == Orientation::Proper
    }

    /// Whether the matrix has that determinant, and takes `source` to the form.
    fn verify(&self, py: Python<'_>, source: AnyForm) -> Result<bool> {
        Ok(py.detach(|| self.0.verify(&source.0))?)
    }

    fn __hash__(&self) -> u64 {
        hash(self.0.form())
    }

    fn __repr__(&self) -> String {
        let (form, matrix) = (self.form().__repr__(), matrix_literal(self.0.matrix().rows()));
        let rest = if self.proper() { "" } else { ", proper=False" };
        format!("qform.Equivalence({form}, {matrix}{rest})")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (self.form(), self.matrix(), self.proper()))
    }
}

#[pymethods]
impl Composition {
    #[new]
    fn new(form: AnyForm, matrix: TwoRows<4>) -> Self {
        Self(qform::Composition::new(form.0, Matrix::new(matrix.0)))
    }

    /// The composed form F.
    #[getter]
    fn form(&self) -> Form {
        self.0.form().into()
    }

    /// The 2×4 matrix.
    #[getter]
    fn matrix(&self) -> Vec<Vec<Int>> {
        rows(self.0.matrix().rows())
    }

    /// The point (X, Y) for the points (x, y) and (z, w).
    fn apply(&self, first: Row<2>, second: Row<2>) -> Result<(Int, Int)> {
        Ok(pair(&self.0.apply(&first.0, &second.0)?))
    }

    /// Whether this is a direct composition of f and g, in Gauss's sense.
    fn verify(&self, py: Python<'_>, f: AnyForm, g: AnyForm) -> Result<bool> {
        Ok(py.detach(|| self.0.verify(&f.0, &g.0))?)
    }

    fn __hash__(&self) -> u64 {
        hash(self.0.form())
    }

    fn __repr__(&self) -> String {
        let (form, matrix) = (self.form().__repr__(), matrix_literal(self.0.matrix().rows()));
        format!("qform.Composition({form}, {matrix})")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (self.form(), self.matrix()))
    }
}
