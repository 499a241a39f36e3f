//! What the sieve leaves, as lines of a saved structure.
//!
//! A column is named by its prime, and the sign form by −1. So the lines do not depend on the size of base
//! that the sieve would choose.

use alloc::vec;
use alloc::vec::Vec;

use ethnum::U256;
use qform_arith::limbs::wide::{self, Wide};
use qform_arith::sieve::base::{FactorBase, Size};
use qform_arith::sieve::discriminant::Discriminant;
use qform_arith::sieve::rows::Row;
use qform_arith::sieve::smooth::MOST_SOURCE_BITS;
use qform_core::{Integer, Result};
use qform_relations::analytic;
use qform_relations::lattice::Quotient;

use super::sieved::{Sieved, is_admitted, present};
use super::sizes;
use super::units::Units;
use crate::classes::Classes;
use crate::presentation::Presentation;
use crate::records::{Records, Writer, inconsistent};

/// The most bits of an invariant. A class number has little over half those of D.
const MOST_BITS: u32 = 190;

/// From so many bits of D on, the sieve locates nearly all primes, and a query would not end with few.
const MOST_PRIMES_FROM: u32 = 120;

/// The absolute values of the exponents in a row sum to less than this, and the rows are fewer than so many for each
/// column. The sieve's own stay far below.
const MOST_WEIGHT: i64 = 1 << 20;
const MOST_ROWS: usize = 200;

impl<I: Integer> Sieved<I> {
    pub(crate) fn save(&self, out: &mut Writer) {
        save_quotient(&self.base, &self.quotient, out);
        if let Some(Units { rows, circumference }) = &self.units {
            out.line("circumference").word(circumference);
            save_rows(&self.base, rows, out);
        }
    }

    pub(crate) fn load(
        classes: &Classes<I>,
        records: &mut Records<'_>,
    ) -> Result<(Self, Presentation<I>)> {
        let d = Discriminant::new(classes.discriminant());
        let (base, quotient) = load_quotient(d, records)?;
        let mut units = None;
        if !d.is_negative() {
            let circumference: I = records.expect("circumference")?.only()?;
            if !circumference.is_positive() {
                return Err(inconsistent());
            }
            units = Some(Units { circumference, rows: load_rows(&base, records)? });
        }
        let circumference = units.as_ref().map(|units| &units.circumference);
        if !is_admitted(analytic::Size::new(&d), &quotient, circumference)? {
            return Err(inconsistent());
        }
        let (quotient, exponents) = quotient.canonical()?;
        let presentation = present(classes, &base, &quotient, &exponents)?;
        Ok((Self { base, quotient, units }, presentation))
    }
}

fn name(base: &FactorBase, column: usize) -> i64 {
    base.primes.get(column).map_or(-1, |&p| p.into())
}

fn column(base: &FactorBase, name: i64) -> Result<usize> {
    let column = match u32::try_from(name) {
        Ok(p) => base.primes.binary_search(&p).ok(),
        Err(_) => (name == -1 && !base.d.is_negative()).then(|| base.sign_column()),
    };
    column.ok_or_else(inconsistent)
}

fn save_quotient(base: &FactorBase, quotient: &Quotient, out: &mut Writer) {
    out.line("base").words(base.primes.last().as_slice());
    out.line("orders").words(&quotient.invariants);
    for (column, coordinates) in quotient.coordinates.iter().enumerate() {
        if let Some(coordinates) = coordinates {
            out.line("prime").word(&name(base, column)).words(coordinates);
        }
    }
}

fn load_quotient(d: Discriminant, records: &mut Records<'_>) -> Result<(FactorBase, Quotient)> {
    let [largest] = records.expect("base")?.parsed::<u32>()?[..] else {
        return Err(inconsistent());
    };
    let base = FactorBase::new(d, largest.saturating_add(1), Size { primes: 0, ..sizes::size(&d) });
    let invariants: Vec<U256> = records.expect("orders")?.parsed()?;
    let is_chain = invariants.iter().all(|&n| n > 1 && n >> MOST_BITS == 0)
        && invariants.is_sorted_by(|n, next| n % next == 0);
    if !is_chain || base.primes.last() != Some(&largest) {
        return Err(inconsistent());
    }
    let mut coordinates = vec![None; base.columns()];
    while let Some(record) = records.next("prime") {
        let numbers: Vec<Wide> = record.parsed()?;
        let (&name, entries) = numbers.split_first().ok_or_else(inconsistent)?;
        let entries: Vec<_> = entries.iter().map(|entry| entry.as_u256()).collect();
        if entries.len() != invariants.len() || entries.iter().zip(&invariants).any(|(x, n)| x >= n)
        {
            return Err(inconsistent());
        }
        coordinates[column(&base, word(name)?)?] = Some(entries);
    }
    let has_most = 2 * coordinates.iter().flatten().count() >= base.columns();
    let lacks_sign = coordinates.get(base.sign_column()) == Some(&None);
    if d.bits() >= MOST_PRIMES_FROM && !has_most || lacks_sign {
        return Err(inconsistent());
    }
    Ok((base, Quotient { invariants, columns: Vec::new(), coordinates }))
}

fn word(n: Wide) -> Result<i64> {
    i64::try_from(n).map_err(|_| inconsistent())
}

fn save_rows(base: &FactorBase, rows: &[Row], out: &mut Writer) {
    for row in rows {
        out.line("row");
        for &(column, exponent) in &row.factors {
            out.word(&name(base, column)).word(&exponent);
        }
        out.line("from").words(&row.sources);
    }
}

fn load_rows(base: &FactorBase, records: &mut Records<'_>) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    while let Some(record) = records.next("row") {
        let numbers: Vec<i32> = record.parsed()?;
        let (pairs, odd) = numbers.as_chunks::<2>();
        let sources: Vec<Wide> = records.expect("from")?.parsed()?;
        let weight: i64 = pairs.iter().map(|&[_, exponent]| i64::from(exponent).abs()).sum();
        let fits =
            weight < MOST_WEIGHT && sources.iter().all(|&t| wide::bits(t) <= MOST_SOURCE_BITS);
        if !fits || !odd.is_empty() || rows.len() > MOST_ROWS * base.columns() {
            return Err(inconsistent());
        }
        let factor = |&[name, exponent]: &[i32; 2]| Ok((column(base, name.into())?, exponent));
        let factors = pairs.iter().map(factor).collect::<Result<_>>()?;
        rows.push(Row { factors, sources, ..Row::default() });
    }
    Ok(rows)
}
