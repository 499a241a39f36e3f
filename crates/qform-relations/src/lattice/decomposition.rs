//! Gaussian elimination modulo any number: A = LU.
//!
//! It takes in one row after another, so that all its work is in inner products. A row's pivot is an entry
//! prime to the modulus. The rows of a batch are first reduced by the pivots so far, on all threads.

use alloc::vec::Vec;

use qform_arith::{Result, threads};

use super::modulus::Modulus;
use super::{GROUP, Report, batch_size};

pub(super) struct Decomposition<M> {
    pub(super) modulus: M,
    /// The columns: those with a pivot in their order, and then the others.
    order: Vec<usize>,
    /// Each column of U, down to its pivot.
    upper: Vec<Vec<M>>,
    /// The columns of L below its diagonal of ones.
    lower: Vec<Vec<M>>,
    reciprocals: Vec<M>,
    /// That of the rows that were taken, if the rank is full.
    pub(super) determinant: M,
    /// The indices of the rows that gave the pivots.
    pub(super) taken: Vec<usize>,
}

/// A row as a combination of the first rows of U, and what is left in the columns without those pivots.
pub(super) struct Reduced<M> {
    factors: Vec<M>,
    pub(super) rest: Vec<M>,
}

impl<M: Modulus> Decomposition<M> {
    /// Products of four words are so slow that only a quarter of a batch fits between two reports.
    const SHARE: usize = if M::BITS > u128::BITS { 4 } else { 1 };

    /// Takes in rows of n entries until there are n pivots, and passes over those that give none.
    pub(super) fn new(rows: &[&[i64]], n: usize, modulus: M, report: Report<'_>) -> Result<Self> {
        let empty = || (0..n).map(|_| Vec::with_capacity(n)).collect();
        let mut this = Self {
            modulus,
            order: (0..n).collect(),
            upper: empty(),
            lower: empty(),
            reciprocals: Vec::new(),
            determinant: M::from(1),
            taken: Vec::new(),
        };
        let mut index = 0;
        while index < rows.len() && this.rank() < n {
            let batch = &rows[index..rows.len().min(index + batch_size(n).div_ceil(Self::SHARE))];
            for mut row in this.reduce_batch(batch) {
                this.advance(core::slice::from_mut(&mut row));
                this.push(index, row);
                index += 1;
            }
            report(this.rank() as u64, n as u64)?;
        }
        Ok(this)
    }

    pub(super) fn rank(&self) -> usize {
        self.reciprocals.len()
    }

    /// The columns without a pivot.
    pub(super) fn free_columns(&self) -> &[usize] {
        &self.order[self.rank()..]
    }

    /// Reduces further rows by all pivots.
    pub(super) fn reduce(&self, rows: &[&[i64]], report: Report<'_>) -> Result<Vec<Reduced<M>>> {
        let n = self.order.len();
        let mut reduced = Vec::new();
        for batch in rows.chunks(batch_size(n).max(GROUP) / Self::SHARE) {
            reduced.extend(self.reduce_batch(batch));
            report(self.rank() as u64, n as u64)?;
        }
        Ok(reduced)
    }

    fn reduce_batch(&self, rows: &[&[i64]]) -> Vec<Reduced<M>> {
        let reduce = |group: &&[&[i64]]| {
            let start =
                |row: &&[i64]| self.start(row.iter().map(|&n| self.modulus.residue(n)).collect());
            let mut group: Vec<_> = group.iter().map(start).collect();
            self.advance(&mut group);
            group
        };
        let size =
            if batch_size(self.order.len()) > 1 { GROUP / Self::SHARE } else { rows.len().max(1) };
        threads::map(&Vec::from_iter(rows.chunks(size)), reduce).into_iter().flatten().collect()
    }

    fn start(&self, rest: Vec<M>) -> Reduced<M> {
        Reduced { factors: Vec::with_capacity(self.order.len()), rest }
    }

    /// Reduces rows that have come equally far by the pivots that they have not met.
    fn advance(&self, rows: &mut [Reduced<M>]) {
        let (m, met) = (self.modulus, rows[0].factors.len());
        if met == self.rank() {
            return;
        }
        for (k, &column) in self.order.iter().enumerate().skip(met) {
            for Reduced { factors, rest } in rows.iter_mut() {
                rest[column] =
                    m.minus(rest[column], m.dot(&factors[met..], &self.upper[column][met..]));
                if let Some(&reciprocal) = self.reciprocals.get(k) {
                    factors.push(m.times(rest[column], reciprocal));
                }
            }
        }
    }

    fn push(&mut self, index: usize, Reduced { factors, rest }: Reduced<M>) {
        let (m, rank) = (self.modulus, self.rank());
        let pivot = |k: usize| Some((k, m.inverse(rest[self.order[k]])?));
        let Some((k, reciprocal)) = (rank..self.order.len()).find_map(pivot) else { return };
        let entry = rest[self.order[k]];
        self.determinant =
            m.times(self.determinant, if k == rank { entry } else { m.negated(entry) });
        self.order.swap(rank, k);
        self.lower.iter_mut().zip(factors).for_each(|(column, factor)| column.push(factor));
        self.order[rank..].iter().for_each(|&column| self.upper[column].push(rest[column]));
        self.reciprocals.push(reciprocal);
        self.taken.push(index);
    }

    /// The x with xA = b for each b, if the rank is full.
    pub(super) fn solve(&self, sides: Vec<Vec<M>>) -> Vec<Vec<M>> {
        let mut rows: Vec<_> = sides.into_iter().map(|side| self.start(side)).collect();
        self.advance(&mut rows);
        for (i, column) in self.lower.iter().enumerate().rev() {
            for Reduced { factors: x, .. } in &mut rows {
                x[i] = self.modulus.minus(x[i], self.modulus.dot(column, &x[i + 1..]));
            }
        }
        rows.into_iter().map(|row| row.factors).collect()
    }

    /// The y with Uy = 0, from its entries in the free columns.
    pub(super) fn complete(&self, free: &[M]) -> Vec<M> {
        let (m, rank) = (self.modulus, self.rank());
        let mut ordered = alloc::vec![M::default(); rank];
        ordered.extend(free);
        for k in (0..rank).rev() {
            let row =
                Vec::from_iter(self.order[k + 1..].iter().map(|&column| self.upper[column][k]));
            ordered[k] = m.negated(m.times(m.dot(&row, &ordered[k + 1..]), self.reciprocals[k]));
        }
        let mut y = ordered.clone();
        self.order.iter().zip(ordered).for_each(|(&column, entry)| y[column] = entry);
        y
    }
}
