//! The delay function as bytes, with its label or seed.

use alloc::vec::Vec;

use qform_core::{FormGroup, Integer, Result};

use super::function::Vdf;
use crate::bytes;
use crate::discriminant::Rule;
use crate::fields::{malformed_parameters, split_number, with_length};
use crate::label::Label;
use crate::origin::{Origin, check_seed};

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// The bytes of the function: its discriminant, and the label or seed if it has one. Reading them takes
    /// milliseconds, where [`from_label`](Self::from_label) can take seconds. What it allows is not stored.
    ///
    /// # Errors
    /// The label is longer than [`MAX_SEED_BYTES`](crate::MAX_SEED_BYTES).
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let mut encoding = Label::Function.bytes().to_vec();
        encoding.extend(with_length(&bytes::to_shortest(self.discriminant())));
        match &self.origin {
            None => encoding.push(0),
            Some((rule, origin)) => {
                check_seed(&origin.seed)?;
                encoding.push(*rule as u8);
                encoding.extend(origin.to_bytes());
            }
        }
        Ok(encoding)
    }

    /// Reads a function, and derives its discriminant again from the label or seed that it has.
    ///
    /// # Errors
    /// The bytes are malformed or of a later version; that label or seed gives another; as [`new`](Self::new).
    pub fn from_bytes(encoding: &[u8]) -> Result<Self> {
        let (prime, rest) = split_number::<I>(Label::Function.read(&[], encoding)?.1)?;
        let discriminant = -prime;
        let (rule, origin) = match rest {
            [0] => return Self::new(discriminant),
            [1, origin @ ..] => (Rule::Label, origin),
            [2, origin @ ..] => (Rule::Chia, origin),
            _ => return Err(malformed_parameters()),
        };
        let (origin, []) = Origin::split(origin)? else { return Err(malformed_parameters()) };
        rule.check(&origin, &discriminant)?;
        Self::of(discriminant, Some((rule, origin)))
    }
}
