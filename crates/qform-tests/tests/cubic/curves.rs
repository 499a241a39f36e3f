use qform_core::num_traits::Zero;
use qform_core::{ErrorKind, Fraction, Limits, Matrix, Result};
use qform_cubic::{CubicForm, Curve, Point};
use qform_testing::Z;

use crate::{assert_refused, cube, element, ring};

fn curve(form: [i64; 4], trace: i64, norm: i64, point: [i64; 2]) -> Result<Curve<Z>> {
    Curve::new(&CubicForm::from(form), Z::from(trace), Z::from(norm), point.map(Z::from))
}

#[test]
fn hambletons_example() -> Result<()> {
    let curve = curve([1, 1, 2, 1], 0, 1, [-1, 1])?;
    let frame = [[-1, -29, -6968], [1, 2, 27569], [1, 23, 22931]];
    assert!(curve.frame() == Matrix::from(frame) && !curve.has_flex_origin());
    // v² − 88012375v − 4056uv = 55u³ + 1314066u², with x = 55u and y = −55v.
    assert_eq!(
        *curve.model().a_invariants(),
        [4056, 1_314_066, 55 * 88_012_375, 0, 0].map(Z::from)
    );
    assert_eq!(curve.model().j_invariant()?, Z::zero().into());
    let minimal = curve.minimal_model(Limits::default())?;
    assert_eq!(*minimal.model().a_invariants(), [0, 0, 1, 0, -3042].map(Z::from));
    Ok(())
}

#[test]
fn points_and_elements_correspond_in_every_case() -> Result<()> {
    // The given point is a flex; its tangent leads to one; neither.
    let mut cases = [0; 3];
    for ring in [[1, 0, 0, -2], [1, 1, -2, -1], [0, 1, 0, 2], [0, 1, 1, 0]].map(ring) {
        let elements: Vec<_> = cube(3).map(|x| element(&ring, x)).collect();
        let kinds: Vec<_> = elements.iter().map(|x| (x.trace(), x.norm())).collect();
        for (start, kind) in elements.iter().zip(&kinds) {
            let ([t, x, y], norm) = (start.point()?, start.norm()?);
            let [trace, n] = [&t, &norm].map(|x| x.numerator().clone());
            let curve = Curve::new(ring.form(), t.clone(), norm.clone(), [x, y]);
            if n.is_zero() || &trace * &trace * &trace == &n * 27 {
                assert_refused(curve, ErrorKind::Invalid, "singular");
                continue;
            }
            let curve = curve?;
            let at_origin = curve.to_point(start)? == Point::Infinity;
            assert!(at_origin || curve.has_flex_origin());
            cases[if curve.has_flex_origin() { usize::from(!at_origin) } else { 2 }] += 1;

            // Over the algebraic numbers the curve is y² + txy + ny = x³.
            let cube = &trace * &trace * &trace;
            let c4 = &cube - &n * 24;
            let j = Fraction::new(&cube * &c4 * &c4 * &c4, &n * &n * &n * (&cube - &n * 27))?;
            assert_eq!(curve.model().j_invariant()?, j);
            assert_eq!(curve.minimal_model(Limits::default())?.model().j_invariant()?, j);

            for (other, _) in elements.iter().zip(&kinds).filter(|(_, other)| *other == kind) {
                let point = curve.to_point(other)?;
                assert!(curve.model().contains(&point)? && curve.to_element(&point)? == *other);
            }
            if !curve.has_flex_origin() {
                // The two other points of the frame, where a map needs its limit.
                for y in [Z::zero(), -&curve.model().a_invariants()[2]] {
                    let point = Point::Affine(Z::zero().into(), y.into());
                    match curve.to_element(&point) {
                        Ok(image) => assert_eq!(curve.to_point(&image)?, point),
                        Err(_) => assert!(ring.form().coefficients()[0].is_zero()),
                    }
                }
            }
        }
    }
    assert!(cases.iter().all(|&count| count > 0), "{cases:?}");
    Ok(())
}

#[test]
fn scaling_an_element_keeps_its_curve() -> Result<()> {
    let ring = ring([2, 0, -1, 5]);
    let minimal = |scale: &str| {
        let factor =
            ring.element([scale.parse::<Fraction<Z>>()?, Z::zero().into(), Z::zero().into()])?;
        let start = element(&ring, [-7, -6, -9]).product(&factor)?;
        let [t, x, y] = start.point()?;
        let curve = Curve::new(ring.form(), t, start.norm()?, [x, y])?;
        Ok::<_, qform_core::Error>(curve.minimal_model(Limits::default())?.model().to_string())
    };
    // (2⁶¹ − 1)(2⁸⁹ − 1) cannot be factored within the limit, and need not be.
    let hard = "1427247692705959880439315947500961989719490561/999983";
    for scale in ["1", "-1/6", "35/4", hard] {
        assert_eq!(minimal(scale)?, "[0, 0, 0, 6662435670501, -9694231833875218486]");
    }
    Ok(())
}

#[test]
fn bad_curves_and_points_are_refused() -> Result<()> {
    assert_refused(curve([1, 1, 2, 1], 3, 1, [0, 0]), ErrorKind::Invalid, "27 times the norm");
    assert_refused(curve([1, 1, 0, 0], 2, 1, [0, 0]), ErrorKind::Invalid, "discriminant 0");
    assert_refused(curve([1, 1, 2, 1], 0, 1, [1, 1]), ErrorKind::Invalid, "not on the curve");
    let curve = curve([1, 1, 2, 1], 0, 1, [-1, 1])?;
    assert_refused(curve.to_point(&ring([1, 1, 2, 1]).one()), ErrorKind::Invalid, "trace 3, not 0");
    let point = Point::Affine(Z::from(1).into(), Z::from(1).into());
    assert_refused(curve.to_element(&point), ErrorKind::Invalid, "not on the model");
    Ok(())
}
