use qform_core::num_traits::Signed;
use qform_core::{ErrorKind, Limit, Limits, Result};
use qform_equations::{ContinuedFraction, Surd};
use qform_testing::{Z, assert_refused};

use crate::arrays;

fn expansion(text: &str) -> Result<String> {
    Ok(ContinuedFraction::<Z>::of(&text.parse()?, Limits::default())?.to_string())
}

fn from_terms(preperiod: &[i64], period: &[i64]) -> Result<ContinuedFraction<Z>> {
    let [preperiod, period] =
        [preperiod, period].map(|terms| terms.iter().map(|&n| Z::from(n)).collect());
    ContinuedFraction::new(preperiod, period)
}

#[test]
fn known_expansions() -> Result<()> {
    assert_eq!(expansion("sqrt(2)")?, "[1; (2)]");
    assert_eq!(expansion("(1 + √5)/2")?, "[(1)]");
    assert_eq!(expansion("(-14+sqrt(14))/(7)")?, "[-2; 1, (1, 6, 1, 2)]");
    assert_eq!(expansion("(25+sqrt(257))/(-6)")?, "[-7; 6, (5, 5, 1, 4, 1, 1, 47, 1, 1, 4, 1, 5)]");
    assert_eq!(expansion("415/93")?, "[4; 2, 6, 7]");
    Ok(())
}

/// Each convergent p/q lies within 1/q² of the number, on alternate sides, and the terms give it back.
#[test]
fn every_small_number_is_approximated_and_recovered() -> Result<()> {
    for ([p, q], d) in
        arrays::<2>(7).filter(|[_, q]| *q != 0).flat_map(|pair| (0..30).map(move |d| (pair, d)))
    {
        let number = Surd::new(Z::from(p), Z::from(d), Z::from(q))?;
        let fraction = ContinuedFraction::of(&number, Limits::default())?;
        assert_eq!(fraction.value()?, number, "{p} {d} {q}");
        assert_eq!(number.to_string().parse::<Surd<Z>>()?, number);
        assert_eq!(
            ContinuedFraction::new(fraction.preperiod().to_vec(), fraction.period().to_vec())?,
            fraction
        );

        let limits = Limits::default();
        assert_eq!(number.first_convergents(8, limits)?, fraction.first_convergents(8, limits)?);

        // Whether x/y is below (p + √d)/q.
        let is_below = |x: Z, y: Z| {
            let rational = x * q - &y * p;
            (rational.is_negative() || &rational * &rational < &y * &y * d) == (q > 0)
        };
        for (index, [x, y]) in
            fraction.first_convergents(8, Limits::default())?.into_iter().enumerate()
        {
            if !number.is_rational() {
                let side = if index % 2 == 0 { 1 } else { -1 };
                assert_eq!(is_below(x.clone(), y.clone()), side > 0, "{number}");
                assert_eq!(is_below(x * &y + side, &y * &y), side < 0, "{number}");
            }
        }
    }
    Ok(())
}

/// A convergent p/q of √n has |p² − nq²| < 2√n, and the determinant ±1 with its neighbour.
#[test]
fn convergents_need_no_period() -> Result<()> {
    let n = crate::number("3^81 + 2");
    let root = Surd::new(Z::from(0), n.clone(), Z::from(1))?;
    let limits = Limits::default().with(Limit::CycleSteps, 1000);
    assert_refused(ContinuedFraction::of(&root, limits), ErrorKind::TooLarge, "too long");
    let convergents = root.first_convergents(50, limits)?;
    assert_eq!(convergents.len(), 50);
    for [[p, q], [r, s]] in convergents.windows(2).map(|pair| [&pair[0], &pair[1]]) {
        let norm = p * p - &n * q * q;
        assert!(&norm * &norm < &n * 4 && (p * s - q * r).abs() == Z::from(1));
    }
    assert_refused(root.first_convergents(usize::MAX, limits), ErrorKind::TooLarge, "digits");
    Ok(())
}

#[test]
fn terms_are_made_as_short_as_they_can_be() -> Result<()> {
    for [a, b, c, d, e, f] in arrays::<6>(1).map(|terms| terms.map(|n| n + 2)) {
        for fraction in [
            from_terms(&[a - 2, b], &[c, d, e, f])?,
            from_terms(&[a, b, c, d, e], &[f])?,
            from_terms(&[a, b], &[])?,
        ] {
            assert_eq!(ContinuedFraction::of(&fraction.value()?, Limits::default())?, fraction);
        }
    }
    Ok(())
}

/// The terms [n; (m, 2n)] are those of √(n² + 2n/m).
#[test]
fn long_terms_give_their_number() -> Result<()> {
    let m = crate::number("3^30000");
    let ratio = crate::number("5^20000");
    let n = &m * &ratio;
    let fraction = ContinuedFraction::new(vec![n.clone()], vec![m, &n * 2])?;
    assert_eq!(fraction.value()?.parts(), [&Z::from(0), &(&n * &n + ratio * 2), &Z::from(1)]);
    Ok(())
}

#[test]
fn bad_terms_and_long_periods_are_refused() -> Result<()> {
    assert_refused(from_terms(&[], &[]), ErrorKind::Invalid, "at least one");
    assert_refused(from_terms(&[1, 0], &[2]), ErrorKind::Invalid, "not positive");
    assert_refused(from_terms(&[], &[-1]), ErrorKind::Invalid, "not positive");
    // The period of √61 has 11 terms, and that of √94 has 16.
    let within = |text: &str, steps| {
        ContinuedFraction::<Z>::of(&text.parse()?, Limits::default().with(Limit::CycleSteps, steps))
    };
    assert!(within("sqrt(61)", 11).is_ok() && within("sqrt(94)", 16).is_ok());
    assert_refused(within("sqrt(61)", 10), ErrorKind::TooLarge, "too long");
    assert_refused(within("sqrt(94)", 15), ErrorKind::TooLarge, "too long");
    assert_refused(
        from_terms(&[], &[1])?.first_convergents(usize::MAX, Limits::default()),
        ErrorKind::TooLarge,
        "digits",
    );
    Ok(())
}
