//! Text, bad input, and the narrow backend.

use qform_core::{ErrorKind, Group, Integer, Result, notation};
use qform_function_field::{ClassGroup, Polynomial};
use qform_i128::I128;
use qform_testing::{Source, Z, assert_refused};

use crate::{PRIME_BITS, random_group};

fn group() -> Result<ClassGroup<Z>> {
    ClassGroup::parse(Z::from(7), "t^3 + 3t + 1")
}

#[test]
fn polynomials_are_computed_modulo_p() -> Result<()> {
    let group = group()?;
    for (text, expected) in [
        ("2+1*t^1+2*t^2+1*t^3", "t^3 + 2t^2 + t + 2"),
        ("D(x) = x³ − x", "t^3 + 6t"),
        ("-t**2 + 2^100", "6t^2 + 2"),
        ("(t + 1)^7", "t^7 + 1"),
        ("((t - 1)(t + 1))(t^2 + 1)", "t^4 + 6"),
        ("t(t - 1/2)/3", "5t^2 + t"),
        ("t^(2^3 + 1) - t^9", "0"),
        ("(7t)^(2^60) + (t - t + 2)^(2^60) + (t + 1)^0", "3"),
        ("7t^5 + t^2", "t^2"),
        ("t^16383", "t^16383"),
        ("14", "0"),
    ] {
        assert_eq!(group.parse_polynomial(text)?.to_string(), expected, "{text}");
    }
    Ok(())
}

#[test]
fn what_is_printed_is_read_back() -> Result<()> {
    let source = &mut Source::seeded(6);
    for bits in PRIME_BITS {
        let (group, form) = random_group(source, bits, 3);
        let p = group.characteristic().clone();
        assert_eq!(ClassGroup::parse(p, &group.discriminant().to_string())?, group);
        let [a, b, _] = form.coefficients();
        for text in
            [form.to_string(), format!("{a}, {b}"), format!("[{a},({b})]"), format!("({a}), {b}")]
        {
            assert_eq!(group.parse_form(&text)?, form);
        }
    }
    Ok(())
}

#[test]
fn bad_text_is_refused() -> Result<()> {
    let group = group()?;
    let costly = "(t + 1)^8000 (t + 2)^8000 + ".repeat(20) + "1";
    for (text, kind, words) in [
        ("", ErrorKind::Parse, "expected a polynomial"),
        ("t + x", ErrorKind::Parse, "character 5: x is a second variable"),
        ("t/7", ErrorKind::Parse, "character 2: cannot divide by a multiple of p"),
        ("1/14", ErrorKind::Invalid, "cannot divide by a multiple of p"),
        ("1/t", ErrorKind::Parse, "a divisor must be a number"),
        ("t^-1", ErrorKind::Parse, "the exponent of a polynomial"),
        ("2^t", ErrorKind::Parse, "the exponent of a polynomial"),
        ("t^(1/2)", ErrorKind::Parse, "the exponent of a polynomial"),
        ("sqrt(t)", ErrorKind::Parse, "a square root"),
        ("t, 1", ErrorKind::Invalid, "expected one polynomial"),
        ("t^16384", ErrorKind::TooLarge, "above 16383"),
        ("(t + 1)^(10^18)", ErrorKind::TooLarge, "above 16383"),
        (&costly, ErrorKind::TooLarge, "operations on words"),
    ] {
        assert_refused(group.parse_polynomial(text), kind, words);
    }
    for (text, words) in [
        ("t", "two polynomials"),
        ("0, 1", "a must divide"),
        ("t, 2", "there is no form (t, 2, c)"),
        ("t, 1, 1", "c must be 5t^2 + 1"),
        ("t, 1, 1, 1", "4 polynomials"),
    ] {
        assert_refused(group.parse_form(text), ErrorKind::Invalid, words);
    }
    Ok(())
}

#[test]
fn other_fields_and_discriminants_are_refused_by_name() {
    for (p, discriminant, words) in [
        (2, "t^3 + t + 1", "p is 2"),
        (9, "t^3 + t + 1", "9 is not a prime"),
        (1, "t", "1 is not a prime"),
        (-7, "t", "-7 is not a prime"),
        (7, "t^4 + 1", "even degree 4"),
        (7, "7t^3 + t^2 + 1", "t^2 + 1 modulo 7 has the even degree 2"),
        (7, "3", "even degree 0"),
        (7, "7t", "is zero"),
        (7, "t(t - 1)^2", "square factor, as it shares t + 6"),
        (3, "t^3 + 1", "square factor"),
    ] {
        assert_refused(ClassGroup::parse(Z::from(p), discriminant), ErrorKind::Invalid, words);
    }
}

#[test]
fn a_narrow_backend_needs_room_only_for_p() -> Result<()> {
    fn power<I: Integer>() -> Result<String> {
        let p = notation::integer::<I>("2^126 - 137")?;
        let group = ClassGroup::new(p, &Polynomial::from([1, 3, 0, 0, 0, -1]))?;
        Ok(group.pow(&group.element(&group.parse_form("t, 1")?)?, u128::MAX)?.to_string())
    }
    assert_eq!(power::<I128>()?, power::<Z>()?);
    let overflowed = Polynomial::new(vec![I128::from(2).pow(200), I128::from(1)]);
    assert_refused(ClassGroup::new(I128::from(7), &overflowed), ErrorKind::Overflow, "wider");
    Ok(())
}
