//! An item of a set, as an argument.

use std::borrow::Cow;

use pyo3::prelude::*;
use pyo3::types::PyString;
use qform::accumulators;

use crate::base::Text;
use crate::base::iterables::{Weighed, bytes_of_integers};
use crate::base::plain;

pub(super) enum Item {
    Text(String),
    Bytes(Vec<u8>),
}

impl<'py> FromPyObject<'_, 'py> for Item {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        match object.cast::<PyString>() {
            Ok(text) => Ok(Self::Text(plain::<&str>(&text)?.into())),
            Err(_) => Ok(Self::Bytes(object.extract::<Text>()?.0)),
        }
    }
}

impl Weighed for Item {
    fn heap_bytes(&self) -> usize {
        let len = match self {
            Self::Text(text) => text.len(),
            Self::Bytes(bytes) => bytes.len(),
        };
        bytes_of_integers(1, 8 * len as u64)
    }
}

impl accumulators::Item for Item {
    fn item_bytes(&self) -> qform::Result<Cow<'_, [u8]>> {
        match self {
            Self::Text(text) => text.item_bytes(),
            Self::Bytes(bytes) => bytes.item_bytes(),
        }
    }
}
