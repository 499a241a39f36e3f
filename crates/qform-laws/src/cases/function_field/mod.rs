//! Forms over F_p\[t\].

mod evaluate;
mod program;

use anyhow::{bail, ensure};
use clap::ValueEnum;
use qform::{ErrorKind, Integer};

use super::{Numbers, Outcome, Runner, Topic};
use crate::Source;
use crate::pari::Gp;

type Case = super::Case<Operation>;

/// What a case does. Its operands are p, an exponent that only a power uses, and polynomials of one length,
/// each from its constant term up. The first is D, and a form is a and b. A form in a result is the length
/// of a, and then a and b.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// D F: the reduced form; the matrix.
    JacobianReduce,
    /// D F G: the reduced product; the matrix of the composition.
    JacobianCompose,
    /// D F: the power.
    JacobianPow,
    /// D a: the prime form.
    JacobianPrime,
    /// D: the class number.
    JacobianOrder,
}

/// The operands before the polynomials.
const HEAD: usize = 2;

impl Operation {
    fn polynomials(self) -> usize {
        match self {
            Self::JacobianOrder => 1,
            Self::JacobianPrime => 2,
            Self::JacobianReduce | Self::JacobianPow => 3,
            Self::JacobianCompose => 5,
        }
    }
}

impl Topic for Operation {
    const NAME: &str = "function-field";
    const COST: u64 = 10;
    const PARI: &str = include_str!("functions.gp");

    fn operands(self, given: usize) -> usize {
        HEAD + given.saturating_sub(HEAD).max(1).next_multiple_of(self.polynomials())
    }

    fn program(choices: &mut Source<'_>, bits: u64, run: Runner<'_, Self>) -> anyhow::Result<()> {
        program::run(choices, bits, run)
    }

    fn evaluate<I: Integer>(case: &Case) -> qform::Result<Numbers<I>> {
        case.evaluate()
    }

    fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
        match outcome {
            Outcome::Answer { values, .. } => ensure!(case.holds(values)?, "{outcome} is wrong"),
            Outcome::Refused(ErrorKind::Invalid) if case.operation == Self::JacobianPrime => {}
            Outcome::Refused(kind) => bail!("it is refused as {kind:?}"),
        }
        Ok(())
    }

    fn must_fit(case: &Case, most: u64) -> bool {
        case.operands.iter().all(|n| n.bits() <= most)
    }

    fn pari_function(self) -> Option<String> {
        Some(self.name().replace('-', ""))
    }

    fn sweep(gp: &mut Gp, cases: u64) -> anyhow::Result<()> {
        program::sweep(gp, cases)
    }
}
