//! Exponents that are products of many factors.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Exponent, FormGroup, Group, Integer, Result, Watched};

use crate::accumulators::Exponentiation;

/// From so many factors on, a product takes long enough to ask the watcher first.
const LEAST_CHECKED_FACTORS: usize = 256;

/// Factors are multiplied into exponents of about this length, at which a power's table costs next to nothing.
const EXPONENT_BITS: u64 = 8000;

/// The product modulo a positive number, without the product itself.
pub(crate) fn residue<I: Integer>(factors: &[I], modulus: &I) -> Result<I> {
    let times = |residue: I, factor: &I| (residue * (factor % modulus)).rem_floor(modulus);
    factors.iter().fold(I::one(), times).checked()
}

impl<I: Integer, G: FormGroup<I>> Exponentiation<I, G> {
    /// The product, by halves, so that the long multiplications are few.
    pub(crate) fn product(&self, factors: &[I]) -> Result<I> {
        if factors.len() < 2 {
            return factors.first().map_or_else(I::one, I::clone).checked();
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let (left, right) = (self.product(left)?, self.product(right)?);
        if factors.len() >= LEAST_CHECKED_FACTORS {
            self.work.check()?;
        }
        (left * right).checked()
    }

    /// A product of powers with signed exponents.
    pub(crate) fn multi_pow(&self, terms: &[(&G::Element, &I)]) -> Result<G::Element> {
        let exponents = terms.iter().map(|&(_, exponent)| Exponent::from_integer(exponent));
        let exponents = exponents.collect::<Result<Vec<_>>>()?;
        let longest = exponents.iter().map(Exponent::bits).max().unwrap_or(0);
        let group = Watched::new(&self.group, self.work).expecting(longest);
        group.multi_pow(&Vec::from_iter(terms.iter().map(|&(base, _)| base).zip(&exponents)))
    }

    /// The base to the power of all factors, in linear time and constant memory.
    pub(crate) fn raise(&self, base: &G::Element, factors: &[I]) -> Result<G::Element> {
        self.group.check(base)?;
        Ok(self.raise_each(vec![(base.clone(), factors)])?.swap_remove(0))
    }

    /// Each base to the power of its factors. They advance together, in batches.
    pub(crate) fn raise_each(&self, mut terms: Vec<(G::Element, &[I])>) -> Result<Vec<G::Element>> {
        let squarings = terms.iter().flat_map(|(_, factors)| *factors).map(I::bits).sum();
        let group = Watched::new(&self.group, self.work).expecting(squarings);
        let most_bits = I::backend_capacity_bits().unwrap_or(u64::MAX).min(EXPONENT_BITS);
        while terms.iter().any(|(_, factors)| !factors.is_empty()) {
            let mut unfinished = Vec::new();
            for (base, factors) in terms.iter_mut().filter(|(_, factors)| !factors.is_empty()) {
                let mut bits = 0;
                let fitting = factors.iter().take_while(|factor| {
                    bits += factor.bits();
                    bits <= most_bits
                });
                let (now, later) = factors.split_at(fitting.count().max(1));
                unfinished.push((base, Exponent::from_integer(&self.product(now)?)?));
                *factors = later;
            }
            let step =
                Vec::from_iter(unfinished.iter().map(|(base, exponent)| (&**base, exponent)));
            let powers = group.pow_many(&step)?;
            for ((base, _), power) in unfinished.into_iter().zip(powers) {
                *base = power;
            }
        }
        Ok(terms.into_iter().map(|(power, _)| power).collect())
    }
}
