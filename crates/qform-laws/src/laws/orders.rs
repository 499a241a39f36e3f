//! Quadratic orders, their numbers and their ideals.

use std::collections::BTreeMap;
use std::slice;

use qform::{
    ErrorKind, Form, Fraction, Ideal, Integer, Limits, Order, Orientation, Result, Sense,
    Splitting, number,
};

use super::small::indefinite_discriminants;
use super::{assert_refused, form, negative_discriminants, triples};

fn discriminants(bound: i64) -> impl Iterator<Item = i64> {
    negative_discriminants(bound).chain(indefinite_discriminants(bound))
}

fn fraction<I: Integer>(numerator: i64, denominator: i64) -> Result<Fraction<I>> {
    Fraction::new(I::from(numerator), I::from(denominator))
}

fn are_equivalent<I: Integer>(f: &Form<I>, g: &Form<I>) -> Result<bool> {
    Ok(f.equivalence_to(g, Orientation::Proper, Limits::default())?.is_some())
}

/// Against the arithmetic of (x + y√D)/2d.
pub fn numbers_match_surds<I: Integer>() -> Result<()> {
    for (d, [x, y, over]) in discriminants(13).flat_map(|d| triples(3).map(move |t| (d, t))) {
        let order = Order::new(I::from(d))?;
        let surd = |x: i64, y: i64, over: i64| {
            order.element_with_trace(&I::from(x), &I::from(y))?.scaled(fraction(1, over)?)
        };
        let Ok(number) = surd(x, y, over) else {
            assert_eq!(over, 0);
            continue;
        };
        assert_eq!(number.trace()?, fraction(x, over)?);
        assert_eq!(number.norm()?, fraction(x * x - d * y * y, 4 * over * over)?);
        assert_eq!(number.conjugate()?, surd(x, -y, over)?);
        assert_eq!(number.sum(&surd(5, 3, 1)?)?, surd(x + 5 * over, y + 3 * over, over)?);
        assert_eq!(
            number.product(&surd(5, 3, 1)?)?,
            surd(5 * x + 3 * d * y, 3 * x + 5 * y, 2 * over)?
        );
        let one = number.inverse().and_then(|inverse| inverse.product(&number));
        assert_eq!(one.ok(), ([x, y] != [0, 0]).then_some(surd(2, 0, 1)?));
    }
    let [first, second] = [5, 8].map(|d| Order::new(I::from(d))?.element(I::one(), I::one()));
    assert_refused(first?.product(&second?), ErrorKind::Mismatch, "are 5 and 8");
    assert_refused(Order::new(I::from(16)), ErrorKind::Invalid, "16 is a square");
    Ok(())
}

/// Conductors by search, and the ideals above each small prime.
pub fn primes_split_as_the_symbol_says<I: Integer>() -> Result<()> {
    for d in [-3, -4, 5, 8, -24] {
        let conductor = I::from(6).pow(super::room::<I>(5000, 6) as u32);
        let found = Order::new(&conductor * &conductor * d)?.maximal_order(Limits::default())?;
        assert_eq!(found, (Order::new(I::from(d))?, conductor));
    }
    for d in discriminants(500) {
        let order = Order::new(I::from(d))?;
        let conductor =
            (1..25).rfind(|f| d % (f * f) == 0 && (d / (f * f)).rem_euclid(4) < 2).unwrap_or(0);
        let maximal = Order::new(I::from(d / conductor.pow(2)))?;
        assert_eq!(order.maximal_order(Limits::default())?, (maximal, I::from(conductor)));
        for p in [2, 3, 5, 7, 11] {
            let whole = order.ideal_generated_by(&[order.element(I::from(p), I::zero())?])?;
            let symbol = number::kronecker(&I::from(d), &I::from(p))?;
            assert!(match order.split(&I::from(p))? {
                Splitting::Split([x, y]) => {
                    assert_eq!(x.to_form()?, Form::prime(&I::from(d), &I::from(p))?);
                    symbol == 1 && x != y && x.product(&y)? == whole
                }
                Splitting::Ramified(x) => symbol == 0 && x.product(&x)? == whole,
                Splitting::Inert(x) => symbol == -1 && x == whole,
                Splitting::Singular(x) => {
                    assert_refused(x.inverse(), ErrorKind::Invalid, "has no inverse");
                    conductor % p == 0
                }
                _ => false,
            });
        }
    }
    Ok(())
}

