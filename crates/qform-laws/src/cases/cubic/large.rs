//! Class groups from relations against PARI's `bnfinit`.

use anyhow::{Context, ensure};
use qform::Limits;
use qform::cubic::{Ideal, Ring, Structure};
use qform::num_traits::Zero;

use super::sweep::{suborder, vector};
use crate::cubic_fields::Family;
use crate::pari::Gp;
use crate::{Source, Z};

/// The sizes of the discriminants, as powers of 10.
const POWERS: [u32; 6] = [9, 12, 15, 18, 21, 24];

/// The decimals of a regulator that are compared.
const DIGITS: u32 = 10;

/// Compares one field of each family and size for every 10,000 `cases`, and a smaller order of each.
pub(super) fn sweep(gp: &mut Gp, cases: u64) -> anyhow::Result<()> {
    let (source, mut count) = (&mut Source::seeded(cases), 0);
    for _ in 0..cases.div_ceil(10_000) {
        for (power, family) in POWERS.into_iter().flat_map(|n| Family::ALL.map(|kind| (n, kind))) {
            let ring = family.field(power, source)?;
            let order = Ring::new(suborder(ring.form().clone(), source))?;
            compare_field(gp, &ring, source)
                .with_context(|| format!("the field of {}", ring.form()))?;
            compare_order(gp, &order).with_context(|| format!("the order of {}", order.form()))?;
            count += 1;
        }
    }
    println!(
        "PARI agrees on {count} cubic fields from 10^9 to 10^24, and on a smaller order of each"
    );
    Ok(())
}

/// The regulator, once the units are found to be units.
fn regulator(structure: &Structure<Z>) -> anyhow::Result<String> {
    let units = structure.units(Limits::default())?;
    for unit in units.fundamental() {
        ensure!(unit.ideal()? == structure.ring().unit_ideal(), "a product is not a unit");
    }
    Ok(units.regulator(DIGITS)?.to_string())
}

/// The group, the regulator, the generators, and the class of a prime ideal.
fn compare_field(gp: &mut Gp, ring: &Ring<Z>, source: &mut Source<'_>) -> anyhow::Result<()> {
    let (structure, limits) = (Structure::new(ring)?, Limits::default());
    let group = structure.class_group(limits)?;
    let primes = ring.split(&source.prime(40))?;
    let prime = primes[0].ideal();
    let class = group.coordinates(prime, limits)?;
    let generator = structure.generator(prime, limits)?.map(|found| found.ideal()).transpose()?;
    let is_principal = class.iter().all(Z::is_zero);
    ensure!(generator.as_ref() == is_principal.then_some(prime), "{prime} has a wrong generator");

    let hermite = |ideal: &Ideal<Z>| vector(&ideal.hermite_form().into_rows().concat());
    let generators = Vec::from_iter(group.generators().iter().map(hermite)).join(", ");
    let (form, prime, class) = (vector(ring.form().coefficients()), hermite(prime), vector(&class));
    let theirs = gp.evaluate(&format!("cubiclarge({form}, [{generators}], {prime}, {class})"))?;
    let scaled: Z = regulator(&structure)?.replace('.', "").parse()?;
    let ours = format!("[{}, {scaled}, 1, 1]", vector(group.invariants()));
    ensure!(
        ours == theirs,
        "[invariants, regulator * 10^{DIGITS}, generators span, class agrees] is {ours}, but PARI has {theirs}"
    );
    Ok(())
}

/// The class number times the regulator, which those of the field determine.
fn compare_order(gp: &mut Gp, ring: &Ring<Z>) -> anyhow::Result<()> {
    let structure = Structure::new(ring)?;
    let order = structure.class_group(Limits::default())?.class_number();
    let (form, regulator) = (vector(ring.form().coefficients()), regulator(&structure)?);
    let agrees =
        gp.evaluate(&format!("abs(cubicsize({form})/{order} - {regulator}) < 10^-{DIGITS}"))?;
    ensure!(agrees == "1", "h = {order} and R = {regulator} do not fit the class number formula");
    Ok(())
}
