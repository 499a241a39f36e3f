//! Groups that come from a larger order, against PARI, the class number formula and powering.

use qform_core::number::kronecker;
use qform_core::{ClassGroup, ErrorKind, Exponent, Form, Group, Integer, Result, Work, notation};
use qform_i128::I128;
use qform_structure::{Assumption, Method, Plan, Structure};
use qform_testing::{Source, Z, assert_refused};

use crate::numbers;

fn number(text: &str) -> Z {
    notation::integer(text).unwrap()
}

/// Takes random coordinates to a form and back, and gives that form.
fn round_trip(structure: &Structure<Z>, source: &mut Source<'_>) -> Result<Form<Z>> {
    let coordinates: Vec<_> =
        structure.invariants().iter().map(|n| source.uniform(n.bits() + 8) % n).collect();
    let form = structure.form_at(&coordinates)?;
    assert_eq!(structure.coordinates(&form)?, coordinates);
    Ok(form)
}

/// For D < 0: the invariants kill their generators, and a prime form is what its coordinates say.
fn check_by_powering(structure: &Structure<Z>, source: &mut Source<'_>) -> Result<()> {
    let group = ClassGroup::new(structure.discriminant().clone())?;
    for (generator, n) in structure.generators().iter().zip(structure.invariants()) {
        assert!(group.pow(&group.element(generator)?, Exponent::from_integer(n)?)?.is_identity());
    }
    let prime = (100..).find_map(|p| group.prime_class(p).ok()).unwrap();
    assert_eq!(structure.form_at(&structure.coordinates(prime.form())?)?, *prime.form());
    round_trip(structure, source).map(drop)
}

#[test]
fn definite_groups_match_pari_on_both_backends() -> Result<()> {
    let source = &mut Source::seeded(1);
    for (d, invariants, assumes) in [
        ("-(10^13+39) * 1441440^2", "99227352 12 12 4 4 2 2 2", Assumption::Grh),
        ("-4 * (9*(2^31-1))^2", "6442450944 2", Assumption::Nothing),
        ("-7 * (1009^2 * 1000003)^2", "169512339024 6", Assumption::Grh),
    ] {
        let structure = Structure::new(number(d))?;
        assert_eq!(structure.invariants(), numbers(invariants), "{d}");
        assert_eq!((structure.method(), structure.assumes()), (Method::Conductor, assumes));
        check_by_powering(&structure, source)?;
        let narrow = Structure::new(number(d).convert::<I128>()?)?;
        for (short, long) in narrow.generators().iter().zip(structure.generators()) {
            assert_eq!(short.convert()?, *long);
            assert_eq!(narrow.order_of(short)?.convert::<Z>()?, structure.order_of(long)?);
        }
    }
    Ok(())
}

#[test]
fn indefinite_groups_match_pari() -> Result<()> {
    let source = &mut Source::seeded(2);
    for (d, invariants, regulator) in [
        ("(10^18+9) * (576*1009)^2", "12 6 2", "2152374358671.692061"),
        ("23207716665257849312 * (27*65537)^2", "12 2 2 2 2 2", "10654491922151.843890"),
        ("5 * (2^10*3^5*7^2*11*1000003)^2", "24 4 4 2 2", "87311422783.108605"),
        ("60060*10000019 * (13^3*1021)^2", "36 2 2 2 2", "1240537954.985995"),
    ] {
        let structure = Structure::new(number(d))?;
        assert_eq!(structure.method(), Method::Conductor, "{d}");
        assert_eq!(structure.wide()?.invariants(), numbers(invariants), "{d}");
        assert_eq!(structure.wide_class_number()?, numbers(invariants).iter().product(), "{d}");
        assert_eq!(structure.regulator(6)?.to_string(), regulator);
        round_trip(&structure, source)?;
        // A distance is returned only once it has been walked.
        let prime = (1100..).find_map(|p| Form::prime(&number(d), &Z::from(p)).ok()).unwrap();
        let other = structure.form_at(&structure.coordinates(&prime)?)?;
        assert!(structure.distance(&prime, &other, 3)?.is_some());
    }
    Ok(())
}

