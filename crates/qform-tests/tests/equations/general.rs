use qform_core::num_traits::{Signed, Zero};
use qform_core::{ErrorKind, Family, Form, Integer, Limit, Limits, Result};
use qform_equations::{Equation, Represented, Rule, Solver};
use qform_testing::{Source, Z, assert_refused};

use crate::{arrays, number, small, solver_with_steps};
use qform_testing::random_equation;

/// The solutions in a square, by their size and then by x and y.
fn search([a, b, c, d, e, f]: [i64; 6], bound: i64) -> Vec<[i64; 2]> {
    let square = (-bound..=bound).flat_map(|x| (-bound..=bound).map(move |y| [x, y]));
    let mut points: Vec<_> =
        square.filter(|[x, y]| (a * x + b * y + d) * x + (c * y + e) * y + f == 0).collect();
    points.sort_by_key(|&[x, y]| x.abs().max(y.abs()));
    points
}

fn check_against_search(coefficients: [i64; 6], bound: i64) -> Result<()> {
    let equation = Equation::<Z>::from(coefficients);
    let solutions = Solver::default().solve(&equation)?;
    let expected = search(coefficients, bound);
    let found = solutions.least(expected.len() + 1)?;
    let (within, beyond) = found.split_at(expected.len().min(found.len()));
    assert_eq!(Vec::from_iter(within.iter().map(small)), expected, "{equation}");
    for point in beyond {
        assert!(
            point.iter().any(|n| n.abs() > Z::from(bound)) && equation.is_solved_by(point)?,
            "{equation}"
        );
    }
    assert!(
        solutions.verify(&equation)? && solutions.is_solvable() != found.is_empty(),
        "{equation}"
    );
    for point @ [x, y] in found.iter().rev().take(2) {
        let beside = [x + 1, y.clone()];
        assert!(solutions.contains(point)?, "{equation}");
        assert_eq!(solutions.contains(&beside)?, equation.is_solved_by(&beside)?, "{equation}");
    }
    Ok(())
}

#[test]
fn every_small_equation_agrees_with_a_search() -> Result<()> {
    arrays::<6>(2).try_for_each(|coefficients| check_against_search(coefficients, 12))
}

#[test]
fn larger_equations_of_every_shape_agree_with_a_search() -> Result<()> {
    let source = &mut Source::seeded(1);
    (0..1500).try_for_each(|_| check_against_search(random_equation(source), 60))
}

#[test]
fn a_description_of_another_equation_does_not_verify() -> Result<()> {
    let texts = ["x^2 + y^2 = 25", "x^2 - 2y^2 = 1", "x^2 - 3y^2 = 1", "x^2 = y", "x = y", "0"];
    for (own, text) in texts.iter().enumerate() {
        let solutions = Solver::<Z>::default().solve(&text.parse()?)?;
        for (other, text) in texts[..5].iter().enumerate() {
            assert_eq!(solutions.verify(&text.parse()?)?, own == other, "{own} {other}");
        }
    }
    Ok(())
}

#[test]
fn reported_equations_have_their_solutions() -> Result<()> {
    let within = |text: &str, bound: i64| -> Result<Vec<[i64; 2]>> {
        Ok(Solver::default()
            .solve_within(&text.parse()?, &Z::from(bound))?
            .points()
            .iter()
            .map(small)
            .collect())
    };
    assert_eq!(within("2x^2 - 9x + 4y^2 - 8y + 14 = 0", 3000)?, [[2, 1]]);
    assert_eq!(within("x^2 - x = y^2", 3000)?, [[0, 0], [1, 0]]);
    assert_eq!(within("10*x**2 - 6*x + 10*y**2 - 14*y = 52548", 3000)?.len(), 16);
    let pentagonal = [
        [-1219, -1724],
        [-374, -529],
        [-209, 296],
        [-64, 91],
        [1, -4],
        [6, -9],
        [11, 16],
        [36, 51],
    ];
    assert_eq!(within("y(3y-1) - 2x(3x-1) = 48", 3000)?, pentagonal);
    Ok(())
}

#[test]
fn order_of_size_holds_far_from_the_origin() -> Result<()> {
    let least = |text: &str, count| Solver::<Z>::default().solve(&text.parse()?)?.least(count);
    let [n, square] = ["10^20", "10^40"].map(number);
    assert_eq!(least("x = y^2 - 10^40", 2)?, [[Z::zero(), -&n], [Z::zero(), n]]);
    assert_eq!(
        least("x = 10^40 + 0y", 2)?,
        [[square.clone(), -&square], [square.clone(), -&square + 1]]
    );
    // Its 10²⁰ roots modulo 10⁴⁰ are one family.
    assert_eq!(Solver::<Z>::default().solve(&"x^2 = 10^40 y".parse()?)?.listed().len(), 1);
    let far = least("(x - 10^40)^2 - 2(y + 10^30)^2 = 7", 300)?;
    assert!(far.is_sorted_by_key(|[x, y]| x.abs().max(y.abs())));
    Ok(())
}

