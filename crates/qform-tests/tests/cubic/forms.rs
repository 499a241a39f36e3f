use qform_core::num_traits::{One, Zero};
use qform_core::{ErrorKind, Integer, Limits, Matrix, Result};
use qform_cubic::{CubicForm, equivalences, is_irreducible, is_reduced, reduce};
use qform_testing::Source;
use qform_testing::Z;

use crate::{assert_refused, cube, element, ring};

#[test]
fn covariants_obey_the_syzygy_and_irreducibility_matches_a_search() -> Result<()> {
    for [a, b, c, d] in cube(3) {
        let f = CubicForm::<Z>::from([a, b, c, d]);
        let discriminant = b * b * c * c + 18 * a * b * c * d
            - 4 * a * c.pow(3)
            - 4 * b.pow(3) * d
            - 27 * (a * d).pow(2);
        assert_eq!(f.discriminant()?, discriminant.into());
        // A sextic form is fixed by seven values.
        for x in (-3..=3).map(Z::from) {
            let [value, jacobian] = [&f, &f.jacobian()?].map(|form| form.evaluate(&x, &Z::one()));
            let hessian = f.hessian()?.evaluate(&x, &Z::one())?;
            assert_eq!(jacobian?.pow(2) + value?.pow(2) * 27 * discriminant, hessian.pow(3) * 4);
        }
        let mut points = cube(3).filter(|&point| point != [0, 0]);
        let root = points.any(|[x, y]| (a * x + b * y) * x * x + (c * x + d * y) * y * y == 0);
        assert_eq!(is_irreducible(&f)?, !root, "{f}");
    }
    Ok(())
}

#[test]
fn long_linear_factors_are_found_among_close_roots() -> Result<()> {
    let source = &mut Source::seeded(1);
    for bits in (1..400).step_by(3) {
        let (r, gap) = (source.integer(bits), source.integer(bits / 4));
        // (x − r)((x − r)² − gap), whose neighbours by ±p are irreducible by Eisenstein.
        let shift = Matrix::new([[Z::one(), -r], [Z::zero(), Z::one()]]);
        for constant in [0, 2, -2] {
            let f = CubicForm::new(Z::one(), Z::zero(), &gap * -2, Z::from(constant));
            assert_eq!(is_irreducible(&f.transform(&shift)?)?, constant != 0, "{f}");
        }
    }
    Ok(())
}

#[test]
fn each_class_has_one_reduced_form() -> Result<()> {
    let source = &mut Source::seeded(2);
    for f in cube(3).map(CubicForm::<Z>::from) {
        let reduction = reduce(&f)?;
        assert!(reduction.verify(&f)?);
        assert_eq!(is_reduced(&f)?, *reduction.form() == f, "{f}");
        let bits = source.pick(&[1, 2, 3, 8, 100]);
        let flip = Matrix::from([[1, 0], [0, source.pick(&[1, -1])]]);
        let moved = f.transform(&source.unimodular(bits).product(&flip)?)?;
        let again = reduce(&moved)?;
        assert!(again.verify(&moved)? && again.form() == reduction.form(), "{f} and {moved}");
    }
    Ok(())
}

#[test]
fn equivalences_are_all_the_matrices() -> Result<()> {
    let matrices = cube(3).filter(|[p, q, r, s]| (p * s - q * r).abs() == 1);
    let matrices: Vec<_> =
        matrices.map(|[p, q, r, s]| Matrix::<Z>::from([[p, q], [r, s]])).collect();
    let forms: Vec<_> = cube(1).chain([[1, 1, -2, -1]]).map(CubicForm::<Z>::from).collect();
    for f in forms.iter().filter(|f| f.discriminant() != Ok(Z::zero())) {
        let images = matrices.iter().map(|m| f.transform(m)).collect::<Result<Vec<_>>>()?;
        for g in &forms {
            let found = equivalences(f, g)?;
            assert!(found.iter().all(|m| f.transform(m).as_ref() == Ok(g)));
            assert_eq!(found.len(), images.iter().filter(|image| *image == g).count(), "{f}, {g}");
        }
    }
    Ok(())
}

