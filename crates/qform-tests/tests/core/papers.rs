//! The worked examples of the sources on quadratic forms. Gauss and Edwards write (a, b, c) for our
//! (a, 2b, c).

use qform_core::{
    Composition, Form, Ideal, Limits, Matrix, Module, Order, Pell, Result, Suborder, Verdict,
    number,
};
use qform_testing::Source;
use qform_testing::Z;

fn form(coefficients: [i64; 3]) -> Form<Z> {
    Form::from(coefficients)
}

fn point(pair: [i64; 2]) -> [Z; 2] {
    pair.map(Z::from)
}

fn composite(f: [i64; 3], g: [i64; 3]) -> Form<Z> {
    form(f).compose(&form(g)).unwrap().form().clone()
}

#[test]
fn wikipedia_composes_two_forms_of_discriminant_89() -> Result<()> {
    let matrix = Matrix::from([[1, 0, 0, 2], [0, 2, 5, 3]]);
    let expected = Composition::new(form([10, 3, -2]), matrix.clone());
    let factors = [form([2, 3, -10]), form([5, 3, -4])];
    assert_eq!(factors[0].compose(&factors[1])?, expected);
    assert_eq!(Composition::recover(matrix)?, (factors, expected));
    Ok(())
}

#[test]
fn wikipedia_states_brahmagupta_as_an_indirect_composition() -> Result<()> {
    let f = form([1, 0, 7]);
    let claim = Composition::new(f.clone(), Matrix::from([[1, 0, 0, 7], [0, 1, -1, 0]]));
    assert_eq!(claim.judge(&f, &f)?, Verdict::Indirect);
    Ok(())
}

/// Wikipedia's algorithm, Hambleton's (7) and van der Poorten's magic matrix are one formula.
#[test]
fn the_explicit_bilinear_substitution_is_ours() -> Result<()> {
    for d in [-560, -231, 89, 316].map(Z::from) {
        let forms: Vec<_> = Form::list_reduced(&d)?.collect();
        for (f, g) in forms.iter().flat_map(|f| forms.iter().map(move |g| (f, g))) {
            let (a1, b1, a2, b2) = (f.a(), f.b(), g.a(), g.b());
            let beta = (b1 + b2) / 2;
            let n = &number::gcd_of([a1, a2, &beta])?;
            let composition = f.compose(g)?;
            let [a, b, _] = composition.form().coefficients();
            assert_eq!(*a, a1 * a2 / (n * n));
            let last = (b1 * b2 + &d - b * (b1 + b2)) * n / (a1 * a2 * 4);
            let x = [n.clone(), (b2 - b) * n / (a2 * 2), (b1 - b) * n / (a1 * 2), last];
            assert_eq!(composition.matrix().rows(), &[x, [Z::from(0), a1 / n, a2 / n, beta / n]]);
        }
    }
    Ok(())
}

#[test]
fn gauss_composes_forms_of_determinant_minus_140() -> Result<()> {
    assert_eq!(composite([3, 2, 47], [9, 14, 21]), form([27, 14, 7]));
    assert_eq!(composite([4, 0, 35], [16, 4, 9]), form([16, -12, 11]));
    assert_eq!(composite([16, -12, 11], [16, 12, 11]), form([1, 0, 140]));
    assert_eq!(composite([5, 0, 28], [27, 14, 7]), form([135, -40, 4]));
    assert_eq!(form([135, -40, 4]).reduced()?, form([4, 0, 35]));
    // Edwards's other road.
    assert_eq!(composite([16, 4, 9], [16, 12, 11]), form([4, 0, 35]));
    assert_eq!(composite([4, 0, 35], [5, 0, 28]), form([20, 0, 7]));
    assert_eq!(composite([27, 14, 7], [20, 0, 7]), form([540, -40, 1]));
    assert_eq!(form([540, -40, 1]).reduced()?, form([1, 0, 140]));
    // Of determinant −295.
    assert_eq!(composite([16, 6, 19], [8, 2, 37]), form([8, -2, 37]));
    Ok(())
}

