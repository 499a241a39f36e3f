//! Maximality, against a search for integers outside the ring.

use std::array;

use qform_core::num_traits::Zero;
use qform_core::{ErrorKind, Integer, Limit, Limits, Result, notation};
use qform_cubic::quartic::{QuarticForm, Ring, TernaryForm};
use qform_i128::I128;
use qform_testing::{Source, Z, assert_refused};

use crate::quartic::random_ring;

/// Whether some x/p outside the ring has a characteristic polynomial with whole coefficients.
fn misses_an_integer(ring: &Ring<Z>, p: i64) -> Result<bool> {
    let [a, b] = ring.forms().each_ref().map(|form| form.to_string().parse());
    let ring = Ring::<I128>::new(a?, b?)?;
    for code in 1..p.pow(4) {
        let x = ring.element(array::from_fn(|i| I128::from(code / p.pow(i as u32) % p)))?;
        let is_whole = |(power, n): (u32, I128)| (n % p.pow(power)).is_zero();
        if (x.trace()? % p).is_zero() && (0..).zip(x.characteristic_polynomial()?).all(is_whole) {
            return Ok(true);
        }
    }
    Ok(false)
}

#[test]
fn a_quartic_ring_is_maximal_unless_it_misses_an_integer() -> Result<()> {
    let source = &mut Source::seeded(6);
    // For each prime, how often each answer came up where the discriminant leaves it open.
    let mut counts = [[0; 2]; 3];
    for _ in 0..1200 {
        let ring = random_ring(source, 3)?;
        let discriminant = ring.discriminant()?;
        for (p, count) in [2, 3, 5].into_iter().zip(&mut counts) {
            let is_maximal = ring.is_maximal_at(&Z::from(p))?;
            if discriminant.is_zero() {
                assert!(!is_maximal && !ring.is_maximal(Limits::default())?);
            } else if (&discriminant % (p * p)).is_zero() {
                assert_eq!(is_maximal, !misses_an_integer(&ring, p)?, "{ring:?} at {p}");
                assert!(is_maximal || !ring.is_maximal(Limits::default())?);
                count[usize::from(is_maximal)] += 1;
            } else {
                assert!(is_maximal);
            }
        }
    }
    assert!(counts.as_flattened().iter().all(|&count| count >= 3), "{counts:?}");
    Ok(())
}

#[test]
fn known_rings_are_told_apart() -> Result<()> {
    for (polynomial, is_maximal) in [
        ("x^4 + 1", true),
        ("x^4 + x^3 + x^2 + x + 1", true),
        ("x^4 - 10x^2 + 1", false),
        ("x^4 - 5", false),
        ("x^4 - 2(2^61 - 1)", true),
        ("x^4 - 2(2^61 - 1)^2", false),
        ("xy(x - y)(x + y)", false),
        ("y(x^3 - xy^2 - y^3)", true),
    ] {
        let ring = Ring::<Z>::from_quartic_form(&polynomial.parse()?)?;
        assert_eq!(ring.is_maximal(Limits::default())?, is_maximal, "{polynomial}");
    }
    // ℤ⁴.
    let split = Ring::<Z>::new("xy - xz".parse()?, "xy - yz".parse()?)?;
    assert!(split.discriminant()? == Z::from(1) && split.is_maximal(Limits::default())?);
    let zero = TernaryForm::<Z>::from([0; 6]);
    assert!(!Ring::new(zero.clone(), zero)?.is_maximal(Limits::default())?);
    Ok(())
}

#[test]
fn known_divisors_spare_the_factoring() -> Result<()> {
    let [p, q] = [notation::integer::<Z>("2^89 - 1")?, notation::integer("2^107 - 1")?];
    let [one, zero] = [1, 0].map(Z::from);
    let form = QuarticForm::new([one, zero.clone(), zero.clone(), zero, &p * &q * -2]);
    let ring = Ring::from_quartic_form(&form)?;
    let limits = Limits::default().with(Limit::FactoringSteps, 100_000);
    assert_refused(ring.is_maximal(limits), ErrorKind::TooLarge, "too hard to factor");
    assert!(ring.is_maximal(limits.with_divisors(&[p.pow(3)]))? && ring.is_maximal_at(&q)?);
    assert_refused(ring.is_maximal_at(&Z::from(4)), ErrorKind::Invalid, "4 is not a prime");
    Ok(())
}
