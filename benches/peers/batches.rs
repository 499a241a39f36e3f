//! Batches on each instruction set: beside a loop, and inside the work that uses them.

use std::ops::ControlFlow;

use qform::protocols::{Scheme, Vdf, hash_to_group};
use qform::structure::Structure;
use qform::{Exponent, FixedBase, Group, Result};
use qform_core::lanes::InstructionSet;
use qform_laws::{Source, Z};

use crate::workload::Workload;
use crate::{Options, keep, timed};

const CHAINS: usize = 64;

/// Prints a row: the time of one of `count` operations on each set.
fn row(
    name: &str,
    rounds: u32,
    count: u64,
    work: &mut dyn FnMut(usize) -> Result<()>,
) -> Result<()> {
    let sets = InstructionSet::available();
    let mut best = vec![f64::INFINITY; sets.len()];
    for _ in 0..rounds {
        for (index, set) in sets.iter().enumerate() {
            timed(&mut best[index], count, || set.force(|| work(index)))?;
        }
    }
    let times: String = best.iter().map(|time| format!(" {:.0} |", time * 1e6)).collect();
    println!("| {name} |{times}");
    Ok(())
}

/// For each vector set, the time of one of `count` operations in a loop, and how many times as fast a batch is.
fn leads(rounds: u32, count: u64, work: &mut dyn FnMut(bool) -> Result<()>) -> Result<String> {
    let mut cells = String::new();
    for set in vector_sets() {
        let [mut looped, mut batched] = [f64::INFINITY; 2];
        for _ in 0..rounds {
            timed(&mut looped, count, || set.force(|| work(false)))?;
            timed(&mut batched, count, || set.force(|| work(true)))?;
        }
        cells += &format!(" {:.3} | {:.1} |", looped * 1e6, looped / batched);
    }
    Ok(cells)
}

fn vector_sets() -> impl Iterator<Item = InstructionSet> {
    InstructionSet::available().into_iter().filter(|&set| set != InstructionSet::Scalar)
}

pub(crate) fn run(options: &Options) -> anyhow::Result<()> {
    let rounds = options.rounds.div_ceil(5);
    println!("Best of {rounds} rounds on num-bigint, times in µs\n");
    let names: String =
        vector_sets().map(|set| format!(" a loop on {set:?} | a batch's lead |")).collect();
    println!(
        "| bits of D | work |{names}\n| ---: | --- |{}",
        " ---: |".repeat(2 * vector_sets().count())
    );

    for bits in [48, 118, 512, 1024, 2339, 4096, 8192] {
        let Workload { group, elements: [g, h] } = Workload::new(bits)?;
        let mut xs = vec![g];
        while xs.len() < 2 * CHAINS {
            xs.push(group.compose(&group.square(&xs[xs.len() - 1])?, &h)?);
        }
        let ys = xs.split_off(CHAINS);
        let times = (60_000 / bits).clamp(8, 256);
        let squarings = leads(rounds, times * CHAINS as u64, &mut |is_batch| match is_batch {
            true => group.square_many(&mut xs, times),
            false => xs.iter_mut().try_for_each(|x| group.square_assign(x, times)),
        })?;
        println!("| {bits} | a squaring in {CHAINS} chains |{squarings}");
        let factors = Vec::from_iter(&ys);
        let products = leads(rounds, 4 * CHAINS as u64, &mut |is_batch| {
            (0..4).try_for_each(|_| match is_batch {
                true => group.compose_many(&mut xs, &factors),
                false => xs.iter_mut().zip(&ys).try_for_each(|(x, y)| group.compose_assign(x, y)),
            })
        })?;
        println!("| {bits} | a composition in {CHAINS} |{products}");
    }

    let sets = InstructionSet::available();
    let names: String = sets.iter().map(|set| format!(" {set:?} |")).collect();
    println!("\n| work |{names}\n| --- |{}", " ---: |".repeat(sets.len()));
    powers(rounds.div_ceil(2))?;
    protocols(rounds.div_ceil(8))?;
    let discriminants: Vec<_> =
        (0..40).map(|index| Z::from(-(1 << 35) - 1_000_004 * index - 3)).collect();
    row("a class group of 36 bits, by baby steps", rounds, 40, &mut |_| {
        discriminants.iter().try_for_each(|d| keep(Structure::new(d.clone())))
    })?;
    Ok(())
}

/// At 1,024 bits, with exponents of 512.
fn powers(rounds: u32) -> Result<()> {
    let Workload { group, elements: [g, _] } = Workload::new(1024)?;
    let source = &mut Source::seeded(1);
    let mut bases = vec![g.clone()];
    let mut exponents = Vec::new();
    for index in 0..1024 {
        bases.push(group.square_repeatedly(&bases[index], 3)?);
        exponents.push(Exponent::from_integer(&source.uniform(512))?);
    }
    let terms: Vec<_> = bases.iter().zip(&exponents).collect();
    let table = || FixedBase::new(&group, &g, 512);
    let tables = InstructionSet::available()
        .into_iter()
        .map(|set| set.force(table))
        .collect::<Result<Vec<_>>>()?;
    row("`FixedBase::new`", rounds, 1, &mut |_| keep(table()))?;
    row("`FixedBase::pow`", rounds, 20, &mut |set| {
        exponents[..20].iter().try_for_each(|e| keep(tables[set].pow(&group, e)))
    })?;
    row("a power in `pow_many` of 64", rounds, 64, &mut |_| keep(group.pow_many(&terms[..64])))?;
    for count in [3, 8, 64, 1024] {
        row(&format!("`multi_pow` of {count}"), rounds, 1, &mut |_| {
            keep(group.multi_pow(&terms[..count]))
        })?;
    }
    Ok(())
}

/// At 1,024 bits.
fn protocols(rounds: u32) -> Result<()> {
    const ITERATIONS: u64 = 50 * 4096;
    const PROOFS: u64 = 64;
    let vdf = Vdf::<Z>::from_label(b"benchmark", 1024)?;
    let hash = |index: u64| hash_to_group(vdf.group(), b"benchmark", &index.to_be_bytes());
    let input = hash(0)?;

    // A run that is stopped after its squarings has only the proof left.
    let mut prover = vdf.prover(Scheme::Wesolowski, &input, ITERATIONS)?;
    let _ = prover.run(|progress| match progress.done() >= ITERATIONS {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    });
    let checkpoint = prover.checkpoint()?;
    let mut provers = Vec::new();
    for _ in 0..rounds as usize * InstructionSet::available().len() {
        provers.push(vdf.prover(Scheme::Wesolowski, &input, ITERATIONS)?.resume(&checkpoint)?);
    }
    row("Wesolowski's proof after 204,800 squarings", rounds, 1, &mut |_| {
        keep(provers.pop().expect("there is one for each turn").run(|_| ControlFlow::Continue(())))
    })?;

    let inputs = (0..PROOFS).map(hash).collect::<Result<Vec<_>>>()?;
    let proofs = inputs
        .iter()
        .map(|x| vdf.prove(Scheme::Wesolowski, x, 1000))
        .collect::<Result<Vec<_>>>()?;
    let statements: Vec<_> =
        inputs.iter().zip(&proofs).map(|(x, proof)| (x, 1000, proof)).collect();
    row("a proof in `verify_many` of 64", rounds, PROOFS, &mut |_| {
        vdf.verify_many(&statements).into_iter().collect()
    })
}
