//! Runs random programs on every backend, and with `--pari` against PARI too. This is what
//! `cargo xtask equiv` and `cargo xtask oracle` start.

use std::collections::BTreeMap;
use std::process::ExitCode;

use anyhow::Context;
use clap::Parser;
use qform_laws::Source;
use qform_laws::cases::{BACKENDS, Case, Outcome, Topic, program};
use qform_laws::chiavdf::Chiavdf;
use qform_laws::for_each_topic;
use qform_laws::pari::Gp;

/// Compares the backends on seeded random programs.
#[derive(Parser)]
struct Options {
    /// Run at least this many cases of each topic, or proportionally fewer of a costly one
    #[arg(long, default_value_t = 50_000)]
    cases: u64,
    /// The seed of the programs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The most bits of a discriminant
    #[arg(long, default_value_t = 9000, value_parser = clap::value_parser!(u64).range(8..=30_000))]
    max_bits: u64,
    /// Run one case, as printed by a failed run
    #[arg(long, value_name = "CASE")]
    replay: Option<String>,
    /// Run only this topic
    #[arg(long, value_parser = for_each_topic!(topic_name()))]
    topic: Option<String>,
    /// Compare with PARI's gp as well
    #[arg(long)]
    pari: bool,
    /// Compare Chia's formats with chiavdf as well
    #[arg(long)]
    chiavdf: bool,
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            error.chain().rev().for_each(|line| eprintln!("{line}"));
            ExitCode::FAILURE
        }
    }
}

fn topic_name<T: Topic>() -> &'static str {
    T::NAME
}

fn run(options: &Options) -> anyhow::Result<()> {
    let parties = BACKENDS.join(", ") + if options.pari { ", PARI" } else { "" };
    if let Some(line) = &options.replay {
        let outcome = for_each_topic!(replay(line, options)).into_iter().flatten().next();
        println!("{parties} agree on {}", outcome.context("no topic has that operation")??);
        return Ok(());
    }
    let cases: anyhow::Result<u64> = for_each_topic!(sample(options)).into_iter().sum();
    println!("{parties} agree on {} cases (seed {})", cases?, options.seed);
    if options.chiavdf && options.topic.as_ref().is_none_or(|name| name == "protocols") {
        let (mut peer, mut source) = (Chiavdf::start()?, Source::seeded(options.seed));
        let runs = options.cases.div_ceil(500);
        (0..runs).try_for_each(|_| peer.compare(&mut source))?;
        println!("chiavdf agrees on {runs} discriminants, their proofs and {} forms", 200 * runs);
    }
    Ok(())
}

/// What checks a case of the topic `T`.
fn checker<T: Topic>(
    options: &Options,
) -> anyhow::Result<impl FnMut(&Case<T>) -> anyhow::Result<Outcome>> {
    let mut gp = options.pari.then(Gp::start).transpose()?;
    gp.as_mut().map_or(Ok(()), |gp| gp.load(T::PARI))?;
    Ok(move |case: &Case<T>| {
        let outcome = case.check_everywhere()?;
        gp.as_mut().map_or(Ok(()), |gp| case.check_with_pari(gp, &outcome))?;
        Ok(outcome)
    })
}

/// Checks the case in `line`, if it is of this topic.
fn replay<T: Topic>(line: &str, options: &Options) -> Option<anyhow::Result<Outcome>> {
    T::from_str(line.split_whitespace().next()?, false).ok()?;
    Some(line.parse().and_then(|case| checker::<T>(options)?(&case)))
}

/// Runs the programs of a topic, and returns how many cases they had.
fn sample<T: Topic>(options: &Options) -> anyhow::Result<u64> {
    if options.topic.as_ref().is_some_and(|name| name != T::NAME) {
        return Ok(0);
    }
    let (mut check, mut source) = (checker::<T>(options)?, Source::seeded(options.seed));
    let mut counts = BTreeMap::<T, u64>::new();
    while counts.values().sum::<u64>() < options.cases.div_ceil(T::COST) {
        let counted = |case: &Case<T>| {
            *counts.entry(case.operation()).or_default() += 1;
            check(case)
        };
        if let Err(error) = program(&mut source, options.max_bits, counted) {
            return Err(smaller_failure(&mut source, options.max_bits, check).unwrap_or(error));
        }
    }
    counts.iter().for_each(|(operation, count)| println!("{:>20} {count}", operation.name()));
    if options.pari {
        let mut gp = Gp::start()?;
        gp.load(T::PARI)?;
        T::sweep(&mut gp, options.cases)?;
    }
    Ok(counts.values().sum())
}

/// Looks for a failure among shorter discriminants, shortest first.
fn smaller_failure<T: Topic>(
    source: &mut Source<'_>,
    most_bits: u64,
    mut check: impl FnMut(&Case<T>) -> anyhow::Result<Outcome>,
) -> Option<anyhow::Error> {
    let lengths = (3..).map(|power| 1 << power).take_while(|&bits| bits < most_bits.min(1024));
    lengths.flat_map(|bits| [bits; 200]).find_map(|bits| program(source, bits, &mut check).err())
}
