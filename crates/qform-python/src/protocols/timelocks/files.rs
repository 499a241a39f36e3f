//! Sealed bytes.

use std::path::PathBuf;
use std::sync::Arc;

use getrandom::SysRng;
use pyo3::prelude::*;
use qform::protocols::Format;
use qform::timelocks;

use crate::base::values::{Recipe, by_bytes, by_constructor, bytes_literal, hash};
use crate::base::{Arg, Bytes, Callback, Count, Result, Watched, Work, Z};
use crate::protocols::vdf::{Vdf, finish, proving};

/// Parameters with which anyone can seal bytes that open only after so many squarings.
///
/// Before you seal with another's parameters, compare their `vdf` with that of its label.
#[pyclass(frozen, module = "qform")]
pub(crate) struct TimeLock(timelocks::TimeLock<Z, Watched>);

#[pymethods]
impl TimeLock {
    /// Does the squarings once, for everyone. With the file `checkpoint`, a run that is cut short resumes.
    #[staticmethod]
    #[pyo3(signature = (vdf, iterations, *, checkpoint = None, progress = None))]
    fn setup<'py>(
        py: Python<'py>,
        vdf: Arg<Vdf>,
        iterations: Count,
        checkpoint: Option<PathBuf>,
        progress: Callback<'py>,
    ) -> Result<Self> {
        proving(py, iterations.0, progress).run(move || {
            let run =
                |prover: qform::protocols::Prover<'_, _, _>| finish(prover, checkpoint.as_ref());
            timelocks::TimeLock::setup_with(vdf.0.0, iterations.0, run).map(Self)
        })
    }

    /// The parameters with these bytes. Their proof is verified.
    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: Bytes) -> Result<Self> {
        Work::new(py).run(move || timelocks::TimeLock::from_bytes(&data.0).map(Self))
    }

    /// The parameters as bytes.
    fn to_bytes(&self) -> Result<Vec<u8>> {
        Ok(self.0.to_bytes()?)
    }

    /// The delay function.
    #[getter]
    fn vdf(&self) -> Vdf {
        Vdf(self.0.vdf().clone())
    }

    /// The squarings that opening takes.
    #[getter]
    fn iterations(&self) -> u64 {
        self.0.iterations()
    }

    /// Seals some content, at once. The result holds all that `Sealed` needs to open it.
    fn seal(&self, py: Python<'_>, content: Bytes) -> Result<Vec<u8>> {
        let (lock, mut sealed) = (self.0.clone(), Vec::new());
        Work::new(py)
            .run(move || lock.seal(&mut &content.0[..], &mut sealed, &mut SysRng).map(|_| sealed))
    }

    fn __eq__(&self, other: &Self) -> Result<bool> {
        Ok(self.to_bytes()? == other.to_bytes()?)
    }

    fn __hash__(&self) -> Result<u64> {
        Ok(hash(&self.to_bytes()?))
    }

    fn __repr__(&self) -> Result<String> {
        Ok(format!("qform.TimeLock.from_bytes({})", bytes_literal(&self.to_bytes()?)))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_bytes::<Self>(py, self.to_bytes()?)
    }
}

/// What `TimeLock.seal` gave. Any damage shows here, before the squarings.
#[pyclass(frozen, module = "qform")]
#[derive(Clone)]
pub(crate) struct Sealed {
    header: timelocks::Sealed<Z, Watched>,
    data: Arc<[u8]>,
}

#[pymethods]
impl Sealed {
    #[new]
    fn new(py: Python<'_>, data: Bytes) -> Result<Self> {
        Work::new(py).run(move || {
            Ok(Self { header: timelocks::Sealed::read(&mut &data.0[..])?, data: data.0.into() })
        })
    }

    /// The parameters that it was sealed with.
    #[getter]
    fn lock(&self) -> TimeLock {
        TimeLock(self.header.parameters().clone())
    }

    /// Does the squarings, and gives the solution, with which anyone can `open` at once.
    #[pyo3(signature = (*, checkpoint = None, progress = None))]
    fn solve<'py>(
        &self,
        py: Python<'py>,
        checkpoint: Option<PathBuf>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        let header = self.header.clone();
        proving(py, header.parameters().iterations(), progress).run(move || {
            header.parameters().vdf().encode_proof(&finish(header.solver()?, checkpoint.as_ref())?)
        })
    }

    /// The content, given a solution, which is verified.
    fn open(&self, py: Python<'_>, solution: Bytes) -> Result<Vec<u8>> {
        let (Self { header, data }, mut content) = (self.clone(), Vec::new());
        Work::new(py).run(move || {
            let solution = header.parameters().vdf().decode_proof(Format::Native, &solution.0)?;
            header.open(&solution, &mut &data[..], &mut content).map(|_| content)
        })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.data == other.data
    }

    fn __hash__(&self) -> u64 {
        hash(&self.data)
    }

    fn __repr__(&self) -> String {
        format!("qform.Sealed({})", bytes_literal(&self.data))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (self.data.to_vec(),))
    }
}
