//! The wedge map and its inverse.

use std::collections::HashSet;

use crate::substitution;
use qform_core::linear::DynamicMatrix;
use qform_core::num_traits::{One, Signed, Zero};
use qform_core::{ErrorKind, Result};
use qform_higher::wedge::{self, Multivector, Relation};
use qform_testing::Source;
use qform_testing::Z;
use qform_testing::definitions::{minors, subsets};
use qform_testing::matrices::matrix;

use crate::{assert_refused, matrices, vectors};

type Rows = DynamicMatrix<Z>;

/// Some systems of each shape up to n = 7.
fn systems(seed: u64) -> impl Iterator<Item = Rows> {
    let mut source = Source::seeded(seed);
    let shapes = (1..=7)
        .flat_map(|n| (1..=n).flat_map(move |k| [2, 2, 2, 2, 4, 4, 70].map(|bits| (n, k, bits))));
    shapes.map(move |(n, k, bits)| matrix(&mut source, k, n, bits))
}

#[test]
fn chuas_example_has_two_preimages_that_are_not_equivalent() -> Result<()> {
    let (x, y) = (Rows::from([[1, 2, 2], [1, 0, 4]]), Rows::from([[0, 1, -1], [2, 0, 8]]));
    for system in [&x, &y] {
        assert_eq!(Multivector::wedge(system)?.coordinates(), [-2, 2, 8].map(Z::from));
    }
    assert_eq!((wedge::transition(&x, &y)?, wedge::is_primitive(&x)?), (None, false));
    Ok(())
}

#[test]
fn every_wedge_is_its_minors_and_is_inverted() -> Result<()> {
    for system in systems(1) {
        let x = Multivector::wedge(&system)?;
        assert_eq!(x.coordinates(), minors(&system), "{system}");
        assert_eq!(x.coordinates(), minors(&x.unwedge()?), "{system}");
        assert_eq!(wedge::is_primitive(&system)?, x.is_primitive()?, "{system}");
    }
    Ok(())
}

#[test]
fn small_multivectors_are_inverted_exactly_if_they_are_wedges() -> Result<()> {
    // With a coordinate ±1, the echelon form of a pre-image has coordinates as its entries.
    for (n, count) in [(4, 6), (5, 10)] {
        let wedges: HashSet<_> = matrices(2, n, 1).map(|system| minors(&system)).collect();
        for coordinates in vectors(count, 1) {
            let x = Multivector::new(n as usize, 2, coordinates)?;
            for y in [x.dual(), x.clone()] {
                assert_eq!(y.violated_relation()?.is_none(), wedges.contains(x.coordinates()));
                match y.violated_relation()? {
                    Some(relation) => assert!(!relation.evaluate(&y)?.is_zero()),
                    None => assert_eq!(minors(&y.unwedge()?), y.coordinates()),
                }
            }
        }
    }
    Ok(())
}

#[test]
fn relations_are_as_many_as_the_codimension_and_vanish_on_wedges() -> Result<()> {
    let source = &mut Source::seeded(2);
    for system in systems(2).step_by(3) {
        let (n, k, x) = (system.width(), system.height(), Multivector::wedge(&system)?);
        let mut relations: Vec<_> = Relation::through(n, &source.pick(&subsets(n, k)))?.collect();
        assert_eq!(relations.len(), x.coordinates().len() + k * k - 1 - k * n);
        let any = (0..x.coordinates().len()).map(|_| source.uniform(30)).collect();
        let violated = Multivector::new(n, k, any)?.violated_relation()?;
        assert_eq!(violated.is_some(), !relations.is_empty());
        relations.extend(violated);
        relations.iter().try_for_each(|r| r.evaluate(&x).map(|value| assert!(value.is_zero())))?;
    }
    Ok(())
}

