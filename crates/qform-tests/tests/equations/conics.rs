use qform_core::{ErrorKind, Result};
use qform_equations::{Conic, Equation, Place, Solver};
use qform_testing::{Source, Z, assert_refused};

use crate::{arrays, small};

fn value([a, b, c, d, e, f]: [i64; 6], [x, y, z]: [i64; 3]) -> i64 {
    a * x * x + b * y * y + c * z * z + d * x * y + e * x * z + f * y * z
}

/// The Hilbert symbol of two squarefree numbers at an odd prime, from the definition of a residue.
fn hilbert(a: i64, b: i64, p: i64) -> bool {
    let is_residue = |n: i64| (1..p).any(|x| (x * x - n) % p == 0);
    match (a % p == 0, b % p == 0) {
        (false, false) => true,
        (true, false) => is_residue(b),
        (false, true) => is_residue(a),
        (true, true) => is_residue(-(a / p) * (b / p)),
    }
}

#[test]
fn every_small_conic_has_a_point_exactly_if_a_search_finds_one() -> Result<()> {
    let points: Vec<_> = arrays::<3>(6).filter(|point| *point > [0; 3]).collect();
    for coefficients in arrays::<6>(2).filter(|[a, b, c, ..]| a <= b && b <= c) {
        let conic = Conic::<Z>::from(coefficients);
        let found = Solver::default().rational_points(&conic)?;
        assert!(found.verify(&conic)?, "{conic}");
        match found.point() {
            Some(point) => assert_eq!(value(coefficients, small(point)), 0, "{conic}"),
            None => assert!(points.iter().all(|&point| value(coefficients, point) != 0), "{conic}"),
        }
    }
    Ok(())
}

#[test]
fn an_equation_in_two_letters_is_solvable_exactly_if_it_has_an_affine_point() -> Result<()> {
    let points: Vec<_> = arrays::<3>(6).filter(|[_, _, z]| *z > 0).collect();
    for coefficients in arrays::<6>(2) {
        let conic = Conic::from(&Equation::<Z>::from(coefficients));
        let homogeneous = small(conic.coefficients());
        let found = Solver::default().rational_points(&conic)?;
        assert!(found.verify(&conic)?, "{conic}");
        assert_eq!(found.point().is_some(), found.affine_point().is_some(), "{conic}");
        match found.point().map(small) {
            Some(point) => assert!(point[2] != 0 && value(homogeneous, point) == 0, "{conic}"),
            None => assert!(points.iter().all(|&point| value(homogeneous, point) != 0), "{conic}"),
        }
    }
    Ok(())
}

#[test]
fn irrational_parallel_lines_name_a_place_without_a_point() -> Result<()> {
    for n in -30..200_i64 {
        let conic: Conic<Z> = format!("(2x - 5y + 1)^2 = {n}").parse()?;
        let found = Solver::default().rational_points(&conic)?;
        match found.obstruction() {
            None => assert_eq!(n.isqrt().pow(2), n),
            Some(Place::Real) => assert!(n < 0),
            Some(Place::Prime(p)) => {
                let p = p.to_i64().unwrap();
                assert!((2..p).all(|k| p % k != 0) && (0..p).all(|t| (t * t - n) % p != 0), "{n}");
            }
        }
        // With its points at infinity it has another answer, unless the lines are rational.
        let projective = Conic::new(conic.coefficients().clone());
        assert_eq!(found.verify(&projective)?, found.point().is_some());
        assert_eq!(Solver::default().rational_points(&projective)?.verify(&conic)?, n == 0);
    }
    Ok(())
}

/// Holzer's theorem has a point with max(|a|x², |b|y², |c|z²) ≤ |abc|, for a squarefree abc.
#[test]
fn legendre_equations_have_small_points_or_true_obstructions() -> Result<()> {
    let squarefree = || (-35..=35_i64).filter(|n| [4, 9, 25].iter().all(|square| n % square != 0));
    for (a, b) in squarefree().flat_map(|a| squarefree().map(move |b| (a, b))) {
        let found = Solver::default().rational_points(&Conic::<Z>::from([a, b, -1, 0, 0, 0]))?;
        match (found.point(), found.obstruction()) {
            (Some(point), None) => {
                let [x, y, z] = small(point);
                assert_eq!(a * x * x + b * y * y, z * z);
                assert!(
                    (a * x * x).abs().max((b * y * y).abs()).max(z * z) <= 4 * (a * b).abs(),
                    "{a} {b}"
                );
            }
            (None, Some(Place::Real)) => assert!(a < 0 && b < 0),
            (None, Some(Place::Prime(p))) => {
                assert!(!hilbert(a, b, p.to_i64().unwrap()), "{a} {b}")
            }
            _ => panic!("there is a point or an obstruction"),
        }
    }
    Ok(())
}

#[test]
fn a_parametrisation_reaches_every_point() -> Result<()> {
    let circle = Solver::<Z>::default().rational_points(&"x^2 + y^2 = z^2".parse()?)?;
    let forms = circle.parametrisation().unwrap().each_ref().map(|form| small(form.coefficients()));
    let images: Vec<_> = arrays::<2>(12)
        .map(|[s, t]| forms.map(|[a, b, c]| a * s * s + b * s * t + c * t * t))
        .collect();
    for [x, y, z] in arrays::<3>(30).filter(|&[x, y, z]| z > 0 && x * x + y * y == z * z) {
        assert!(
            images.iter().any(|[u, v, w]| *w != 0 && u * z == x * w && v * z == y * w),
            "{x} {y} {z}"
        );
    }
    Ok(())
}

#[test]
fn large_conics_through_a_point_are_solved() -> Result<()> {
    let source = &mut Source::seeded(3);
    for _ in 0..60 {
        let mut coefficients =
            [(); 6].map(|()| source.integer(14) * source.pick(&[1, 1, 8, 27, 625]));
        coefficients[2] = Z::from(0);
        let point = [source.integer(5), source.integer(5), Z::from(1)];
        coefficients[2] = -Conic::new(coefficients.clone()).evaluate(&point)?;
        let conic = Conic::new(coefficients);
        let found = Solver::default().rational_points(&conic)?;
        assert!(found.point().is_some() && found.verify(&conic)?, "{conic}");
        assert!(found.parametrisation().is_none() || found.affine_point().is_some());
    }
    Ok(())
}

#[test]
fn false_claims_and_huge_conics_are_refused() -> Result<()> {
    let texts = ["x^2 + y^2 = 5", "x^2 + y^2 = 3", "x^2 + y^2 = -1", "x^2 + y^2 = 13"];
    let conics: Vec<Conic<Z>> = texts.iter().map(|text| text.parse()).collect::<Result<_>>()?;
    for (own, other) in conics.iter().flat_map(|own| conics.iter().map(move |other| (own, other))) {
        assert_eq!(Solver::default().rational_points(own)?.verify(other)?, own == other);
    }
    let points = |text: &str| Solver::<Z>::default().rational_points(&text.parse()?);
    assert_eq!(
        points("x^2 + y^2 = 3(2^521 - 1)(2^607 - 1)")?.obstruction(),
        Some(&Place::Prime(Z::from(3)))
    );
    assert_refused(points("x^2 + y^2 = 2^8192"), ErrorKind::TooLarge, "8192");
    Ok(())
}
