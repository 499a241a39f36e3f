use qform_core::linear::DynamicMatrix;
use qform_core::num_traits::Zero;
use qform_core::{ErrorKind, Group, Integer, Limits, Matrix, Result};
use qform_cubic::{
    BalancedPair, Basis, BoxChange, BoxComposition, BoxGroup, ClassGroup, CubicBox, CubicForm,
};
use qform_testing::Source;
use qform_testing::Z;

use crate::{all_ideals, assert_refused, cube, ring};

fn random_box(source: &mut Source<'_>, bound: u64) -> Result<CubicBox<Z>> {
    let mut entry = || source.below(2 * bound + 1) as i64 - bound as i64;
    let [a, b] = [(); 2].map(|()| Matrix::from([(); 3].map(|()| [(); 3].map(|()| entry()))));
    CubicBox::new(a, b)
}

fn random_change(source: &mut Source<'_>, pencil: Matrix<Z>, bits: u64) -> Result<BoxChange<Z>> {
    let mut side = || {
        (0..6).try_fold(Matrix::identity(), |product, k| {
            let mut shear = Matrix::<Z, [[Z; 3]; 3]>::identity().into_rows();
            shear[k % 3][(k + 1 + k / 3) % 3] = source.integer(bits);
            product.product(&Matrix::new(shear))
        })
    };
    BoxChange::new(pencil, side()?, side()?)
}

fn longest(x: &CubicBox<Z>) -> u64 {
    x.matrices().map(Matrix::into_rows).concat().concat().iter().map(Z::bits).max().unwrap()
}

#[test]
fn the_principal_box_is_that_of_the_ring() -> Result<()> {
    for [a, b, c, d] in cube(2) {
        let (ring, f) = (ring([a, b, c, d]), CubicForm::from([a, b, c, d]));
        let principal = CubicBox::principal(&f)?;
        // Van der Poorten's trivial case.
        let faces = [[[0, 0, 1], [0, -a, 0], [1, 0, -c]], [[0, 1, 0], [1, b, 0], [0, 0, d]]];
        assert_eq!(principal.matrices(), faces.map(Matrix::from));
        assert!(principal.form()? == f && principal.is_projective()?);
        assert_eq!(principal.to_string().parse(), Ok(principal.clone()));
        assert_eq!(
            CubicBox::from_pair(&BalancedPair::from_invertible(ring.unit_ideal())?)?.form()?,
            f
        );
        if f.discriminant()?.is_zero() {
            assert_refused(principal.to_pair(), ErrorKind::Invalid, "discriminant 0");
        } else {
            assert_eq!(*principal.to_pair()?.ideals(), [ring.unit_ideal(), ring.unit_ideal()]);
        }
    }
    Ok(())
}

#[test]
fn any_box_is_the_products_of_a_balanced_pair() -> Result<()> {
    let (source, mut kinds) = (&mut Source::seeded(1), [0; 2]);
    for round in 0..600 {
        let x = random_box(source, 1 + round % 3)?;
        let ([a, b], f) = (x.matrices().map(Matrix::into_rows), x.form()?);
        for [s, t] in [[1, 0], [0, 1], [1, 1], [2, -3]] {
            let pencil = DynamicMatrix::from_fn(3, 3, |i, j| &a[i][j] * s - &b[i][j] * t)?;
            assert_eq!(pencil.determinant()?, f.evaluate(&s.into(), &t.into())?);
        }
        if f.discriminant()?.is_zero() {
            continue;
        }
        let [first, second] = x.bases()?;
        for [i, j] in cube(1).map(|pair: [i64; 2]| pair.map(|n| (n + 1) as usize)) {
            let [_, xi, eta] = first[i].product(&second[j])?.coordinates_in(Basis::Normal)?;
            assert_eq!([eta, xi], [a[i][j].clone().into(), b[i][j].clone().into()]);
        }
        let pair = x.to_pair()?;
        assert_eq!(CubicBox::from_pair(&pair)?.form()?, f);
        assert_eq!(x.is_projective()?, pair.ideals()[0].is_invertible()?);
        kinds[usize::from(x.is_projective()?)] += 1;

        let change = random_change(source, Matrix::identity(), 30)?;
        let moved = x.transform(&change)?;
        let reduction = moved.reduce()?;
        assert!(reduction.verify(&moved)? && longest(reduction.image()) <= 5, "{x}");
    }
    assert!(kinds.iter().all(|&count| count > 30));
    Ok(())
}

#[test]
fn the_determinants_of_a_box_multiply_its_bases() -> Result<()> {
    let source = &mut Source::seeded(2);
    for _ in 0..200 {
        let x = random_box(source, 3)?;
        let Ok(bases) = x.bases() else { continue };
        for (basis, actions) in bases.iter().zip(x.modules()?) {
            let ring = basis[0].ring();
            let scalar = |n: &Z| ring.element([n.clone(), Z::zero(), Z::zero()]);
            for (axis, action) in [[0, 1, 0], [0, 0, 1]].into_iter().zip(actions) {
                let factor = ring.element_in(Basis::Normal, axis.map(Z::from))?;
                for (alpha, row) in basis.iter().zip(action.rows()) {
                    let term = |j: usize| scalar(&row[j])?.product(&basis[j]);
                    assert_eq!(factor.product(alpha)?, term(0)?.sum(&term(1)?)?.sum(&term(2)?)?);
                }
            }
        }
    }
    Ok(())
}

