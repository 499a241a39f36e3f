//! Equations, conics and continued fractions, against searches and their defining identities.

mod conics;
mod fractions;
mod general;
mod long;
mod notation;
mod work;

use qform_core::{Limit, Limits};
use qform_equations::Solver;
use qform_testing::Z;

fn small<const N: usize>(numbers: &[Z; N]) -> [i64; N] {
    numbers.each_ref().map(|n| n.to_i64().unwrap())
}

fn number(text: &str) -> Z {
    qform_core::notation::integer(text).unwrap()
}

/// A solver for which almost every cycle is too long.
fn solver_with_steps(steps: u64) -> Solver<'static, Z> {
    Solver::new(Limits::default().with(Limit::CycleSteps, steps))
}

/// All arrays with entries between −`bound` and `bound`.
fn arrays<const N: usize>(bound: i64) -> impl Iterator<Item = [i64; N]> {
    let width = 2 * bound + 1;
    (0..width.pow(N as u32)).map(move |index| {
        std::array::from_fn(|place| index / width.pow(place as u32) % width - bound)
    })
}
