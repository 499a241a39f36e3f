//! Ciphertexts, and the arithmetic on them.

use pyo3::prelude::*;
use qform::Integer;

use super::types::Ciphertext;
use crate::base::iterables::{Weighed, bytes_of_integers};
use crate::base::values::{Recipe, by_method, bytes_literal, hash};
use crate::base::{Arg, Call, Int, Result, Z};
use crate::types::{Class, ClassGroup};

impl Weighed for Arg<Ciphertext> {
    fn heap_bytes(&self) -> usize {
        bytes_of_integers(6, self.0.cl.0.group().discriminant().bits() / 2)
    }
}

#[pymethods]
impl Ciphertext {
    /// The first of its two classes, which holds the randomness.
    #[getter]
    fn c1(&self) -> Class {
        ClassGroup::from(self.cl.0.key_group()).wrap(self.parts.c1().clone())
    }

    /// The second, which holds the message.
    #[getter]
    fn c2(&self) -> Class {
        ClassGroup::from(self.cl.0.group()).wrap(self.parts.c2().clone())
    }

    /// The bytes, for `Cl.decode_ciphertext`.
    fn to_bytes(&self) -> Result<Vec<u8>> {
        Ok(self.cl.0.encode_ciphertext(&self.parts)?)
    }

    fn __add__(&self, other: &Self) -> Result<Self> {
        Ok(Self { parts: self.cl.0.add(&self.parts, &other.parts)?, cl: self.cl.clone() })
    }

    fn __neg__(&self, py: Python<'_>) -> Result<Self> {
        self.__mul__(py, Int(Z::from(-1)))
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        self.__add__(&other.__neg__(py)?)
    }

    fn __mul__(&self, py: Python<'_>, factor: Int) -> Result<Self> {
        let parts = Call::new(py).run(|| self.cl.0.scale(&self.parts, &factor.0))?;
        Ok(Self { parts, cl: self.cl.clone() })
    }

    fn __rmul__(&self, py: Python<'_>, factor: Int) -> Result<Self> {
        self.__mul__(py, factor)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.parts == other.parts
    }

    fn __hash__(&self) -> u64 {
        hash(self.parts.c2())
    }

    fn __repr__(&self) -> Result<String> {
        Ok(format!(
            "{}.decode_ciphertext({})",
            self.cl.__repr__(),
            bytes_literal(&self.to_bytes()?)
        ))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_method(py, self.cl.clone(), "decode_ciphertext", self.to_bytes()?)
    }
}
