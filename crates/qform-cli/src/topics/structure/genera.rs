//! Genus theory.

use clap::Subcommand;
use qform::Form;
use qform::num_traits::ToPrimitive;
use qform::structure::Genera;

use crate::base::effort::Effort;
use crate::base::limits::Factoring;
use crate::base::{Answer, Bound, Context, Failure, Item, Operand, Outcome, Run, Z, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The characters of a discriminant, a form of each genus, and the ambiguous forms
    #[command(after_help = "Example:\n  qform genera -84")]
    Genera {
        /// An integer that is 0 or 1 mod 4, and not a square
        discriminant: Operand,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// The values of the characters on a form, and the classes of its genus
    #[command(after_help = "Examples:\n  qform genus 3,2,5\n  qform genus 1,0,14 --classes")]
    Genus {
        /// A primitive form
        form: Operand,
        /// Also list a reduced form of each class in the genus, which takes the class group
        #[arg(long)]
        classes: bool,
        /// The most classes that are listed
        #[arg(long, value_name = "N", value_parser = count, default_value_t = 100_000)]
        max_classes: u64,
        #[command(flatten)]
        effort: Effort,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// A form whose square is the class of this one
    #[command(after_help = "Example:\n  qform sqrt 2,0,7")]
    Sqrt {
        /// A primitive form
        form: Operand,
        #[command(flatten)]
        factoring: Factoring,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let genera = |discriminant: Z, factoring: &Factoring| -> Result<_, Failure> {
            let limits = factoring.limits();
            let divisors = factoring.divisors_of(&discriminant, read)?;
            Ok(Genera::new(discriminant, limits.with_divisors(&divisors))?)
        };
        let characters = |genera: &Genera<Z>| {
            let items = genera.characters().iter().map(|d| Item::text(d.discriminant()));
            ("characters", Item::list(items))
        };
        match self {
            Self::Genera { discriminant, factoring } => {
                let genera = genera(read.integer(discriminant)?, factoring)?;
                let listed = |forms: qform::Result<Vec<Form<Z>>>| {
                    context.if_in_reach(forms.map(|forms| Item::forms(&forms)))
                };
                Ok(Answer::fields(vec![characters(&genera)])
                    .and_if_known("genera", listed(genera.representatives())?)
                    .and_if_known("ambiguous", listed(genera.ambiguous_forms())?))
            }
            Self::Genus { form, classes, max_classes, effort, factoring } => {
                let form = read.form(form)?;
                let genera = genera(form.discriminant()?, factoring)?;
                let values =
                    genera.genus_of(&form)?.into_iter().map(|value| Item::Short(value.into()));
                let answer =
                    Answer::fields(vec![characters(&genera), ("values", Item::list(values))]);
                if *classes {
                    with_classes(answer, &form, effort, *max_classes)
                } else {
                    Ok(answer)
                }
            }
            Self::Sqrt { form, factoring } => {
                let form = read.form(form)?;
                let root = genera(form.discriminant()?, factoring)?.square_root(&form)?;
                Ok(Answer::decision("square", root.map(|root| vec![("form", Item::form(&root))])))
            }
        }
    }
}

/// Adds the number of classes in the genus, and the classes unless there are more than `most`.
fn with_classes(answer: Answer, form: &Form<Z>, effort: &Effort, most: u64) -> Outcome {
    let structure = effort.structure(form.discriminant()?, &[], &drop)?;
    let classes = structure.classes_in_genus(form)?;
    let total = classes.total();
    let needed = total.to_u128().unwrap_or(u128::MAX);
    let bound = Bound::new("--max-classes", most);
    let listed = match bound.check(needed, format_args!("the genus has {total} classes")) {
        Ok(()) => Ok(Item::forms(&classes.collect::<qform::Result<Vec<_>>>()?)),
        Err(failure) => Err(failure.to_string()),
    };
    let answer = answer.and_if_known("classes", listed).and("count", Item::text(&total));
    Ok(answer.and("assumes", Item::text(&structure.assumes())))
}
