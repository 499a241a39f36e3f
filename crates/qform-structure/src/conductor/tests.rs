//! Short discriminants are enumerated, so here they are made to take the way through their conductor too.

use qform_core::{Order, Result, Work};
use qform_testing::{Source, Z};

use super::Plan;
use crate::classes::Classes;
use crate::{Assumption, Method, Structure};

/// Compares all that the two ways answer.
fn compare(parent: i64, index: i64, source: &mut Source<'_>) -> Result<()> {
    let d = Z::from(parent * index * index);
    let work = Work::default().assuming(Assumption::Nothing);
    let plan = Plan::direct(Classes::new(d.clone())?, work).with_conductor()?;
    let derived = Structure::from_plan(&plan)?;
    let listed = Structure::with_work(d.clone(), work)?;
    assert_eq!((derived.method(), listed.method()), (Method::Conductor, Method::Enumeration));
    assert_eq!(derived.invariants(), listed.invariants(), "{d}");
    assert_eq!(derived.wide()?.invariants(), listed.wide()?.invariants(), "{d}");
    for (generator, invariant) in derived.generators().iter().zip(derived.invariants()) {
        assert_eq!(listed.order_of(generator)?, *invariant, "{d}");
    }
    let mut form = listed.form_at(
        &listed.invariants().iter().map(|_| source.uniform(20)).collect::<alloc::vec::Vec<_>>(),
    )?;
    if parent > 0 {
        for _ in 0..source.below(40) {
            form = form.rho()?.form().clone();
        }
    }
    let other = derived.form_at(&derived.coordinates(&form)?)?;
    assert!(listed.same_class(&form, &other)?, "{d}: {form}");
    if parent > 0 {
        assert_eq!(derived.regulator(6)?, listed.regulator(6)?, "{d}");
        assert_eq!(derived.distance(&form, &other, 6)?, listed.distance(&form, &other, 6)?, "{d}");
    }
    Ok(())
}

#[test]
fn small_conductors_match_enumeration() -> Result<()> {
    let source = &mut Source::seeded(1);
    for parent in (-100..=65).filter(|&d| Order::new(Z::from(d)).is_ok()) {
        (2..=18).try_for_each(|index| compare(parent, index, source))?;
    }
    Ok(())
}

#[test]
fn prime_powers_and_large_parents_match_enumeration() -> Result<()> {
    let source = &mut Source::seeded(2);
    for parent in [-3, -4, -7, -8, -15, -24, -39, -84, -3299, 5, 8, 12, 17, 24, 33, 136, 229, 1365]
    {
        for index in [32, 256, 81, 243, 125, 343, 144, 210, 257, 263] {
            compare(parent, index, source)?;
        }
    }
    for _ in 0..100 {
        let parent = 4 * source.below(200_000) as i64 - 400_000 + source.pick(&[0, 1]);
        if Order::new(Z::from(parent)).is_ok() {
            compare(parent, 2 + source.below(60) as i64, source)?;
        }
    }
    Ok(())
}
