//! The check that the group of the relations holds all primes that are known to generate.

use alloc::vec::Vec;

use crate::fixed::ln;
use crate::lattice::Quotient;
use qform_core::__private::sieve::base::FactorBase;
use qform_core::__private::sieve::family::{self, Chooser};
use qform_core::__private::sieve::smooth::Smooth;

/// How many families are tried for a relation through one prime.
const TRIES: usize = 60;

/// Whether the sign form and all primes below `bound` are shown to lie in the quotient's group. One that
/// has no coordinates there needs a relation whose other factors do lie in it.
pub(super) fn spans(base: &FactorBase, quotient: &Quotient, bound: u32) -> bool {
    let mut known: Vec<_> = (0..base.columns()).map(|column| quotient.has(column)).collect();
    if known.get(base.sign_column()) == Some(&false) {
        return false;
    }
    let mut chooser = None;
    for column in 0..base.primes.partition_point(|&p| u32::from(p) < bound) {
        if known[column] {
            continue;
        }
        let chooser = chooser.get_or_insert_with(|| Chooser::new(base, |c| quotient.has(c)));
        if base.primes[column] == 2
            || !(0..TRIES).any(|_| find_relation(base, chooser, column, &known))
        {
            return false;
        }
        known[column] = true;
    }
    true
}

/// Sieves one family through the prime of `column`, for a relation that gives it by `known` ones.
fn find_relation(base: &FactorBase, chooser: &mut Chooser, column: usize, known: &[bool]) -> bool {
    let shows = |smooth: &Smooth| {
        let mut unknown = smooth.factors.iter().filter(|(column, _)| !known[*column]);
        matches!((unknown.next(), unknown.next()), (Some((_, 1 | -1)), None))
    };
    let Some(columns) = chooser.next(Some((column, ln(base.primes[column].into())))) else {
        return false;
    };
    family::relations(base, &columns, 0, &shows).iter().any(shows)
}
