//! The Python package, as a user gets it: built, and installed in a fresh environment outside the checkout.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use xshell::{Cmd, Shell, TempDir, cmd};

const EXAMPLE: &str = "import qform; print(qform.structure(-3299).invariants)";

struct Environment<'a> {
    shell: &'a Shell,
    folder: TempDir,
    root: PathBuf,
}

impl<'a> Environment<'a> {
    fn new(shell: &'a Shell) -> anyhow::Result<Self> {
        let folder = shell.create_temp_dir()?;
        cmd!(shell, "python3 -m venv").arg(folder.path()).run()?;
        Ok(Self { shell, folder, root: shell.current_dir() })
    }

    fn python(&self) -> Cmd<'a> {
        let program = if cfg!(windows) { "Scripts/python" } else { "bin/python" };
        let command = self.shell.cmd(self.folder.path().join(program));
        command.env_remove("PYTHONPATH").env("PYTHONDONTWRITEBYTECODE", "1")
    }

    fn module(&self, name: &str) -> Cmd<'a> {
        self.python().args(["-m", name])
    }

    fn install(&self) -> Cmd<'a> {
        self.module("pip").args(["install", "-q", "--disable-pip-version-check", "--no-compile"])
    }

    /// Has maturin `build` a wheel or make an `sdist`, and gives its path.
    fn make(&self, command: &[&str]) -> anyhow::Result<PathBuf> {
        let output = self.folder.path().join("made");
        self.module("maturin").args(command).arg("--out").arg(&output).run()?;
        self.shell.read_dir(output)?.pop().context("maturin has made nothing")
    }

    fn with_wheel(shell: &'a Shell, profile: &str) -> anyhow::Result<Self> {
        let environment = Self::new(shell)?;
        environment
            .install()
            .args(["--only-binary=:all:", "-r", "python/requirements.txt"])
            .run()?;
        environment.install().arg(environment.make(&["build", "--profile", profile])?).run()?;
        Ok(environment)
    }

    fn in_checkout(&self, path: impl AsRef<Path>) -> PathBuf {
        self.root.join(path)
    }
}

/// The development profile builds in a fraction of the time, and keeps overflow checks on.
pub(crate) fn check(shell: &Shell) -> anyhow::Result<()> {
    let environment = Environment::with_wheel(shell, "dev")?;
    environment.module("ruff").args(["check", "--no-cache"]).run()?;
    environment.module("ruff").args(["format", "--no-cache", "--check", "python"]).run()?;
    let cache = environment.folder.path().join("mypy");
    let sources = ["python/qform", "python/benchmarks", "crates/qform-laws/src/chiavdf/peer.py"];
    environment.module("mypy").args(sources).arg("--cache-dir").arg(cache).run()?;

    let _outside = shell.push_dir(environment.folder.path());
    let allowed = environment.in_checkout("python/tests/stubtest-allowlist.txt");
    environment.module("mypy.stubtest").args(["qform", "--allowlist"]).arg(allowed).run()?;
    let tests = environment.in_checkout("python/tests");
    Ok(environment.module("pytest").args(["-q", "-p", "no:cacheprovider"]).arg(tests).run()?)
}

pub(crate) fn install_from_sources(shell: &Shell) -> anyhow::Result<()> {
    let builder = Environment::new(shell)?;
    builder.install().arg("maturin").run()?;
    let archive = builder.make(&["sdist"])?.display().to_string();
    for source in [archive, format!("git+file://{}", builder.root.display())] {
        let user = Environment::new(shell)?;
        let _outside = shell.push_dir(user.folder.path());
        user.install().arg("--no-cache-dir").arg(&source).run()?;
        let answer = user.python().args(["-c", EXAMPLE]).read()?;
        ensure!(answer == "[9, 3]", "installed from {source}, the package answers {answer}");
    }
    println!("the package installs from its source archive and from git");
    Ok(())
}

pub(crate) fn bench(shell: &Shell) -> anyhow::Result<()> {
    let environment = Environment::with_wheel(shell, "wheel")?;
    environment.install().args(["--only-binary=:all:", "cypari2"]).run()?;
    cmd!(shell, "cargo build -q --profile=plain -p qform --example=products").run()?;
    let in_rust = crate::target(shell).join("plain/examples/products");
    Ok(environment.python().arg("python/benchmarks/peers.py").arg(in_rust).run()?)
}
