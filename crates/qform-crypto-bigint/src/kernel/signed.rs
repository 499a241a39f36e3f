//! Numbers with a secret sign, and sums of their products.

use qform_arith::limbs::add_product;

use super::limbs;
use super::mask::Mask;
use super::scratch::Scratch;

#[derive(Clone, Copy)]
pub(crate) struct Signed<'a> {
    pub(crate) magnitude: &'a [u64],
    pub(crate) negative: Mask,
}

impl<'a> Signed<'a> {
    pub(super) fn natural(magnitude: &'a [u64]) -> Self {
        Self { magnitude, negative: Mask::NO }
    }

    /// Turns a two's complement number into its absolute value, in place.
    pub(crate) fn from_twos_complement(x: &'a mut [u64]) -> Self {
        let negative = limbs::is_negative(x);
        limbs::negate_if(x, negative);
        Self { magnitude: x, negative }
    }

    pub(super) fn negated_if(self, condition: Mask) -> Self {
        Self { negative: self.negative ^ condition, ..self }
    }

    /// The sum of the products of the pairs, which must fit `len` limbs with its sign.
    pub(super) fn sum_of_products(
        pairs: &[(Signed<'_>, Signed<'_>)],
        len: usize,
        scratch: &mut Scratch<'a>,
    ) -> Self {
        let sum = scratch.zeros(len);
        for (x, y) in pairs {
            let product = scratch.lend().zeros(x.magnitude.len() + y.magnitude.len());
            add_product(product, x.magnitude, y.magnitude);
            limbs::add_or_subtract(sum, product, x.negative ^ y.negative);
        }
        Self::from_twos_complement(sum)
    }
}
