//! Arithmetic in a quartic ring.

use clap::{Args, Subcommand};
use qform::quartic::Element;

use super::values::{Pair, element_item, read_element};
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Reader, Run, Z};

#[derive(Args)]
pub(crate) struct First {
    #[command(flatten)]
    pair: Pair,
    /// Four integers: the coordinates in the basis (1, a1, a2, a3)
    element: Operand,
}

impl First {
    fn element(&self, read: &Reader) -> Result<Element<Z>, Failure> {
        read_element(&self.pair.ring(read)?, &self.element, read)
    }
}

#[derive(Args)]
pub(crate) struct Terms {
    #[command(flatten)]
    first: First,
    /// The other elements
    #[arg(required = true)]
    others: Vec<Operand>,
}

type Law = fn(&Element<Z>, &Element<Z>) -> qform::Result<Element<Z>>;

impl Terms {
    fn fold(&self, law: Law, read: &Reader) -> Result<Element<Z>, Failure> {
        self.others.iter().try_fold(self.first.element(read)?, |result, text| {
            Ok(law(&result, &read_element(result.ring(), text, read)?)?)
        })
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The matrix of an element, with its trace, norm and characteristic polynomial
    #[command(after_help = "Example:\n  qform quartic element \"y^2 - xz\" \"x^2 - 2z^2\" 1,1,0,0")]
    Element(First),
    /// Add two or more elements
    #[command(
        after_help = "Example:\n  qform quartic add \"y^2 - xz\" \"x^2 - 2z^2\" 1,1,0,0 0,1,0,3"
    )]
    Add(Terms),
    /// Multiply two or more elements
    #[command(
        after_help = "Example:\n  qform quartic mul \"y^2 - xz\" \"x^2 - 2z^2\" 1,1,0,0 0,1,0,3"
    )]
    Mul(Terms),
    /// Raise an element to a power
    #[command(after_help = "Example:\n  qform quartic pow \"y^2 - xz\" \"x^2 - 2z^2\" 1,1,0,0 -3")]
    Pow {
        #[command(flatten)]
        base: First,
        /// An integer, which may be negative if the norm is 1 or -1
        exponent: Operand,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let result = match self {
            Self::Element(given) => {
                let element = given.element(read)?;
                return Ok(Answer::fields(vec![
                    ("matrix", Item::matrix(&element.matrix()?)),
                    ("trace", Item::integer(&element.trace()?)),
                    ("norm", Item::integer(&element.norm()?)),
                    ("polynomial", Item::integers(&element.characteristic_polynomial()?)),
                ]));
            }
            Self::Add(terms) => terms.fold(Element::sum, read)?,
            Self::Mul(terms) => terms.fold(Element::product, read)?,
            Self::Pow { base, exponent } => base.element(read)?.pow(read.exponent(exponent)?)?,
        };
        Ok(Answer::lone("element", element_item(&result)))
    }
}
