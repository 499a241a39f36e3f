//! Classes by enumeration, which assumes nothing.
//!
//! For D < 0 each class has one reduced form. For D > 0 each has a form with |a| ≤ √(D/5), by Markov's
//! theorem. Such a form is reduced after a shear, so the classes are the cycles through those forms.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use qform_arith::reals::fixed::{self, Fixed};
use qform_arith::words::word_gcd;
use qform_core::form::{RootTable, rho_on_words};
use qform_core::{Result, Work};

/// The values of a, or the steps along a cycle, between two reports. They take a few milliseconds.
const STRETCH: usize = 1 << 14;

fn is_primitive([a, b, c]: [i64; 3]) -> bool {
    let common = word_gcd(a, b);
    common == 1 || word_gcd(common, c) == 1
}

/// h(D), for D < 0.
pub(crate) fn count_definite(d: i64, work: Work<'_>) -> Result<u64> {
    let last = (-d / 3).isqrt();
    let (mut table, mut count) = (RootTable::new(d, last), 0);
    for a in 1..=last {
        report(work, a as usize, last as usize)?;
        // Of (a, b, c) and its opposite, this takes the one with b ≥ 0.
        for b in table.middle_coefficients(a).filter(|&b| b <= a) {
            let c = (b * b - d) / (4 * a);
            if c >= a && is_primitive([a, b, c]) {
                count += if b == 0 || b == a || a == c { 1 } else { 2 };
            }
        }
    }
    Ok(count)
}

/// Passes on one report in a stretch.
#[inline]
fn report(work: Work<'_>, done: usize, total: usize) -> Result<()> {
    if done % STRETCH == STRETCH - 1 { work.report(done as u64, total as u64) } else { Ok(()) }
}

/// The narrow classes of a discriminant D > 0 that is not a square.
#[derive(Clone, Debug)]
pub(crate) struct Cycles {
    discriminant: i64,
    root: i64,
    /// The bound on |a|.
    last: i64,
    table: RootTable,
    /// For each place in the table and each sign of a, the number of the cycle, from 1 on.
    labels: Vec<u32>,
    count: u32,
}

impl Cycles {
    pub(crate) fn new(d: i64, work: Work<'_>) -> Result<Self> {
        let (root, last) = (d.isqrt(), (d / 5).isqrt());
        let (mut table, mut starts) = (RootTable::new(d, last), Vec::new());
        for a in 1..=last {
            report(work.unmeasured(), a as usize, last as usize)?;
            starts.extend(table.middle_coefficients(a).map(|b| (a as i32, b as i32)));
        }
        let labels = vec![0; 2 * table.count()];
        let mut cycles = Self { discriminant: d, root, last, table, labels, count: 0 };
        let mut labelled = 0;
        for (index, (a, b)) in starts.into_iter().enumerate() {
            if cycles.labels[2 * index] == 0 {
                cycles.label(cycles.sheared(a.into(), b.into()), &mut labelled, work)?;
            }
        }
        Ok(cycles)
    }

    fn sheared(&self, a: i64, b: i64) -> [i64; 3] {
        let b = self.root - (self.root - b).rem_euclid(2 * a.abs());
        [a, b, (b * b - self.discriminant) / (4 * a)]
    }

    /// Numbers the cycle of a form, and the cycle of the forms (−a, b, −c) if that is another. It counts the forms
    /// of the table that have been `labelled`.
    fn label(&mut self, start: [i64; 3], labelled: &mut usize, work: Work<'_>) -> Result<()> {
        if !is_primitive(start) {
            *labelled += 1;
            return report(work, *labelled, self.table.count());
        }
        let (mut form, first) = (start, self.count + 1);
        let mut places = Vec::new();
        while places.is_empty() || (form[0].abs(), form[1]) != (start[0], start[1]) {
            if let Some(place) = self.place(form) {
                places.push(place);
                *labelled += 1;
                report(work, *labelled, self.table.count())?;
            }
            form = rho_on_words(form, self.root);
        }
        self.count += if form == start { 2 } else { 1 };
        for place in places {
            (self.labels[place], self.labels[place ^ 1]) = (first, self.count);
        }
        Ok(())
    }

    fn place(&self, [a, b, _]: [i64; 3]) -> Option<usize> {
        let position = (a.abs() <= self.last).then(|| self.table.position(a.abs(), b))??;
        Some(2 * position + usize::from(a < 0))
    }

    fn walk(&self, start: [i64; 3]) -> impl Iterator<Item = [i64; 3]> {
        iter::successors(Some(start), |&form| Some(rho_on_words(form, self.root)))
    }

    /// The narrow class number.
    pub(crate) fn count(&self) -> u64 {
        self.count.into()
    }

    /// The wide class number. The principal cycle has the number 1.
    pub(crate) fn wide_count(&self) -> u64 {
        self.count() / u64::from(self.labels[1])
    }

    /// The number of the cycle of a primitive reduced form.
    pub(crate) fn class_of(&self, form: [i64; 3]) -> u64 {
        self.walk(form)
            .find_map(|form| self.place(form))
            .map_or(0, |place| self.labels[place].into())
    }

    /// The distance from a reduced form forwards to another of its cycle, or once round if they are
    /// one. A step takes ½ ln((√D + b)²/4|ac|), and is off by less than 2⁻²⁸.
    pub(crate) fn distance(&self, from: [i64; 3], to: [i64; 3], work: Work<'_>) -> Result<Fixed> {
        let root = ((self.discriminant as u128) << 64).isqrt();
        let steps = iter::once(from).chain(self.walk(from).skip(1).take_while(|&form| form != to));
        let step = |[a, b, c]: [i64; 3]| {
            let norm = 4 * u128::from((a * c).unsigned_abs());
            fixed::ln(root + ((b as u128) << 32)) - fixed::ln(norm << 64) / 2
        };
        steps.enumerate().map(|(count, form)| report(work, count, 0).map(|()| step(form))).sum()
    }
}
