//! The fields that several stored formats share.

use alloc::vec::Vec;

use qform_core::{Error, ErrorKind, Integer, Result};

use crate::bytes;

/// Takes an error in reading another party's bytes as that party's fault, unless the backend is too narrow or the work is cancelled.
#[cfg(any(feature = "accumulators", feature = "arguments"))]
pub(crate) fn unless_malformed<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::Overflow | ErrorKind::Cancelled) => {
            Err(error)
        }
        result => Ok(result.ok()),
    }
}

/// A field of parameters, after its length in two bytes.
pub(crate) fn with_length(field: &[u8]) -> Vec<u8> {
    [&(field.len() as u16).to_be_bytes(), field].concat()
}

/// Such a field, and what follows it.
pub(crate) fn split_field(encoding: &[u8]) -> Result<(&[u8], &[u8])> {
    let (len, rest) = encoding.split_at_checked(2).ok_or_else(malformed_parameters)?;
    rest.split_at_checked(bytes::word(len) as usize).ok_or_else(malformed_parameters)
}

/// The positive number in such a field, which has no leading zeros, and what follows it.
pub(crate) fn split_number<I: Integer>(encoding: &[u8]) -> Result<(I, &[u8])> {
    match split_field(encoding)? {
        (number @ [1..=255, ..], rest) => Ok((bytes::from_be(number)?, rest)),
        _ => Err(malformed_parameters()),
    }
}

/// The error for parameters whose fields cannot be read.
pub(crate) fn malformed_parameters() -> Error {
    Error::new(ErrorKind::Parse, "the parameters are cut off or malformed")
}
