//! Matrices of any shape, as operands and as results.

use clap::{Args, Subcommand};
use qform::linear::DynamicMatrix;

use crate::base::reader::longest_entry;
use crate::base::{Bound, Context, Failure, Item, Outcome, Reader, Run, Z, count};

/// Commands whose work grows quickly with their matrices.
#[derive(Args)]
pub(crate) struct WithMatrixLimit<C: Subcommand> {
    #[command(subcommand)]
    command: C,
    /// The largest size of a matrix: the cube of its longer side, times the bytes of its longest entry
    #[arg(long, global = true, value_name = "N", value_parser = count, default_value_t = 1 << 21)]
    max_matrix_size: u64,
}

impl<C: Subcommand + Run<MatrixReader>> Run for WithMatrixLimit<C> {
    fn run(&self, context: &Context) -> Outcome {
        let bound = Bound::new("--max-matrix-size", self.max_matrix_size);
        self.command.run(&MatrixReader { plain: context.read.clone(), bound })
    }
}

pub(crate) struct MatrixReader {
    pub(super) plain: Reader,
    bound: Bound,
}

impl MatrixReader {
    pub(super) fn matrix(&self, text: &str) -> Result<DynamicMatrix<Z>, Failure> {
        let matrix = self.plain.matrix(text)?;
        let (height, width) = (matrix.height(), matrix.width());
        let bytes = longest_entry(&matrix).div_ceil(8).max(1);
        let size = (height.max(width) as u128).pow(3) * u128::from(bytes);
        self.bound.check(size, format_args!("the {height}x{width} matrix has size {size}"))?;
        Ok(matrix)
    }
}

pub(super) fn rows(matrix: &DynamicMatrix<Z>) -> Item {
    Item::rows(matrix.rows())
}
