//! Dirichlet's composition followed by reduction: the reference for NUCOMP.
//!
//! With s = (b₁ + b₂)/2 and g = gcd(a₁, a₂, s) = ua₁ + va₂ + ws, the composite has first
//! coefficient a₁a₂/g² and middle coefficient (ua₁b₂ + va₂b₁ + w(b₁b₂ + D)/2)/g.

use qform_arith::number::xgcd;

use super::{Class, ClassGroup};
use crate::{Form, Group, Integer, Result};

impl<I: Integer> ClassGroup<I> {
    /// The same product as [`compose`](Group::compose), by the textbook formula on the backend's
    /// own arithmetic. It is many times slower, and is there to check the fast path against.
    ///
    /// # Errors
    /// An element of another group; overflow, as the formula needs twice the length of D.
    pub fn compose_textbook(&self, x: &Class<I>, y: &Class<I>) -> Result<Class<I>> {
        self.check(x)?;
        self.check(y)?;
        let ([a1, b1, _], [a2, b2, _]) = (x.form.coefficients(), y.form.coefficients());
        let (d, u, v) = xgcd(a1, a2)?;
        let (g, e, w) = xgcd(&d, &((b1 + b2) / 2))?;

        let a = a1 * a2 / (&g * &g);
        let b = (e * (u * a1 * b2 + v * a2 * b1) + w * ((b1 * b2 + &self.discriminant) / 2)) / g;
        let b = b % (&a * 2);
        self.element(&Form::with_discriminant(a, b, &self.discriminant)?)
    }
}
