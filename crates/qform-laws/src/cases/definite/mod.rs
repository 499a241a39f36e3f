//! Integers, definite forms and their class groups.

mod constant_time;
mod evaluate;
mod program;
mod textbook;

use anyhow::ensure;
use clap::ValueEnum;
use qform::{Equivalence, Form, Integer, Matrix, Orientation};

use super::{Numbers, Outcome, Runner, Topic};
use crate::Source;
use crate::Z;

type Case = super::Case<Operation>;

/// What a case does. A form stands for its three coefficients, and a matrix for its four
/// entries, row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// a b: the sum, difference, product, floor quotient and remainder.
    Arithmetic,
    /// a b
    Xgcd,
    /// n
    Isqrt,
    /// a n
    Kronecker,
    /// base exponent modulus
    PowMod,
    /// n
    IsPrime,
    /// a p
    SqrtMod,
    /// F: the discriminant and the content.
    Info,
    /// F M
    Transform,
    /// F
    Reduce,
    /// F G determinant
    Equivalent,
    /// D p
    PrimeForm,
    /// D
    Forms,
    /// F G
    Compose,
    /// F
    Inverse,
    /// F times
    Square,
    /// F exponent
    Pow,
    /// F exponent
    FixedBase,
    /// F exponent, once or more
    MultiPow,
}

impl Topic for Operation {
    const NAME: &str = "definite";
    const PARI: &str = include_str!("functions.gp");

    fn operands(self, given: usize) -> usize {
        use Operation::*;
        match self {
            Isqrt | IsPrime | Forms => 1,
            Arithmetic | Xgcd | Kronecker | SqrtMod | PrimeForm => 2,
            PowMod | Info | Reduce | Inverse => 3,
            Square | Pow | FixedBase => 4,
            Compose => 6,
            Transform | Equivalent => 7,
            MultiPow => given.max(1).next_multiple_of(4),
        }
    }

    fn program(
        source: &mut Source<'_>,
        most_bits: u64,
        run: Runner<'_, Self>,
    ) -> anyhow::Result<()> {
        program::run(source, most_bits, run)
    }

    fn evaluate<I: Integer>(case: &Case) -> qform::Result<Numbers<I>> {
        case.evaluate()
    }

    fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
        if let Some(textbook) = case.by_textbook().map(Outcome::from) {
            ensure!(*outcome == textbook, "{} gives {outcome}, the textbook {textbook}", Z::NAME);
        }
        if let Outcome::Answer { values, witness } = outcome
            && let Ok([p, q, r, s]) = <[Z; 4]>::try_from(witness.clone())
        {
            let (image, orientation) = match <[Z; 3]>::try_from(values.clone()) {
                Ok([a, b, c]) => (Form::new(a, b, c), Orientation::Proper),
                Err(_) => (case.form(3)?, case.orientation()),
            };
            let claim = Equivalence::new(image, Matrix::new([[p, q], [r, s]]), orientation);
            ensure!(claim.verify(&case.form(0)?)?, "the witness of {outcome} does not hold");
        }
        Ok(())
    }

    fn in_constant_time(case: &Case) -> Option<Outcome> {
        case.in_constant_time().map(Outcome::from)
    }

    fn must_fit(case: &Case, most: u64) -> bool {
        use Operation::*;
        let fits = |n: &Z| n.bits() <= most;
        let form_fits = |start: usize| {
            let discriminant = case.form::<Z>(start).and_then(|form| form.discriminant());
            case.operands[start..start + 3].iter().all(fits) && discriminant.is_ok_and(|d| fits(&d))
        };
        match case.operation {
            Info | Reduce | Inverse | Square | Pow | FixedBase => form_fits(0),
            Compose => form_fits(0) && form_fits(3),
            MultiPow => (0..case.operands.len()).step_by(4).all(form_fits),
            Isqrt | Kronecker | Forms => case.operands.iter().all(fits),
            PrimeForm => fits(&case.operands[0]) && case.operands[1].bits() <= most / 2,
            Transform => case.operands.iter().all(|n| n.bits() <= most / 3),
            Arithmetic | Xgcd | PowMod | IsPrime | SqrtMod | Equivalent => {
                case.operands.iter().all(|n| n.bits() <= most / 2)
            }
        }
    }

    fn pari_function(self) -> Option<String> {
        Some(match self {
            Self::Kronecker => "symbol".into(),
            Self::IsPrime => "primality".into(),
            Self::Reduce => "red".into(),
            Self::Pow | Self::FixedBase => "multipow".into(),
            _ => self.name().replace('-', ""),
        })
    }
}
