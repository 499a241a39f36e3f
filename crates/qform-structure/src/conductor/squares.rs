//! The search for square factors of D, and how much work they are worth.
//!
//! All choices depend on the lengths of numbers and on counted steps, never on a clock or a backend.

use alloc::vec::Vec;

use qform_arith::factoring::factor_unless;
use qform_core::{Assumption, Integer, Limit, Result, Work};

/// The most modular products for one number, as a power of 2. They take under a second.
const MOST_FACTORING_BITS: u64 = 24;

/// The most baby steps for one prime, as a power of 2. They take some seconds and 16 MB.
pub(super) const MOST_SEARCH_BITS: u64 = 20;

/// What may be spent to shorten a discriminant, measured against the sieve that it would take. That takes about
/// twice as long with every 12 bits. Without GRH there is no sieve, and the most is spent.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    has_sieve: bool,
    bits: u64,
}

impl Effort {
    pub(super) fn new<I: Integer>(allowed: Assumption, discriminant: &I) -> Self {
        Self { has_sieve: allowed == Assumption::Grh, bits: discriminant.bits() }
    }

    /// The work for factoring: about a hundredth of the sieve, and enough beyond that to recognise a power of a prime.
    pub(super) fn bound(self, work: Work<'_>) -> Work<'_> {
        work.unmeasured().with(Limit::FactoringSteps, (1 << self.factoring_bits()) + 4 * self.bits)
    }

    fn factoring_bits(self) -> u64 {
        self.within(self.bits / 12 + 5, MOST_FACTORING_BITS)
    }

    /// The binary logarithm of the baby steps that take less time than the sieve.
    pub(super) fn search_bits(self) -> u64 {
        self.within(self.bits / 14 + 3, MOST_SEARCH_BITS)
    }

    fn within(self, share: u64, most: u64) -> u64 {
        if self.has_sieve { share.min(most) } else { most }
    }
}

/// The part of the conductor that has been found.
pub(super) struct Squares<I> {
    /// D without its square.
    pub(super) smallest: I,
    /// Its primes, with their exponents.
    pub(super) primes: Vec<(I, u32)>,
}

impl<I: Integer> Squares<I> {
    /// Each square makes the sieve cheaper. When that halves the effort, the search starts afresh on what
    /// is left, so all searches together take at most twice the first.
    pub(super) fn find(discriminant: &I, work: Work<'_>) -> Result<Self> {
        let allowed = work.assumption();
        let mut squares = Self { smallest: discriminant.clone(), primes: Vec::new() };
        let mut unfactored = Some(discriminant.abs());
        while let Some(n) = unfactored.take() {
            let effort = Effort::new(allowed, &squares.smallest);
            let mut take = |p: &I, exponent: u32, rest: &I| {
                squares.remove(p, exponent / 2);
                let now = Effort::new(allowed, &squares.smallest);
                unfactored = (now.factoring_bits() < effort.factoring_bits()).then(|| rest.clone());
                Ok(unfactored.is_some())
            };
            within_limits(factor_unless(&n, effort.bound(work), &mut take))?;
        }
        Ok(squares)
    }

    /// Takes out the square of pᵉ, or one square less of 2 if that would leave no discriminant.
    fn remove(&mut self, p: &I, mut exponent: u32) {
        self.smallest.div_exact_assign(&p.pow(2 * exponent));
        if self.smallest.low_word() % 4 > 1 {
            self.smallest *= 4;
            exponent -= 1;
        }
        if exponent > 0 {
            self.primes.push((p.clone(), exponent));
        }
    }
}

/// `None` if the work has reached its limit.
pub(super) fn within_limits<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.limit().is_some() => Ok(None),
        result => result.map(Some),
    }
}
