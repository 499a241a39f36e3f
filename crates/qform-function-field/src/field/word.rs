//! Coefficients of one word.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::limbs::{join, split, wide_mul};
use qform_arith::words::{OddModulus, inverse_mod};

use super::kernel::Kernel;

/// Below this, the sum of two residues fits a word.
pub(super) const BOUND: u64 = 1 << 63;

#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    p: OddModulus,
    /// How many products of residues have a sum below pR.
    run: usize,
}

impl Word {
    pub(super) fn new(p: u64) -> Self {
        let run = usize::try_from(u64::MAX / p).unwrap_or(usize::MAX);
        Self { p: OddModulus::new(p), run }
    }

    /// Σ xᵢy₋ᵢ for two lists of one length, the second read from its end. It reduces only once.
    #[inline(always)]
    fn convolution(self, x: &[u64], y: &[u64]) -> u64 {
        let products = x.iter().zip(y.iter().rev()).map(|(&x, &y)| wide_mul(x, y));
        if x.len() <= self.run {
            return self.p.reduce(products.sum());
        }
        self.p.reduce(products.fold(0, |sum, product| {
            let (high, low) = split(sum + product);
            join(high.min(high.wrapping_sub(self.p.get())), low)
        }))
    }
}

impl Kernel for Word {
    fn add(&self, x: &mut [u64], y: &[u64]) {
        for (x, &y) in x.iter_mut().zip(y) {
            *x = self.p.sum(*x, y);
        }
    }

    fn subtract(&self, x: &mut [u64], y: &[u64]) {
        for (x, &y) in x.iter_mut().zip(y) {
            *x = self.p.difference(*x, y);
        }
    }

    fn scale(&self, x: &mut [u64], factor: &[u64]) {
        for x in x {
            *x = self.p.reduce(wide_mul(*x, factor[0]));
        }
    }

    fn subtract_multiple(&self, x: &mut [u64], y: &[u64], factor: &[u64]) {
        for (x, &y) in x.iter_mut().zip(y) {
            *x = self.p.difference(*x, self.p.reduce(wide_mul(y, factor[0])));
        }
    }

    fn add_product(&self, x: &mut [u64], y: &[u64], z: &[u64]) {
        for (power, x) in x[..y.len() + z.len() - 1].iter_mut().enumerate() {
            let first = (power + 1).saturating_sub(z.len());
            let last = power.min(y.len() - 1);
            let term = self.convolution(&y[first..=last], &z[power - last..=power - first]);
            *x = self.p.sum(*x, term);
        }
    }

    fn inverse(&self, x: &[u64]) -> Vec<u64> {
        vec![inverse_mod(x[0], self.p.get()).expect("p is a prime, and x is not zero")]
    }
}
