//! Forms as text.

use qform_core::{ErrorKind, Result};
use qform_cubic::quartic::{QuarticForm, TernaryForm};
use qform_testing::{Z, assert_refused};

#[test]
fn ternary_forms_are_read() -> Result<()> {
    for (text, expected) in [
        ("1,2,3,4,5,-6", [1, 2, 3, 4, 5, -6]),
        ("(1, 2, 3, 2^2, 5, -6)", [1, 2, 3, 4, 5, -6]),
        ("x^2 + 2y^2 + 3z^2 + 4xy + 5x*z - 6zy", [1, 2, 3, 4, 5, -6]),
        ("A = (u + v + w)^2", [1, 1, 1, 2, 2, 2]),
        ("x^2 - z^2", [1, 0, -1, 0, 0, 0]),
        ("yz", [0, 0, 0, 0, 0, 1]),
        ("Z²", [0, 0, 1, 0, 0, 0]),
        ("(2x^2 + 4y^2)/2", [1, 2, 0, 0, 0, 0]),
        ("0", [0; 6]),
    ] {
        assert_eq!(text.parse::<TernaryForm<Z>>()?, TernaryForm::from(expected), "{text}");
    }
    for (text, kind, words) in [
        ("1,2,3", ErrorKind::Invalid, "has 6 coefficients, not 3"),
        ("1,2,3;4,5,6", ErrorKind::Invalid, "not a matrix"),
        ("x^2 + y", ErrorKind::Parse, "degree 1, not 2"),
        ("x^3", ErrorKind::Parse, "above 2"),
        ("x^2/2", ErrorKind::Parse, "a fraction"),
        ("u^2 + v^2", ErrorKind::Parse, "needs all three"),
        ("wx + yz", ErrorKind::Parse, "a fourth variable"),
    ] {
        assert_refused(text.parse::<TernaryForm<Z>>(), kind, words);
    }
    Ok(())
}

#[test]
fn quartic_forms_are_read() -> Result<()> {
    let expected = QuarticForm::<Z>::from([2, 0, 0, -1, 7]);
    for text in ["2x^4 - x + 7", "2u^4 - uv^3 + 7v^4", "2,0,0,-1,7", &expected.to_string()] {
        assert_eq!(text.parse::<QuarticForm<Z>>()?, expected);
    }
    assert_refused("x^3 + 1".parse::<QuarticForm<Z>>(), ErrorKind::Parse, "degree 3, not 4");
    assert_refused("1,2,3,4".parse::<QuarticForm<Z>>(), ErrorKind::Invalid, "5 coefficients");
    Ok(())
}
