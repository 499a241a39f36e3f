//! Forms as text.

use qform::{CubicForm, ErrorKind, Form, Integer, Result};

use super::{assert_refused, form, triples};

/// What people and other systems write, and what `Display` does.
pub fn notations_are_read<I: Integer>() -> Result<()> {
    let spellings = [
        "2,-1,3",
        " ( 2 , - 1 , +3 ) ",
        "2 -1 3",
        "[2 −1 3]",
        "[2; –1; 3]",
        "{2, -1, 3}",
        "<2,-1,3>",
        "⟨2, −1, 3⟩",
        "(2,\u{a0}-1,\t3,)",
        "[2, -1, 3]~",
        "(2, -1, 3).",
        "[\"2\",\"-1\",\"3\"]",
        "('2', '-1', '3')",
        "0x2,-0x1,0X3",
        "Qfb(2, -1, 3)",
        "BinaryQF([2, -1, 3])",
        "f := Q!<2, -1, 3>;",
        "Q ! [2, -1, 3]",
        "f = (2, -1, 3)",
        "$\\left\\langle 2,\\,-1,\\,3 \\right\\rangle$",
        "%1 = Qfb(2, —1, 2^2 - 1)",
        "x = Qfb(2, -1**3, 3)",
        "form: (2, -1, 3)",
        "(mpz(2), mpz(-1), mpz(3))",
        "'2x^2 - xy + 3y^2'",
        "2x^2 + (-1)^99999999999xy + 3y^2",
        "2*x^2 - x*y + 3*y^2",
        "2*x**2 + -1*x*y + 3*y**2",
        "3y² − yx + 2x²",
        "2X² − X·Y + 3Y²",
        "2 x x - x y + 3 y y",
        "2𝑥2 − 𝑥𝑦 + 3𝑦2",
        "f(x, y) = 2x^{2} - x \\cdot y + 3y^{2}",
        "(2x^2 + (-1)xy + y^2*3)",
        "(x - y)^2 + x(x + y) + 2y^2",
        "-(xy - 0x2x^2) + (2^2 - 1)y^2",
    ];
    for text in spellings {
        assert_eq!(text.parse(), Ok(form::<I>([2, -1, 3])), "{text}");
    }
    let others = [
        ("x^2 + 0xy + y^2", [1, 0, 1]),
        ("-x^2-5y^2", [-1, 0, -5]),
        ("xy", [0, 1, 0]),
        ("10¹²x² + y²", [1_000_000_000_000, 0, 1]),
        ("<123\\\n  456, 1_000, 10**6>", [123_456, 1000, 1_000_000]),
        ("1,100,0xff", [1, 100, 255]),
    ];
    for (text, expected) in others {
        assert_eq!(text.parse(), Ok(form::<I>(expected)), "{text}");
    }
    for text in [
        "1, 0, -3, 2",
        "[1 0 -3 2]",
        "x^3 - 3xy^2 + 2y^3",
        "f(x, y) = x³ − 3xy² + 2y³",
        "x3 − 3xy2 + 2y3",
        "x**3 - 3*x*y**2 + 2*y**3",
        "(x - y)^2(x + 2y)",
        "(x - y)^3 + 3y(x^2 - 2xy + y^2)",
    ] {
        assert_eq!(text.parse(), Ok(CubicForm::<I>::from([1, 0, -3, 2])), "{text}");
    }
    for f in triples(3).map(form::<I>) {
        assert_eq!(f.to_string().parse::<Form<I>>()?, f);
    }
    Ok(())
}

/// Nothing is guessed.
pub fn doubtful_text_is_refused_with_its_place<I: Integer>() -> Result<()> {
    let cases = [
        ("", 0, "expected a form"),
        ("1,1", 3, "three coefficients"),
        ("1,2,3,4", 5, "only three"),
        ("1.5,2,3", 1, "must be an integer"),
        ("1,2,3/4", 5, "must be an integer"),
        ("1,2,3e5", 5, "the name 'e5'"),
        ("1,000,3", 2, "thousands"),
        ("1 000 003", 2, "thousands"),
        ("1\\,000\\,003", 3, "thousands"),
        ("1'234'567", 1, "separator"),
        ("x^2 + xx' + 6x'^2", 8, "prime"),
        ("'x^2 + xx'^2", 9, "prime"),
        ("x^2 + xX + 6X^2", 7, "two ways"),
        ("2u^2 + uv + 3v^2", 1, "x or y"),
        ("2^3 -1 5 7", 7, "found a number"),
        ("1 2 2^3", 4, "need commas"),
        ("1,5;2;3", 3, "two different ways"),
        ("1 234, 2, 3", 5, "two different ways"),
        ("1 - 2 3", 2, "sign or an operation"),
        ("1-2 3", 1, "a comma"),
        ("1,,2,3", 2, "an integer"),
        ("(1, −2, 3]", 9, "')'"),
        ("(1, 2, 3", 8, "')'"),
        ("1, 2, 3)", 7, "the end of the form"),
        ("QuadraticForm(1, 2, 3)", 0, "QuadraticForm"),
        ("x^2 + xy + 6", 11, "degree 0"),
        ("x^2 + x", 6, "degree 1"),
        ("x^3 + y^2", 1, "above 2"),
        ("x²y", 2, "above 2"),
        ("x^2 + z^2", 6, "the name 'z'"),
        ("x^2 + 2 3y^2", 8, "found a number"),
        ("x^2 + y^2/2", 9, "must be an integer"),
        ("x^2 + yy/2", 8, "'/'"),
        ("x^2 + y^2 = 5", 10, "the end of the form"),
        ("x^2 +", 5, "an integer, x or y"),
        ("2^-1x^2", 2, "an integer"),
    ];
    for (text, position, words) in cases {
        let result = text.parse::<Form<I>>();
        assert_eq!(result.as_ref().err().and_then(|e| e.position()), Some(position), "{text}");
        assert_refused(result, ErrorKind::Parse, words);
    }
    for (text, position, words) in [
        ("x^3 - x - 1", 6, "degree 1, not 3"),
        ("x^2 + y^2", 0, "degree 2, not 3"),
        ("x^4", 1, "above 3"),
        ("(x + y)^4000000000", 7, "above 3"),
        ("x^3 + y^3 = 1", 10, "the end of the form"),
    ] {
        let result = text.parse::<CubicForm<I>>();
        assert_eq!(result.as_ref().err().and_then(|e| e.position()), Some(position), "{text}");
        assert_refused(result, ErrorKind::Parse, words);
    }
    assert_refused("1,0;-1,-1".parse::<CubicForm<I>>(), ErrorKind::Invalid, "not a matrix");
    assert_refused(("(".repeat(100_000) + "x").parse::<Form<I>>(), ErrorKind::Parse, "nested");
    if I::CAPACITY_BITS.is_none() {
        let long_work = "2^999999x^2 + ".repeat(1000) + "y^2";
        assert_refused(long_work.parse::<Form<I>>(), ErrorKind::TooLarge, "may total");
    }
    assert_refused("9^99999999999x^2".parse::<Form<I>>(), ErrorKind::TooLarge, "bits");
    Ok(())
}
