//! The choice of the primes whose product is the a of a [family](super::family).

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::base::FactorBase;
use crate::dice::Dice;
use crate::reals::fixed::{Fixed, LN_2, ln};
use crate::sorting::sort;

/// An a may stray so many bits above its target.
const MOST_EXCESS_BITS: i64 = 32;

/// The primes of an a are about this large, if the base allows. Smaller ones give more forms for each a, but are
/// missed in its sieve.
const USUAL_PRIME: u32 = 1400;

/// Picks the primes of each a, and never the same twice.
#[derive(Debug)]
pub struct Chooser {
    /// The columns to pick from, with the logarithms of their primes.
    pool: Vec<(usize, Fixed)>,
    target: Fixed,
    dice: Dice,
    seen: BTreeSet<(u64, Vec<usize>)>,
}

impl Chooser {
    /// It picks among the odd primes that split and whose columns are `usable`.
    pub fn new(base: &FactorBase, dice: Dice, usable: impl Fn(usize) -> bool) -> Self {
        let split = |&column: &usize| base.primes[column] > 2 && !base.is_ambiguous(column);
        let columns = (0..base.primes.len()).filter(split).filter(|&column| usable(column));
        let pool = columns.map(|column| (column, ln(base.primes[column].into()))).collect();
        // For D > 0 the values must have both signs, or the relations would span only half of all.
        let stretch = if base.d.is_negative() { 0 } else { LN_2 / 2 };
        let target = base.d.ln() / 2 - ln(base.width as u128) + stretch;
        Self { pool, target, dice, seen: BTreeSet::new() }
    }

    /// The columns for the next a, of which `given` is to be a factor too. As choices near the target run
    /// out, it strays further.
    pub fn next(&mut self, given: u64) -> Option<Vec<usize>> {
        let target = self.target - ln(given.into());
        let usual = self.pool.get(self.pool.len() / 2)?.1.min(ln(USUAL_PRIME.into()));
        let fewest = ((target + usual * 3 / 4) / usual).max((given == 1).into()) as usize;
        (0..2000).find_map(|tries| {
            let (mut rest, mut columns) = (target, Vec::new());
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
            let fits = -rest < MOST_EXCESS_BITS * LN_2 && columns.is_sorted_by(|x, y| x < y);
            (fits && self.seen.insert((given, columns.clone()))).then_some(columns)
        })
    }
}
