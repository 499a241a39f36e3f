//! Accumulators and proofs of exponentiation. The pinned bytes are what users have stored, and must never change. They
//! come from a separate reading of `docs/formats.md`, with PARI for the arithmetic.

mod forgeries;
mod pinned;
mod safety;
mod sets;

use qform_protocols::Size;
use qform_protocols::accumulators::Accumulator;
use qform_testing::Z;

fn accumulator() -> Accumulator<Z> {
    Accumulator::from_label(b"tests", Size::toy(100)).unwrap()
}

/// The value in the row of this name.
fn row<'a>(rows: &'a str, name: &str) -> &'a str {
    rows.lines().filter_map(|line| line.split_once(' ')).find(|row| row.0 == name).unwrap().1
}
