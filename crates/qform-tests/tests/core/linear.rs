//! Determinants, Hermite forms and kernels.

use qform_core::linear::DynamicMatrix;
use qform_core::num_traits::{One, Signed, Zero};
use qform_core::{ErrorKind, Integer, Matrix, Result, number};
use qform_i128::I128;
use qform_testing::Source;
use qform_testing::Z;
use qform_testing::definitions::{minors, subsets};
use qform_testing::matrices::matrix;
use qform_testing::matrices::special_matrices;

use qform_testing::assert_refused;
use qform_testing::matrices::{matrices, vectors};

type Rows = DynamicMatrix<Z>;

/// The column of each pivot, after a check that this is a Hermite basis.
fn pivots(basis: &Rows) -> Vec<usize> {
    let first = |row: &Vec<Z>| row.iter().position(|x| !x.is_zero()).unwrap();
    let pivots: Vec<_> = basis.rows().iter().map(first).collect();
    assert!(pivots.is_sorted_by(|i, j| i < j), "{basis}");
    for (i, &j) in pivots.iter().enumerate() {
        let range = Z::zero()..basis[(i, j)].clone();
        assert!(!range.is_empty() && (0..i).all(|above| range.contains(&basis[(above, j)])));
    }
    pivots
}

fn spans(basis: &Rows, vector: &[Z]) -> bool {
    let mut rest = vector.to_vec();
    for (row, j) in basis.rows().iter().zip(pivots(basis)) {
        let quotient = &rest[j] / &row[j];
        rest.iter_mut().zip(row).for_each(|(x, y)| x.sub_mul(&quotient, y));
    }
    rest.iter().all(Z::is_zero)
}

/// The gcd of the minors of a size.
fn divisor(a: &Rows, size: usize) -> Result<Z> {
    let all = subsets(a.height(), size)
        .into_iter()
        .flat_map(|rows| minors(&a.select_rows(rows).unwrap()));
    number::gcd_of(&all.collect::<Vec<_>>())
}

fn check(a: &Rows) -> Result<()> {
    let (basis, hermite, rank) = (a.hermite_form()?, a.hermite()?, a.rank()?);
    // A lattice that holds the rows, and has their rank and their volume, is their span.
    assert!(a.rows().iter().all(|row| spans(&basis, row)), "{a}");
    assert!(basis.height() == rank && divisor(a, rank + 1)?.is_zero(), "{a}");
    assert_eq!(divisor(a, rank)?, divisor(&basis, rank)?, "{a}");
    assert_refused(a.select_rows([a.height()]), ErrorKind::Invalid, "no row");
    assert_refused(a.select_columns(0..), ErrorKind::Invalid, "no column");
    assert!(hermite.verify(a)? && hermite.form().select_rows(0..rank)? == basis, "{a}");

    let kernel = a.kernel()?;
    assert_eq!(pivots(&kernel).len() + rank, a.width(), "{a}");
    assert!(a.product(&kernel.transpose())?.rows().iter().flatten().all(Z::is_zero), "{a}");
    assert!(divisor(&kernel, kernel.height())?.is_one(), "{a}");
    if a.height() == a.width() {
        assert_eq!([a.determinant()?], *minors(a), "{a}");
    }
    Ok(())
}

#[test]
fn hermite_forms_kernels_and_determinants_match_the_minors() -> Result<()> {
    let small = matrices(2, 2, 3).chain(matrices(2, 3, 1)).chain(matrices(3, 2, 1));
    small.chain(matrices(1, 3, 4)).try_for_each(|a| check(&a))?;
    let source = &mut Source::seeded(1);
    (0..600)
        .try_for_each(|i| check(&matrix(source, 1 + i % 5, 1 + i / 5 % 6, [2, 5, 90][i / 30 % 3])))
}

#[test]
fn empty_shapes_have_their_answers() -> Result<()> {
    for (height, width) in [(0, 0), (0, 3), (3, 0)] {
        let a = Rows::from_fn(height, width, |_, _| Z::zero())?;
        assert_eq!((a.rank()?, a.hermite_form()?.height()), (0, 0));
        assert_eq!(a.kernel()?, Rows::identity_of_size(width));
        assert_eq!(*a.hermite()?.matrix(), Rows::identity_of_size(height));
    }
    assert!(Rows::identity_of_size(0).determinant()?.is_one());
    Ok(())
}

