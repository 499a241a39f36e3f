//! Quartic rings, against their definitions.

mod elements;
mod maximal;
mod notation;
mod rings;

use std::array;

use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Matrix, Result};
use qform_cubic::quartic::{Element, Ring, TernaryForm};
use qform_testing::{Source, Z};

/// The factors of each row of a table.
const PRODUCTS: [[usize; 2]; 6] = [[1, 1], [1, 2], [1, 3], [2, 2], [2, 3], [3, 3]];

/// It often has many zeros, or a form with a common factor.
fn random_ring(source: &mut Source<'_>, bits: u64) -> Result<Ring<Z>> {
    let zeros = source.pick(&[2, 4, 100]);
    let mut form = || {
        let content = source.pick(&[1, 1, 1, 1, 1, 2, 3]);
        let entry =
            |_| if source.one_in(zeros) { Z::from(0) } else { source.integer(bits) * content };
        TernaryForm::new(array::from_fn(entry))
    };
    Ring::new(form(), form())
}

fn random_element(source: &mut Source<'_>, ring: &Ring<Z>) -> Result<Element<Z>> {
    ring.element(array::from_fn(|_| source.integer(20)))
}

fn basis<I: Integer>(ring: &Ring<I>) -> [Element<I>; 4] {
    Matrix::<I, [[I; 4]; 4]>::identity().into_rows().map(|row| ring.element(row).unwrap())
}

fn matrix_of(element: &Element<Z>) -> Result<DynamicMatrix<Z>> {
    element.matrix()?.try_into()
}
