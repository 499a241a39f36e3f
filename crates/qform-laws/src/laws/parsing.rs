//! Forms as text.

use qform::linear::DynamicMatrix;
use qform::{CubicForm, ErrorKind, Form, Integer, Result, notation};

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
        "2u^2 - uv + 3v^2",
        "3t^2 - ts + 2s^2",
        "g(a, b) = 2*a**2 - a*b + 3*b**2",
        "2α² − αβ + 3β²",
        "2e^2 - ef + 3f^2",
        "BinaryQF(2*x^2 - x*y + 3*y^2)",
        "Qfb(2*x^2 - x + 3)",
        "Qfb(3 - t + 2t^2)",
        "(4x^2 - 2xy + 6y^2)/2",
        "(1 + 1, 0 - 1, 6/2)",
        "(1+1),(-1),(2^3+1)/3",
        "(2 -1^5 3e0)",
        "(2, -1, 2^2 -1)",
        "2\n-1\n3",
    ];
    for text in spellings {
        assert_eq!(text.parse(), Ok(form::<I>([2, -1, 3])), "{text}");
    }
    let others = [
        ("x^2 + 0xy + y^2", [1, 0, 1]),
        ("-x^2-5y^2", [-1, 0, -5]),
        ("xy", [0, 1, 0]),
        ("5y^2", [0, 0, 5]),
        ("5u^2", [5, 0, 0]),
        ("f(u, v) = 5v^2", [0, 0, 5]),
        ("(1 -2 -3)", [1, -2, -3]),
        ("1,2,3e5", [1, 2, 300_000]),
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
        "x^3 - 3x + 2",
        "p(t) = (t - 1)^2 (t + 2)",
        "u^3 - 3uv^2 + 2v^3",
        "2^0, 1 - 1, -3, 4/2",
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
        ("1,2,3,4", 6, "only three"),
        ("1.5,2,3", 0, "must be an integer"),
        ("1,2,3/4", 4, "must be an integer"),
        ("1,2,3e", 5, "the name 'e'"),
        ("1.000,2,3", 1, "thousands"),
        ("1, 2 -3", 5, "two different ways"),
        ("x^2 + y^2 + z^2", 12, "third variable"),
        ("f(y, x) = 2y^2 + x^2", 0, "an integer"),
        ("(2e+3f)^2", 1, "may be one too"),
        ("BinaryQF(x^2 + x + 1)", 15, "degree 1, not 2"),
        ("Qfb(x + 1)", 4, "degree 1, not 2"),
        ("x^2 + 1/2y^2", 9, "above or below"),
        ("x^2/y", 4, "without variables"),
        ("2^x", 2, "without variables"),
        ("1,000,3", 2, "thousands"),
        ("1 000 003", 2, "thousands"),
        ("1\\,000\\,003", 3, "thousands"),
        ("1'234'567", 1, "separator"),
        ("x^2 + xx' + 6x'^2", 8, "prime"),
        ("'x^2 + xx'^2", 9, "prime"),
        ("x^2 + xX + 6X^2", 7, "two ways"),
        ("2^3 -1 5 7", 9, "only three"),
        ("1 2 2^3 + 1", 4, "need commas"),
        ("1,5;2;3", 3, "two different ways"),
        ("1 234, 2, 3", 2, "two different ways"),
        ("1 - 2 3", 0, "need commas"),
        ("1-2 3", 5, "a comma"),
        ("1,,2,3", 2, "an integer"),
        ("(1, −2, 3]", 9, "')'"),
        ("(1, 2, 3", 8, "')'"),
        ("1, 2, 3)", 7, "the end of the form"),
        ("QuadraticForm(1, 2, 3)", 0, "QuadraticForm"),
        ("x^2 + xy + 6", 11, "degree 0"),
        ("x^2 + x", 6, "degree 1"),
        ("x^3 + y^2", 1, "above 2"),
        ("x²y", 2, "above 2"),
        ("x^2 + sin(y)", 6, "the name 'sin'"),
        ("x^2 + 2 3y^2", 8, "found a number"),
        ("x^2 + y^2/2", 6, "must be an integer"),
        ("x^2 + yy/2", 6, "must be an integer"),
        ("x^2 + y^2 = 5", 10, "the end of the form"),
        ("x^2 +", 5, "an integer"),
        ("2^-1x^2", 0, "must be an integer"),
    ];
    for (text, position, words) in cases {
        let result = text.parse::<Form<I>>();
        assert_eq!(result.as_ref().err().and_then(|e| e.position()), Some(position), "{text}");
        assert_refused(result, ErrorKind::Parse, words);
    }
    for (text, position, words) in [
        ("x^3 - y - 1", 6, "degree 1, not 3"),
        ("x^2 + 1", 0, "degree 2, not 3"),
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

/// The values are those that mathematics gives the text.
pub fn expressions_have_their_values<I: Integer>() -> Result<()> {
    for (text, value) in [
        ("-10^9-39", -1_000_000_039),
        ("−10^9 − 39", -1_000_000_039),
        ("-(10**9 + 39)", -1_000_000_039),
        ("2**10 -1", 1023),
        ("1_000_099", 1_000_099),
        ("1e9", 1_000_000_000),
        ("1.5E+3", 1500),
        ("2500e-2", 25),
        ("5.0", 5),
        ("-007", -7),
        ("0xff + 0x1e5", 255 + 0x1e5),
        ("2^3^2", 512),
        ("-2^2", -4),
        ("(-2)^2", 4),
        ("2*-3", -6),
        ("2^-1 * 6", 3),
        ("(1/2)^-3", 8),
        ("7/2*2", 7),
        ("1/2 + 1/3 + 1/6", 1),
        ("100/5/2", 10),
        ("10 - 3 - 2", 5),
        ("6/-3", -2),
        ("3(1 + 1)", 6),
        ("2^{10} × 10³", 1_024_000),
        ("0^0 + 0^5", 1),
        ("(-1)^(10^20 + 1)", -1),
        ("\"12\"\n", 12),
    ] {
        assert_eq!(notation::integer::<I>(text), Ok(I::from(value)), "{text}");
    }
    for (text, position, words) in [
        ("", 0, "an integer"),
        ("7/2", 0, "must be an integer"),
        ("1.5e0", 0, "must be an integer"),
        ("2^-1", 0, "must be an integer"),
        ("4^(1/2)", 3, "must be an integer"),
        ("1/(2 - 2)", 3, "divide by 0"),
        ("0^-1", 0, "divide by 0"),
        ("6/2(1 + 2)", 3, "above or below"),
        ("1.000", 1, "thousands"),
        ("1,000", 2, "thousands"),
        ("1 234", 2, "an operator"),
        ("12x", 2, "the name 'x'"),
        ("--1", 1, "an integer"),
        ("(1 + 2]", 6, "')'"),
    ] {
        let result = notation::integer::<I>(text);
        assert_eq!(result.as_ref().err().and_then(|e| e.position()), Some(position), "{text}");
        assert_refused(result, ErrorKind::Parse, words);
    }
    for text in ["10^10^10", "1e99999999999999999999", "1e-999999999", "(1/3)^9999999"] {
        assert_refused(notation::integer::<I>(text), ErrorKind::TooLarge, "bits");
    }
    assert_refused(
        notation::integer::<I>(&("1^".repeat(100_000) + "1")),
        ErrorKind::Parse,
        "nested",
    );
    if I::CAPACITY_BITS.is_none() {
        let long_sum = "2^999999".to_owned() + &"-1+1".repeat(100_000);
        assert_refused(notation::integer::<I>(&long_sum), ErrorKind::TooLarge, "may total");
    }
    // What is stored stays plain.
    assert_refused("2^5".parse::<I>(), ErrorKind::Parse, "digit");
    Ok(())
}

/// Rows of integers and rows of fractions are read alike.
pub fn tables_have_one_notation<I: Integer>() -> Result<()> {
    let square = "[[1, -2], [3, 4]]";
    for (text, expected) in [
        ("1,-2;3,4", square),
        ("1 -2; 3 4", square),
        ("1,-2;3,4;", square),
        ("[1, -2,; 3, 4]", square),
        ("(1 -2)(3 4)", square),
        ("((1, -2), (3, 4))", square),
        ("[['1', '-2'], [\"3\", \"4\"]]", square),
        ("{{1, -2}, {3, 4}}", square),
        ("[2^0 -2^1; 1+2 8/2]", square),
        ("[(1 + 1)/2, -(2); (2^3 + 1)/3, 2 * 2]", square),
        ("(1), (-2)", "[[1], [-2]]"),
        ("((1)(-2))", "[[1], [-2]]"),
        ("2^5 + 1; 7", "[[33], [7]]"),
        ("(1+2), (3+4)", "[[3, 7]]"),
        ("(-1), 2", "[[-1, 2]]"),
    ] {
        let matrix: DynamicMatrix<I> = text.parse().expect(text);
        assert_eq!(matrix.to_string(), expected, "{text}");
        let whole = |row: &Vec<I>| row.iter().cloned().map(Into::into).collect();
        let rows: Vec<Vec<_>> = matrix.rows().iter().map(whole).collect();
        assert_eq!(notation::rational_rows::<I>(text)?, rows, "{text}");
    }
    let rows = notation::rational_rows::<I>("1/2, -0.25; 2^-3")?;
    assert_eq!(
        rows.concat().iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["1/2", "-1/4", "1/8"]
    );
    for text in [
        "[1,2;3,4)",
        "(1,2],[3,4)",
        "]1,2[",
        "[[1,2],[3,4]",
        "1,2 3",
        "1 - 2 3",
        "1,2\n3,4",
        "1,,2",
        ";",
    ] {
        assert_refused(text.parse::<DynamicMatrix<I>>(), ErrorKind::Parse, "at character");
        assert_refused(notation::rational_rows::<I>(text), ErrorKind::Parse, "at character");
    }
    Ok(())
}
