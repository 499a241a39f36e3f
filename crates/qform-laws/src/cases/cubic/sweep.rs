//! Whole fields against PARI.

use anyhow::{Context, ensure};
use qform::cubic::{ClassGroup, CubicForm, Field, Fields, Ideal, Ring};

use super::evaluate::{by_chains, curve_of};
use crate::Source;
use crate::Z;
use crate::cases::join;
use crate::pari::Gp;

/// Every field up to this is compared.
const ALL: i64 = 10_000;
/// The sample goes up to this.
const SOME: i64 = 1_000_000;

/// Compares every cubic field with |Δ| ≤ 10⁴, and one up to 10⁶ for every 200 `cases`: the discriminant,
/// the class group, the units, a product of ideals and whether it is principal, and a minimal model.
/// Every eighth field also has the class number of a smaller order compared with its formula.
pub(super) fn sweep(gp: &mut Gp, cases: u64) -> anyhow::Result<()> {
    let (small, large): (Vec<_>, Vec<_>) =
        Fields::new(-SOME..=SOME)?.partition(|field| field.discriminant().abs() <= ALL);
    let listed: Vec<_> = small.iter().map(|field| Z::from(field.discriminant())).collect();
    let theirs = gp.evaluate(&format!("cubicfields([-{ALL}, {ALL}])"))?;
    ensure!(theirs == vector(&listed), "PARI's fields up to {ALL} have other discriminants");

    let count = (cases.div_ceil(200) as usize).clamp(1, large.len());
    let sample = (0..count).map(|index| &large[index * (large.len() - 1) / (count - 1).max(1)]);
    let (source, mut orders) = (&mut Source::seeded(cases), 0);
    for (index, field) in small.iter().chain(sample).enumerate() {
        let form = field.form::<Z>();
        compare_field(gp, field, source).with_context(|| format!("the field of {form}"))?;
        if index % 8 == 0 {
            let order = suborder(form, source);
            compare_order(gp, &order).with_context(|| format!("the order of {order}"))?;
            orders += 1;
        }
    }
    println!(
        "PARI agrees on all {} cubic fields with |discriminant| <= {ALL}, {count} more up to {SOME}, \
         and {orders} smaller orders",
        small.len()
    );
    Ok(())
}

pub(super) fn vector(numbers: &[Z]) -> String {
    format!("[{}]", join(numbers, ", "))
}

/// The form and the units, as two arguments.
fn with_units(ring: &Ring<Z>) -> qform::Result<String> {
    let units = ring.fundamental_units(by_chains())?;
    let units: Vec<_> = units.iter().map(|unit| vector(unit.numerators())).collect();
    Ok(format!("{}, [{}]", vector(ring.form().coefficients()), units.join(", ")))
}

fn compare_field(gp: &mut Gp, field: &Field, source: &mut Source<'_>) -> anyhow::Result<()> {
    let (ring, limits) = (Ring::new(field.form::<Z>())?, by_chains());
    let mut ideal = || -> qform::Result<Ideal<Z>> {
        (0..2).try_fold(ring.unit_ideal(), |ideal, _| {
            let primes = ring.split(&Z::from(source.pick(&[2, 3, 5, 7, 11, 13, 211, 65_537])))?;
            ideal.product(source.pick(&primes).ideal())
        })
    };
    let (first, second) = (ideal()?, ideal()?);
    let product = first.product(&second)?;
    let ideals =
        [&first, &second, &product].map(|x| vector(&x.hermite_form().into_rows().concat()));
    let theirs =
        gp.evaluate(&format!("cubicfield({}, {})", with_units(&ring)?, ideals.join(", ")))?;
    let invariants = vector(ClassGroup::new(&ring, limits)?.invariants());
    let principal = u8::from(product.generator(limits)?.is_some());
    let ours = format!("[{}, {invariants}, 1, 1, {principal}]", field.discriminant());
    ensure!(
        ours == theirs,
        "[discriminant, invariants, index of the units, product agrees, principal] is {ours}, \
         but PARI has {theirs}"
    );

    let point = [(); 3].map(|()| source.integer(5));
    let operands = vector(&[&ring.form().coefficients()[..], &point].concat());
    let ours = match curve_of(&ring.element(point)?) {
        Ok(curve) => curve.minimal_model(limits)?.model().to_string(),
        Err(_) => "error".into(),
    };
    let theirs = gp.evaluate(&format!("cubiccurve({operands})"))?;
    ensure!(ours == theirs, "the curve of {operands} is {ours}, but PARI has {theirs}");
    Ok(())
}

/// An order of index 4 or 9, or of index 8 or 27 with a primitive form if p does not divide d.
pub(super) fn suborder(form: CubicForm<Z>, source: &mut Source<'_>) -> CubicForm<Z> {
    let ([a, b, c, d], p) = (form.into_coefficients(), source.pick(&[2, 2, 3]));
    match source.one_in(2) {
        true => CubicForm::new(a * p, b * p, c * p, d * p),
        false => CubicForm::new(a * p * p * p, b * p * p, c * p, d),
    }
}

fn compare_order(gp: &mut Gp, form: &CubicForm<Z>) -> anyhow::Result<()> {
    let ring = Ring::new(form.clone())?;
    let ours = ClassGroup::new(&ring, by_chains())?.class_number().to_string();
    let theirs = gp.evaluate(&format!("cubicorder({})", with_units(&ring)?))?;
    ensure!(ours == theirs, "the class number is {ours}, but its formula gives {theirs}");
    Ok(())
}
