//! Adjoints of a Gram matrix, and the passage between a form and its determinant.

use clap::{Args, Subcommand};
use qform::higher::{Gram, Representation};

use super::matrices::{MatrixReader, rows};
use super::wedge::{read_multivector, size};
use crate::base::{Answer, Failure, Item, Operand, Outcome, Run, Z};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The matrix of the KxK minors
    #[command(after_help = "Example:\n  qform gram adjoint \"2,1,0;1,2,1;0,1,2\" 2")]
    Adjoint {
        /// A square matrix
        gram: Operand,
        /// The size of the minors
        #[arg(value_parser = size)]
        k: usize,
    },
    /// The form that some vectors represent, its determinant, and their wedge
    #[command(after_help = "Example:\n  qform gram restrict \"2,1,0;1,2,1;0,1,2\" \"1,0,1;0,1,1\"")]
    Restrict {
        /// A square matrix
        gram: Operand,
        /// Vectors of its size, as "v1;v2;..."
        vectors: Operand,
    },
    /// A form whose determinant is the norm of a wedge, and vectors that represent it
    #[command(after_help = "Example:\n  qform gram lift \"2,1,0;1,2,1;0,1,2\" 2 1,1,-1")]
    Lift(Point),
    /// The value of the K-th adjoint at any multivector
    #[command(after_help = "Example:\n  qform gram norm \"2,1,0;1,2,1;0,1,2\" 2 1,1,-1")]
    Norm(Point),
}

#[derive(Args)]
pub(crate) struct Point {
    /// A square matrix
    gram: Operand,
    /// The degree of the multivector
    #[arg(value_parser = size)]
    k: usize,
    /// Its coordinates, in lexicographic order
    coordinates: Operand,
}

impl Run<MatrixReader> for Command {
    fn run(&self, read: &MatrixReader) -> Outcome {
        let given = |text: &str| Ok::<_, Failure>(Gram::<Z>::new(read.matrix(text)?)?);
        match self {
            Self::Adjoint { gram, k } => {
                Ok(Answer::lone("matrix", rows(given(gram)?.adjoint(*k)?.matrix())))
            }
            Self::Restrict { gram, vectors } => {
                representation(&given(gram)?.restrict(read.matrix(vectors)?)?)
            }
            Self::Lift(point) | Self::Norm(point) => {
                let gram = given(&point.gram)?;
                let n = gram.matrix().width();
                let x = read_multivector(n, point.k, &point.coordinates, &read.plain)?;
                match self {
                    Self::Lift(_) => representation(&gram.lift(&x)?),
                    _ => Ok(Answer::lone("norm", Item::text(&gram.norm(&x)?))),
                }
            }
        }
    }
}

fn representation(found: &Representation<Z>) -> Outcome {
    let wedge = found.wedge()?;
    Ok(Answer::fields(vec![
        ("form", rows(found.form())),
        ("determinant", Item::text(&found.form().determinant()?)),
        ("vectors", rows(found.vectors())),
        ("coordinates", Item::integers(wedge.coordinates())),
    ]))
}
