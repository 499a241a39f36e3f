//! The group axioms of the five laws, and the homomorphisms between them.

use crate::substitution;
use qform_core::linear::DynamicMatrix;
use qform_core::num_traits::{Signed, Zero};
use qform_core::{
    ClassGroup, ErrorKind, Form, Group, Integer, Limits, Matrix, NarrowClassGroup, Orientation,
    OrientedClassGroup, Result,
};
use qform_higher::{
    AlternatingPair, Composition, Cube, Equivalence, FormPair, HigherForm, SenaryForm,
    Substitution, TriplicateCubic,
};
use qform_testing::Source;
use qform_testing::Z;
use qform_testing::definitions::carries;

use crate::cubics::classes;
use crate::{assert_refused, vectors};

/// Whether two elements are equivalent. A witness is checked against the definition of the action.
fn same<T: HigherForm<Z>>(x: &T, y: &T) -> Result<bool> {
    let Some(witness) = x.equivalence_to(y, Limits::default())? else { return Ok(false) };
    let matrices = witness.substitution().matrices();
    assert!(
        witness.verify(x)? && carries(&x.coefficients(), matrices, &y.coefficients()),
        "{x} {y}"
    );
    Ok(true)
}

/// The product, whose witness must hold.
fn times<T: HigherForm<Z>>(x: &T, y: &T) -> Result<T> {
    let product = x.compose(y)?;
    assert!(product.verify(x, y)?, "{x} {y}");
    Ok(product.into_form())
}

/// A witness proves no other class, and no longer holds once it is changed.
fn check_forgeries<T: HigherForm<Z>>(source: &mut Source<'_>, [x, y, z]: [&T; 3]) -> Result<()> {
    let product = x.compose(y)?;
    let (form, matrices) = (product.form(), product.matrices().to_vec());
    for other in [z.clone(), z.reduce()?.into_form(), form.inverse()] {
        let holds = Composition::new(other.clone(), matrices.clone()).verify(x, y)?;
        assert!(!holds || same(&other, form)?, "{x} {y} {other}");
    }
    let doubled = T::from_coefficients(form.coefficients().iter().map(|n| n * 2).collect())?;
    assert!(!Composition::new(doubled, matrices.clone()).verify(x, y)?);
    let longer = [&matrices[..], &[[[1, 0, 0, 0], [0, 1, 1, 0]].into()]].concat();
    assert!(!Composition::new(form.clone(), longer).verify(x, y)?);
    for index in 0..matrices.len() {
        let (mut forged, mut rows) = (matrices.clone(), matrices[index].rows().clone());
        rows[source.pick(&[0, 1])][source.pick(&[0, 1, 2, 3])] += 1;
        forged[index] = Matrix::new(rows);
        assert!(!Composition::new(form.clone(), forged).verify(x, y)?, "{x} {y}");
    }
    Ok(())
}

fn same_form(f: &Form<Z>, g: &Form<Z>) -> Result<bool> {
    Ok(f.equivalence_to(g, Orientation::Proper, Limits::default())?.is_some())
}

fn disguised<T: HigherForm<Z>>(source: &mut Source<'_>, x: &T) -> Result<T> {
    x.transform(&substitution(source, T::SIZES, 2))
}

/// The product by NUCOMP, which the laws do not use.
fn nucomp(f: &Form<Z>, g: &Form<Z>) -> Result<Form<Z>> {
    let d = f.discriminant()?;
    if d.is_negative() {
        let group = OrientedClassGroup::new(ClassGroup::new(d)?);
        Ok(group.compose(&group.element(f)?, &group.element(g)?)?.to_form())
    } else {
        let group = NarrowClassGroup::new(d)?;
        Ok(group.compose(&group.element(f)?, &group.element(g)?)?.representative().clone())
    }
}

/// Three projective cubes for each of many discriminants: negative, positive and square.
fn triples(source: &mut Source<'_>) -> Result<Vec<[Cube<Z>; 3]>> {
    let longer = [-3299, -4027, -1_000_036, 229, 1129, 32_009, 145 * 49, 3600];
    let discriminants = (-100..=100).chain(longer).filter(|d: &i64| *d != 0 && d.rem_euclid(4) < 2);
    let triple = |d: i64| {
        let forms: Vec<_> =
            Form::list_reduced(&Z::from(d))?.flat_map(|f| [f.negated(), f]).collect();
        let [x, y, z] = [(); 3].map(|()| {
            let cube = Cube::from_forms(&source.pick(&forms), &source.pick(&forms))?;
            disguised(source, &cube)
        });
        Ok([x?, y?, z?])
    };
    discriminants.map(triple).collect()
}

