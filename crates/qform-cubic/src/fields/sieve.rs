//! The test of Davenport and Heilbronn for a whole window of discriminants.
//!
//! Only a prime whose square divides Δ matters. For p ≥ 5 the ring is then maximal exactly if p is totally
//! ramified: p³ does not divide Δ, and p divides the Hessian. The primes 2 and 3 are tested directly.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::words::primes_up_to;

use super::forms::hessian;

pub(super) struct Sieve {
    low: i64,
    /// For each |Δ|, the product of the p ≥ 5 whose square divides it; 0 if a cube does.
    squares: Vec<u32>,
}

impl Sieve {
    pub(super) fn new(low: i64, high: i64) -> Self {
        let mut squares = vec![1_u32; (high - low + 1) as usize];
        for p in primes_up_to(high.isqrt() as u32).skip(2) {
            for (power, factor) in [(i64::from(p).pow(2), p), (i64::from(p).pow(3), 0)] {
                let multiples = ((-low).rem_euclid(power)..=high - low).step_by(power as usize);
                multiples.for_each(|index| squares[index as usize] *= factor);
            }
        }
        Self { low, squares }
    }

    #[inline]
    pub(super) fn is_maximal(&self, form: [i64; 4], size: i64) -> bool {
        let ramified = i64::from(self.squares[(size - self.low) as usize]);
        (ramified == 1 || ramified > 1 && hessian(form).iter().all(|n| n % ramified == 0))
            && (size % 4 != 0 || is_maximal_at::<2>(form))
            && (size % 9 != 0 || is_maximal_at::<3>(form))
    }
}

/// Whether P does not divide the form, and no multiple root modulo P is a root modulo P².
fn is_maximal_at<const P: i64>([a, b, c, d]: [i64; 4]) -> bool {
    let singular = |value: i64, slope: i64| value % (P * P) == 0 && slope % P == 0;
    [a, b, c, d].iter().any(|n| n % P != 0)
        && !singular(a, b)
        && !(0..P).any(|x| singular(((a * x + b) * x + c) * x + d, (3 * a * x + 2 * b) * x + c))
}
