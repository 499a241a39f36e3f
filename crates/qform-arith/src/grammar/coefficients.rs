//! Forms that have a fixed number of coefficients.

use alloc::vec::Vec;

use super::{form, lexer};
use crate::error::invalid;
use crate::linear::DynamicMatrix;
use crate::{Integer, Result};

/// The coefficients of a binary form of degree N − 1, from a list or a polynomial. Errors call it `what`.
pub fn read_binary<I: Integer, const N: usize>(text: &str, what: &str) -> Result<[I; N]> {
    let coefficients = match form::read_higher(&lexer::tokens(text)?)? {
        Some(written) => written.coefficients(N - 1)?,
        None => coefficient_list(text, what, N)?,
    };
    exactly(coefficients, what)
}

/// One row or column, which ought to have `len` entries.
pub(super) fn coefficient_list<I: Integer>(text: &str, what: &str, len: usize) -> Result<Vec<I>> {
    let list: DynamicMatrix<I> = text.parse()?;
    if list.height() > 1 && list.width() > 1 {
        let cause = format_args!("{what} is a list of {len} coefficients, not a matrix");
        return Err(invalid(cause));
    }
    Ok(list.into_rows().concat())
}

pub(super) fn exactly<I, const N: usize>(coefficients: Vec<I>, what: &str) -> Result<[I; N]> {
    let count = coefficients.len();
    let miscounted = |_| invalid(format_args!("{what} has {N} coefficients, not {count}"));
    coefficients.try_into().map_err(miscounted)
}
