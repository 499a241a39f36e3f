//! What is particular to cubes.

use qform_core::linear::DynamicMatrix;
use qform_core::num_traits::Zero;
use qform_core::{ErrorKind, Form, Limit, Limits, Orientation, Result, number};
use qform_higher::{Cube, HigherForm, Substitution};
use qform_testing::Z;

use crate::{assert_refused, vectors};

/// Pairs of small forms of one discriminant, of every kind and content.
fn pairs() -> Vec<[Form<Z>; 2]> {
    let forms: Vec<_> =
        vectors(3, 3).map(|f| Form::new(f[0].clone(), f[1].clone(), f[2].clone())).collect();
    let all = forms.iter().flat_map(|f| forms.iter().map(move |g| [f.clone(), g.clone()]));
    all.filter(|[f, g]| f.discriminant() == g.discriminant()).collect()
}

#[test]
fn the_forms_are_the_determinants_of_the_slicings() -> Result<()> {
    let named = Cube::<Z>::from([1, 2, 3, 4, 5, 6, 7, 8]).slicings();
    let chuas = [
        [[[1, 2], [3, 4]], [[5, 6], [7, 8]]],
        [[[1, 3], [5, 7]], [[2, 4], [6, 8]]],
        [[[1, 5], [2, 6]], [[3, 7], [4, 8]]],
    ];
    assert_eq!(named, chuas.map(|faces| faces.map(Into::into)));
    for entries in vectors(8, 1) {
        let cube = Cube::from_coefficients(entries)?;
        let forms = cube.forms()?;
        for (form, [m, n]) in forms.iter().zip(cube.slicings()) {
            for (x, y) in [(1, 0), (0, 1), (1, 1)] {
                let entry = |i: usize, j: usize| &m.rows()[i][j] * x - &n.rows()[i][j] * y;
                let value = entry(0, 1) * entry(1, 0) - entry(0, 0) * entry(1, 1);
                assert_eq!(form.evaluate(&x.into(), &y.into())?, value);
            }
            assert_eq!(form.discriminant()?, cube.discriminant()?);
        }
        assert_eq!(cube.is_projective()?, forms.iter().all(|form| form.is_primitive() == Ok(true)));
    }
    Ok(())
}

#[test]
fn any_two_forms_of_a_discriminant_have_a_cube() -> Result<()> {
    for [f, g] in pairs() {
        assert_eq!(Cube::from_forms(&f, &g)?.forms()?[1..], [f, g]);
    }
    let refusal = Cube::<Z>::from_forms(&[1, 0, 1].into(), &[1, 1, 1].into());
    assert_refused(
        refusal,
        ErrorKind::Mismatch,
        "(1, 0, 1) has discriminant -4, but (1, 1, 1) has -3",
    );
    Ok(())
}

