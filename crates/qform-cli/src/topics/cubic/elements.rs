//! Arithmetic in a cubic ring.

use clap::{Args, Subcommand};
use qform::cubic::{Basis, Element, NormOneGroup};
use qform::num_traits::Zero;
use qform::{Fraction, Group};

use super::forms::BasisChoice;
use super::values::Operands;
use crate::base::{Answer, Failure, Item, Operand, Outcome, Run, Z};

#[derive(Args)]
pub(crate) struct Given {
    /// Any cubic form
    form: Operand,
    /// The element u,x,y
    element: Operand,
    #[command(flatten)]
    choice: BasisChoice,
}

#[derive(Args)]
pub(crate) struct Several {
    #[command(flatten)]
    first: Given,
    /// One or more further elements
    #[arg(required = true)]
    others: Vec<Operand>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Hambleton's matrix of an element, its trace, norm and characteristic polynomial, and any inverse
    #[command(after_help = "Example:\n  qform cubic element 1,1,2,1 1,1,1")]
    Element(Given),
    /// The sum of elements
    #[command(after_help = "Example:\n  qform cubic add 1,1,2,1 1,1,1 1/2,0,3")]
    Add(Several),
    /// The product of elements
    #[command(after_help = "Example:\n  qform cubic mul 1,1,2,1 1,1,1 8,-8,3")]
    Mul(Several),
    /// A power of an element
    #[command(after_help = "Example:\n  qform cubic pow 1,1,2,1 1,1,1 -5")]
    Pow {
        #[command(flatten)]
        base: Given,
        /// An integer of either sign
        exponent: Operand,
    },
    /// The product of points t,x,y with t^3 - 3tQ(x, y) + F(x, y) = 27, which are the elements of norm 1
    #[command(after_help = "Example:\n  qform cubic norm-one 1,1,2,1 0,-1,1 0,-1,1")]
    NormOne {
        /// Any cubic form
        form: Operand,
        /// Points: the trace, and the last two coordinates
        #[arg(required = true)]
        points: Vec<Operand>,
        /// The power that the product is raised to
        #[arg(long, default_value = "1", value_name = "N")]
        pow: Operand,
    },
}

impl Run<Operands<'_>> for Command {
    fn run(&self, operands: &Operands<'_>) -> Outcome {
        let read = &operands.context.read;
        let operand = |Given { form, element, choice }: &Given| -> Result<_, Failure> {
            Ok(read.ring(form)?.element_in(choice.basis(), read.row(element)?)?)
        };
        let answer = |element: Element<Z>, like: &Given| -> Outcome {
            Ok(Answer::lone(
                "element",
                Item::fractions(&element.coordinates_in(like.choice.basis())?),
            ))
        };
        match self {
            Self::Element(element) => describe(&operand(element)?, element.choice.basis()),
            Self::Add(Several { first, others }) | Self::Mul(Several { first, others }) => {
                let law =
                    if matches!(self, Self::Add(_)) { Element::sum } else { Element::product };
                let mut result = operand(first)?;
                for text in others {
                    let other = result.ring().element_in(first.choice.basis(), read.row(text)?)?;
                    result = law(&result, &other)?;
                }
                answer(result, first)
            }
            Self::Pow { base, exponent } => {
                answer(operand(base)?.pow(read.exponent(exponent)?)?, base)
            }
            Self::NormOne { form, points, pow } => {
                let group = NormOneGroup::new(read.ring(form)?);
                let mut product = group.identity();
                for text in points {
                    group.compose_assign(&mut product, &group.element(read.row(text)?)?)?;
                }
                let power = product.pow(read.exponent(pow)?)?;
                Ok(Answer::lone("point", Item::fractions(&power.point()?)))
            }
        }
    }
}

fn describe(element: &Element<Z>, basis: Basis) -> Outcome {
    let row = |row: [Z; 3]| {
        let [p, q, r] = row.map(|n| Fraction::new(n, element.denominator().clone()));
        Ok::<_, Failure>(Item::fractions(&[p?, q?, r?]))
    };
    let ([top, middle, bottom], norm) = (element.matrix()?.into_rows().map(row), element.norm()?);
    let mut fields = vec![
        ("matrix", Item::list([top?, middle?, bottom?])),
        ("trace", Item::text(&element.trace()?)),
        ("norm", Item::text(&norm)),
        ("polynomial", Item::fractions(&element.characteristic_polynomial()?)),
    ];
    if !norm.numerator().is_zero() {
        fields.push(("inverse", Item::fractions(&element.inverse()?.coordinates_in(basis)?)));
    }
    Ok(Answer::fields(fields))
}
