//! The programs that some tasks need besides Rust.

use std::env;
use std::process::Command;

use xshell::{Shell, cmd};

/// Where Python packages are installed, so that the system's stay as they are.
const PYTHON_PACKAGES: &str = "target/python";

pub(crate) struct Tool {
    program: &'static str,
    purpose: &'static str,
    /// Its Debian packages, if it is not a crate.
    packages: &'static [&'static str],
}

pub(crate) const M4: Tool = Tool {
    program: "m4",
    purpose: "the rug backend, which --no-rug leaves out, needs it to build GMP",
    packages: &["m4", "make"],
};

pub(crate) const GP: Tool = Tool {
    program: "gp",
    purpose: "it is PARI's calculator, which this task compares with",
    packages: &["pari-gp"],
};

pub(crate) const CARGO_FUZZ: Tool =
    Tool { program: "cargo-fuzz", purpose: "it builds and runs the fuzz targets", packages: &[] };

pub(crate) const VALGRIND: Tool = Tool {
    program: "valgrind",
    purpose: "it follows secrets through the machine code",
    packages: &["valgrind"],
};

pub(crate) const OBJDUMP: Tool = Tool {
    program: "objdump",
    purpose: "it names the instructions that were reached",
    packages: &["binutils"],
};

const PIP: Tool =
    Tool { program: "pip3", purpose: "it installs chiavdf", packages: &["python3-pip"] };

pub(crate) const NODE: Tool =
    Tool { program: "node", purpose: "it runs WebAssembly", packages: &["nodejs"] };

/// Debian's compiler, which comes with the source of the standard library.
pub(crate) const DEBIAN_CARGO: Tool = Tool {
    program: "/usr/bin/cargo",
    purpose: "it builds for wasm32 unless `rustup target add wasm32-unknown-unknown` has been run",
    packages: &["cargo-web", "rustc-web", "rust-web-src"],
};

impl Tool {
    fn is_present(&self) -> bool {
        Command::new(self.program).arg("--version").output().is_ok()
    }

    /// The name of the program.
    pub(crate) fn require(&self) -> anyhow::Result<&'static str> {
        let Self { program, purpose, packages } = self;
        let remedy = match packages {
            [] => format!("run `cargo install {program}`"),
            _ => format!("on Debian, run `apt-get install {}`", packages.join(" ")),
        };
        anyhow::ensure!(self.is_present(), "`{program}` is missing: {purpose}; {remedy}");
        Ok(program)
    }
}

pub(crate) fn find_python_packages(shell: &Shell) -> anyhow::Result<()> {
    let given = env::var_os("PYTHONPATH").unwrap_or_default();
    let paths = env::split_paths(&given).filter(|path| !path.as_os_str().is_empty());
    shell.set_var(
        "PYTHONPATH",
        env::join_paths(paths.chain([shell.current_dir().join(PYTHON_PACKAGES)]))?,
    );
    Ok(())
}

pub(crate) fn install(shell: &Shell, wasm: bool) -> anyhow::Result<()> {
    let mut tools = vec![M4, GP, VALGRIND, OBJDUMP, PIP];
    if wasm {
        tools.push(NODE);
        if !crate::portable::has_target(shell)?
            && cmd!(shell, "rustup target add wasm32-unknown-unknown")
                .ignore_stderr()
                .run()
                .is_err()
        {
            tools.push(DEBIAN_CARGO);
        }
    }
    let missing = tools.iter().filter(|tool| !tool.is_present());
    let mut packages: Vec<_> = missing.flat_map(|tool| tool.packages).collect();
    // Debian's Python makes no virtual environment without this.
    if cmd!(shell, "python3 -c 'import ensurepip'").quiet().ignore_stderr().run().is_err() {
        packages.push(&"python3-venv");
    }
    if !packages.is_empty() {
        let as_root = if cmd!(shell, "id -u").read()? == "0" { "env" } else { "sudo" };
        cmd!(shell, "{as_root} apt-get update").run()?;
        cmd!(shell, "{as_root} apt-get install --yes --no-install-recommends {packages...}")
            .run()?;
    }
    if cmd!(shell, "python3 -c 'import chiavdf'").quiet().ignore_stderr().run().is_err() {
        cmd!(
            shell,
            "pip3 install -q --only-binary=:all: --target {PYTHON_PACKAGES} chiavdf~=1.2.0"
        )
        .run()?;
    }
    Ok(())
}
