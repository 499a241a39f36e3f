//! Cubic fields by discriminant, after Belabas, *A fast algorithm to compute cubic fields*.
//!
//! A field is its maximal order, and so one reduced form that passes the test of Davenport and
//! Heilbronn. The range is taken in windows, each of which is sieved, searched and sorted. A search
//! has a fixed cost of about X^(3/4) at the discriminant X, and the width of a window follows that.

mod forms;
mod sieve;

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use qform_arith::error::too_large;
use qform_core::{CubicForm, Integer, Result, Work};

use self::sieve::Sieve;

/// The largest absolute value of a discriminant in [`Fields`].
pub const MAX_FIELD_DISCRIMINANT: u64 = 100_000_000_000;

/// The widths of a window. The widest takes about 100 MB.
const WIDTHS: [i64; 2] = [1 << 16, 1 << 23];

/// A cubic field, up to isomorphism.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Field {
    discriminant: i64,
    coefficients: [i32; 4],
}

impl Field {
    /// The discriminant.
    pub fn discriminant(&self) -> i64 {
        self.discriminant
    }

    /// The [reduced](crate::reduce) form of its maximal order.
    pub fn form<I: Integer>(&self) -> CubicForm<I> {
        CubicForm::from(self.coefficients.map(i64::from))
    }
}

/// The cubic fields with a discriminant in a range, in the order of the discriminant and then of the
/// form. Conjugate fields count once. It works on machine words, in bounded memory.
///
/// ```
/// use qform::cubic::Fields;
///
/// fn main() -> qform::Result<()> {
///     let discriminants: Vec<_> = Fields::new(-50..=100)?.map(|field| field.discriminant()).collect();
///     assert_eq!(discriminants, [-44, -31, -23, 49, 81]);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Fields {
    /// The discriminants beyond the window.
    rest: RangeInclusive<i64>,
    /// The first of the whole range.
    start: i64,
    window: vec::IntoIter<Field>,
}

impl Fields {
    /// The fields of a range, which may be empty or hold 0.
    ///
    /// # Errors
    /// An end is beyond [`MAX_FIELD_DISCRIMINANT`].
    pub fn new(range: RangeInclusive<i64>) -> Result<Self> {
        for end in [range.start(), range.end()] {
            if end.unsigned_abs() > MAX_FIELD_DISCRIMINANT {
                return Err(too_large(format_args!(
                    "{end} is too large: fields are listed up to an absolute value of {MAX_FIELD_DISCRIMINANT}"
                )));
            }
        }
        Ok(Self { start: *range.start(), rest: range, window: Vec::new().into_iter() })
    }

    /// As [`next`](Iterator::next), which can take seconds, for a `work` whose watcher is told how many
    /// discriminants are done.
    ///
    /// # Errors
    /// The watcher cancels the work. No field is lost by that, and the next call goes on.
    pub fn next_with_work(&mut self, work: Work<'_>) -> Result<Option<Field>> {
        while self.window.len() == 0 && !self.rest.is_empty() {
            self.next_window(work)?;
        }
        Ok(self.window.next())
    }

    fn next_window(&mut self, work: Work<'_>) -> Result<()> {
        let (first, end) = self.rest.clone().into_inner();
        let width = (4 * first.abs().isqrt().isqrt().pow(3)).clamp(WIDTHS[0], WIDTHS[1]);
        let last = (first + width - 1).min(if first < 0 { end.min(-1) } else { end });
        let report = || work.report(first.abs_diff(self.start), end.abs_diff(self.start) + 1);
        // The last window is freed before the next is made.
        self.window = Vec::new().into_iter();
        self.window = search(first, last, &report)?.into_iter();
        self.rest = last + 1..=end;
        Ok(())
    }
}

impl Iterator for Fields {
    type Item = Field;

    fn next(&mut self) -> Option<Field> {
        let ready = self.window.next();
        ready.or_else(|| self.next_with_work(Work::default()).expect("nothing cancels the search"))
    }
}

/// The sorted fields of a window that does not cross 0.
fn search(first: i64, last: i64, check: &dyn Fn() -> Result<()>) -> Result<Vec<Field>> {
    let (low, high) = if first < 0 { (-last, -first) } else { (first.max(1), last) };
    let mut fields = Vec::new();
    if low > high {
        return Ok(fields);
    }
    let sieve = Sieve::new(low, high);
    let keep = |form: [i64; 4], discriminant: i64| {
        if sieve.is_maximal(form, discriminant.abs()) {
            fields.push(Field { discriminant, coefficients: form.map(|n| n as i32) });
        }
    };
    if first < 0 {
        forms::complex(low, high, check, keep)?;
    } else {
        forms::real(low, high, check, keep)?;
    }
    fields.sort_unstable_by_key(|field| field.discriminant);
    fields.chunk_by_mut(|f, g| f.discriminant == g.discriminant).for_each(<[_]>::sort_unstable);
    Ok(fields)
}
