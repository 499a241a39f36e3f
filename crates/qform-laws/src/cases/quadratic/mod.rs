//! Forms of every kind, equations, and quadratic orders.

mod evaluate;
mod program;
mod verify;

use clap::ValueEnum;
use qform::{Integer, Limit, Limits};

use super::{Numbers, Outcome, Runner, Topic};
use crate::Source;

type Case = super::Case<Operation>;

/// What a case does. A form stands for its three coefficients, and an ideal I for the coordinates of
/// two generators.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// F G: the discriminant of the composite; the composite and its matrix.
    Gauss,
    /// F: a reduced form and its matrix.
    ReduceAny,
    /// F G determinant
    EquivalentAny,
    /// F: the length and the least form.
    Cycle,
    /// D
    IndefiniteForms,
    /// F: the trace; the matrix.
    Automorph,
    /// F G: a reduced form.
    NarrowCompose,
    /// F exponent: the least form of the class.
    NarrowPow,
    /// F steps exponent: a form and the bounds on its distance.
    Distance,
    /// D: the distance round the principal cycle, in units of 2⁻²⁰.
    Circumference,
    /// D
    Unit,
    /// n norm
    Pell,
    /// n: the last step.
    Chakravala,
    /// F N: how many solutions are listed; the solutions.
    Represent,
    /// n
    Factor,
    /// D
    Conductor,
    /// D u y u y: the product, its trace and its norm.
    Element,
    /// D I I: the scale, Q and P of the product.
    IdealProduct,
    /// D I: whether it is principal; a generator.
    Generator,
    /// F index: a lift.
    Lift,
}

/// Low enough for a fuzzer to go on.
fn limits() -> Limits {
    Limits::default().with(Limit::CycleSteps, 50_000).with(Limit::FactoringSteps, 2_000_000)
}

impl Topic for Operation {
    const NAME: &str = "quadratic";
    const COST: u64 = 2;
    const PARI: &str = include_str!("functions.gp");

    fn operands(self, _: usize) -> usize {
        use Operation::*;
        match self {
            IndefiniteForms | Circumference | Unit | Chakravala | Factor | Conductor => 1,
            Pell => 2,
            ReduceAny | Cycle | Automorph => 3,
            NarrowPow | Represent | Lift => 4,
            Distance | Element | Generator => 5,
            Gauss | NarrowCompose => 6,
            EquivalentAny => 7,
            IdealProduct => 9,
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
        let Outcome::Answer { witness, .. } = outcome else { return Ok(()) };
        anyhow::ensure!(case.holds(witness)?, "the witness of {outcome} does not hold");
        Ok(())
    }

    fn must_fit(case: &Case, most: u64) -> bool {
        use Operation::*;
        let within = |bits: u64| case.operands.iter().all(|n| n.bits() <= bits);
        let group_fits = || {
            let discriminant = case.form::<crate::Z>(0).and_then(|form| form.discriminant());
            discriminant.is_ok_and(|d| d.bits() <= most)
        };
        match case.operation {
            NarrowCompose | Cycle | Distance => group_fits() && within(most / 2),
            NarrowPow | IndefiniteForms | Circumference | Factor | Conductor => {
                within(most / 2 - 2)
            }
            Gauss | ReduceAny | Element | IdealProduct | Lift => within(most / 12),
            // These can be as long as a unit.
            EquivalentAny | Automorph | Unit | Pell | Chakravala | Represent | Generator => false,
        }
    }

    fn pari_function(self) -> Option<String> {
        use Operation::*;
        let by_witness = matches!(self, ReduceAny | NarrowCompose | Distance | Lift);
        (!by_witness).then(|| format!("q{}", self.name().replace('-', "")))
    }
}
