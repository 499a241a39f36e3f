//! A close bound on a determinant.
//!
//! Hadamard's bound, the product of the lengths of the rows, has three times too many bits after a sparse
//! elimination. It is exact for orthogonal rows, and det TA = det A for any T that is triangular with ones
//! on its diagonal. So floats find a T that makes the rows nearly orthogonal, and integers do the rest.
//! A poor T would only make the bound larger.

use alloc::vec;
use alloc::vec::Vec;

use crate::fixed::{Fixed, LN_2, ln};

/// The binary places to which T is rounded.
const PLACES: u32 = 24;

/// |det A| < 2^bits, for a square matrix with fewer than 2¹² rows and entries below 2³¹.
pub(super) fn determinant_bits(rows: &[&[i64]]) -> u64 {
    let n = rows.len();
    // Each finished row is a row of TA and then of T, with the square of the length of the first half.
    let (mut finished, mut bound): (Vec<(Vec<f64>, f64)>, Fixed) = (Vec::new(), 0);
    for (i, row) in rows.iter().enumerate() {
        let mut both: Vec<f64> = row.iter().map(|&entry| entry as f64).collect();
        both.resize(n + i, 0.0);
        both.push(1.0);
        for (earlier, square) in &finished {
            let factor = dot(&both[..n], &earlier[..n]) / square;
            both.iter_mut().zip(earlier).for_each(|(x, y)| *x -= factor * y);
        }
        let mut exact = vec![0_i128; n];
        for (factor, row) in both[n..].iter().zip(rows) {
            let factor = i128::from((factor * f64::from(1 << PLACES)) as i64);
            exact.iter_mut().zip(*row).for_each(|(sum, &entry)| *sum += factor * i128::from(entry));
        }
        bound += ln_length(&exact) - i64::from(PLACES) * LN_2;
        let square = dot(&both[..n], &both[..n]);
        finished.push((both, square));
    }
    (bound / LN_2).max(0) as u64 + 1
}

/// It rounds up.
fn ln_length(row: &[i128]) -> Fixed {
    let longest = row.iter().map(|entry| entry.unsigned_abs()).max().unwrap_or(0);
    let shift = longest.max(1).ilog2().saturating_sub(50);
    let square: u128 = row.iter().map(|entry| ((entry.unsigned_abs() >> shift) + 1).pow(2)).sum();
    ln(square) / 2 + i64::from(shift) * (LN_2 + 1) + 8
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    let ((x, x_rest), (y, y_rest), mut sums) = (x.as_chunks::<8>(), y.as_chunks::<8>(), [0.0; 8]);
    for (x, y) in x.iter().zip(y) {
        (0..8).for_each(|lane| sums[lane] += x[lane] * y[lane]);
    }
    sums.into_iter().chain(x_rest.iter().zip(y_rest).map(|(x, y)| x * y)).sum()
}

#[cfg(test)]
mod tests {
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
        let bits = super::determinant_bits(&rows.each_ref().map(|row| &row[..]));
        assert_eq!(bits, u64::from(3_u64.pow(20).ilog2()) + 1);
    }
}
