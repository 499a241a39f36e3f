//! Development commands: `cargo xtask --help`.
#![forbid(unsafe_code)]

mod api;
mod checks;
mod constant_time;
#[cfg(test)]
mod examples;
mod package;
mod portable;
mod python;
mod tools;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use xshell::{Shell, cmd};

/// Checks, compares, fuzzes and measures qform.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
struct Options {
    /// Leave out the rug backend, whose build needs a C compiler, make and m4
    #[arg(long, global = true)]
    no_rug: bool,
    #[command(subcommand)]
    task: Task,
}

#[derive(Subcommand)]
enum Task {
    /// Install the Debian and Python packages that the other tasks need, if any is missing
    Setup {
        /// Also those of the wasm task
        #[arg(long)]
        wasm: bool,
    },
    /// The README's test command
    Test,
    /// Format, lints, documentation, features, api, the tests with rug, and a run of equiv
    Ci,
    /// Each backend alone and all together, no std, and no C or copyleft among the default dependencies
    Features,
    /// Check that the public interface still has all that xtask/api lists
    Api {
        /// Add what is new to the listing
        #[arg(long)]
        update: bool,
        /// Also strike out the lost lines that hold this text; CHANGELOG.md must then have the upgrade step
        #[arg(long, value_name = "TEXT", requires = "update")]
        remove: Vec<String>,
        /// The crates; all if none is named
        crates: Vec<String>,
    },
    /// Build for wasm32, which has 32-bit pointers and limbs, and run proofs and more under Node
    Wasm,
    /// Package the crates, and use them as a newcomer would, from the packages and from git
    Package,
    /// Build the Python wheel, install it outside the checkout, and run pytest, ruff, mypy and stubtest
    Python {
        /// Instead, install the last commit from its source archive and from git
        #[arg(long)]
        sources: bool,
        /// Instead, time the wheel against cypari2 and chiavdf
        #[arg(long, conflicts_with = "sources")]
        bench: bool,
    },
    /// Seeded random programs, on which all backends and the textbook must agree
    Equiv(Programs),
    /// The same programs against PARI's gp, and Chia's formats against chiavdf
    Oracle(Programs),
    /// Check the constant-time group by memcheck, an instruction trace and a timing test
    Ct {
        /// Leave out the timing test, which a shared machine can disturb; implied if CI is set
        #[arg(long)]
        no_timing: bool,
        /// How many runs the timing test measures
        #[arg(long, default_value_t = 200_000, value_parser = clap::value_parser!(u32).range(10_000..))]
        samples: u32,
    },
    /// Run the cargo-fuzz targets
    Fuzz {
        /// How long each target runs
        #[arg(long, default_value_t = 60, value_parser = clap::value_parser!(u32).range(1..))]
        seconds: u32,
        /// The targets; all if none is named
        targets: Vec<String>,
    },
    /// Write a report on all backends, operations and sizes, or catch a regression
    #[command(disable_help_flag = true)]
    Bench {
        /// Instead, interleave PARI and chiavdf, and print ratios
        #[arg(long)]
        peers: bool,
        /// Instead, run the operations under criterion
        #[arg(long, conflicts_with = "peers")]
        criterion: bool,
        /// --quick, --save, --compare or --help
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
}

#[derive(Args)]
#[command(disable_help_flag = true)]
struct Programs {
    /// --cases N, --seed N, --max-bits N, --replay CASE or --help
    #[arg(allow_hyphen_values = true)]
    arguments: Vec<String>,
}

/// A shell at the root of the workspace.
struct Workspace {
    shell: Shell,
    with_rug: bool,
}

fn main() -> ExitCode {
    match run(Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: Options) -> anyhow::Result<()> {
    let workspace = Workspace { shell: Shell::new()?, with_rug: !options.no_rug };
    let shell = &workspace.shell;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize()?);
    tools::find_python_packages(shell)?;
    let builds_rug = !matches!(
        options.task,
        Task::Setup { .. } | Task::Test | Task::Python { .. } | Task::Wasm | Task::Ct { .. }
    );
    if workspace.with_rug && builds_rug {
        tools::M4.require()?;
    }
    match options.task {
        Task::Setup { wasm } => tools::install(shell, wasm),
        Task::Test => Ok(cmd!(shell, "cargo test").run()?),
        Task::Ci => checks::all(&workspace),
        Task::Features => checks::features(&workspace),
        Task::Api { update, remove, crates } => api::run(&workspace, update, &remove, &crates),
        Task::Wasm => portable::run_under_node(shell),
        Task::Package => package::run(&workspace),
        Task::Python { sources: true, .. } => python::install_from_sources(shell),
        Task::Python { bench: true, .. } => python::bench(shell),
        Task::Python { .. } => python::check(shell),
        Task::Equiv(programs) => workspace.compare(&programs.arguments),
        Task::Oracle(programs) => {
            tools::GP.require()?;
            let peers = ["--pari", "--chiavdf"].map(String::from);
            workspace.compare(&[&peers, &programs.arguments[..]].concat())
        }
        Task::Ct { no_timing, samples } => {
            let timing = !no_timing && std::env::var_os("CI").is_none();
            constant_time::run(shell, timing.then_some(samples))
        }
        Task::Fuzz { seconds, targets } => workspace.fuzz(seconds, targets),
        Task::Bench { peers, criterion, arguments } => {
            let mut flags = arguments.iter().filter_map(|argument| argument.split('=').next());
            let counts = flags.any(|flag| ["--save", "--compare"].contains(&flag));
            let what: &[_] = match (peers, criterion) {
                (true, _) => {
                    tools::GP.require().map(|_| &["run", "--profile=plain", "--example=peers"])?
                }
                (_, true) => &["bench", "--profile=plain", "--bench=operations"],
                _ if counts => &["run", "--profile=counts", "--example=report"],
                _ => &["run", "--profile=plain", "--example=report"],
            };
            let rug = workspace.rug();
            Ok(cmd!(shell, "cargo {what...} -q -p qform-benches {rug...} -- {arguments...}")
                .run()?)
        }
    }
}

/// The folder that Cargo builds in.
fn target(shell: &Shell) -> PathBuf {
    shell.current_dir().join(shell.var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

impl Workspace {
    /// Cargo's flag for the `rug` feature of the selected package.
    fn rug(&self) -> Option<&'static str> {
        self.with_rug.then_some("--features=rug")
    }

    /// Cargo's flag for the tools of `qform-laws`. Selecting that package instead would change the features of its
    /// dependencies, and so build again all that `cargo test` has built.
    fn tools(&self) -> &'static str {
        match self.with_rug {
            true => "--features=qform-laws/tools,qform-laws/rug",
            false => "--features=qform-laws/tools",
        }
    }

    /// The development profile keeps overflow checks on, which tests the word kernels' bounds.
    fn compare(&self, arguments: &[String]) -> anyhow::Result<()> {
        let (shell, tools) = (&self.shell, self.tools());
        // With a test among the targets, the dependencies have the features that `cargo test` gave them.
        cmd!(shell, "cargo build -q {tools} --bin=compare --test=suites").run()?;
        let program = target(shell).join("debug/compare");
        Ok(cmd!(shell, "{program} {arguments...}").run()?)
    }

    fn fuzz(&self, seconds: u32, mut targets: Vec<String>) -> anyhow::Result<()> {
        tools::CARGO_FUZZ.require()?;
        let (shell, rug) = (&self.shell, self.rug());
        if targets.is_empty() {
            targets.extend(cmd!(shell, "cargo fuzz list").read()?.lines().map(String::from));
        }
        let time = format!("-max_total_time={seconds}");
        for target in targets {
            let dictionary = format!("fuzz/{target}.dict");
            let dictionary = shell.path_exists(&dictionary).then(|| format!("-dict={dictionary}"));
            // A sanitizer would need a nightly compiler, and has no unsafe memory access to find.
            cmd!(shell, "cargo fuzz run --sanitizer=none {rug...} {target}")
                .args(["--", &time, "-timeout=20", "-verbosity=0", "-print_final_stats=1"])
                .args(dictionary)
                .run()?;
        }
        Ok(())
    }
}
