//! Single operations with literal operands, which run on any backend and print as one line.

mod agreement;
#[cfg(feature = "tools")]
pub mod batches;
#[cfg(feature = "tools")]
pub mod cubic;
pub mod definite;
#[cfg(feature = "tools")]
pub mod equations;
#[cfg(feature = "tools")]
pub mod function_field;
#[cfg(feature = "tools")]
pub mod higher;
#[cfg(feature = "tools")]
pub mod protocols;
#[cfg(feature = "tools")]
pub mod quadratic;
#[cfg(feature = "tools")]
pub mod quartic;
#[cfg(feature = "tools")]
pub mod structure;
mod topic;

use std::fmt;
use std::str::FromStr;

use anyhow::{Context, ensure};
use qform::{ErrorKind, Form, Integer, Orientation};

pub use self::agreement::BACKENDS;
pub use self::topic::{Numbers, Runner, Topic};
use crate::Source;
use crate::Z;

/// Runs a random program of the topic `T`, for discriminants of at most `most_bits` ≥ 8 bits.
///
/// # Errors
/// The first of `run`, with the case as its context.
pub fn program<T: Topic>(
    source: &mut Source<'_>,
    most_bits: u64,
    mut run: impl FnMut(&Case<T>) -> anyhow::Result<Outcome>,
) -> anyhow::Result<()> {
    T::program(source, most_bits, &mut |case| {
        run(case).with_context(|| format!("--replay '{case}'"))
    })
}

/// An operation and its operands.
#[derive(Clone, Debug)]
pub struct Case<T> {
    operation: T,
    operands: Vec<Z>,
}

/// What a case gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A result.
    Answer {
        /// The numbers that the mathematics determines.
        values: Vec<Z>,
        /// A matrix or the like, one of possibly many.
        witness: Vec<Z>,
    },
    /// An error.
    Refused(ErrorKind),
}

impl<T: Topic> Case<T> {
    /// The case whose operands are the coefficients of `forms` and then `numbers`.
    fn new(operation: T, forms: &[&Form<Z>], numbers: &[Z]) -> Self {
        let coefficients = forms.iter().flat_map(|form| form.coefficients());
        Self { operation, operands: coefficients.chain(numbers).cloned().collect() }
    }

    /// The outcome on the backend `I`.
    pub fn run<I: Integer>(&self) -> Outcome {
        let widen = |numbers: Vec<I>| numbers.iter().map(I::convert).collect::<Result<Vec<Z>, _>>();
        let answer = T::evaluate::<I>(self).and_then(|(values, witness)| {
            Ok(Outcome::Answer { values: widen(values)?, witness: widen(witness)? })
        });
        answer.unwrap_or_else(|error| Outcome::Refused(error.kind()))
    }

    /// An operand.
    fn number<I: Integer>(&self, index: usize) -> qform::Result<I> {
        self.operands[index].convert()
    }

    /// What the determinant after two forms asks for.
    fn orientation(&self) -> Orientation {
        if self.operands[6] == Z::from(1) { Orientation::Proper } else { Orientation::Improper }
    }

    /// The form that starts at an operand.
    fn form<I: Integer>(&self, start: usize) -> qform::Result<Form<I>> {
        let [a, b, c] = [0, 1, 2].map(|offset| self.operands[start + offset].clone());
        Form::<Z>::new(a, b, c).convert()
    }

    /// The operation.
    pub fn operation(&self) -> T {
        self.operation
    }

    /// The operands.
    pub fn operands(&self) -> &[Z] {
        &self.operands
    }
}

impl From<qform::Result<Form<Z>>> for Outcome {
    fn from(result: qform::Result<Form<Z>>) -> Self {
        match result {
            Ok(form) => Self::Answer { values: form.into_coefficients().into(), witness: vec![] },
            Err(error) => Self::Refused(error.kind()),
        }
    }
}

impl<T: Topic> fmt::Display for Case<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", self.operation.name(), join(&self.operands, " "))
    }
}

impl<T: Topic> FromStr for Case<T> {
    type Err = anyhow::Error;

    fn from_str(line: &str) -> anyhow::Result<Self> {
        let mut words = line.split_whitespace();
        let name = words.next().context("the case is empty")?;
        let operation = T::from_str(name, false).map_err(anyhow::Error::msg)?;
        let operands: Vec<Z> = words.map(str::parse).collect::<Result<_, _>>()?;
        let wanted = operation.operands(operands.len());
        ensure!(operands.len() == wanted, "{name} takes {wanted} numbers, not {}", operands.len());
        Ok(Self { operation, operands })
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Answer { values, witness } if witness.is_empty() => {
                write!(out, "[{}]", join(values, ", "))
            }
            Self::Answer { values, witness } => {
                write!(out, "[{}] by [{}]", join(values, ", "), join(witness, ", "))
            }
            Self::Refused(kind) => write!(out, "error ({kind:?})"),
        }
    }
}

pub(crate) fn join(numbers: &[Z], separator: &str) -> String {
    numbers.iter().map(Z::to_string).collect::<Vec<_>>().join(separator)
}
