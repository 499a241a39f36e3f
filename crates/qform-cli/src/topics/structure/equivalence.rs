//! `qform equivalent`.

use clap::Args;
use qform::structure::Assumption;
use qform::{Form, Limit, Orientation};

use super::effort::Effort;
use crate::base::limits::CycleLimit;
use crate::base::{Answer, Context, Item, Operand, Outcome, Run, Z};

/// The decimals of a distance.
const DIGITS: u32 = 6;

#[derive(Args)]
pub(crate) struct Arguments {
    /// Any form
    first: Operand,
    /// Another
    second: Operand,
    /// Ask for a matrix of determinant -1 instead of 1
    #[arg(long)]
    improper: bool,
    #[command(flatten)]
    limit: CycleLimit,
    #[command(flatten)]
    effort: Effort,
}

impl Run for Arguments {
    fn run(&self, context: &Context) -> Outcome {
        let first = context.read.form(&self.first)?;
        let second = context.read.form(&self.second)?;
        let orientation = if self.improper { Orientation::Improper } else { Orientation::Proper };
        match first.equivalence_to(&second, orientation, self.limit.limits()) {
            Err(error)
                if error.limit() == Some(Limit::CycleSteps)
                    && self.effort.allows(&first.primitive_part()?.discriminant()?) =>
            {
                self.by_class_group(&first, &if self.improper { second.opposite() } else { second })
            }
            witness => {
                let matrix =
                    witness?.map(|witness| vec![("matrix", Item::matrix(witness.matrix()))]);
                Ok(Answer::decision("equivalent", matrix))
            }
        }
    }
}

impl Arguments {
    /// For indefinite forms of one discriminant whose cycle is too long to walk.
    fn by_class_group(&self, first: &Form<Z>, second: &Form<Z>) -> Outcome {
        let [first, second] = [first.primitive_part()?, second.primitive_part()?];
        let structure = self.effort.structure(first.discriminant()?)?;
        let distance = structure.distance(&first, &second, DIGITS)?;
        let assumes = if distance.is_some() { Assumption::Nothing } else { structure.assumes() };
        let witness = distance.map(|distance| vec![("distance", Item::text(&distance))]);
        Ok(Answer::decision("equivalent", witness).and("assumes", Item::text(&assumes)))
    }
}
