//! The class group itself: its structure, tables of class numbers, and genera.

mod equivalence;
mod genera;
mod group;
mod means;
mod shard;
mod table;

use crate::base::{Context, commands};

commands! {
    pub(crate) enum Command for Context {
        /// Whether two forms are equivalent, and a matrix that takes the first to the second
        ///
        /// If their cycle is too long to walk, the genus or the class group decides, and a distance stands in for the matrix.
        #[command(after_help = "Example:\n  qform equivalent 3,1,2 2,1,3 --improper")]
        Equivalent(equivalence::Arguments),
        #[command(flatten)]
        Group(group::Command),
        /// One shard of the sieving for a large class group, for `class-group --merge`
        ///
        /// Shards need nothing from each other, so they can run on different machines.
        #[command(after_help = "Example:\n  qform sieve -10^40-3 --shard 1/2 --relations 1.txt\n  \
            qform sieve -10^40-3 --shard 2/2 --relations 2.txt\n  \
            qform class-group -10^40-3 --merge 1.txt 2.txt")]
        Sieve(shard::Arguments),
        /// The class numbers of all discriminants in a range, as CSV
        #[command(after_help = "Example:\n  qform class-numbers -100 -3")]
        ClassNumbers(table::Range),
        #[command(flatten)]
        Genera(genera::Command),
    }
}
