//! The published crates, tried from outside the workspace.

use std::path::Path;

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

use crate::Workspace;

const UNPUBLISHED: [&str; 6] =
    ["qform-benches", "qform-laws", "qform-python", "qform-testing", "qform-tests", "xtask"];

/// Packages the last commit. Then, from git and from the packages in turn, it runs the README's example
/// on each backend and installs the command.
pub(crate) fn run(workspace: &Workspace) -> anyhow::Result<()> {
    let (shell, root) = (&workspace.shell, workspace.shell.current_dir());
    let unverified = (!workspace.with_rug).then_some("--no-verify");
    // Cargo caches a packaged crate by its version and folder, and would verify against an earlier commit's.
    let scratch = crate::target(shell).join("packaged");
    shell.remove_path(&scratch)?;
    let built = scratch.join(cmd!(shell, "git rev-parse --short HEAD").read()?);
    let excluded = UNPUBLISHED.map(|name| format!("--exclude={name}"));
    cmd!(shell, "cargo package --workspace {excluded...} --target-dir={built} {unverified...}")
        .run()?;

    let (outside, readme) = (shell.create_temp_dir()?, shell.read_file("README.md")?);
    let example = readme.split("```rust\n").nth(1).and_then(|rest| rest.split("```").next());
    let example = example.context("the README has no example")?;
    let _inside = shell.push_dir(outside.path());
    let _target = shell.push_env("CARGO_TARGET_DIR", scratch.join("outside"));
    let (version, mut patches) = (env!("CARGO_PKG_VERSION"), Vec::new());
    for archive in shell.read_dir(built.join("package"))? {
        let name = archive.file_name().unwrap_or_default().to_string_lossy();
        let Some(name) = name.strip_suffix(&format!("-{version}.crate")) else { continue };
        cmd!(shell, "tar -xzf {archive}").quiet().run()?;
        let folder = outside.path().join(format!("{name}-{version}"));
        for file in ["LICENSE-APACHE", "LICENSE-MIT", "README.md"] {
            ensure!(folder.join(file).is_file(), "{name} is packaged without {file}");
        }
        patches.push(format!("--config=patch.crates-io.{name}.path='{}'", folder.display()));
    }

    let (url, cli) = (format!("file://{}", root.display()), format!("qform-cli-{version}"));
    let backends = ["num-bigint", "i128", "crypto-bigint"]
        .into_iter()
        .chain(workspace.with_rug.then_some("rug"));
    for (source, patches, install) in [
        (format!("git = \"{url}\""), &[][..], ["--git", &url, "qform-cli"]),
        (format!("version = \"{version}\""), &patches[..], ["--path", &cli, "--force"]),
    ] {
        for backend in backends.clone() {
            let dependency = format!(
                "qform = {{ {source}, default-features = false, features = [\"{backend}\"] }}"
            );
            let package = "[package]\nname = \"newcomer\"\nedition = \"2024\"\n[workspace]";
            shell.write_file(
                "newcomer/Cargo.toml",
                format!("{package}\n[dependencies]\n{dependency}\n"),
            )?;
            shell.write_file("newcomer/src/main.rs", example)?;
            eprintln!("{dependency}");
            cmd!(shell, "cargo run -q --manifest-path=newcomer/Cargo.toml {patches...}")
                .quiet()
                .run()?;
        }
        cmd!(shell, "cargo install -q --root=installed {install...} {patches...}").run()?;
        check_command(shell, &outside.path().join("installed/bin/qform"))?;
    }
    println!(
        "the example runs on each backend, and the command installs, from git and from the packages"
    );
    Ok(())
}

fn check_command(shell: &Shell, program: &Path) -> anyhow::Result<()> {
    let answer = cmd!(shell, "{program} compose 2,1,3 2,1,3").read()?;
    ensure!(answer == "(2, -1, 3)", "the installed command answers {answer}");
    Ok(())
}
