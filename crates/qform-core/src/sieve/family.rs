//! Self-initialisation: the forms (a, b, c) whose a is a product of s primes of the base.
//!
//! Their classes are known, so each smooth value is a relation. An a near √|D|/width makes the values
//! smallest. The 2^(s − 1) values of b are sums ±B₁ ± … + Bₛ, which a Gray code runs through by one
//! addition each, and the places of the primes move by tabulated steps.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use crate::number::word::inverse_mod;
use crate::sorting::sort;

use super::base::FactorBase;
use super::fixed::{Fixed, LN_2, ln};
use super::smooth::{Sieve, Smooth, direction, residue};

/// The relations of the forms whose a has the odd primes of these columns. It ends early if one is
/// `enough`.
pub fn relations(
    base: &FactorBase,
    columns: &[usize],
    large_bound: u64,
    enough: &dyn Fn(&Smooth) -> bool,
) -> Vec<Smooth> {
    let a: i128 = columns.iter().map(|&column| i128::from(base.primes[column])).product();
    // Each term is even, is a root of D modulo its own prime, and is 0 modulo the others.
    let term = |&column: &usize| {
        let (q, root) = (base.primes[column], u64::from(base.roots[column]));
        let (others, modulus) = (a / i128::from(q), u64::from(q));
        let factor = inverse_mod(residue(others, q).into(), modulus).unwrap_or(0) * root % modulus;
        others * i128::from(if factor.is_multiple_of(2) { factor } else { modulus - factor })
    };
    let terms: Vec<i128> = columns.iter().map(term).collect();
    let b = terms.iter().sum::<i128>() - if base.d.is_odd() { a } else { 0 };
    let mut sieve = Sieve::new(base, a, b, base.width);
    let steps = |&term: &i128| -> Vec<u16> {
        let step =
            |(&p, &r): (&u16, &u16)| (residue(2 * term, p) * u32::from(r) % u32::from(p)) as u16;
        base.primes.iter().zip(&sieve.reciprocals).map(step).collect()
    };
    let steps: Vec<_> = terms.iter().skip(1).map(steps).collect();

    let mut found = Vec::new();
    for index in 1_u32..=1 << steps.len() {
        let before = found.len();
        sieve.run(large_bound, &mut found);
        for Smooth { t, factors, .. } in &mut found[before..] {
            factors.extend(columns.iter().map(|&q| (q, direction(*t, base.primes[q].into()))));
        }
        let flipped = index.trailing_zeros() as usize;
        if flipped == steps.len() || found[before..].iter().any(enough) {
            break;
        }
        // A lower b moves the places up.
        let lower = index >> (flipped + 1) & 1 == 0;
        sieve.b += terms[flipped + 1] * if lower { -2 } else { 2 };
        for places in &mut sieve.places {
            for ((place, &step), &p) in places.iter_mut().zip(&steps[flipped]).zip(&base.primes) {
                let down = if lower { p - step } else { step };
                *place = place.wrapping_sub(down).wrapping_add(if *place < down { p } else { 0 });
            }
        }
    }
    found
}

/// A fixed sequence of numbers that look random, so that every run is the same.
#[derive(Clone, Debug, Default)]
pub struct Dice(u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }
}

/// Picks the primes of each a, and never the same twice.
#[derive(Debug)]
pub struct Chooser {
    /// The columns to pick from, with the logarithms of their primes.
    pool: Vec<(usize, Fixed)>,
    target: Fixed,
    dice: Dice,
    seen: BTreeSet<Vec<usize>>,
}

impl Chooser {
    pub fn new(base: &FactorBase, usable: impl Fn(usize) -> bool) -> Self {
        let split = |&column: &usize| base.primes[column] > 2 && !base.is_ambiguous(column);
        let columns = (0..base.primes.len()).filter(split).filter(|&column| usable(column));
        let pool = columns.map(|column| (column, ln(base.primes[column].into()))).collect();
        // For D > 0 the values must have both signs, or the relations would span only half of all.
        let stretch = if base.d.is_negative() { 0 } else { LN_2 / 2 };
        let target = base.d.ln() / 2 - ln(base.width as u128) + stretch;
        Self { pool, target, dice: Dice::default(), seen: BTreeSet::new() }
    }

    /// The next columns, which include `forced` with the logarithm of its prime. As choices near the
    /// target run out, it strays further.
    pub fn next(&mut self, forced: Option<(usize, Fixed)>) -> Option<Vec<usize>> {
        let target = self.target - forced.map_or(0, |(_, log)| log);
        let usual = self.pool.get(self.pool.len() / 2)?.1.min(ln(2000));
        let fewest = ((target + usual * 3 / 4) / usual).max(forced.is_none().into()) as usize;
        (0..2000).find_map(|tries| {
            let (mut rest, mut columns) =
                (target, Vec::from_iter(forced.map(|(column, _)| column)));
            for left in (1..=fewest + tries / 64).rev() {
                let centre = self.pool.partition_point(|&(_, log)| log * (left as i64) < rest);
                let reach =
                    tries + if left > 1 || fewest == 1 { 6 + self.pool.len() / 16 } else { 0 };
                let (low, last) = (centre.saturating_sub(reach), self.pool.len() - 1);
                let low = low.min(last);
                let (column, log) =
                    self.pool[low + self.dice.below((centre + reach).min(last) - low + 1)];
                columns.push(column);
                rest -= log;
            }
            sort(&mut columns);
            // An a of up to 2¹²⁰ leaves room for the sums that make b.
            let fits = self.target - rest < ln(1 << 120) && columns.is_sorted_by(|x, y| x < y);
            (fits && self.seen.insert(columns.clone())).then_some(columns)
        })
    }
}
