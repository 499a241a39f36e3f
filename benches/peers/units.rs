//! The time of a fundamental unit as a multiple of that of PARI's `quadunit`.

use anyhow::ensure;
use qform::{Integer, Limits, NumBigInt, Order};
use qform_laws::pari::Gp;

use crate::{Options, timed};

/// Discriminants whose units have about 10⁴, 10⁵ and 10⁶ digits.
const DISCRIMINANTS: [i64; 3] = [200_000_497, 20_000_000_113, 2_000_000_000_833];

/// Both sides compute the whole unit, and compare it modulo this prime.
const MODULUS: i64 = (1 << 61) - 1;

type Contestant = fn(i64) -> qform::Result<String>;

fn residues<I: Integer>(discriminant: i64) -> qform::Result<String> {
    let unit = Order::new(I::from(discriminant))?.fundamental_unit(Limits::default())?;
    let [u, y] = unit.numerators();
    Ok(format!("[{}, {}]", u % MODULUS, y % MODULUS))
}

pub(crate) fn run(options: &Options, gp: &mut Gp) -> anyhow::Result<()> {
    let contestants: &[(&str, Contestant)] = &[
        (NumBigInt::NAME, residues::<NumBigInt>),
        #[cfg(feature = "rug")]
        (qform::RugInt::NAME, residues::<qform::RugInt>),
    ];
    let rounds = options.rounds.div_ceil(10);
    println!("Best of {rounds} rounds, times in ms\n");
    println!("| D | digits | backend | PARI | unit | times PARI's time |");
    println!("| ---: | ---: | --- | ---: | ---: | ---: |");
    for d in DISCRIMINANTS {
        let (mut pari, mut best) = (f64::INFINITY, vec![f64::INFINITY; contestants.len()]);
        let question = format!("u = quadunit({d}); [real(u), imag(u)] % {MODULUS}");
        for _ in 0..rounds {
            let expected = timed(&mut pari, 1, || gp.evaluate(&question))?;
            for ((name, unit), best) in contestants.iter().zip(&mut best) {
                let found = timed(best, 1, || unit(d))?;
                ensure!(found == expected, "{name} gives {found}, PARI {expected}");
            }
        }
        let digits = gp.evaluate("logint(trace(u), 10) + 1")?;
        for ((name, _), time) in contestants.iter().zip(best) {
            let (ratio, pari, time) = (time / pari, pari * 1e3, time * 1e3);
            println!("| {d} | {digits} | {name} | {pari:.2} | {time:.2} | {ratio:.2} |");
        }
    }
    Ok(())
}
