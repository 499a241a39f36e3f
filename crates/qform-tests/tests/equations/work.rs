//! What a solver takes from its work.

use qform_core::{Assumption, ErrorKind, Form, Limit, Orientation, Result, Work};
use qform_equations::{ContinuedFraction, Solver, Surd};
use qform_testing::{Z, assert_cancels, assert_refused};

use crate::number;

#[test]
fn its_class_groups_follow_the_limit_and_the_assumption() -> Result<()> {
    let n = Z::from(1_000_000_000_061);
    let hasty = Work::default().with(Limit::CycleSteps, 10);
    let digits =
        |work| Solver::new(work).pell(&n).map(|found| (found.digits().cloned(), found.assumes()));
    let (length, assumes) = digits(hasty)?;
    assert!(length.is_some() && assumes == Assumption::Grh);
    assert_eq!(digits(hasty.assuming(Assumption::Nothing))?, (length, Assumption::Nothing));
    assert_eq!(digits(hasty.with(Limit::DiscriminantBits, 30))?.0, None);
    Ok(())
}

#[test]
fn its_divisors_are_hints() -> Result<()> {
    let (p, q) = (number("2^255 - 19"), number("2^130 + 169"));
    let equation = format!("x^2 + y^2 = {p} * {q}").parse()?;
    let hasty = Work::default().with(Limit::FactoringSteps, 100_000);
    assert_refused(Solver::new(hasty).solve(&equation), ErrorKind::TooLarge, "too hard to factor");
    let divisors = [Z::from(0), Z::from(7), q * 3];
    assert_eq!(
        Solver::<Z>::new(hasty.with_divisors(&divisors)).solve(&equation)?.listed().len(),
        16
    );
    Ok(())
}

#[test]
fn cancelling_is_never_taken_for_a_limit() -> Result<()> {
    let form = Form::principal(&Z::from(1_000_000_000_061))?;
    let other = form.opposite().negated();
    assert_cancels(20, &|work| {
        let solver = Solver::new(work.with(Limit::CycleSteps, 10));
        solver.equivalence(&form, &other, Orientation::Proper).map(drop)
    });
    let equation = "x^2 - 2(1000000007y + 1)^2 = -1".parse()?;
    assert_cancels(5, &|work| Solver::<Z>::new(work).solve(&equation).map(drop));
    let surd = Surd::new(Z::from(0), Z::from(1_000_000_007), Z::from(1))?;
    assert_cancels(20, &|work| ContinuedFraction::of(&surd, work).map(drop));
    assert_cancels(5, &|work| surd.first_convergents(2000, work).map(drop));
    Ok(())
}
