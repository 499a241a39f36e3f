//! What each method finds, and the arithmetic of coordinates on cyclic factors.

use alloc::vec::Vec;

use qform_core::number::{gcd, xgcd};
use qform_core::{Form, Integer, Result};

/// Generators of the narrow group, and all relations among them.
pub(crate) struct Presentation<I> {
    pub(crate) generators: Vec<Form<I>>,
    pub(crate) relations: Vec<Vec<I>>,
    pub(crate) order: I,
}

/// The order of the element with these coordinates.
pub(crate) fn order_in<I: Integer>(invariants: &[I], coordinates: &[I]) -> Result<I> {
    let mut order = I::one();
    for (x, n) in coordinates.iter().zip(invariants) {
        order *= n / gcd(&(x * &order), n)?;
    }
    Ok(order)
}

/// The least n ≥ 0 for which n times `base` is `target`, if there is one.
pub(crate) fn log_in<I: Integer>(invariants: &[I], base: &[I], target: &[I]) -> Result<Option<I>> {
    // The solutions so far are `least` plus the multiples of `step`.
    let (mut least, mut step) = (I::zero(), I::one());
    for ((g, f), n) in base.iter().zip(target).zip(invariants) {
        let (common, reciprocal, _) = xgcd(&(g * &step % n), n)?;
        let (quotient, remainder) = ((f - g * &least) % n).checked()?.div_rem_floor(&common);
        if !remainder.is_zero() {
            return Ok(None);
        }
        let period = n / common;
        least += (quotient * reciprocal).rem_floor(&period) * &step;
        step *= period;
    }
    least.checked().map(Some)
}
