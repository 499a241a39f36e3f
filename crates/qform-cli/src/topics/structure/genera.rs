//! Genus theory.

use clap::Subcommand;
use qform::structure::Genera;
use qform::{Form, Limits};

use crate::base::limits::Factoring;
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Run, Z};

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
    /// The values of the characters on a form
    #[command(after_help = "Example:\n  qform genus 3,2,5")]
    Genus {
        /// A primitive form
        form: Operand,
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
            let limits = factoring.within(Limits::default());
            Ok(Genera::with_divisors(discriminant, &factoring.divisors(read)?, limits)?)
        };
        let characters = |genera: &Genera<Z>| {
            (
                "characters",
                Item::list(genera.characters().iter().map(|d| Item::text(d.discriminant()))),
            )
        };
        match self {
            Self::Genera { discriminant, factoring } => {
                let genera = genera(read.integer(discriminant)?, factoring)?;
                let listed = |forms: qform::Result<Vec<Form<Z>>>| {
                    context.if_in_reach(forms.map(|forms| Item::list(forms.iter().map(Item::form))))
                };
                Ok(Answer::fields(vec![characters(&genera)])
                    .and_if_known("genera", listed(genera.representatives())?)
                    .and_if_known("ambiguous", listed(genera.ambiguous_forms())?))
            }
            Self::Genus { form, factoring } => {
                let form = read.form(form)?;
                let genera = genera(form.discriminant()?, factoring)?;
                let values =
                    genera.genus_of(&form)?.into_iter().map(|value| Item::Short(value.into()));
                Ok(Answer::fields(vec![characters(&genera), ("values", Item::list(values))]))
            }
            Self::Sqrt { form, factoring } => {
                let form = read.form(form)?;
                let root = genera(form.discriminant()?, factoring)?.square_root(&form)?;
                Ok(Answer::decision("square", root.map(|root| vec![("form", Item::form(&root))])))
            }
        }
    }
}
