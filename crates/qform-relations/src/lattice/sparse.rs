//! Structured Gaussian elimination over the integers.
//!
//! A row with ±1 in a column expresses that prime by the others, and clears the column from all other
//! rows. The lightest column goes first, with its lightest such row. It ends when no ±1 is left or the
//! entries grow large. Rows are stored in full, but a step touches only the pivot row's entries.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::Result;
use qform_arith::sieve::smooth::Factors;

use super::Report;
use super::decomposition::Decomposition;
use super::modulus::word_moduli;

/// While all entries are below this, a step cannot overflow.
const LARGE: u32 = 1 << 15;

/// A row that has eliminated a column, where it has `sign`.
#[derive(Clone, Debug)]
pub(super) struct Pivot {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) sign: i32,
    pub(super) others: Factors,
}

/// That `factor` times row `source` was added to row `target`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) target: u32,
    pub(super) source: u32,
    pub(super) factor: i64,
}

/// Rows after the elimination, with a record of its steps.
#[derive(Clone, Debug)]
pub struct System {
    pub(super) columns: usize,
    /// The rows as they were given, with each column once.
    given: Vec<Factors>,
    pub(super) pivots: Vec<Pivot>,
    /// The steps, for distances to follow.
    pub(super) steps: Vec<Step>,
    /// The columns that are left in some row.
    core: Vec<usize>,
    /// Each row on the core, unless it was a pivot.
    dense: Vec<Option<Vec<i64>>>,
}

impl System {
    /// Eliminates as many columns as it can.
    pub fn new(columns: usize, rows: &[&Factors], report: Report<'_>) -> Result<Self> {
        let given: Vec<_> = rows.iter().map(|row| merged(row)).collect();
        let mut matrix = Matrix::new(columns, &given);
        let (mut pivots, mut steps) = (Vec::new(), Vec::new());
        while let Some(pivot) = matrix.choose_pivot() {
            matrix.eliminate(&pivot, &mut steps);
            pivots.push(pivot);
            report(pivots.len() as u64, columns as u64)?;
        }
        let core: Vec<_> = (0..columns).filter(|&column| matrix.heights[column] > 0).collect();
        let mut dense = vec![None; rows.len()];
        for &i in &matrix.live {
            dense[i] = Some(core.iter().map(|&column| matrix.row(i)[column].into()).collect());
        }
        Ok(Self { columns, given, pivots, steps, core, dense })
    }

    /// The columns that are left in some row.
    pub fn core(&self) -> &[usize] {
        &self.core
    }

    pub(super) fn height(&self) -> usize {
        self.dense.len()
    }

    pub(super) fn row(&self, index: usize) -> &[i64] {
        self.dense[index].as_deref().unwrap_or_default()
    }

    pub(super) fn dense_rows(&self, indices: &[usize]) -> Vec<&[i64]> {
        indices.iter().map(|&index| self.row(index)).collect()
    }

    /// Short rows that make a regular matrix on the core, and then up to `more` long ones. A minor is
    /// a multiple of h or of h⁺R⁺, so short rows alone often depend on each other.
    pub fn select(&self, more: usize, report: Report<'_>) -> Result<Option<Vec<usize>>> {
        let mut live: Vec<_> = (0..self.dense.len()).filter(|&i| self.dense[i].is_some()).collect();
        let size = |&i: &usize| self.row(i).iter().map(|x| x.unsigned_abs()).sum::<u64>();
        live.sort_by_cached_key(size);
        let (n, p) = (self.core.len(), word_moduli().next().unwrap_or(2));
        let basis = Decomposition::new(&self.dense_rows(&live), n, p, report)?.taken;
        let others =
            (0..live.len()).rev().filter(|index| basis.binary_search(index).is_err()).take(more);
        let selected = basis.iter().copied().chain(others).map(|index| live[index]);
        Ok((basis.len() == n).then(|| selected.collect()))
    }

    /// The square matrix of the given rows that have become the pivots and the `basis`. Its columns are the
    /// core and then those of the pivots. A vector in its kernel starts with one in that of the basis.
    pub(super) fn sparse_matrix(&self, basis: &[usize]) -> Vec<Factors> {
        let mut places = vec![None; self.columns];
        let columns = self.core.iter().chain(self.pivots.iter().map(|pivot| &pivot.column));
        columns.enumerate().for_each(|(place, &column)| places[column] = Some(place));
        let renumber = |&(column, entry): &(usize, i32)| Some((places[column]?, entry));
        let rows = basis.iter().chain(self.pivots.iter().map(|pivot| &pivot.row));
        rows.map(|&i| self.given[i].iter().filter_map(renumber).collect()).collect()
    }

