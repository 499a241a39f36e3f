//! The class group of a function field.

use clap::{Args, Subcommand, ValueEnum};
use qform::function_field::{ClassGroup, Method};
use qform::{Group, Integer, Work};

use super::values::{Curve, class_answer, form_answer, matrix_item, read_form};
use crate::base::limits::SquaringLimit;
use crate::base::progress::{self, Task};
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Run, Z};

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Cantor,
    Nucomp,
}

#[derive(Args)]
pub(crate) struct Law {
    #[command(flatten)]
    curve: Curve,
    /// The algorithm for products [default: the faster one for the genus]
    #[arg(long)]
    method: Option<MethodName>,
}

impl Law {
    fn group(&self, context: &Context) -> Result<ClassGroup<Z>, Failure> {
        let group = self.curve.group(context)?;
        Ok(match self.method {
            Some(MethodName::Cantor) => group.with_method(Method::Cantor),
            Some(MethodName::Nucomp) => group.with_method(Method::Nucomp),
            None => group,
        })
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The reduced product of forms
    #[command(after_help = "Examples:\n  \
        qform function-field compose 7 \"t^3 + 3t + 1\" \"t - 2, 1\" \"t, 1\"\n  \
        qform function-field compose 7 \"t^3 + 3t + 1\" \"t - 2, 1\" \"t, 1\" --raw")]
    Compose {
        #[command(flatten)]
        law: Law,
        /// A form "a, b"
        first: Operand,
        /// Another
        second: Operand,
        /// Further forms
        #[arg(conflicts_with = "raw")]
        others: Vec<Operand>,
        /// Give the composite without reducing it, and its 2x4 matrix
        #[arg(long, conflicts_with = "method")]
        raw: bool,
    },
    /// The reduced power of a form
    #[command(
        after_help = "Example:\n  qform function-field pow 7 \"t^3 + 3t + 1\" \"t - 2, 1\" -5"
    )]
    Pow {
        #[command(flatten)]
        law: Law,
        /// A form "a, b"
        form: Operand,
        /// An integer of either sign
        exponent: Operand,
        #[command(flatten)]
        limit: SquaringLimit,
    },
    /// The reduced form of a random class
    #[command(after_help = "Example:\n  qform function-field random 2^61-1 \"t^5 + 3t + 1\"")]
    Random(Curve),
    /// The number of classes, for a genus g with P^g below 2^66
    #[command(after_help = "Example:\n  qform function-field class-number 10007 \"t^5 + 3t + 1\"")]
    ClassNumber(Curve),
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        Ok(match self {
            Self::Compose { law, first, second, raw: true, .. } => {
                let group = law.group(context)?;
                let composition = read_form(&group, first)?.compose(&read_form(&group, second)?)?;
                form_answer(composition.form()).and("matrix", matrix_item(composition.matrix()))
            }
            Self::Compose { law, first, second, others, .. } => {
                let group = law.group(context)?;
                let mut product = group.identity();
                for text in [first, second].into_iter().chain(others) {
                    let class = group.element(&read_form(&group, text)?)?;
                    group.compose_assign(&mut product, &class)?;
                }
                class_answer(&product)
            }
            Self::Pow { law, form, exponent, limit } => {
                let group = law.group(context)?;
                let base = group.element(&read_form(&group, form)?)?;
                let exponent = context.read.exponent(exponent)?;
                let coefficient_bits = group.characteristic().bits().next_multiple_of(64);
                let size = (2 * group.genus() as u64 + 2) * coefficient_bits;
                limit.check_at_size(u64::MAX, size, exponent.bits())?;
                class_answer(&progress::squaring(&group, exponent.bits(), |group| {
                    group.pow(&base, &exponent)
                })?)
            }
            Self::Random(curve) => {
                class_answer(&curve.group(context)?.random_element(&mut getrandom::SysRng)?)
            }
            Self::ClassNumber(curve) => {
                let bar = progress::bar(Task::Search);
                let order =
                    curve.group(context)?.class_number_with(Work::default().watched_by(&bar))?;
                Answer::lone("order", Item::integer(&order))
            }
        })
    }
}
