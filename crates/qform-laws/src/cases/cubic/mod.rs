//! Cubic forms, rings, ideals, boxes and their elliptic curves.

mod evaluate;
mod large;
mod program;
mod sweep;
mod verify;

use clap::ValueEnum;
use qform::Integer;

use super::{Numbers, Outcome, Runner, Topic};
use crate::Source;
use crate::pari::Gp;

type Case = super::Case<Operation>;

/// What a case does. C is a cubic form, X and Y are elements, and an ideal is two generators.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// C: its discriminant, Hessian and Jacobian, and whether it is irreducible.
    #[value(name = "cubic-info")]
    Info,
    /// C M: the reduced form of C under M; its matrix.
    #[value(name = "cubic-reduce")]
    Reduce,
    /// C: the discriminant of its maximal order, and whether it is maximal; that order's form.
    #[value(name = "cubic-maximal")]
    Maximal,
    /// C X Y e: the numerators and the denominator of XYᵉ, and its characteristic polynomial.
    #[value(name = "cubic-element")]
    Element,
    /// C I J: the Hermite forms of IJ and of the dual of I, each with its denominator.
    #[value(name = "cubic-ideal")]
    Ideal,
    /// C p: the degrees and multiplicities of the primes above p; their Hermite forms.
    #[value(name = "cubic-split")]
    Split,
    /// C I J: the form of the composite of their boxes; the three boxes and the matrix.
    #[value(name = "cubic-box")]
    Compose,
    /// C: for the maximal order of C, the invariants of the class group; its units.
    #[value(name = "cubic-classes")]
    Classes,
    /// C X: for the maximal order of C, by a `Structure`, the invariants and the regulator times 10⁶; the
    /// units and a generator of (X), each as the number of its factors and then those.
    #[value(name = "cubic-structure")]
    Structure,
    /// C I X: nothing; an element that multiplies I into XI.
    #[value(name = "cubic-equivalent")]
    Equivalent,
    /// C X: the minimal model of the curve through X; the first model and the change.
    #[value(name = "cubic-curve")]
    Curve,
    /// from to: the discriminants of the fields; their forms.
    #[value(name = "cubic-fields")]
    Fields,
}

impl Topic for Operation {
    const NAME: &str = "cubic";
    const COST: u64 = 10;
    const PARI: &str = include_str!("functions.gp");

    fn operands(self, _: usize) -> usize {
        match self {
            Self::Fields => 2,
            Self::Info | Self::Maximal | Self::Classes => 4,
            Self::Split => 5,
            Self::Curve | Self::Structure => 7,
            Self::Reduce => 8,
            Self::Element => 11,
            Self::Equivalent => 13,
            Self::Ideal | Self::Compose => 16,
        }
    }

    fn program(
        source: &mut Source<'_>,
        most_bits: u64,
        run: Runner<'_, Self>,
    ) -> anyhow::Result<()> {
        program::random(source, most_bits, run)
    }

    fn evaluate<I: Integer>(case: &Case) -> qform::Result<Numbers<I>> {
        evaluate::evaluate(case)
    }

    fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
        verify::verify(case, outcome)
    }

    fn must_fit(case: &Case, most_bits: u64) -> bool {
        // The numbers on the way have at most this many times the length of the operands.
        let growth = match case.operation {
            Self::Fields => 1,
            Self::Info | Self::Split | Self::Maximal => 12,
            Self::Reduce | Self::Element | Self::Ideal => 40,
            Self::Compose | Self::Curve => 300,
            // The length of a unit is not polynomial in that of the form.
            Self::Classes | Self::Structure | Self::Equivalent => return false,
        };
        case.operands.iter().all(|n| (n.bits() + 1) * growth <= most_bits)
    }

    fn pari_function(self) -> Option<String> {
        let witnessed = matches!(self, Self::Reduce | Self::Compose | Self::Equivalent);
        (!witnessed).then(|| self.name().replace('-', ""))
    }

    fn sweep(gp: &mut Gp, cases: u64) -> anyhow::Result<()> {
        sweep::sweep(gp, cases)?;
        large::sweep(gp, cases)
    }
}
