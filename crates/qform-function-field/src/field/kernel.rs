//! What the arithmetic of polynomials needs of their coefficients.

use alloc::vec::Vec;
use core::fmt::Debug;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Loops over lists of coefficients. Where two lists meet, the shorter one ends the loop.
pub(super) trait Kernel: Debug + Send + Sync + RefUnwindSafe + UnwindSafe {
    /// xᵢ ← xᵢ + yᵢ.
    fn add(&self, x: &mut [u64], y: &[u64]);

    /// xᵢ ← xᵢ − yᵢ.
    fn subtract(&self, x: &mut [u64], y: &[u64]);

    /// xᵢ ← xᵢ·factor.
    fn scale(&self, x: &mut [u64], factor: &[u64]);

    /// xᵢ ← xᵢ − yᵢ·factor.
    fn subtract_multiple(&self, x: &mut [u64], y: &[u64], factor: &[u64]);

    /// x ← x + yz, for polynomials y and z that are not zero and whose product fits into x.
    fn add_product(&self, x: &mut [u64], y: &[u64], z: &[u64]);

    /// The inverse modulo p of a plain number that is not zero.
    fn inverse(&self, x: &[u64]) -> Vec<u64>;
}
