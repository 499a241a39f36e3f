//! Tables, resolvents, and the ways back to a pair.

use std::array;

use qform_core::linear::DynamicMatrix;
use qform_core::{ErrorKind, Integer, Matrix, Result};
use qform_cubic::quartic::{QuarticForm, Ring, TernaryForm};
use qform_i128::I128;
use qform_testing::matrices::special_matrices;
use qform_testing::{Source, Z, assert_refused};

use crate::quartic::{PRODUCTS, basis, random_element, random_ring};

/// Whether (αᵢαⱼ)αₖ = (αₖαⱼ)αᵢ throughout, which in a commutative table is the associative law.
fn is_associative<I: Integer>(table: &Matrix<I, [[I; 4]; 6]>) -> bool {
    let mut c = [[[0; 4]; 4]; 4];
    for (i, axis) in
        [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]].into_iter().enumerate()
    {
        c[0][i] = axis;
    }
    for ([i, j], row) in PRODUCTS.into_iter().zip(table.rows()) {
        c[i][j] = row.each_ref().map(|n| n.to_i64().unwrap());
        c[j][i] = c[i][j];
    }
    let triple = |i: usize, j: usize, k: usize| -> [i64; 4] {
        array::from_fn(|place| (0..4).map(|r| c[i][j][r] * c[r][k][place]).sum())
    };
    let swaps = [[1, 2], [1, 3], [2, 3]];
    swaps.into_iter().all(|[i, k]| (1..4).all(|j| triple(i, j, k) == triple(k, j, i)))
}

#[test]
fn all_small_pairs_have_associative_tables() -> Result<()> {
    let digits = |code: i64| array::from_fn(|i| code / 3_i64.pow(i as u32) % 3 - 1);
    let forms: Vec<_> = (0..729).map(|code| TernaryForm::<I128>::from(digits(code))).collect();
    for a in &forms {
        for b in &forms {
            assert!(is_associative(&Ring::new(a.clone(), b.clone())?.table()), "{a} {b}");
        }
    }
    Ok(())
}

#[test]
fn a_ring_has_the_discriminant_of_its_resolvent() -> Result<()> {
    let source = &mut Source::seeded(1);
    for round in 0..300 {
        let ring = random_ring(source, [1, 3, 70][round % 3])?;
        let basis = basis(&ring);
        let trace = |i: usize, j: usize| basis[i].product(&basis[j]).unwrap().trace().unwrap();
        assert_eq!(DynamicMatrix::from_fn(4, 4, trace)?.determinant()?, ring.discriminant()?);

        // Twice the matrix of Ax − By has twice the determinant 4 det(Ax − By).
        let [x, y] = [(); 2].map(|()| source.integer(8));
        let [a, b] = ring.forms().each_ref().map(TernaryForm::coefficients);
        let entry = |i: usize, j: usize| {
            let place = [[0, 3, 4], [3, 1, 5], [4, 5, 2]][i][j];
            (&a[place] * &x - &b[place] * &y) * (1 + i64::from(i == j))
        };
        let doubled = DynamicMatrix::from_fn(3, 3, entry)?.determinant()?;
        assert_eq!(ring.resolvent()?.form().evaluate(&x, &y)? * 2, doubled);
    }
    Ok(())
}

#[test]
fn a_table_gives_a_pair_exactly_if_it_is_associative() -> Result<()> {
    let source = &mut Source::seeded(2);
    let mut refusals = 0;
    for round in 0..600 {
        let ring = random_ring(source, 1 + round % 4)?;
        let shifts = [(); 4].map(|()| source.integer(4));
        let mut rows = ring.table().into_rows();
        // The table of the ξᵢ = αᵢ + nᵢ.
        for ([i, j], row) in PRODUCTS.into_iter().zip(&mut rows) {
            row[i] += &shifts[j];
            row[j] += &shifts[i];
            let moved = (1..4).fold(Z::from(0), |sum, k| sum + &row[k] * &shifts[k]);
            row[0] += &shifts[i] * &shifts[j] - moved;
        }
        let is_changed = source.one_in(2);
        rows[source.below(6) as usize][source.below(4) as usize] += i64::from(is_changed);
        let table = Matrix::new(rows);
        if !is_associative(&table) {
            assert_refused(Ring::from_table(&table), ErrorKind::Invalid, "not associative");
            refusals += 1;
            continue;
        }
        let (found, elements) = Ring::from_table(&table)?;
        assert!(is_changed || found.table() == ring.table());
        for (i, element) in (1..).zip(&elements).filter(|_| !is_changed) {
            assert_eq!(element.coordinates()[0], shifts[i]);
            assert_eq!(element.coordinates()[1..], basis(&found)[i].coordinates()[1..]);
        }
    }
    assert!((200..400).contains(&refusals));
    Ok(())
}

