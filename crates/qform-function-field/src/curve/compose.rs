//! The product of two classes, by Cantor's algorithm and by NUCOMP.
//!
//! For (a₁, h₁, c₁) and (a₂, h₂, c₂) put s = h₁ + h₂, m = h₂ − h₁, e = gcd(a₁, a₂, s), v₁ = a₁/e and
//! v₂ = a₂/e. If e = ua₂ + va₁ + ws and k ≡ −(um + wc₂) (mod v₁), the composite is (v₁v₂, h₂ + v₂k, ·).
//! Cantor's algorithm writes that down, with an a of degree up to 2g, and reduces it.
//!
//! NUCOMP reduces first, as it does over the integers (van der Poorten, *Ideal multiplication in fields of
//! low degree*). In the variable r = v₁x + ky the composite is
//!
//! ```text
//! (v₂r² + 2h₂ry + ec₂y²)/v₁ = rP + yQ,   P = (v₂r + my)/v₁,   Q = (sr + ec₂y)/v₁.
//! ```
//!
//! Run Euclid on (v₁, k) until deg r₁ ≤ (g + deg v₁ − deg v₂)/2 < deg r₀. Then the term v₂r₁²/v₁ has degree
//! at most g. So has ec₂y₁²/v₁, as deg y₁ = deg v₁ − deg r₀ and deg ec₂ = 2g + 1 − deg v₂, and the middle
//! term lies below the larger of them. With r₀y₁ − r₁y₀ = δv₁, the class therefore has the form
//!
//! ```text
//! (r₁P₁ + y₁Q₁,   −(r₀P₁ + y₀Q₁)/δ − h₁,   ·),
//! ```
//!
//! which is reduced once a is monic and h is taken modulo a.

use alloc::borrow::Cow;

use super::{Curve, Triple};
use crate::field::{Dense, Row};

/// An algorithm for the product of two classes. Both give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Cantor's algorithm: it composes the two forms, and reduces the composite.
    Cantor,
    /// Shanks's NUCOMP: it reduces before it multiplies out, on polynomials of half the degree.
    Nucomp,
}

/// NUCOMP is the faster from this genus on, as `cargo xtask bench --peers --only function-field` shows.
const LEAST_NUCOMP_GENUS: usize = 3;

impl Method {
    pub(crate) fn fastest(genus: usize) -> Self {
        if genus >= LEAST_NUCOMP_GENUS { Self::Nucomp } else { Self::Cantor }
    }
}

/// What every method starts from, named as in the derivation.
pub(super) struct Parts<'a> {
    pub(super) e: Dense,
    pub(super) v1: Cow<'a, [u64]>,
    pub(super) v2: Cow<'a, [u64]>,
    pub(super) s: Dense,
    pub(super) m: Dense,
    /// −k, modulo v₁.
    pub(super) minus_k: Dense,
}

impl Curve {
    /// The reduced product of two reduced forms.
    pub(crate) fn product(&self, first: &Triple, second: &Triple, method: Method) -> Triple {
        // The work is done modulo v₁, which had better be the shorter.
        let (first, second) =
            if first.a.len() <= second.a.len() { (first, second) } else { (second, first) };
        let parts = self.parts(first, second);
        let degree = self.field.degree(&parts.v1) + self.field.degree(&parts.v2);
        if method == Method::Nucomp && degree > self.genus {
            self.nucomp(parts, first, second)
        } else {
            self.reduce(self.composite(&parts, second))
        }
    }

    pub(crate) fn square_by(&self, x: &mut Triple, times: u64, method: Method) {
        for _ in 0..times {
            *x = self.product(x, x, method);
        }
    }

    pub(super) fn parts<'a>(&self, first: &'a Triple, second: &'a Triple) -> Parts<'a> {
        let field = &self.field;
        let s = field.sum(first.h.clone(), &second.h);
        let m = field.difference(second.h.clone(), &first.h);
        let Row { r: d, y } = field.gcd(&first.a, &second.a);
        let mut minus_k = field.product(&y, &m);
        let e = if field.is_one(&d) {
            d
        } else {
            // If e = xd + ws, then u = xy. In a square, m is zero and x is not needed.
            let Row { r: e, y: w } = field.gcd(&d, &s);
            if !minus_k.is_empty() {
                let x = field.quotient(field.difference(e.clone(), &field.product(&w, &s)), &d);
                minus_k = field.product(&x, &minus_k);
            }
            minus_k = field.plus_product(minus_k, &w, &second.c);
            e
        };
        let [v1, v2] = [&first.a, &second.a].map(|a| match field.is_one(&e) {
            true => Cow::Borrowed(&a[..]),
            false => Cow::Owned(field.quotient(a.clone(), &e)),
        });
        Parts { minus_k: field.remainder(minus_k, &v1), e, v1, v2, s, m }
    }

    pub(super) fn composite(&self, parts: &Parts<'_>, second: &Triple) -> Triple {
        let field = &self.field;
        let h = field.difference(second.h.clone(), &field.product(&parts.v2, &parts.minus_k));
        self.complete(field.product(&parts.v1, &parts.v2), h)
    }

    /// For deg v₁v₂ > g.
    fn nucomp(&self, parts: Parts<'_>, first: &Triple, second: &Triple) -> Triple {
        let field = &self.field;
        let Parts { e, v1, v2, s, m, minus_k } = parts;
        let bound = (self.genus + field.degree(&v1) - field.degree(&v2)) / 2;
        let [Row { r: r0, y: y0 }, Row { r: r1, y: y1 }] =
            field.partial_euclid(v1.to_vec(), field.negative(&minus_k), bound);
        let p = if m.is_empty() && v1 == v2 {
            r1.clone()
        } else {
            field.quotient(field.dot([&v2, &m], [&r1, &y1]), &v1)
        };
        let q = field.quotient(field.dot([&s, &second.c], [&r1, &field.product(&e, &y1)]), &v1);
        let a = field.dot([&r1, &y1], [&p, &q]);

        // One inverse serves for both δ and the leading coefficient of a.
        let delta = field.product(field.leading(&r0), field.leading(&y1));
        let inverse = field.inverse(&field.product(&delta, field.leading(&a)));
        let mixed = field.dot([&r0, &y0], [&p, &q]);
        let mixed = field.scaled(field.scaled(mixed, &inverse), field.leading(&a));
        let a = field.scaled(a, &field.scaled(delta, &inverse));
        let h = field.negative(&field.remainder(field.sum(mixed, &first.h), &a));
        self.complete(a, h)
    }
}
