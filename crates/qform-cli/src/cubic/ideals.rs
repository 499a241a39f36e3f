//! Ideals of a cubic ring, their classes, and units.

use clap::{Args, Subcommand};
use qform::Integer;
use qform::cubic::{ClassGroup, Element, Ideal, PrimeIdeal};

use super::values::{Operands, decision, element_item, elements_item, ideal_item, ideals_item};
use crate::answer::{Answer, Item, Outcome};
use crate::limits::CycleLimit;

#[derive(Args)]
pub(crate) struct Order {
    /// An irreducible cubic form, maximal or not
    form: String,
    #[command(flatten)]
    limit: CycleLimit,
}

#[derive(Subcommand)]
pub(crate) enum Classes {
    /// The class group of the ring of a form, and its fundamental units
    #[command(after_help = "Example:\n  qform cubic class-group 1,0,0,-7")]
    ClassGroup(Order),
    /// The fundamental units of the ring of a form
    #[command(after_help = "Example:\n  qform cubic units 1,1,-2,-1")]
    Units(Order),
}

#[derive(Args)]
pub(crate) struct Operand {
    /// A cubic form
    form: String,
    /// The generators of an ideal of its ring, as "u,x,y;u,x,y;..."
    ideal: String,
}

#[derive(Args)]
pub(crate) struct Walked {
    #[command(flatten)]
    operand: Operand,
    #[command(flatten)]
    limit: CycleLimit,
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
        first: Operand,
        /// More ideals
        factors: Vec<String>,
    },
    /// The inverse of an ideal
    #[command(after_help = "Example:\n  qform cubic ideal inverse 1,0,0,-7 \"2,0,0;1,1,0\"")]
    Inverse {
        #[command(flatten)]
        operand: Operand,
        /// Give all that multiplies the ideal into the ring, even if that is no inverse
        #[arg(long)]
        dual: bool,
    },
    /// Whether an ideal holds an element
    #[command(after_help = "Example:\n  qform cubic ideal contains 1,0,0,-7 \"2,0,0;1,1,0\" 3,0,1")]
    Contains {
        #[command(flatten)]
        operand: Operand,
        /// The element u,x,y
        element: String,
    },
    /// The prime ideals above a prime
    #[command(after_help = "Example:\n  qform cubic ideal split 1,0,0,-7 2")]
    Split {
        /// Any cubic form
        form: String,
        /// A prime
        prime: String,
    },
    /// A reduced ideal of the class, and the minimum by which the ideal is divided to give it
    #[command(after_help = "Example:\n  qform cubic ideal reduce 1,0,0,-7 \"2,0,0;1,1,0\"")]
    Reduce(Operand),
    /// Whether an ideal is principal, and a generator
    #[command(after_help = "Example:\n  qform cubic ideal generator 1,0,0,-7 \"8,0,0;1,1,0\"")]
    Generator(Walked),
    /// Whether two ideals are equivalent, and an element that multiplies the first into the second
    #[command(
        after_help = "Example:\n  qform cubic ideal equivalent 1,0,0,-7 \"2,0,0;1,1,0\" \"5,0,0;2,1,0\""
    )]
    Equivalent {
        #[command(flatten)]
        first: Walked,
        /// Another ideal
        second: String,
    },
    /// The exponents of an ideal's class on the generators that class-group gives
    #[command(after_help = "Example:\n  qform cubic ideal class 1,0,0,-7 \"5,0,0;2,1,0\"")]
    Class(Walked),
}

pub(super) fn classes<I: Integer>(command: &Classes, read: &Operands) -> Outcome {
    let (Classes::ClassGroup(order) | Classes::Units(order)) = command;
    let (ring, limits) = (read.ring::<I>(&order.form)?, order.limit.limits());
    let units = || elements_item(&ring.fundamental_units(limits)?);
    if let Classes::Units(_) = command {
        return Ok(Answer::Lone("units", units()?));
    }
    let group = ClassGroup::new(&ring, limits)?;
    Ok(Answer::Fields(vec![
        ("order", Item::text(&group.class_number())),
        ("invariants", Item::integers(group.invariants())),
        ("generators", ideals_item(group.generators())?),
        ("units", units()?),
        ("maximal", Item::flag(ring.is_maximal(limits)?)),
    ]))
}

pub(super) fn run<I: Integer>(command: &Command, read: &Operands) -> Outcome {
    let ideal = |Operand { form, ideal }: &Operand| read.ideal(&read.ring::<I>(form)?, ideal);
    match command {
        Command::Info { first, factors } => {
            let mut product = ideal(first)?;
            for text in factors {
                product = product.product(&read.ideal(product.ring(), text)?)?;
            }
            info(&product)
        }
        Command::Inverse { operand, dual: true } => info(&ideal(operand)?.dual()?),
        Command::Inverse { operand, dual: false } => info(&ideal(operand)?.inverse()?),
        Command::Contains { operand, element } => {
            let ideal = ideal(operand)?;
            let holds = ideal.contains(&ideal.ring().element(read.row(element)?)?)?;
            Ok(decision("contains", holds.then(Vec::new)))
        }
        Command::Split { form, prime } => {
            splitting(&read.ring::<I>(form)?.split(&read.integer(prime)?)?)
        }
        Command::Reduce(operand) => {
            let (reduced, minimum) = ideal(operand)?.reduce()?;
            Ok(info(&reduced)?.and("minimum", element_item(&minimum)?))
        }
        Command::Generator(Walked { operand, limit }) => {
            witnessed("principal", "generator", ideal(operand)?.generator(limit.limits())?)
        }
        Command::Equivalent { first: Walked { operand, limit }, second } => {
            let first = ideal(operand)?;
            let factor =
                first.equivalence_to(&read.ideal(first.ring(), second)?, limit.limits())?;
            witnessed("equivalent", "factor", factor)
        }
        Command::Class(Walked { operand, limit }) => {
            let ideal = ideal(operand)?;
            let group = ClassGroup::new(ideal.ring(), limit.limits())?;
            Ok(Answer::Fields(vec![
                ("class", Item::integers(&group.coordinates(&ideal, limit.limits())?)),
                ("invariants", Item::integers(group.invariants())),
            ]))
        }
    }
}

fn info<I: Integer>(ideal: &Ideal<I>) -> Outcome {
    Ok(Answer::Lone("basis", ideal_item(ideal)?)
        .and("norm", Item::text(&ideal.norm()?))
        .and("invertible", Item::flag(ideal.is_invertible()?)))
}

fn splitting<I: Integer>(primes: &[PrimeIdeal<I>]) -> Outcome {
    let column = |item: fn(&PrimeIdeal<I>) -> Item| Item::list(primes.iter().map(item));
    Ok(Answer::Fields(vec![
        ("ideals", ideals_item(primes.iter().map(PrimeIdeal::ideal))?),
        ("degrees", column(|prime| Item::text(&prime.degree()))),
        ("multiplicities", column(|prime| Item::text(&prime.multiplicity()))),
        ("invertible", column(|prime| Item::flag(prime.is_invertible()))),
    ]))
}

fn witnessed<I: Integer>(key: &'static str, name: &'static str, x: Option<Element<I>>) -> Outcome {
    Ok(decision(key, x.as_ref().map(element_item).transpose()?.map(|item| vec![(name, item)])))
}
