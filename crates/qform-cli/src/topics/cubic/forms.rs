//! Binary cubic forms, and the rings that they stand for.

use clap::{Args, Subcommand};
use qform::cubic::{self, Basis, Ring};

use super::values::{Operands, elements_item, form_item};
use crate::base::limits::Factoring;
use crate::base::{Answer, Item, Operand, Outcome, Run, Z};

#[derive(Args)]
pub(crate) struct BasisChoice {
    /// Use van der Poorten's normal basis instead of Hambleton's
    #[arg(long)]
    normal: bool,
}

impl BasisChoice {
    pub(super) fn basis(&self) -> Basis {
        if self.normal { Basis::Normal } else { Basis::Hambleton }
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The discriminant and covariants of a form, and whether it is irreducible and maximal
    #[command(after_help = "Example:\n  qform cubic info 1,1,2,1")]
    Info {
        /// Any cubic form, as a,b,c,d or as a polynomial
        form: Operand,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// The reduced form of the class under GL2(Z), and the matrix that leads to it
    #[command(after_help = "Example:\n  qform cubic reduce 1,0,-1,-1")]
    Reduce {
        /// Any cubic form
        form: Operand,
    },
    /// Whether two forms are equivalent, and a matrix that takes the first to the second
    #[command(after_help = "Example:\n  qform cubic equivalent 1,0,-1,-1 1,1,2,1")]
    Equivalent {
        /// Any cubic form
        first: Operand,
        /// Another
        second: Operand,
    },
    /// The form f(px + qy, rx + sy)
    #[command(after_help = "Example:\n  qform cubic transform 1,0,0,-2 \"1,1;0,1\"")]
    Transform {
        /// Any cubic form
        form: Operand,
        /// The matrix "p,q;r,s"
        matrix: Operand,
    },
    /// The reduced form of the maximal order, its discriminant, and its basis in the given ring
    #[command(after_help = "Example:\n  qform cubic maximal-order 1,0,0,-10")]
    MaximalOrder {
        /// A cubic form whose discriminant is not 0
        form: Operand,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// The products vv, vw and ww for the basis (1, v, w) of the ring of a form
    #[command(after_help = "Example:\n  qform cubic table 1,1,2,1 --normal")]
    Table {
        /// Any cubic form
        form: Operand,
        #[command(flatten)]
        choice: BasisChoice,
    },
    /// The form of the ring with a basis (1, v, w), and v and w as its elements
    #[command(after_help = "Example:\n  qform cubic from-table \"0,0,1;2,0,0;0,2,0\"")]
    FromTable {
        /// The coordinates of vv, vw and ww, as three rows
        table: Operand,
        #[command(flatten)]
        choice: BasisChoice,
    },
}

impl Run<Operands<'_>> for Command {
    fn run(&self, Operands { context, short }: &Operands<'_>) -> Outcome {
        let any = &context.read;
        Ok(match self {
            Self::Info { form, factoring } => {
                let ring = any.ring(form)?;
                let divisors = factoring.divisors_of(&ring.form().discriminant()?, any)?;
                let is_maximal = ring.is_maximal(factoring.limits().with_divisors(&divisors));
                let form = ring.form();
                Answer::fields(vec![
                    ("discriminant", Item::integer(&form.discriminant()?)),
                    ("hessian", Item::form(&form.hessian()?)),
                    ("jacobian", form_item(&form.jacobian()?)),
                    ("irreducible", Item::Flag(cubic::is_irreducible(form)?)),
                ])
                .and_if_known("maximal", context.if_in_reach(is_maximal.map(Item::Flag))?)
                .and("reduced", Item::Flag(cubic::is_reduced(form)?))
            }
            Self::Reduce { form } => {
                let reduction = cubic::reduce(&any.cubic_form(form)?)?;
                Answer::lone("form", form_item(reduction.form()))
                    .and("matrix", Item::matrix(reduction.matrix()))
            }
            Self::Equivalent { first, second } => {
                let matrices =
                    cubic::equivalences(&any.cubic_form(first)?, &any.cubic_form(second)?)?;
                Answer::decision(
                    "equivalent",
                    matrices.first().map(|m| vec![("matrix", Item::matrix(m))]),
                )
            }
            Self::Transform { form, matrix } => Answer::lone(
                "form",
                form_item(&any.cubic_form(form)?.transform(&any.fixed_matrix(matrix)?)?),
            ),
            Self::MaximalOrder { form, factoring } => {
                let ring = short.ring(form)?;
                let divisors = factoring.divisors_of(&ring.form().discriminant()?, any)?;
                let embedding =
                    ring.maximal_embedding(factoring.limits().with_divisors(&divisors))?;
                let maximal = embedding.target();
                let basis_element =
                    |row: [i64; 3]| embedding.preimage(&maximal.element(row.map(Z::from))?);
                let basis = [basis_element([0, 1, 0])?, basis_element([0, 0, 1])?];
                Answer::lone("form", form_item(maximal.form()))
                    .and("discriminant", Item::text(&maximal.form().discriminant()?))
                    .and("basis", elements_item(&basis)?)
            }
            Self::Table { form, choice } => {
                Answer::lone("table", Item::matrix(&any.ring(form)?.table(choice.basis())?))
            }
            Self::FromTable { table, choice } => {
                let (ring, basis) =
                    Ring::<Z>::from_table(&any.fixed_matrix(table)?, choice.basis())?;
                Answer::lone("form", form_item(ring.form())).and("basis", elements_item(&basis)?)
            }
        })
    }
}