/// Products, inverses, norms and members of all small ideals, invertible or not.
pub fn ideals_obey_their_laws<I: Integer>() -> Result<()> {
    for d in discriminants(64) {
        let order = Order::new(I::from(d))?;
        let pairs = (1..=8_i64).flat_map(|q| (0..q).map(move |p| (q, p)));
        let ideals: Vec<_> =
            pairs.filter_map(|(q, p)| order.ideal(I::from(q), I::from(p)).ok()).collect();
        let third = order.ideal_generated_by(&[order.element(fraction(1, 3)?, I::from(2))?])?;
        for x in &ideals {
            let q = x.q().low_word() as i64;
            let residues = (0..q).flat_map(|u| (0..q).map(move |y| [u, y].map(I::from)));
            let members = residues.filter(|[u, y]| {
                order.element(u.clone(), y.clone()).and_then(|number| x.contains(&number))
                    == Ok(true)
            });
            assert_eq!(fraction(q * q, members.count() as i64)?, x.norm()?);
            let fractional = x.product(&third)?;
            let unit = fractional.inverse().and_then(|inverse| inverse.product(&fractional));
            assert_eq!(unit.ok(), x.is_invertible()?.then(|| order.unit_ideal()), "{x}");
            for y in &ideals {
                let (product, sum) = (x.product(y)?, x.sum(y)?);
                assert!(product.sum(x)? == *x && sum.sum(y)? == sum && product == y.product(x)?);
                assert_eq!(product.conjugate(), x.conjugate().product(&y.conjugate())?);
                assert!(!x.is_invertible()? || product.norm()? == (x.q() * y.q()).into());
            }
        }
    }
    assert_refused(
        Order::new(I::from(-4))?.ideal(I::from(3), I::one()),
        ErrorKind::Invalid,
        "the norm 2",
    );
    Ok(())
}

/// Forms and ideals have the same classes and the same products, and each witness holds.
pub fn ideal_classes_are_form_classes<I: Integer>() -> Result<()> {
    let limits = Limits::default();
    for d in discriminants(150).chain([-231, 229, 316]) {
        let forms: Vec<_> = Form::list_reduced(&I::from(d))?.collect();
        for (f, g) in forms.iter().flat_map(|f| forms.iter().step_by(3).map(move |g| (f, g))) {
            let (x, y) = (Ideal::from_form(f)?, Ideal::from_form(g)?);
            assert!(are_equivalent(&x.to_form()?, f)?);
            assert!(are_equivalent(&x.product(&y)?.to_form()?, f.compose(g)?.form())?);
            let narrowly = are_equivalent(f, g)?;
            let widely = narrowly || are_equivalent(f, &g.opposite().negated())?;
            for (sense, expected) in [(Sense::Narrow, narrowly), (Sense::Wide, widely)] {
                let factor = x.equivalence_to(&y, sense, limits)?;
                assert_eq!(factor.is_some(), expected, "{f} {g}");
                let Some(factor) = factor else { continue };
                assert!(sense == Sense::Wide || factor.norm()?.numerator().is_positive());
                let principal = x.order().ideal_generated_by(slice::from_ref(&factor))?;
                assert_eq!(x.product(&principal)?, y);
                let generator = principal.generator(limits)?.expect("the ideal is principal");
                assert_eq!(x.order().ideal_generated_by(&[generator])?, principal);
            }
        }
    }
    assert_refused(
        Ideal::from_form(&form::<I>([-1, 0, -1])),
        ErrorKind::Invalid,
        "negative definite",
    );
    Ok(())
}

/// Projection is Gauss's composition with the principal form below, its fibres are equal, and lifts lie
/// in them.
pub fn suborders_project_and_lift<I: Integer>() -> Result<()> {
    for (d, index) in discriminants(48).flat_map(|d| [1, 2, 3, 4, 6, 10].map(|index| (d, index))) {
        let suborder = Order::new(I::from(d))?.suborder(I::from(index))?;
        assert_eq!(suborder.order().as_suborder(I::from(index))?, suborder);
        let principal = Form::principal(&I::from(d))?;
        let mut fibres = BTreeMap::new();
        for f in Form::list_reduced(suborder.order().discriminant())? {
            let image = suborder.project(&f)?;
            assert!(image.is_reduced()? && are_equivalent(&image, f.compose(&principal)?.form())?);
            *fibres.entry(image).or_insert(0) += 1;
        }
        let below: Vec<_> = Form::list_reduced(&I::from(d))?.collect();
        assert!(d > 0 || below.iter().all(|f| fibres[f] == fibres[&principal]));
        for f in below.iter().flat_map(|f| [f.clone(), f.negated()]) {
            assert!(are_equivalent(&suborder.project(&suborder.lift(&f)?)?, &f)?);
        }
    }
    let order = Order::new(I::from(-20))?;
    assert_refused(
        order.as_suborder(I::from(2)),
        ErrorKind::Invalid,
        "does not divide the conductor",
    );
    assert_refused(order.suborder(I::zero()), ErrorKind::Invalid, "not positive");
    assert_refused(
        order.suborder(I::from(3))?.project(&form([1, 0, 5])),
        ErrorKind::Mismatch,
        "-180",
    );
    Ok(())
}
