//! The flags that bound long work.

use clap::Args;
use qform::{Integer, Limit, Limits};
use qform_arith::factoring::check_divisors;

use super::failure::{Bound, Failure};
use super::integer::Z;
use super::operand::{Operand, count};
use super::reader::Reader;

#[derive(Args)]
pub(crate) struct CycleLimit {
    /// The most steps along a cycle; each counts once for every 128 bits of the discriminant
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Limit::CycleSteps.default_bound())]
    max_cycle_steps: u64,
}

impl CycleLimit {
    pub(crate) fn limits(&self) -> Limits {
        Limits::default().with(Limit::CycleSteps, self.max_cycle_steps)
    }

    pub(crate) fn bound(&self) -> Bound {
        Bound::new("--max-cycle-steps", self.max_cycle_steps)
    }
}

#[derive(Args)]
pub(crate) struct Factoring {
    /// Known divisors of the number that is factored, such as its primes
    #[arg(long, value_name = "P,Q,...", value_delimiter = ',')]
    factors: Vec<Operand>,
    /// The most work in factoring, in modular products
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Limit::FactoringSteps.default_bound())]
    max_factoring_steps: u64,
}

impl Factoring {
    pub(crate) fn limits(&self) -> Limits {
        self.within(Limits::default())
    }

    pub(crate) fn within(&self, limits: Limits) -> Limits {
        limits.with(Limit::FactoringSteps, self.max_factoring_steps)
    }

    pub(crate) fn divisors(&self, read: &Reader) -> Result<Vec<Z>, Failure> {
        self.factors.iter().map(|text| read.integer(text)).collect()
    }

    /// The same where it is clear which number is factored, so that a wrong one can be refused.
    pub(crate) fn divisors_of(&self, n: &Z, read: &Reader) -> Result<Vec<Z>, Failure> {
        read_divisors(&self.factors, n, read)
    }
}

/// Refuses any that does not divide n.
pub(crate) fn read_divisors(texts: &[Operand], n: &Z, read: &Reader) -> Result<Vec<Z>, Failure> {
    let divisors = texts.iter().map(|text| read.integer(text)).collect::<Result<Vec<_>, _>>()?;
    check_divisors(n, &divisors)?;
    Ok(divisors)
}

#[derive(Args)]
pub(crate) struct DigitLimit {
    /// The most digits in all the long numbers of an answer; each counts k times in a number of k * 100,000
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Limit::Digits.default_bound())]
    max_digits: u64,
}

impl DigitLimit {
    pub(crate) fn within(&self, limits: Limits) -> Limits {
        limits.with(Limit::Digits, self.max_digits)
    }
}

#[derive(Args)]
pub(crate) struct PrimeLimit {
    /// The most bits of the prime
    #[arg(long, value_name = "BITS", value_parser = count, default_value_t = 16_384)]
    max_prime_bits: u64,
}

impl PrimeLimit {
    pub(crate) fn read(&self, text: &str, read: &Reader) -> Result<Z, Failure> {
        let prime = read.integer(text)?;
        let bits = prime.bits();
        let bound = Bound::new("--max-prime-bits", self.max_prime_bits);
        bound.check(bits.into(), format_args!("the prime has {bits} bits")).map(|()| prime)
    }
}

#[derive(Args)]
pub(crate) struct SquaringLimit {
    /// The most squarings [default: 10^10, less above 1024 bits]
    #[arg(long, visible_alias = "max-iterations", value_name = "T", value_parser = count)]
    max_times: Option<u64>,
}

impl SquaringLimit {
    pub(crate) fn check(&self, discriminant: &Z, times: u64) -> Result<(), Failure> {
        self.check_up_to(u64::MAX, discriminant, times)
    }

    /// For work that can have no more than `ceiling` squarings.
    pub(crate) fn check_up_to(
        &self,
        ceiling: u64,
        discriminant: &Z,
        times: u64,
    ) -> Result<(), Failure> {
        self.check_at_size(ceiling, discriminant.bits(), times)
    }

    /// For a discriminant that is no integer, but takes so many `bits` of memory.
    pub(crate) fn check_at_size(&self, ceiling: u64, bits: u64, times: u64) -> Result<(), Failure> {
        // A squaring's cost is at most quadratic, so the default allows some hours at any size.
        let kilobits = bits.div_ceil(1024).max(1);
        let limit = self.max_times.unwrap_or(10_000_000_000 / kilobits.pow(2));
        let bound = Bound::new("--max-times", limit).up_to(ceiling);
        bound.check(times.into(), format_args!("this takes {times} squarings"))
    }
}
