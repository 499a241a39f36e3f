//! Random matrices, and all small ones.

use qform_core::Result;
use qform_core::linear::DynamicMatrix;
use qform_core::num_traits::Zero;

use crate::{Source, Z};

/// A matrix of entries of about `bits` bits at most. It often has many zeros, a column of them, or a
/// row that is a multiple of a vector or of another row.
pub fn matrix(source: &mut Source<'_>, height: usize, width: usize, bits: u64) -> DynamicMatrix<Z> {
    let (zeros, empty) = (source.pick(&[2, 3, 8, 200]), source.below(3 * width as u64) as usize);
    let mut rows: Vec<Vec<Z>> = Vec::new();
    for _ in 0..height {
        let mut entry =
            |j| if j == empty || source.one_in(zeros) { Z::zero() } else { source.integer(bits) };
        let fresh = (0..width).map(&mut entry).collect();
        let row = if !rows.is_empty() && source.one_in(12) { source.pick(&rows) } else { fresh };
        let factor = source.pick(&[1, 1, 1, 1, -1, 2, 6]);
        rows.push(row.into_iter().map(|x| x * factor).collect());
    }
    DynamicMatrix::from_rows(rows).expect("the rows have one length")
}

/// Matrices of determinant 1 of the given sizes, each a product of shears of at most `bits` bits.
pub fn special_matrices(
    source: &mut Source<'_>,
    sizes: &[usize],
    bits: u64,
) -> Vec<DynamicMatrix<Z>> {
    let mut special = |&n: &usize| {
        let mut rows = DynamicMatrix::<Z>::identity_of_size(n).into_rows();
        for _ in 0..if n > 1 { 2 * n } else { 0 } {
            let (i, factor) = (source.below(n as u64) as usize, source.integer(bits));
            let other = rows[(i + 1 + source.below(n as u64 - 1) as usize) % n].clone();
            rows[i].iter_mut().zip(other).for_each(|(x, y)| *x += y * &factor);
        }
        DynamicMatrix::from_rows(rows)
    };
    sizes.iter().map(&mut special).collect::<Result<_>>().expect("the rows have one length")
}

/// All vectors of a length whose entries are at most `bound` in size.
pub fn vectors(length: u32, bound: i64) -> impl Iterator<Item = Vec<Z>> {
    let base = 2 * bound + 1;
    (0..base.pow(length))
        .map(move |code| (0..length).map(|i| Z::from(code / base.pow(i) % base - bound)).collect())
}

/// All matrices of a shape whose entries are at most `bound` in size.
pub fn matrices(height: u32, width: u32, bound: i64) -> impl Iterator<Item = DynamicMatrix<Z>> {
    vectors(height * width, bound).map(move |entries| {
        DynamicMatrix::from_rows(entries.chunks(width as usize).map(<[Z]>::to_vec).collect())
            .unwrap()
    })
}
