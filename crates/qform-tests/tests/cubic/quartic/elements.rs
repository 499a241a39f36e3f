//! Elements, against their matrices.

use qform_core::linear::DynamicMatrix;
use qform_core::{ErrorKind, Integer, Result};
use qform_cubic::quartic::{QuarticForm, Ring, TernaryForm};
use qform_i128::I128;
use qform_testing::{Source, Z, assert_refused};

use crate::quartic::{basis, matrix_of, random_element, random_ring};

#[test]
fn quartic_elements_are_their_matrices() -> Result<()> {
    let source = &mut Source::seeded(5);
    for round in 0..200 {
        let ring = random_ring(source, [2, 40][round % 2])?;
        let [x, y] = [random_element(source, &ring)?, random_element(source, &ring)?];
        let [m, n] = [matrix_of(&x)?, matrix_of(&y)?];
        assert_eq!(matrix_of(&x.product(&y)?)?, m.product(&n)?);
        let difference = DynamicMatrix::from_fn(4, 4, |i, j| &m[(i, j)] - &n[(i, j)])?;
        assert_eq!(matrix_of(&x.sum(&y.negated())?)?, difference);
        assert_eq!(matrix_of(&x.pow(3)?)?, m.product(&m)?.product(&m)?);
        assert_eq!(x.trace()?, (0..4).fold(Z::from(0), |sum, i| sum + &m[(i, i)]));
        assert_eq!(x.product(&y)?.norm()?, x.norm()? * y.norm()?);

        let point = source.integer(30);
        let shifted = DynamicMatrix::from_fn(4, 4, |i, j| &point * i64::from(i == j) - &m[(i, j)])?;
        let coefficients = x.characteristic_polynomial()?;
        let value = coefficients.iter().fold(Z::from(0), |sum, n| sum * &point + n);
        assert_eq!(value, shifted.determinant()?);
    }
    Ok(())
}

#[test]
fn only_units_have_negative_powers() -> Result<()> {
    for constant in [1, -1] {
        let ring = Ring::from_quartic_form(&QuarticForm::<Z>::from([1, 2, -3, 5, constant]))?;
        let [one, root, ..] = basis(&ring);
        assert_eq!(root.pow(-7)?.product(&root.pow(7)?)?, one);
        assert_refused(root.sum(&root)?.pow(-1), ErrorKind::Invalid, "no inverse");
    }
    Ok(())
}

#[test]
fn foreign_and_oversized_operands_are_refused() -> Result<()> {
    let ring =
        |constant| Ring::from_quartic_form(&QuarticForm::<I128>::from([1, 0, 0, 0, constant]));
    let [[_, x, ..], [_, y, ..]] = [basis(&ring(2)?), basis(&ring(3)?)];
    assert_refused(x.product(&y), ErrorKind::Mismatch, "different pairs");
    assert_refused(x.sum(&y), ErrorKind::Mismatch, "different pairs");
    assert_refused(x.pow(1000), ErrorKind::Overflow, "wider");
    assert_refused(ring(1 << 50)?.discriminant(), ErrorKind::Overflow, "wider");
    let huge = TernaryForm::new([(); 6].map(|()| I128::from(2).pow(100)));
    let other = TernaryForm::from([1, 2, 3, 4, 5, 6]);
    assert_refused(Ring::new(huge, other), ErrorKind::Overflow, "wider");

    let ring = Ring::from_quartic_form(&QuarticForm::<Z>::from([1, 0, 0, 0, 2]))?;
    assert_refused(basis(&ring)[1].pow(u64::MAX), ErrorKind::TooLarge, "the power has numbers");
    Ok(())
}
