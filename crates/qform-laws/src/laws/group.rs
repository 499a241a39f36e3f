//! Class groups.

use qform::{
    Class, ClassGroup, ErrorKind, Exponent, FixedBase, Form, Group, Integer, OrientedClassGroup,
    Result,
};

use super::{assert_refused, form, negative_discriminants, room, triples};
use crate::Source;
use crate::cases::{definite, program};

fn all_classes<I: Integer>(group: &ClassGroup<I>) -> Result<Vec<Class<I>>> {
    Form::list_reduced(group.discriminant())?.map(|form| group.element(&form)).collect()
}

/// Every product in every group down to −3,000; every square, inverse and order down to −10,000.
pub fn small_groups_match_the_textbook<I: Integer>() -> Result<()> {
    for d in negative_discriminants(10_000) {
        let group = ClassGroup::new(I::from(d))?;
        let classes = all_classes(&group)?;
        for x in &classes {
            assert_eq!(group.square(x)?, group.compose_textbook(x, x)?);
            assert_eq!(group.inverse(x)?, group.element(&x.form().opposite())?);
            assert!(group.pow(x, classes.len())?.is_identity());
            for y in classes.iter().filter(|_| d >= -3000) {
                assert_eq!(group.compose(x, y)?, group.compose_textbook(x, y)?, "{x} {y}");
            }
        }
    }
    Ok(())
}

/// Dirichlet's (a₁, b, a₂c)·(a₂, b, a₁c) = (a₁a₂, b, c), which needs no algorithm: for small forms
/// of both signs, and for forms of every length up to 300 bits and of some beyond.
pub fn products_match_united_forms<I: Integer>() -> Result<()> {
    let check = |f: Form<I>, g: Form<I>| {
        let group = OrientedClassGroup::new(ClassGroup::new(f.discriminant()?)?);
        let product = group.compose(&group.element(&f)?, &group.element(&g)?)?;
        let expected = Form::new(f.a() * g.a(), f.b().clone(), f.c() / g.a());
        assert_eq!(product.to_form(), expected.reduced()?, "{f} {g}");
        Ok(())
    };
    for ([a1, a2, c], b) in triples(7).flat_map(|triple| (-7..=7).map(move |b| (triple, b))) {
        let (f, g) = (form::<I>([a1, b, a2 * c]), form::<I>([a2, b, a1 * c]));
        if b * b < 4 * a1 * a2 * c && f.is_primitive()? && g.is_primitive()? {
            check(f, g)?;
        }
    }
    let mut source = Source::seeded(5);
    let lengths = (4..300).flat_map(|bits| [bits; 30]).chain([1024, 4096, 8192, 8193, 20_000]);
    for bits in lengths.filter(|&bits| bits <= room::<I>(bits + 12, 1) - 12) {
        let [f, g] = source.united_forms(bits);
        check(f.convert()?, g.convert()?)?;
    }
    Ok(())
}

/// All short exponents, and long ones through the class number.
pub fn powers_match_repeated_products<I: Integer>() -> Result<()> {
    let group = ClassGroup::new(I::from(-99_999_971))?;
    let order = Form::list_reduced(group.discriminant())?.count();
    let g = (3..).find_map(|p| group.prime_class(p).ok()).expect("some prime splits");
    let mut powers = vec![group.identity()];
    for exponent in 0..order {
        powers.push(group.compose_textbook(&powers[exponent], &g)?);
    }
    assert_eq!(powers[order], group.identity());

    let short = FixedBase::new(&group, &g, 11)?;
    for exponent in -2047..=2047_i64 {
        let expected = &powers[exponent.rem_euclid(order as i64) as usize];
        assert_eq!(&group.pow(&g, exponent)?, expected);
        assert_eq!(&short.pow(&group, exponent)?, expected);
    }
    assert_refused(short.pow(&group, 2048), ErrorKind::TooLarge, "12 bits");
    assert_refused(FixedBase::new(&group, &g, u64::MAX), ErrorKind::TooLarge, "1048576");

    let mut source = Source::seeded(6);
    for bits in [0, 1, 63, 64, 65, 128, 500, 2000, 30_000] {
        let table = FixedBase::new(&group, &g, bits)?;
        for _ in 0..20 {
            let value = source.natural(bits) * source.pick(&[1, -1]);
            let exponent = &Exponent::from_integer(&value)?;
            let expected = &powers[value.rem_floor(&(order as i64).into()).low_word() as usize];
            assert_eq!(&group.pow(&g, exponent)?, expected);
            assert_eq!(&table.pow(&group, exponent)?, expected);
        }
    }
    let mut exponent = 1;
    for times in 0..100 {
        assert_eq!(group.square_repeatedly(&g, times)?, powers[exponent]);
        exponent = 2 * exponent % order;
    }
    Ok(())
}

