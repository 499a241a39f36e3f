//! Pairs that are often degenerate, reducible or imprimitive.

use qform::num_traits::Zero;
use qform_testing::matrices::special_matrices;

use super::{Case, Operation};
use crate::cases::Runner;
use crate::{Source, Z};

/// Up to so many bits of a coefficient, the discriminant is quick to factor.
const FACTORED_BITS: u64 = 4;

pub(super) fn run(
    source: &mut Source<'_>,
    most_bits: u64,
    run: Runner<'_, Operation>,
) -> anyhow::Result<()> {
    let longest = if source.one_in(4) { (most_bits / 12).clamp(1, 100) } else { FACTORED_BITS };
    let bits = 1 + source.below(longest);
    let p = source.pick(&[2, 2, 3, 3, 5, 7, 101]);
    let pair = numbers(source, 12, bits, p);
    let mut run = |operation, parts: &[&[Z]]| run(&Case::new(operation, &[], &parts.concat()));

    run(Operation::QuarticTable, &[&pair])?;
    if bits <= FACTORED_BITS && p < 10 {
        run(Operation::QuarticMaximal, &[&pair])?;
    }
    run(Operation::QuarticElement, &[&pair, &[(); 4].map(|()| source.integer(bits))])?;

    let [mut pencil, mut variables] =
        [2, 3].map(|n| special_matrices(source, &[n], 2).remove(0).into_rows());
    for rows in [&mut pencil, &mut variables] {
        rows.swap(0, source.below(2) as usize);
    }
    run(Operation::QuarticTransform, &[&pair, &pencil.concat(), &variables.concat()])?;

    run(Operation::QuarticForm, &[&numbers(source, 5, bits, p), &[Z::from(p)]])?;
    Ok(())
}

/// Some of them are zero, and some are multiples of p or of p².
fn numbers(source: &mut Source<'_>, count: usize, bits: u64, p: i64) -> Vec<Z> {
    let [zeros, multiples] = [(); 2].map(|()| source.pick(&[2, 4, 1000, 1000]));
    let number = |_| match source.one_in(zeros) {
        true => Z::zero(),
        false if source.one_in(multiples) => source.integer(bits) * source.pick(&[p, p, p * p]),
        false => source.integer(bits),
    };
    (0..count).map(number).collect()
}
