//! The wedge map, cubes and the higher composition laws.

mod cubes;
mod gram;
mod laws;
mod matrices;
mod squares;
mod vectors;
mod wedge;

use self::matrices::WithMatrixLimit;
use crate::base::{Context, commands};

commands! {
    pub(crate) enum Command for Context {
        #[command(flatten)]
        Wedge(wedge::Command),
        /// Systems of vectors, given as rows "v1;v2;...", and the lattices that they span
        #[command(after_help = "Example:\n  qform vectors info \"2,4,6;3,5,7\"")]
        Vectors(WithMatrixLimit<vectors::Command>),
        /// Representations of forms, and of their determinants, by a Gram matrix
        #[command(after_help = "Example:\n  qform gram adjoint \"2,1,0;1,2,1;0,1,2\" 2")]
        Gram(WithMatrixLimit<gram::Command>),
        #[command(flatten)]
        Squares(squares::Command),
        /// Bhargava's cubes
        ///
        /// A cube is 8 integers: its front face row by row, and then its back face.
        #[command(
            subcommand,
            after_help = laws::example(laws::CUBE, "from-forms 2,1,3 2,1,3"),
            mut_subcommands = laws::with_examples(laws::CUBE)
        )]
        Cube(cubes::Command),
        /// Binary cubic forms whose middle coefficients are multiples of 3
        ///
        /// The form ax^3 + 3bx^2y + 3cxy^2 + dy^3 is written a,3b,3c,d.
        #[command(
            subcommand,
            after_help = laws::example(laws::TRIPLICATE, "compose X X"),
            mut_subcommands = laws::with_examples(laws::TRIPLICATE)
        )]
        Triplicate(laws::Of<{ laws::TRIPLICATE }>),
        /// Pairs of binary quadratic forms whose middle coefficients are even
        ///
        /// A pair is written "a,2b,c;d,2e,f".
        #[command(
            subcommand,
            after_help = laws::example(laws::PAIR, "compose X X"),
            mut_subcommands = laws::with_examples(laws::PAIR)
        )]
        Pair(laws::Of<{ laws::PAIR }>),
        /// Pairs of alternating 2-forms in four variables
        ///
        /// A pair is two rows, each with the entries 12, 13, 14, 23, 24 and 34 of a skew matrix.
        #[command(
            subcommand,
            after_help = laws::example(laws::QUATERNARY, "compose X X"),
            mut_subcommands = laws::with_examples(laws::QUATERNARY)
        )]
        Quaternary(laws::Of<{ laws::QUATERNARY }>),
        /// Alternating 3-forms in six variables
        ///
        /// A form is its 20 coordinates 123, 124, ..., 456.
        #[command(
            subcommand,
            after_help = laws::example(laws::SENARY, "reduce X"),
            mut_subcommands = laws::with_examples(laws::SENARY)
        )]
        Senary(laws::Of<{ laws::SENARY }>),
    }
}
