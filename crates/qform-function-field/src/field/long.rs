//! Coefficients of several limbs.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::euclid::inverse_of_limbs;
use qform_arith::limbs::odd_inverse;
use qform_arith::montgomery::{ADD, MULTIPLY, SUBTRACT, operate};

use super::kernel::Kernel;

/// Stands for a width that is known only at run time.
pub(super) const ANY_WIDTH: usize = 0;

/// The loops for a p of `WIDTH` limbs. The compiler unrolls those of a fixed width.
#[derive(Debug)]
pub(super) struct Long<const WIDTH: usize> {
    modulus: Vec<u64>,
    /// −1/p modulo 2⁶⁴.
    minus_inverse: u64,
}

impl<const WIDTH: usize> Long<WIDTH> {
    pub(super) fn new(modulus: &[u64]) -> Self {
        Self { modulus: modulus.to_vec(), minus_inverse: odd_inverse(modulus[0]).wrapping_neg() }
    }

    #[inline(always)]
    fn width(&self) -> usize {
        if WIDTH == ANY_WIDTH { self.modulus.len() } else { WIDTH }
    }

    /// Lends room for two coefficients.
    #[inline(always)]
    fn with_scratch(&self, body: impl FnOnce(&mut [u64], &mut [u64])) {
        let mut fixed = [[0; WIDTH]; 2];
        let mut any = vec![0; 2 * (self.width() - WIDTH)];
        let scratch = if WIDTH == ANY_WIDTH { &mut any[..] } else { fixed.as_flattened_mut() };
        let (first, second) = scratch.split_at_mut(self.width());
        body(first, second);
    }

    #[inline(always)]
    fn compute<const OPERATION: usize>(&self, result: &mut [u64], x: &[u64], y: &[u64]) {
        let width = self.width();
        let (result, modulus) = (&mut result[..width], &self.modulus[..width]);
        result.fill(0);
        operate::<OPERATION>(result, &x[..width], &y[..width], modulus, self.minus_inverse);
    }

    /// Adds yᵢ to each xᵢ or subtracts it, times the factor if there is one.
    fn update<const OPERATION: usize>(&self, x: &mut [u64], y: &[u64], factor: Option<&[u64]>) {
        self.with_scratch(|term, result| {
            for (x, y) in x.chunks_exact_mut(self.width()).zip(y.chunks_exact(self.width())) {
                match factor {
                    Some(factor) => self.compute::<MULTIPLY>(term, y, factor),
                    None => term.copy_from_slice(y),
                }
                self.compute::<OPERATION>(result, x, term);
                x.copy_from_slice(result);
            }
        });
    }
}

impl<const WIDTH: usize> Kernel for Long<WIDTH> {
    fn add(&self, x: &mut [u64], y: &[u64]) {
        self.update::<ADD>(x, y, None);
    }

    fn subtract(&self, x: &mut [u64], y: &[u64]) {
        self.update::<SUBTRACT>(x, y, None);
    }

    fn scale(&self, x: &mut [u64], factor: &[u64]) {
        self.with_scratch(|product, _| {
            for x in x.chunks_exact_mut(self.width()) {
                self.compute::<MULTIPLY>(product, x, factor);
                x.copy_from_slice(product);
            }
        });
    }

    fn subtract_multiple(&self, x: &mut [u64], y: &[u64], factor: &[u64]) {
        self.update::<SUBTRACT>(x, y, Some(factor));
    }

    fn add_product(&self, x: &mut [u64], y: &[u64], z: &[u64]) {
        for (power, factor) in y.chunks_exact(self.width()).enumerate() {
            self.update::<ADD>(&mut x[power * self.width()..], z, Some(factor));
        }
    }

    fn inverse(&self, x: &[u64]) -> Vec<u64> {
        let mut inverse =
            inverse_of_limbs(&self.modulus, x).expect("p is a prime, and x is not zero");
        inverse.resize(self.width(), 0);
        inverse
    }
}
