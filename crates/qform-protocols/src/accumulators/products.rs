//! Exponents that are products of many factors.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Exponent, Group, Integer, Result, Work};

use qform_core::Watched;

/// From so many factors on, a product takes long enough to ask the watcher first.
const LEAST_CHECKED_FACTORS: usize = 256;

/// Factors are multiplied into exponents of about this length, at which a power's table costs next to nothing.
const EXPONENT_BITS: u64 = 8000;

/// The product, by halves, so that the long multiplications are few.
pub(crate) fn product<I: Integer>(factors: &[I], work: Work<'_>) -> Result<I> {
    match factors {
        [] => Ok(I::one()),
        [factor] => factor.clone().checked(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            let (left, right) = (product(left, work)?, product(right, work)?);
            if factors.len() >= LEAST_CHECKED_FACTORS {
                work.check()?;
            }
            (left * right).checked()
        }
    }
}

/// The product modulo a positive number, without the product itself.
pub(crate) fn residue<I: Integer>(factors: &[I], modulus: &I) -> Result<I> {
    factors
        .iter()
        .fold(I::one(), |residue, factor| (residue * (factor % modulus)).rem_floor(modulus))
        .checked()
}

/// A product of powers with signed exponents.
pub(crate) fn multi_pow<I: Integer, G: Group>(
    group: &G,
    terms: &[(&G::Element, &I)],
    work: Work<'_>,
) -> Result<G::Element> {
    let exponents = terms
        .iter()
        .map(|(_, exponent)| Exponent::from_integer(*exponent))
        .collect::<Result<Vec<_>>>()?;
    let longest = exponents.iter().map(Exponent::bits).max().unwrap_or(0);
    let group = Watched::new(group, work).expecting(longest);
    group.multi_pow(&Vec::from_iter(terms.iter().map(|&(base, _)| base).zip(&exponents)))
}

/// The base to the power of all factors, in linear time and constant memory.
pub(crate) fn raise<I: Integer, G: Group>(
    group: &G,
    base: &G::Element,
    factors: &[I],
    work: Work<'_>,
) -> Result<G::Element> {
    group.check(base)?;
    Ok(raise_each(group, vec![(base.clone(), factors)], work)?.swap_remove(0))
}

/// Each base to the power of its factors. They advance together, in batches.
pub(crate) fn raise_each<I: Integer, G: Group>(
    group: &G,
    mut terms: Vec<(G::Element, &[I])>,
    work: Work<'_>,
) -> Result<Vec<G::Element>> {
    let squarings = terms.iter().flat_map(|(_, factors)| *factors).map(I::bits).sum();
    let group = Watched::new(group, work).expecting(squarings);
    let most_bits =
        I::backend_capacity_bits().map_or(EXPONENT_BITS, |capacity| capacity.min(EXPONENT_BITS));
    loop {
        let mut unfinished = Vec::new();
        let mut exponents = Vec::new();
        for (base, factors) in terms.iter_mut().filter(|(_, factors)| !factors.is_empty()) {
            let mut bits = 0;
            let fitting = factors.iter().take_while(|factor| {
                bits += factor.bits();
                bits <= most_bits
            });
            let (now, later) = factors.split_at(fitting.count().max(1));
            exponents.push(Exponent::from_integer(&product(now, work)?)?);
            *factors = later;
            unfinished.push(base);
        }
        if unfinished.is_empty() {
            return Ok(terms.into_iter().map(|(power, _)| power).collect());
        }
        let powers = group
            .pow_many(&Vec::from_iter(unfinished.iter().map(|base| &**base).zip(&exponents)))?;
        for (base, power) in unfinished.into_iter().zip(powers) {
            *base = power;
        }
    }
}
