//! Representation, Pell's equation, units and factoring.

use std::collections::BTreeSet;

use qform::number::Factorisation;
use qform::{
    ErrorKind, Family, Form, Integer, Limit, Limits, Order, Pell, Representations, Result,
};

use super::number::is_prime;
use super::small::{discriminant, indefinite_discriminants, is_square, numbers, value};
use super::{assert_refused, form, triples};

/// Solutions are compared in the square with this half-width.
const REACH: i64 = 24;

/// The solutions within reach that a result stands for, each as often as it does.
fn expand<I: Integer>(found: &Representations<I>) -> Result<Vec<[i64; 2]>> {
    let near = |point: &[I; 2]| point.iter().all(|n| n.bits() < 40);
    let mut points = Vec::new();
    for listed in found.solutions() {
        let along =
            |[x, y]: [i64; 2], [u, v]: [i64; 2]| (-99..=99).map(move |k| [x + k * u, y + k * v]);
        match found.family() {
            Family::Translates(vector) => points.extend(along(numbers(listed), numbers(vector))),
            Family::Multiples if numbers(listed) != [0, 0] => {
                points.extend(along([0, 0], numbers(listed)).filter(|&point| point != [0, 0]));
            }
            Family::Powers(automorph) => {
                let back = automorph.inverse()?;
                for (matrix, mut point) in
                    [(automorph, listed.clone()), (&back, back.apply(listed)?)]
                {
                    while near(&point) {
                        points.push(numbers(&point));
                        point = matrix.apply(&point)?;
                    }
                }
            }
            _ => points.push(numbers(listed)),
        }
    }
    points.retain(|point| point.iter().all(|n| n.abs() <= REACH));
    points.sort_unstable();
    Ok(points)
}

/// Small forms of every kind and small numbers, and larger ones that share primes with the conductor.
pub fn representations_match_a_search<I: Integer>() -> Result<()> {
    let square = || (-REACH..=REACH).flat_map(|x| (-REACH..=REACH).map(move |y| [x, y]));
    let conductors =
        [[1, 0, 36], [4, 4, 37], [1, 1, 61], [1, 0, -72], [9, 3, -1], [1, 1, -101], [4, 0, -27]];
    for (f, most) in triples(3).map(|f| (f, 20)).chain(conductors.map(|f| (f, 330))) {
        let values: BTreeSet<_> = square().map(|point| (value(f, point), point)).collect();
        for n in (-most..=most).filter(|_| f != [0; 3]) {
            let found = form::<I>(f).represent(&I::from(n), Limits::default())?;
            let expected = values.range((n, [i64::MIN; 2])..(n + 1, [i64::MIN; 2]));
            assert_eq!(
                expand(&found)?,
                expected.map(|&(_, point)| point).collect::<Vec<_>>(),
                "{f:?} {n}"
            );
            assert!(found.solutions().is_sorted());
            assert!(found.solutions().iter().all(|point| value(f, numbers(point)) == n));
            let finite = found.solutions().is_empty()
                || (n == 0) != is_square(discriminant(f)) && discriminant(f) != 0
                || discriminant(f) < 0;
            assert_eq!(*found.family() == Family::Finite, finite, "{f:?} {n}");
        }
    }
    let by_zero = |n: i64| form::<I>([0, 0, 0]).represent(&I::from(n), Limits::default());
    assert!(by_zero(1)?.solutions().is_empty() && *by_zero(0)?.family() == Family::Everything);
    Ok(())
}

/// Numbers with very many ideals, or with factors that are out of reach.
pub fn hard_representations_are_solved_or_refused<I: Integer>() -> Result<()> {
    let (limits, p, q) = (Limits::default(), I::from(1_000_000_009), I::from(998_244_353));
    // The prime of the conductor has a thousand million roots modulo its square.
    let found = Form::new(I::one(), I::zero(), &p * &p).represent(&(&p * &p), limits)?;
    assert_eq!(found.solutions().len(), 4);

    let (f, n, hasty) = (form::<I>([1, 0, 1]), &p * &q, limits.with(Limit::FactoringSteps, 2000));
    assert_refused(f.represent(&n, hasty), ErrorKind::TooLarge, "too hard to factor");
    assert_eq!(f.represent(&n, hasty.with_divisors(&[q]))?, f.represent(&n, limits)?);
    assert_eq!(f.represent(&n, limits)?.solutions().len(), 16);
    // A number that does not divide is of no use, and does no harm.
    assert_eq!(f.represent(&n, limits.with_divisors(&[I::from(3)]))?, f.represent(&n, limits)?);
    let few = limits.with(Limit::Solutions, 3);
    assert_refused(f.represent(&n, few), ErrorKind::TooLarge, "too many representations");
    assert_refused(form::<I>([1, 0, -1]).represent(&n, few), ErrorKind::TooLarge, "too many");
    Ok(())
}

