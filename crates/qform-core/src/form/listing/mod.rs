//! The reduced forms of a discriminant, in time about √|D|.

pub(crate) mod roots;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::RangeInclusive;

use qform_arith::error::{brief, too_large};
use qform_arith::words::word_gcd;

use self::roots::RootTable;
use super::{Form, check_discriminant};
use crate::{Integer, Result};

/// The most bits of a discriminant whose forms can be listed.
pub const MAX_LISTING_BITS: u64 = 50;

/// The iterator of [`Form::list_reduced`].
#[derive(Clone)]
pub struct ReducedForms<I> {
    discriminant: i64,
    /// ⌊√|D|⌋.
    root: i64,
    /// A square discriminant needs none.
    table: Option<RootTable>,
    /// The values of a that are still to come.
    leading: RangeInclusive<i64>,
    /// The forms of the current a that are still to come, last first.
    pending: Vec<[i64; 3]>,
    backend: PhantomData<I>,
}

impl<I: Integer> Form<I> {
    /// The primitive [reduced](Self::is_reduced) forms of a discriminant, in ascending order; if it
    /// is negative, the positive ones. Their count is the class number, except for indefinite forms,
    /// where each class is a [cycle](Self::cycle) of them.
    ///
    /// Time is about √|D|, and memory about 4 bytes for each form and 6 for each unit of √|D|.
    ///
    /// # Errors
    /// D is not 0 or 1 mod 4, or has more than [`MAX_LISTING_BITS`] bits.
    pub fn list_reduced(discriminant: &I) -> Result<ReducedForms<I>> {
        check_discriminant(discriminant)?;
        if discriminant.bits() > MAX_LISTING_BITS {
            return Err(too_large(format_args!(
                "discriminant {} has {} bits; forms are listed up to {MAX_LISTING_BITS}",
                brief(discriminant),
                discriminant.bits()
            )));
        }
        let d = discriminant.low_word() as i64;
        let root = d.abs().isqrt();
        let leading = match d {
            ..0 => 1..=(-d / 3).isqrt(),
            0 => -1..=1,
            _ if root * root == d => 0..=root - 1,
            _ => -root..=root,
        };
        let table = (root * root != d).then(|| RootTable::new(d, *leading.end()));
        Ok(ReducedForms {
            discriminant: d,
            root,
            table,
            leading,
            pending: Vec::new(),
            backend: PhantomData,
        })
    }
}

impl<I: Integer> ReducedForms<I> {
    /// The first coefficients that are still to be tried: the length of the work, for showing
    /// progress.
    pub fn leading_range(&self) -> RangeInclusive<i64> {
        self.leading.clone()
    }

    /// The reduced forms with first coefficient a, primitive or not.
    fn starting_with(&mut self, a: i64) -> Vec<[i64; 3]> {
        let (d, root, size) = (self.discriminant, self.root, a.abs());
        let table = match &mut self.table {
            None => return vec![[a, root, 0]],
            Some(_) if a == 0 => return vec![],
            Some(table) => table,
        };
        let top = if d < 0 { a } else { root };
        let form = |b: i64| {
            let b = top - (top - b).rem_euclid(2 * size);
            let c = (b * b - d) / (4 * a);
            let reduced = if d < 0 { a < c || (a == c && b >= 0) } else { b > (a + c).abs() };
            reduced.then_some([a, b, c])
        };
        table.middle_coefficients(size).filter_map(form).collect()
    }
}

impl<I: Integer> Iterator for ReducedForms<I> {
    type Item = Form<I>;

    fn next(&mut self) -> Option<Form<I>> {
        while self.pending.is_empty() {
            let a = self.leading.next()?;
            self.pending = self.starting_with(a);
            self.pending.retain(|&[a, b, c]| [b, c].into_iter().fold(a, word_gcd) == 1);
            self.pending.sort_unstable_by(|first, second| second.cmp(first));
        }
        self.pending.pop().map(Form::from)
    }
}

impl<I: Integer> FusedIterator for ReducedForms<I> {}

impl<I: fmt::Debug> fmt::Debug for ReducedForms<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ReducedForms")
            .field("discriminant", &self.discriminant)
            .finish_non_exhaustive()
    }
}
