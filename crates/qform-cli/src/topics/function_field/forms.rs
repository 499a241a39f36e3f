//! Single forms over F_p\[t\].

use clap::Subcommand;

use super::values::{Curve, form_answer, matrix_item, polynomial_item, read_form};
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Run};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The discriminant modulo P and the genus; for a form, also its c and whether it is reduced
    #[command(after_help = "Example:\n  qform function-field info 7 \"t^3 + 3t + 1\" \"t - 2, 1\"")]
    Info {
        #[command(flatten)]
        curve: Curve,
        /// A form "a, b"
        form: Option<Operand>,
    },
    /// The reduced form of the class, and the matrix that leads to it
    #[command(
        after_help = "Example:\n  qform function-field reduce 7 \"t^3 + 3t + 1\" \"t^2 + 5t, 1\""
    )]
    Reduce {
        #[command(flatten)]
        curve: Curve,
        /// A form "a, b"
        form: Operand,
    },
    /// The form of an irreducible polynomial modulo which the discriminant is a square
    #[command(
        after_help = "Example:\n  qform function-field prime-form 7 \"t^3 + 3t + 1\" \"t - 2\""
    )]
    PrimeForm {
        #[command(flatten)]
        curve: Curve,
        /// The polynomial a
        polynomial: Operand,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        Ok(match self {
            Self::Info { curve, form } => {
                let group = curve.group(context)?;
                let answer = Answer::lone("discriminant", polynomial_item(group.discriminant()))
                    .and("genus", Item::text(&group.genus()));
                let Some(text) = form else { return Ok(answer) };
                let form = read_form(&group, text)?;
                let [_, _, c] = form.coefficients();
                answer.and("c", polynomial_item(c)).and("reduced", Item::Flag(form.is_reduced()))
            }
            Self::Reduce { curve, form } => {
                let reduction = read_form(&curve.group(context)?, form)?.reduce();
                form_answer(reduction.form()).and("matrix", matrix_item(reduction.matrix()))
            }
            Self::PrimeForm { curve, polynomial } => {
                let group = curve.group(context)?;
                let a = group.parse_polynomial(polynomial);
                let a = a.map_err(|error| Failure::in_text("a polynomial", polynomial, error))?;
                form_answer(&group.prime_form(&a)?)
            }
        })
    }
}
