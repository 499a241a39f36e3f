//! The minors against fraction-free elimination on long integers, and Cramer's rule.

use alloc::vec::Vec;

use qform_arith::Result;
use qform_arith::linear::DynamicMatrix;
use qform_arith::num_traits::Zero;
use qform_testing::{Source, Z};

use super::{Cofactors, Minors, word_moduli as moduli};
use crate::lattice::decomposition::Decomposition;

fn independent_rows(rows: &[&[i64]], n: usize) -> Option<Vec<usize>> {
    let taken = Decomposition::new(rows, n, moduli().next()?, &mut |_, _| Ok(())).ok()?.taken;
    (taken.len() == n).then_some(taken)
}

fn determinant(rows: &[&[i64]]) -> Result<Z> {
    DynamicMatrix::from_fn(rows.len(), rows.len(), |i, j| Z::from(rows[i][j]))?.determinant()
}

fn check(rows: &[Vec<i64>], n: usize) -> Result<()> {
    let rows: Vec<&[i64]> = rows.iter().map(Vec::as_slice).collect();
    let expected = determinant(&rows[..n])?;
    if expected.is_zero() {
        assert_eq!(independent_rows(&rows[..n], n), None);
        return Ok(());
    }
    let minors = Minors::of_rows(&rows, n, Cofactors::All, &mut |_, _| Ok(()))?;
    let few = Minors::of_rows(&rows, n, Cofactors::Last, &mut |_, _| Ok(()))?;
    assert_eq!(few.determinant.convert::<Z>()?, expected, "{rows:?}");
    for (last, all) in few.cofactors.iter().zip(&minors.cofactors) {
        assert_eq!(last[0].convert::<Z>()?, all[n - 1].convert::<Z>()?, "{rows:?}");
    }
    assert_eq!(minors.determinant.convert::<Z>()?, expected, "{rows:?}");
    assert_eq!(minors.cofactors.len(), rows.len() - n);
    for (further, cofactors) in rows[n..].iter().zip(&minors.cofactors) {
        for i in 0..n {
            let mut replaced = rows[..n].to_vec();
            replaced[i] = further;
            assert_eq!(cofactors[i].convert::<Z>()?, determinant(&replaced)?, "{rows:?}");
        }
    }
    Ok(())
}

#[test]
fn all_small_matrices() -> Result<()> {
    for code in 0..3_i64.pow(6) {
        let entry = |index: u32| code / 3_i64.pow(index) % 3 - 1;
        check(&[0, 2, 4].map(|start| [entry(start), entry(start + 1)].into()), 2)?;
    }
    Ok(())
}

/// The further rows are far longer than A, so their minors outgrow the bound on its determinant.
#[test]
fn random_matrices_with_long_further_rows() -> Result<()> {
    let source = &mut Source::seeded(1);
    for n in 1..=14 {
        let mut row =
            |shift: u32| (0..n).map(|_| (source.below(2001) as i64 - 1000) << shift).collect();
        let mut rows: Vec<_> = (0..n).map(|_| row(0)).collect();
        rows.extend([row(52), row(20)]);
        check(&rows, n)?;
    }
    Ok(())
}

#[test]
fn a_modulus_that_divides_the_determinant_is_passed_over() -> Result<()> {
    let [first, second] = [0, 1].map(|index| moduli().nth(index).unwrap() as i64);
    check(&[[first, 0].into(), [7, -second].into(), [i64::MAX, i64::MIN].into()], 2)
}

#[test]
fn dependent_rows_are_skipped() {
    let rows: [&[i64]; 5] = [&[0, 0, 0], &[0, 2, 4], &[0, -1, -2], &[1, 0, 0], &[1, 2, 5]];
    assert_eq!(independent_rows(&rows, 3), Some([1, 3, 4].into()));
}
