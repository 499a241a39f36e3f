//! Sets of vectors that add up to zero modulo 2, found as the vectors come in.

use alloc::vec;
use alloc::vec::Vec;

/// Gaussian elimination, from the last column to the first. The later columns are the sparser ones, so
/// little fills in.
pub(super) struct Eliminator {
    words: usize,
    /// For each column, a reduced vector that ends there.
    pivots: Vec<Option<Pivot>>,
}

struct Pivot {
    bits: Vec<u64>,
    /// Which given vectors it is the sum of. Each is named by the column of the pivot that it became.
    history: Vec<u64>,
    /// The caller's name for the one that became this pivot.
    name: usize,
}

impl Eliminator {
    pub(super) fn new(columns: usize) -> Self {
        Self { words: columns.div_ceil(64), pivots: (0..columns).map(|_| None).collect() }
    }

    /// Takes in the sum of the unit vectors of some columns. If earlier vectors add up to it, it gives
    /// their names and this one.
    pub(super) fn push(
        &mut self,
        name: usize,
        columns: &mut dyn Iterator<Item = usize>,
    ) -> Option<Vec<usize>> {
        let mut bits = vec![0_u64; self.words];
        let mut history = vec![0_u64; self.words];
        for column in columns {
            bits[column / 64] ^= 1 << (column % 64);
        }
        while let Some(top) = bits.iter().rposition(|&word| word != 0) {
            bits.truncate(top + 1);
            let column = 64 * top + bits[top].ilog2() as usize;
            let Some(pivot) = &self.pivots[column] else {
                history[top] ^= 1 << (column % 64);
                self.pivots[column] = Some(Pivot { bits, history, name });
                return None;
            };
            add(&mut bits, &pivot.bits);
            // A pivot is made only of itself and of pivots of later columns.
            add(&mut history[top..], &pivot.history[top..]);
        }
        let is_used = |column: usize| history[column / 64] >> (column % 64) & 1 == 1;
        let used = (0..self.pivots.len()).filter(|&column| is_used(column));
        let mut names: Vec<_> =
            used.filter_map(|column| Some(self.pivots[column].as_ref()?.name)).collect();
        names.push(name);
        Some(names)
    }
}

fn add(sum: &mut [u64], term: &[u64]) {
    for (x, y) in sum.iter_mut().zip(term) {
        *x ^= y;
    }
}

#[test]
fn each_set_adds_up_to_zero_and_none_is_missed() {
    const COLUMNS: usize = 150;
    let mut dice = crate::dice::Dice::default();
    let vectors: Vec<Vec<usize>> =
        (0..400).map(|_| (0..9).map(|_| dice.below(COLUMNS)).collect()).collect();
    let mut eliminator = Eliminator::new(COLUMNS);
    let mut sets = 0;
    for (name, vector) in vectors.iter().enumerate() {
        let Some(names) = eliminator.push(name, &mut vector.iter().copied()) else { continue };
        let mut counts = [0; COLUMNS];
        names.iter().flat_map(|&name| &vectors[name]).for_each(|&column| counts[column] += 1);
        assert!(names.contains(&name) && counts.iter().all(|count| count % 2 == 0));
        sets += 1;
    }
    assert!(sets >= vectors.len() - COLUMNS);
}