/// From no terms to so many that buckets take over from windows.
pub fn many_powers_match_single_ones<I: Integer>() -> Result<()> {
    let group = ClassGroup::new(I::from(-4 * 9 * 1_000_003))?;
    let classes = all_classes(&group)?;
    let mut source = Source::seeded(7);
    for (count, bits) in [(0, 0), (1, 0), (2, 300), (9, 70), (300, 3), (3000, 130)] {
        let (mut terms, mut expected) = (Vec::new(), group.identity());
        for _ in 0..count {
            let (x, exponent) =
                (source.pick(&classes), Exponent::from_integer(&source.integer(bits))?);
            expected = group.compose_textbook(&expected, &group.pow(&x, &exponent)?)?;
            terms.push((x, exponent));
        }
        let terms: Vec<_> = terms.iter().map(|(x, exponent)| (x, exponent)).collect();
        assert_eq!(group.multi_pow(&terms)?, expected);
    }
    Ok(())
}

/// Every way into a group checks, even where the answer would not depend on the element.
pub fn foreign_elements_are_refused<I: Integer>() -> Result<()> {
    use ErrorKind::{Invalid, Mismatch};
    let group = ClassGroup::new(I::from(-36))?;
    assert_refused(group.parse("1, 1, 6"), Mismatch, "discriminant -23, but the group's is -36");
    assert_refused(group.parse("3, 0, 3"), Invalid, "share the factor 3");
    assert_refused(group.prime_class(3), Invalid, "not primitive");
    assert_refused(group.parse("-1, 0, -9"), Invalid, "negative definite");
    assert_refused(ClassGroup::new(I::from(-5)), Invalid, "3 mod 4");
    assert_refused(ClassGroup::new(I::from(5)), Invalid, "negative discriminant");

    // Discriminants that differ in one high bit only.
    for bits in [10, 64, 100, 128, 500].into_iter().filter(|&bits| bits <= room::<I>(500, 1)) {
        let group = ClassGroup::<I>::new(-(I::from(2) << bits) - 7)?;
        let other = ClassGroup::<I>::new(-(I::from(3) << bits) - 7)?;
        let (mut own, foreign) = (group.prime_class(2)?, &other.prime_class(2)?);
        let results = [
            group.compose(&own, foreign),
            group.compose(foreign, &own),
            group.compose_textbook(&own, foreign),
            group.inverse(foreign),
            group.square_repeatedly(foreign, 0),
            group.pow(foreign, 0),
            FixedBase::new(&other, foreign, 8)?.pow(&group, 0),
        ];
        results.into_iter().for_each(|result| assert_refused(result, Mismatch, "the group's"));
        assert_refused(group.compose_assign(&mut own, foreign), Mismatch, "the group's");
        assert_eq!(ClassGroup::new(group.discriminant().clone())?.prime_class(2)?, own);
    }
    Ok(())
}

/// A short run of the programs of `cargo xtask equiv`.
pub fn random_programs_match_the_textbook<I: Integer>() -> Result<()> {
    let mut source = Source::seeded(8);
    for _ in 0..300 {
        let result = program::<definite::Operation>(&mut source, room::<I>(1100, 1), |case| {
            let expected = case.reference()?;
            case.check_on::<I>(&expected).map(|()| expected)
        });
        assert!(result.is_ok(), "{result:?}");
    }
    Ok(())
}
