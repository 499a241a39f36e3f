//! Solutions as bytes.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use qform::protocols::{Format, Proof, Vdf};

use crate::base::{Z, lock};
use crate::types::Element;

/// The solutions that an object has found itself. They need no trust in the group, which their bytes do not show.
#[derive(Clone, Default)]
pub(super) struct Solutions(Arc<Mutex<HashMap<Vec<u8>, Proof<Element>>>>);

impl Solutions {
    /// Gives its bytes.
    pub(super) fn keep(&self, vdf: &Vdf<Z>, solution: Proof<Element>) -> qform::Result<Vec<u8>> {
        let bytes = vdf.encode_proof(&solution)?;
        lock(&self.0).insert(bytes.clone(), solution);
        Ok(bytes)
    }

    pub(super) fn read(&self, vdf: &Vdf<Z>, bytes: &[u8]) -> qform::Result<Proof<Element>> {
        let own = lock(&self.0).get(bytes).cloned();
        own.map_or_else(|| vdf.decode_proof(Format::Native, bytes), Ok)
    }
}