#[test]
fn edwards_multiplies_modules() -> Result<()> {
    let module =
        |d: i64, [f, g]: [i64; 2]| Module::new(&Z::from(d), &[point([f, 0]), point([g, 1])]);
    for (d, first, second, expected) in [
        (-140, [3, 1], [9, 7], "[27, 7 + √-140]"),
        (-140, [16, 2], [16, 6], "[8][4, 0 + √-140]"),
        (5, [2, 1], [2, 1], "[2][2, 1 + √5]"),
    ] {
        assert_eq!(module(d, first)?.product(&module(d, second)?)?.to_string(), expected);
    }
    let f = form([1, 1, -1]);
    let expected = Composition::new(f.clone(), Matrix::from([[1, 0, 0, 1], [0, 1, 1, 1]]));
    assert_eq!(Module::compose_forms(&f, &f)?, expected);
    Ok(())
}

#[test]
fn van_der_poorten_recalls_two_squares_and_fermat() -> Result<()> {
    let circle = form([1, 0, 1]);
    assert_eq!(*circle.compose(&circle)?.matrix(), Matrix::from([[1, 0, 0, -1], [0, 1, 1, 0]]));

    let fermat = form([2, 2, 3]).compose(&form([2, 2, 3]))?;
    assert_eq!(
        fermat,
        Composition::new(form([1, 0, 5]), Matrix::from([[2, 1, 1, -2], [0, 1, 1, 1]]))
    );
    // 3 · 7 = 1² + 5·2².
    assert_eq!(fermat.apply(&point([0, 1]), &point([1, 1]))?, point([-1, 2]));
    Ok(())
}

/// ⟨Q, ω + P⟩⟨Q′, ω + P′⟩ = G⟨q, ω + p⟩, with G = gcd(Q, Q′, P + P′ + T).
#[test]
fn van_der_poorten_multiplies_ideals_as_forms() -> Result<()> {
    for d in [-560, -231, 229] {
        let forms: Vec<_> =
            Form::list_reduced(&Z::from(d))?.filter(|f| *f.a() > Z::from(0)).collect();
        for (f, g) in forms.iter().flat_map(|f| forms.iter().map(move |g| (f, g))) {
            let (x, y) = (Ideal::from_form(f)?, Ideal::from_form(g)?);
            let (product, expected) = (x.product(&y)?, Ideal::from_form(f.compose(g)?.form())?);
            let common = number::gcd_of([x.q(), y.q(), &(x.p() + y.p() + (d & 1))])?;
            assert_eq!(
                (product.scale(), product.q(), product.p()),
                (&common.into(), expected.q(), expected.p())
            );
        }
    }
    Ok(())
}

#[test]
fn hambleton_applies_brahmagupta() -> Result<()> {
    // The triples (3, 4, 5) and (5, 12, 13) give (33, 56, 65).
    let circle = Composition::brahmagupta(&Z::from(-1));
    assert_eq!(circle.apply(&point([3, 4]), &point([5, 12]))?, point([-33, 56]));

    // Solutions of Pell's equation compose, as do their matrices (4).
    let (n, f) = (Z::from(13), form([1, 0, -13]));
    assert_eq!(Composition::brahmagupta(&n), f.compose(&f)?);
    let least = Pell::new(n.clone())?.solve(Limits::default())?.unwrap();
    let [x, y] = Composition::brahmagupta(&n).apply(&least, &least)?;
    assert_eq!(f.evaluate(&x, &y)?, Z::from(1));
    let order = Order::from_root(&n)?;
    let matrix = order.element(least[0].clone(), least[1].clone())?.matrix()?;
    assert_eq!(matrix, Matrix::from([[649, 13 * 180], [180, 649]]));
    assert_eq!(matrix.product(&matrix)?, order.element(x, y)?.matrix()?);

    // The matrices (6), for D = 13: s = 1 and m = 3.
    let alpha = Order::new(n)?.element(Z::from(2), Z::from(5))?;
    assert_eq!(alpha.matrix()?, Matrix::from([[2, 15], [5, 7]]));
    assert_eq!((alpha.trace()?, alpha.norm()?), (Z::from(9).into(), Z::from(-61).into()));
    assert_eq!(alpha.inverse()?.to_string(), "(-7 + 5ω)/61");
    Ok(())
}

#[test]
fn suborders_of_a_long_index_need_no_factors() -> Result<()> {
    let mut source = Source::seeded(4);
    for _ in 0..20 {
        let [f, g] = source.united_forms(1024);
        let index = source.uniform(256) * f.a();
        let suborder: Suborder<Z> = Order::new(f.discriminant()?)?.suborder(index)?;
        let above = suborder.lift(&f)?.compose(&suborder.lift(&g)?)?;
        assert_eq!(suborder.project(above.form())?, f.compose(&g)?.form().reduced()?);
    }
    Ok(())
}
