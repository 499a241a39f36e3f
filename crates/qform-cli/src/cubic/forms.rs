//! Binary cubic forms, and the rings that they stand for.

use clap::{Args, Subcommand};
use qform::cubic::{self, Basis, Ring};
use qform::{Integer, Limits};

use super::values::{Operands, decision, elements_item, form_item};
use crate::answer::{Answer, Item, Outcome};
use crate::limits::Factoring;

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
        /// Any cubic form a,b,c,d
        form: String,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// The reduced form of the class under GL2(Z), and the matrix that leads to it
    #[command(after_help = "Example:\n  qform cubic reduce 1,0,-1,-1")]
    Reduce {
        /// Any cubic form
        form: String,
    },
    /// Whether two forms are equivalent, and a matrix that takes the first to the second
    #[command(after_help = "Example:\n  qform cubic equivalent 1,0,-1,-1 1,1,2,1")]
    Equivalent {
        /// Any cubic form
        first: String,
        /// Another
        second: String,
    },
    /// The form f(px + qy, rx + sy)
    #[command(after_help = "Example:\n  qform cubic transform 1,0,0,-2 \"1,1;0,1\"")]
    Transform {
        /// Any cubic form
        form: String,
        /// The matrix "p,q;r,s"
        matrix: String,
    },
    /// The reduced form of the maximal order, and its discriminant
    #[command(after_help = "Example:\n  qform cubic maximal-order 1,0,0,-10")]
    MaximalOrder {
        /// A cubic form whose discriminant is not 0
        form: String,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// The products vv, vw and ww for the basis (1, v, w) of the ring of a form
    #[command(after_help = "Example:\n  qform cubic table 1,1,2,1 --normal")]
    Table {
        /// Any cubic form
        form: String,
        #[command(flatten)]
        choice: BasisChoice,
    },
    /// The form of the ring with a basis (1, v, w), and v and w as its elements
    #[command(after_help = "Example:\n  qform cubic from-table \"0,0,1;2,0,0;0,2,0\"")]
    FromTable {
        /// The coordinates of vv, vw and ww, as three rows
        table: String,
        #[command(flatten)]
        choice: BasisChoice,
    },
}

pub(super) fn run<I: Integer>(command: &Command, any: &Operands, short: &Operands) -> Outcome {
    Ok(match command {
        Command::Info { form, factoring } => {
            let (ring, divisors) = (any.ring::<I>(form)?, factoring.divisors(&any.reader)?);
            let maximal =
                ring.is_maximal_with_divisors(&divisors, factoring.within(Limits::default()))?;
            let form = ring.form();
            Answer::Fields(vec![
                ("discriminant", Item::text(&form.discriminant()?)),
                ("hessian", Item::form(&form.hessian()?)),
                ("jacobian", form_item(&form.jacobian()?)),
                ("irreducible", Item::flag(cubic::is_irreducible(form)?)),
                ("maximal", Item::flag(maximal)),
                ("reduced", Item::flag(cubic::is_reduced(form)?)),
            ])
        }
        Command::Reduce { form } => {
            let reduction = cubic::reduce(&any.form::<I>(form)?)?;
            Answer::Lone("form", form_item(reduction.form()))
                .and("matrix", Item::matrix(reduction.matrix()))
        }
        Command::Equivalent { first, second } => {
            let matrices = cubic::equivalences(&any.form::<I>(first)?, &any.form(second)?)?;
            decision("equivalent", matrices.first().map(|m| vec![("matrix", Item::matrix(m))]))
        }
        Command::Transform { form, matrix } => {
            Answer::Lone("form", form_item(&any.form::<I>(form)?.transform(&any.matrix(matrix)?)?))
        }
        Command::MaximalOrder { form, factoring } => {
            let (ring, divisors) = (short.ring::<I>(form)?, factoring.divisors(&any.reader)?);
            let maximal =
                ring.maximal_order_with_divisors(&divisors, factoring.within(Limits::default()))?;
            Answer::Lone("form", form_item(maximal.form()))
                .and("discriminant", Item::text(&maximal.form().discriminant()?))
        }
        Command::Table { form, choice } => {
            Answer::Lone("table", Item::matrix(&any.ring::<I>(form)?.table(choice.basis())?))
        }
        Command::FromTable { table, choice } => {
            let (ring, basis) = Ring::<I>::from_table(&any.matrix(table)?, choice.basis())?;
            Answer::Lone("form", form_item(ring.form())).and("basis", elements_item(&basis)?)
        }
    })
}
