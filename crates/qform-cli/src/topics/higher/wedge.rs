//! The wedge map and its inverse.

use clap::Subcommand;
use qform::higher::wedge::Multivector;

use super::matrices::rows;
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Reader, Run, Z, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The Plücker coordinates of some vectors: their minors, in lexicographic order
    #[command(after_help = "Example:\n  qform wedge \"1,2,2;1,0,4\"")]
    Wedge {
        /// K vectors of one length N >= K, as "v1;v2;..."
        vectors: Operand,
    },
    /// K vectors of length N with the given Plücker coordinates
    #[command(after_help = "Example:\n  qform unwedge 3 2 -2,2,8")]
    Unwedge(Coordinates),
    /// The content and the dual of a multivector, and whether it is a wedge
    #[command(after_help = "Example:\n  qform multivector 4 2 1,0,0,0,0,1")]
    Multivector(Coordinates),
}

#[derive(clap::Args)]
pub(crate) struct Coordinates {
    /// The dimension
    #[arg(value_parser = size)]
    n: usize,
    /// The number of vectors
    #[arg(value_parser = size)]
    k: usize,
    /// One integer for each choice of K out of N, in lexicographic order
    coordinates: Operand,
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let given = |x: &Coordinates| read_multivector(x.n, x.k, &x.coordinates, read);
        match self {
            Self::Wedge { vectors } => {
                let wedge = Multivector::<Z>::wedge(&read.matrix(vectors)?)?;
                Ok(Answer::lone("coordinates", Item::integers(wedge.coordinates())))
            }
            Self::Unwedge(x) => Ok(Answer::lone("vectors", rows(&given(x)?.unwedge()?))),
            Self::Multivector(x) => {
                let x = given(x)?;
                let relation = x.violated_relation()?;
                let mut fields = vec![
                    ("content", Item::text(&x.content()?)),
                    ("dual", Item::integers(x.dual().coordinates())),
                    ("decomposable", Item::Flag(relation.is_none())),
                ];
                fields.extend(relation.map(|relation| ("violated", Item::text(&relation))));
                Ok(Answer::fields(fields))
            }
        }
    }
}

pub(super) fn read_multivector(
    n: usize,
    k: usize,
    text: &str,
    read: &Reader,
) -> Result<Multivector<Z>, Failure> {
    match <[_; 1]>::try_from(read.matrix(text)?.into_rows()) {
        Ok([coordinates]) => Ok(Multivector::new(n, k, coordinates)?),
        Err(rows) => {
            Err(Failure::new(format_args!("coordinates are one row, not {} rows", rows.len())))
        }
    }
}

pub(super) fn size(text: &str) -> Result<usize, String> {
    usize::try_from(count(text)?).map_err(|error| error.to_string())
}