fn check_axioms<T: HigherForm<Z>>(source: &mut Source<'_>, [x, y, z]: [&T; 3]) -> Result<()> {
    let [x, y, z] = &[disguised(source, x)?, disguised(source, y)?, disguised(source, z)?];
    let (d, xy) = (x.discriminant()?, times(x, y)?);
    let one = T::identity(&d)?;
    check_forgeries(source, [x, y, z])?;
    assert!(xy.discriminant()? == d && xy.is_projective()? && one.is_projective()?, "{x} {y}");
    assert!(same(&times(x, &one)?, x)? && same(&times(x, &x.inverse())?, &one)?, "{x}");
    assert!(same(&xy, &times(y, &disguised(source, x)?)?)?, "{x} {y}");
    assert!(same(&times(&xy, z)?, &times(x, &times(y, z)?)?)?, "{x} {y} {z}");
    assert!(same(&x.pow(-3)?, &times(&times(x, x)?, x)?.inverse())? && same(&x.pow(0)?, &one)?);
    assert_eq!(x.to_string().parse::<T>()?, *x);
    assert!(same(&T::from_cube(x.to_cube()?)?, x)?, "{x}");
    let reduction = x.reduce()?;
    let (matrices, reduced) = (reduction.substitution().matrices(), reduction.form());
    assert!(carries(&x.coefficients(), matrices, &reduced.coefficients()), "{x}");
    Ok(())
}

fn check_homomorphism<S: HigherForm<Z>, T: HigherForm<Z> + From<S>>(x: &S, y: &S) -> Result<()> {
    let [u, v, product] = [x.clone(), y.clone(), times(x, y)?].map(T::from);
    assert!(u.discriminant()? == x.discriminant()? && same(&times(&u, &v)?, &product)?, "{x} {y}");
    Ok(())
}

/// The covariants are together an isomorphism onto a product of class groups.
fn check_isomorphism<T: HigherForm<Z>>(
    x: &T,
    y: &T,
    forms: impl Fn(&T) -> Result<Vec<Form<Z>>>,
) -> Result<()> {
    let mut alike = true;
    for ((f, g), product) in forms(x)?.iter().zip(forms(y)?).zip(forms(&times(x, y)?)?) {
        assert!(same_form(&nucomp(f, &g)?, &product)?, "{x} {y}");
        alike &= same_form(f, &g)?;
    }
    assert_eq!(same(x, y)?, alike, "{x} {y}");
    Ok(())
}

#[test]
fn cubes_are_the_square_of_the_class_group() -> Result<()> {
    let source = &mut Source::seeded(1);
    for [x, y, z] in &triples(source)? {
        check_axioms(source, [x, y, z])?;
        check_isomorphism(x, y, |cube| Ok(cube.forms()?.into()))?;
        let [f, g, h] = x.forms()?;
        assert!(same_form(&nucomp(&nucomp(&f, &g)?, &h)?, &Form::principal(&x.discriminant()?)?)?);
        check_homomorphism::<_, AlternatingPair<Z>>(x, y)?;
        check_homomorphism::<_, SenaryForm<Z>>(x, y)?;
    }
    Ok(())
}

#[test]
fn pairs_of_quadratic_forms_are_the_class_group() -> Result<()> {
    let source = &mut Source::seeded(2);
    for cubes in triples(source)? {
        let [x, y, z] = cubes.map(|cube| FormPair::from_form(&cube.forms()?[1]));
        let [x, y, z] = &[x?, disguised(source, &y?)?, z?];
        check_axioms(source, [x, y, z])?;
        check_isomorphism(x, y, |pair| Ok(vec![pair.covariant()?]))?;
        check_homomorphism::<_, Cube<Z>>(x, y)?;
    }
    Ok(())
}

#[test]
fn pairs_of_alternating_forms_are_the_class_group() -> Result<()> {
    let source = &mut Source::seeded(3);
    for cubes in triples(source)? {
        assert_eq!(AlternatingPair::from(cubes[0].clone()).covariant()?, cubes[0].forms()?[0]);
        let [x, y, z] = cubes.map(AlternatingPair::from);
        let [x, y, z] = &[x, disguised(source, &y)?, z];
        check_axioms(source, [x, y, z])?;
        check_isomorphism(x, y, |pair| Ok(vec![pair.covariant()?]))?;
        check_homomorphism::<_, SenaryForm<Z>>(x, y)?;
    }
    Ok(())
}

