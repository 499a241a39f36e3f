//! Products of many small powers, by sorting the bases into a bucket for each digit (Yao's and
//! Pippenger's method).

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::batches::{Factor, products};
use super::{Exponent, Group, Product, cheapest, window};
use crate::Result;

pub(super) const WIDEST: u32 = 16;

/// Fewer terms than this leave most lanes empty.
const LEAST_BATCHED_TERMS: usize = 96;

/// The product of the powers xᵈ, or `None` if all d are zero. It costs a composition for each term,
/// and at most one for each value up to the largest |d|. The terms are reordered.
pub fn small_powers<G: Group + ?Sized>(
    group: &G,
    terms: &mut [(&G::Element, i32)],
) -> Result<Option<G::Element>> {
    terms.sort_unstable_by_key(|(_, digit)| Reverse(digit.unsigned_abs()));
    if terms.len() >= LEAST_BATCHED_TERMS && group.prefers_batches() {
        return in_batches(group, terms);
    }
    by_running_product(group, terms)
}

/// The buckets are filled in batches. If they are many, each goes on with the high and the low half of its
/// digit, which have few buckets.
fn in_batches<G: Group + ?Sized>(
    group: &G,
    sorted: &[(&G::Element, i32)],
) -> Result<Option<G::Element>> {
    let mut factors = sorted.iter().take_while(|term| term.1 != 0).map(|&(x, digit)| Factor {
        key: digit.unsigned_abs().into(),
        element: Cow::Borrowed(x),
        is_inverted: digit < 0,
    });
    let buckets = products(group, &mut factors)?;
    let terms = |digit: &dyn Fn(u64) -> u64| {
        Vec::from_iter(buckets.iter().map(|(key, x)| (x, digit(*key) as i32)))
    };
    if buckets.len() < LEAST_BATCHED_TERMS {
        return by_running_product(group, &terms(&|key| key));
    }
    let half = buckets[0].0.ilog2().div_ceil(2);
    let mut total = Product { group, value: small_powers(group, &mut terms(&|key| key >> half))? };
    total.square(half.into())?;
    total.include_some(small_powers(group, &mut terms(&|key| key % (1 << half)))?.as_ref())?;
    Ok(total.value)
}

fn by_running_product<G: Group + ?Sized>(
    group: &G,
    terms: &[(&G::Element, i32)],
) -> Result<Option<G::Element>> {
    // A term is in the running product from its own digit downwards, so d times in the total.
    let (mut running, mut total) = (Product::new(group), Product::new(group));
    for (index, &(x, digit)) in terms.iter().enumerate().take_while(|(_, term)| term.1 != 0) {
        if digit > 0 {
            running.include(x)?
        } else {
            running.include(&group.inverse(x)?)?
        }
        let next = terms.get(index + 1).map_or(0, |(_, next)| next.unsigned_abs());
        match (digit.unsigned_abs() - next, &running.value) {
            (gap @ 4.., Some(value)) => {
                total.include(&window::multi_pow(group, &[(value, &Exponent::from(gap))])?)?;
            }
            (gap, value) => (0..gap).try_for_each(|_| total.include_some(value.as_ref()))?,
        }
    }
    Ok(total.value)
}

/// The best digit width for exponents of these lengths, and its cost in compositions.
pub(super) fn best_width(lengths: impl Iterator<Item = u64> + Clone) -> (u32, u64) {
    let longest = lengths.clone().max().unwrap_or(0);
    cheapest(WIDEST, |width| {
        let digits = |bits: u64| bits / u64::from(width) + 1;
        lengths.clone().map(digits).sum::<u64>() + (digits(longest) << (width - 1))
    })
}

pub(super) fn multi_pow<G: Group + ?Sized>(
    group: &G,
    terms: &[(&G::Element, &Exponent)],
    width: u32,
) -> Result<G::Element> {
    let longest = terms.iter().map(|(_, exponent)| exponent.bits()).max().unwrap_or(0);
    let mut product = Product::new(group);
    for index in (0..=longest / u64::from(width)).rev() {
        product.square(width.into())?;
        let digits = terms.iter().map(|&(x, exponent)| (x, exponent.signed_digit(index, width)));
        product.include_some(small_powers(group, &mut digits.collect::<Vec<_>>())?.as_ref())?;
    }
    Ok(product.finish())
}
