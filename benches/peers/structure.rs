//! Class groups as a multiple of the speed of PARI's `quadclassunit`, and a table against `qfbclassno`.

use anyhow::ensure;
use qform::structure::{ClassNumbers, Structure};
use qform::{Integer, NumBigInt as Z, Order, Sense};
use qform_laws::Source;
use qform_laws::pari::Gp;

use crate::{Options, timed};

/// The powers of ten, each with the number of discriminants and the most turns.
const SIZES: [(u32, usize, u32); 11] = [
    (6, 200, 5),
    (7, 200, 5),
    (8, 200, 5),
    (9, 200, 5),
    (10, 100, 5),
    (12, 100, 3),
    (15, 40, 3),
    (20, 10, 3),
    (25, 5, 2),
    (30, 3, 1),
    (40, 1, 1),
];

type Contestant = fn(&[Z]) -> qform::Result<String>;

/// Both sides give the wide class numbers, and find the regulator on the way.
fn class_numbers<I: Integer>(discriminants: &[Z]) -> qform::Result<String> {
    let one = |d: &Z| Ok(Structure::new(d.convert::<I>()?)?.wide()?.class_number().to_string());
    Ok(format!(
        "[{}]",
        discriminants.iter().map(one).collect::<qform::Result<Vec<_>>>()?.join(", ")
    ))
}

/// Random discriminants up to a tenth beyond ±10^`power`.
fn sample(power: u32, sign: i64, count: usize) -> Vec<Z> {
    let (mut source, least) = (Source::seeded(power.into()), Z::from(10).pow(power));
    let candidates =
        std::iter::repeat_with(|| (source.uniform(300) % (&least / 10) + &least) * sign);
    candidates.filter(|d| Order::new(d.clone()).is_ok()).take(count).collect()
}

pub(crate) fn run(options: &Options, gp: &mut Gp) -> anyhow::Result<()> {
    let contestants: &[(&str, Contestant)] = &[
        (Z::NAME, class_numbers::<Z>),
        #[cfg(feature = "rug")]
        (qform::RugInt::NAME, class_numbers::<qform::RugInt>),
    ];
    println!("Mean times in ms\n\n| D | PARI | backend | class group | times PARI's speed |");
    println!("| ---: | ---: | --- | ---: | ---: |");
    for ((power, count, turns), sign) in SIZES.into_iter().flat_map(|size| [(size, -1), (size, 1)])
    {
        let discriminants = sample(power, sign, count);
        let list = discriminants.iter().map(Z::to_string).collect::<Vec<_>>().join(",");
        let (mut pari, mut best) = (f64::INFINITY, vec![f64::INFINITY; contestants.len()]);
        for _ in 0..turns.min(options.rounds) {
            let question = format!("[quadclassunit(d).no | d <- [{list}]]");
            let expected = timed(&mut pari, count as u64, || gp.evaluate(&question))?;
            for ((name, work), best) in contestants.iter().zip(&mut best) {
                let found = timed(best, count as u64, || work(&discriminants))?;
                ensure!(found == expected, "{name} gives {found}, PARI {expected}");
            }
        }
        for ((name, _), time) in contestants.iter().zip(best) {
            let (sign, lead, pari, time) =
                (if sign < 0 { "−" } else { "" }, pari / time, pari * 1e3, time * 1e3);
            println!("| {sign}10^{power} | {pari:.3} | {name} | {time:.3} | {lead:.1} |");
        }
    }
    for (power, sign) in [(50, -1), (50, 1), (60, -1), (60, 1)] {
        let mut time = f64::INFINITY;
        timed(&mut time, 1, || class_numbers::<Z>(&sample(power, sign, 1)))?;
        println!(
            "| {}10^{power} | | {} | {:.0} | |",
            if sign < 0 { "−" } else { "" },
            Z::NAME,
            time * 1e3
        );
    }

    let (mut pari, mut ours) = (f64::INFINITY, f64::INFINITY);
    let expected =
        timed(&mut pari, 1, || gp.evaluate("sum(n = 3, 10^6, if(-n % 4 < 2, n*qfbclassno(-n)))"))?;
    let table = || {
        ClassNumbers::new(-1_000_000..=-1, Sense::Narrow)
            .map(|rows| rows.map(|(d, h)| d.unsigned_abs() * h).sum())
    };
    let sum: u64 = timed(&mut ours, 1, table)?;
    ensure!(sum.to_string() == expected, "the table sums to {sum}, PARI's to {expected}");
    println!(
        "\nAll class numbers down to −10^6: {ours:.3} s, PARI {pari:.1} s, {:.0} times its speed",
        pari / ours
    );
    Ok(())
}
