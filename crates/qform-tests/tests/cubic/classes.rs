use std::collections::BTreeSet;

use qform_core::num_traits::{One, Signed, ToPrimitive, Zero};
use qform_core::{ErrorKind, Limit, Limits, Result};
use qform_cubic::{Assumption, ClassGroup, Element, Fields, Ring};
use qform_testing::Source;
use qform_testing::Z;

use crate::{all_ideals, assert_refused, cube, element, ring};

/// The absolute values of an element at the real places, and at the complex one if there is one.
fn sizes(x: &Element<Z>) -> Vec<f64> {
    let [a, b, c, d] = x.ring().form().coefficients().each_ref().map(|n| n.to_f64().unwrap());
    let (f, scale) = (|z: f64| ((a * z + b) * z + c) * z + d, x.denominator().to_f64().unwrap());
    let [u, v, w] = x.numerators().each_ref().map(|n| n.to_f64().unwrap() / scale);
    let brackets = (-400..400).map(|n| [n, n + 1].map(|n| f64::from(n) / 8.0));
    let halve = |[low, high]: [f64; 2], _| match (low + high) / 2.0 {
        middle if f(middle) * f(low) > 0.0 => [middle, high],
        middle => [low, middle],
    };
    let roots =
        brackets.filter(|&[low, high]| f(low) * f(high) < 0.0).map(|z| (0..60).fold(z, halve)[0]);
    let mut sizes: Vec<_> = roots.map(|z| (u + v * a * z + w * (a * z + b) * z).abs()).collect();
    if let [real] = sizes[..] {
        let norm = x.norm().unwrap();
        let norm = norm.numerator().to_f64().unwrap() / norm.denominator().to_f64().unwrap();
        sizes.push((norm.abs() / real).sqrt());
    }
    sizes
}

fn logarithms(x: &Element<Z>) -> [f64; 2] {
    [0, 1].map(|place| sizes(x)[place].ln())
}

#[test]
fn every_small_unit_is_a_product_of_the_fundamental_ones() -> Result<()> {
    let orders = [[2, 2, 4, 2], [1, 7, 9, -1], [1, 0, 0, -4], [2, 2, -4, -2]].map(ring);
    for ring in Fields::new(-140..=500)?.map(|field| Ring::new(field.form()).unwrap()).chain(orders)
    {
        let units = ring.fundamental_units(Limits::default())?;
        assert!(units.iter().all(|unit| unit.norm() == Ok(Z::one().into()) && *unit != ring.one()));
        let [[p, q], [r, s]] = [0, units.len() - 1].map(|index| logarithms(&units[index]));
        assert!(units.len() == 2 || p > 0.0);
        for x in cube(5).map(|x| element(&ring, x)) {
            if x.norm()?.numerator().is_one() {
                let [k, l] = logarithms(&x);
                let exponents = match units.len() {
                    1 => vec![k / p],
                    _ => [k * s - l * r, l * p - k * q].map(|n| n / (p * s - q * r)).into(),
                };
                let mut powers = units.iter().zip(exponents).map(|(u, e)| u.pow(e.round() as i64));
                assert_eq!(powers.try_fold(ring.one(), |product, u| product.product(&u?))?, x);
            }
        }
    }
    Ok(())
}

#[test]
fn nothing_in_a_reduced_ideal_undercuts_one() -> Result<()> {
    for ring in [[2, 0, -1, 5], [1, -6, -5, 1], [2, 2, 4, 2]].map(ring) {
        for ideal in all_ideals(&ring, 8)? {
            let (reduced, minimum) = ideal.reduce()?;
            assert!(reduced.scaled(&minimum)? == ideal && reduced.contains(&ring.one())?);
            let scale =
                ring.element([reduced.denominator().clone(), Z::zero(), Z::zero()])?.inverse()?;
            for x in cube(5).filter(|x| x[1..] != [0, 0]) {
                let x = element(&ring, x).product(&scale)?;
                assert!(!reduced.contains(&x)? || sizes(&x).iter().any(|&size| size > 1.0));
            }
        }
    }
    Ok(())
}

