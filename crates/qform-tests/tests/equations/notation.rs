use qform_core::{ErrorKind, Result};
use qform_equations::{Conic, Equation, Surd};
use qform_testing::{Z, assert_refused};

use crate::{arrays, small};

#[test]
fn equations_are_read() -> Result<()> {
    for (text, coefficients) in [
        ("2x^2 - 9x + 4y^2 - 8y + 14 = 0", [2, 0, 4, -9, -8, 14]),
        ("x**2 - 2*y**2 == 1", [1, 0, -2, 0, 0, -1]),
        ("Eq(x**2 - y, 3)", [1, 0, 0, 0, -1, -3]),
        ("x² − xy", [1, -1, 0, 0, 0, 0]),
        ("x^2/4 + y^2/9 = 1", [9, 0, 4, 0, 0, -36]),
        ("(n + 1)^3 - n^3 = m^2", [-1, 0, 3, 0, 3, 1]),
        ("y = 2", [0, 0, 0, 0, 1, -2]),
        ("1 = 2", [0, 0, 0, 0, 0, -1]),
    ] {
        let equation: Equation<Z> = text.parse()?;
        assert_eq!(small(equation.coefficients()), coefficients, "{text}");
        assert_eq!(equation.to_string().parse::<Equation<Z>>()?, equation);
    }
    for (text, cause) in [
        ("", "an equation"),
        ("x^3 = y", "degree 3"),
        ("x + y = z", "third variable"),
        ("x = y = 1", "the end"),
        ("x < y", "expected"),
        ("1/x = y", "without variables"),
        ("sqrt(2)x = y", "square root"),
    ] {
        assert_refused(text.parse::<Equation<Z>>(), ErrorKind::Parse, cause);
    }
    Ok(())
}

#[test]
fn conics_are_read() -> Result<()> {
    for (text, coefficients) in [
        ("x^2 + 2y^2 + 3z^2 + 4xy + 5xz + 6yz", [1, 2, 3, 4, 5, 6]),
        ("c^2 = a^2 + 2b^2", [-1, -2, 1, 0, 0, 0]),
        ("x^2 + 2y^2 + 3 + 4xy + 5x + 6y = 0", [1, 2, 3, 4, 5, 6]),
        ("x^2 = 2z^2", [1, 0, -2, 0, 0, 0]),
        ("y^2 = yz", [0, 1, 0, 0, 0, -1]),
        ("z^2", [0, 0, 1, 0, 0, 0]),
        ("x^2 + y^2", [1, 1, 0, 0, 0, 0]),
        ("x^2 + y^2 + 0z^2", [1, 1, 0, 0, 0, 0]),
        ("0z^2", [0; 6]),
    ] {
        let conic: Conic<Z> = text.parse()?;
        assert_eq!(small(conic.coefficients()), coefficients, "{text}");
        assert_eq!(conic.to_string().parse::<Conic<Z>>()?, conic);
    }
    assert_refused("x^2 + y^2 = z".parse::<Conic<Z>>(), ErrorKind::Invalid, "degree 2");
    assert_refused("wx = yz".parse::<Conic<Z>>(), ErrorKind::Parse, "fourth variable");
    Ok(())
}

#[test]
fn surds_are_read() -> Result<()> {
    for (text, value) in [
        ("1 - 2√3", "1 - 2*sqrt(3)"),
        ("sqrt(2) + sqrt(8)", "3*sqrt(2)"),
        ("-sqrt(1/2)", "-sqrt(2)/2"),
        ("(1 + sqrt(2))^-2", "3 - 2*sqrt(2)"),
        ("sqrt(2)*sqrt(3)", "sqrt(6)"),
        ("sqrt(91)/sqrt(7)", "sqrt(13)"),
        ("√2√3√6", "6"),
        ("(1 + √2 * √3)/√24", "(6 + sqrt(6))/12"),
        ("(√2 - √2 + √3)^3 + (1 + √5)(1 - √5)", "-4 + 3*sqrt(3)"),
        ("(2 - 3√5)/7", "(2 - 3*sqrt(5))/7"),
        ("(1 + √10007)/10009", "(1 + sqrt(10007))/10009"),
        ("1000003√2", "1000003*sqrt(2)"),
        ("\\sqrt{9}/6 + 0.25", "3/4"),
    ] {
        assert_eq!(text.parse::<Surd<Z>>()?.to_string(), value);
    }
    for (text, cause) in [
        ("sqrt(2) + sqrt(3)", "supported only in a product"),
        // This is 1, so the error must not say that it is irrational.
        ("(√3 + √2)(√3 - √2)", "supported only in a product"),
        ("(1 + √2)√3", "supported only in a product"),
        ("sqrt(-1)", "negative"),
        ("sqrt(sqrt(2))", "irrational"),
        ("2^(1/2)", "exponent"),
        ("1/(sqrt(4) - 2)", "divide by 0"),
        ("pi", "expected"),
    ] {
        assert_refused(text.parse::<Surd<Z>>(), ErrorKind::Parse, cause);
    }
    assert_refused("(1 + sqrt(2))^10^20".parse::<Surd<Z>>(), ErrorKind::TooLarge, "bits");
    Ok(())
}

#[test]
fn a_product_of_roots_is_the_root_of_the_product() -> Result<()> {
    for [m, n] in arrays::<2>(12).map(|pair| pair.map(|n| n + 13)) {
        let read = |text: String| text.parse::<Surd<Z>>();
        let expected = |d: i64, q: i64| Surd::new(Z::from(0), Z::from(d), Z::from(q));
        assert_eq!(read(format!("sqrt({m}) * -2sqrt({n})"))?, expected(4 * m * n, -1)?);
        assert_eq!(read(format!("sqrt({m}) / (3sqrt({n}))"))?, expected(m * n, 3 * n)?);
    }
    Ok(())
}

#[test]
fn a_surd_in_lowest_terms_prints_as_it_was_written() -> Result<()> {
    for [u, v, w] in arrays::<3>(6).map(|triple| triple.map(|n| n + 8)) {
        if (2..=w).any(|k| [u, v, w].iter().all(|n| n % k == 0)) {
            continue;
        }
        for (sign, d) in [('+', 2), ('-', 5), ('+', 21), ('-', 30)] {
            let text = format!("({u} {sign} {v}*sqrt({d}))/{w}");
            assert_eq!(text.parse::<Surd<Z>>()?.to_string(), text);
        }
    }
    Ok(())
}
