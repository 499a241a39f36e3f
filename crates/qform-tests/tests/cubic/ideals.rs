use qform_core::num_traits::{One, Zero};
use qform_core::{ErrorKind, Fraction, Integer, Result};
use qform_cubic::BalancedPair;
use qform_testing::Source;
use qform_testing::Z;

use crate::{all_ideals, assert_refused, cube, element, ring};

/// Maximal, not maximal, imprimitive, reducible, singular and zero.
const FORMS: [[i64; 4]; 7] = [
    [1, 1, -2, -1],
    [2, 0, -1, 5],
    [1, 0, 0, -12],
    [2, 2, 4, 2],
    [0, 1, 1, 0],
    [1, 2, 0, 0],
    [0, 0, 0, 0],
];

#[test]
fn ideals_obey_their_laws() -> Result<()> {
    let source = &mut Source::seeded(1);
    for ring in FORMS.map(ring) {
        let ideals = all_ideals(&ring, 8)?;
        for i in &ideals {
            let (j, k) = (source.pick(&ideals).dual()?, source.pick(&ideals));
            assert_eq!(i.product(&j.sum(&k)?)?, i.product(&j)?.sum(&k.product(i)?)?);
            let (dual, norm) = (i.dual()?, i.norm()?.numerator().clone());
            for alpha in cube(2) {
                let (whole, basis) = (element(&ring, alpha), i.basis()?);
                let member = ring
                    .ideal_generated_by(&[&basis[..], std::slice::from_ref(&whole)].concat())?
                    == *i;
                assert_eq!(i.contains(&whole)?, member);
                let part = whole.product(&element(&ring, [4, 0, 0]).inverse()?)?;
                let inside = basis.iter().all(|x| x.product(&part).unwrap().denominator().is_one());
                assert_eq!(dual.contains(&part)?, inside, "{part} and {i}");
            }
            if i.is_invertible()? {
                assert_eq!(i.inverse()?.norm()?, Fraction::new(Z::one(), norm.clone())?);
                assert_eq!(i.product(&k)?.norm()?, (norm * k.norm()?.numerator()).into());
                assert_eq!(
                    BalancedPair::new(i.clone(), dual),
                    BalancedPair::from_invertible(i.clone())
                );
            } else {
                assert_refused(i.inverse(), ErrorKind::Invalid, "has no inverse");
            }
            let factor = element(&ring, [7, 1, -1]).inverse()?;
            assert_eq!(i.scaled(&factor)?, i.product(&ring.ideal_generated_by(&[factor])?)?);
        }
    }
    Ok(())
}

#[test]
fn prime_ideals_are_the_maximal_ones() -> Result<()> {
    for ring in FORMS.map(ring) {
        let ideals = all_ideals(&ring, 8)?;
        let proper = &ideals[1..];
        let mut maximal: Vec<_> = (proper.iter())
            .filter(|&i| proper.iter().all(|j| i == j || i.sum(j).unwrap() != *j))
            .collect();
        for prime in [2, 3, 5, 7].iter().flat_map(|&p| ring.split(&p.into()).unwrap()) {
            assert_eq!(prime.is_invertible(), prime.ideal().is_invertible()?);
            let listed = maximal.iter().position(|&ideal| ideal == prime.ideal());
            assert_eq!(listed.is_some(), *prime.ideal().norm()?.numerator() <= Z::from(8));
            listed.map(|index| maximal.remove(index));
        }
        assert!(maximal.is_empty(), "{maximal:?}");
    }
    Ok(())
}

#[test]
fn the_primes_above_p_multiply_to_p() -> Result<()> {
    let source = &mut Source::seeded(2);
    for round in 0..600 {
        let (p, [a, r, s, t]) =
            (source.prime(2 + round % 40), [(); 4].map(|()| source.integer(40)));
        // Chosen roots, which are often equal, and some forms with none chosen.
        let (s, t) = (source.pick(&[r.clone(), s]), source.pick(&[r.clone(), t]));
        let [b, c, d] = [&r + &s + &t, &r * &s + (&r + &s) * &t, r * s * t].map(|n| n * &a);
        let form = qform_core::CubicForm::new(a, b, c, d + source.pick(&[p.clone(), Z::one()]));
        let ring = qform_cubic::Ring::new(form)?;
        let (primes, mut product) = (ring.split(&p)?, ring.unit_ideal());
        for prime in &primes {
            assert_eq!(prime.ideal().norm()?, p.pow(prime.degree()).into());
            for _ in 0..prime.multiplicity() {
                product = product.product(prime.ideal())?;
            }
        }
        let principal =
            ring.ideal_generated_by(&[ring.element([p.clone(), Z::zero(), Z::zero()])?])?;
        assert_eq!(product == principal, ring.is_maximal_at(&p)?, "{} at {p}", ring.form());
    }
    Ok(())
}

#[test]
fn bad_ideals_are_refused() -> Result<()> {
    let (split, field) = (ring([0, 1, 1, 0]), ring([1, 0, 0, -2]));
    assert_refused(split.ideal_generated_by(&[]), ErrorKind::Invalid, "rank 0");
    assert_refused(
        split.ideal_generated_by(&[element(&split, [0, 1, 0])]),
        ErrorKind::Invalid,
        "rank 1",
    );
    // Two zero divisors that generate everything.
    assert_eq!(
        split.ideal_generated_by(&[[0, 1, 0], [1, 1, 0]].map(|x| element(&split, x)))?,
        split.unit_ideal()
    );
    assert_refused(split.unit_ideal().product(&field.unit_ideal()), ErrorKind::Mismatch, "forms");
    assert_refused(field.split(&Z::from(91)), ErrorKind::Invalid, "91 is not a prime");
    let two = field.ideal_generated_by(&[element(&field, [2, 0, 0])])?;
    assert_refused(
        BalancedPair::new(two.dual()?, field.unit_ideal()),
        ErrorKind::Invalid,
        "not in",
    );
    assert_refused(BalancedPair::new(two, field.unit_ideal()), ErrorKind::Invalid, "norms 8 and 1");
    Ok(())
}
