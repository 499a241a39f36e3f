//! Systems of vectors, and integer linear algebra.

use clap::Subcommand;
use qform::higher::wedge;
use qform::linear::DynamicMatrix;

use super::matrices::{MatrixReader, rows};
use crate::base::{Answer, Item, Operand, Outcome, Run, Z};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The rank, determinant, Hermite form and kernel, and whether the wedge is primitive
    #[command(after_help = "Example:\n  qform vectors info \"2,4,6;3,5,7\"")]
    Info {
        /// Any vectors of one length
        vectors: Operand,
    },
    /// A basis that starts with the given vectors
    #[command(after_help = "Example:\n  qform vectors extend 6,10,15")]
    Extend {
        /// Vectors whose wedge is primitive
        vectors: Operand,
    },
    /// Orthogonal vectors whose wedge is the dual of that of the given ones
    #[command(after_help = "Example:\n  qform vectors complement 6,10,15")]
    Complement {
        /// Fewer vectors than each has entries
        vectors: Operand,
    },
    /// The determinant of the dot products of two systems, which is the dot product of their wedges
    #[command(after_help = "Example:\n  qform vectors pairing \"1,2,2;1,0,4\" \"1,0,0;0,1,1\"")]
    Pairing {
        /// Any vectors of one length
        first: Operand,
        /// As many again
        second: Operand,
    },
    /// The integer matrix whose columns give the second system in terms of the first
    #[command(after_help = "Example:\n  qform vectors transition \"1,0,4;0,1,-1\" \"1,2,2;1,0,4\"")]
    Transition {
        /// Independent vectors
        first: Operand,
        /// As many again
        second: Operand,
    },
}

impl Run<MatrixReader> for Command {
    fn run(&self, read: &MatrixReader) -> Outcome {
        let given = |text: &str| read.matrix(text);
        Ok(match self {
            Self::Info { vectors } => info(&given(vectors)?)?,
            Self::Extend { vectors } => {
                Answer::lone("vectors", rows(&wedge::extend_to_basis(&given(vectors)?)?))
            }
            Self::Complement { vectors } => {
                Answer::lone("vectors", rows(&wedge::complement(&given(vectors)?)?))
            }
            Self::Pairing { first, second } => Answer::lone(
                "pairing",
                Item::text(&wedge::pairing(&given(first)?, &given(second)?)?),
            ),
            Self::Transition { first, second } => {
                let matrix = wedge::transition(&given(first)?, &given(second)?)?;
                Answer::decision("exists", matrix.map(|matrix| vec![("matrix", rows(&matrix))]))
            }
        })
    }
}

fn info(vectors: &DynamicMatrix<Z>) -> Outcome {
    let hermite = vectors.hermite()?;
    let mut fields = vec![("rank", Item::text(&vectors.rank()?))];
    if vectors.height() == vectors.width() {
        fields.push(("determinant", Item::text(&vectors.determinant()?)));
    }
    fields.extend([
        ("primitive", Item::Flag(wedge::is_primitive(vectors)?)),
        ("hermite", rows(hermite.form())),
        ("transform", rows(hermite.matrix())),
        ("kernel", rows(&vectors.kernel()?)),
    ]);
    Ok(Answer::fields(fields))
}
