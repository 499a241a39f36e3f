//! Quadratic orders, their numbers and their suborders.

use clap::Subcommand;
use qform::num_traits::{One, Zero};
use qform::{Fraction, Order, QuadraticNumber};

use crate::base::limits::Factoring;
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Reader, Run, Z};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The fundamental discriminant and the conductor
    #[command(after_help = "Example:\n  qform conductor -560")]
    Conductor {
        /// An integer that is 0 or 1 mod 4, and not a square
        discriminant: Operand,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// The trace, norm, inverse and matrix of a number u + yw, or of a product of them
    #[command(after_help = "Example:\n  qform element -4 2,1 3,2")]
    Element {
        /// The discriminant; w is sqrt(D)/2 or (1 + sqrt(D))/2
        discriminant: Operand,
        /// Each number as "u,y"; the coordinates may be fractions
        #[arg(required = true, value_name = "NUMBER")]
        numbers: Vec<Operand>,
    },
    /// A form of discriminant L^2 D above a form of discriminant D
    #[command(after_help = "Example:\n  qform lift 2,1,3 5")]
    Lift {
        /// A primitive form whose discriminant is not a square
        form: Operand,
        /// The index L of the suborder
        index: Operand,
    },
    /// The form of discriminant D below a form of discriminant L^2 D
    #[command(after_help = "Example:\n  qform project 2,1,72 5")]
    Project {
        /// A primitive form whose discriminant is not a square
        form: Operand,
        /// The index L of the suborder
        index: Operand,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        match self {
            Self::Conductor { discriminant, factoring } => {
                let (order, limits) =
                    (Order::new(read.integer(discriminant)?)?, factoring.limits());
                let divisors = factoring.divisors_of(order.discriminant(), read)?;
                let (maximal, conductor) = order.maximal_order(limits.with_divisors(&divisors))?;
                let fundamental = Item::text(maximal.discriminant());
                Ok(Answer::fields(vec![
                    ("fundamental", fundamental),
                    ("conductor", Item::text(&conductor)),
                ]))
            }
            Self::Element { discriminant, numbers } => {
                let order = Order::new(read.integer(discriminant)?)?;
                let mut product = order.element(Z::one(), Z::zero())?;
                for text in numbers {
                    product = product.product(&read_number(&order, text, read)?)?;
                }
                element(&product)
            }
            Self::Lift { form, index } | Self::Project { form, index } => {
                let (form, index) = (read.form(form)?, read.integer(index)?);
                let order = Order::new(form.discriminant()?)?;
                Ok(Answer::form(&match self {
                    Self::Lift { .. } => order.suborder(index)?.lift(&form)?,
                    _ => order.as_suborder(index)?.project(&form)?,
                }))
            }
        }
    }
}

fn element(number: &QuadraticNumber<Z>) -> Outcome {
    let (norm, matrix) = (number.norm()?, number.matrix()?);
    let rows = matrix.rows().iter().map(|row| fractions(row, number.denominator()));
    let mut fields = vec![
        ("element", number_item(number)?),
        ("matrix", rows.collect::<qform::Result<_>>()?),
        ("trace", Item::text(&number.trace()?)),
        ("norm", Item::text(&norm)),
    ];
    if !norm.numerator().is_zero() {
        fields.push(("inverse", number_item(&number.inverse()?)?));
    }
    Ok(Answer::fields(fields))
}

/// The numbers "u,y;u,y;…".
pub(super) fn read_numbers(
    order: &Order<Z>,
    text: &str,
    read: &Reader,
) -> Result<Vec<QuadraticNumber<Z>>, Failure> {
    read.rows(text)?.into_iter().map(|[u, y]| Ok(order.element(u, y)?)).collect()
}

pub(super) fn read_number(
    order: &Order<Z>,
    text: &str,
    read: &Reader,
) -> Result<QuadraticNumber<Z>, Failure> {
    let [u, y] = read.row(text)?;
    Ok(order.element(u, y)?)
}

/// The coordinates `[u, y]`.
pub(super) fn number_item(number: &QuadraticNumber<Z>) -> qform::Result<Item> {
    fractions(number.numerators(), number.denominator())
}

fn fractions(numerators: &[Z; 2], denominator: &Z) -> qform::Result<Item> {
    let [u, y] = numerators.clone().map(|n| Fraction::new(n, denominator.clone()));
    Ok(Item::fractions(&[u?, y?]))
}
