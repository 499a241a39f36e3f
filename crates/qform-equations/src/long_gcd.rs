//! The greatest common divisor of very long numbers, in less than quadratic time.
//!
//! The steps of Euclid's algorithm that shorten a pair by k bits depend only on its leading 2k bits, and their
//! matrix has entries of k bits. So the matrix that halves a pair comes from two such problems of half the
//! length, and a few long products. This is the idea of Knuth and Schönhage.
//!
//! Every matrix here has determinant ±1, and so keeps the divisor whether or not its quotients are exact.

use qform_arith::rows::{apply_rows, multiply_rows};
use qform_core::number::gcd;
use qform_core::{Integer, Matrix, Result};

/// Up to this length, Lehmer's method in the core is faster.
const SHORT_BITS: u64 = 1 << 15;

/// Halving stops so many bits early, so that the bits which were cut off hardly change the result.
const GUARD_BITS: u64 = 64;

/// Two numbers in descending order, neither of them negative.
type Pair<I> = [I; 2];

/// The matrix that takes a pair to a later one.
type Steps<I> = [[I; 2]; 2];

pub(crate) fn long_gcd<I: Integer>(x: &I, y: &I) -> Result<I> {
    let mut pair = [x.clone(), y.clone()];
    take_steps(Matrix::identity().into_rows(), &mut pair)?;
    while pair[1].bits() > SHORT_BITS {
        let gain = pair[0].bits() / 4;
        shorten(&mut pair, gain)?;
        if !pair[1].is_zero() {
            divide(&mut pair);
        }
    }
    gcd(&pair[0], &pair[1])
}

/// Makes the smaller number about `gain` bits shorter than the larger one was.
fn shorten<I: Integer>(pair: &mut Pair<I>, gain: u64) -> Result<Steps<I>> {
    let cut = pair[0].bits().saturating_sub(2 * (gain + GUARD_BITS));
    take_steps(halving(pair.each_ref().map(|n| n >> cut))?, pair)
}

/// The steps after which the smaller number has about half the length that the larger one has now.
fn halving<I: Integer>(mut pair: Pair<I>) -> Result<Steps<I>> {
    let length = pair[0].bits();
    let target = length / 2 + GUARD_BITS;
    if length <= SHORT_BITS && pair[1].bits() > target {
        return Ok(by_lehmer(&pair, target));
    }
    let mut steps = Matrix::identity().into_rows();
    for _ in 0..2 {
        if pair[1].bits() > target {
            let gain = (pair[0].bits() - target).min(length / 4 + GUARD_BITS);
            steps = multiply_rows(&shorten(&mut pair, gain)?, &steps)?;
        }
        // A quotient may be too long to show in the leading bits.
        if pair[1].bits() > target {
            steps = multiply_rows(&divide(&mut pair), &steps)?;
        }
    }
    Ok(steps)
}

/// The kernel gives the second column, from which the first follows.
fn by_lehmer<I: Integer>(pair: &Pair<I>, target: u64) -> Steps<I> {
    let [m, n] = pair;
    let mut remainders = pair.clone();
    let mut cofactors = [I::zero(), I::zero()];
    I::kernel_partial_xgcd(&mut remainders, &mut cofactors, target);
    [0, 1].map(|i| [(&remainders[i] - &cofactors[i] * n).div_exact(m), cofactors[i].clone()])
}

/// One step of Euclid's algorithm.
fn divide<I: Integer>(pair: &mut Pair<I>) -> Steps<I> {
    let [larger, smaller] = pair;
    let mut quotient = I::zero();
    larger.div_rem_floor_assign(smaller, &mut quotient);
    pair.swap(0, 1);
    [[I::zero(), I::one()], [I::one(), -quotient]]
}

/// Applies the steps, and gives them back with the signs and the order that leave a [`Pair`].
fn take_steps<I: Integer>(mut steps: Steps<I>, pair: &mut Pair<I>) -> Result<Steps<I>> {
    *pair = apply_rows(&steps, pair)?;
    for (number, row) in pair.iter_mut().zip(&mut steps) {
        if number.is_negative() {
            number.negate();
            row.iter_mut().for_each(I::negate);
        }
    }
    if pair[0] < pair[1] {
        pair.swap(0, 1);
        steps.swap(0, 1);
    }
    Ok(steps)
}

#[cfg(test)]
mod tests {
    use qform_testing::{Source, Z};

    use super::*;

    /// A pair whose quotients have up to so many bits.
    fn pair_with_quotients(source: &mut Source<'_>, length: u64, quotient_bits: u64) -> Pair<Z> {
        let mut pair = [Z::from(1), Z::from(0)];
        while pair[0].bits() < length {
            let [larger, smaller] = pair;
            pair = [(source.natural(quotient_bits) + 1) * &larger + smaller, larger];
        }
        pair
    }

    #[test]
    fn a_planted_factor_is_found() -> Result<()> {
        let source = &mut Source::seeded(1);
        for quotient_bits in [20, 300, 10_000, 100_000] {
            for factor_bits in [1, 500, 70_000] {
                let factor = source.uniform(factor_bits) + 1;
                let [x, y] =
                    pair_with_quotients(source, 150_000, quotient_bits).map(|n| n * &factor);
                assert_eq!(long_gcd(&y, &-&x)?, factor);
                assert_eq!([long_gcd(&x, &x)?, long_gcd(&Z::from(0), &x)?], [x.clone(), x]);
            }
        }
        Ok(())
    }

    /// The time rests on this.
    #[test]
    fn halving_halves_with_a_matrix_of_half_the_length() -> Result<()> {
        let source = &mut Source::seeded(2);
        for quotient_bits in [20, 300, 10_000, 100_000] {
            let mut pair = pair_with_quotients(source, 300_000, quotient_bits);
            let half = pair[0].bits() / 2;
            let steps = take_steps(halving(pair.clone())?, &mut pair)?;
            assert!(pair[1].bits() <= half + 2 * GUARD_BITS);
            assert!(steps.as_flattened().iter().all(|entry| entry.bits() <= half));
        }
        Ok(())
    }
}