#[test]
fn kernels_and_spans_modulo_a_number_match_a_search() -> Result<()> {
    let source = &mut Source::seeded(2);
    for m in (1..=9).cycle().take(60) {
        let (a, modulus) = (matrix(source, 2, 3, 5), Z::from(m));
        let (kernel, span) = (a.kernel_modulo(&modulus)?, a.hermite_form_modulo(&modulus)?);
        let residues = |x: Rows| x.into_rows().concat().into_iter().map(|x| x.rem_floor(&modulus));
        let combinations: Vec<Vec<Z>> =
            matrices(1, 2, 4).map(|c| residues(c.product(&a).unwrap()).collect()).collect();
        for x in vectors(3, 4) {
            let row = Rows::from_rows(vec![x.clone()])?;
            let solves = residues(a.product(&row.transpose())?).all(|x| x.is_zero());
            assert_eq!(spans(&kernel, &x), solves, "{a} {m}");
            assert_eq!(spans(&span, &x), combinations.contains(&residues(row).collect()));
        }
    }
    Ok(())
}

#[test]
fn systems_are_solved_exactly_if_they_can_be() -> Result<()> {
    let source = &mut Source::seeded(3);
    for n in (1..=5).cycle().take(200) {
        let (a, x) = (matrix(source, n + n % 3, n, 4), matrix(source, n, 2, 70));
        if a.rank()? < n {
            assert_refused(a.solve(&a), ErrorKind::Invalid, "dependent");
            continue;
        }
        assert_eq!(a.solve(&a.product(&x)?)?, Some(x));
        let b = matrix(source, a.height(), 1, 2);
        let possible = spans(&a.transpose().hermite_form()?, &b.rows().concat());
        assert_eq!(a.solve(&b)?.is_some(), possible, "{a} {b}");

        let unit = special_matrices(source, &[n], 20)[0].select_rows((0..n).rev())?;
        assert_eq!(unit.product(&unit.inverse()?)?, Rows::identity_of_size(n));
    }
    Ok(())
}

#[test]
fn entries_stay_below_the_minors() -> Result<()> {
    let source = &mut Source::seeded(4);
    let a = Rows::from_fn(20, 30, |_, _| source.integer(16))?;
    let hermite = a.transpose().hermite()?;
    for found in [&a.kernel()?, &a.hermite_form()?, hermite.matrix()] {
        assert!(found.rows().iter().flatten().all(|x| x.abs().bits() <= 20 * (16 + 3)));
    }
    Ok(())
}

#[test]
fn notations_are_read() -> Result<()> {
    let expected = Rows::from([[1, -2], [3, 16]]);
    for text in [
        "1,-2;3,16",
        " [1 −2; 3 0x10] ",
        "[[1, -2], [3, 16]]",
        "(1, -2) (3, 16)",
        "{{1,-2},\n{3,16}}",
        r#"[["1","-2"],["3","16"]]"#,
    ] {
        assert_eq!(text.parse::<Rows>()?, expected, "{text}");
    }
    assert_eq!(expected.to_string(), "[[1, -2], [3, 16]]");
    for (text, position) in
        [("", 0), ("1,,2", 2), ("1;;", 2), ("[1,2", 4), ("1,x", 2), ("1,2 3", 4), ("1,000", 2)]
    {
        assert_eq!(text.parse::<Rows>().unwrap_err().position(), Some(position), "{text}");
    }
    Ok(())
}

#[test]
fn bad_matrices_are_refused() {
    let (wide, invalid) = (Rows::from([[1, 2, 3], [4, 5, 6]]), ErrorKind::Invalid);
    assert_refused("1,2;3".parse::<Rows>(), invalid, "row 2 has length 1");
    assert_refused(wide.determinant(), invalid, "must be square");
    assert_refused(wide.product(&wide), invalid, "2x3 matrix cannot be multiplied");
    assert_refused(wide.solve(&wide.transpose()), invalid, "3x2");
    assert_refused(wide.kernel_modulo(&Z::zero()), invalid, "not positive");
    assert_refused(Rows::from([[2, 0], [0, 1]]).inverse(), invalid, "determinant 2");
    assert_refused(Matrix::<Z>::try_from(&wide), invalid, "must be 2x2");
    let long = DynamicMatrix::<I128>::from([[i64::MAX, 0, 0], [0, i64::MAX, 0], [0, 0, 3]]);
    assert_refused(long.determinant(), ErrorKind::Overflow, "wider");
}
