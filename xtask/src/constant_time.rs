//! `cargo xtask ct`: three checks of the optimised constant-time code, each with a control that it
//! must flag.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::tools;

/// The exit status by which memcheck reports, as opposed to a failure of the subject.
const FLAGGED: i32 = 99;

/// `timing_samples` asks for the statistical test too.
pub(crate) fn run(shell: &Shell, timing_samples: Option<u32>) -> anyhow::Result<()> {
    ensure!(cfg!(all(target_arch = "x86_64", target_os = "linux")), "ct needs Linux on x86-64");
    tools::VALGRIND.require()?;
    tools::OBJDUMP.require()?;
    cmd!(shell, "cargo build -q --profile=plain -p qform-laws --features tools --bin leaks")
        .run()?;
    let leaks = &crate::target(shell).join("plain/leaks");

    for (control, words) in
        [("branch-control", "Conditional jump"), ("address-control", "Use of uninit")]
    {
        let report = memcheck(shell, leaks, control)?;
        ensure!(report.is_some_and(|report| report.contains(words)), "memcheck missed {control}");
    }
    if let Some(report) = memcheck(shell, leaks, "group")? {
        anyhow::bail!("a branch or an address depends on a secret:\n{report}");
    }
    println!("memcheck: no branch or address depends on a secret; both controls were flagged");

    let (_, control) = divisions(shell, leaks, "division-control")?;
    ensure!(!control.is_empty(), "the trace missed division-control");
    let (traced, found) = divisions(shell, leaks, "group")?;
    ensure!(found.is_empty(), "code that handles secrets divides:\n{}", found.join("\n"));
    println!("trace: no division among the {traced} instructions reached; the control was flagged");

    if let Some(samples) = timing_samples.map(|samples| samples.to_string()) {
        cmd!(shell, "{leaks} timing --samples {samples}").quiet().run()?;
    }
    Ok(())
}

/// Memcheck's report, if it has one.
fn memcheck(shell: &Shell, leaks: &Path, subject: &str) -> anyhow::Result<Option<String>> {
    let status = format!("--error-exitcode={FLAGGED}");
    let output = cmd!(shell, "valgrind -q --num-callers=4 {status} {leaks} {subject}")
        .ignore_status()
        .output()?;
    let report = String::from_utf8_lossy(&output.stderr).into_owned();
    let flagged = output.status.code() == Some(FLAGGED);
    ensure!(flagged || output.status.success(), "{subject} failed:\n{report}");
    Ok(flagged.then_some(report))
}

/// The number of distinct instructions that run inside `secret_region`, and the divisions among them.
///
/// Memcheck has shown that the path through the code does not depend on the secrets, so one run
/// reaches every instruction that any secret can.
fn divisions(shell: &Shell, leaks: &Path, subject: &str) -> anyhow::Result<(usize, Vec<String>)> {
    let folder = shell.create_temp_dir()?;
    let file = folder.path().join("trace");
    cmd!(shell, "valgrind -q --tool=callgrind --callgrind-out-file={file} --toggle-collect=leaks::secret_region*")
        .args(["--dump-instr=yes", "--dump-line=no", "--compress-pos=no", "--compress-strings=no"])
        .args([leaks.as_os_str(), subject.as_ref()])
        .quiet()
        .run()?;

    let trace = shell.read_file(&file)?;
    let (mut reached, mut object) = (BTreeMap::<&str, BTreeSet<u64>>::new(), "");
    let mut lines = trace.lines();
    while let Some(line) = lines.next() {
        if let Some(name) = line.strip_prefix("ob=") {
            object = name;
        } else if line.starts_with("calls=") {
            // The next line is the cost of a call, which may have begun outside the region.
            lines.next();
        } else if let Some((address, _)) =
            line.strip_prefix("0x").and_then(|rest| rest.split_once(' '))
        {
            reached.entry(object).or_default().insert(u64::from_str_radix(address, 16)?);
        }
    }

    let mut found = Vec::new();
    for (object, addresses) in &reached {
        let listing = cmd!(shell, "objdump --disassemble --no-show-raw-insn {object}").read()?;
        let instructions: BTreeMap<u64, &str> = listing
            .lines()
            .filter_map(|line| line.trim_start().split_once(":\t"))
            .filter_map(|(address, text)| Some((u64::from_str_radix(address, 16).ok()?, text)))
            .collect();
        for address in addresses {
            let text = instructions
                .get(address)
                .with_context(|| format!("{object} has no instruction at {address:#x}"))?;
            // What follows `<` or `#` is a symbol's name.
            if text.split(['<', '#']).next().is_some_and(|instruction| instruction.contains("div"))
            {
                found.push(format!("{object} {address:#x}: {text}"));
            }
        }
    }
    Ok((reached.values().map(BTreeSet::len).sum(), found))
}
