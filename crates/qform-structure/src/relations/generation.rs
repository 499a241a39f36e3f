//! The check that the group of the relations holds all primes that are known to generate.

use alloc::vec::Vec;

use qform_arith::dice::Dice;
use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::chooser::Chooser;
use qform_arith::sieve::family::Root;
use qform_core::{Result, Work};
use qform_relations::lattice::Quotient;

use super::descent::relation_through;

/// How many families are tried for a relation through one prime.
const TRIES: usize = 60;

/// Whether the sign form and all primes below `bound` are shown to lie in the quotient's group. One that
/// has no coordinates there needs a relation whose other factors do lie in it.
pub(super) fn spans(
    base: &FactorBase,
    quotient: &Quotient,
    bound: u32,
    work: Work<'_>,
) -> Result<bool> {
    let mut known: Vec<_> = (0..base.columns()).map(|column| quotient.has(column)).collect();
    if known.get(base.sign_column()) == Some(&false) {
        return Ok(false);
    }
    let mut chooser = None;
    for column in 0..base.primes.partition_point(|&p| p < bound) {
        if known[column] {
            continue;
        }
        let new = || Chooser::new(base, Dice::default(), |other| quotient.has(other));
        let (chooser, root) = (chooser.get_or_insert_with(new), Root::of_column(base, column));
        if root.modulus == 2
            || relation_through(base, chooser, root, TRIES, &|other| known[other], work)?.is_none()
        {
            return Ok(false);
        }
        known[column] = true;
    }
    Ok(true)
}
