//! The types of arguments. Each owns its value, so that work on it can go to another thread.

use pyo3::PyClass;
use pyo3::prelude::*;
use pyo3::pyclass::boolean_struct::True;
use pyo3::types::{PyByteArray, PyBytes, PyMemoryView, PyString};
use qform_arith::error::brief;

use super::errors::{LIMITS, as_own, invalid, wrong_type};
use super::integer::{Int, literals};
use super::work::watched;

/// A flag, a `str`, a path or a tuple. PyO3 reads these, and its errors become the package's own.
pub(crate) fn plain<'a, 'py, T: FromPyObject<'a, 'py>>(
    object: &'a Bound<'py, PyAny>,
) -> PyResult<T> {
    object.extract::<T>().map_err(|error| as_own(object.py(), error.into()))
}

/// An integer from 0 to 2⁶⁴ − 1.
#[derive(Clone, Copy)]
pub(crate) struct Count(pub(crate) u64);

impl<'py> FromPyObject<'_, 'py> for Count {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let Int(number) = object.extract()?;
        number.to_u64().map(Self).ok_or_else(|| {
            let found = brief(&literals([&number]));
            invalid(format_args!("expected a number from 0 to 2**64 - 1, not {found}"))
        })
    }
}

/// A [`Count`] as a plain `u64`. Its default can then be a literal, which PyO3 shows in the signature.
pub(crate) fn count(object: &Bound<'_, PyAny>) -> PyResult<u64> {
    object.extract().map(|Count(count)| count)
}

impl Count {
    /// The number, or the largest of a narrower type, which the library then refuses by its own limit.
    pub(crate) fn to_u32(self) -> u32 {
        self.0.try_into().unwrap_or(u32::MAX)
    }

    pub(crate) fn to_usize(self) -> usize {
        self.0.try_into().unwrap_or(usize::MAX)
    }
}

/// `bytes`, `bytearray` or any other buffer.
#[derive(Clone, Default)]
pub(crate) struct Bytes(pub(crate) Vec<u8>);

impl<'py> FromPyObject<'_, 'py> for Bytes {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if let Ok(bytes) = object.cast::<PyBytes>() {
            return Ok(Self(bytes.as_bytes().into()));
        }
        let view = PyMemoryView::from(&object).map_err(|_| wrong_type("bytes", &object))?;
        Ok(Self(PyByteArray::from(&view)?.to_vec()))
    }
}

/// Bytes, or a `str` that stands for its UTF-8.
#[derive(Clone, Default)]
pub(crate) struct Text(pub(crate) Vec<u8>);

impl<'py> FromPyObject<'_, 'py> for Text {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        match object.cast::<PyString>() {
            Ok(text) => Ok(Self(plain::<&str>(&text)?.into())),
            Err(_) => match object.extract::<Bytes>() {
                Ok(Bytes(bytes)) => Ok(Self(bytes)),
                Err(_) => Err(wrong_type("str or bytes", &object)),
            },
        }
    }
}

impl AsRef<[u8]> for Text {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

/// A copy of an instance of one of our classes.
pub(crate) struct Arg<T>(pub(crate) T);

impl<'py, T: PyClass<Frozen = True> + Clone + Sync> FromPyObject<'_, 'py> for Arg<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let instance = object.cast::<T>().map_err(|_| wrong_type(<T as PyClass>::NAME, &object))?;
        Ok(Self(instance.get().clone()))
    }
}

/// A `qform.Limits`, or `None` for the defaults.
#[derive(Clone, Copy)]
pub(crate) struct Limits(pub(crate) qform::Limits);

impl Default for Limits {
    fn default() -> Self {
        Self(watched())
    }
}

impl<'py> FromPyObject<'_, 'py> for Limits {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let mut limits = watched();
        if object.is_none() {
            return Ok(Self(limits));
        }
        for (name, limit) in LIMITS {
            let field = object.getattr(name).map_err(|_| wrong_type("Limits", &object))?;
            if let Some(Count(bound)) = field.extract()? {
                limits = limits.with(limit, bound);
            }
        }
        Ok(Self(limits))
    }
}
