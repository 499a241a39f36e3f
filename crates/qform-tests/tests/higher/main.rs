//! The wedge map, cubes and the higher composition laws.

mod cubes;
mod cubics;
mod gram;
mod laws;
mod squares;
mod wedge;

use qform_higher::Substitution;
use qform_testing::matrices::{matrices, special_matrices, vectors};
use qform_testing::{Source, Z, assert_refused};

fn substitution(source: &mut Source<'_>, sizes: &[usize], bits: u64) -> Substitution<Z> {
    Substitution::new(special_matrices(source, sizes, bits)).expect("shears have determinant 1")
}
