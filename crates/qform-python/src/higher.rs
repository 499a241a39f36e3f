//! Bhargava's cubes, the wedge map and sums of three squares.

use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};
use qform::Matrix;
use qform::higher::wedge::Multivector;
use qform::higher::{self, HigherForm, Solutions, Substitution, ThreeSquares};
use qform::linear::DynamicMatrix;
use qform_arith::integer::longest;

use crate::base::integer::{ints, literals, matrix_literal, rows};
use crate::base::iterables::exactly;
use crate::base::notebook::show;
use crate::base::values::{Recipe, by_constructor, hash};
use crate::base::work::watched;
use crate::base::{Arg, Call, Count, Int, Lazy, Limits, Many, Result, Row, TwoRows, Z, plain};
use crate::types::{AnyForm, Form};

type Matrices = Vec<Vec<Vec<Int>>>;

fn matrix(Many(rows): Many<Many<Int>>) -> qform::Result<DynamicMatrix<Z>> {
    DynamicMatrix::from_rows(rows.into_iter().map(Many::numbers).collect())
}

/// So many matrices of two rows.
fn matrices_of<const N: usize>(
    given: &Bound<'_, PyAny>,
    count: usize,
) -> PyResult<Vec<[[Z; N]; 2]>> {
    Ok(exactly(given, count, "matrices")?.into_iter().map(|TwoRows(rows)| rows).collect())
}

fn substitution(matrices: Vec<[[Z; 2]; 2]>) -> qform::Result<Substitution<Z>> {
    let matrix = |rows: [[Z; 2]; 2]| DynamicMatrix::from_rows(rows.map(Vec::from).into());
    Substitution::new(matrices.into_iter().map(matrix).collect::<qform::Result<_>>()?)
}

/// A 2×2×2 cube of integers: its front face row by row, and then its back face.
///
/// Each of the three ways to slice it gives a binary quadratic form, and the product of their classes is the identity.
#[pyclass(frozen, eq, hash, module = "qform")]
#[derive(Clone, PartialEq, Hash)]
pub(crate) struct Cube(pub(crate) higher::Cube<Z>);

impl Cube {
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        task: impl FnOnce(&higher::Cube<Z>) -> qform::Result<T> + Send,
    ) -> Result<T> {
        Call::new(py).run(|| task(&self.0))
    }
}

#[pymethods]
impl Cube {
    #[new]
    fn new(entries: Row<8>) -> Result<Self> {
        Ok(Self(higher::Cube::new(entries.0)?))
    }

    /// A cube whose second and third forms are these two, of one discriminant.
    #[staticmethod]
    fn from_forms(py: Python<'_>, second: AnyForm, third: AnyForm) -> Result<Self> {
        Call::new(py).run(move || higher::Cube::from_forms(&second.0, &third.0).map(Self))
    }

    /// The identity among the cubes of a discriminant.
    #[staticmethod]
    fn identity(discriminant: Int) -> Result<Self> {
        Ok(Self(higher::Cube::identity(&discriminant.0)?))
    }

    /// The discriminant of each of its forms.
    #[getter]
    fn discriminant(&self) -> Result<Int> {
        Ok(Int(self.0.discriminant()?))
    }

    /// The forms of its three slicings.
    fn forms(&self) -> Result<(Form, Form, Form)> {
        Ok(self.0.forms()?.map(Form).into())
    }

    /// Whether those are primitive, so that the cube has an inverse.
    fn is_projective(&self, py: Python<'_>) -> Result<bool> {
        self.with(py, |cube| cube.is_projective())
    }

    /// The cube after a 2×2 matrix has acted in each of its three directions.
    fn transform(&self, py: Python<'_>, matrices: &Bound<'_, PyAny>) -> Result<Self> {
        let matrices = matrices_of(matrices, 3)?;
        self.with(py, |cube| cube.transform(&substitution(matrices)?).map(Self))
    }

    /// An equivalent cube with small entries, and the matrices that lead to it.
    fn reduce(&self, py: Python<'_>) -> Result<CubeEquivalence> {
        self.with(py, |cube| cube.reduce().map(CubeEquivalence))
    }

    /// The matrices that take this cube to another, or None if there are none.
    #[pyo3(signature = (other, *, limits = None))]
    fn equivalence_to(
        &self,
        py: Python<'_>,
        other: Arg<Self>,
        limits: Option<Limits>,
    ) -> Result<Option<CubeEquivalence>> {
        self.with(py, move |cube| {
            Ok(cube.equivalence_to(&other.0.0, limits.unwrap_or_default().0)?.map(CubeEquivalence))
        })
    }

    /// Bhargava's composition with another cube, and the matrices that prove it.
    fn compose(&self, py: Python<'_>, other: Arg<Self>) -> Result<CubeComposition> {
        self.with(py, move |cube| cube.compose(&other.0.0).map(CubeComposition))
    }

    /// A cube of the inverse class.
    fn inverse(&self) -> Self {
        Self(self.0.inverse())
    }

    /// A cube of the class to this power.
    fn pow(&self, py: Python<'_>, exponent: Int) -> Result<Self> {
        self.with(py, move |cube| cube.pow_with_work(exponent.0, watched()).map(Self))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyTuple::new(py, ints(self.0.entries()))?.try_iter()
    }

