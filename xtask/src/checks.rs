//! The checks that need nothing but Rust and `m4`.

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::{Workspace, api, portable};

const TOPICS: &str = "accumulators,arguments,cubic,equations,function-field,higher,pictures,\
                      protocols,quartic,structure,timelocks";

/// Crates that compile or look for C.
const C_BUILDERS: [&str; 6] = ["bindgen", "cc", "cmake", "gmp-mpfr-sys", "pkg-config", "vcpkg"];

const PERMISSIVE: [&str; 8] = [
    "Apache-2.0",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "ISC",
    "MIT",
    "Unicode-3.0",
    "Unlicense",
    "Zlib",
];

pub(crate) fn all(workspace: &Workspace) -> anyhow::Result<()> {
    let (shell, rug) = (&workspace.shell, workspace.rug());
    let all: &[_] = match workspace.with_rug {
        true => &["--workspace", "--all-features"],
        false => &["--workspace", "--exclude=qform-rug"],
    };
    let fuzz = "--manifest-path=fuzz/Cargo.toml";
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "cargo fmt {fuzz} --check").run()?;
    cmd!(shell, "cargo check --locked {all...}").run()?;
    cmd!(shell, "cargo clippy {all...} --all-targets -- -D warnings").run()?;
    cmd!(shell, "cargo clippy {fuzz} {rug...} --target-dir=target -- -D warnings").run()?;
    cmd!(shell, "cargo doc {all...} --no-deps").env("RUSTDOCFLAGS", "-D warnings").run()?;
    features(workspace)?;
    api::run(workspace, false, &[], &[])?;
    // These are the tests that a plain `cargo test` leaves out.
    cmd!(shell, "cargo test -p xtask").run()?;
    cmd!(shell, "cargo test -p qform-benches {rug...} --example=report").run()?;
    let laws = workspace.with_rug.then_some("--test=rug");
    let tools = workspace.tools();
    cmd!(shell, "cargo test {tools} --test=suites {laws...}").run()?;
    if workspace.with_rug {
        cmd!(shell, "cargo test -p qform-rug").run()?;
    }
    // Without `std` the kernels run on baseline instructions.
    cmd!(shell, "cargo test -p qform --no-default-features --features num-bigint").run()?;
    workspace.compare(&["--cases=10000".into()])
}

pub(crate) fn features(workspace: &Workspace) -> anyhow::Result<()> {
    let (shell, mut backends) = (&workspace.shell, vec!["crypto-bigint", "i128", "num-bigint"]);
    backends.extend(workspace.with_rug.then_some("rug"));
    let together = if workspace.with_rug { "full,rug" } else { "full" };
    let others = ["getrandom", "num-bigint-04", "protocols,serde", together];
    for features in backends.into_iter().chain(TOPICS.split(',')).chain(others) {
        cmd!(shell, "cargo check -q -p qform --no-default-features --features {features}").run()?;
    }
    portable::check_without_std(shell)?;
    dependencies(shell, &["-p", "qform", "--features", "full"])?;
    dependencies(shell, &["-p", "qform-cli"])
}

fn dependencies(shell: &Shell, selection: &[&str]) -> anyhow::Result<()> {
    let format = "{p}|{l}";
    let tree = cmd!(
        shell,
        "cargo tree {selection...} --edges=normal,build --prefix=none --format {format}"
    );
    for line in tree.read()?.lines() {
        let (package, licence) =
            line.split_once('|').context("cargo tree has changed its format")?;
        let name = package.split(' ').next().unwrap_or_default();
        ensure!(!C_BUILDERS.contains(&name), "{package} brings C code into {selection:?}");
        ensure!(is_permissive(licence), "{package} has the licence `{licence}`");
    }
    Ok(())
}

/// Whether each part of an SPDX expression offers a permissive licence.
fn is_permissive(expression: &str) -> bool {
    expression
        .split(" AND ")
        .all(|part| part.split([' ', '(', ')', '/']).any(|licence| PERMISSIVE.contains(&licence)))
}

#[test]
fn copyleft_is_told_from_a_choice() {
    assert!(
        is_permissive("(MIT OR Apache-2.0) AND Unicode-3.0 (*)")
            && is_permissive("MIT OR LGPL-2.1")
    );
    assert!(!is_permissive("LGPL-3.0+") && !is_permissive("MIT AND MPL-2.0") && !is_permissive(""));
}
