use std::collections::BTreeSet;

use qform_core::{ErrorKind, Integer, Limits, Result};
use qform_cubic::{Fields, MAX_FIELD_DISCRIMINANT, is_irreducible, is_reduced, reduce};
use qform_testing::Z;

use crate::{assert_refused, cube, ring};

#[test]
fn the_list_matches_a_search_of_all_small_forms() -> Result<()> {
    let mut expected = BTreeSet::new();
    for ring in cube::<4>(9).filter(|&[a, b, ..]| (1..=3).contains(&a) && b >= 0).map(ring) {
        let (f, discriminant) = (ring.form(), ring.form().discriminant()?);
        if discriminant.bits() <= 10 && is_irreducible(f)? && ring.is_maximal(Limits::default())? {
            expected.insert((discriminant, reduce(f)?.form().clone()));
        }
    }
    let fields = Fields::new(-1023..=1023)?.map(|x| (Z::from(x.discriminant()), x.form()));
    assert_eq!(fields.collect::<Vec<_>>(), Vec::from_iter(expected));
    Ok(())
}

/// The counts are PARI's.
#[test]
fn counts_up_to_a_million() -> Result<()> {
    for (bound, complex, real) in
        [(1000, 127, 27), (100_000, 17_041, 4804), (1_000_000, 182_417, 54_600)]
    {
        assert_eq!(
            [Fields::new(-bound..=0)?.count(), Fields::new(0..=bound)?.count()],
            [complex, real]
        );
    }
    Ok(())
}

#[test]
fn every_form_is_reduced_and_windows_do_not_matter() -> Result<()> {
    let all: Vec<_> = Fields::new(-150_000..=150_000)?.collect();
    assert!(all.is_sorted_by(|x, y| x < y));
    for field in all.iter().filter(|field| (-5000..=30_000).contains(&field.discriminant())) {
        assert!(is_reduced(&field.form::<Z>())?, "{field:?}");
    }
    let mut pieces = Vec::new();
    for start in (-150_000..=150_000).step_by(1013) {
        pieces.extend(Fields::new(start..=150_000.min(start + 1012))?);
    }
    assert_eq!(pieces, all);
    for discriminant in -120..=160 {
        let alone = Fields::new(discriminant..=discriminant)?;
        assert!(alone.eq(all.iter().copied().filter(|x| x.discriminant() == discriminant)));
    }
    Ok(())
}

#[test]
fn ranges_may_be_empty_but_not_huge() -> Result<()> {
    let (least, most) = (-1000, MAX_FIELD_DISCRIMINANT as i64);
    assert_eq!(Fields::new(most..=least)?.count(), 0);
    assert_refused(Fields::new(0..=most + 1), ErrorKind::TooLarge, "100000000000");
    assert_refused(Fields::new(i64::MIN..=0), ErrorKind::TooLarge, "too large");
    Ok(())
}
