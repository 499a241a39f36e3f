//! From smooth values to relations: a value with a large prime waits for another with the same.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use super::smooth::{Factors, Smooth};

/// A principal product of the forms of the columns.
#[derive(Clone, Debug)]
pub struct Row {
    pub factors: Factors,
    /// The t of its one or two values. Its distance is the sum of theirs, and that of −t is the negative.
    pub sources: Vec<i128>,
    /// The prime that two values share, or else 1.
    pub shared_prime: u64,
}

#[derive(Debug, Default)]
pub struct Pairing {
    seen: BTreeSet<u128>,
    /// The first value with each large prime.
    waiting: BTreeMap<u64, Smooth>,
}

impl Pairing {
    /// The row that a value completes, if it is new and completes one.
    pub fn take(&mut self, smooth: Smooth) -> Option<Row> {
        if !self.seen.insert(smooth.t.unsigned_abs()) {
            return None;
        }
        let Some((prime, exponent)) = smooth.large else {
            return Some(Row { factors: smooth.factors, sources: vec![smooth.t], shared_prime: 1 });
        };
        let Some(first) = self.waiting.get(&prime) else {
            self.waiting.insert(prime, smooth);
            return None;
        };
        let sign = if first.large == Some((prime, exponent)) { -1 } else { 1 };
        let mut factors = smooth.factors;
        factors.extend(first.factors.iter().map(|&(column, exponent)| (column, sign * exponent)));
        Some(Row {
            factors,
            sources: vec![smooth.t, i128::from(sign) * first.t],
            shared_prime: prime,
        })
    }
}
