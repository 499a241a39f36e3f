//! Coefficients of one word.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::limbs::{join, odd_inverse, split, wide_mul};
use qform_arith::words::inverse_mod;

use super::Kernel;

/// Below this, the sum of two residues fits a word.
pub(super) const BOUND: u64 = 1 << 63;

#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    p: u64,
    /// 1/p modulo R.
    p_inverse: u64,
    /// How many products of residues have a sum below pR.
    run: usize,
}

impl Word {
    pub(super) fn new(p: u64) -> Self {
        let run = usize::try_from(u64::MAX / p).unwrap_or(usize::MAX);
        Self { p, p_inverse: odd_inverse(p), run }
    }

    #[inline(always)]
    fn sum(self, x: u64, y: u64) -> u64 {
        let sum = x + y;
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn difference(self, x: u64, y: u64) -> u64 {
        let difference = x.wrapping_sub(y);
        difference.min(difference.wrapping_add(self.p))
    }

    /// x/R modulo p, for x below pR: it subtracts the multiple of p that clears the low word.
    #[inline(always)]
    fn reduce(self, x: u128) -> u64 {
        let (high, low) = split(x);
        let (multiple, _) = split(wide_mul(low.wrapping_mul(self.p_inverse), self.p));
        self.difference(high, multiple)
    }

    /// Σ xᵢy₋ᵢ for two lists of one length, the second read from its end. It reduces only once.
    #[inline(always)]
    fn convolution(self, x: &[u64], y: &[u64]) -> u64 {
        let products = x.iter().zip(y.iter().rev()).map(|(&x, &y)| wide_mul(x, y));
        if x.len() <= self.run {
            return self.reduce(products.sum());
        }
        self.reduce(products.fold(0, |sum, product| {
            let (high, low) = split(sum + product);
            join(high.min(high.wrapping_sub(self.p)), low)
        }))
    }
}

impl Kernel for Word {
    fn add(&self, x: &mut [u64], y: &[u64]) {
        for (x, &y) in x.iter_mut().zip(y) {
            *x = self.sum(*x, y);
        }
    }

    fn subtract(&self, x: &mut [u64], y: &[u64]) {
        for (x, &y) in x.iter_mut().zip(y) {
            *x = self.difference(*x, y);
        }
    }

    fn scale(&self, x: &mut [u64], factor: &[u64]) {
        for x in x {
            *x = self.reduce(wide_mul(*x, factor[0]));
        }
    }

    fn subtract_multiple(&self, x: &mut [u64], y: &[u64], factor: &[u64]) {
        for (x, &y) in x.iter_mut().zip(y) {
            *x = self.difference(*x, self.reduce(wide_mul(y, factor[0])));
        }
    }

    fn add_product(&self, x: &mut [u64], y: &[u64], z: &[u64]) {
        for (power, x) in x[..y.len() + z.len() - 1].iter_mut().enumerate() {
            let first = (power + 1).saturating_sub(z.len());
            let last = power.min(y.len() - 1);
            let term = self.convolution(&y[first..=last], &z[power - last..=power - first]);
            *x = self.sum(*x, term);
        }
    }

    fn inverse(&self, x: &[u64]) -> Vec<u64> {
        vec![inverse_mod(x[0], self.p).expect("p is a prime, and x is not zero")]
    }
}
