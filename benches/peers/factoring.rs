//! The speed of factoring, as a multiple of that of PARI's `factor`.

use anyhow::ensure;
use qform::number::Factorisation;
use qform::{Limits, NumBigInt};
use qform_laws::pari::Gp;

use crate::timed;

/// What the numbers are, how `gp` draws one, and how many there are.
const ROWS: [(&str, &str, u64); 10] = [
    ("random, 18 digits", "random(10^18)", 1000),
    ("random, 40 digits", "random(10^40)", 100),
    ("random, 60 digits", "random(10^60)", 20),
    ("two primes of 10 digits", "prime_of(10) * prime_of(10)", 300),
    ("two primes of 12 digits", "prime_of(12) * prime_of(12)", 200),
    ("two primes of 15 digits", "prime_of(15) * prime_of(15)", 100),
    ("two primes of 20 digits", "prime_of(20) * prime_of(20)", 20),
    ("two primes of 25 digits", "prime_of(25) * prime_of(25)", 6),
    ("two primes of 30 digits", "prime_of(30) * prime_of(30)", 3),
    ("primes of 20 and 80 digits", "prime_of(20) * prime_of(80)", 4),
];

/// Both sides take this many turns on a row, so that neither has the machine at its best alone.
const TURNS: u64 = 10;

pub(crate) fn run(gp: &mut Gp) -> anyhow::Result<()> {
    gp.evaluate("setrand(1); prime_of = (digits -> randomprime([10^(digits - 1), 10^digits])); 0")?;
    println!("Mean times in ms, on num-bigint\n");
    println!("| numbers | how many | PARI | qform | times PARI's speed |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for (name, draw, count) in ROWS {
        let (mut pari, mut ours) = (0.0, 0.0);
        let turns = TURNS.min(count);
        for _ in 0..turns {
            let [theirs, own] = turn(gp, draw, count / turns)?;
            pari += theirs * 1e3 / turns as f64;
            ours += own * 1e3 / turns as f64;
        }
        println!("| {name} | {count} | {pari:.3} | {ours:.3} | {:.1} |", pari / ours);
    }
    Ok(())
}

/// The mean times of PARI and qform on `count` new numbers, whose largest primes must agree.
fn turn(gp: &mut Gp, draw: &str, count: u64) -> anyhow::Result<[f64; 2]> {
    let numbers = gp.evaluate(&format!("v = vector({count}, i, {draw})"))?;
    let numbers = numbers.trim_matches(['[', ']']).split(',').map(str::parse);
    let numbers: Vec<NumBigInt> = numbers.collect::<Result<_, _>>()?;
    let [mut pari, mut ours] = [f64::INFINITY; 2];
    let expected =
        timed(&mut pari, count, || gp.evaluate("vecsum([vecmax(factor(n)[, 1]) | n <- v])"))?;
    let found = timed(&mut ours, count, || {
        let mut sum = NumBigInt::from(0);
        for n in &numbers {
            if let Some((largest, _)) = Factorisation::new(n, Limits::default())?.primes().last() {
                sum += largest;
            }
        }
        Ok::<_, qform::Error>(sum)
    })?;
    ensure!(found.to_string() == expected, "qform gives {found}, PARI {expected}");
    Ok([pari, ours])
}
