//! Quartic rings.

mod evaluate;
mod program;
mod verify;

use clap::ValueEnum;
use qform::Integer;

use super::{Numbers, Outcome, Runner, Topic};
use crate::Source;

type Case = super::Case<Operation>;

/// What a case does. A pair stands for the twelve coefficients of its forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// Pair: the discriminant and the resolvent; the table.
    QuarticTable,
    /// Pair: whether the ring is maximal.
    QuarticMaximal,
    /// Pair, element: the trace, the norm and the characteristic polynomial.
    QuarticElement,
    /// Pair, 2×2 matrix, 3×3 matrix: the new pair; the matrix of the isomorphism.
    QuarticTransform,
    /// Five coefficients, and a prime: the discriminant, and whether the ring is maximal there.
    QuarticForm,
}

impl Topic for Operation {
    const NAME: &str = "quartic";
    const COST: u64 = 5;
    const PARI: &str = include_str!("functions.gp");

    fn evaluate<I: Integer>(case: &Case) -> qform::Result<Numbers<I>> {
        case.evaluate()
    }

    fn program(source: &mut Source<'_>, most: u64, run: Runner<'_, Self>) -> anyhow::Result<()> {
        program::run(source, most, run)
    }

    fn operands(self, _: usize) -> usize {
        match self {
            Self::QuarticForm => 6,
            Self::QuarticTable | Self::QuarticMaximal => 12,
            Self::QuarticElement => 16,
            Self::QuarticTransform => 25,
        }
    }

    fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
        verify::verify(case, outcome)
    }

    fn must_fit(case: &Case, most: u64) -> bool {
        // The discriminant has degree 12, and the test of maximality works modulo its primes.
        case.operands.iter().all(|n| n.bits() <= most / 60)
    }

    fn pari_function(self) -> Option<String> {
        Some(self.name().replace('-', ""))
    }
}