#[test]
fn senary_forms_have_one_class() -> Result<()> {
    let source = &mut Source::seeded(4);
    for cubes in triples(source)? {
        let [x, y, z] = &cubes.map(SenaryForm::from);
        check_axioms(source, [x, y, z])?;
        check_isomorphism(x, y, |_| Ok(vec![]))?;
    }
    Ok(())
}

#[test]
fn cubic_forms_are_a_group_of_exponent_three() -> Result<()> {
    let source = &mut Source::seeded(5);
    for (d, found) in classes()? {
        for x in &found {
            let [y, z] = &[(); 2].map(|()| source.pick(&found));
            check_axioms(source, [x, y, z])?;
            assert!(same(&times(x, x)?, &x.inverse())?, "{d}: {x}");
            check_homomorphism::<_, Cube<Z>>(x, y)?;
            check_homomorphism::<_, FormPair<Z>>(x, y)?;
        }
    }
    Ok(())
}

/// Elements that come from no cube, or are not projective, are still found again in disguise.
fn check_any<T: HigherForm<Z>>(source: &mut Source<'_>, factors: &[i64], bits: u64) -> Result<()> {
    for _ in 0..300 {
        let coefficients =
            factors.iter().cycle().take(T::LEN).map(|&factor| source.integer(bits) * factor);
        let x = T::from_coefficients(coefficients.collect())?;
        let (moves, d) = (substitution(source, T::SIZES, 3), x.discriminant()?);
        let y = x.transform(&moves)?;
        assert!(carries(&x.coefficients(), moves.matrices(), &y.coefficients()), "{x}");
        assert_eq!((y.discriminant()?, y.is_projective()?), (d.clone(), x.is_projective()?));
        if d.is_zero() {
            assert_refused(same(&x, &y), ErrorKind::Invalid, "discriminant 0");
        } else if T::LEN > 8 && !x.is_projective()? {
            assert_refused(same(&x, &y), ErrorKind::Invalid, "not projective");
        } else {
            assert!(same(&x, &y)? && y.reduce()?.verify(&y)?, "{x} {y}");
        }
    }
    Ok(())
}

#[test]
fn any_element_is_found_again_in_disguise() -> Result<()> {
    let source = &mut Source::seeded(6);
    for factors in
        [&[1][..], &[1, 1, 1, 1, 5, 5, 5, 5], &[1, 3], &[2, 2, 6, 6], &[1, 2, 3, 6, 5, 10, 15, 30]]
    {
        check_any::<Cube<Z>>(source, factors, 2)?;
    }
    for factors in [&[1, 2, 1][..], &[1, 6, 9], &[1, 2, 1, 7, 14, 7]] {
        check_any::<FormPair<Z>>(source, factors, 3)?;
    }
    check_any::<TriplicateCubic<Z>>(source, &[1, 3, 3, 1], 3)?;
    check_any::<TriplicateCubic<Z>>(source, &[1, 3, 3, 1], 80)?;
    check_any::<AlternatingPair<Z>>(source, &[1], 3)?;
    check_any::<SenaryForm<Z>>(source, &[1], 2)
}

#[test]
fn a_cube_is_projective_exactly_if_its_alternating_forms_are() -> Result<()> {
    for entries in vectors(8, 1).step_by(5) {
        let cube = Cube::from_coefficients(entries)?;
        let (pair, form) = (AlternatingPair::from(cube.clone()), SenaryForm::from(cube.clone()));
        assert_eq!(
            [pair.is_projective()?, form.is_projective()?],
            [cube.is_projective()?; 2],
            "{cube}"
        );
        assert_eq!(form.discriminant()?, cube.discriminant()?);
    }
    Ok(())
}

fn check_growth<T: HigherForm<Z>>(start: T) -> Result<()> {
    let (mut x, most) = (start.clone(), start.discriminant()?.bits() + 2);
    for _ in 0..30 {
        x = times(&times(&x, &x)?, &start)?;
        assert!(x.coefficients().iter().all(|entry| entry.bits() <= most), "{x}");
    }
    Ok(())
}

