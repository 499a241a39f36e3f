//! Elementary number theory on any backend.
//!
//! Every function gives the same result on every backend, or an overflow error. On a fixed-width
//! backend the modular functions need room for the square of the modulus.

mod gcd;
mod lucas;
mod nearest;
mod power;
mod prime;
mod residues;
mod root;
mod symbol;

pub use self::gcd::{gcd, gcd_of, xgcd};
pub use self::nearest::nearest_quotient;
pub(crate) use self::power::default_pow_mod;
pub use self::power::{binary_power, pow_mod};
pub use self::prime::is_probable_prime;
pub(crate) use self::prime::passes_tests;
pub(crate) use self::root::newton_isqrt;
pub use self::root::{exact_sqrt, isqrt, sqrt_mod_prime};
pub use self::symbol::kronecker;
pub(crate) use self::symbol::reciprocity_jacobi;
use crate::{Integer, limbs};

/// The bits of the number with these limbs, most significant first.
pub fn bits_downwards(n: &[u64]) -> impl Iterator<Item = bool> {
    (0..limbs::bits(n)).rev().map(|bit| n[(bit / 64) as usize] >> (bit % 64) & 1 == 1)
}

/// Divides n ≠ 0 by the largest possible power of 2, and returns the exponent.
fn remove_twos<I: Integer>(n: &mut I) -> u64 {
    let lowest = (0..limbs::count(n.bits())).find(|&index| n.limb(index) != 0).unwrap_or(0);
    let twos = 64 * lowest as u64 + u64::from(n.limb(lowest).trailing_zeros());
    *n >>= twos;
    twos
}
