//! A limit is reached only by the work that it names, and only if the answer needs that work.

use qform_core::{Form, Integer, Limit, Limits, Orientation, Result, notation};
use qform_testing::Z;

#[test]
fn an_inert_prime_ends_the_search() -> Result<()> {
    // Both are 1 mod 4, so they are sums of two squares, and no limit here would find them.
    let hard = notation::integer::<Z>("(2^255 - 19) * (2^130 + 169)")?;
    let (circle, hasty) =
        (Form::from([1, 0, 1]), Limits::default().with(Limit::FactoringSteps, 100_000));
    assert_eq!(circle.represent(&hard, hasty).unwrap_err().limit(), Some(Limit::FactoringSteps));
    for cofactor in ["3", "3 * 7", "9 * 11^3 * 19", "1031 * 1039", "2^127 - 1"] {
        let n = &hard * notation::integer::<Z>(cofactor)?;
        assert!(circle.represent(&n, hasty)?.solutions().is_empty(), "{cofactor}");
    }
    Ok(())
}

#[test]
fn the_length_of_a_unit_is_not_a_number_of_solutions() -> Result<()> {
    let (form, four) = (Form::<Z>::from([1, 0, -1_000_015_069]), Z::from(4));
    let found = form.represent(&four, Limits::default().with(Limit::Solutions, 10))?;
    assert!(
        found.solutions().len() == 6 && found.solutions().iter().any(|[x, _]| x.bits() > 10_000)
    );
    found
        .solutions()
        .iter()
        .try_for_each(|[x, y]| form.evaluate(x, y).map(|value| assert_eq!(value, four)))
}

#[test]
fn forms_of_different_contents_need_no_walk() -> Result<()> {
    let (first, second) = (Form::<Z>::from([1, 0, -97]), Form::from([2, 2, -48]));
    let no_steps = Limits::default().with(Limit::CycleSteps, 0);
    assert_eq!(first.equivalence_to(&second, Orientation::Proper, no_steps)?, None);
    Ok(())
}
