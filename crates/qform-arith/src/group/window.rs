//! Powers by sliding signed windows, interleaved over the terms (Straus's method).

use alloc::vec::Vec;

use zeroize::Zeroizing;

use super::{Exponent, Group, Product, cheapest};
use crate::Result;

/// The best window for an exponent of `bits` bits, and its cost in compositions: one for each of
/// the 2^(width − 2) odd powers in the table, and one for every width + 1 bits.
pub(super) fn best_width(bits: u64) -> (u32, u64) {
    cheapest(10, |width| {
        let table = if width == 2 { 0 } else { 1 << (width - 2) };
        table + bits.div_ceil(u64::from(width) + 1)
    })
}

pub(super) fn multi_pow<G: Group + ?Sized>(
    group: &G,
    terms: &[(&G::Element, &Exponent)],
) -> Result<G::Element> {
    let exponents: Vec<_> = terms.iter().map(|&(_, exponent)| exponent).collect();
    let (mut schedule, largest_digits) = schedule(&exponents);
    let mut table = Vec::new();
    for (&(base, _), largest) in terms.iter().zip(largest_digits) {
        push_odd_powers(group, base, largest, &mut table)?;
    }

    let mut product = Product::new(group);
    while let Some((position, entry)) = schedule.pop() {
        product.include(&table[entry])?;
        product.square(position - schedule.last().map_or(0, |&(next, _)| next))?;
    }
    Ok(product.finish())
}

/// The position of each digit and its place in the table, in ascending order. It spells out the
/// exponents, so it is erased.
type Schedule = Zeroizing<Vec<(u64, usize)>>;

/// The schedule, and the largest digit of each exponent.
fn schedule(exponents: &[&Exponent]) -> (Schedule, Vec<u32>) {
    let widths = || exponents.iter().map(|exponent| (exponent, best_width(exponent.bits()).0));
    // With room for all digits, it leaves no copy behind by growing.
    let capacity =
        widths().map(|(exponent, width)| (exponent.bits() / u64::from(width)) as usize + 1).sum();
    let mut schedule = Zeroizing::new(Vec::with_capacity(capacity));
    let mut largest_digits = Vec::with_capacity(exponents.len());
    let mut start = 0;
    for (exponent, width) in widths() {
        let mut largest = 1;
        for (position, digit) in exponent.sparse_digits(width) {
            largest = largest.max(digit.unsigned_abs());
            schedule
                .push((position, start + digit.unsigned_abs() as usize - usize::from(digit > 0)));
        }
        largest_digits.push(largest);
        start += largest as usize + 1;
    }
    schedule.sort_unstable();
    (schedule, largest_digits)
}

/// Appends x, x⁻¹, x³, x⁻³, … up to the exponent `largest`.
fn push_odd_powers<G: Group + ?Sized>(
    group: &G,
    x: &G::Element,
    largest: u32,
    table: &mut Vec<G::Element>,
) -> Result<()> {
    table.extend([x.clone(), group.inverse(x)?]);
    if largest > 1 {
        let square = group.square(x)?;
        for _ in 0..largest / 2 {
            let power = group.compose(&table[table.len() - 2], &square)?;
            let inverse = group.inverse(&power)?;
            table.extend([power, inverse]);
        }
    }
    Ok(())
}
