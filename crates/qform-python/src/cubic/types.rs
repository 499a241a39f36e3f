//! The classes whose methods return one another.

use pyo3::prelude::*;
use qform::cubic::{Element, Ideal, Ring};

use crate::base::Z;

/// The cubic ring of the form ax³ + bx²y + cxy² + dy³.
///
/// If ζ is a root of ax³ + bx² + cx + d, its basis is 1, ρ = aζ and ω = aζ² + bζ. So `CubicRing(1, 0, 0, -2)` is ℤ[∛2].
#[pyclass(frozen, eq, hash, module = "qform")]
#[derive(Clone, PartialEq, Hash)]
pub(crate) struct CubicRing(pub(super) Ring<Z>);

/// A number of a cubic field, from `CubicRing.element`. It has `+`, `-`, `*`, `/` and `**`.
#[pyclass(frozen, eq, hash, module = "qform")]
#[derive(Clone, PartialEq, Hash)]
pub(crate) struct CubicElement(pub(super) Element<Z>);

/// A fractional ideal, from `CubicRing.ideal` or `CubicRing.split`. It has `+`, `*`, `/` and `in`.
#[pyclass(frozen, eq, hash, module = "qform")]
#[derive(Clone, PartialEq, Hash)]
pub(crate) struct CubicIdeal(pub(super) Ideal<Z>);
