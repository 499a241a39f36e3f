//! The list of cubic fields against PARI's `nflist`, and class groups against its `bnfinit`.

use anyhow::ensure;
use qform::cubic::{ClassGroup, Field, Fields, Ring, Structure};
use qform::{Limits, NumBigInt};
use qform_laws::Source;
use qform_laws::cubic_fields::Family;
use qform_laws::pari::Gp;

use crate::{Options, timed};

/// The bounds on |Δ| for the list.
const BOUNDS: [i64; 3] = [100_000, 1_000_000, 10_000_000];

/// Class groups are timed on every `STRIDE`th field with |Δ| up to this.
const SAMPLE_BOUND: i64 = 1_000_000;
const STRIDE: usize = 200;

/// Relations are timed near these powers of 10, each with the number of fields of a family.
const LARGE: [(u32, u64); 8] =
    [(9, 20), (12, 20), (15, 10), (18, 10), (21, 5), (24, 5), (27, 3), (30, 3)];

/// Up to this power a turn is so short that noise decides it, so there are so many times as many.
const SHORT_POWER: u32 = 12;
const SHORT_TURNS: u32 = 20;

pub(crate) fn run(options: &Options, gp: &mut Gp) -> anyhow::Result<()> {
    let rounds = options.rounds.div_ceil(25);
    println!("Best of {rounds} rounds, times in ms\n");
    lists(rounds)?;
    println!();
    class_groups(rounds, gp)?;
    println!();
    relations(rounds)
}

fn lists(rounds: u32) -> anyhow::Result<()> {
    // PARI holds the whole list.
    let mut gp = Gp::with_stack("1G")?;
    gp.evaluate("default(nbthreads, 1)")?;
    println!("| bound on the discriminant | fields | PARI | list | times PARI's time |");
    println!("| ---: | ---: | ---: | ---: | ---: |");
    for bound in BOUNDS {
        let (mut pari, mut best, mut count) = (f64::INFINITY, f64::INFINITY, 0);
        let question = format!(r#"#nflist("S3", [1, {bound}]) + #nflist("C3", [1, {bound}])"#);
        for _ in 0..rounds {
            let expected = timed(&mut pari, 1, || gp.evaluate(&question))?;
            count = timed(&mut best, 1, || Fields::new(-bound..=bound).map(Iterator::count))?;
            ensure!(count.to_string() == expected, "qform lists {count} fields, PARI {expected}");
        }
        let (ratio, pari, best) = (best / pari, pari * 1e3, best * 1e3);
        println!("| {bound} | {count} | {pari:.1} | {best:.1} | {ratio:.2} |");
    }
    Ok(())
}

fn class_group_and_units(field: &Field) -> qform::Result<u64> {
    let ring = Ring::new(field.form::<NumBigInt>())?;
    std::hint::black_box(ring.fundamental_units(Limits::default())?);
    Ok(ClassGroup::new(&ring, Limits::default())?.class_number())
}

fn class_groups(rounds: u32, gp: &mut Gp) -> anyhow::Result<()> {
    println!("| fields | sample | mean | slowest | its discriminant | PARI on it, certified |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (name, range) in [("complex", -SAMPLE_BOUND..=0), ("totally real", 0..=SAMPLE_BOUND)] {
        let mut sample: Vec<_> =
            Fields::new(range)?.step_by(STRIDE).map(|field| (f64::INFINITY, field, 0)).collect();
        for _ in 0..rounds {
            for (best, field, order) in &mut sample {
                *order = timed(best, 1, || class_group_and_units(field))?;
            }
        }
        sample.sort_by(|x, y| y.0.total_cmp(&x.0));
        let ((slowest, field, order), mut pari) = (sample[0], f64::INFINITY);
        let [a, b, c, d] = field.form::<NumBigInt>().into_coefficients();
        let monic = format!("Pol([1, {b}, {}, {}])", &a * c, &a * &a * d);
        let question = format!("K = bnfinit({monic}, 1); K.fu; bnfcertify(K) * K.no");
        for _ in 0..rounds {
            let expected = timed(&mut pari, 1, || gp.evaluate(&question))?;
            ensure!(order.to_string() == expected, "qform gives {order}, PARI {expected}");
        }
        let mean = sample.iter().map(|(time, ..)| time).sum::<f64>() / sample.len() as f64;
        let [mean, slowest, pari] = [mean, slowest, pari].map(|time| time * 1e3);
        let (size, discriminant) = (sample.len(), field.discriminant());
        println!("| {name} | {size} | {mean:.1} | {slowest:.1} | {discriminant} | {pari:.1} |");
    }
    Ok(())
}

/// The mean times near each size. PARI finds the group and the regulator, and we find the units as well.
fn relations(rounds: u32) -> anyhow::Result<()> {
    let mut gp = Gp::with_stack("1G")?;
    gp.evaluate("default(nbthreads, 1)")?;
    println!("| discriminant | family | fields | PARI | qform | times PARI's time |");
    println!("| ---: | --- | ---: | ---: | ---: | ---: |");
    for (power, count) in LARGE {
        for family in Family::ALL {
            let source = &mut Source::seeded(power.into());
            let rings: qform::Result<Vec<_>> =
                (0..count).map(|_| family.field(power, source)).collect();
            let rings = rings?;
            let polynomial = |ring: &Ring<_>| {
                let [a, b, c, d] = ring.form().coefficients();
                format!("polredbest(Pol([{a}, {b}, {c}, {d}]))")
            };
            gp.evaluate(&format!(
                "L = [{}]; #L",
                Vec::from_iter(rings.iter().map(polynomial)).join(", ")
            ))?;
            let (mut pari, mut best) = (f64::INFINITY, f64::INFINITY);
            for _ in 0..rounds * if power <= SHORT_POWER { SHORT_TURNS } else { 1 } {
                let expected = timed(&mut pari, count, || gp.evaluate("[bnfinit(P).no | P <- L]"))?;
                let all = || rings.iter().map(structure).collect::<qform::Result<Vec<_>>>();
                let orders = format!("{:?}", timed(&mut best, count, all)?);
                ensure!(orders == expected, "qform gives {orders}, PARI {expected}");
            }
            let (ratio, pari, best) = (best / pari, pari * 1e3, best * 1e3);
            println!("| 10^{power} | {family:?} | {count} | {pari:.1} | {best:.1} | {ratio:.3} |");
        }
    }
    Ok(())
}

/// The class number, after finding the generators, the units and the regulator.
fn structure(ring: &Ring<NumBigInt>) -> qform::Result<u64> {
    let structure = Structure::new(ring)?;
    std::hint::black_box(structure.units(Limits::default())?.regulator(20)?);
    Ok(structure.class_group(Limits::default())?.class_number())
}
