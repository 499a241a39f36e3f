//! Binary cubic forms, and the units that their classes hold.

use std::collections::BTreeMap;

use qform_core::num_traits::{One, Zero};
use qform_core::{CubicForm, ErrorKind, Form, Integer, Matrix, Orientation, Result};
use qform_higher::{HigherForm, TriplicateCubic};
use qform_testing::Source;
use qform_testing::Z;
use qform_testing::definitions::multiply_to_a_cube;

use crate::{assert_refused, vectors};

/// The reduced projective forms of each discriminant up to 260 in size.
pub(crate) fn classes() -> Result<BTreeMap<i64, Vec<TriplicateCubic<Z>>>> {
    let mut all = BTreeMap::<_, Vec<_>>::new();
    let near = vectors(4, 6).map(|f| [f[0].clone(), &f[1] * 3, &f[2] * 3, f[3].clone()]);
    let sparse = (-70..=70).flat_map(|d| [[0, 3, 0, d], [0, 3, 3, d]].map(|f| f.map(Z::from)));
    for coefficients in near.chain(sparse) {
        let f = TriplicateCubic::from_coefficients(coefficients.into())?;
        let d = f.discriminant()?.to_i64().unwrap();
        if d != 0 && d.abs() <= 260 && f.is_projective()? {
            let (reduced, known) = (f.reduce()?.into_form(), all.entry(d).or_default());
            known.extend((!known.contains(&reduced)).then_some(reduced));
        }
    }
    Ok(all)
}

fn is_principal(f: &Form<Z>) -> Result<bool> {
    Ok(f.equivalence_to(
        &Form::principal(&f.discriminant()?)?,
        Orientation::Proper,
        qform_core::Limits::default(),
    )?
    .is_some())
}

#[test]
fn the_classes_are_the_three_torsion_times_the_units_modulo_cubes() -> Result<()> {
    for (d, found) in classes()?.into_iter().filter(|(d, _)| (-260..=60).contains(d)) {
        let mut torsion: Vec<Form<Z>> = Vec::new();
        for f in Form::list_reduced(&Z::from(d))? {
            let known = |g| {
                f.equivalence_to(g, Orientation::Proper, qform_core::Limits::default())
                    .unwrap()
                    .is_some()
            };
            if is_principal(f.compose(f.compose(&f)?.form())?.form())? && !torsion.iter().any(known)
            {
                torsion.push(f);
            }
        }
        let units = if d == -3 || (d > 0 && d.isqrt().pow(2) != d) { 3 } else { 1 };
        assert_eq!(found.len(), units * torsion.len(), "{d}");
    }
    Ok(())
}

#[test]
fn a_product_has_the_right_unit() -> Result<()> {
    let mut hidden = 0;
    for (d, found) in classes()? {
        let radicand = if d % 4 == 0 && matches!((d / 4).rem_euclid(4), 2 | 3) { d / 4 } else { d };
        let fundamental = (2..17).all(|p| radicand % (p * p) != 0);
        for (f, g) in found.iter().flat_map(|f| found.iter().map(move |g| (f, g))) {
            let product = f.compose(g)?.into_form();
            for h in found.iter().chain([&product]) {
                let [x, y, z] = [f, g, &h.inverse()].map(HigherForm::coefficients);
                let cube = multiply_to_a_cube([&x, &y, &z], &Z::from(d));
                assert!(if *h == product { cube } else { !cube || !fundamental }, "{f} {g} {h}");
                let (wrong, right) = (h.covariant()?, product.covariant()?);
                hidden += usize::from(
                    !cube
                        && wrong
                            .equivalence_to(
                                &right,
                                Orientation::Proper,
                                qform_core::Limits::default(),
                            )?
                            .is_some(),
                );
            }
        }
    }
    assert!(hidden > 100, "only {hidden} wrong answers had the right Hessian");
    Ok(())
}

#[test]
fn a_long_power_of_a_unit_is_reduced_away() -> Result<()> {
    let f: TriplicateCubic<Z> = "1, 3, 6, 3".parse()?;
    let mut far = f.form();
    let step = f.covariant()?.opposite().automorph(qform_core::Limits::default())?;
    for matrix in [&step, &step.inverse()?, &step.inverse()?] {
        far = (0..200).try_fold(far, |form, _| form.transform(matrix))?;
        assert_eq!(TriplicateCubic::new(far.clone())?.reduce()?.form(), f.reduce()?.form());
    }
    Ok(())
}

#[test]
fn covariants_match_the_roots_and_substitution_matches_values() -> Result<()> {
    let source = &mut Source::seeded(1);
    for _ in 0..300 {
        // The product of the three linear forms px + qy.
        let [p, q] = [(); 2].map(|()| [(); 3].map(|()| source.integer(40)));
        let mixed = |u: &[Z; 3], v: &[Z; 3]| {
            &v[0] * &u[1] * &u[2] + &u[0] * &v[1] * &u[2] + &u[0] * &u[1] * &v[2]
        };
        let f = CubicForm::new(mixed(&p, &p) / 3, mixed(&p, &q), mixed(&q, &p), mixed(&q, &q) / 3);
        let gaps = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| (&p[i] * &q[j] - &p[j] * &q[i]).pow(2));
        assert_eq!(f.discriminant()?, gaps.iter().fold(Z::one(), |product, gap| product * gap));

        let [x, y] = [(); 2].map(|()| source.integer(30));
        let lines = [0, 1, 2].map(|i| &p[i] * &x + &q[i] * &y);
        assert_eq!(f.evaluate(&x, &y)?, &lines[0] * &lines[1] * &lines[2]);
        let twice = (0..3).fold(Z::zero(), |sum, i| sum + &gaps[2 - i] * lines[i].pow(2));
        assert_eq!(f.hessian()?.evaluate(&x, &y)? * 2, twice);

        let any = Matrix::new([(); 2].map(|()| [(); 2].map(|()| source.integer(20))));
        let [u, v] = any.apply(&[x.clone(), y.clone()])?;
        assert_eq!(f.transform(&any)?.evaluate(&x, &y)?, f.evaluate(&u, &v)?);
        let special = source.unimodular(20);
        assert_eq!(f.transform(&special)?.jacobian()?, f.jacobian()?.transform(&special)?);
        assert_eq!(f.to_string().parse::<CubicForm<Z>>()?, f);
    }
    Ok(())
}

#[test]
fn a_triplicate_form_has_a_27th_of_the_discriminant() -> Result<()> {
    for f in vectors(4, 2) {
        let form = CubicForm::new(f[0].clone(), &f[1] * 3, &f[2] * 3, f[3].clone());
        let cubic = TriplicateCubic::new(form.clone())?;
        assert_eq!(cubic.discriminant()? * -27, form.discriminant()?);
        assert_eq!(cubic.covariant()?.opposite().scaled(&Z::from(9))?, form.hessian()?);
    }
    assert_refused(
        "1, 3, 4, 1".parse::<TriplicateCubic<Z>>(),
        ErrorKind::Invalid,
        "multiples of 3",
    );
    Ok(())
}
