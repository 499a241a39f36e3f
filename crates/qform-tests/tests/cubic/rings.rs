use qform_core::linear::DynamicMatrix;
use qform_core::num_traits::{Signed, Zero};
use qform_core::{ErrorKind, Fraction, Group, Limits, Matrix, Result};
use qform_cubic::{Basis, CubicForm, Element, NormOneGroup, Ring};
use qform_testing::Source;
use qform_testing::Z;

use crate::{assert_refused, cube, element, ring};

fn random(source: &mut Source<'_>, ring: &Ring<Z>) -> Result<Element<Z>> {
    let [u, x, y] = [(); 3].map(|()| Fraction::new(source.integer(9), source.integer(3).abs() + 1));
    ring.element([u?, x?, y?])
}

#[test]
fn elements_are_their_matrices() -> Result<()> {
    let source = &mut Source::seeded(1);
    for [a, b, c, d] in cube(2) {
        let ring = ring([a, b, c, d]);
        let [[u, x, y], other] = [(); 2].map(|()| [(); 3].map(|()| source.below(19) as i64 - 9));
        let (alpha, beta) = (element(&ring, [u, x, y]), element(&ring, other));
        // Hambleton's (11).
        let rows = [
            [u, -a * d * y, -a * d * x - b * d * y],
            [x, u - b * x - c * y, -c * x - d * y],
            [y, a * x, u - c * y],
        ];
        assert_eq!(alpha.matrix()?, rows.into());
        assert_eq!(alpha.product(&beta)?.matrix()?, alpha.matrix()?.product(&beta.matrix()?)?);
        let (t, n) =
            (rows[0][0] + rows[1][1] + rows[2][2], DynamicMatrix::<Z>::from(rows).determinant()?);
        assert_eq!([alpha.trace()?, alpha.norm()?], [Z::from(t).into(), Fraction::from(n.clone())]);
        // His (13).
        let (f, x, y) = (ring.form(), &x.into(), &y.into());
        let cubic = f.jacobian()?.evaluate(x, y)? - f.hessian()?.evaluate(x, y)? * 3 * t + t.pow(3);
        assert_eq!(cubic, &n * 27);
        assert_eq!(ring.element_with_trace(alpha.point()?)?, alpha);

        let gamma = random(source, &ring)?;
        assert_eq!(gamma.sum(&beta)?.sum(&beta.negated())?, gamma);
        assert_eq!(gamma.pow(3)?, gamma.product(&gamma)?.product(&gamma)?);
        if gamma.norm()?.numerator().is_zero() {
            assert_refused(gamma.pow(-1), ErrorKind::Invalid, "has norm 0");
        } else {
            assert_eq!(gamma.pow(-4)?.product(&gamma.pow(5)?)?, gamma);
        }
    }
    Ok(())
}

/// Hambleton's Proposition 2.1, and the remark after it.
#[test]
fn degenerate_forms_give_the_identities_of_brahmagupta_gauss_and_lagrange() -> Result<()> {
    for [m, n] in cube(3) {
        for ([u, x, y], [v, w, z]) in cube(1).zip(cube(2).step_by(4)) {
            let both = |form| {
                let (alpha, beta) =
                    (element(&ring(form), [u, x, y]), element(&ring(form), [v, w, z]));
                let [first, _, last] = alpha.product(&beta)?.numerators().clone();
                Ok::<_, qform_core::Error>((alpha.norm()?.numerator().clone(), [first, last]))
            };
            let brahmagupta = [u * v + n * y * z, u * z + v * y].map(Z::from);
            assert_eq!(both([0, 1, 0, -n])?, (((u - x) * (u * u - n * y * y)).into(), brahmagupta));
            let gauss = [u * v - n * y * z, u * z + v * y + m * y * z].map(Z::from);
            let norm = (u - n * x + m * y) * (u * u + m * u * y + n * y * y);
            assert_eq!(both([0, n, -m, 1])?, (norm.into(), gauss));
            let lagrange = u.pow(3) + n * x.pow(3) + n * n * y.pow(3) - 3 * n * u * x * y;
            assert_eq!(both([1, 0, 0, -n])?.0, lagrange.into());
        }
    }
    Ok(())
}

#[test]
fn tables_and_forms_determine_each_other() -> Result<()> {
    for [a, b, c, d] in cube(2) {
        let ring = ring([a, b, c, d]);
        // Van der Poorten's table.
        let normal = [[-a * c, b, -a], [-a * d, 0, 0], [-b * d, d, -c]];
        assert_eq!(ring.table(Basis::Normal)?, normal.into());
        for basis in [Basis::Hambleton, Basis::Normal] {
            let (found, elements) = Ring::from_table(&ring.table(basis)?, basis)?;
            assert_eq!(found, ring);
            for (xi, unit) in elements.iter().zip([[0, 1, 0], [0, 0, 1]]) {
                assert_eq!(*xi, ring.element_in(basis, unit.map(Z::from))?);
                assert_eq!(xi.coordinates_in(basis)?, unit.map(|n| Z::from(n).into()));
            }
        }
    }
    // The basis (1, z + 1, z² − 1) for z³ = 2.
    let shifted = Matrix::<Z, [[Z; 3]; 3]>::from([[0, 2, 1], [3, -1, 1], [-3, 2, -2]]);
    let (found, [xi, eta]) = Ring::from_table(&shifted, Basis::Hambleton)?;
    assert_eq!(*found.form(), CubicForm::from([1, 0, 0, -2]));
    assert_eq!([xi, eta], [[1, 1, 0], [-1, 0, 1]].map(|row| element(&found, row)));
    let wrong = Matrix::<Z, [[Z; 3]; 3]>::from([[0, 0, 1], [3, 0, 0], [0, 2, 0]]);
    assert_refused(Ring::from_table(&wrong, Basis::Normal), ErrorKind::Invalid, "not associative");
    Ok(())
}

#[test]
fn equivalent_forms_have_isomorphic_rings() -> Result<()> {
    let source = &mut Source::seeded(2);
    for ring in cube(2).map(ring) {
        let flip = Matrix::from([[source.pick(&[1, -1]), 0], [0, 1]]);
        let map = ring.transform(&source.unimodular(5).product(&flip)?)?;
        let (x, y) = (random(source, &ring)?, random(source, &ring)?);
        assert_eq!(map.element(&x.product(&y)?)?, map.element(&x)?.product(&map.element(&y)?)?);
        assert_eq!(map.inverse()?.element(&map.element(&x)?)?, x);
    }
    Ok(())
}

#[test]
fn points_of_norm_one_are_the_units() -> Result<()> {
    let ring = ring([1, 1, 2, 1]);
    let (group, unit) =
        (NormOneGroup::new(ring.clone()), &ring.fundamental_units(Limits::default())?[0]);
    let powers = (-30..=30).map(|n| group.pow(unit, n)).collect::<Result<Vec<_>>>()?;
    let points: Vec<_> =
        cube(6).filter_map(|point| group.element(point.map(Z::from)).ok()).collect();
    assert!(points.len() > 8 && points.iter().all(|point| powers.contains(point)));
    assert_eq!(group.compose(unit, &group.inverse(unit)?)?, group.identity());
    assert_refused(group.element([6, 0, 0].map(Z::from)), ErrorKind::Invalid, "has norm 8, not 1");
    assert_refused(group.square(&crate::ring([1, 0, 0, -2]).one()), ErrorKind::Mismatch, "forms");
    assert_refused(element(&ring, [2, 0, 0]).pow(1_u64 << 40), ErrorKind::TooLarge, "bits");
    Ok(())
}
