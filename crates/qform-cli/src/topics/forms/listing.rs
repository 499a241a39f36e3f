//! The forms of a given discriminant.

use clap::Subcommand;
use qform::{Form, Integer, MAX_LISTING_BITS, pictures};

use crate::base::limits::PrimeLimit;
use crate::base::picture::Svg;
use crate::base::progress::{self, Task};
use crate::base::{Answer, Bound, Context, Item, Operand, Outcome, Run, Z, at_most};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The form (P, b, c) of a discriminant with the least b >= 0
    #[command(after_help = "Example:\n  qform prime-form -23 3")]
    PrimeForm {
        /// An integer that is 0 or 1 mod 4
        discriminant: Operand,
        /// A prime that is not inert
        prime: Operand,
        #[command(flatten)]
        limit: PrimeLimit,
    },
    /// The reduced primitive forms of a discriminant; the positive ones if it is negative
    #[command(after_help = "Example:\n  qform forms -23")]
    Forms {
        /// An integer that is 0 or 1 mod 4
        discriminant: Operand,
        /// The most bits of the discriminant
        #[arg(long, default_value_t = 44, value_name = "BITS", value_parser = at_most(MAX_LISTING_BITS))]
        max_discriminant_bits: u64,
        #[command(flatten)]
        svg: Svg,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        match self {
            Self::PrimeForm { discriminant, prime, limit } => Ok(Answer::form(&Form::prime(
                &read.integer(discriminant)?,
                &limit.read(prime, read)?,
            )?)),
            Self::Forms { discriminant, max_discriminant_bits, svg } => {
                let discriminant = match svg.is_wanted() {
                    true => read.integer(discriminant)?.convert()?,
                    false => read.with_ceiling(MAX_LISTING_BITS).unbounded(discriminant)?,
                };
                svg.write(context, &|| pictures::classes(&discriminant.convert::<Z>()?))?;
                let bits = discriminant.bits();
                let bound = Bound::new("--max-discriminant-bits", *max_discriminant_bits)
                    .up_to(MAX_LISTING_BITS);
                match bound.check(bits.into(), format_args!("the discriminant has {bits} bits")) {
                    Ok(()) => forms(&discriminant.convert()?),
                    Err(failure) => svg.without_forms(failure, context),
                }
            }
        }
    }

    fn has_effects(&self) -> bool {
        matches!(self, Self::Forms { svg, .. } if svg.is_wanted())
    }
}

fn forms(discriminant: &Z) -> Outcome {
    let forms = Form::list_reduced(discriminant)?;
    let (first, last) = forms.leading_range().into_inner();
    let progress = progress::beside_list(Task::Forms, last.abs_diff(first));
    let items = forms.map(move |form| {
        if let Some(progress) = &progress {
            progress.set((form.a() - first).low_word());
        }
        Item::form(&form)
    });
    Ok(Answer::list("forms", items))
}
