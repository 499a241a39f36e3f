//! Sums, products and quotients of polynomials, by the schoolbook methods.
//!
//! An operand that is taken by value lends its memory to the result.

use alloc::vec::Vec;

use qform_arith::error::too_large;
use qform_core::Result;

use super::{Dense, Field};
use crate::MAX_POLYNOMIAL_WORDS;

impl Field {
    /// The degree, which for 0 is taken to be 0.
    pub(crate) fn degree(&self, x: &[u64]) -> usize {
        (x.len() / self.width()).saturating_sub(1)
    }

    /// Refuses input of a degree beyond [`MAX_POLYNOMIAL_WORDS`].
    pub(crate) fn check_degree(&self, degree: usize) -> Result<()> {
        let most = (MAX_POLYNOMIAL_WORDS / self.width()).saturating_sub(1);
        if degree <= most {
            return Ok(());
        }
        let bits = self.bits();
        Err(too_large(format_args!(
            "the degree of a polynomial is above {most}, the most for a prime of {bits} bits"
        )))
    }

    /// The leading coefficient of a polynomial that is not zero.
    pub(crate) fn leading<'a>(&self, x: &'a [u64]) -> &'a [u64] {
        &x[x.len() - self.width()..]
    }

    pub(crate) fn is_one(&self, x: &[u64]) -> bool {
        x.iter().eq(self.one())
    }

    pub(crate) fn is_monic(&self, x: &[u64]) -> bool {
        self.is_one(self.leading(x))
    }

    /// Drops the zero coefficients at the top.
    pub(crate) fn trim(&self, x: &mut Dense) {
        while !x.is_empty() && self.leading(x).iter().all(|&limb| limb == 0) {
            x.truncate(x.len() - self.width());
        }
    }

    /// Lets `change` work on at least `len` limbs of x.
    #[inline]
    fn changed(&self, mut x: Dense, len: usize, change: impl FnOnce(&mut [u64])) -> Dense {
        if x.len() < len {
            x.resize(len, 0);
        }
        change(&mut x);
        self.trim(&mut x);
        x
    }

    pub(crate) fn sum(&self, x: Dense, y: &[u64]) -> Dense {
        self.shifted_sum(x, y, 0)
    }

    /// x + tᵖᵒʷᵉʳ·y.
    pub(super) fn shifted_sum(&self, x: Dense, y: &[u64], power: usize) -> Dense {
        let start = power * self.width();
        self.changed(x, start + y.len(), |x| self.kernel.add(&mut x[start..], y))
    }

    pub(crate) fn difference(&self, x: Dense, y: &[u64]) -> Dense {
        self.changed(x, y.len(), |x| self.kernel.subtract(x, y))
    }

    pub(crate) fn negative(&self, x: &[u64]) -> Dense {
        self.difference(Vec::new(), x)
    }

    pub(crate) fn doubled(&self, x: &[u64]) -> Dense {
        self.sum(x.to_vec(), x)
    }

    pub(crate) fn halved(&self, x: Dense) -> Dense {
        self.scaled(x, &self.inverse(&self.doubled(self.one())))
    }

    /// x times an element that is not zero.
    pub(crate) fn scaled(&self, mut x: Dense, factor: &[u64]) -> Dense {
        self.kernel.scale(&mut x, factor);
        x
    }

    /// The monic multiple of a polynomial that is not zero.
    pub(crate) fn monic(&self, x: Dense) -> Dense {
        let inverse = self.inverse(self.leading(&x));
        self.scaled(x, &inverse)
    }

    /// x + yz.
    pub(crate) fn plus_product(&self, x: Dense, y: &[u64], z: &[u64]) -> Dense {
        if y.is_empty() || z.is_empty() {
            return x;
        }
        self.changed(x, y.len() + z.len() - self.width(), |x| self.kernel.add_product(x, y, z))
    }

    pub(crate) fn product(&self, x: &[u64], y: &[u64]) -> Dense {
        self.plus_product(Vec::with_capacity(x.len() + y.len()), x, y)
    }

    /// x₀y₀ + x₁y₁.
    pub(crate) fn dot(&self, x: [&[u64]; 2], y: [&[u64]; 2]) -> Dense {
        let room = Vec::with_capacity((x[0].len() + y[0].len()).max(x[1].len() + y[1].len()));
        self.plus_product(self.plus_product(room, x[0], y[0]), x[1], y[1])
    }

    /// ps − qr.
    pub(crate) fn determinant(&self, [p, q]: [&[u64]; 2], [r, s]: [&[u64]; 2]) -> Dense {
        self.difference(self.product(p, s), &self.product(q, r))
    }

    pub(crate) fn derivative(&self, x: &[u64]) -> Dense {
        let mut derivative = Vec::new();
        for (power, coefficient) in (0..).zip(x.chunks_exact(self.width())).skip(1) {
            derivative.extend(self.scaled(self.coefficient(false, &[power]), coefficient));
        }
        self.trim(&mut derivative);
        derivative
    }

    /// The quotient and the remainder by a divisor that is not zero.
    pub(crate) fn divide(&self, mut x: Dense, divisor: &[u64]) -> (Dense, Dense) {
        let len = self.divide_in_place(&mut x, divisor, true);
        let quotient = x.split_off(len);
        self.trim(&mut x);
        (quotient, x)
    }

    pub(crate) fn remainder(&self, mut x: Dense, divisor: &[u64]) -> Dense {
        let len = self.divide_in_place(&mut x, divisor, true);
        x.truncate(len);
        self.trim(&mut x);
        x
    }

    /// The quotient alone, which takes about half the work.
    pub(crate) fn quotient(&self, mut x: Dense, divisor: &[u64]) -> Dense {
        let len = self.divide_in_place(&mut x, divisor, false);
        x.drain(..len);
        x
    }

    /// Leaves the quotient at the top of x, and gives the length of the rest, which is the remainder if
    /// that is wanted.
    fn divide_in_place(&self, x: &mut [u64], divisor: &[u64], wants_remainder: bool) -> usize {
        let (tail, leading) = divisor.split_at(divisor.len() - self.width());
        let mut end = x.len();
        let inverse = (end > tail.len() && !self.is_one(leading)).then(|| self.inverse(leading));
        while end > tail.len() {
            let (rest, top) = x[..end].split_at_mut(end - self.width());
            if let Some(inverse) = &inverse {
                self.kernel.scale(top, inverse);
            }
            end = rest.len();
            let start = end - tail.len();
            let skipped = if wants_remainder { 0 } else { tail.len().saturating_sub(start) };
            self.kernel.subtract_multiple(&mut rest[start + skipped..], &tail[skipped..], top);
        }
        end
    }
}
