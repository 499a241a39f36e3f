//! Logarithms of residues modulo a prime p that does not divide D₁, by the method of Pohlig and Hellman.
//!
//! They are a cyclic group of order n = p − (D₁/p). A logarithm is found one digit at a time, with a digit
//! for each prime factor ℓ of n, by baby steps and giant steps in the subgroup of order ℓ.
//!
//! The generator also proves that p is prime. It has order n modulo each prime factor of p, where there
//! are no more residues than that prime plus 1.

use alloc::vec::Vec;

use qform_core::number::{Factorisation, gcd};
use qform_core::{Group, Integer, Result, Work};
use qform_relations::gave_up;
use qform_relations::search::Search;

use super::Pair;
use super::residues::{Residues, quotient, reduced};

/// More than one residue in 13 is a generator, for any p of the lengths that occur.
const CANDIDATES: i64 = 10_000;

/// An arbitrary number. Low words would not do as keys: they often agree if p is near a power of 2.
const KEY_MODULUS: i64 = 0x7d3e_9b51_c46a_28f1;

pub(super) struct Cyclic<I: Integer> {
    residues: Residues<I>,
    order: Factorisation<I>,
    pub(super) generator: Pair<I>,
    /// For each prime ℓ of the order, the span of the generator to the power n/ℓ.
    subgroups: Vec<Search<Residues<I>>>,
}

impl<I: Integer> Cyclic<I> {
    /// The primes of the `order` are short enough for a search.
    pub(super) fn new(
        residues: Residues<I>,
        order: Factorisation<I>,
        work: Work<'_>,
    ) -> Result<Self> {
        let generator = find_generator(&residues, &order, work)?;
        let mut subgroups = Vec::new();
        for (prime, _) in order.primes() {
            let mut search = Search::new(prime.limb(0));
            let base = residues.power(&generator, &(order.value() / prime))?;
            search.extend(&residues, &|x| key(&residues, x, work), base)?;
            if search.order() != prime.limb(0) {
                return Err(gave_up("a table of logarithms"));
            }
            subgroups.push(search);
        }
        Ok(Self { residues, order, generator, subgroups })
    }

    /// The logarithm modulo p of a residue modulo any multiple of p.
    pub(super) fn log(&self, x: &Pair<I>, work: Work<'_>) -> Result<I> {
        let residues = &self.residues;
        // The residue is the generator to the power `log`, times `rest`, which is a power of `base`.
        let mut rest = reduced(x, &residues.modulus);
        let mut base = self.generator.clone();
        let (mut log, mut place) = (I::zero(), I::one());
        for ((prime, exponent), search) in self.order.primes().iter().zip(&self.subgroups) {
            for _ in 0..*exponent {
                let probe = residues.power(&rest, &(self.order.value() / &place / prime))?;
                let found = search.exponents(residues, &|x| key(residues, x, work), &probe)?;
                let digit = I::from(found[0]);
                rest = residues.over_power(&rest, &base, &digit)?;
                base = residues.power(&base, prime)?;
                log += digit * &place;
                place *= prime;
            }
        }
        // Two long residues can share a key, so keys propose and this decides.
        if rest[1].is_zero() { log.checked() } else { Err(gave_up("a logarithm")) }
    }
}

/// A word that stands for x/y. A search asks for one at each step, so this also looks at the watcher.
fn key<I: Integer>(residues: &Residues<I>, [x, y]: &Pair<I>, work: Work<'_>) -> Result<u64> {
    work.check()?;
    if y.is_zero() {
        return Ok(u64::MAX);
    }
    Ok((quotient(x, y, &residues.modulus)? % KEY_MODULUS).limb(0))
}

/// The first x + ω that has the whole order.
fn find_generator<I: Integer>(
    residues: &Residues<I>,
    order: &Factorisation<I>,
    work: Work<'_>,
) -> Result<Pair<I>> {
    let (p, n) = (&residues.modulus, order.value());
    if n.is_one() {
        return Ok(residues.identity());
    }
    let has_whole_order = |candidate: &Pair<I>| -> Result<bool> {
        for (prime, _) in order.primes() {
            work.check()?;
            if !gcd(&residues.power(candidate, &(n / prime))?[1], p)?.is_one() {
                return Ok(false);
            }
        }
        let is_unit = gcd(&residues.norm(candidate)?, p)?.is_one();
        Ok(is_unit && residues.power(candidate, n)?[1].is_zero())
    };
    for x in 0..CANDIDATES {
        let candidate = [I::from(x) % p, I::one()];
        if has_whole_order(&candidate)? {
            return Ok(candidate);
        }
    }
    Err(gave_up("a generator modulo a prime of the conductor"))
}
