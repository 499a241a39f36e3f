//! Generators that depend on the group alone, and not on the relations that were found.
//!
//! Take the first k columns, for a k at which they generate the group. The relations among them have one Hermite
//! form, and the Smith form of that gives the generators. The last column comes first in it, so one that the
//! columns before it span drops out, and any such k gives the same result.

use alloc::vec::Vec;

use ethnum::U256;
use qform_arith::linear::DynamicMatrix;
use qform_arith::{Integer, Result};

use super::parts::{integer, word};
use crate::gave_up;

pub(super) struct Canonical<I> {
    /// The columns that the generators are products of, and the exponents of each on them.
    pub(super) columns: Vec<usize>,
    pub(super) exponents: Vec<Vec<I>>,
    /// Entry j of row i is what old coordinate j adds to new coordinate i.
    pub(super) change: Vec<Vec<U256>>,
}

impl<I: Integer> Canonical<I> {
    /// From the invariants, and the old coordinates of each column that has some.
    pub(super) fn new(invariants: &[U256], coordinates: &[Option<Vec<U256>>]) -> Result<Self> {
        let rank = invariants.len();
        let Some(&exponent) = invariants.first() else {
            return Ok(Self { columns: Vec::new(), exponents: Vec::new(), change: Vec::new() });
        };
        let located = coordinates.iter().enumerate();
        let located: Vec<_> =
            located.filter_map(|(column, x)| Some((column, x.as_ref()?))).collect();
        let mut count = located.len().min(rank + 2);
        loop {
            // A row is the coordinates of an element, and then its exponents on the columns.
            let entry = |i: usize, j: usize| match (i.checked_sub(rank), j.checked_sub(rank)) {
                (None, _) => integer(if i == j { invariants[i] } else { U256::ZERO }),
                (Some(i), None) => integer(located[count - 1 - i].1[j]),
                (Some(i), Some(j)) => I::from(i64::from(i == j)),
            };
            let size = rank + count;
            let hermite = DynamicMatrix::from_fn(size, size, entry)?
                .hermite_form_modulo(&integer(exponent))?;
            if (0..rank).all(|i| hermite[(i, i)].is_one()) {
                let columns = located[..count].iter().rev().map(|(column, _)| *column).collect();
                return Self::from_hermite(&hermite, columns, &integer(exponent));
            } else if count == located.len() {
                return Err(gave_up("a set of generators"));
            }
            count = located.len().min(2 * count);
        }
    }

    /// The first rows give the old generators by the columns, and the others are the relations among those.
    fn from_hermite(hermite: &DynamicMatrix<I>, columns: Vec<usize>, exponent: &I) -> Result<Self> {
        let rank = hermite.height() - columns.len();
        let (old, relations) = hermite.rows().split_at(rank);
        let relations = relations.iter().map(|row| row[rank..].to_vec());
        let smith = DynamicMatrix::from_rows(relations.collect())?.smith_modulo(exponent)?;
        let images =
            old.iter().map(|row| smith.coordinates(&row[rank..])).collect::<Result<Vec<_>>>()?;
        let change =
            (0..rank).map(|i| images.iter().map(|image| word(&image[i])).collect()).collect();
        Ok(Self { columns, exponents: smith.generators().rows().to_vec(), change })
    }
}