/// The groups of the maximal orders are PARI's. The others have the order of the class number formula.
#[test]
fn classes_are_those_of_the_principal_ideal_test() -> Result<()> {
    let (source, limits) = (&mut Source::seeded(1), Limits::default());
    for (form, invariants) in [
        ([1, 1, 2, 1], &[][..]),
        ([2, 0, -1, 5], &[5]),
        ([1, -6, -5, 1], &[2]),
        ([1, 0, 0, -65], &[6, 3]),
        ([1, -1, -54, 169], &[2, 2]),
        ([1, 0, -21, -35], &[3]),
        ([3, 0, 0, -6], &[3]),
        ([8, 0, 0, -2], &[]),
        ([2, -12, -10, 2], &[2]),
    ] {
        let ring = ring(form);
        let group = ClassGroup::new(&ring, limits)?;
        assert_eq!(
            group.invariants(),
            invariants.iter().map(|&n| n.into()).collect::<Vec<Z>>(),
            "{form:?}"
        );
        assert_eq!(group.class_number(), invariants.iter().product::<i64>() as u64);
        let mut ideals = all_ideals(&ring, 9)?;
        ideals.retain(|ideal| ideal.is_invertible() == Ok(true));
        ideals.extend_from_slice(group.generators());
        let mut seen = BTreeSet::new();
        for _ in 0..150 {
            let (i, j) =
                (source.pick(&ideals), source.pick(&ideals).product(&source.pick(&ideals))?);
            let [x, y, sum] =
                [&i, &j, &i.product(&j)?].map(|ideal| group.coordinates(ideal, limits));
            let (x, y, sum) = (x?, y?, sum?);
            assert!((0..x.len()).all(|k| (&x[k] + &y[k]) % &group.invariants()[k] == sum[k]));
            if seen.insert((x.clone(), y.clone())) {
                let factor = i.equivalence_to(&j, limits)?;
                assert_eq!(factor.is_some(), x == y);
                assert!(factor.is_none_or(|factor| i.scaled(&factor) == Ok(j)));
            }
        }
        for (index, generator) in group.generators().iter().enumerate() {
            let axis: Vec<_> =
                (0..invariants.len()).map(|k| Z::from(i64::from(k == index))).collect();
            assert_eq!(group.coordinates(generator, limits)?, axis);
        }
    }
    Ok(())
}

#[test]
fn long_generators_are_found_in_rings_of_long_forms() -> Result<()> {
    let source = &mut Source::seeded(2);
    for field in Fields::new(-20_000..=20_000)?.step_by(100) {
        let ring = Ring::new(field.form().transform(&source.unimodular(40))?)?;
        let x = ring.element([(); 3].map(|()| source.integer(300).abs() + 1))?;
        let generator = ring
            .ideal_generated_by(std::slice::from_ref(&x))?
            .generator(Limits::default())?
            .unwrap();
        let unit = generator.product(&x.inverse()?)?;
        assert!(unit.denominator().is_one() && unit.norm()?.numerator().abs().is_one());
    }
    Ok(())
}

#[test]
fn hopeless_work_is_refused() {
    let limits = Limits::default();
    assert_refused(
        ClassGroup::new(&ring([0, 1, 1, 6]), limits),
        ErrorKind::Unsupported,
        "reducible",
    );
    assert_refused(ring([0; 4]).fundamental_units(limits), ErrorKind::Unsupported, "reducible");
    assert_refused(ring([1, 0, 0, 1 << 30]).unit_ideal().reduce(), ErrorKind::TooLarge, "65 bits");
    let error = ClassGroup::new(&ring([1, 0, 0, 3_000_001]), limits.assuming(Assumption::Nothing))
        .unwrap_err();
    assert_eq!(error.limit(), Some(Limit::CycleSteps));
    let error = ring([1, 0, 0, 239]).fundamental_units(limits.with(Limit::CycleSteps, 200));
    assert_eq!(error.unwrap_err().limit(), Some(Limit::CycleSteps));
}
