//! NUCOMP against Cantor's algorithm by genus, and class numbers of function fields against PARI.

use anyhow::ensure;
use qform::Group;
use qform::function_field::Method;
use qform_laws::pari::Gp;

use crate::workload::{compose_chain, jacobian};
use crate::{Options, timed};

const PRIME_BITS: [u64; 3] = [8, 61, 255];
const GENERA: [usize; 8] = [1, 2, 3, 4, 8, 16, 32, 64];

/// The bits of p and the genus, for class numbers.
const SHAPES: [(u64, usize); 6] = [(64, 1), (16, 2), (12, 3), (8, 5), (4, 12), (2, 25)];

pub(crate) fn run(options: &Options) -> anyhow::Result<()> {
    let rounds = options.rounds.div_ceil(5);
    println!("Best of {rounds} rounds, times in µs\n");
    products(rounds)?;
    let rounds = options.rounds.div_ceil(50);
    println!("\nBest of {rounds} rounds, times in ms\n");
    class_numbers(rounds)
}

fn products(rounds: u32) -> anyhow::Result<()> {
    println!(
        "| bits of p | genus | product, Cantor | NUCOMP | square, Cantor | NUCOMP | default |"
    );
    println!("| ---: | ---: | ---: | ---: | ---: | ---: | --- |");
    for (bits, genus) in PRIME_BITS.into_iter().flat_map(|bits| GENERA.map(|genus| (bits, genus))) {
        let (group, start) = jacobian(bits, genus)?;
        let count = 10 + 1000 / genus.pow(2) as u64;
        let mut best = [[f64::INFINITY; 2]; 2];
        for _ in 0..rounds {
            let mut results = Vec::new();
            for (index, method) in [Method::Cantor, Method::Nucomp].into_iter().enumerate() {
                let group = group.clone().with_method(method);
                results.push([
                    timed(&mut best[0][index], count, || compose_chain(&group, &start, count))?,
                    timed(&mut best[1][index], count, || {
                        group.square_repeatedly(&start[0], count)
                    })?,
                ]);
            }
            ensure!(results[0] == results[1], "the methods differ in {group:?}");
        }
        let times: Vec<_> = best.as_flattened().iter().map(|t| format!("{:.2}", t * 1e6)).collect();
        println!("| {bits} | {genus} | {} | {:?} |", times.join(" | "), group.method());
    }
    Ok(())
}

fn class_numbers(rounds: u32) -> anyhow::Result<()> {
    let mut gp = Gp::with_stack("1G")?;
    gp.evaluate("default(nbthreads, 1)")?;
    println!("| p | genus | class number | PARI | qform | times PARI's time |");
    println!("| ---: | ---: | ---: | ---: | ---: | ---: |");
    for (bits, genus) in SHAPES {
        let (group, _) = jacobian(bits, genus)?;
        let (p, discriminant) = (group.characteristic(), group.discriminant());
        let listed: Vec<_> = discriminant.coefficients().iter().map(|n| n.to_string()).collect();
        let curve = format!("Polrev([{}]) * Mod(1, {p})", listed.join(","));
        let question = match genus {
            1 => format!("ellcard(ellinit(ellfromeqn('y^2 - {curve})))"),
            _ => format!("vecsum(Vec(hyperellcharpoly({curve})))"),
        };
        let [mut pari, mut best] = [f64::INFINITY; 2];
        let mut expected = String::new();
        for _ in 0..rounds {
            expected = timed(&mut pari, 1, || gp.evaluate(&question))?;
            let order = timed(&mut best, 1, || group.class_number())?;
            ensure!(order.to_string() == expected, "qform gives {order}, PARI {expected}");
        }
        let [ours, theirs] = [best, pari].map(|time| time * 1e3);
        println!("| {p} | {genus} | {expected} | {theirs:.1} | {ours:.1} | {:.3} |", best / pari);
    }
    Ok(())
}
