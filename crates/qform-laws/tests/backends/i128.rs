//! The laws on the i128 backend.

qform_laws::backend_laws!(qform::I128);

use qform::{ClassGroup, ErrorKind, Exponent, Form, Group, I128, Integer, Matrix, Result, number};

#[track_caller]
fn assert_overflows<T: std::fmt::Debug>(result: Result<T>) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Overflow, "{error}");
    assert!(error.to_string().contains("num-bigint or rug"), "{error}");
}

#[test]
fn groups_end_at_120_bits() -> Result<()> {
    let group = ClassGroup::new(I128::new(1 - (1 << 120)))?;
    // The class of (2, 1, 2^117) has order 118.
    let g = group.prime_class(2)?;
    assert!(group.pow(&g, 118)?.is_identity() && !group.pow(&g, 59)?.is_identity());
    assert_overflows(ClassGroup::new(I128::new(-1 << 120)));
    Ok(())
}

#[test]
fn only_the_discriminant_has_to_fit() -> Result<()> {
    let form = Form::<I128>::from([2, 1, 3]);
    let n = I128::new(1 << 60);
    let far = form.transform(&Matrix::new([[n + 1, n], [n, n - 1]]))?;
    assert!(far.b().bits() > 120);
    assert_eq!(far.reduced()?, form.opposite());
    Ok(())
}

#[test]
fn the_marker_is_never_lost() {
    let (zero, one, lost) = (I128::from(0), I128::from(1), I128::new(i128::MAX) + 1);
    let values = [
        lost * zero,
        lost - one,
        one / lost,
        one % lost,
        lost >> 200,
        -lost,
        one / zero,
        lost << 1,
    ];
    values.into_iter().for_each(|value| assert_overflows(i128::try_from(value)));
    assert_overflows(I128::try_from(i128::MIN));
    assert_overflows(Exponent::from_integer(&lost));
    assert_overflows(number::gcd(&lost, &one));
    assert_overflows(number::is_probable_prime(&I128::new(i128::MAX)));
    assert_overflows(Form::principal(&lost));
    for form in [Form::new(lost, one, one), Form::new(one, lost, one), Form::new(one, one, lost)] {
        assert_overflows(form.reduce());
        assert_overflows(form.content());
        assert_overflows(form.is_reduced());
        assert_overflows(form.evaluate(&one, &one));
    }
}
