//! What is decided without a walk agrees with the walk, on cycles that are short enough for both.

use qform_core::num_traits::Zero;
use qform_core::{ErrorKind, Form, Ideal, Limits, Order, Orientation, Pell, Result, Sense};
use qform_equations::{Equation, Evidence, Solver};
use qform_structure::Assumption;
use qform_testing::{Z, assert_refused};

use crate::{number, small, solver_with_steps};

/// A power of 10 may count as the number before it, as the unit can be a trifle less.
#[track_caller]
fn assert_has_digits(n: &Z, found: Option<&Z>) {
    let allowed = [n.clone(), n - 1].map(|n| Z::from(n.to_string().len() as i64));
    assert!(found.is_some_and(|digits| allowed.contains(digits)), "{n}: {found:?}");
}

#[test]
fn pell_has_the_digits_of_its_solution() -> Result<()> {
    let solver = solver_with_steps(0);
    for n in (2..400).map(Z::from) {
        let pell = Pell::new(n.clone())?;
        let expected = [pell.solve(Limits::default())?, pell.solve_negative(Limits::default())?];
        for (found, expected) in [solver.pell(&n)?, solver.negative_pell(&n)?].iter().zip(expected)
        {
            assert_eq!(found.holds(), expected.is_some(), "{n}");
            if let Some([x, _]) = expected.as_ref().filter(|_| found.witness().is_none()) {
                assert_has_digits(x, found.digits());
            }
        }
    }
    Ok(())
}

#[test]
fn units_have_their_norm_and_digits() -> Result<()> {
    for order in (5..600).filter_map(|d| Order::new(Z::from(d)).ok()) {
        let unit = order.fundamental_unit(Limits::default())?;
        let found = solver_with_steps(0).unit(&order)?;
        assert_eq!(Z::from(i64::from(found.norm())), *unit.norm()?.numerator(), "{order:?}");
        if found.decision().witness().is_none() {
            assert_has_digits(unit.trace()?.numerator(), found.decision().digits());
        }
    }
    Ok(())
}

#[test]
fn equivalence_agrees_with_the_walk_for_every_content() -> Result<()> {
    let mut evidence = std::collections::HashSet::new();
    for d in [145, 229 * 4, 388, 1345 * 9] {
        let b = (1..12).filter(|b| (b * b - d) % 4 == 0);
        let forms = b.flat_map(|b| {
            (-9..10)
                .filter(move |a| *a != 0 && (b * b - d) % (4 * a) == 0)
                .map(move |a| [a, b, (b * b - d) / (4 * a)])
        });
        let forms: Vec<Form<Z>> = forms.step_by(3).map(Form::from).collect();
        for (f, g) in forms.iter().flat_map(|f| forms.iter().map(move |g| (f, g))) {
            for orientation in [Orientation::Proper, Orientation::Improper] {
                let found = solver_with_steps(0).equivalence(f, g, orientation)?;
                assert_eq!(
                    found.holds(),
                    f.equivalence_to(g, orientation, Limits::default())?.is_some(),
                    "{f} {g}"
                );
                assert_eq!(found.holds(), found.witness().is_some() != found.distance().is_some());
                evidence.insert((found.evidence(), found.holds()));
            }
            let (first, second) = (Ideal::from_form(f)?, Ideal::from_form(g)?);
            for sense in [Sense::Wide, Sense::Narrow] {
                let expected = first.equivalence_to(&second, sense, Limits::default())?.is_some();
                assert_eq!(
                    solver_with_steps(0).ideal_equivalence(&first, &second, sense)?.holds(),
                    expected,
                    "{f} {g}"
                );
            }
        }
    }
    assert_eq!(evidence.len(), 5);
    Ok(())
}

#[test]
fn solvability_agrees_with_the_walk() -> Result<()> {
    for (d, n) in
        [79, 94, 223, 226, 1_000_003].into_iter().flat_map(|d| (-30..30).map(move |n| (d, n)))
    {
        for equation in [[1, 0, -d, 0, 0, n], [1, 0, -d, 1, 0, n]].map(Equation::<Z>::from) {
            let expected = Solver::default().solve(&equation)?.is_solvable();
            assert_eq!(
                solver_with_steps(2).solve(&equation)?.is_solvable(),
                expected,
                "{equation}"
            );
        }
    }
    Ok(())
}

#[test]
fn local_conditions_need_no_class_group() -> Result<()> {
    let solver = solver_with_steps(1000);
    let found = solver.negative_pell(&number("3(10^100 + 267)"))?;
    assert!(!found.holds() && found.evidence() == Evidence::LocalConditions);
    // A prime that is 1 mod 4 has one genus.
    let found = solver.negative_pell(&number("2^255 - 19"))?;
    assert!(found.holds() && found.assumes() == Assumption::Nothing && found.digits().is_none());

    let order = Order::new(number("4 * 10^18 + 36"))?;
    assert!(!solver.generator(&order.ideal(Z::from(2), Z::from(1))?)?.holds());
    let principal = Form::principal(&number("2^255 - 19"))?;
    let other = Form::prime(&number("2^255 - 19"), &Z::from(3))?;
    assert_refused(
        solver.equivalence(&principal, &other, Orientation::Proper),
        ErrorKind::TooLarge,
        "out of reach",
    );
    Ok(())
}

#[test]
fn what_no_method_decides_is_refused() -> Result<()> {
    let equation = "x^2 - 1000003(1001y + 1)^2 = 1".parse()?;
    assert_refused(
        solver_with_steps(2).solve(&equation),
        ErrorKind::TooLarge,
        "depends on the unit",
    );
    assert_refused(Solver::default().pell(&Z::zero()), ErrorKind::Invalid, "positive");
    Ok(())
}

#[test]
fn pell_lists_its_powers() -> Result<()> {
    let listed = |found: qform_equations::Decision<Z, Vec<[Z; 2]>>| {
        Vec::from_iter(found.witness().into_iter().flatten().map(small))
    };
    let solver = Solver::default();
    assert_eq!(
        listed(solver.pell_solutions(&Z::from(14), 3)?),
        [[15, 4], [449, 120], [13_455, 3596]]
    );
    assert_eq!(listed(solver.negative_pell_solutions(&Z::from(2), 3)?), [[1, 1], [7, 5], [41, 29]]);
    assert!(!solver.pell_solutions(&Z::from(9), 3)?.holds());
    Ok(())
}
