//! Verifiable delay functions.

use std::path::PathBuf;

use pyo3::prelude::*;
use qform::protocols::{self, Format, Proof, Prover, Scheme, is_valid};

use super::risks::{self, allow, default_bits, search};
use crate::base::errors::invalid;
use crate::base::values::{Recipe, by_bytes, bytes_literal, hash};
use crate::base::work::{report, watched};
use crate::base::{Arg, Bytes, Call, Callback, Count, Int, Many, Result, Text, Z, plain};
use crate::types::{Class, ClassGroup, Element};

type Inner = protocols::Vdf<Z>;

/// From so many squarings on, a proof is worth a thread for each processor.
const PARALLEL_ITERATIONS: u64 = 20_000;

/// The work of a proof about so many squarings.
pub(super) fn proving<'py>(py: Python<'py>, iterations: u64, progress: Callback<'py>) -> Call<'py> {
    Call::new(py).parallel_if(iterations >= PARALLEL_ITERATIONS).reporting(progress)
}

/// Takes a prover to its end, with its run in a file if one is named.
pub(super) fn finish(
    mut prover: Prover<'_, Z>,
    checkpoint: Option<&PathBuf>,
) -> qform::Result<Proof<Element>> {
    if let Some(path) = checkpoint {
        prover = prover.with_file(path)?;
    }
    prover.run(report)
}

fn scheme_of(name: &str) -> Result<(Scheme, Format)> {
    match name {
        "wesolowski" => Ok((Scheme::Wesolowski, Format::Native)),
        "pietrzak" => Ok((Scheme::Pietrzak, Format::Native)),
        "chia" => Ok((Scheme::Chia, Format::Chia)),
        _ => {
            let names = "'wesolowski', 'pietrzak' or 'chia'";
            Err(invalid(format_args!("the scheme is {names}, not '{name}'")).into())
        }
    }
}

/// A verifiable delay function: it squares a class so many times, and proves the result.
///
/// The discriminant is minus a prime. Take it from a label: under a given one nothing is verified unless it is
/// `trusted`. One of under 1,024 bits needs `toy`, except for the scheme "chia".
/// A scheme is "wesolowski", "pietrzak" or "chia", and a proof is bytes that start with its output.
#[pyclass(frozen, module = "qform")]
#[derive(Clone)]
pub(crate) struct Vdf(pub(super) Inner);

impl From<Inner> for Vdf {
    fn from(inner: Inner) -> Self {
        Self(inner.with_work(watched()))
    }
}

#[pymethods]
impl Vdf {
    #[new]
    #[pyo3(signature = (discriminant, *, toy = false, trusted = false))]
    fn new(
        py: Python<'_>,
        discriminant: Int,
        #[pyo3(from_py_with = plain)] toy: bool,
        #[pyo3(from_py_with = plain)] trusted: bool,
    ) -> Result<Self> {
        Call::new(py)
            .run(move || Ok(Inner::new(discriminant.0)?.allowing(allow(toy, trusted)).into()))
    }

