//! Systems of vectors, and integer linear algebra.

use clap::{Args, Subcommand};
use qform::Integer;
use qform::higher::wedge;
use qform::linear::DynamicMatrix;

use super::{longest, read_rows, rows};
use crate::answer::{Answer, Item, Outcome};
use crate::arguments::count;
use crate::failure::Failure;
use crate::input::Reader;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The rank, determinant, Hermite form and kernel, and whether the wedge is primitive
    #[command(after_help = "Example:\n  qform vectors info \"2,4,6;3,5,7\"")]
    Info {
        /// Any vectors of one length
        vectors: String,
    },
    /// A basis that starts with the given vectors
    #[command(after_help = "Example:\n  qform vectors extend 6,10,15")]
    Extend {
        /// Vectors whose wedge is primitive
        vectors: String,
    },
    /// Orthogonal vectors whose wedge is the dual of that of the given ones
    #[command(after_help = "Example:\n  qform vectors complement 6,10,15")]
    Complement {
        /// Fewer vectors than each has entries
        vectors: String,
    },
    /// The determinant of the dot products of two systems, which is the dot product of their wedges
    #[command(after_help = "Example:\n  qform vectors pairing \"1,2,2;1,0,4\" \"1,0,0;0,1,1\"")]
    Pairing {
        /// Any vectors of one length
        first: String,
        /// As many again
        second: String,
    },
    /// The integer matrix whose columns give the second system in terms of the first
    #[command(after_help = "Example:\n  qform vectors transition \"1,0,4;0,1,-1\" \"1,2,2;1,0,4\"")]
    Transition {
        /// Independent vectors
        first: String,
        /// As many again
        second: String,
    },
}

#[derive(Args)]
pub(crate) struct MatrixLimit {
    /// The largest size of a matrix: the cube of its longer side, times the bytes of its longest entry
    #[arg(long, global = true, value_name = "N", value_parser = count, default_value_t = 1 << 21)]
    max_matrix_size: u64,
}

impl MatrixLimit {
    pub(super) fn read<I: Integer>(
        &self,
        text: &str,
        read: &Reader,
    ) -> Result<DynamicMatrix<I>, Failure> {
        let matrix = read_rows::<I>(text, read)?;
        let [height, width] = [matrix.height(), matrix.width()].map(|side| side as u64);
        let bytes = longest(matrix.rows().iter().flatten()).div_ceil(8).max(1);
        let size = height.max(width).saturating_pow(3).saturating_mul(bytes);
        if size > self.max_matrix_size {
            let found = format_args!("the {height}x{width} matrix has size {size}");
            return Err(Failure::beyond(
                found,
                self.max_matrix_size,
                "--max-matrix-size",
                u64::MAX,
            ));
        }
        Ok(matrix)
    }
}

pub(super) fn run<I: Integer>(command: &Command, limit: &MatrixLimit, read: &Reader) -> Outcome {
    let given = |text: &str| limit.read::<I>(text, read);
    Ok(match command {
        Command::Info { vectors } => info(&given(vectors)?)?,
        Command::Extend { vectors } => {
            Answer::Lone("vectors", rows(&wedge::extend_to_basis(&given(vectors)?)?))
        }
        Command::Complement { vectors } => {
            Answer::Lone("vectors", rows(&wedge::complement(&given(vectors)?)?))
        }
        Command::Pairing { first, second } => {
            Answer::Lone("pairing", Item::text(&wedge::pairing(&given(first)?, &given(second)?)?))
        }
        Command::Transition { first, second } => {
            let matrix = wedge::transition(&given(first)?, &given(second)?)?;
            let mut fields = vec![("exists", Item::flag(matrix.is_some()))];
            fields.extend(matrix.map(|matrix| ("matrix", rows(&matrix))));
            Answer::Fields(fields)
        }
    })
}

fn info<I: Integer>(vectors: &DynamicMatrix<I>) -> Outcome {
    let hermite = vectors.hermite()?;
    let mut fields = vec![("rank", Item::text(&vectors.rank()?))];
    if vectors.height() == vectors.width() {
        fields.push(("determinant", Item::text(&vectors.determinant()?)));
    }
    fields.extend([
        ("primitive", Item::flag(wedge::is_primitive(vectors)?)),
        ("hermite", rows(hermite.form())),
        ("transform", rows(hermite.matrix())),
        ("kernel", rows(&vectors.kernel()?)),
    ]);
    Ok(Answer::Fields(fields))
}
