//! What a step of a walk costs.

use qform_arith::work::Budget;
use qform_core::{Integer, Result};

use crate::Ring;

/// A step counts as 64 along a cycle of quadratic forms, which are on 128 bits.
const STEP_BITS: u64 = 64 * 128;

/// Pays for steps in a ring, and reports how much of the limit is spent.
pub(crate) fn pay<I: Integer>(budget: &mut Budget<'_>, steps: u64, ring: &Ring<I>) -> Result<()> {
    budget.spend(steps, STEP_BITS, &format_args!("the reduced ideals of {}", ring.form()))?;
    budget.report()
}