    /// The function of a discriminant of so many bits, made from any public label.
    #[staticmethod]
    #[pyo3(signature = (label, bits = default_bits(), *, toy = false, trusted = false, progress = None))]
    #[pyo3(text_signature = "(label, bits=3072, *, toy=False, trusted=False, progress=None)")]
    fn from_label<'py>(
        py: Python<'py>,
        label: Text,
        bits: Count,
        #[pyo3(from_py_with = plain)] toy: bool,
        #[pyo3(from_py_with = plain)] trusted: bool,
        progress: Callback<'py>,
    ) -> Result<Self> {
        let search = search(bits, allow(toy, trusted));
        Call::new(py)
            .reporting(progress)
            .run(move || Inner::from_label(&label.0, search).map(Self::from))
    }

    /// The function of a seed by Chia's rule. Nearby seeds give one discriminant, so it serves only the scheme "chia"
    /// unless it is `trusted`.
    #[staticmethod]
    #[pyo3(signature = (seed, bits, *, toy = false, trusted = false))]
    fn from_chia_seed(
        py: Python<'_>,
        seed: Bytes,
        bits: Count,
        #[pyo3(from_py_with = plain)] toy: bool,
        #[pyo3(from_py_with = plain)] trusted: bool,
    ) -> Result<Self> {
        let search = search(bits, allow(toy, trusted));
        Call::new(py).run(move || Inner::from_chia_seed(&seed.0, search).map(Self::from))
    }

    /// The function with these bytes. Its discriminant is derived again from their label, in milliseconds.
    #[staticmethod]
    #[pyo3(signature = (data, *, toy = false, trusted = false))]
    fn from_bytes(
        py: Python<'_>,
        data: Bytes,
        #[pyo3(from_py_with = plain)] toy: bool,
        #[pyo3(from_py_with = plain)] trusted: bool,
    ) -> Result<Self> {
        Call::new(py)
            .run(move || Ok(Inner::from_bytes(&data.0)?.allowing(allow(toy, trusted)).into()))
    }

    /// The function as bytes, with its label or seed.
    fn to_bytes(&self) -> Result<Vec<u8>> {
        Ok(self.0.to_bytes()?)
    }

    /// The group of its inputs and outputs.
    #[getter]
    fn group(&self) -> ClassGroup {
        self.0.group().into()
    }

    /// The class of (2, 1, c), which is Chia's usual input. If a discriminant serves again, hash each input instead.
    fn default_input(&self) -> Result<Class> {
        Ok(self.group().wrap(self.0.default_input()?))
    }

    /// The output alone.
    #[pyo3(signature = (x, iterations, *, progress = None))]
    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        x: Arg<Class>,
        iterations: Count,
        progress: Callback<'py>,
    ) -> Result<Class> {
        let work = Call::new(py).counting(iterations.0).reporting(progress);
        work.run(|| Ok(self.group().wrap(self.0.evaluate(&x.0.element, iterations.0)?)))
    }

    /// The output with its proof. With the file `checkpoint`, a run that is cut short resumes.
    #[pyo3(signature = (x, iterations, *, scheme = "wesolowski", checkpoint = None, progress = None))]
    fn prove<'py>(
        &self,
        py: Python<'py>,
        x: Arg<Class>,
        iterations: Count,
        #[pyo3(from_py_with = plain)] scheme: &str,
        #[pyo3(from_py_with = plain)] checkpoint: Option<PathBuf>,
        progress: Callback<'py>,
    ) -> Result<Vec<u8>> {
        let (scheme, _) = scheme_of(scheme)?;
        proving(py, iterations.0, progress).run(move || {
            let prover = self.0.prover(scheme, &x.0.element, iterations.0)?;
            self.0.encode_proof(&finish(prover, checkpoint.as_ref())?)
        })
    }

    /// The output that a proof claims. Trust it only after `verify`.
    #[pyo3(signature = (proof, *, scheme = "wesolowski"))]
    fn output(
        &self,
        py: Python<'_>,
        proof: Bytes,
        #[pyo3(from_py_with = plain)] scheme: &str,
    ) -> Result<Class> {
        let (_, format) = scheme_of(scheme)?;
        let proof = Call::new(py).run(|| self.0.decode_proof(format, &proof.0))?;
        Ok(self.group().wrap(proof.output().clone()))
    }

    /// Whether a proof is of this scheme, and shows its output to be that of x after so many squarings.
    ///
    /// Bytes of the wrong length or kind are a `ParseError`.
    #[pyo3(signature = (x, iterations, proof, *, scheme = "wesolowski"))]
    fn verify(
        &self,
        py: Python<'_>,
        x: Arg<Class>,
        iterations: Count,
        proof: Bytes,
        #[pyo3(from_py_with = plain)] scheme: &str,
    ) -> Result<bool> {
        Ok(self.verify_many(py, Many(vec![(x, iterations, proof)]), scheme, None)?[0])
    }

    /// `verify` for each triple of an input, its iterations and a proof. Their powers run in batches.
    #[pyo3(signature = (claims, *, scheme = "wesolowski", progress = None))]
    fn verify_many<'py>(
        &self,
        py: Python<'py>,
        claims: Many<(Arg<Class>, Count, Bytes)>,
        #[pyo3(from_py_with = plain)] scheme: &str,
        progress: Callback<'py>,
    ) -> Result<Vec<bool>> {
        let (scheme, format) = scheme_of(scheme)?;
        Call::new(py).reporting(progress).parallel_if(claims.0.len() > 1).run(move || {
            let mut proofs = Vec::new();
            for (_, _, Bytes(bytes)) in &claims.0 {
                let proof = match self.0.decode_proof(format, bytes) {
                    Err(error) if error.kind() == qform::ErrorKind::Invalid => None,
                    proof => Some(proof?),
                };
                proofs.push(proof.filter(|proof| proof.scheme() == scheme));
            }
            let statements =
                claims.0.iter().zip(&proofs).filter_map(|((x, iterations, _), proof)| {
                    Some((&x.0.element, iterations.0, proof.as_ref()?))
                });
            let mut verdicts = self.0.verify_many(&Vec::from_iter(statements)).into_iter();
            let verdicts = proofs.iter().map(|proof| proof.as_ref().and_then(|_| verdicts.next()));
            verdicts.map(|verdict| verdict.map_or(Ok(false), is_valid)).collect()
        })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0.discriminant() == other.0.discriminant()
    }

    fn __hash__(&self) -> u64 {
        hash(self.0.discriminant())
    }

    fn __repr__(&self) -> Result<String> {
        Ok(risks::call("Vdf.from_bytes", &bytes_literal(&self.to_bytes()?), self.0.allowed()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        risks::allowing(by_bytes::<Self>(py, self.to_bytes()?)?, self.0.allowed())
    }
}