    fn __repr__(&self) -> String {
        format!("qform.Cube([{}])", literals(self.0.entries()))
    }

    /// The picture that a notebook shows.
    fn _repr_svg_(&self, py: Python<'_>) -> Result<Option<String>> {
        show(py, longest(self.0.entries()), || qform::pictures::cube(&self.0))
    }

    fn __str__(&self) -> String {
        self.0.drawing()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (ints(self.0.entries()),))
    }
}

/// A cube, and the three matrices that take another cube to it.
#[pyclass(frozen, eq, module = "qform")]
#[derive(PartialEq)]
pub(crate) struct CubeEquivalence(higher::Equivalence<Z, higher::Cube<Z>>);

#[pymethods]
impl CubeEquivalence {
    #[new]
    fn new(cube: Arg<Cube>, matrices: &Bound<'_, PyAny>) -> Result<Self> {
        Ok(Self(higher::Equivalence::new(cube.0.0, substitution(matrices_of(matrices, 3)?)?)))
    }

    /// The cube that is reached.
    #[getter]
    fn cube(&self) -> Cube {
        Cube(self.0.form().clone())
    }

    /// The matrices, as `Cube.transform` takes them.
    #[getter]
    fn matrices(&self) -> Matrices {
        self.0.substitution().matrices().iter().map(|matrix| rows(matrix.rows())).collect()
    }

    /// Whether they have determinant 1, and take `source` to the cube.
    fn verify(&self, py: Python<'_>, source: Arg<Cube>) -> Result<bool> {
        Ok(py.detach(|| self.0.verify(&source.0.0))?)
    }

    fn __hash__(&self) -> u64 {
        hash(self.0.form())
    }

    fn __repr__(&self) -> String {
        let matrices = self.0.substitution().matrices().iter();
        let matrices = Vec::from_iter(matrices.map(|matrix| matrix_literal(matrix.rows())));
        format!("qform.CubeEquivalence({}, [{}])", self.cube().__repr__(), matrices.join(", "))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (self.cube(), self.matrices()))
    }
}

/// A cube, and a 2×4 matrix for each direction, which show it to be composed of two others.
#[pyclass(frozen, eq, module = "qform")]
#[derive(PartialEq)]
pub(crate) struct CubeComposition(higher::Composition<Z, higher::Cube<Z>>);

#[pymethods]
impl CubeComposition {
    #[new]
    fn new(cube: Arg<Cube>, matrices: &Bound<'_, PyAny>) -> Result<Self> {
        let matrices = matrices_of(matrices, 2)?.into_iter().map(Matrix::new);
        Ok(Self(higher::Composition::new(cube.0.0, matrices.collect())))
    }

    /// The composed cube.
    #[getter]
    fn cube(&self) -> Cube {
        Cube(self.0.form().clone())
    }

    /// The three matrices.
    #[getter]
    fn matrices(&self) -> Matrices {
        self.0.matrices().iter().map(|matrix| rows(matrix.rows())).collect()
    }

    /// Whether this is a composition of the two cubes.
    fn verify(&self, py: Python<'_>, first: Arg<Cube>, second: Arg<Cube>) -> Result<bool> {
        Ok(py.detach(|| self.0.verify(&first.0.0, &second.0.0))?)
    }

    fn __hash__(&self) -> u64 {
        hash(self.0.form())
    }

    fn __repr__(&self) -> String {
        let matrices = self.0.matrices().iter().map(|matrix| matrix_literal(matrix.rows()));
        let matrices = Vec::from_iter(matrices).join(", ");
        format!("qform.CubeComposition({}, [{matrices}])", self.cube().__repr__())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (self.cube(), self.matrices()))
    }
}

/// The wedge of k vectors of length n: all their k×k minors, in the lexicographic order of their columns.
#[pyfunction]
pub(crate) fn wedge(py: Python<'_>, vectors: Many<Many<Int>>) -> Result<Vec<Int>> {
    Call::new(py).run(|| Ok(ints(Multivector::wedge(&matrix(vectors)?)?.coordinates())))
}

/// k integer vectors of length n that have this wedge. If there are none, the error names a relation that fails.
#[pyfunction]
pub(crate) fn unwedge(
    py: Python<'_>,
    coordinates: Many<Int>,
    n: Count,
    k: Count,
) -> Result<Vec<Vec<Int>>> {
    Call::new(py).run(move || {
        let wedge = Multivector::new(n.to_usize(), k.to_usize(), coordinates.numbers())?;
        Ok(rows(wedge.unwedge()?.rows()))
    })
}

/// The ways to write n as x² + y² + z², by Gauss's method. With `primitive`, only those with no common factor.
#[pyfunction]
#[pyo3(signature = (n, *, primitive = false))]
pub(crate) fn three_squares(
    py: Python<'_>,
    n: Int,
    #[pyo3(from_py_with = plain)] primitive: bool,
) -> Result<Lazy> {
    let which = if primitive { Solutions::Primitive } else { Solutions::All };
    let solutions = Call::new(py).run(move || ThreeSquares::new(n.0)?.list(which, watched()));
    Ok(Lazy::new(solutions?.into_iter().map(|[x, y, z]| Ok((Int(x), Int(y), Int(z))))))
}
