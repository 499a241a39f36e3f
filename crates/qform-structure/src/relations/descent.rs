//! Expressing a form with a small first coefficient by the columns that are known.

use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::chooser::Chooser;
use qform_arith::sieve::cofactor::Bounds;
use qform_arith::sieve::family::{Family, Root};
use qform_arith::sieve::smooth::Smooth;
use qform_core::{Result, Work};

use super::family;

/// A value whose factors are all `known`, and are principal together with the form of the root. The chooser
/// has known columns only, and gives up to `tries` families.
pub(super) fn relation_through(
    base: &FactorBase,
    chooser: &mut Chooser,
    root: Root,
    tries: usize,
    known: &dyn Fn(usize) -> bool,
    work: Work<'_>,
) -> Result<Option<Smooth>> {
    let shows = |smooth: &Smooth| smooth.factors.iter().all(|&(column, _)| known(column));
    for columns in (0..tries).map_while(|_| chooser.next(root.modulus)) {
        let family = Family { columns: &columns, through: Some(root) };
        let values = family::sieve(family, base, Bounds::NONE, &shows, work)?;
        if let Some(smooth) = values.into_iter().find(shows) {
            return Ok(Some(smooth));
        }
    }
    Ok(None)
}