#[test]
fn duals_and_complements_are_chuas() -> Result<()> {
    for system in systems(3) {
        let (n, k, x) = (system.width(), system.height(), Multivector::wedge(&system)?);
        let signed = subsets(n, k).into_iter().zip(x.coordinates()).rev();
        let signed = signed
            .map(|(set, x)| if (set.iter().sum::<usize>() + k) % 2 == 0 { x.clone() } else { -x });
        assert_eq!(x.dual().coordinates(), signed.collect::<Vec<_>>());
        if k < n {
            assert_eq!(minors(&wedge::complement(&system)?), x.dual().coordinates(), "{system}");
        }
        if x.is_primitive()? {
            let basis = wedge::extend_to_basis(&system)?;
            assert!(basis.select_rows(0..k)? == system && minors(&basis)[0].abs().is_one());
        } else {
            assert_refused(wedge::extend_to_basis(&system), ErrorKind::Invalid, "not primitive");
        }
    }
    Ok(())
}

#[test]
fn the_pairing_is_cauchy_and_binets() -> Result<()> {
    for (x, y) in systems(4).zip(systems(5)) {
        let sum = minors(&x).into_iter().zip(minors(&y)).fold(Z::zero(), |sum, (x, y)| sum + x * y);
        assert_eq!(wedge::pairing(&x, &y)?, sum);
        assert_eq!(Multivector::wedge(&x)?.pairing(&Multivector::wedge(&y)?)?, sum);
    }
    Ok(())
}

#[test]
fn the_matrix_between_two_preimages_is_found() -> Result<()> {
    let source = &mut Source::seeded(6);
    for system in systems(6) {
        let (n, k) = (system.width(), system.height());
        let from = substitution(source, &[n], 8).matrices()[0].select_rows(0..k)?;
        let h = matrix(source, k, k, 8);
        assert_eq!(wedge::transition(&from, &h.transpose().product(&from)?)?, Some(h));
        let found = wedge::transition(&from, &Multivector::wedge(&from)?.unwedge()?)?;
        assert_eq!(minors(&found.unwrap()), [Z::one()]);
    }
    Ok(())
}

#[test]
fn large_shapes_are_inverted() -> Result<()> {
    let source = &mut Source::seeded(7);
    for (n, k) in [(100, 2), (16, 8), (40, 39), (30, 28)] {
        let x = Multivector::wedge(&Rows::from_fn(k, n, |_, _| source.integer(64))?)?;
        assert!(!x.content()?.is_zero() && Multivector::wedge(&x.unwedge()?)? == x);
    }
    Ok(())
}

#[test]
fn bad_shapes_are_refused() -> Result<()> {
    let (invalid, large) = (ErrorKind::Invalid, ErrorKind::TooLarge);
    let of = |n, k, coordinates: &[i64]| {
        Multivector::new(n, k, coordinates.iter().map(|&x| Z::from(x)).collect())
    };
    assert_refused(of(4, 2, &[1, 2, 3]), invalid, "is 6, not 3");
    assert_refused(of(2, 3, &[]), invalid, "at least 3");
    assert_refused(of(3, 0, &[1])?.unwedge(), invalid, "at least one vector");
    assert_refused(of(4, 2, &[1, 0, 0, 0, 0, 1])?.unwedge(), invalid, "X[1,2] X[3,4] - X[1,3]");
    assert_refused(of(2, 1, &[1, 0])?.pairing(&of(2, 2, &[1])?), invalid, "cannot be paired");
    for (n, k) in [(25, 12), (usize::MAX, usize::MAX / 2), (usize::MAX, usize::MAX), (1 << 23, 0)] {
        assert_refused(of(n, k, &[1]), large, "4194304");
    }
    assert_refused(of(3000, 3000, &[1])?.unwedge(), large, "3000 vectors");
    let long = Rows::from_fn(2, 2000, |_, _| Z::one() << 1000)?;
    assert_refused(Multivector::wedge(&long), large, "bits in all");
    let (zero, one) = (Rows::from([[0, 0]]), Rows::identity_of_size(2));
    assert_refused(wedge::transition(&zero, &zero), invalid, "dependent");
    assert_refused(wedge::transition(&zero, &one), invalid, "one shape");
    assert_refused(wedge::complement(&one), invalid, "no complement");
    assert_refused(Relation::through(4, &[2, 1]).map(drop), invalid, "not ascending");
    assert_eq!(wedge::coordinate_count(16, 8), 12_870);
    Ok(())
}
