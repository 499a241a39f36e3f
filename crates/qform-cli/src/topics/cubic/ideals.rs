//! Ideals of a cubic ring, their classes, and units.

use clap::{Args, Subcommand};
use qform::cubic::{ClassGroup, Element, Ideal, PrimeIdeal};

use super::values::{Operands, element_item, elements_item, ideal_item, ideals_item};
use crate::base::limits::CycleLimit;
use crate::base::{Answer, Item, Operand, Outcome, Run, Z};

#[derive(Args)]
pub(crate) struct Order {
    /// An irreducible cubic form, maximal or not
    form: Operand,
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
pub(crate) struct Given {
    /// A cubic form
    form: Operand,
    /// The generators of an ideal of its ring, as "u,x,y;u,x,y;..."
    ideal: Operand,
}

#[derive(Args)]
pub(crate) struct Walked {
    #[command(flatten)]
    operand: Given,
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
    Generator(Walked),
    /// Whether two ideals are equivalent, and an element that multiplies the first into the second
    #[command(
        after_help = "Example:\n  qform cubic ideal equivalent 1,0,0,-7 \"2,0,0;1,1,0\" \"5,0,0;2,1,0\""
    )]
    Equivalent {
        #[command(flatten)]
        first: Walked,
        /// Another ideal
        second: Operand,
    },
    /// The exponents of an ideal's class on the generators that class-group gives
    #[command(after_help = "Example:\n  qform cubic ideal class 1,0,0,-7 \"5,0,0;2,1,0\"")]
    Class(Walked),
}

impl Run<Operands<'_>> for Classes {
    fn run(&self, Operands { context, short }: &Operands<'_>) -> Outcome {
        let (Self::ClassGroup(order) | Self::Units(order)) = self;
        let ring = short.ring(&order.form)?;
        let limits = order.limit.limits();
        let units = || elements_item(&ring.fundamental_units(limits)?);
        if let Self::Units(_) = self {
            return Ok(Answer::lone("units", units()?));
        }
        let group = ClassGroup::new(&ring, limits)?;
        let answer = Answer::fields(vec![
            ("order", Item::text(&group.class_number())),
            ("invariants", Item::integers(group.invariants())),
            ("generators", ideals_item(group.generators())?),
        ]);
        Ok(answer
            .and_if_known("units", context.if_in_reach(units())?)
            .and_if_known("maximal", context.if_in_reach(ring.is_maximal(limits).map(Item::Flag))?))
    }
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
            Self::Generator(Walked { operand, limit }) => {
                witnessed("principal", "generator", ideal(operand)?.generator(limit.limits())?)
            }
            Self::Equivalent { first: Walked { operand, limit }, second } => {
                let first = ideal(operand)?;
                let factor =
                    first.equivalence_to(&read.ideal(first.ring(), second)?, limit.limits())?;
                witnessed("equivalent", "factor", factor)
            }
            Self::Class(Walked { operand, limit }) => {
                let ideal = ideal(operand)?;
                let group = ClassGroup::new(ideal.ring(), limit.limits())?;
                Ok(Answer::fields(vec![
                    ("class", Item::integers(&group.coordinates(&ideal, limit.limits())?)),
                    ("invariants", Item::integers(group.invariants())),
                ]))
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

fn witnessed(key: &'static str, name: &'static str, x: Option<Element<Z>>) -> Outcome {
    Ok(Answer::decision(
        key,
        x.as_ref().map(element_item).transpose()?.map(|item| vec![(name, item)]),
    ))
}