#[test]
fn boxes_are_equivalent_to_their_images() -> Result<()> {
    let (source, limits, mut unprojective) = (&mut Source::seeded(2), Limits::default(), 0);
    for _ in 0..200 {
        let x = random_box(source, 2)?;
        if !qform_cubic::is_irreducible(&x.form()?)? {
            continue;
        }
        unprojective += u32::from(!x.is_projective()?);
        let pencil = source.unimodular(4).product(&Matrix::from([[1, 0], [0, -1]]))?;
        let y = x.transform(&random_change(source, pencil.clone(), 6)?)?;
        assert_eq!(y.form()?, x.form()?.transform(&pencil)?);
        assert_eq!(x.transform(x.gl2_equivalence_to(&y, limits)?.unwrap().change())?, y);
        assert!(y.form()? == x.form()? || x.equivalence_to(&y, limits)?.is_none());
    }
    assert!(unprojective > 5);
    Ok(())
}

/// In ℤ + 2𝒪, an ideal can be balanced with several others.
#[test]
fn pairs_with_one_first_ideal_are_told_apart_by_its_units() -> Result<()> {
    let (ring, limits) = (ring([2, 2, 4, 2]), Limits::default());
    let ideals = all_ideals(&ring, 16)?;
    let half = crate::element(&ring, [2, 0, 0]).inverse()?;
    let mut boxes = Vec::new();
    for first in &ideals {
        for second in &ideals {
            for second in [second.scaled(&half)?, second.scaled(&half.pow(2)?)?] {
                let pair = BalancedPair::new(first.clone(), second);
                boxes.extend(pair.and_then(|pair| CubicBox::from_pair(&pair)));
            }
        }
    }
    let mut classes: Vec<CubicBox<Z>> = Vec::new();
    for x in &boxes {
        let changes = classes.iter().map(|y| Ok(x.equivalence_to(y, limits)?.map(|c| (c, y))));
        let changes: Vec<_> = changes.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
        assert!(
            changes.len() <= 1
                && changes.iter().all(|(c, y)| c.image() == *y && c.verify(x) == Ok(true))
        );
        if changes.is_empty() {
            classes.push(x.clone());
        }
    }
    assert!(classes.len() > 1 && boxes.len() > 2 * classes.len());
    Ok(())
}

#[test]
fn composition_is_the_law_of_the_class_group() -> Result<()> {
    let limits = Limits::default();
    for form in [[2, 0, -1, 5], [1, 0, 0, -65], [1, -1, -54, 169], [3, 0, 0, -6]] {
        let (ring, group) = (ring(form), BoxGroup::new(CubicForm::from(form))?);
        let classes = ClassGroup::new(&ring, limits)?;
        let class = |x: &CubicBox<Z>| classes.coordinates(&x.to_pair()?.ideals()[0], limits);
        let mut all = vec![(vec![], group.identity())];
        for (generator, order) in classes.generators().iter().zip(classes.invariants()) {
            let (generator, mut larger) = (group.element(generator)?, Vec::new());
            for ((exponents, x), n) in
                all.iter().flat_map(|x| (0..order.low_word() as i64).map(move |n| (x, n)))
            {
                let product = group.compose(x, &group.pow(&generator, n)?)?;
                larger.push(([&exponents[..], &[Z::from(n)]].concat(), product));
            }
            all = larger;
        }
        for (index, (m, x)) in all.iter().enumerate() {
            assert_eq!(class(x)?, *m);
            let trivial = group.compose(x, &group.inverse(x)?)?;
            assert!(trivial.equivalence_to(&group.identity(), limits)?.is_some());
            for (n, y) in &all[index..] {
                let sum: Vec<_> =
                    (0..m.len()).map(|k| (&m[k] + &n[k]) % &classes.invariants()[k]).collect();
                let product = group.compose(x, y)?;
                assert!(class(&product)? == sum && longest(&product) <= 9);
                assert!(index > 0 || x.equivalence_to(y, limits)?.is_some() == (m == n));
            }
        }
    }
    Ok(())
}

