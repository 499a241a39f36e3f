//! The field F_p, and polynomials over it. Nothing here depends on a backend.
//!
//! An element x is held in Montgomery's form, as xR mod p, in as many limbs as p has. That number is the
//! *width*, and R is 2⁶⁴ to its power. A polynomial is the limbs of its coefficients, from the constant one
//! up to the last that is not zero. So 0 has no limbs, lengths compare as degrees do, and any other element
//! is a polynomial too.
//!
//! - [`word`] and [`long`] are the [`kernel`]s that loop over coefficients, for p below and above 2⁶³.
//! - [`polynomial`] has sums, products and quotients, and [`euclid`] has gcds and the Jacobi symbol.
//! - [`extension`] works modulo a polynomial: irreducibility and square roots.
//! - [`text`] computes polynomials from text.

mod euclid;
mod extension;
mod kernel;
mod long;
mod polynomial;
mod text;
mod word;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::convert::Infallible;

use qform_arith::limbs::{bits, div_rem_of_limbs};
use qform_arith::number::binary_power;
use qform_arith::words::jacobi;
use qform_core::Result;

pub(crate) use self::euclid::Row;
use self::kernel::Kernel;
use self::long::Long;
pub(crate) use self::text::Calculator;
use self::word::Word;
use crate::draw::Draw;

/// A polynomial, as the module describes it.
pub(crate) type Dense = Vec<u64>;

#[derive(Debug)]
pub(crate) struct Field {
    modulus: Vec<u64>,
    kernel: Box<dyn Kernel>,
    /// R, R² and R³ modulo p.
    radix_powers: [Dense; 3],
}

impl Field {
    /// The field of an odd prime, given as its limbs.
    pub(crate) fn new(modulus: Vec<u64>) -> Self {
        let kernel: Box<dyn Kernel> = match modulus[..] {
            [p] if p < word::BOUND => Box::new(Word::new(p)),
            [_, _] => Box::new(Long::<2>::new(&modulus)),
            [_, _, _, _] => Box::new(Long::<4>::new(&modulus)),
            _ => Box::new(Long::<{ long::ANY_WIDTH }>::new(&modulus)),
        };
        let radix_powers = [1, 2, 3].map(|exponent| {
            let mut power = vec![0; exponent * modulus.len()];
            power.push(1);
            residue(&power, &modulus)
        });
        Self { modulus, kernel, radix_powers }
    }

    pub(crate) fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    /// The limbs of one coefficient.
    pub(crate) fn width(&self) -> usize {
        self.modulus.len()
    }

    /// The bits of p.
    pub(crate) fn bits(&self) -> u64 {
        bits(&self.modulus)
    }

    pub(crate) fn one(&self) -> &[u64] {
        &self.radix_powers[0]
    }

    /// The coefficient that an integer stands for. It has the full width even if it is zero.
    pub(crate) fn coefficient(&self, is_negative: bool, magnitude: &[u64]) -> Vec<u64> {
        let mut x = residue(magnitude, &self.modulus);
        self.kernel.scale(&mut x, &self.radix_powers[1]);
        if !is_negative {
            return x;
        }
        let mut negative = vec![0; self.width()];
        self.kernel.subtract(&mut negative, &x);
        negative
    }

    /// The coefficients as plain numbers from 0 to p − 1.
    pub(crate) fn plain(&self, x: &[u64]) -> Vec<u64> {
        self.scaled(x.to_vec(), &residue(&[1], &self.modulus))
    }

    /// The inverse of an element that is not zero.
    pub(crate) fn inverse(&self, x: &[u64]) -> Dense {
        self.scaled(self.kernel.inverse(x), &self.radix_powers[2])
    }

    /// Whether an element that is not zero is a square.
    pub(crate) fn is_square(&self, x: &[u64]) -> bool {
        if self.bits() <= u32::BITS.into() {
            // R is a square, so Montgomery's form does not matter.
            return jacobi(x[0] as u32, self.modulus[0] as u32) == 1;
        }
        let (half, _) = div_rem_of_limbs(&self.modulus, &[2]);
        let times = |y: &Dense, z: &Dense| Ok::<_, Infallible>(self.product(y, z));
        let Ok(power) = binary_power(self.one().to_vec(), &x.to_vec(), &half, times);
        power == self.one()
    }

    /// Steps to the next monic polynomial of the same degree, or returns false after the last.
    pub(crate) fn next_monic(&self, x: &mut [u64]) -> bool {
        let len = x.len() - self.width();
        for coefficient in x[..len].chunks_exact_mut(self.width()) {
            self.kernel.add(coefficient, self.one());
            if coefficient.iter().any(|&limb| limb != 0) {
                return true;
            }
        }
        false
    }

    /// A random monic polynomial.
    pub(crate) fn random_monic(&self, degree: usize, draw: Draw<'_>) -> Result<Dense> {
        /// So many more limbs than p has leave no bias that matters.
        const SPARE_LIMBS: usize = 2;
        let mut polynomial = Vec::new();
        for _ in 0..degree {
            let limbs = (0..self.width() + SPARE_LIMBS).map(|_| draw());
            polynomial.extend(residue(&limbs.collect::<Result<Vec<_>>>()?, &self.modulus));
        }
        polynomial.extend(self.one());
        Ok(polynomial)
    }
}

/// The remainder, in as many limbs as the modulus has.
fn residue(x: &[u64], modulus: &[u64]) -> Vec<u64> {
    let (_, mut remainder) = div_rem_of_limbs(x, modulus);
    remainder.resize(modulus.len(), 0);
    remainder
}
