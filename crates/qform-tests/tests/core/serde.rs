//! What serde writes, which must never change, and what it refuses to read.

use std::fmt::Debug;

use qform_core::linear::DynamicMatrix;
use qform_core::serde::Serialize;
use qform_core::serde::de::DeserializeOwned;
use qform_core::{
    Class, ClassGroup, Exponent, Form, Group, Matrix, NarrowClass, OrientedClass, Result,
};
use qform_i128::I128;
use qform_testing::Z;

#[test]
fn serde_checks_on_the_way_in() -> Result<()> {
    let form: Form<Z> = "2,-1,3".parse()?;
    let group = ClassGroup::new(form.discriminant()?)?;
    let x = group.element(&form)?;
    let text = serde_json::to_string(&(&group, &x, x.form())).unwrap();
    assert_eq!(text, r#"["-23",["2","-1","3"],["2","-1","3"]]"#);
    let (again, y, form): (ClassGroup<Z>, Class<Z>, Form<Z>) = serde_json::from_str(&text).unwrap();
    assert!(again == group && group.compose(&y, &x)? == group.square(&x)? && form == *x.form());

    for (text, cause) in [
        ("[3, 1, 2]", "not reduced"),
        ("[2, 2, 2]", "not primitive"),
        ("[-2, -1, -3]", "negative definite"),
        ("[1, 1, -1]", "negative discriminant"),
        ("[2.0, 1, 3]", "floating point"),
        ("[2, 1]", "length 3"),
    ] {
        let error = serde_json::from_str::<Class<Z>>(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let negative: OrientedClass<Z> = serde_json::from_str("[-2, -1, -3]").unwrap();
    let narrow: NarrowClass<I128> = serde_json::from_str("[1, 1, -1]").unwrap();
    let text = serde_json::to_string(&(negative, narrow)).unwrap();
    assert_eq!(text, r#"[["-2","-1","-3"],["1","1","-1"]]"#);
    assert_unreadable::<ClassGroup<Z>>(r#""-5""#, "3 mod 4");
    Ok(())
}

/// The value is written as `json`, and comes back from that and from a format that is not for people.
#[track_caller]
fn assert_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
    let bytes = postcard::to_allocvec(&value).unwrap();
    assert_eq!(postcard::from_bytes::<T>(&bytes).unwrap(), value);
}

#[track_caller]
fn assert_unreadable<T: DeserializeOwned + Debug>(json: &str, cause: &str) {
    let error = serde_json::from_str::<T>(json).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn integers_and_exponents_are_decimal_strings() {
    let digits = r#""-1267650600228229401496703205376""#;
    assert_stored_as(Z::from(-1) << 100, digits);
    assert_stored_as(I128::from(-1) << 100, digits);
    assert_stored_as(Exponent::from(-1_i128 << 100), digits);
    let numbers: (Z, Exponent) = serde_json::from_str("[18446744073709551615, -7]").unwrap();
    assert_eq!(numbers, ((Z::from(1) << 64) - 1, Exponent::from(-7)));

    assert_unreadable::<Z>("18446744073709551616", "floating point");
    assert_unreadable::<Exponent>(r#""1e3""#, "expected a digit");
    assert_unreadable::<I128>(&format!("\"1{:040}\"", 0), "too large");
    let lost = I128::from(1) << 127;
    for written in [serde_json::to_string(&lost), serde_json::to_string(&Exponent::from(lost))] {
        assert!(written.unwrap_err().to_string().contains("too large"));
    }
}

#[test]
fn matrices_keep_their_shapes() -> Result<()> {
    let rows = r#"[["1","2"],["3","-4"]]"#;
    let dynamic = DynamicMatrix::<Z>::from([[1, 2], [3, -4]]);
    assert_stored_as(Matrix::<Z>::from([[1, 2], [3, -4]]), rows);
    assert_stored_as(dynamic.kernel()?, "2");
    assert_stored_as(dynamic.kernel()?.transpose(), "[[],[]]");
    assert_eq!(postcard::to_allocvec(&dynamic).unwrap(), b"\x02\x02\x02\x011\x012\x02\x013\x02-4");
    assert_stored_as(dynamic, rows);

    assert_unreadable::<Matrix<Z>>("[[1, 2, 3], [4, 5, 6]]", "2");
    assert_unreadable::<DynamicMatrix<Z>>("[[1, 2], [3]]", "row 2 has length 1");
    assert_unreadable::<DynamicMatrix<Z>>("1000000000000", "no matrix of width");
    Ok(())
}
