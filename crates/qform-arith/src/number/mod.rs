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
pub use self::power::pow_mod;
pub use self::prime::is_probable_prime;
pub(crate) use self::prime::passes_tests;
pub use self::root::{exact_sqrt, isqrt, sqrt_mod_prime};
pub use self::symbol::kronecker;
use crate::error::{brief, invalid};
use crate::integer::kernels::remove_twos;
pub use crate::integer::power::{binary_power, bits_downwards};
use crate::{Integer, Result};

/// Refuses a number that is not positive. The error calls it `what`.
pub fn check_positive<I: Integer>(what: &str, n: &I) -> Result<()> {
    n.check()?;
    if n.is_positive() {
        return Ok(());
    }
    Err(invalid(format_args!("{what} {} is not positive", brief(n))))
}
