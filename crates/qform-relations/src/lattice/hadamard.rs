//! Close bounds on minors.
//!
//! Hadamard's bound, the product of the lengths of the rows, has three times too many bits after a sparse
//! elimination. It is exact for orthogonal rows, and det TA = det A for any T that is triangular with ones
//! on its diagonal. So floats find a T that makes the rows nearly orthogonal, and integers do the rest.
//! A poor T would only make the bound larger.

use alloc::vec::Vec;

use qform_arith::cpu::vectorised;
use qform_arith::reals::fixed::{Fixed, LN_2, ln};
use qform_arith::{Result, threads};

use super::lifting::dot;
use super::{GROUP, Report, batch_size};

/// The binary places to which T is rounded.
const PLACES: u32 = 32;

/// For a square matrix A whose columns have absolute values that sum to less than 2⁶⁴.
pub(super) struct Bounds {
    /// |det A| is below 2 to this power.
    pub(super) determinant: u64,
    /// The logarithm of the product of the lengths of the rows of TA but the last.
    without_last: Fixed,
}

/// A row of TA and then of T, and the square of the length of the first half.
struct Orthogonal {
    both: Vec<f64>,
    square: f64,
}

impl Bounds {
    pub(super) fn new(rows: &[&[i64]], columns: &[&[i64]], report: Report<'_>) -> Result<Self> {
        let n = rows.len();
        let (mut finished, mut lengths) = (Vec::with_capacity(n), Vec::with_capacity(n));
        while finished.len() < n {
            let first = finished.len();
            let start = |i: usize| {
                let of_identity = (0..=i).map(|j| f64::from(u8::from(i == j)));
                Vec::from_iter(rows[i].iter().map(|&entry| entry as f64).chain(of_identity))
            };
            let mut batch: Vec<_> = (first..n.min(first + batch_size(n))).map(start).collect();
            threads::for_each(&mut Vec::from_iter(batch.chunks_mut(GROUP)), |group| {
                project(group, &finished, n)
            });
            for mut both in batch {
                project(core::slice::from_mut(&mut both), &finished[first..], n);
                let square = float_dot(&both[..n], &both[..n]);
                finished.push(Orthogonal { both, square });
            }
            let groups = Vec::from_iter(finished[first..].chunks(GROUP));
            lengths.extend(threads::map(&groups, |group| exact_lengths(group, columns)).concat());
            report(finished.len() as u64, n as u64)?;
        }
        let last = lengths.pop().unwrap_or(0);
        let without_last = lengths.iter().sum();
        Ok(Self { determinant: bits(without_last + last), without_last })
    }

    /// The bound in bits for A with another last row.
    pub(super) fn with_last_row(&self, row: &[i64]) -> u64 {
        bits(self.without_last + ln_length(&Vec::from_iter(row.iter().map(|&entry| entry.into()))))
    }
}

fn bits(logarithm: Fixed) -> u64 {
    (logarithm / LN_2).max(0) as u64 + 1
}

/// Takes from each row its parts along the `earlier` ones.
fn project(rows: &mut [Vec<f64>], earlier: &[Orthogonal], n: usize) {
    vectorised(
        #[inline(always)]
        || {
            for Orthogonal { both, square } in earlier {
                for row in rows.iter_mut() {
                    let factor = float_dot(&row[..n], &both[..n]) / square;
                    for (x, y) in row.iter_mut().zip(both) {
                        *x -= factor * y;
                    }
                }
            }
        },
    );
}

/// The logarithms of the lengths of some rows of TA, with T rounded.
fn exact_lengths(rows: &[Orthogonal], columns: &[&[i64]]) -> Vec<Fixed> {
    let round = |factor: &f64| (factor * (1_u64 << PLACES) as f64) as i64;
    let rounded = |row: &Orthogonal| Vec::from_iter(row.both[columns.len()..].iter().map(round));
    let mut rows: Vec<_> = rows.iter().map(|row| (rounded(row), Vec::new())).collect();
    for column in columns {
        rows.iter_mut().for_each(|(factors, exact)| exact.push(dot(factors, column)));
    }
    rows.iter().map(|(_, exact)| ln_length(exact) - i64::from(PLACES) * LN_2).collect()
}

/// It rounds up.
fn ln_length(row: &[i128]) -> Fixed {
    let longest = row.iter().map(|entry| entry.unsigned_abs()).max().unwrap_or(0);
    let shift = longest.max(1).ilog2().saturating_sub(50);
    let square: u128 = row.iter().map(|entry| ((entry.unsigned_abs() >> shift) + 1).pow(2)).sum();
    ln(square) / 2 + i64::from(shift) * (LN_2 + 1) + 8
}

#[inline(always)]
fn float_dot(x: &[f64], y: &[f64]) -> f64 {
    const LANES: usize = 16;
    let ((x, x_rest), (y, y_rest)) = (x.as_chunks::<LANES>(), y.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (x, y) in x.iter().zip(y) {
        for lane in 0..LANES {
            sums[lane] += x[lane] * y[lane];
        }
    }
    sums.into_iter().chain(x_rest.iter().zip(y_rest).map(|(x, y)| x * y)).sum()
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    #[test]
    fn the_bound_holds_and_is_close() {
        // The rows are those of the identity times 3, after steps that keep the determinant.
        let mut rows: [[i64; 20]; 20] =
            core::array::from_fn(|i| core::array::from_fn(|j| 3 * i64::from(i == j)));
        for step in 0..90 {
            let source = rows[(7 * step + 3) % 20];
            rows[step % 20].iter_mut().zip(source).for_each(|(x, y)| *x += y);
        }
        assert!(rows.iter().flatten().any(|&entry| entry > 100));
        let rows = rows.each_ref().map(|row| &row[..]);
        let columns = super::super::lifting::transpose(&rows);
        let columns: Vec<_> = columns.iter().map(Vec::as_slice).collect();
        let bounds = super::Bounds::new(&rows, &columns, &mut |_, _| Ok(())).unwrap();
        assert_eq!(bounds.determinant, u64::from(3_u64.pow(20).ilog2()) + 1);
    }
}