#[test]
fn the_witness_of_a_product_multiplies_the_bases() -> Result<()> {
    let (source, mut checked) = (&mut Source::seeded(5), 0);
    for form in cube(2).step_by(5) {
        let f = CubicForm::<Z>::from(form).transform(&source.unimodular(6))?;
        if f.discriminant()?.is_zero() {
            continue;
        }
        let (ring, group) = (qform_cubic::Ring::new(f.clone())?, BoxGroup::new(f)?);
        let mut factor = || {
            let x = group.element(ring.split(&source.prime(20))?[0].ideal())?;
            x.transform(&random_change(source, Matrix::identity(), 3)?)
        };
        let (x, y) = (factor()?, factor()?);
        let found = group.composition(&x, &y)?;
        assert!(found.verify(&x, &y)? && *found.product() == group.compose(&x, &y)?);

        // The sums of the columns are the products of the bases, up to one factor.
        let [alpha, beta, gamma] = [&x, &y, found.product()].map(|z| z.bases().unwrap()[0].clone());
        let integer = |n: &Z| ring.element([n.clone(), Z::zero(), Z::zero()]);
        let (mut products, mut sums) = (Vec::new(), Vec::new());
        for column in 0..9 {
            products.push(alpha[column / 3].product(&beta[column % 3])?);
            sums.push((0..3).try_fold(integer(&Z::zero())?, |sum, k| {
                sum.sum(&gamma[k].product(&integer(&found.matrix()[(k, column)])?)?)
            })?);
        }
        for (m, n) in (0..9).flat_map(|m| (0..m).map(move |n| (m, n))) {
            assert_eq!(products[m].product(&sums[n])?, products[n].product(&sums[m])?);
        }
        checked += 1;
    }
    assert!(checked > 100);
    Ok(())
}

#[test]
fn false_products_of_boxes_are_told_apart() -> Result<()> {
    let (ring, group) = (ring([1, 0, 0, -7]), BoxGroup::new(CubicForm::from([1, 0, 0, -7]))?);
    let (x, y) = (group.element(ring.split(&Z::from(2))?[0].ideal())?, group.identity());
    let found = group.composition(&x, &y)?;
    let holds = |product: &CubicBox<Z>, rows| {
        BoxComposition::new(product.clone(), Matrix::new(rows)).verify(&x, &y)
    };
    let rows = found.matrix().rows();
    assert!(holds(found.product(), rows.clone())? && !found.verify(&y, &x)?);
    for entry in 0..27 {
        let mut changed = rows.clone();
        changed[entry / 9][entry % 9] += 1;
        assert!(!holds(found.product(), changed)?);
    }
    // A multiple is bilinear too, but does not span.
    for factor in [0, 2] {
        assert!(!holds(found.product(), rows.clone().map(|row| row.map(|n| n * factor)))?);
    }
    let stranger = CubicBox::principal(&CubicForm::from([1, 0, 0, -2]))?;
    for other in [&y, &found.product().transpose(), &stranger] {
        assert!(!holds(other, rows.clone())?);
    }
    Ok(())
}

#[test]
fn entries_stay_small_in_long_chains() -> Result<()> {
    let source = &mut Source::seeded(3);
    for round in 0..24 {
        let [a, b, c, d] = [(); 4].map(|()| source.uniform(3 + 2 * round));
        let f = CubicForm::new(if round % 4 == 0 { Z::zero() } else { a }, b, -c, d);
        let (ring, group) = (qform_cubic::Ring::new(f.clone())?, BoxGroup::new(f)?);
        let prime = ring.split(&source.prime(70))?.remove(0);
        let mut power = group.element(prime.ideal())?;
        for _ in 0..25 {
            power = group.square(&power)?;
            assert!(longest(&power) <= 6 + 2 * round, "{power}");
        }
    }
    Ok(())
}

#[test]
fn boxes_of_a_long_form_compose_in_its_own_class_group() -> Result<()> {
    let (source, limits) = (&mut Source::seeded(4), Limits::default());
    for sign in [1, -1] {
        let matrix = source.unimodular(100).product(&Matrix::from([[1, 0], [0, sign]]))?;
        let ring = ring([2, 0, -1, 5]).transform(&matrix)?.target().clone();
        let (group, classes) =
            (BoxGroup::new(ring.form().clone())?, ClassGroup::new(&ring, limits)?);
        let power = group.pow(&group.element(&classes.generators()[0])?, 1002)?;
        assert_eq!(classes.coordinates(&power.to_pair()?.ideals()[0], limits)?, [Z::from(2)]);
        assert!(longest(&power) <= 110 && longest(group.identity().reduce()?.image()) <= 110);
    }
    Ok(())
}

#[test]
fn bad_boxes_are_refused() -> Result<()> {
    let group = BoxGroup::new(CubicForm::<Z>::from([8, 0, 0, -16]))?;
    let doubled: CubicBox<Z> = "2,0,0;0,2,0;0,0,2; 0,2,0;0,0,2;4,0,0".parse()?;
    assert_refused(group.square(&doubled), ErrorKind::Invalid, "not projective");
    let other = CubicBox::principal(&CubicForm::from([1, 0, 0, -2]))?;
    assert_refused(
        group.compose(&group.identity(), &other),
        ErrorKind::Mismatch,
        "different forms",
    );
    assert_refused("1,2;3,4".parse::<CubicBox<Z>>(), ErrorKind::Invalid, "18 entries");
    let mirror = Matrix::<Z, [[Z; 3]; 3]>::from([[0, 1, 0], [1, 0, 0], [0, 0, 1]]);
    let change = BoxChange::new(Matrix::identity(), mirror, Matrix::identity());
    assert_refused(change, ErrorKind::Invalid, "determinant -1");
    Ok(())
}
