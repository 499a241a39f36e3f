//! Instruction counts, and their comparison with a saved set.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::operations::{self, Run};
use anyhow::{Context, ensure};

use crate::Options;

type Counts = BTreeMap<String, u64>;

/// How often an operation with varying operands runs while it is counted.
const RUNS: u64 = 16;

/// Callgrind counts inside this function alone, and writes a file each time it returns.
#[inline(never)]
fn counted_region(run: Run<'_>, runs: u64) -> qform::Result<()> {
    std::hint::black_box(run(runs))
}

/// Prints the runs and the name of each operation, in the order of those files.
pub(crate) fn run_each(filter: &str) -> anyhow::Result<()> {
    let mut result = Ok(());
    operations::for_each(true, filter, &mut |name, run| {
        let runs = if name.varies { RUNS } else { 1 };
        println!("{runs} {name}");
        result = result.clone().and(counted_region(run, runs));
    })?;
    Ok(result?)
}

fn count(filter: &str) -> anyhow::Result<Counts> {
    let (folder, region) = (tempfile::tempdir()?, "report::counts::counted_region");
    let prefix = folder.path().join("counts").display().to_string();
    let output = Command::new("valgrind")
        .args(["-q", "--tool=callgrind", &format!("--callgrind-out-file={prefix}")])
        .args([format!("--toggle-collect={region}"), format!("--dump-after={region}")])
        .arg(std::env::current_exe()?)
        .args(["--under-callgrind", "--", filter])
        .stderr(Stdio::inherit())
        .output()
        .context("cannot start valgrind; on Debian, run `apt-get install valgrind`")?;
    ensure!(output.status.success(), "the run under callgrind failed");
    let read = |(line, number): (&str, u32)| {
        let (runs, name) = line.split_once(' ').context("an operation has no name")?;
        let dump = fs::read_to_string(format!("{prefix}.{number}"))
            .context("callgrind wrote too few files")?;
        let total =
            dump.lines().find_map(|line| line.strip_prefix("totals: ")?.trim().parse::<u64>().ok());
        Ok((
            name.into(),
            total.filter(|&total| total > 0).context("callgrind counted nothing")?
                / runs.parse::<u64>()?,
        ))
    };
    let counts: Counts = String::from_utf8(output.stdout)?
        .lines()
        .zip(1..)
        .map(read)
        .collect::<anyhow::Result<_>>()?;
    ensure!(!counts.is_empty(), "no operation has `{filter}` in its name");
    Ok(counts)
}

fn load(path: &Path) -> anyhow::Result<Counts> {
    let text = fs::read_to_string(path)?;
    Ok(serde_json::from_str(text.trim_start_matches('\u{feff}'))?)
}

pub(crate) fn run(options: &Options) -> anyhow::Result<()> {
    ensure!(options.threshold >= 0.0, "the threshold must be a number that is not negative");
    let read = |path: &Path| {
        load(path).with_context(|| format!("cannot read {}, which --save writes", path.display()))
    };
    let (baseline, counts) =
        (options.compare.as_deref().map(read).transpose()?, count(&options.filter)?);
    if let Some(mut baseline) = baseline {
        baseline.retain(|name, _| name.contains(&options.filter));
        let (table, passed) = compare(&baseline, &counts, options.threshold);
        crate::publish(&table)?;
        ensure!(passed, "the comparison with the saved counts has failed");
    }
    if let Some(path) = &options.save {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(path, serde_json::to_string_pretty(&counts)? + "\n")?;
        eprintln!("saved {} counts in {}", counts.len(), path.display());
    }
    Ok(())
}

/// A table of what has changed by a thousandth or more, and whether there is something to compare and
/// nothing has grown by over `threshold` per cent.
fn compare(baseline: &Counts, counts: &Counts, threshold: f64) -> (String, bool) {
    let (mut rows, mut compared, mut grown) = (String::new(), 0, 0);
    for (name, &now) in counts {
        let Some(&before) = baseline.get(name) else {
            rows += &format!("| {name} | | {now} | new |\n");
            continue;
        };
        let change = 100.0 * (now as f64 / before as f64 - 1.0);
        (compared, grown) = (compared + 1, grown + usize::from(change > threshold));
        if change.abs() >= 0.1 || change > threshold {
            let mark = if change > threshold { " **regression**" } else { "" };
            rows += &format!("| {name} | {before} | {now} | {change:+.1}%{mark} |\n");
        }
    }
    for (name, before) in baseline.iter().filter(|(name, _)| !counts.contains_key(*name)) {
        rows += &format!("| {name} | {before} | | gone |\n");
    }
    if !rows.is_empty() {
        rows = format!(
            "| operation | instructions before | now | change |\n| --- | ---: | ---: | ---: |\n{rows}\n"
        );
    }
    (
        format!("{rows}{grown} of {compared} operations have grown by over {threshold}%."),
        compared > 0 && grown == 0,
    )
}

#[test]
fn only_growth_beyond_the_threshold_fails() {
    let counts = |first: u64| Counts::from([("a".into(), first), ("b".into(), 1000)]);
    let verdicts =
        [500, 1000, 1029, 1031, 1100].map(|now| compare(&counts(1000), &counts(now), 3.0).1);
    assert_eq!(verdicts, [true, true, true, false, false]);
    assert!(!compare(&Counts::new(), &counts(1), 3.0).1);
}
