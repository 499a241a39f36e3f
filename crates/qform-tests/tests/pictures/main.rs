//! The pictures, read back from their text and compared with definitions.

mod classes;
mod cube;
mod drawing;
mod manual;
mod page;
mod reduction;
mod river;

use qform_core::{Form, Matrix};
use qform_testing::Z;

/// All triples with entries of at most this size.
fn triples(size: i64) -> impl Iterator<Item = [i64; 3]> {
    let range = move || -size..=size;
    range().flat_map(move |a| range().flat_map(move |b| range().map(move |c| [a, b, c])))
}

fn integer(text: &str) -> Z {
    qform_core::notation::integer(text).unwrap()
}

fn long_form(coefficients: [&str; 3]) -> Form<Z> {
    let [a, b, c] = coefficients.map(integer);
    Form::new(a, b, c)
}

/// An equivalent form that is two moves further from reduced, so many times over.
fn disguised(form: Form<Z>, times: usize) -> Form<Z> {
    let step = Matrix::from([[3, -1], [1, 0]]);
    (0..times).fold(form, |form, _| form.transform(&step).unwrap())
}
