//! The way into the group for secret coefficients, which may be anything.
//!
//! With δ = N mod 2 and the principal form (1, δ, κ), the form (a, b, c) is the F of
//! [`reduce`](super::reduce) with v₁ = a, k = (b − δ)/2 and (v₂, b₂, G) = (1, δ, κ).

use qform_arith::limbs::add_product;

use super::divide::Divisor;
use super::euclid::xgcd;
use super::mask::Mask;
use super::reduce::Unreduced;
use super::scratch::Scratch;
use super::signed::Signed;
use super::{Kernel, limbs};

impl Kernel<'_> {
    /// The most bits of a coefficient that [`admit`](Self::admit) takes: 2n + 8.
    pub(crate) fn coefficient_bits(&self) -> u64 {
        2 * self.half_bits + 8
    }

    pub(crate) fn write_identity(&self, form: &mut [u64]) {
        let [a, b, c] = self.parts_mut(form);
        limbs::assign(a, &[1]);
        limbs::assign(b, &[self.magnitude[0] & 1]);
        c.copy_from_slice(self.magnitude);
        limbs::add_or_subtract(c, b, Mask::NO);
        limbs::shift_right(c, 2);
    }

    /// Whether a and b, and c if it is given, are the coefficients of a primitive, positive form
    /// of this discriminant, and within [`coefficient_bits`](Self::coefficient_bits). Writes its
    /// reduced form to `out`, and otherwise the identity. The slices may have any length.
    pub(crate) fn admit(
        &self,
        a: Signed<'_>,
        b: Signed<'_>,
        c: Option<Signed<'_>>,
        out: &mut [u64],
        mut scratch: Scratch<'_>,
    ) -> Mask {
        let (half, bits) = (self.half, self.coefficient_bits());
        let identity = scratch.zeros(4 * half);
        self.write_identity(identity);
        let [one, delta, kappa] = self.parts(identity);

        let fits = |x: Signed<'_>| !Mask::less(bits, limbs::length(x.magnitude));
        let mut valid = fits(a) & fits(b) & !a.negative & !limbs::equal(a.magnitude, &[]);
        // From here on a stand-in keeps the arithmetic within its bounds if the input is bad.
        let mut checked = |x: &[u64], stand_in: &[u64], valid: Mask| {
            let value = scratch.copy(stand_in, 2 * half);
            limbs::assign_if(value, scratch.lend().copy(x, 2 * half), valid);
            value
        };
        let (v1, k) = (checked(a.magnitude, one, valid), checked(b.magnitude, delta, valid));
        valid = valid & c.map_or(Mask::YES, fits) & self.has_discriminant(v1, k, c, scratch.lend());
        limbs::assign_if(v1, scratch.lend().copy(one, 2 * half), !valid);

        // For either sign of b, k = ⌊b/2⌋.
        limbs::negate_if(k, b.negative);
        limbs::add_or_subtract(k, delta, Mask::YES);
        let negative = Signed::from_twos_complement(k).negative;
        limbs::shift_right(k, 1);
        let k = Signed { magnitude: k, negative };
        let form =
            Unreduced { v1, v1_bits: bits, k, v2: one, b2: Signed::natural(delta), g_c2: kappa };
        self.reduce(&form, out, scratch.lend());

        valid = valid & self.is_primitive(out, scratch);
        limbs::assign_if(out, identity, !valid);
        valid
    }

    /// Whether 4a divides b² + N, with the quotient `c` if that is given.
    fn has_discriminant(
        &self,
        a: &[u64],
        b: &[u64],
        c: Option<Signed<'_>>,
        mut scratch: Scratch<'_>,
    ) -> Mask {
        let four_a_c = scratch.copy(self.magnitude, 4 * self.half);
        add_product(four_a_c, b, b);
        let four_a = scratch.copy(a, a.len());
        limbs::shift_left(four_a, 2, 1);
        let (quotient, remainder) =
            Divisor::new(four_a, &mut scratch).div_rem(four_a_c, 4 * self.half, &mut scratch);
        let matches = |c: Signed<'_>| !c.negative & limbs::equal(quotient, c.magnitude);
        limbs::equal(remainder, &[]) & c.map_or(Mask::YES, matches)
    }

    fn is_primitive(&self, reduced: &[u64], mut scratch: Scratch<'_>) -> Mask {
        let [a, b, c] = self.parts(reduced);
        let b = Signed::from_twos_complement(scratch.copy(b, self.half));
        let (d, _) = xgcd(a, b.magnitude, self.half_bits, &mut scratch);
        let (_, c) = Divisor::new(d, &mut scratch).div_rem(c, c.len(), &mut scratch);
        limbs::equal(xgcd(d, c, self.half_bits, &mut scratch).0, &[1])
    }
}
