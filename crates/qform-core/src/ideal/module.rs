//! The modules of Edwards, *Composition of binary quadratic forms and the foundations of
//! mathematics*: the integral ideals of ℤ + ℤ√D, and composition built from their product.

use alloc::vec::Vec;
use core::fmt;

use qform_arith::matrix::checked_matrix;

use super::Ideal;
use crate::composition::matching_multiples;
use crate::{Composition, Form, Integer, Order, Result};

/// The sums of multiples of some numbers x + y√D, in the canonical form `[e][f, g + √D]` with e, f > 0,
/// 0 ≤ g < f and g² ≡ D (mod f). That form is unique, so `==` is equality of modules.
///
/// Here D is any integer that is not a square. Operations on two modules fail with
/// [`Mismatch`](crate::ErrorKind::Mismatch) unless they share it. Any operation can overflow on a
/// fixed-width backend.
///
/// ```
/// use qform::{DefaultInteger as Z, Module};
///
/// fn main() -> qform::Result<()> {
///     let module = Module::new(&Z::from(5), &[[2, 0], [1, 1]].map(|pair| pair.map(Z::from)))?;
///     assert_eq!(module.product(&module)?.to_string(), "[2][2, 1 + √5]");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Module<I>(Ideal<I>);

impl<I: Integer> Module<I> {
    /// The module of the numbers x + y√D, each given as `[x, y]`.
    ///
    /// # Errors
    /// D is a square, or all the numbers are zero.
    pub fn new(d: &I, entries: &[[I; 2]]) -> Result<Self> {
        let order = Order::from_root(d)?;
        let numbers = entries.iter().map(|[x, y]| order.element(x.clone(), y.clone()));
        order.ideal_generated_by(&numbers.collect::<Result<Vec<_>>>()?).map(Self)
    }

    /// e.
    pub fn e(&self) -> &I {
        self.0.scale.numerator()
    }

    /// f.
    pub fn f(&self) -> &I {
        &self.0.q
    }

    /// g.
    pub fn g(&self) -> &I {
        &self.0.p
    }

    /// The same set, as an ideal of the order of discriminant 4D.
    pub fn ideal(&self) -> &Ideal<I> {
        &self.0
    }

    /// Whether this module is congruent to zero modulo `other`: whether it lies in that.
    pub fn is_zero_modulo(&self, other: &Self) -> Result<bool> {
        Ok(self.0.sum(&other.0)? == other.0)
    }

    /// The module of the products of the entries.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.0.product(&other.0).map(Self)
    }

    /// The image under √D ↦ −√D.
    pub fn conjugate(&self) -> Self {
        Self(self.0.conjugate())
    }

    /// Edwards's construction of a composite. It gives what [`Form::compose`] gives, by another road.
    ///
    /// Take multiples (a, 2b, c) and (α, 2β, γ) of the forms with b² − ac = β² − αγ = D, and let
    /// `[a, b + √D][α, β + √D] = [E][F, G + √D]`. The composite is a multiple of (F, 2G, H), and X and Y
    /// are given by (ax + (b + √D)y)(αu + (β + √D)v) = E(FX + (G + √D)Y). Giving F the sign of aα keeps
    /// the composition direct for negative a or α.
    ///
    /// # Errors
    /// As [`Form::compose`], and for a discriminant that is a square.
    pub fn compose_forms(first: &Form<I>, second: &Form<I>) -> Result<Composition<I>> {
        let [f, g] = matching_multiples(first, second)?;
        Order::new(first.discriminant()?)?;
        let (d, a, b, alpha, beta) = (&f.discriminant()?, &(f.a() * 2), f.b(), &(g.a() * 2), g.b());
        let module = |a: &I, b: &I| Self::new(d, &[[a.clone(), I::zero()], [b.clone(), I::one()]]);
        let product = module(a, b)?.product(&module(alpha, beta)?)?;

        let (e, f, g) = (product.e(), &(product.f() * a.signum() * alpha.signum()), product.g());
        let x = [a * alpha, a * (beta - g), alpha * (b - g), b * beta + d - g * (b + beta)];
        let y = [I::zero(), a.clone(), alpha.clone(), b + beta];
        let matrix = checked_matrix([x.map(|n| n / e / f), y.map(|n| n / e)])?;
        let composite = Form::new(f.clone(), g * 2, (g * g - d) / f);
        Composition::new(composite, matrix).fitted_to(first, second)
    }
}

impl<I: Integer> fmt::Display for Module<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.e().is_one() {
            write!(out, "[{}]", self.e())?;
        }
        write!(out, "[{}, {} + √{}]", self.f(), self.g(), self.0.order.m())
    }
}