#[test]
fn three_forms_have_a_cube_exactly_if_their_product_is_principal() -> Result<()> {
    let (limits, mut outcomes) = (Limits::default(), [0; 2]);
    let mut primitive = pairs();
    primitive.retain(|pair| pair.iter().all(|f| f.is_primitive() == Ok(true)));
    for [f, g] in &primitive {
        for [_, h] in primitive.iter().filter(|[other, _]| other == f).step_by(3) {
            let product = f.compose(g)?.form().compose(h)?.form().clone();
            let principal = Form::principal(&f.discriminant()?)?;
            let exists = product.equivalence_to(&principal, Orientation::Proper, limits)?.is_some();
            let forms = [f, g, h].map(Form::clone);
            let cube = Cube::from_three_forms(&forms, limits)?;
            assert_eq!(cube.map(|cube| cube.forms()).transpose()?, exists.then_some(forms));
            outcomes[usize::from(exists)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100));
    let cube = |forms: [[i64; 3]; 3]| Cube::<Z>::from_three_forms(&forms.map(Form::from), limits);
    assert_refused(cube([[2, 2, 2], [1, 0, 3], [1, 0, 3]]), ErrorKind::Invalid, "not primitive");
    assert_refused(cube([[1, 1, 1], [1, 0, 3], [1, 0, 3]]), ErrorKind::Mismatch, "discriminant");
    Ok(())
}

#[test]
fn the_cube_is_that_of_chuas_theorem() -> Result<()> {
    for [f, g] in pairs() {
        let ([a2, b2, c2], [a3, b3, _]) = (f.coefficients(), g.coefficients());
        if a3.is_zero() {
            continue;
        }
        let cube = Cube::from_forms(&f, &g)?;
        let [x1, x2, x3, x4, back @ ..] = cube.entries();
        assert_eq!(*x1, number::gcd_of([a3, a2, &((b2 + b3) / 2)])?);
        assert_eq!(x3 * a3 * 2, a2 * x2 * 2 + (b2 - b3) * x1);
        assert_eq!(x4 * a3 * -2, c2 * x1 * 2 + (b2 + b3) * x2);
        assert_eq!(*back, [Z::zero(), -a3 / x1, -a2 / x1, (b2 + b3) / (x1 * 2)]);
    }
    Ok(())
}

#[test]
fn a_cube_is_the_matrix_of_a_composition() -> Result<()> {
    for [f, g] in pairs() {
        if !f.is_primitive()? || !g.is_primitive()? || f.discriminant()?.is_zero() {
            continue;
        }
        let composition = f.compose(&g)?;
        let (cube, [a, b, c]) =
            (Cube::from_matrix(composition.matrix())?, composition.form().coefficients().clone());
        assert_eq!(cube.forms()?, [Form::new(c, b, a), f.clone(), g.clone()]);
        assert!(cube.to_matrix() == *composition.matrix() && cube.composition()? == composition);

        let cube = Cube::from_forms(&f, &g)?;
        assert!(cube.composition()?.verify(&f, &g)?);
        let inverse = cube.forms()?[0].opposite();
        assert!(
            inverse
                .equivalence_to(composition.form(), Orientation::Proper, Limits::default())?
                .is_some()
        );
    }
    Ok(())
}

#[test]
fn lattices_of_one_index_are_told_apart_by_their_orbits() -> Result<()> {
    // These cubes share Q₂ and Q₃. Their front and back faces span the p + 1 lattices of index p in
    // an order, and two are equivalent if a unit of norm 1 takes one to the other.
    for (d, p, classes) in [(-4, 3, 2), (-3, 5, 2), (-8, 3, 4), (5, 2, 1), (5, 7, 2), (8, 3, 2)] {
        let start = Cube::identity(&Z::from(d))?;
        let faces =
            DynamicMatrix::from_rows(start.entries().chunks(4).map(<[Z]>::to_vec).collect())?;
        let mut distinct: Vec<Cube<Z>> = Vec::new();
        for basis in (0..p).map(|t| [[1, t], [0, p]]).chain([[[p, 0], [0, 1]]]) {
            let entries = DynamicMatrix::from(basis).product(&faces)?.into_rows().concat();
            let cube = Cube::from_coefficients(entries)?;
            let found = distinct.iter().map(|known| cube.equivalence_to(known, Limits::default()));
            match found.filter_map(Result::transpose).next() {
                Some(witness) => assert!(witness?.verify(&cube)?),
                None => distinct.push(cube),
            }
        }
        assert_eq!(distinct.len(), classes, "{d} {p}");
        if let [first, second] = &distinct[..] {
            let refusal = first.equivalence_to(second, Limits::default().with(Limit::Solutions, 1));
            assert_eq!(refusal.unwrap_err().limit(), Some(Limit::Solutions));
            let refusal = first.equivalence_to(second, Limits::default().with(Limit::Digits, 1));
            assert_eq!(refusal.unwrap_err().limit(), Some(Limit::Digits));
        }
    }
    Ok(())
}

#[test]
fn a_substitution_changes_only_the_form_of_its_axis() -> Result<()> {
    let cube = Cube::<Z>::from([1, -3, -4, 11, 0, -5, -8, 18]);
    for axis in 0..3 {
        let (mut matrices, mut forms) =
            (vec![DynamicMatrix::identity_of_size(2); 3], cube.forms()?);
        matrices[axis] = [[2, 3], [5, 8]].into();
        forms[axis] = forms[axis].transform(&[[2, -3], [-5, 8]].into())?;
        assert_eq!(cube.transform(&Substitution::new(matrices)?)?.forms()?, forms);
    }
    Ok(())
}
