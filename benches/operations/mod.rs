//! The one list of operations that is timed, counted and run under criterion.
//!
//! Where it matters, each run has new operands. On repeated ones a processor learns Euclid's branches by
//! heart.

mod cubic;
mod function_field;
mod groups;
mod higher;
mod quadratic;
mod quartic;
mod topics;

use std::fmt::Display;
use std::hint::black_box;

use qform::{ErrorKind, I128, Integer, Result};

/// What is measured.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    /// The operation.
    pub(crate) operation: String,
    /// The backend, or `constant-time`.
    pub(crate) backend: &'static str,
    /// The bits of the discriminant, or the shape of a matrix.
    pub(crate) size: String,
    /// Whether each run has new operands. If not, one run tells all.
    pub(crate) varies: bool,
}

impl Display for Name {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}/{}/{}", self.operation, self.backend, self.size)
    }
}

/// Carries out an operation a given number of times.
pub(crate) type Run<'a> = &'a mut dyn FnMut(u64) -> Result<()>;

/// Shows `visit` every operation that has `filter` in its name, on every backend that holds it. With
/// `short`, it leaves out the longest operands, which take too long under callgrind.
///
/// # Errors
/// None in practice.
pub(crate) fn for_each(
    short: bool,
    filter: &str,
    visit: &mut dyn FnMut(Name, Run<'_>),
) -> Result<()> {
    let suite = &mut Suite { short, filter, visit };
    [
        groups::measure,
        quadratic::measure,
        higher::measure,
        cubic::measure,
        quartic::measure,
        function_field::measure,
        topics::measure,
    ]
    .into_iter()
    .try_for_each(|measure| measure(suite))
}

struct Suite<'a> {
    short: bool,
    filter: &'a str,
    visit: &'a mut dyn FnMut(Name, Run<'_>),
}

impl Suite<'_> {
    fn sizes(&self, sizes: &[u64]) -> Vec<u64> {
        sizes
            .iter()
            .copied()
            .filter(|&bits| !self.short || matches!(bits, 0..=256 | 1024))
            .collect()
    }

    /// An operation whose operands change from run to run.
    fn chain(&mut self, name: &str, backend: &'static str, size: impl Display, run: Run<'_>) {
        self.show(
            Name { operation: name.into(), backend, size: size.to_string(), varies: true },
            run,
        );
    }

    /// An operation on fixed operands.
    fn repeat(
        &mut self,
        name: &str,
        backend: &'static str,
        size: impl Display,
        once: &dyn Fn() -> Result<()>,
    ) {
        let name = Name { operation: name.into(), backend, size: size.to_string(), varies: false };
        self.show(name, &mut |count| (0..count).try_for_each(|_| once()));
    }

    /// What `i128` is too narrow for is left out.
    fn show(&mut self, name: Name, run: Run<'_>) {
        let trial = if name.varies { 100 } else { 1 };
        let mut overflows = || run(trial).is_err_and(|error| error.kind() == ErrorKind::Overflow);
        if name.to_string().contains(self.filter) && !(name.backend == I128::NAME && overflows()) {
            (self.visit)(name, run);
        }
    }
}

fn keep<T>(result: Result<T>) -> Result<()> {
    black_box(result).map(drop)
}
