//! PARI's `gp` as an oracle, run as a separate program.

use std::process::Command;

use anyhow::Context;

use crate::peer::Peer;

/// A running `gp`.
#[derive(Debug)]
pub struct Gp(Peer);

impl Gp {
    /// Starts `gp`.
    ///
    /// # Errors
    /// It is not installed.
    pub fn start() -> anyhow::Result<Self> {
        Self::with_stack("256M")
    }

    /// Starts `gp` with a stack of this size, such as `1G`.
    ///
    /// # Errors
    /// It is not installed.
    pub fn with_stack(size: &str) -> anyhow::Result<Self> {
        let arguments = ["--quiet", "--fast", "-s", size, "--default", "recover=0"];
        Peer::start(Command::new("gp").args(arguments))
            .map(Self)
            .context("cannot start PARI's `gp`; install it (on Debian: apt-get install pari-gp)")
    }

    /// Defines some functions.
    ///
    /// # Errors
    /// `gp` has stopped.
    pub fn load(&mut self, definitions: &str) -> anyhow::Result<()> {
        self.0.tell(definitions)
    }

    /// The value of an expression as `gp` prints it, or `error`.
    ///
    /// # Errors
    /// `gp` has stopped.
    pub fn evaluate(&mut self, expression: &str) -> anyhow::Result<String> {
        self.0.ask(&format!("print(iferr({expression}, caught, \"error\"))"))
    }
}
