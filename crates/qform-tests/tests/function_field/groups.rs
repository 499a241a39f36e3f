//! The group law.

use qform_core::{ErrorKind, Exponent, FixedBase, Group, Result};
use qform_function_field::{Class, ClassGroup, Method};
use qform_testing::{Source, Z, assert_refused};

use crate::{PRIME_BITS, all_classes, all_groups, random_group, textbook};

/// Compares both methods, and the composition of forms, with the textbook.
fn product(group: &ClassGroup<Z>, x: &Class<Z>, y: &Class<Z>) -> Result<Class<Z>> {
    let product = group.element(x.form().compose(y.form())?.form())?;
    let coefficients = product.form().coefficients();
    assert_eq!(coefficients[..2], textbook::cantor(group, x, y), "{group:?}: {x} {y}");
    let field = textbook::Field(group.characteristic());
    assert_eq!(field.discriminant(&coefficients), group.discriminant());
    for method in [Method::Cantor, Method::Nucomp] {
        assert_eq!(group.clone().with_method(method).compose(x, y)?, product, "{method:?}");
    }
    Ok(product)
}

#[test]
fn nucomp_matches_cantor_on_all_classes_of_small_curves() -> Result<()> {
    for (p, genus, stride) in [(3, 0, 1), (3, 1, 1), (5, 1, 17), (3, 2, 23), (3, 3, 1201)] {
        for group in all_groups(p, genus).step_by(stride) {
            let classes = all_classes(&group, p)?;
            for x in &classes {
                assert!(group.compose(x, &group.inverse(x)?)?.is_identity());
                for y in &classes {
                    product(&group, x, y)?;
                }
            }
        }
    }
    Ok(())
}

#[test]
fn nucomp_matches_cantor_at_every_size() -> Result<()> {
    let source = &mut Source::seeded(1);
    for bits in PRIME_BITS {
        for genus in [1, 2, 3, 4, 7, if bits < 8 { 24 } else { 5 }] {
            let (group, form) = random_group(source, bits, genus);
            let mut x = group.element(&form)?;
            let mut y = product(&group, &x, &x)?;
            for _ in 0..3 {
                (y, x) = (product(&group, &x, &y)?, y);
            }
            assert_eq!(group.square(&y)?, product(&group, &y, &y)?);
        }
    }
    Ok(())
}

#[test]
fn powers_and_tables_match_repeated_products() -> Result<()> {
    let (group, form) = random_group(&mut Source::seeded(2), 61, 3);
    let x = group.element(&form)?;
    let table = FixedBase::new(&group, &x, 16)?;
    let mut power = group.identity();
    for n in 0..70 {
        assert_eq!(group.pow(&x, n)?, power);
        assert_eq!(group.pow(&x, -n)?, group.inverse(&power)?);
        assert_eq!(table.pow(&group, n)?, power);
        let terms = [(&x, &Exponent::from(3 * n)), (&power, &Exponent::from(-2))];
        assert_eq!(group.multi_pow(&terms)?, power);
        group.compose_assign(&mut power, &x)?;
    }
    assert_eq!(group.square_repeatedly(&x, 6)?, group.pow(&x, 64)?);
    Ok(())
}

#[test]
fn classes_of_another_curve_are_refused() -> Result<()> {
    let group = ClassGroup::parse(Z::from(7), "t^3 + 3t + 1")?;
    let form = group.parse_form("t, 1")?;
    let x = group.element(&form)?;
    let same = ClassGroup::parse(Z::from(7), "t^3 - 4t + 8")?;
    assert_eq!(same.square(&x)?, group.square(&x)?);
    for (p, discriminant) in [(11, "t^3 + 3t + 1"), (7, "t^3 + t + 1")] {
        let other = ClassGroup::parse(Z::from(p), discriminant)?;
        let words = "has the discriminant t^3 + 3t + 1 modulo 7, not";
        assert_refused(other.element(&form), ErrorKind::Mismatch, words);
        assert_refused(other.compose(&other.identity(), &x), ErrorKind::Mismatch, words);
        assert_refused(other.square(&x), ErrorKind::Mismatch, words);
        assert_refused(other.inverse(&x), ErrorKind::Mismatch, words);
        assert_refused(other.identity().form().compose(&form), ErrorKind::Mismatch, words);
        assert_refused(other.identity().form().reduce().verify(&form), ErrorKind::Mismatch, words);
        assert_ne!(other.identity(), group.identity());
    }
    Ok(())
}
