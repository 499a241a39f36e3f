//! Prime forms and random classes.

use std::collections::HashMap;
use std::convert::Infallible;

use qform_core::{ErrorKind, Result};
use qform_function_field::{ClassGroup, Polynomial};
use qform_testing::{Source, Z, assert_refused};
use rand_core::TryRng;

use crate::textbook::Field;
use crate::{PRIME_BITS, all_classes, cancel_at, monic_polynomials, polynomials, random_group};

#[test]
fn prime_forms_over_polynomials_match_a_search() -> Result<()> {
    for (p, discriminant, most) in [(3, "2t^5 + t^2 + t", 4), (5, "t^3 + t + 1", 3), (17, "3t", 1)]
    {
        let group = ClassGroup::parse(Z::from(p), discriminant)?;
        let field = Field(group.characteristic());
        for degree in 1..=most {
            for a in monic_polynomials(p, degree) {
                let mut divisors = (1..degree).flat_map(|n| monic_polynomials(p, n));
                let is_reducible = divisors.any(|d| field.divide(&a, &d)[1].degree().is_none());
                let found = group.prime_form(&field.product(&a, &Polynomial::from([2])));
                // They come in the order of their leading coefficients.
                match polynomials(p, degree).find_map(|b| group.form(&a, &b).ok()) {
                    _ if is_reducible => assert_refused(found, ErrorKind::Invalid, "irreducible"),
                    Some(form) => assert_eq!(found?, form),
                    None => assert_refused(found, ErrorKind::Invalid, "not a square"),
                }
            }
        }
    }
    Ok(())
}

#[test]
fn long_primes_have_prime_forms() -> Result<()> {
    let source = &mut Source::seeded(4);
    for bits in PRIME_BITS.into_iter().filter(|&bits| bits >= 8) {
        let (group, _) = random_group(source, bits, 2);
        let mut candidates = (1..200).map(|n| Polynomial::from([n, 1, 1]));
        let form = candidates.find_map(|a| group.prime_form(&a).ok()).expect("a quarter split");
        let field = Field(group.characteristic());
        assert_eq!(field.discriminant(&form.coefficients()), group.discriminant());
        assert!(form.is_reduced());
        assert_ne!(group.random_element(source)?.form(), &form);
    }
    Ok(())
}

#[test]
fn prime_forms_and_random_classes_can_be_cancelled() -> Result<()> {
    let group = ClassGroup::parse(Z::from((1_i64 << 61) - 1), "t^201 + t + 1")?;
    // The test of an irreducible quadratic takes 122 products, and its square root about twice as many.
    let mut candidates = (1..).map(|n| Polynomial::from([n, 1, 1]));
    let a = candidates.find(|a| group.prime_form(a).is_ok()).expect("a quarter split");
    for last in [10, 200] {
        cancel_at(last, |work| group.prime_form_with(&a, work));
    }
    let reports = cancel_at(1000, |work| group.random_element_with(&mut Source::seeded(6), work));
    assert!(reports.iter().any(|report| report.done() > 0));
    Ok(())
}

#[test]
fn random_classes_are_spread_evenly() -> Result<()> {
    const EACH: usize = 25;
    let source = &mut Source::seeded(5);
    let group = ClassGroup::parse(Z::from(7), "t^3 - t")?;
    let mut counts: HashMap<_, usize> =
        all_classes(&group, 7)?.into_iter().map(|x| (x, 0)).collect();
    assert_eq!(counts.len(), 8);
    for _ in 0..EACH * counts.len() {
        *counts.get_mut(&group.random_element(source)?).expect("it is a class") += 1;
    }
    // With 7 degrees of freedom, χ² passes 24.3 once in a thousand times.
    let squares: usize = counts.values().map(|count| count.abs_diff(EACH).pow(2)).sum();
    assert!(squares < 24 * EACH, "{counts:?}");
    Ok(())
}

/// A broken source of randomness.
struct Zeros;

impl TryRng for Zeros {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(0)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(0)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.fill(0);
        Ok(())
    }
}

#[test]
fn hopeless_work_is_refused() -> Result<()> {
    let group = ClassGroup::parse(Z::from(7), "t^3 - t")?;
    let constant = Polynomial::from([3, 7]);
    assert_refused(group.prime_form(&constant), ErrorKind::Invalid, "a constant modulo p");
    let long = group.parse_polynomial("t^5000 + t + 1")?;
    assert_refused(group.prime_form(&long), ErrorKind::TooLarge, "degree at most 894");
    assert_refused(group.random_element(&mut Zeros), ErrorKind::Io, "repeats itself");
    let large = ClassGroup::parse(Z::from((1 << 61) - 1), "t^4001 + t")?;
    assert_refused(large.random_element(&mut Source::seeded(1)), ErrorKind::TooLarge, "genus 2000");
    Ok(())
}