#[test]
fn entries_stay_small_under_repeated_composition() -> Result<()> {
    let (source, mut signs) = (&mut Source::seeded(7), [0; 2]);
    for _ in 0..40 {
        let cube = Cube::new([(); 8].map(|()| source.uniform(40) * source.pick(&[1, -1])))?;
        if cube.is_projective()? {
            signs[usize::from(cube.discriminant()?.is_positive())] += 1;
            check_growth(FormPair::from_form(&cube.forms()?[0])?)?;
            check_growth(AlternatingPair::from(cube.clone()))?;
            check_growth(cube.clone())?;
        }
        let [a, b, c, d, ..] = cube.entries().clone();
        let cubic = TriplicateCubic::from_coefficients(vec![a, b * 3, c * 3, d])?;
        if cubic.is_projective()? {
            check_growth(cubic)?;
        }
    }
    assert!(signs.iter().all(|&count| count > 0));
    Ok(())
}

#[test]
fn the_identities_are_bhargavas() -> Result<()> {
    for (d, cube, cubic) in [
        (-20, [0, 1, 1, 0, 1, 0, 0, -5], "(0, 3, 0, -5)"),
        (13, [0, 1, 1, 1, 1, 1, 1, 4], "(0, 3, 3, 4)"),
    ] {
        assert_eq!(Cube::identity(&Z::from(d))?, Cube::from(cube));
        assert_eq!(TriplicateCubic::identity(&Z::from(d))?.to_string(), cubic);
    }
    assert_eq!(FormPair::identity(&Z::from(-20))?.to_string(), "((0, 2, 0), (1, 0, -5))");
    Ok(())
}

#[test]
fn what_is_in_no_group_is_refused() -> Result<()> {
    let (one, invalid) = (Cube::identity(&Z::from(-64))?, ErrorKind::Invalid);
    assert_refused(Cube::identity(&Z::zero()), invalid, "discriminant 0");
    assert_refused(SenaryForm::identity(&Z::from(7)), invalid, "3 mod 4");
    assert_refused(one.compose(&Cube::identity(&Z::from(5))?), ErrorKind::Mismatch, "has 5");
    assert_refused(one.compose(&[0, 2, 2, 0, 2, 0, 0, -2].into()), invalid, "not projective");
    assert_refused(Cube::<Z>::from([0; 8]).pow(0), invalid, "discriminant 0");
    assert_refused("1,2,3".parse::<Cube<Z>>(), invalid, "8 coefficients, not 3");
    assert_refused("1,1,1;1,0,1".parse::<FormPair<Z>>(), invalid, "odd middle");
    let any = Cube::<Z>::from([1, 2, 3, 4, 5, 6, 7, 8]);
    assert_refused(FormPair::from_cube(any.clone()), invalid, "symmetric");
    assert_refused(TriplicateCubic::from_cube(any.clone()), invalid, "no cubic form");
    assert_refused(
        Substitution::<Z>::new(vec![[[0, 1], [1, 0]].into()]),
        invalid,
        "determinant -1",
    );
    let short = Substitution::new(vec![DynamicMatrix::identity_of_size(2)])?;
    assert_refused(one.transform(&short), invalid, "[2, 2, 2], not [2]");
    let nothing = Substitution::new(vec![DynamicMatrix::identity_of_size(2); 3])?;
    assert!(!Equivalence::new(any, nothing).verify(&one)?);
    Ok(())
}

/// The three classes of discriminant 5 have one Hessian, so Gauss's identity cannot tell them apart.
#[test]
fn a_witness_for_cubic_forms_sees_the_unit() -> Result<()> {
    let f: TriplicateCubic<Z> = "1, 3, 6, 3".parse()?;
    let square = f.compose(&f)?;
    let (hessian, mut rivals) = (square.form().form().hessian()?, 0);
    for n in 0..9_i64.pow(4) {
        let [a, b, c, d] = [1, 9, 81, 729].map(|place| n / place % 9 - 4);
        let rival = TriplicateCubic::new([a, 3 * b, 3 * c, d].into())?;
        if rival.form().hessian()? == hessian {
            rivals += usize::from(!same(&rival, square.form())?);
            let claim = Composition::new(rival.clone(), square.matrices().to_vec());
            assert_eq!(claim.verify(&f, &f)?, rival == *square.form(), "{rival}");
        }
    }
    assert!(rivals >= 2);
    Ok(())
}