#[test]
fn a_quartic_form_gives_the_ring_of_its_root() -> Result<()> {
    let source = &mut Source::seeded(3);
    for _ in 0..200 {
        let f @ [a, b, c, d, e] = &[(); 5].map(|()| source.integer(5));
        let ring = Ring::from_quartic_form(&QuarticForm::new(f.clone()))?;
        let i = a * e * 12 - b * d * 3 + c * c;
        let j = a * c * e * 72 + b * c * d * 9 - (a * d * d + e * b * b) * 27 - c.pow(3) * 2;
        assert_eq!(ring.discriminant()? * 27, i.pow(3) * 4 - &j * &j);

        let [_, first, second, _] = basis(&ring);
        let scaled = [Z::from(1), b.clone(), a * c, a * a * d, a.pow(3) * e];
        assert_eq!(first.characteristic_polynomial()?, scaled);
        // These are f₀α₂ = α₁² + f₁α₁ + f₀f₂ and f₀α₃ = α₁α₂ + f₀f₃.
        assert_eq!(*first.pow(2)?.coordinates(), [-(a * c), -b, a.clone(), Z::from(0)]);
        let [zero, also_zero] = [Z::from(0), Z::from(0)];
        assert_eq!(*first.product(&second)?.coordinates(), [-(a * d), zero, also_zero, a.clone()]);
    }
    Ok(())
}

type Variables = Matrix<Z, [[Z; 3]; 3]>;

fn random_change(source: &mut Source<'_>) -> Result<(Matrix<Z>, Variables)> {
    let [m, n] = [(); 2].map(|()| source.pick(&[1, -1]));
    let special = special_matrices(source, &[2, 3], 3);
    let pencil = Matrix::<Z>::try_from(&special[0])?.product(&Matrix::from([[m, 0], [0, 1]]))?;
    let mirror = Matrix::from([[1, 0, 0], [0, n, 0], [0, 0, 1]]);
    Ok((pencil, Variables::try_from(&special[1])?.product(&mirror)?))
}

#[test]
fn equivalent_pairs_have_isomorphic_rings() -> Result<()> {
    let source = &mut Source::seeded(4);
    for round in 0..200 {
        let ring = random_ring(source, 1 + round % 5)?;
        let [(pencil, variables), (next_pencil, next_variables)] =
            [random_change(source)?, random_change(source)?];
        let map = ring.transform(&pencil, &variables)?;
        assert!(map.verify()?);
        let resolvent = ring.resolvent()?.form().transform(&pencil)?;
        assert_eq!(*map.target().resolvent()?.form(), resolvent);

        let [x, y] = [random_element(source, &ring)?, random_element(source, &ring)?];
        assert_eq!(map.element(&x.product(&y)?)?, map.element(&x)?.product(&map.element(&y)?)?);
        assert_eq!(*map.element(&x)?.coordinates(), map.matrix().apply(x.coordinates())?);

        let next = map.target().transform(&next_pencil, &next_variables)?;
        let both =
            ring.transform(&pencil.product(&next_pencil)?, &variables.product(&next_variables)?)?;
        assert_eq!(both.element(&x)?, next.element(&map.element(&x)?)?);
    }
    let ring = random_ring(source, 3)?;
    let double = ring.transform(&Matrix::from([[2, 0], [0, 1]]), &Matrix::identity());
    assert_refused(double, ErrorKind::Invalid, "2x2 matrix has determinant 2");
    let flat = ring.transform(&Matrix::identity(), &Matrix::from([[1, 0, 0]; 3]));
    assert_refused(flat, ErrorKind::Invalid, "3x3 matrix has determinant 0");
    Ok(())
}