#[test]
fn long_discriminants_match_the_class_number_formula() -> Result<()> {
    let source = &mut Source::seeded(3);
    let primorial = (2..=73).filter(|&p| (2..p).all(|q| p % q != 0));
    let primorial: Vec<_> = primorial.map(|p| (Z::from(p), 1)).collect();
    let q = number("2^90 + 133");
    // The class number of the maximal order is multiplied by a factor for each prime, and divided by
    // half the number of its units.
    for (maximal, units, conductor) in [
        (Z::from(-3), 3, primorial),
        (Z::from(-4), 2, vec![(Z::from(2), 300), (Z::from(5), 40)]),
        (Z::from(-3), 3, vec![(Z::from(3), 200), (number("2^127 - 1"), 1)]),
        (Z::from(-3299), 1, vec![(Z::from(2), 100), (Z::from(3), 50), (Z::from(3299), 9)]),
        (-&q * 3, 1, vec![(q.clone(), 3)]),
    ] {
        let mut d = maximal.clone();
        let mut expected = Structure::new(maximal.clone())?.class_number().clone();
        for (p, exponent) in &conductor {
            d *= p.pow(2 * exponent);
            expected *= p.pow(exponent - 1) * (p - i64::from(kronecker(&maximal, p)?));
        }
        let structure = Structure::new(d)?;
        assert_eq!(*structure.class_number(), expected / units, "{maximal}");
        check_by_powering(&structure, source)?;
    }
    Ok(())
}

#[test]
fn a_prime_with_hard_logarithms_stays_in_the_parent() -> Result<()> {
    // p − 1 is 6 times a prime.
    let p = Z::from(1_073_743_123);
    let plan = Plan::new(-p.pow(6) * 3 * 100, Work::default())?;
    assert_eq!(*plan.parent_discriminant(), -p.pow(2) * 3);
    let structure = Structure::from_plan(&plan)?;
    assert_eq!(*structure.class_number(), p.pow(2) * (&p - 1) * 6);
    assert_eq!(structure.assumes(), Assumption::Grh);
    check_by_powering(&structure, &mut Source::seeded(4))?;

    // Without GRH there is no sieve to leave it to.
    let proved =
        Structure::with_work(-p.pow(6) * 3 * 100, Work::default().assuming(Assumption::Nothing))?;
    assert_eq!(proved.invariants(), structure.invariants());
    assert_eq!(proved.assumes(), Assumption::Nothing);
    Ok(())
}

#[test]
fn divisors_reveal_a_conductor_that_is_too_hard_to_find() -> Result<()> {
    let source = &mut Source::seeded(5);
    let [q, r] = [source.prime(50), source.prime(44)];
    let maximal = -&q * r * 8;
    let d = &maximal * &q * &q;
    // A divisor that is of no use does no harm.
    let divisors = [&q + 2, q.clone()];
    let plan = Plan::new(d, Work::default().with_divisors(&divisors))?;
    assert_eq!(*plan.parent_discriminant(), maximal);
    let structure = Structure::from_plan(&plan)?;
    assert_eq!(*structure.class_number(), Structure::new(maximal)?.class_number() * &q);
    check_by_powering(&structure, source)?;
    Ok(())
}

#[test]
fn i128_reaches_100_bits_with_any_conductor() -> Result<()> {
    let source = &mut Source::seeded(6);
    for parent_bits in (2..=70).step_by(4) {
        let mut d = -source.uniform(parent_bits) * 4 - source.pick(&[3, 4]);
        while d.bits() < 100 {
            let factor = if d.bits() < 80 { 2 + source.below(500) as i64 } else { 2 };
            d *= factor * factor;
        }
        let structure = Structure::new(d.convert::<I128>()?)?;
        assert_eq!(structure.method(), Method::Conductor, "{d}");
        let group = ClassGroup::new(*structure.discriminant())?;
        for class in (2..60).filter_map(|p| group.prime_class(p).ok()) {
            assert_eq!(structure.form_at(&structure.coordinates(class.form())?)?, *class.form());
        }
    }
    Ok(())
}

#[test]
fn what_a_conductor_cannot_save_is_refused() {
    let too_long = Structure::new(number("-3 * 2^2048"));
    assert_refused(too_long, ErrorKind::TooLarge, "possible is 2048");
    let long_parent = Structure::new(number("-(2^521 - 1) * 4^20"));
    assert_refused(long_parent, ErrorKind::TooLarge, "561 bits, of which its conductor leaves 521");
    // p − 1 is 6 times a prime.
    let hard = Structure::new(number("-3 * (2^180 + 95307)^2"));
    assert_refused(hard, ErrorKind::TooLarge, "logarithms modulo a prime of the conductor");
}
