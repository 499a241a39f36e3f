//! The units of O₁/n, up to factors in ℤ/n.
//!
//! Here ω = (s + √D₁)/2 with s = D₁ mod 2, so that ω² = sω + m. A number times its conjugate is an
//! integer, so the conjugate serves as the inverse. No number on the way exceeds 3n².

use qform_arith::number::binary_power;
use qform_core::number::xgcd;
use qform_core::{Exponent, Group, Integer, Result};

use super::Pair;

/// Both coordinates of an element are from 0 to below the modulus.
pub(super) struct Residues<I> {
    pub(super) modulus: I,
    pub(super) s: i64,
    pub(super) m: I,
}

impl<I: Integer> Residues<I> {
    pub(super) fn new(discriminant: &I, modulus: I) -> Self {
        let m = (discriminant >> 2).rem_floor(&modulus);
        Self { modulus, s: discriminant.is_odd().into(), m }
    }

    pub(super) fn norm(&self, [x, y]: &Pair<I>) -> Result<I> {
        let n = &self.modulus;
        ((x + y * self.s) * x - y * y % n * &self.m).rem_floor(n).checked()
    }

    /// xᵉ, for e ≥ 0.
    pub(super) fn power(&self, x: &Pair<I>, exponent: &I) -> Result<Pair<I>> {
        self.pow(x, Exponent::from_integer(exponent)?)
    }

    /// x/yᵉ, for e ≥ 0.
    pub(super) fn over_power(&self, x: &Pair<I>, y: &Pair<I>, exponent: &I) -> Result<Pair<I>> {
        self.compose(x, &self.inverse(&self.power(y, exponent)?)?)
    }
}

impl<I: Integer> Group for Residues<I> {
    type Element = Pair<I>;

    fn identity(&self) -> Pair<I> {
        [I::one(), I::zero()]
    }

    fn check(&self, x: &Pair<I>) -> Result<()> {
        x.iter().try_for_each(I::check)
    }

    fn compose_assign(&self, first: &mut Pair<I>, [u, v]: &Pair<I>) -> Result<()> {
        let ([x, y], n) = (&*first, &self.modulus);
        let yv = y * v % n;
        *first = [(x * u + &yv * &self.m) % n, (x * v + y * u + yv * self.s) % n];
        self.check(first)
    }

    fn square_assign(&self, x: &mut Pair<I>, times: u64) -> Result<()> {
        (0..times).try_for_each(|_| self.compose_assign(x, &x.clone()))
    }

    fn inverse(&self, [x, y]: &Pair<I>) -> Result<Pair<I>> {
        Ok(reduced(&[x + y * self.s, -y], &self.modulus))
    }

    /// Few powers are taken, so windows would cost more to compile than they save.
    fn pow(&self, x: &Pair<I>, exponent: impl Into<Exponent>) -> Result<Pair<I>> {
        let exponent = exponent.into();
        let power = binary_power(self.identity(), x, exponent.limbs(), |x, y| self.compose(x, y))?;
        if exponent.is_negative() { self.inverse(&power) } else { Ok(power) }
    }
}

/// Both coordinates modulo n.
pub(super) fn reduced<I: Integer>(pair: &Pair<I>, n: &I) -> Pair<I> {
    pair.each_ref().map(|coordinate| coordinate.clone().rem_floor(n))
}

/// x/y modulo n, for a y that is prime to n.
pub(super) fn quotient<I: Integer>(x: &I, y: &I, n: &I) -> Result<I> {
    let (_, reciprocal, _) = xgcd(&(y % n), n)?;
    (x % n * reciprocal).rem_floor(n).checked()
}
