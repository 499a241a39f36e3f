//! Self-initialisation: the forms (a, b, c) whose a is a product of s primes of the base.
//!
//! Their classes are known, so each smooth value is a relation. An a near √|D|/width makes the values
//! smallest. The 2^(s − 1) values of b are sums ±B₁ ± … + Bₛ, which a Gray code runs through by one
//! addition each, and the places of the primes move by tabulated steps.

use alloc::vec::Vec;

use super::base::FactorBase;
use super::cofactor::Bounds;
use super::smooth::{Sieve, Smooth, direction};
use crate::limbs::wide::{Wide, residue};
use crate::limbs::wide_mul;
use crate::words::inverse_mod;

/// A family changes the signs of so many terms at most, which keeps its time to a fraction of a second.
const MOST_SIGNS: usize = 11;

/// An odd factor of a, below 2⁶², and a square root of D modulo it.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    /// The factor.
    pub modulus: u64,
    /// The root, below the factor.
    pub root: u64,
}

impl Root {
    /// The odd prime of a column, with the root that the base has for it.
    pub fn of_column(base: &FactorBase, column: usize) -> Self {
        Self { modulus: base.primes[column].into(), root: base.roots[column].into() }
    }

    /// The number that is even, is the root modulo this factor of a, and is 0 modulo the others.
    fn term(self, a: Wide) -> Wide {
        let Self { modulus, root } = self;
        let others = a / Wide::from(modulus);
        let reciprocal = inverse_mod(residue(others, modulus), modulus).unwrap_or(0);
        let factor = (wide_mul(reciprocal, root) % u128::from(modulus)) as u64;
        // The sum of the terms must keep the root of the first.
        let even =
            if factor.is_multiple_of(2) { factor as i64 } else { factor as i64 - modulus as i64 };
        others.wrapping_mul(even.into())
    }
}

/// The forms whose a has the odd primes of some columns.
#[derive(Clone, Copy, Debug)]
pub struct Family<'a> {
    /// The columns of the primes of a.
    pub columns: &'a [usize],
    /// One more factor q of a, prime to the others. Each t is then its root modulo q, and the form (q, t, c)
    /// belongs to each relation but is not listed among its factors.
    pub through: Option<Root>,
}

impl Family<'_> {
    /// Its relations. It ends early if those of one form are `enough`.
    pub fn relations(
        self,
        base: &FactorBase,
        bounds: Bounds,
        enough: &dyn Fn(&[Smooth]) -> bool,
    ) -> Vec<Smooth> {
        let of_columns = self.columns.iter().map(|&column| Root::of_column(base, column));
        let roots: Vec<_> = self.through.into_iter().chain(of_columns).collect();
        let a = roots.iter().fold(Wide::ONE, |a, root| a.wrapping_mul(root.modulus.into()));
        let terms: Vec<_> = roots.iter().map(|root| root.term(a)).collect();
        let b = terms.iter().sum::<Wide>() - if base.d.is_odd() { a } else { Wide::ZERO };
        let mut sieve = Sieve::new(base, a, b, base.width);
        let changes: Vec<_> =
            terms.iter().skip(1).take(MOST_SIGNS).map(|term| term << 1_u32).collect();
        let steps: Vec<_> = changes.iter().map(|&change| sieve.steps(change)).collect();

        let mut found = Vec::new();
        for index in 1_u32..=1 << steps.len() {
            let before = found.len();
            sieve.run(bounds, &mut found);
            for Smooth { t, factors, .. } in &mut found[before..] {
                let factor = |&column: &usize| (column, direction(*t, base.primes[column].into()));
                factors.extend(self.columns.iter().map(factor));
            }
            let flipped = index.trailing_zeros() as usize;
            if flipped == steps.len() || enough(&found[before..]) {
                break;
            }
            sieve.change_b(changes[flipped], &steps[flipped], index >> (flipped + 1) & 1 == 0);
        }
        found
    }
}
