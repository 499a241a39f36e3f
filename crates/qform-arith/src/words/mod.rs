//! Number theory on machine words.

mod modular;
mod montgomery;
mod primes;
#[cfg(test)]
mod tests;

pub(crate) use self::modular::pow_mod;
pub use self::modular::{inverse_mod, jacobi, sqrt_mod};
pub use self::montgomery::OddModulus;
pub(crate) use self::primes::SMALL_PRIMES;
pub use self::primes::{is_prime, primes_up_to};
use crate::euclid::word::{self, Vector};

/// The greatest common divisor of two words above `i64::MIN`.
pub fn word_gcd(a: i64, b: i64) -> i64 {
    let start = [a, b].map(|n| Vector { remainder: n.unsigned_abs(), cofactor: 0 });
    word::shorten(start, 0)[0].remainder as i64
}
