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
    let mut table = Vec::new();
    // The schedule spells out the exponents, so it is erased, and never moves by growing.
    let most_digits = |bits: u64| (bits / u64::from(best_width(bits).0)) as usize + 1;
    let capacity = terms.iter().map(|(_, exponent)| most_digits(exponent.bits())).sum();
    let mut schedule = Zeroizing::new(Vec::with_capacity(capacity));
    for &(base, exponent) in terms {
        let (width, start) = (best_width(exponent.bits()).0, table.len());
        let mut largest = 0;
        for (position, digit) in exponent.sparse_digits(width) {
            largest = largest.max(digit.unsigned_abs());
            schedule
                .push((position, start + digit.unsigned_abs() as usize - usize::from(digit > 0)));
        }
        push_odd_powers(group, base, largest, &mut table)?;
    }
    schedule.sort_unstable();

    let mut product = Product::new(group);
    while let Some((position, entry)) = schedule.pop() {
        product.include(&table[entry])?;
        product.square(position - schedule.last().map_or(0, |&(next, _)| next))?;
    }
    Ok(product.finish())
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