    /// Adds a product that has coordinates as a row of distance 0, takes it through the elimination, and
    /// gives its index.
    pub fn push(&mut self, factors: &Factors) -> Option<usize> {
        let (index, mut row) = (self.dense.len(), vec![0_i64; self.columns]);
        factors.iter().for_each(|&(column, exponent)| row[column] += i64::from(exponent));
        for pivot in &self.pivots {
            let factor = core::mem::take(&mut row[pivot.column]) * -i64::from(pivot.sign);
            for &(column, entry) in &pivot.others {
                row[column] = row[column].checked_add(factor.checked_mul(entry.into())?)?;
            }
            self.steps.push(Step { target: index as u32, source: pivot.row as u32, factor });
        }
        self.dense.push(Some(self.core.iter().map(|&column| row[column]).collect()));
        Some(index)
    }
}

/// The same product, with each column at most once.
fn merged(factors: &Factors) -> Factors {
    let mut factors = factors.clone();
    qform_arith::sorting::sort(&mut factors);
    factors.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        first.1 += if is_same { later.1 } else { 0 };
        is_same
    });
    factors.retain(|&(_, exponent)| exponent != 0);
    factors
}

struct Matrix {
    columns: usize,
    entries: Vec<i32>,
    /// The rows that have not been pivots.
    live: Vec<usize>,
    /// The number of entries in each column among those rows, and in each row.
    heights: Vec<u32>,
    widths: Vec<u32>,
    /// The columns that have been seen to hold no ±1.
    stuck: Vec<bool>,
    largest: u32,
}

impl Matrix {
    fn new(columns: usize, rows: &[Factors]) -> Self {
        let mut matrix = Self {
            columns,
            entries: vec![0; columns * rows.len()],
            live: (0..rows.len()).collect(),
            heights: vec![0; columns],
            widths: vec![0; rows.len()],
            stuck: vec![false; columns],
            largest: 0,
        };
        rows.iter().enumerate().for_each(|(i, row)| matrix.add(i, row, 1));
        matrix
    }

    fn row(&self, i: usize) -> &[i32] {
        &self.entries[i * self.columns..][..self.columns]
    }

    fn add(&mut self, i: usize, factors: &[(usize, i32)], factor: i32) {
        let (row, mut width) =
            (&mut self.entries[i * self.columns..][..self.columns], self.widths[i]);
        for &(column, exponent) in factors {
            let (old, new) = (row[column], row[column] + factor * exponent);
            let growth = i32::from(new != 0) - i32::from(old != 0);
            (row[column], width) = (new, width.wrapping_add_signed(growth));
            self.heights[column] = self.heights[column].wrapping_add_signed(growth);
            self.largest = self.largest.max(new.unsigned_abs());
        }
        self.widths[i] = width;
    }

    fn choose_pivot(&mut self) -> Option<Pivot> {
        while self.largest < LARGE {
            let open = (0..self.columns).rev().filter(|&j| self.heights[j] > 0 && !self.stuck[j]);
            let column = open.min_by_key(|&j| self.heights[j])?;
            let units = self.live.iter().filter(|&&i| self.row(i)[column].abs() == 1);
            let Some(&row) = units.min_by_key(|&&i| self.widths[i]) else {
                self.stuck[column] = true;
                continue;
            };
            let entries = self.row(row).iter().copied().enumerate();
            let others = entries.filter(|&(j, entry)| entry != 0 && j != column).collect();
            return Some(Pivot { row, column, sign: self.row(row)[column], others });
        }
        None
    }

    fn eliminate(&mut self, pivot: &Pivot, steps: &mut Vec<Step>) {
        self.live.retain(|&i| i != pivot.row);
        pivot.others.iter().for_each(|&(column, _)| self.heights[column] -= 1);
        self.heights[pivot.column] = 0;
        for index in 0..self.live.len() {
            let i = self.live[index];
            let factor = -pivot.sign * self.row(i)[pivot.column];
            if factor != 0 {
                self.entries[i * self.columns + pivot.column] = 0;
                self.widths[i] -= 1;
                self.add(i, &pivot.others, factor);
                steps.push(Step {
                    target: i as u32,
                    source: pivot.row as u32,
                    factor: factor.into(),
                });
            }
        }
    }
}