/// Units and least solutions by search where they are small, and by the chakravala method otherwise.
pub fn units_are_the_least_solutions<I: Integer>() -> Result<()> {
    let limits = Limits::default();
    let least = |d: i64, norms: &[i64]| {
        let candidates =
            (1..3000).flat_map(|y| norms.iter().map(move |norm| (d * y * y + norm, y)));
        candidates
            .into_iter()
            .find(|&(square, _)| square > 0 && is_square(square))
            .map(|(square, y)| [square.isqrt(), y])
    };
    for d in indefinite_discriminants(400) {
        let unit = Order::new(I::from(d))?.fundamental_unit(limits)?;
        let [x, y] = numbers(&[unit.trace()?.numerator().clone(), unit.numerators()[1].clone()]);
        assert!(unit.norm()?.numerator().bits() == 1 && x > 0 && y > 0);
        assert_eq!(least(d, &[-4, 4]), (y < 3000).then_some([x, y]), "{d}");
    }
    for n in 1..270 {
        let pell = Pell::new(I::from(n))?;
        let steps = pell.chakravala().map_or(Ok(Vec::new()), Iterator::collect)?;
        for step in &steps {
            let [x, y] = step.point();
            assert_eq!(I::difference_of_products(x, x, &(y * n), y), *step.k());
        }
        let with_k = |k: i64| {
            steps.iter().find(|step| *step.k() == I::from(k)).map(|step| step.point().clone())
        };
        for (norm, found) in [(1, pell.solve(limits)?), (-1, pell.solve_negative(limits)?)] {
            assert_eq!(found, with_k(norm), "{n} {norm}");
            let small = found.filter(|[_, y]| *y < I::from(3000));
            assert_eq!(small.as_ref().map(numbers), least(n, &[norm]), "{n} {norm}");
        }
    }
    assert_refused(Pell::new(I::zero()), ErrorKind::Invalid, "positive number, not 0");
    assert_refused(
        Order::new(I::from(-3))?.fundamental_unit(limits),
        ErrorKind::Invalid,
        "roots of unity",
    );
    Ok(())
}

/// Small numbers, and products and powers of primes just beyond trial division.
pub fn factors_are_prime_and_complete<I: Integer>() -> Result<()> {
    let primes: Vec<_> = (1024..1200).filter(|&p| is_prime(p)).collect();
    let products =
        primes.iter().flat_map(|p| primes.iter().flat_map(move |q| [p * q, p * p * q, p.pow(5)]));
    for n in (-300..3000).filter(|&n| n != 0).chain(products) {
        let factors = Factorisation::new(&I::from(n), Limits::default())?;
        let found: Vec<_> =
            factors.primes().iter().map(|(p, e)| (p.low_word() as i64, *e)).collect();
        assert!(
            found.is_sorted_by(|x, y| x.0 < y.0)
                && found.iter().all(|&(p, e)| is_prime(p) && e > 0)
        );
        assert_eq!(found.iter().map(|&(p, e)| p.pow(e)).product::<i64>(), n.abs());
    }
    for k in 1..super::room::<I>(700, 4) as u32 {
        let n = I::from(2).pow(k + 5) * I::from(3).pow(k);
        let primes = [(I::from(2), k + 5), (I::from(3), k)];
        assert_eq!(Factorisation::new(&n, Limits::default())?.primes(), primes);
    }
    assert_refused(
        Factorisation::new(&I::zero(), Limits::default()),
        ErrorKind::Invalid,
        "0 has no",
    );
    Ok(())
}
