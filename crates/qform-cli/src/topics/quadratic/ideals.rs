//! `qform ideal`.

use clap::{Args, Subcommand};
use qform::equations::Decision;
use qform::{Ideal, Order, QuadraticNumber, Splitting};

use super::orders::{number_item, read_number, read_numbers};
use crate::base::effort::Effort;
use crate::base::limits::{CycleLimit, PrimeLimit};
use crate::base::sense::WideByDefault;
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Run, Z};

#[derive(Args)]
pub(crate) struct Given {
    /// An integer that is 0 or 1 mod 4, and not a square
    discriminant: Operand,
    /// The generators u + yw, as "u,y;u,y;..."
    ideal: Operand,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The canonical form r<Q, P + w>, the norm and the form of an ideal, or of a product of ideals
    #[command(
        visible_alias = "product",
        after_help = "Example:\n  qform ideal info -20 \"2,0;1,1\" \"3,0;1,1\""
    )]
    Info {
        #[command(flatten)]
        first: Given,
        /// More ideals
        factors: Vec<Operand>,
    },
    /// The inverse of an ideal
    #[command(after_help = "Example:\n  qform ideal inverse -20 \"2,0;1,1\"")]
    Inverse(Given),
    /// An ideal in the narrow class of a form
    #[command(after_help = "Example:\n  qform ideal of-form 2,1,3")]
    OfForm {
        /// A positive definite or indefinite form
        form: Operand,
    },
    /// Whether an ideal holds a number
    #[command(after_help = "Example:\n  qform ideal contains -20 \"2,0;1,1\" 3,1")]
    Contains {
        #[command(flatten)]
        ideal: Given,
        /// The number "u,y"
        number: Operand,
    },
    /// The prime ideals above a prime
    #[command(after_help = "Example:\n  qform ideal split -20 3")]
    Split {
        /// An integer that is 0 or 1 mod 4, and not a square
        discriminant: Operand,
        /// A prime
        prime: Operand,
        #[command(flatten)]
        limit: PrimeLimit,
    },
    /// Whether an ideal is principal, and a generator
    #[command(after_help = "Example:\n  qform ideal generator -20 \"6,0;1,1\"")]
    Generator {
        #[command(flatten)]
        ideal: Given,
        #[command(flatten)]
        sense: WideByDefault,
        #[command(flatten)]
        limit: CycleLimit,
        #[command(flatten)]
        effort: Effort,
    },
    /// Whether two ideals are equivalent, and a number that multiplies the first into the second
    #[command(after_help = "Example:\n  qform ideal equivalent -20 \"2,0;1,1\" \"3,0;1,1\"")]
    Equivalent {
        #[command(flatten)]
        first: Given,
        /// Another ideal
        second: Operand,
        #[command(flatten)]
        sense: WideByDefault,
        #[command(flatten)]
        limit: CycleLimit,
        #[command(flatten)]
        effort: Effort,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let order = |text: &str| Ok::<_, Failure>(Order::new(read.integer(text)?)?);
        let ideal_in = |order: &Order<Z>, text: &str| {
            Ok::<_, Failure>(order.ideal_generated_by(&read_numbers(order, text, read)?)?)
        };
        let operand =
            |Given { discriminant, ideal }: &Given| ideal_in(&order(discriminant)?, ideal);
        match self {
            Self::Info { first, factors } => {
                let mut product = operand(first)?;
                for text in factors {
                    product = product.product(&ideal_in(product.order(), text)?)?;
                }
                info(&product)
            }
            Self::Inverse(ideal) => info(&operand(ideal)?.inverse()?),
            Self::OfForm { form } => info(&Ideal::from_form(&read.form(form)?)?),
            Self::Contains { ideal, number } => {
                let ideal = operand(ideal)?;
                let contains = ideal.contains(&read_number(ideal.order(), number, read)?)?;
                Ok(Answer::fields(vec![("contains", Item::Flag(contains))]))
            }
            Self::Split { discriminant, prime, limit } => {
                splitting(order(discriminant)?.split(&limit.read(prime, read)?)?)
            }
            Self::Generator { ideal, sense, limit, effort } => {
                let ideal = operand(ideal)?;
                let found = effort.with_solver(limit.limits(), &[], |solver| {
                    solver.ideal_equivalence(&ideal.order().unit_ideal(), &ideal, sense.get())
                })?;
                witnessed(["principal", "generator"], &found, context)
            }
            Self::Equivalent { first, second, sense, limit, effort } => {
                let first = operand(first)?;
                let second = ideal_in(first.order(), second)?;
                let found = effort.with_solver(limit.limits(), &[], |solver| {
                    solver.ideal_equivalence(&first, &second, sense.get())
                })?;
                witnessed(["equivalent", "factor"], &found, context)
            }
        }
    }
}

fn info(ideal: &Ideal<Z>) -> Outcome {
    let fields = Answer::fields(vec![
        ("basis", basis(ideal)?),
        ("norm", Item::text(&ideal.norm()?)),
        ("invertible", Item::Flag(ideal.is_invertible()?)),
        ("form", Item::form(&ideal.to_form()?)),
    ]);
    let ideal = ideal.clone();
    Ok(fields.drawn(move || ideal.to_string()))
}

fn basis(ideal: &Ideal<Z>) -> qform::Result<Item> {
    ideal.basis()?.iter().map(number_item).collect()
}

fn splitting(splitting: Splitting<Z>) -> Outcome {
    let name = match splitting {
        Splitting::Split(_) => "split",
        Splitting::Ramified(_) => "ramified",
        Splitting::Inert(_) => "inert",
        _ => "singular",
    };
    let ideals = splitting.ideals().iter().map(basis).collect::<qform::Result<Vec<_>>>()?;
    Ok(Answer::fields(vec![("splitting", Item::text(&name)), ("ideals", Item::several(ideals))]))
}

fn witnessed(
    [flag, key]: [&'static str; 2],
    found: &Decision<Z, QuadraticNumber<Z>>,
    context: &Context,
) -> Outcome {
    let mut fields = vec![(flag, Item::Flag(found.holds()))];
    fields.extend(found.witness().map(number_item).transpose()?.map(|item| (key, item)));
    Ok(Answer::fields(fields).supported_by(found, key, context))
}
