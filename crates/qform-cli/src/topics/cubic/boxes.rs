//! `qform cubic box`.

use clap::Subcommand;
use qform::cubic::{BalancedPair, BoxChange, BoxComparison, BoxGroup, CubicBox};
use qform::num_traits::Zero;
use qform::{ErrorKind, Group, Limits};

use super::effort::{Effort, product_item};
use super::values::{Operands, box_item, form_item, ideals_item};
use crate::base::progress::{self, Task};
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Run, Z};

/// The example of a command, with `BOX` standing for a projective box.
fn example(arguments: &str) -> String {
    let value = "\"1,0,0;0,1,0;0,0,1; 0,1,0;0,0,1;7,0,0\"";
    format!("Example:\n  qform cubic box {}", arguments.replace("BOX", value))
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The form det(Ax - By) of a box, whether the box is projective, and its balanced pair of ideals
    #[command(after_help = example("info BOX"))]
    Info {
        /// The rows of A and then those of B
        #[arg(value_name = "BOX")]
        operand: Operand,
    },
    /// The principal box of a form
    #[command(after_help = example("principal 1,0,0,-7"))]
    Principal {
        /// Any cubic form
        form: Operand,
    },
    /// The box of a balanced pair of ideals, on their Hermite bases
    #[command(after_help = example("of-ideals 1,0,0,-7 \"2,0,0;1,1,0\""))]
    OfIdeals {
        /// Any cubic form
        form: Operand,
        /// The generators of an ideal, as "u,x,y;u,x,y;..."
        first: Operand,
        /// Those of the other [default: the inverse of the first]
        second: Option<Operand>,
    },
    /// The box of U(A(px + qy) - B(rx + sy))V', where V' is the transpose of V
    #[command(after_help = example("transform BOX --left \"1,1,0;0,1,0;0,0,1\""))]
    Transform {
        /// Any box
        #[arg(value_name = "BOX")]
        operand: Operand,
        /// The matrix "p,q;r,s", of determinant 1 or -1
        #[arg(long, default_value = "1,0;0,1", value_name = "M")]
        pencil: Operand,
        /// A matrix of determinant 1
        #[arg(long, default_value = "1,0,0;0,1,0;0,0,1", value_name = "U")]
        left: Operand,
        /// Another
        #[arg(long, default_value = "1,0,0;0,1,0;0,0,1", value_name = "V")]
        right: Operand,
    },
    /// An equivalent box with small entries, and the change that leads to it
    #[command(after_help = example("reduce BOX"))]
    Reduce {
        /// A box whose discriminant is not 0
        #[arg(value_name = "BOX")]
        operand: Operand,
    },
    /// The product of boxes, with small entries
    #[command(after_help = example("compose BOX BOX --witness"))]
    Compose {
        /// Two or more projective boxes of one form
        #[arg(required = true, num_args = 2.., value_name = "BOX")]
        operands: Vec<Operand>,
        /// For two boxes, also give the 3x9 matrix that proves the product
        #[arg(long)]
        witness: bool,
    },
    /// The inverse of a box, which is its transpose
    #[command(after_help = example("inverse BOX"))]
    Inverse {
        /// A projective box
        #[arg(value_name = "BOX")]
        operand: Operand,
    },
    /// A power of a box
    #[command(after_help = example("pow BOX 1000"))]
    Pow {
        /// A projective box
        #[arg(value_name = "BOX")]
        operand: Operand,
        /// An integer of either sign
        exponent: Operand,
    },
    /// Whether two boxes are equivalent, and a change that takes the first to the second
    #[command(after_help = example("equivalent BOX BOX"))]
    Equivalent {
        /// A box with an irreducible form
        first: Operand,
        /// Another
        second: Operand,
        /// Let GL2(Z) act as well as SL3(Z) x SL3(Z)
        #[arg(long)]
        gl2: bool,
        #[command(flatten)]
        effort: Effort,
    },
}