/// Modulo the prime p = 10⁹ + 7, the units of x² − 2y² have an order of about 10⁹.
#[test]
fn long_periods_are_not_multiplied_out() -> Result<()> {
    let solve = |text: &str| Solver::<Z>::default().solve(&text.parse()?);
    let short = solve("x^2 - 2(1000000007y + 1)^2 = 7")?;
    assert!(matches!(short.rule(), Rule::TooLong(error) if error.limit() == Some(Limit::Digits)));
    assert_eq!(Vec::from_iter(short.listed().iter().map(small)), [[-3, 0], [3, 0]]);

    // The powers of 3 + 2√2 are run through, modulo a smaller prime.
    let p = 100_003;
    let powers = std::iter::successors(Some([1_i64, 0]), |&[x, y]| {
        Some([(3 * x + 4 * y) % p, (2 * x + 3 * y) % p])
    });
    let powers: Vec<_> = powers.take(p as usize + 2).collect();
    let hasty = Solver::<Z>::new(Limits::default().with(Limit::Digits, 1000));
    for residue in 1..40 {
        let found = hasty.solve(&format!("x^2 - 2({p}y + {residue})^2 = 1").parse()?)?;
        let first = powers.iter().position(|&[_, y]| y == residue || y == p - residue);
        assert_eq!(found.is_solvable(), first.is_some(), "{residue}");
        if let (Some(k), Some(digits)) = (first, found.digits()) {
            let expected = (k as f64 * (3.0 + 8_f64.sqrt()).log10()) as i64;
            assert!((digits - expected).abs() <= Z::from(2), "{residue}");
        }
    }
    Ok(())
}

#[test]
fn a_long_cycle_is_walked_as_far_as_the_points_that_are_asked_for() -> Result<()> {
    let equation: Equation<Z> = "x^2 + x - (10^18 + 3)y^2 = 10^9 - 3".parse()?;
    let solutions = solver_with_steps(100_000).solve(&equation)?;
    assert!(matches!(solutions.rule(), Rule::TooLong(_)) && solutions.verify(&equation)?);
    let expected =
        [[1_000_000_000, -1], [1_000_000_000, 1], [-1_000_000_001, -1], [-1_000_000_001, 1]];
    assert_eq!(Vec::from_iter(solutions.least(4)?.iter().map(small)), expected);
    assert_eq!(
        solver_with_steps(100_000).solve_within(&equation, &number("10^40"))?.points().len(),
        4
    );
    assert_refused(solutions.least(1000), ErrorKind::TooLarge, "too long to walk");
    Ok(())
}

#[test]
fn represent_goes_on_beyond_the_automorph() -> Result<()> {
    let solver = solver_with_steps(100_000);
    let represent = |d: &str, n: i64| {
        solver.represent(&Form::new(Z::from(1), Z::zero(), -number(d)), &Z::from(n))
    };
    let Represented::Solved(found) = represent("10^18 + 3", -3)? else {
        panic!("the cycle is long")
    };
    assert!(found.listed().contains(&[1_000_000_000, 1].map(Z::from)));
    let Represented::Orbits(found) = represent("4381130737598567", -1)? else {
        panic!("it is 3 mod 4")
    };
    assert!(found.solutions().is_empty());
    let Represented::Orbits(found) = represent("1000015069", 4)? else {
        panic!("the cycle is short")
    };
    assert!(
        matches!(found.family(), Family::Powers(_))
            && found.solutions().contains(&[2, 0].map(Z::from))
    );

    // The automorph is the power 10⁹ + 6 of that of x² − 2y², or a large part of it.
    let form = Form::new(Z::from(1), Z::zero(), -number("2 * 1000000007^2"));
    let Represented::Solved(found) = solver.represent(&form, &number("7 * 1000000007^2"))? else {
        panic!("it is long")
    };
    assert!(
        matches!(found.rule(), Rule::Recurrence(step) if step.denominator().bits() == 30)
            && found.verify(found.equation())?
    );
    Ok(())
}

#[test]
fn limits_and_bad_bounds_are_refused() -> Result<()> {
    let solver =
        Solver::<Z>::new(Limits::default().with(Limit::Solutions, 50).with(Limit::Digits, 1000));
    let within = |text: &str, bound: &str| solver.solve_within(&text.parse()?, &number(bound));
    assert_refused(within("x = y", "10^40"), ErrorKind::TooLarge, "too many solutions");
    assert_refused(within("x = y + 10^400", "10^400"), ErrorKind::TooLarge, "too long to write");
    assert_refused(within("x = y", "-1"), ErrorKind::Invalid, "negative");
    assert_refused(within("x^2 = 3*5*7*11*13*17y + 1", "1"), ErrorKind::TooLarge, "too many");
    // A prime decides before the hard part is factored.
    assert_eq!(within("x^2 = 3(2^521 - 1)(2^607 - 1)y + 2", "1")?.is_solvable(), Some(false));
    Ok(())
}
