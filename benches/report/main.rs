//! One report on all backends, operations and sizes; and a check for regressions.

mod chart;
mod counts;
#[path = "../operations/mod.rs"]
mod operations;
mod times;
#[path = "../workload.rs"]
mod workload;

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

use anyhow::Context;
use clap::Parser;

/// Times every operation, and writes report.md, report.json and report.svg.
///
/// With --save or --compare it counts instructions under callgrind instead, which a busy machine does not
/// disturb. If GITHUB_STEP_SUMMARY is set, the table is added to that file too.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Options {
    /// Take shorter and fewer samples
    #[arg(long)]
    quick: bool,
    /// The folder of the report
    #[arg(long, value_name = "FOLDER", default_value = "target/bench")]
    output: PathBuf,
    /// Write the instruction counts to a file
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = BASELINE)]
    save: Option<PathBuf>,
    /// Compare the instruction counts with a saved file, and fail if one has grown too much
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = BASELINE)]
    compare: Option<PathBuf>,
    /// By how many per cent a count may grow
    #[arg(long, value_name = "PERCENT", default_value_t = 3.0, requires = "compare")]
    threshold: f64,
    /// Be the program that callgrind runs
    #[arg(long, hide = true)]
    under_callgrind: bool,
    /// Measure only what has this in its name, which is operation/backend/size
    #[arg(default_value = "", hide_default_value = true)]
    filter: String,
}

const BASELINE: &str = "target/bench/counts.json";

fn main() -> anyhow::Result<()> {
    let options = Options::parse();
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    if options.under_callgrind {
        return counts::run_each(&options.filter);
    } else if options.save.is_some() || options.compare.is_some() {
        return counts::run(&options);
    }
    let rows = times::measure(options.quick, &options.filter)?;
    anyhow::ensure!(!rows.is_empty(), "no operation has `{}` in its name", options.filter);
    let table = times::markdown(&rows);
    fs::create_dir_all(&options.output)?;
    for (name, text) in
        [("md", &table), ("json", &times::json(&rows)), ("svg", &chart::svg(&rows)?)]
    {
        let path = options.output.join(format!("report.{name}"));
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
    }
    publish(&table)?;
    eprintln!("the report is in {}", options.output.display());
    Ok(())
}

fn publish(table: &str) -> anyhow::Result<()> {
    println!("{table}");
    if let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY") {
        writeln!(File::options().create(true).append(true).open(path)?, "{table}")?;
    }
    Ok(())
}
