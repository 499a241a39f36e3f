//! The k-element subsets of 0..n in lexicographic order, and the limits on their minors.
//!
//! The subsets after s₀ < … < sₖ₋₁ first differ from it at some place t, and from there on are any
//! k − t of the numbers above sₜ. So there are Σ C(n − 1 − sₜ, k − t) of them.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Display;
use core::iter;

use qform_arith::error::{invalid, too_large};
use qform_arith::sorting::sort;
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};

/// The most coordinates of a [`Multivector`](super::Multivector), and the most entries of a matrix
/// that is computed from something smaller: 2²².
pub const MAX_COORDINATES: u64 = 1 << 22;

/// The most bits in all the minors of one computation, by Hadamard's bound: 2³⁰.
pub const MAX_MINOR_BITS: u64 = 1 << 30;

/// The number C(n, k) of coordinates of a wedge of k vectors in ℤⁿ, or `u64::MAX` if it is more.
pub fn coordinate_count(n: usize, k: usize) -> u64 {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    let step = |count: u64, i: usize| {
        u64::try_from(u128::from(count) * (n - i) as u128 / (i + 1) as u128).ok()
    };
    (0..k.min(rest)).try_fold(1, step).unwrap_or(u64::MAX)
}

/// Refuses `what` if it has more than [`MAX_COORDINATES`] numbers.
pub(crate) fn check_size(factors: [u64; 2], what: impl Display) -> Result<()> {
    if factors[0].saturating_mul(factors[1]) > MAX_COORDINATES {
        let message =
            format_args!("{what} would have too many numbers: the limit is {MAX_COORDINATES}");
        return Err(too_large(message));
    }
    Ok(())
}

/// Refuses to find `times` wedges of k rows of the matrix, if the minors on the way could have more
/// than [`MAX_MINOR_BITS`]. Elimination holds kn of them.
pub(crate) fn check_minors<I: Integer>(
    matrix: &DynamicMatrix<I>,
    k: usize,
    times: u64,
) -> Result<()> {
    let length = |row: &Vec<I>| {
        let longest = row.iter().map(I::bits).max().filter(|&bits| bits > 1).unwrap_or(0);
        let terms = row.iter().filter(|x| !x.is_zero()).count();
        longest + u64::from(terms.next_power_of_two().ilog2().div_ceil(2))
    };
    let mut lengths: Vec<u64> = matrix.rows().iter().map(length).collect();
    sort(&mut lengths);
    let (n, bits) = (matrix.width(), lengths.iter().rev().take(k).sum::<u64>());
    let count = times.saturating_mul(coordinate_count(n, k).max((k * n) as u64));
    if count.saturating_mul(bits) > MAX_MINOR_BITS {
        let message = format_args!(
            "this takes {count} minors of up to {bits} bits; the limit is {MAX_MINOR_BITS} bits in all"
        );
        return Err(too_large(message));
    }
    Ok(())
}

/// C(n, k), for a shape that exists and is within the limit.
pub(super) fn checked_count(n: usize, k: usize) -> Result<usize> {
    if k > n {
        return Err(invalid(format_args!(
            "a wedge of {k} vectors needs a dimension of at least {k}, not {n}"
        )));
    }
    let count = coordinate_count(n, k);
    check_size([count.max(n as u64), 1], format_args!("a wedge of {k} vectors in dimension {n}"))?;
    Ok(count as usize)
}

/// Steps to the next subset; after the last, to nothing in particular.
pub(super) fn advance(subset: &mut [usize], n: usize) -> bool {
    let k = subset.len();
    let Some(place) = (0..k).rfind(|&t| subset[t] + k - t < n) else { return false };
    let start = subset[place] + 1;
    subset[place..].iter_mut().zip(start..).for_each(|(index, next)| *index = next);
    true
}

/// All subsets, for loops that can afford a vector each.
pub(crate) fn subsets(n: usize, k: usize) -> impl Iterator<Item = Vec<usize>> {
    iter::successors(Some((0..k).collect()), move |subset: &Vec<usize>| {
        let mut next = subset.clone();
        advance(&mut next, n).then_some(next)
    })
}

/// The subset at a position.
pub(super) fn subset_at(n: usize, k: usize, mut position: usize) -> Vec<usize> {
    let mut subset = Vec::with_capacity(k);
    for index in 0..n {
        let Some(left) = k.checked_sub(subset.len() + 1) else { break };
        match position.checked_sub(coordinate_count(n - 1 - index, left) as usize) {
            Some(later) => position = later,
            None => subset.push(index),
        }
    }
    subset
}

/// The numbers below n that are not in the subset.
pub(super) fn complement(subset: &[usize], n: usize) -> Vec<usize> {
    (0..n).filter(|index| subset.binary_search(index).is_err()).collect()
}

/// Finds the positions of subsets of one size.
pub(super) struct Positions {
    /// C(r + s, r) in row r ≤ k and column s ≤ n − k.
    binomials: Vec<Vec<usize>>,
    n: usize,
}

impl Positions {
    /// For a shape that has passed [`checked_count`].
    pub(super) fn new(n: usize, k: usize) -> Self {
        let mut binomials = vec![vec![1; n - k + 1]; k + 1];
        for r in 1..=k {
            for s in 1..=n - k {
                binomials[r][s] = binomials[r - 1][s] + binomials[r][s - 1];
            }
        }
        Self { binomials, n }
    }

    /// The position of the subset with these ascending indices.
    pub(super) fn of(&self, subset: impl IntoIterator<Item = usize>) -> usize {
        let k = self.binomials.len() - 1;
        let later = subset.into_iter().zip((1..=k).rev()).map(|(index, left)| {
            (self.n - 1 - index).checked_sub(left).map_or(0, |s| self.binomials[left][s])
        });
        self.binomials[k][self.n - k] - 1 - later.sum::<usize>()
    }

    /// The position of the subset that is left when the index at `place` is taken out.
    pub(super) fn without(&self, larger: &[usize], place: usize) -> usize {
        self.of(larger[..place].iter().chain(&larger[place + 1..]).copied())
    }
}
