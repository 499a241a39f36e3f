//! Cubic forms, rings, ideals, boxes, curves and fields, against brute force, their defining identities
//! and the papers.

mod boxes;
mod classes;
mod curves;
mod fields;
mod forms;
mod ideals;
mod quartic;
mod rings;
mod structures;
mod watched;

use qform_core::Result;
use qform_cubic::{CubicForm, Element, Ideal, Ring};
use qform_testing::Z;
use qform_testing::assert_refused;

/// All arrays with entries from −`bound` to `bound`.
fn cube<const N: usize>(bound: i64) -> impl Iterator<Item = [i64; N]> {
    let side = 2 * bound + 1;
    (0..side.pow(N as u32))
        .map(move |n| std::array::from_fn(|i| n / side.pow(i as u32) % side - bound))
}

fn ring(form: [i64; 4]) -> Ring<Z> {
    Ring::new(CubicForm::from(form)).unwrap()
}

fn element(ring: &Ring<Z>, coordinates: [i64; 3]) -> Element<Z> {
    ring.element(coordinates.map(Z::from)).unwrap()
}

/// The integral ideals of norm at most `bound`, from all Hermite forms.
fn all_ideals(ring: &Ring<Z>, bound: i64) -> Result<Vec<Ideal<Z>>> {
    let mut ideals = Vec::new();
    let divisors = |n: i64| (1..=n).filter(move |k| n % k == 0);
    for (l, m) in (1..=bound).flat_map(|l| divisors(l).map(move |m| (l, m))) {
        for n in divisors(l).filter(|n| l * m * n <= bound) {
            for index in 0..l * l * m {
                let rows = [[l, 0, 0], [index % l, m, 0], [index / l % l, index / (l * l), n]];
                let ideal = ring.ideal_generated_by(&rows.map(|row| element(ring, row)))?;
                ideals.extend((ideal.hermite_form() == rows.into()).then_some(ideal));
            }
        }
    }
    Ok(ideals)
}
