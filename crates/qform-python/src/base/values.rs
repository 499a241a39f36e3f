//! Results that are instances of Python's own classes, and the makings of `pickle`, `hash` and `repr`.

use std::fmt::Display;
use std::hash::{DefaultHasher, Hash, Hasher};

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{IntoPyObjectExt, PyTypeInfo};
use qform::Fraction;

use super::errors::Result;
use super::integer::{Int, Z};

/// What `__reduce__` gives: something to call, and its arguments.
pub(crate) type Recipe<'py> = (Bound<'py, PyAny>, Bound<'py, PyTuple>);

/// An instance of a class in `qform._records`.
pub(crate) fn record<'py>(
    py: Python<'py>,
    name: &str,
    fields: impl PyCallArgs<'py>,
) -> Result<Bound<'py, PyAny>> {
    Ok(py.import("qform._records")?.getattr(name)?.call1(fields)?)
}

pub(crate) fn decimal<'py>(py: Python<'py>, digits: &dyn Display) -> Result<Bound<'py, PyAny>> {
    Ok(py.import("decimal")?.getattr("Decimal")?.call1((digits.to_string(),))?)
}

pub(crate) fn fraction<'py>(py: Python<'py>, number: &Fraction<Z>) -> Result<Bound<'py, PyAny>> {
    let parts = (Int::from(number.numerator()), Int::from(number.denominator()));
    Ok(py.import("fractions")?.getattr("Fraction")?.call1(parts)?)
}

/// The recipe that calls the class T.
pub(crate) fn by_constructor<'py, T: PyTypeInfo>(
    py: Python<'py>,
    arguments: impl IntoPyObject<'py, Output = Bound<'py, PyTuple>, Error = PyErr>,
) -> Result<Recipe<'py>> {
    Ok((py.get_type::<T>().into_any(), arguments.into_pyobject(py)?))
}

/// The recipe that calls a method of `owner` on one argument.
pub(crate) fn by_method<'py>(
    py: Python<'py>,
    owner: impl IntoPyObject<'py>,
    method: &str,
    argument: impl IntoPyObject<'py>,
) -> Result<Recipe<'py>> {
    let method = owner.into_bound_py_any(py)?.getattr(method)?;
    Ok((method, PyTuple::new(py, [argument])?))
}

/// The recipe that calls `from_bytes` of the class T.
pub(crate) fn by_bytes<T: PyTypeInfo>(py: Python<'_>, bytes: Vec<u8>) -> Result<Recipe<'_>> {
    by_method(py, py.get_type::<T>(), "from_bytes", bytes)
}

pub(crate) fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Bytes as Python can read them.
pub(crate) fn bytes_literal(bytes: &[u8]) -> String {
    let digits: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    format!("bytes.fromhex('{digits}')")
}
