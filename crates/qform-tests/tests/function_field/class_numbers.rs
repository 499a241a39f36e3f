//! The class number.

use qform_core::{ErrorKind, Integer, Result, notation};
use qform_function_field::ClassGroup;
use qform_i128::I128;
use qform_testing::{Z, assert_refused};

use crate::{all_classes, all_groups, cancel_at};

#[test]
fn class_numbers_count_the_reduced_forms() -> Result<()> {
    for (p, genus, stride) in [(3, 0, 1), (3, 1, 1), (5, 1, 1), (3, 2, 1), (5, 2, 97), (3, 3, 59)] {
        for group in all_groups(p, genus).step_by(stride) {
            let count = all_classes(&group, p)?.len();
            assert_eq!(group.class_number()?, Z::from(count as i64), "{group:?}");
        }
    }
    Ok(())
}

fn check<I: Integer>(cases: &[(&str, &str, &str)]) -> Result<()> {
    for (p, discriminant, expected) in cases {
        let group = ClassGroup::<I>::parse(notation::integer(p)?, discriminant)?;
        assert_eq!(group.class_number()?, notation::integer(expected)?, "{group:?}");
    }
    Ok(())
}

/// The values are those of PARI's `hyperellcharpoly` and `ellcard`.
#[test]
fn class_numbers_match_pari() -> Result<()> {
    check::<Z>(&[
        ("3", "2*t^31 + t^7 + t^2 + 1", "9144444"),
        ("7", "3*t^17 + t + 2", "5238940"),
        ("101", "t^9 + 5*t^2 + 7", "88625412"),
        ("1009", "11*t^7 + t + 1", "1008314220"),
        ("10007", "t^5 + 3*t + 1", "101434284"),
        ("2^40 + 15", "t^3 + 2t + 3", "1099512014728"),
    ])
}

/// If p ≡ −1 modulo 2g + 1, the curve y² = t^(2g + 1) + 1 has (p + 1)ᵍ classes, and p + 1 kills them all.
/// If p = n² + 1, a twist of y² = t³ − t has the group (ℤ/n)².
#[test]
fn groups_of_small_exponent_have_their_class_numbers() -> Result<()> {
    check::<I128>(&[
        ("10009", "t^5 + 1", "10010^2"),
        ("100019", "t^5 + 1", "100020^2"),
        ("1021", "t^7 + 1", "1022^3"),
        ("251", "t^9 + 1", "252^4"),
        ("43", "t^11 + 1", "44^5"),
        ("100174^2 + 1", "t^3 - 4t", "100174^2"),
    ])
}

#[test]
fn long_work_reports_and_can_be_cancelled() -> Result<()> {
    // The first is cancelled in its search, and the others as they count.
    for (p, discriminant) in
        [("2^61 - 1", "t^3 + t + 3"), ("4294967291", "t^5 + t + 3"), ("3", "t^81 + 2t + 1")]
    {
        let group = ClassGroup::<Z>::parse(notation::integer(p)?, discriminant)?;
        let reports = cancel_at(12, |work| group.class_number_with(work));
        assert!(reports.is_sorted_by_key(|report| report.done()), "{reports:?}");
        assert!(reports[11].done() > 0 && reports[11].done() < reports[11].total());
    }
    Ok(())
}

#[test]
fn groups_beyond_the_limit_are_refused() -> Result<()> {
    for (p, discriminant) in [("2^66 + 9", "t^3 + 1"), ("3", "t^85 + 1"), ("2^61 - 1", "t^5 + 1")] {
        let group = ClassGroup::<Z>::parse(notation::integer(p)?, discriminant)?;
        assert_refused(group.class_number(), ErrorKind::TooLarge, "p^g is below 2^66");
    }
    check::<Z>(&[("2^127 - 1", "5t + 1", "1")])
}
