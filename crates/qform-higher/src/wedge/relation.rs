//! The Plücker relations.
//!
//! For sets P and J of k indices, and an index j in J but not in P, every wedge X satisfies
//!
//! ```text
//! X[P]·X[J] = Σ X[P with j in place of i]·X[J with i in place of j],
//! ```
//!
//! summed over the i in P but not in J. If `X[P]` ≠ 0, this gives `X[J]` from coordinates that share more
//! indices with P. So one such relation for each J that differs from P in two or more indices leaves
//! only k(n − k) + 1 coordinates free, and any values of those belong to a wedge. The number of these
//! relations is the codimension of the Grassmannian, and for k = 2 they are Chua's (3.2).
//!
//! Taking the complement of every set turns a relation of the dual into one of X, with the same signs.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use qform_arith::error::invalid;
use qform_arith::sorting::sort;
use qform_core::{Integer, Result};

use super::Multivector;
use super::multivector::add_signed;
use super::subsets::{Positions, advance, checked_count, complement, subset_at, subsets};

/// A sum of products of two coordinates that is zero on every wedge.
///
/// ```
/// use qform::higher::wedge::Relation;
///
/// fn main() -> qform::Result<()> {
///     let relations: Vec<_> = Relation::through(5, &[0, 1])?.collect();
///     assert_eq!(relations.len(), 3);
///     assert_eq!(relations[2].to_string(), "X[1,2] X[4,5] - X[1,4] X[2,5] + X[1,5] X[2,4]");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Relation {
    n: usize,
    /// The two sets of each product, and whether it is subtracted.
    terms: Vec<([Vec<usize>; 2], bool)>,
}

impl Relation {
    /// The C(n, k) − k(n − k) − 1 relations that decide whether a multivector is decomposable, given
    /// that its coordinate at the k ascending indices `pivot` is not zero.
    ///
    /// # Errors
    /// The indices do not ascend or are not below n; C(n, k) is above
    /// [`MAX_COORDINATES`](super::MAX_COORDINATES).
    pub fn through(n: usize, pivot: &[usize]) -> Result<impl Iterator<Item = Self> + use<>> {
        if !pivot.is_sorted_by(|i, j| i < j) || pivot.last().is_some_and(|&last| last >= n) {
            return Err(invalid(format_args!("{pivot:?} are not ascending indices below {n}")));
        }
        checked_count(n, pivot.len())?;
        let pivot = pivot.to_vec();
        let relations = subsets(n, pivot.len()).map(move |other| Self::between(n, &pivot, &other));
        Ok(relations.filter(|relation| !relation.terms.is_empty()))
    }

    /// The value at a multivector.
    ///
    /// # Errors
    /// That has another dimension or degree; overflow.
    pub fn evaluate<I: Integer>(&self, x: &Multivector<I>) -> Result<I> {
        let (n, k) = (self.n, self.terms[0].0[0].len());
        if (n, k) != (x.n, x.k) {
            return Err(invalid(format_args!(
                "the relation is for degree {k} in dimension {n}, not degree {} in dimension {}",
                x.k, x.n
            )));
        }
        let (positions, mut sum) = (Positions::new(n, k), I::zero());
        for ([first, second], negative) in &self.terms {
            x.add_term(&mut sum, &positions, [first, second], *negative);
        }
        sum.checked()
    }

    fn between(n: usize, pivot: &[usize], other: &[usize]) -> Self {
        let mut terms = Vec::new();
        for_each_term(pivot, other, &mut Default::default(), |sets, negative| {
            terms.push((sets.map(<[usize]>::to_vec), negative));
        });
        Self { n, terms }.sorted()
    }

    fn dual(mut self) -> Self {
        let sets = self.terms.iter_mut().flat_map(|(sets, _)| sets);
        sets.for_each(|set| *set = complement(set, self.n));
        self.sorted()
    }

    fn sorted(mut self) -> Self {
        self.terms.iter_mut().for_each(|(sets, _)| sort(sets));
        sort(&mut self.terms);
        let flip = self.terms.first().is_some_and(|(_, negative)| *negative);
        self.terms.iter_mut().for_each(|(_, negative)| *negative ^= flip);
        self
    }
}

/// Visits the terms of the relation between two sets, if they differ in at least two indices.
fn for_each_term(
    pivot: &[usize],
    other: &[usize],
    [first, second]: &mut [Vec<usize>; 2],
    mut visit: impl FnMut([&[usize]; 2], bool),
) {
    let mut new = other.iter().rev().filter(|j| !pivot.contains(j));
    let (Some(&j), Some(_)) = (new.next(), new.next()) else { return };
    visit([pivot, other], false);
    for &i in pivot.iter().filter(|i| !other.contains(i)) {
        let negative = exchange(pivot, i, j, first) == exchange(other, j, i, second);
        visit([first, second], negative);
    }
}

/// Writes the set with `new` in place of `old`, and tells whether sorting it is an odd permutation.
pub(super) fn exchange(set: &[usize], old: usize, new: usize, result: &mut Vec<usize>) -> bool {
    result.clear();
    result.extend(set.iter().filter(|&&index| index != old));
    let [from, to] = [old, new].map(|bound| result.partition_point(|&index| index < bound));
    result.insert(to, new);
    (from + to) % 2 == 1
}

impl<I: Integer> Multivector<I> {
    /// A Plücker relation that does not hold, or `None` if this is decomposable. It takes about
    /// min(k, n − k) products for each coordinate.
    ///
    /// # Errors
    /// Overflow.
    pub fn violated_relation(&self) -> Result<Option<Relation>> {
        let (n, k) = (self.n, self.k);
        if 2 * k > n {
            return Ok(self.dual().violated_relation()?.map(Relation::dual));
        }
        let Some(position) = self.leading() else { return Ok(None) };
        let (pivot, positions) = (subset_at(n, k, position), Positions::new(n, k));
        let (mut other, mut room, mut sum) = (Vec::from_iter(0..k), Default::default(), I::zero());
        loop {
            for_each_term(&pivot, &other, &mut room, |sets, negative| {
                self.add_term(&mut sum, &positions, sets, negative);
            });
            sum.check()?;
            if !sum.is_zero() {
                return Ok(Some(Relation::between(n, &pivot, &other)));
            } else if !advance(&mut other, n) {
                return Ok(None);
            }
        }
    }

    fn add_term(&self, sum: &mut I, positions: &Positions, sets: [&[usize]; 2], negative: bool) {
        let [x, y] = sets.map(|set| &self.coordinates[positions.of(set.iter().copied())]);
        add_signed(sum, negative, x, y);
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |set: &Vec<usize>| {
            set.iter().map(|index| (index + 1).to_string()).collect::<Vec<String>>().join(",")
        };
        for (place, ([first, second], negative)) in self.terms.iter().enumerate() {
            let sign = match (place, negative) {
                (0, _) => "",
                (_, true) => " - ",
                (_, false) => " + ",
            };
            write!(out, "{sign}X[{}] X[{}]", text(first), text(second))?;
        }
        Ok(())
    }
}
