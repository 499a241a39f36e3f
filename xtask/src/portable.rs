//! The crate in `xtask/portable`, which uses the library without `std`.

use std::path::Path;

use xshell::{Shell, cmd};

use crate::tools;

const TARGET: &str = "wasm32-unknown-unknown";
const MANIFEST: &str = "--manifest-path=xtask/portable/Cargo.toml";

/// The crate has its own panic handler, so it does not compile if anything links `std`.
pub(crate) fn check_without_std(shell: &Shell) -> anyhow::Result<()> {
    cmd!(shell, "cargo fmt {MANIFEST} --check").run()?;
    Ok(cmd!(shell, "cargo clippy -q {MANIFEST} --target-dir=target -- -D warnings").run()?)
}

pub(crate) fn has_target(shell: &Shell) -> anyhow::Result<bool> {
    Ok(Path::new(&cmd!(shell, "rustc --print=target-libdir --target={TARGET}").read()?).exists())
}

pub(crate) fn run_under_node(shell: &Shell) -> anyhow::Result<()> {
    let node = tools::NODE.require()?;
    let build =
        ["build", "--release", MANIFEST, "--target", TARGET, "--target-dir=target/portable"];
    if has_target(shell)? {
        cmd!(shell, "cargo {build...}").run()?;
    } else {
        // Debian's compiler has no linker for the target, so it borrows that of the usual one.
        let cargo = tools::DEBIAN_CARGO.require()?;
        let linker =
            Path::new(&cmd!(shell, "rustc --print=target-libdir").read()?).join("../bin/rust-lld");
        cmd!(shell, "{cargo} {build...} -Zbuild-std=core,alloc")
            .env("RUSTC", "/usr/bin/rustc")
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker)
            .run()?;
    }
    let module = format!("target/portable/{TARGET}/release/qform_portable.wasm");
    Ok(cmd!(shell, "{node} xtask/portable/run.mjs {module}").run()?)
}
