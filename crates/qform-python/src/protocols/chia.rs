//! What `qform.chiavdf` calls. That module has chiavdf's names, conventions and errors.

use std::ops::ControlFlow;
use std::path::PathBuf;

use pyo3::prelude::*;
use qform::protocols::{self, Allow};
use qform::{ErrorKind, Work};

use super::risks::search;
use super::vdf::proving;
use crate::base::work::{report, watched};
use crate::base::{Bytes, Call, Count, Int, Result, Z, plain};
use crate::types::Form;

/// Chia's discriminant of a seed, of up to 1,024 bits.
#[pyfunction]
pub(crate) fn chia_discriminant(py: Python<'_>, seed: Bytes, bits: Count) -> Result<Int> {
    Call::new(py)
        .run(move || protocols::chia_discriminant(&seed.0, search(bits, Allow::default())).map(Int))
}

/// The operations of chiavdf in the group of one discriminant.
#[pyclass(frozen, module = "qform._qform")]
pub(crate) struct Chiavdf(protocols::Chiavdf<Z>);

#[pymethods]
impl Chiavdf {
    #[new]
    fn new(discriminant: Int) -> Result<Self> {
        Ok(Self(protocols::Chiavdf::new(discriminant.0)?.with_work(watched())))
    }

    fn form(
        &self,
        py: Python<'_>,
        data: Bytes,
        #[pyo3(from_py_with = plain)] strict: bool,
    ) -> Result<Form> {
        Call::new(py).run(|| self.0.form(&data.0, strict).map(Form))
    }

    /// It gives no bytes once the file `shutdown` is gone.
    fn prove(
        &self,
        py: Python<'_>,
        x: Bytes,
        iterations: Count,
        #[pyo3(from_py_with = plain)] shutdown: Option<PathBuf>,
    ) -> Result<Vec<u8>> {
        proving(py, iterations.0, None).run(move || {
            let is_gone =
                || iterations.0 > 0 && shutdown.as_ref().is_some_and(|path| !path.exists());
            let watch =
                |progress| if is_gone() { ControlFlow::Break(()) } else { report(progress) };
            match self.0.prove(&x.0, iterations.0, Work::default().watched_by(&watch)) {
                Err(error) if error.kind() == ErrorKind::Cancelled => Ok(Vec::new()),
                proof => proof,
            }
        })
    }

    fn verify_single(
        &self,
        py: Python<'_>,
        x: Bytes,
        y: Bytes,
        proof: Bytes,
        iterations: Count,
    ) -> Result<bool> {
        Call::new(py).run(|| self.0.verify_single([&x.0, &y.0, &proof.0], iterations.0))
    }

    fn verify(
        &self,
        py: Python<'_>,
        x: Bytes,
        proof: Bytes,
        iterations: Count,
        depth: Count,
    ) -> Result<bool> {
        Call::new(py).run(|| self.0.verify(&x.0, &proof.0, iterations.0, depth.0))
    }

    fn challenge(
        &self,
        py: Python<'_>,
        x: Bytes,
        proof: Bytes,
        iterations: Count,
        depth: Count,
    ) -> Result<Option<Int>> {
        Call::new(py).run(|| Ok(self.0.challenge(&x.0, &proof.0, iterations.0, depth.0)?.map(Int)))
    }

    fn verify_with_challenge(
        &self,
        py: Python<'_>,
        challenge: Int,
        x: Bytes,
        proof: Bytes,
        iterations: Count,
        depth: Count,
    ) -> Result<Option<Vec<u8>>> {
        Call::new(py).run(|| {
            self.0.verify_with_challenge(challenge.0, &x.0, &proof.0, iterations.0, depth.0)
        })
    }
}
