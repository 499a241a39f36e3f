//! `qform conic`.

use clap::Args;
use qform::equations::{Conic, Solver};
use qform_arith::integer::longest;

use crate::base::limits::Factoring;
use crate::base::{Answer, Context, Item, Operand, Outcome, Run, Z};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A homogeneous equation of degree 2 in three letters, or any equation of degree up to 2 in two
    equation: Operand,
    #[command(flatten)]
    factoring: Factoring,
}

impl Run for Arguments {
    fn run(&self, context: &Context) -> Outcome {
        let conic = context
            .read
            .read("a conic", &self.equation, |conic: &Conic<Z>| longest(conic.coefficients()))?;
        let divisors = self.factoring.divisors(&context.read)?;
        let solver = Solver::new(self.factoring.limits().with_divisors(&divisors));
        let found = solver.rational_points(&conic)?;

        let mut fields = vec![("solvable", Item::Flag(found.point().is_some()))];
        fields.extend(found.obstruction().map(|place| ("place", Item::text(place))));
        fields.extend(found.point().map(|point| ("point", Item::integers(point))));
        if conic.is_affine() {
            fields
                .extend(found.affine_point().map(|point| ("affine", Item::fractions(&point[..]))));
        }
        match found.parametrisation() {
            Some(forms) => fields.push(("parametrisation", Item::forms(forms))),
            None if found.point().is_some() => {
                context.note(
                    "the conic is singular, so it consists of lines and has no parametrisation",
                );
            }
            None => {}
        }
        Ok(Answer::fields(fields))
    }
}