#[test]
fn a_ring_is_maximal_unless_it_misses_an_integer() -> Result<()> {
    let source = &mut Source::seeded(3);
    for _ in 0..400 {
        let p = source.pick(&[2, 3, 5]);
        let form = [(); 4].map(|()| (source.below(9) as i64 - 4) * source.pick(&[1, 1, p, p * p]));
        let (ring, limits) = (ring(form), Limits::default());
        if ring.form().discriminant()?.is_zero() {
            assert!(!ring.is_maximal(limits)?);
            assert_refused(ring.maximal_order(limits), ErrorKind::Invalid, "discriminant 0");
            continue;
        }
        let mut missed = false;
        for alpha in cube(p / 2).filter(|alpha| *alpha != [0; 3]) {
            let quotient = element(&ring, alpha).product(&element(&ring, [p, 0, 0]).inverse()?)?;
            missed |=
                quotient.characteristic_polynomial()?.iter().all(|n| n.as_integer().is_some());
        }
        assert_eq!(ring.is_maximal_at(&p.into())?, !missed, "{form:?} at {p}");
        let maximal = ring.maximal_order(limits)?;
        let square = ring.form().discriminant()? / maximal.form().discriminant()?;
        assert_eq!((&square % (p * p)).is_zero(), missed);
        assert_eq!(ring.is_maximal(limits)?, square.is_one());
    }
    Ok(())
}

#[test]
fn a_ring_embeds_in_its_maximal_order() -> Result<()> {
    let source = &mut Source::seeded(4);
    let limits = Limits::default();
    for _ in 0..400 {
        let form = [(); 4].map(|()| (source.below(9) as i64 - 4) * source.pick(&[1, 2, 6, 9, 25]));
        let ring = ring(form);
        if ring.form().discriminant()?.is_zero() {
            continue;
        }
        let embedding = ring.maximal_embedding(limits)?;
        assert_eq!(*embedding.target(), ring.maximal_order(limits)?);
        let basis = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|row| element(&ring, row));
        for alpha in &basis {
            let image = embedding.element(alpha)?;
            assert!(image.denominator().is_one(), "{form:?}");
            assert_eq!(embedding.preimage(&image)?, *alpha);
            for beta in &basis {
                let product = image.product(&embedding.element(beta)?)?;
                assert_eq!(embedding.element(&alpha.product(beta)?)?, product, "{form:?}");
            }
        }
    }
    let order = ring([1, 0, 0, -17]);
    let foreign = order.maximal_embedding(limits)?.preimage(&order.one());
    assert_refused(foreign, ErrorKind::Mismatch, "different forms");
    Ok(())
}

#[test]
fn an_element_is_its_polynomial_at_the_root() -> Result<()> {
    let ring = ring([3, 5, -2, 7]);
    let constant = |n| ring.element([n, Z::from(0).into(), Z::from(0).into()]);
    // ρ is 3 times the root.
    let root = element(&ring, [0, 1, 0]).product(&element(&ring, [3, 0, 0]).inverse()?)?;
    for alpha in crate::cube(1).map(|coordinates| element(&ring, coordinates)) {
        let alpha = alpha.product(&root)?;
        let mut value = element(&ring, [0; 3]);
        for coefficient in alpha.in_x()?.into_iter().rev() {
            value = value.product(&root)?.sum(&constant(coefficient)?)?;
        }
        assert_eq!(value, alpha);
    }
    assert_refused(crate::ring([0, 1, 0, -2]).one().in_x(), ErrorKind::Invalid, "no term in x^3");
    Ok(())
}

#[test]
fn a_large_real_root_needs_no_long_numbers() -> Result<()> {
    for [a, c, d] in [[-1, -2, -1], [1, -7, 1], [7, 15, -1], [-1, -4, -6]] {
        for b in -512..512 {
            let f = CubicForm::<qform_i128::I128>::from([a, b, c, d]);
            let reduction = reduce(&f)?;
            assert!(reduction.verify(&f)? && is_reduced(reduction.form())?);
        }
    }
    Ok(())
}
