//! Products and powers.

use clap::Subcommand;
use qform::Form;

use super::classes::{self, Task};
use super::composition;
use crate::base::limits::SquaringLimit;
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Run, Z, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The reduced product of forms, or Gauss's composition of two forms themselves
    #[command(
        after_help = "Examples:\n  qform compose 2,1,3 2,1,3\n  qform compose --raw 2,2,3 2,2,3"
    )]
    Compose {
        /// Two or more primitive forms of one discriminant
        #[arg(required = true, num_args = 1.., value_name = "FORM")]
        forms: Vec<Operand>,
        /// Give the composite and its 2x4 matrix, for any two forms whose discriminants have a square ratio
        #[arg(long)]
        raw: bool,
        /// Find that composite by Edwards's modules
        #[arg(long, requires = "raw")]
        by_modules: bool,
    },
    /// The reduced power of a form
    #[command(after_help = "Example:\n  qform pow 2,1,3 -1")]
    Pow {
        /// A primitive form
        form: Operand,
        /// An integer of either sign
        exponent: Operand,
        #[command(flatten)]
        limit: SquaringLimit,
    },
    /// Square a form again and again, or many at once
    #[command(
        after_help = "Examples:\n  qform square 2,1,3 --times 1000\n  qform square 2,1,3 2,-1,3 1,1,6 --times 5"
    )]
    Square {
        /// Primitive forms of one discriminant
        #[arg(required = true, num_args = 1.., value_name = "FORM")]
        forms: Vec<Operand>,
        /// The number of squarings
        #[arg(long, visible_alias = "iterations", default_value = "1", value_name = "T", value_parser = count)]
        times: u64,
        #[command(flatten)]
        limit: SquaringLimit,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let read_all = |texts: &[Operand]| {
            texts.iter().map(|text| read.form(text)).collect::<Result<Vec<_>, _>>()
        };
        let in_group = |forms: &[Form<Z>], work: Task<'_>| {
            let results = classes::run(forms, &work, context.constant_time)?;
            Ok(match &results[..] {
                [form] => Answer::form(form),
                _ => Answer::list("forms", results.into_iter().map(|form| Item::form(&form))),
            })
        };
        match self {
            Self::Compose { forms, raw, by_modules } => {
                let forms = read_all(forms)?;
                match (&forms[..], raw) {
                    ([first, second], true) => composition::raw(first, second, *by_modules),
                    (_, true) => Err(Failure::new("compose --raw needs exactly two forms")),
                    ([_, _, ..], _) => in_group(&forms, Task::Compose),
                    _ => Err(Failure::new("compose needs at least two forms")),
                }
            }
            Self::Pow { form, exponent, limit } => {
                let form = read.form(form)?;
                let exponent = read.exponent(exponent)?;
                limit.check(&form.discriminant()?, exponent.bits())?;
                in_group(&[form], Task::Pow(&exponent))
            }
            Self::Square { forms, times, limit } => {
                let forms = read_all(forms)?;
                limit.check(&forms[0].discriminant()?, times.saturating_mul(forms.len() as u64))?;
                in_group(&forms, Task::Square(*times))
            }
        }
    }
}
