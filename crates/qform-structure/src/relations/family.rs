//! Sieving one family, which at the greatest lengths takes longer than a watcher should wait.

use alloc::vec::Vec;
use core::cell::OnceCell;

use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::cofactor::Bounds;
use qform_arith::sieve::family::Family;
use qform_arith::sieve::smooth::Smooth;
use qform_core::{Result, Work};

/// The values of a family, until one `is_enough`. The watcher is asked after each form.
pub(super) fn sieve(
    family: Family<'_>,
    base: &FactorBase,
    bounds: Bounds,
    is_enough: &dyn Fn(&Smooth) -> bool,
    work: Work<'_>,
) -> Result<Vec<Smooth>> {
    let cancelled = OnceCell::new();
    let values = family.relations(base, bounds, &|found| {
        if let Err(error) = work.check() {
            cancelled.get_or_init(|| error);
        }
        cancelled.get().is_some() || found.iter().any(is_enough)
    });
    cancelled.into_inner().map_or_else(|| work.check(), Err).map(|()| values)
}
