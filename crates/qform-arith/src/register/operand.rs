//! The arithmetic of NUCOMP, which never asks for a sign or a comparison.

use super::Register;

/// A signed integer, or one in each lane of a vector, that is changed in place. Divisors are positive.
pub trait Operand: Sized {
    /// Whether the value is above 1, in any lane.
    fn exceeds_one(&self) -> bool;
    /// `self ← x`.
    fn copy(&mut self, x: &Self);
    /// `self ← −self`.
    fn change_sign(&mut self);
    /// `self ← self + x`.
    fn plus(&mut self, x: &Self);
    /// `self ← self − x`.
    fn minus(&mut self, x: &Self);
    /// `self ← self + 2x`.
    fn plus_twice(&mut self, x: &Self);
    /// Halves an even value.
    fn halve(&mut self);
    /// `self ← xy`.
    fn product(&mut self, x: &Self, y: &Self);
    /// `self ← self + xy`.
    fn plus_product(&mut self, x: &Self, y: &Self);
    /// As [`Register::exact_quotient`].
    fn exact_quotient(&mut self, dividend: &mut Self, divisor: &Self);
    /// As [`Register::shrink`].
    fn shrink(&mut self, modulus: &Self, spare: &mut Self);
    /// As [`Register::exact_combination`].
    fn exact_combination(&mut self, x: [&Self; 2], y: [&Self; 2], divisor: &Self, spare: &mut Self);
    /// As [`Register::xgcd`].
    fn xgcd(r: &mut [Self; 2], y: &mut [Self; 2], spare: &mut Self);

    /// From `r` = (v₁, k), Euclid's algorithm until a remainder is about √v₁·(G/v₂)^¼, given `[v₁, v₂, G]`.
    /// It leaves a basis of the lattice r ≡ yk (mod v₁), of determinant v₁.
    fn balance(r: &mut [Self; 2], y: &mut [Self; 2], spare: &mut Self, sizes: [&Self; 3]);
}

/// Methods that pass on their arguments.
macro_rules! from_register {
    ($(fn $name:ident(&mut self $(, $argument:ident: $type:ty)*);)*) => {$(
        #[inline(always)]
        fn $name(&mut self $(, $argument: $type)*) {
            Register::$name(self $(, $argument)*);
        }
    )*};
}

impl<R: Register> Operand for R {
    from_register! {
        fn copy(&mut self, x: &Self);
        fn plus(&mut self, x: &Self);
        fn minus(&mut self, x: &Self);
        fn plus_twice(&mut self, x: &Self);
        fn halve(&mut self);
        fn product(&mut self, x: &Self, y: &Self);
        fn plus_product(&mut self, x: &Self, y: &Self);
        fn exact_quotient(&mut self, dividend: &mut Self, divisor: &Self);
        fn shrink(&mut self, modulus: &Self, spare: &mut Self);
        fn exact_combination(&mut self, x: [&Self; 2], y: [&Self; 2], divisor: &Self, spare: &mut Self);
    }

    #[inline(always)]
    fn exceeds_one(&self) -> bool {
        self.length() > 1
    }

    #[inline(always)]
    fn change_sign(&mut self) {
        self.negate_if(true);
    }

    #[inline(always)]
    fn xgcd(r: &mut [Self; 2], y: &mut [Self; 2], spare: &mut Self) {
        Register::xgcd(r, y, spare);
    }

    #[inline(always)]
    fn balance(r: &mut [Self; 2], y: &mut [Self; 2], spare: &mut Self, [v1, v2, g]: [&Self; 3]) {
        let stop_bits = (2 * v1.length() + g.length()).saturating_sub(v2.length()) / 4;
        Self::partial_xgcd(r, y, spare, stop_bits);
    }
}