impl Run<Operands<'_>> for Command {
    fn run(&self, operands: &Operands<'_>) -> Outcome {
        let read = &operands.short;
        let operand = |text: &str| read.cubic_box(text);
        let result = match self {
            Self::Info { operand: text } => return info(&operand(text)?),
            Self::Principal { form } => CubicBox::principal(&read.cubic_form(form)?)?,
            Self::OfIdeals { form, first, second } => {
                let ring = read.ring(form)?;
                let first = read.ideal(&ring, first)?;
                CubicBox::from_pair(&match second {
                    Some(second) => BalancedPair::new(first, read.ideal(&ring, second)?)?,
                    None => BalancedPair::from_invertible(first)?,
                })?
            }
            Self::Transform { operand: text, pencil, left, right } => {
                let m = read.fixed_matrix(pencil)?;
                let (u, v) = (read.fixed_matrix(left)?, read.fixed_matrix(right)?);
                operand(text)?.transform(&BoxChange::new(m, u, v)?)?
            }
            Self::Reduce { operand: text } => {
                let reduction = operand(text)?.reduce()?;
                let mut fields = vec![("box", box_item(reduction.image()))];
                fields.extend(change_fields(reduction.change()).into_iter().skip(1));
                return Ok(Answer::fields(fields));
            }
            Self::Compose { operands, witness: true } => {
                let [x, y] = &operands[..] else {
                    let count = operands.len();
                    return Err(Failure::new(format!("--witness takes two boxes, not {count}")));
                };
                let (x, y) = (operand(x)?, operand(y)?);
                let found = BoxGroup::new(x.form()?)?.composition(&x, &y)?;
                let (product, matrix) = (box_item(found.product()), Item::matrix(found.matrix()));
                return Ok(Answer::fields(vec![("box", product), ("matrix", matrix)]));
            }
            Self::Compose { operands, witness: false } => {
                let mut product = operand(&operands[0])?;
                let group = BoxGroup::new(product.form()?)?;
                for text in &operands[1..] {
                    group.compose_assign(&mut product, &operand(text)?)?;
                }
                product
            }
            Self::Inverse { operand: text } => {
                let x = operand(text)?;
                BoxGroup::new(x.form()?)?.inverse(&x)?
            }
            Self::Pow { operand: text, exponent } => {
                let (x, exponent) = (operand(text)?, read.exponent(exponent)?);
                BoxGroup::new(x.form()?)?.pow(&x, exponent)?
            }
            Self::Equivalent { first, second, gl2, effort } => {
                let compare = if *gl2 { CubicBox::gl2_compare } else { CubicBox::compare };
                let (first, second) = (operand(first)?, operand(second)?);
                let bar = progress::bar(Task::Walk);
                let found = compare(&first, &second, effort.limits().watched_by(&bar))?;
                return comparison(&found, effort.limits(), operands.context);
            }
        };
        Ok(Answer::lone("box", box_item(&result)))
    }
}

fn info(x: &CubicBox<Z>) -> Outcome {
    let form = x.form()?;
    let discriminant = form.discriminant()?;
    let fields = Answer::fields(vec![
        ("form", form_item(&form)),
        ("discriminant", Item::text(&discriminant)),
        ("projective", Item::Flag(x.is_projective()?)),
    ]);
    if discriminant.is_zero() {
        return Ok(fields);
    }
    Ok(fields.and("ideals", ideals_item(x.to_pair()?.ideals())?))
}

fn comparison(found: &BoxComparison<Z>, limits: Limits, context: &Context) -> Outcome {
    let Some(witness) = found.witness() else {
        return Ok(Answer::decision("equivalent", None).assuming(found.assumes()));
    };
    Ok(match witness.expand(limits) {
        Ok(expanded) => Answer::decision("equivalent", Some(change_fields(expanded.change()))),
        Err(error) if error.kind() != ErrorKind::TooLarge => return Err(error.into()),
        Err(error) => {
            let reason = context.too_long(&error);
            let pencil = ("pencil", Item::matrix(witness.pencil()));
            let factor = ("factor_product", product_item(witness.factor())?);
            Answer::decision("equivalent", Some(vec![pencil, factor]))
                .and_if_known("left", Err(reason.clone()))
                .and_if_known("right", Err(reason))
        }
    })
}

fn change_fields(change: &BoxChange<Z>) -> Vec<(&'static str, Item)> {
    let [left, right] = change.sides().each_ref().map(Item::matrix);
    vec![("pencil", Item::matrix(change.pencil())), ("left", left), ("right", right)]
}
