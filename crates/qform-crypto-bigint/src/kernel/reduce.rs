//! Reduction, by a partial Euclid and five classical steps.
//!
//! A composite, and indeed any form, can be written as F = (v₂r² + b₂ry + Gy²)/v₁ on the lattice
//! r ≡ ky (mod v₁), where (v₂, b₂, G) has discriminant D, b₂² ≤ v₂G ≤ N/3 and v₂ ≤ G. Its two outer
//! terms balance at r = T = √v₁·(G/v₂)^¼. Euclid stops at s = ⌊(2ℓ(v₁) + ℓ(G) − ℓ(v₂))/4⌋ + 2, which
//! is above ℓ(v₁)/2 and has 2T ≤ 2ˢ ≤ 6.8T.
//!
//! **Theorem 3.** *The short vector has F < 44√N.* It has r < 2ˢ and, by Theorem 2, |y| ≤ 13v₁/2ˢ.
//! With t = 2ˢ/T, F ≤ (3/2)(v₂r² + Gy²)/v₁ ≤ (3/2)(t² + 169/t²)√(v₂G), and t² + 169/t² < 50.
//!
//! **Theorem 4.** *Five rounds reduce a form with a < 44√N.* A round shears b into (−a, a], and then
//! turns (a, b, c) into (c, −b, a) if c < a, or c = a and b < 0. After the shear c ≤ a/4 + N/4a, and
//! a never grows; so three rounds take a/√N from below 44 to below 11.1, 2.8 and 1. If the fourth
//! does not turn, the form is reduced. If it does, |b| < 3c, because |b| ≤ a < √N gives
//! 4a|b| ≤ 2(b² + N) < 12ac. So the fifth shear is by 0 or ±1, and leaves a third coefficient of a or
//! a − |b| + c, which is at least the first. The fifth turn settles the sign if they are equal.

use qform_arith::limbs::add_product;

use super::divide::Divisor;
use super::euclid::{self, Basis};
use super::mask::Mask;
use super::scratch::Scratch;
use super::signed::Signed;
use super::{Kernel, limbs};

const ROUNDS: usize = 5;

/// The form F of the module's description.
pub(super) struct Unreduced<'a> {
    pub(super) v1: &'a [u64],
    /// A public bound on the length of v₁, whose slice has room for five more bits.
    pub(super) v1_bits: u64,
    pub(super) k: Signed<'a>,
    /// One half.
    pub(super) v2: &'a [u64],
    /// One half.
    pub(super) b2: Signed<'a>,
    /// G, in two halves.
    pub(super) g_c2: &'a [u64],
}

impl Kernel<'_> {
    /// Writes the reduced form of `form` to `out`.
    pub(super) fn reduce(&self, form: &Unreduced<'_>, out: &mut [u64], mut scratch: Scratch<'_>) {
        let &Unreduced { v1, v1_bits, k, v2, b2, g_c2 } = form;
        let divisor = Divisor::new(v1, &mut scratch);
        let k = divisor.residue(k, v1, &mut scratch);
        let lengths = (2 * limbs::length(v1) + limbs::length(g_c2)).wrapping_sub(limbs::length(v2));
        let Basis { r, y, flipped } =
            euclid::partial_xgcd(v1, k, v1_bits, lengths / 4 + 2, &mut scratch);

        // With (U, V) the gradient of v₁F at the short vector, r₁U + y₁V = 2v₁A and r₀U + y₀V = v₁B.
        // The first coefficient A fits one half, and B² < 4A·F(r₀, y₀) keeps B within two.
        let (half, wide) = (self.half, v1.len() + 2 * self.half);
        let (twice_v2, twice_g_c2) = (doubled(v2, &mut scratch), doubled(g_c2, &mut scratch));
        let u = Signed::sum_of_products(&[(twice_v2, r[1]), (b2, y[1])], wide - half, &mut scratch);
        let v = Signed::sum_of_products(&[(b2, r[1]), (twice_g_c2, y[1])], wide, &mut scratch);
        let mut pair_with = |i: usize, len: usize| {
            let sum =
                Signed::sum_of_products(&[(r[i], u), (y[i], v)], v1.len() + len, &mut scratch);
            divisor.exact(sum, len, &mut scratch)
        };
        let (twice_a, middle) = (pair_with(1, half), pair_with(0, 2 * half));

        let [a, ..] = self.parts_mut(out);
        a.copy_from_slice(twice_a.magnitude);
        limbs::shift_right(a, 1);
        // The short vector comes first, which reverses the orientation.
        self.round(out, middle.negated_if(!flipped), scratch.lend());
        for _ in 1..ROUNDS {
            let mut scratch = scratch.lend();
            let b = Signed::from_twos_complement(scratch.copy(self.parts(out)[1], half));
            self.round(out, b, scratch);
        }
    }

    /// A round of Theorem 4, from the first coefficient in `form` and the middle one in `middle`.
    fn round(&self, form: &mut [u64], middle: Signed<'_>, mut scratch: Scratch<'_>) {
        let [a, b, c] = self.parts_mut(form);
        let twice_a = doubled(a, &mut scratch).magnitude;
        let divisor = Divisor::new(twice_a, &mut scratch);
        b.copy_from_slice(divisor.residue(middle, twice_a, &mut scratch));
        let lowered = scratch.copy(b, self.half);
        limbs::add_or_subtract(lowered, twice_a, Mask::YES);
        limbs::assign_if(b, lowered, limbs::less(a, b));

        let b_magnitude = Signed::from_twos_complement(scratch.copy(b, self.half)).magnitude;
        let four_a_c = scratch.copy(self.magnitude, 2 * self.half);
        add_product(four_a_c, b_magnitude, b_magnitude);
        c.copy_from_slice(divisor.div_rem(four_a_c, 2 * self.half, &mut scratch).0);
        limbs::shift_right(c, 1);

        let turn = limbs::less(c, a) | (limbs::equal(c, a) & limbs::is_negative(b));
        limbs::swap_if(a, c, turn);
        limbs::negate_if(b, turn);
    }
}

fn doubled<'a>(x: &[u64], scratch: &mut Scratch<'a>) -> Signed<'a> {
    let twice = scratch.copy(x, x.len());
    limbs::add_or_subtract(twice, x, Mask::NO);
    Signed::natural(twice)
}
