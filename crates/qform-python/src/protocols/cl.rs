//! The parameters of the encryption of Castagnos and Laguillaumie.

use std::sync::Arc;

use getrandom::SysRng;
use pyo3::prelude::*;
use qform::protocols::{self, ClParameters};

use super::ciphertexts::Ciphertext;
use super::keys::{PublicKey, SecretKey};
use crate::base::values::{Recipe, by_bytes, bytes_literal, hash};
use crate::base::{Bytes, Callback, Count, Int, Result, Text, Watched, Work, Z};
use crate::classes::Class;
use crate::groups::ClassGroup;

pub(crate) type Scheme = protocols::Cl<Z, Watched>;

/// From so many messages on, a list is worth a thread for each processor.
pub(crate) const PARALLEL_MESSAGES: usize = 32;

/// The parameters of the encryption of Castagnos and Laguillaumie, whose ciphertexts can be added.
///
/// Messages are numbers modulo `modulus`. It runs in variable time, and has had no outside audit.
#[pyclass(frozen, module = "qform")]
#[derive(Clone)]
pub(crate) struct Cl(pub(super) Arc<Scheme>);

impl Cl {
    fn new(
        work: Work<'_>,
        parameters: impl FnOnce() -> qform::Result<ClParameters<Z>> + Send + 'static,
    ) -> Result<Self> {
        work.run(|| Ok(Self(Arc::new(Scheme::new(parameters()?)?))))
    }
}

fn variant(plain: ClParameters<Z>, power: Count, compact: bool) -> qform::Result<ClParameters<Z>> {
    let parameters = plain.with_power(power.to_u32())?;
    if compact { parameters.compact() } else { Ok(parameters) }
}

#[pymethods]
impl Cl {
    /// Parameters from a public seed, for messages modulo a prime q or a power of it.
    ///
    /// `bits` sets the security: 1,827 give 128. `compact` has shorter keys and faster decryption.
    #[staticmethod]
    #[pyo3(signature = (q, seed, bits = Count(1827), *, power = Count(1), compact = false, progress = None))]
    #[pyo3(text_signature = "(q, seed, bits=1827, *, power=1, compact=False, progress=None)")]
    fn setup<'py>(
        py: Python<'py>,
        q: Int,
        seed: Text,
        bits: Count,
        power: Count,
        compact: bool,
        progress: Callback<'py>,
    ) -> Result<Self> {
        Self::new(Work::new(py).reporting(progress), move || {
            variant(ClParameters::from_seed(q.0, &seed.0, bits.0)?, power, compact)
        })
    }

    /// Parameters with a given second prime p, such as BICYCL's. Whoever chose it may be able to decrypt.
    #[staticmethod]
    #[pyo3(signature = (q, p, *, power = Count(1), compact = false))]
    #[pyo3(text_signature = "(q, p, *, power=1, compact=False)")]
    fn from_primes(py: Python<'_>, q: Int, p: Int, power: Count, compact: bool) -> Result<Self> {
        Self::new(Work::new(py), move || {
            variant(ClParameters::from_primes(q.0, p.0)?, power, compact)
        })
    }

    /// Parameters for messages modulo 2 to a power, from a fresh RSA modulus. Whoever runs this could read them all.
    #[staticmethod]
    #[pyo3(signature = (power, bits = Count(3072), *, progress = None), text_signature = "(power, bits=3072, *, progress=None)")]
    fn trusted_setup<'py>(
        py: Python<'py>,
        power: Count,
        bits: Count,
        progress: Callback<'py>,
    ) -> Result<Self> {
        Self::new(Work::new(py).reporting(progress), move || {
            ClParameters::trusted_setup(power.to_u32(), bits.0, &mut SysRng)
        })
    }

    /// The parameters in these bytes, or in those of a key.
    #[staticmethod]
    pub(super) fn from_bytes(py: Python<'_>, data: Bytes) -> Result<Self> {
        Work::new(py).run(move || Ok(Self(Arc::new(Scheme::from_bytes(&data.0)?))))
    }

    /// The parameters as bytes.
    fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    /// The modulus of the messages.
    #[getter]
    fn modulus(&self) -> Int {
        self.0.modulus().into()
    }

    /// The class whose logarithms are easy, and whose order is the modulus.
    #[getter]
    fn f(&self) -> Class {
        ClassGroup::from(self.0.group()).wrap(self.0.f().clone())
    }

    /// The class of unknown order, whose powers are the public keys.
    #[getter]
    fn h(&self) -> Class {
        ClassGroup::from(self.0.key_group()).wrap(self.0.h().clone())
    }

    /// A new secret key and its public key.
    fn generate_keys(&self, py: Python<'_>) -> Result<(SecretKey, PublicKey)> {
        let cl = self.clone();
        Work::new(py).run(move || {
            let (secret, key) = cl.0.generate_keys(&mut SysRng)?;
            let public = PublicKey { cl, key: Arc::new(key) };
            Ok((SecretKey { secret, public: public.clone() }, public))
        })
    }

    /// The ciphertext with these bytes.
    fn decode_ciphertext(&self, py: Python<'_>, data: Bytes) -> Result<Ciphertext> {
        let parts = py.detach(|| self.0.decode_ciphertext(&data.0))?;
        Ok(Ciphertext { cl: self.clone(), parts })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.to_bytes() == other.to_bytes()
    }

    fn __hash__(&self) -> u64 {
        hash(&self.to_bytes())
    }

    pub(super) fn __repr__(&self) -> String {
        format!("qform.Cl.from_bytes({})", bytes_literal(&self.to_bytes()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_bytes::<Self>(py, self.to_bytes())
    }
}
