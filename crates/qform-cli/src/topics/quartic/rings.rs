//! The ring of a pair, and the ways back to a pair.

use clap::Subcommand;
use qform::Matrix;
use qform::quartic::{QuarticForm, Ring};
use qform_arith::integer::longest;

use super::values::{Pair, element_item, pair_answer, read_element};
use crate::base::limits::{Factoring, PrimeLimit};
use crate::base::{Answer, Context, Item, Operand, Outcome, Run, Z};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The discriminant of the ring of a pair, the form of its cubic resolvent, and whether it is maximal
    #[command(after_help = "Example:\n  qform quartic info \"y^2 - xz\" \"x^2 - yz - z^2\"")]
    Info {
        #[command(flatten)]
        pair: Pair,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// Whether the ring is maximal at one prime, which takes no factoring
    #[command(after_help = "Example:\n  qform quartic maximal-at \"y^2 - xz\" \"x^2 - 5z^2\" 2")]
    MaximalAt {
        #[command(flatten)]
        pair: Pair,
        /// A prime
        prime: Operand,
        #[command(flatten)]
        limit: PrimeLimit,
    },
    /// The products a1a1, a1a2, a1a3, a2a2, a2a3 and a3a3 in the basis (1, a1, a2, a3)
    #[command(after_help = "Example:\n  qform quartic table \"y^2 - xz\" \"x^2 - 2z^2\"")]
    Table(Pair),
    /// A pair whose ring has a given table, and the basis of that table as its elements
    #[command(after_help = "Example:\n  \
        qform quartic from-table \"0,0,1,0; 0,0,0,1; 2,0,0,0; 2,0,0,0; 0,2,0,0; 0,0,2,0\"")]
    FromTable {
        /// Six rows of four integers, as `quartic table` prints them
        table: Operand,
    },
    /// The pair of a binary quartic form; for a monic polynomial, its ring is that of a root
    #[command(after_help = "Example:\n  qform quartic from-form \"x^4 - x - 1\"")]
    FromForm {
        /// Five coefficients, or a polynomial in x and y, or in x alone
        form: Operand,
    },
    /// An equivalent pair, and the matrix of the isomorphism onto its ring
    #[command(after_help = "Example:\n  qform quartic transform \"y^2 - xz\" \"x^2 - 2z^2\" \
        --pencil \"0,1;1,0\" --variables \"1,1,0;0,1,0;0,0,1\" --element 1,1,0,0")]
    Transform {
        #[command(flatten)]
        pair: Pair,
        /// A matrix "p,q;r,s" of determinant 1 or -1; it takes (A, B) to (pA - rB, sB - qA)
        #[arg(long, value_name = "MATRIX")]
        pencil: Option<Operand>,
        /// A 3x3 matrix M of determinant 1 or -1; it takes a form A to A(Mv)
        #[arg(long, value_name = "MATRIX")]
        variables: Option<Operand>,
        /// An element, whose image is given too
        #[arg(long)]
        element: Option<Operand>,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        Ok(match self {
            Self::Info { pair, factoring } => {
                let ring = pair.ring(read)?;
                let divisors = factoring.divisors_of(&ring.discriminant()?, read)?;
                let is_maximal = ring.is_maximal(factoring.limits().with_divisors(&divisors));
                Answer::lone("discriminant", Item::integer(&ring.discriminant()?))
                    .and("resolvent", Item::tuple(ring.resolvent()?.form().coefficients()))
                    .and_if_known("maximal", context.if_in_reach(is_maximal.map(Item::Flag))?)
            }
            Self::MaximalAt { pair, prime, limit } => {
                let is_maximal = pair.ring(read)?.is_maximal_at(&limit.read(prime, read)?)?;
                Answer::fields(vec![("maximal", Item::Flag(is_maximal))])
            }
            Self::Table(pair) => Answer::lone("table", Item::matrix(&pair.ring(read)?.table())),
            Self::FromTable { table } => {
                let (ring, basis) = Ring::from_table(&read.fixed_matrix(table)?)?;
                pair_answer(&ring).and("basis", Item::list(basis.iter().map(element_item)))
            }
            Self::FromForm { form } => {
                let bits = |form: &QuarticForm<Z>| longest(form.coefficients());
                pair_answer(&Ring::from_quartic_form(&read.read("a quartic form", form, bits)?)?)
            }
            Self::Transform { pair, pencil, variables, element } => {
                let ring = pair.ring(read)?;
                let pencil = pencil.as_ref().map(|text| read.fixed_matrix(text)).transpose()?;
                let variables =
                    variables.as_ref().map(|text| read.fixed_matrix(text)).transpose()?;
                let isomorphism = ring.transform(
                    &pencil.unwrap_or_else(Matrix::identity),
                    &variables.unwrap_or_else(Matrix::identity),
                )?;
                let answer = pair_answer(isomorphism.target())
                    .and("matrix", Item::matrix(&isomorphism.matrix()));
                let Some(text) = element else { return Ok(answer) };
                let image = isomorphism.element(&read_element(&ring, text, read)?)?;
                answer.and("element", element_item(&image))
            }
        })
    }
}
