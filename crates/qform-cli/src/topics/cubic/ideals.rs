//! Ideals of a cubic ring, and their classes.

use clap::{Args, Subcommand};
use qform::cubic::{Ideal, PrimeIdeal};

use super::effort::{Effort, Method, with_element};
use super::values::{Operands, element_item, ideal_item, ideals_item};
use crate::base::progress::{self, Task};
use crate::base::{Answer, Context, Item, Operand, Outcome, Run, Z};

#[derive(Args)]
pub(crate) struct Given {
    /// A cubic form
    form: Operand,
    /// The generators of an ideal of its ring, as "u,x,y;u,x,y;..."
    ideal: Operand,
}

#[derive(Args)]
pub(crate) struct Question {
    #[command(flatten)]
    operand: Given,
    #[command(flatten)]
    effort: Effort,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The Hermite basis and the norm of an ideal, or of a product of ideals
    #[command(
        visible_alias = "product",
        after_help = "Example:\n  qform cubic ideal info 1,0,0,-7 \"2,0,0;1,1,0\" \"3,0,0;-1,1,0\""
    )]
    Info {
        #[command(flatten)]
        first: Given,
        /// More ideals
        factors: Vec<Operand>,
    },
    /// The inverse of an ideal
    #[command(after_help = "Example:\n  qform cubic ideal inverse 1,0,0,-7 \"2,0,0;1,1,0\"")]
    Inverse {
        #[command(flatten)]
        operand: Given,
        /// Give all that multiplies the ideal into the ring, even if that is no inverse
        #[arg(long)]
        dual: bool,
    },
    /// Whether an ideal holds an element
    #[command(after_help = "Example:\n  qform cubic ideal contains 1,0,0,-7 \"2,0,0;1,1,0\" 3,0,1")]
    Contains {
        #[command(flatten)]
        operand: Given,
        /// The element u,x,y
        element: Operand,
    },
    /// The prime ideals above a prime
    #[command(after_help = "Example:\n  qform cubic ideal split 1,0,0,-7 2")]
    Split {
        /// Any cubic form
        form: Operand,
        /// A prime
        prime: Operand,
    },
    /// A reduced ideal of the class, and the minimum by which the ideal is divided to give it
    #[command(after_help = "Example:\n  qform cubic ideal reduce 1,0,0,-7 \"2,0,0;1,1,0\"")]
    Reduce(Given),
    /// Whether an ideal is principal, and a generator
    #[command(after_help = "Example:\n  qform cubic ideal generator 1,0,0,-7 \"8,0,0;1,1,0\"")]
    Generator(Question),
    /// Whether two ideals are equivalent, and an element that multiplies the first into the second
    #[command(
        after_help = "Example:\n  qform cubic ideal equivalent 1,0,0,-7 \"2,0,0;1,1,0\" \"5,0,0;2,1,0\""
    )]
    Equivalent {
        #[command(flatten)]
        first: Question,
        /// Another ideal
        second: Operand,
    },
    /// The exponents of an ideal's class on the generators that class-group gives
    #[command(after_help = "Example:\n  qform cubic ideal class 1,0,0,-7 \"5,0,0;2,1,0\"")]
    Class {
        #[command(flatten)]
        operand: Given,
        #[command(flatten)]
        method: Method,
    },
}

impl Run<Operands<'_>> for Command {
    fn run(&self, operands: &Operands<'_>) -> Outcome {
        let read = &operands.short;
        let ideal = |Given { form, ideal }: &Given| read.ideal(&read.ring(form)?, ideal);
        match self {
            Self::Info { first, factors } => {
                let mut product = ideal(first)?;
                for text in factors {
                    product = product.product(&read.ideal(product.ring(), text)?)?;
                }
                info(&product)
            }
            Self::Inverse { operand, dual: true } => info(&ideal(operand)?.dual()?),
            Self::Inverse { operand, dual: false } => info(&ideal(operand)?.inverse()?),
            Self::Contains { operand, element } => {
                let ideal = ideal(operand)?;
                let holds = ideal.contains(&ideal.ring().element(read.row(element)?)?)?;
                Ok(Answer::decision("contains", holds.then(Vec::new)))
            }
            Self::Split { form, prime } => {
                splitting(&read.ring(form)?.split(&read.integer(prime)?)?)
            }
            Self::Reduce(operand) => {
                let (reduced, minimum) = ideal(operand)?.reduce()?;
                Ok(info(&reduced)?.and("minimum", element_item(&minimum)?))
            }
            Self::Generator(Question { operand, effort }) => {
                let ideal = ideal(operand)?;
                let keys = ["principal", "generator", "generator_product"];
                equivalence(keys, [&ideal.ring().unit_ideal(), &ideal], effort, operands.context)
            }
            Self::Equivalent { first: Question { operand, effort }, second } => {
                let first = ideal(operand)?;
                let second = read.ideal(first.ring(), second)?;
                let keys = ["equivalent", "factor", "factor_product"];
                equivalence(keys, [&first, &second], effort, operands.context)
            }
            Self::Class { operand, method } => {
                let ideal = ideal(operand)?;
                let structure = method.structure(ideal.ring())?;
                let group = structure
                    .class_group(method.limits().watched_by(&progress::bar(Task::Walk)))?;
                let answer = Answer::fields(vec![
                    ("class", Item::integers(&group.coordinates(&ideal, method.limits())?)),
                    ("invariants", Item::integers(group.invariants())),
                ]);
                Ok(answer.assuming(structure.assumes()))
            }
        }
    }
}

fn info(ideal: &Ideal<Z>) -> Outcome {
    Ok(Answer::lone("basis", ideal_item(ideal)?)
        .and("norm", Item::text(&ideal.norm()?))
        .and("invertible", Item::Flag(ideal.is_invertible()?)))
}

fn splitting(primes: &[PrimeIdeal<Z>]) -> Outcome {
    let column = |item: fn(&PrimeIdeal<Z>) -> Item| Item::list(primes.iter().map(item));
    Ok(Answer::fields(vec![
        ("ideals", ideals_item(primes.iter().map(PrimeIdeal::ideal))?),
        ("degrees", column(|prime| Item::text(&prime.degree()))),
        ("multiplicities", column(|prime| Item::text(&prime.multiplicity()))),
        ("invertible", column(|prime| Item::Flag(prime.is_invertible()))),
    ]))
}

/// The keys are those of the verdict, of the element, and of the product of powers that stands in for a long one.
fn equivalence(
    [verdict, element_keys @ ..]: [&'static str; 3],
    [first, second]: [&Ideal<Z>; 2],
    effort: &Effort,
    context: &Context,
) -> Outcome {
    let structure = effort.method.structure(first.ring())?;
    let found = structure.equivalence(
        first,
        second,
        effort.limits().watched_by(&progress::bar(Task::Walk)),
    )?;
    let answer = Answer::fields(vec![(verdict, Item::Flag(found.is_some()))]);
    match found {
        Some(product) => with_element(answer, element_keys, &product, effort, context),
        None => Ok(answer.assuming(structure.assumes())),
    }
}
