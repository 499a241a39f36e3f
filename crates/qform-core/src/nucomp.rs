//! Shanks's NUCOMP and NUDUPL: composition that reduces before it multiplies out.
//!
//! The approach is that of van der Poorten, *Ideal multiplication in fields of low degree*: run
//! Euclid on the matrix of the composition, whose entries are half as long as the composite's.
//!
//! # Derivation
//!
//! For (a₁, b₁, c₁) and (a₂, b₂, c₂) put s = (b₁ + b₂)/2, m = (b₂ − b₁)/2, g = gcd(a₁, a₂, s),
//! v₁ = a₁/g, v₂ = a₂/g and G = gc₂. If g = ua₂ + va₁ + ws and k ≡ −(um + wc₂) (mod v₁), the
//! composite is (v₁v₂, b₂ + 2v₂k, ·). In the variable r = v₁x + ky its value is
//!
//! ```text
//! (v₂r² + b₂ry + Gy²)/v₁ = rP + yQ,   P = (v₂r + my)/v₁,   Q = (sr + Gy)/v₁,
//! ```
//!
//! and P and Q are integers. A partial Euclid on (v₁, k) gives a basis (r₀, y₀), (r₁, y₁) of
//! determinant v₁ in which the terms v₂r² and Gy² are about equal, which they are at
//! r = T = √v₁·(G/v₂)^¼. In that basis the composite is nearly reduced:
//!
//! ```text
//! (r₀P₀ + y₀Q₀,   2(r₀P₁ + y₀Q₁) + b₁,   r₁P₁ + y₁Q₁).
//! ```
//!
//! The formulas hold for indefinite forms too, given a₁ > 0.
//!
//! For a square, m = 0 and v₁ = v₂, so P = r and only one gcd is needed.
//!
//! # Bounds
//!
//! Let N = |D| ≥ 3, and let the inputs be reduced, so that a₁, a₂, |s|, |m| ≤ √(N/3), v₂G ≤ N/3
//! and b₂² ≤ v₂G. No value exceeds [`HEADROOM_BITS`]: each is below 8·max(N, 2¹⁰).
//!
//! - A cofactor modulo n is at most 3n and is multiplied by at most √(N/3): at most N.
//! - |r| ≤ v₁. Euclid stops at a power of 2 above T/2, so |y| ≤ 6v₁/T or |y| ≤ 1. Hence
//!   |Gy| ≤ 2N, and the numerators of P and Q are at most 3N.
//! - The two terms of an outer coefficient are together at most 2(v₂r² + Gy²)/v₁ + |b₁ry|/v₁,
//!   which is below N + 50√N, and the middle coefficient is at most twice that.
//! - Reduction forms 2a and a − b, and nothing larger.

use core::{array, mem};

use qform_arith::register::Operand;

use crate::form::reduce::reduce_positive;

/// How many bits a value can have beyond those of the discriminant.
pub(crate) const HEADROOM_BITS: u64 = 3;

/// The temporaries of a composition, named as in the derivation.
pub(crate) struct Workspace<R> {
    r: [R; 2],
    y: [R; 2],
    p: [R; 2],
    q: [R; 2],
    s: R,
    m: R,
    t: R,
    spare: R,
}

impl<R: Operand> Workspace<R> {
    /// How many registers [`new`](Self::new) asks for.
    pub(super) const REGISTERS: usize = 12;

    #[inline(always)]
    pub(crate) fn new(mut register: impl FnMut() -> R) -> Self {
        let [r, y, p, q, [s, m], [t, spare]] = array::from_fn(|_| [register(), register()]);
        Self { r, y, p, q, s, m, t, spare }
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn filled_with(x: R) -> Self
    where
        R: Copy,
    {
        Self { r: [x; 2], y: [x; 2], p: [x; 2], q: [x; 2], s: x, m: x, t: x, spare: x }
    }

    /// NUDUPL: replaces a form by one in the class of its square.
    #[inline(always)]
    pub(crate) fn square(&mut self, form: &mut [R; 3]) {
        let [a, b, c] = form;
        self.gcd(a, b);
        self.t.copy(c);
        if self.r[0].exceeds_one() {
            let g = &self.r[0];
            c.product(&self.t, g);
            divide_exactly(a, g, &mut self.spare);
        }
        // With g = wb + va, k = −wc.
        self.t.shrink(a, &mut self.spare);
        self.r[1].product(&self.y[0], &self.t);
        self.shorten(a, a, c);

        let Self { r, y, q, spare, .. } = self;
        for i in 0..2 {
            q[i].exact_combination([b, c], [&r[i], &y[i]], a, spare);
        }
        multiply_out(form, r, y, r, q, spare);
    }

    /// NUCOMP: replaces `first` by a form in the class of the product, and turns `second` into
    /// (v₂, b₂, G).
    #[inline(always)]
    pub(crate) fn compose(&mut self, first: &mut [R; 3], second: &mut [R; 3]) {
        let ([a1, b1, _], [a2, b2, c2]) = (&mut *first, second);
        self.s.copy(b1);
        self.s.plus(b2);
        self.s.halve();
        self.m.copy(b2);
        self.m.minus(&self.s);

        self.gcd(a1, a2);
        if self.r[0].exceeds_one() {
            self.remove_common_factor(a1, a2, c2);
        } else {
            self.r[1].product(&self.y[0], &self.m);
        }
        self.shorten(a1, a2, c2);

        let Self { r, y, p, q, s, m, spare, .. } = self;
        for i in 0..2 {
            p[i].exact_combination([a2, m], [&r[i], &y[i]], a1, spare);
            q[i].exact_combination([s, c2], [&r[i], &y[i]], a1, spare);
        }
        multiply_out(first, r, y, p, q, spare);
    }

    /// The (r₀, y₀) of the last composition.
    pub(crate) fn first_vector(&self) -> [&R; 2] {
        [&self.r[0], &self.y[0]]
    }

    /// Puts gcd(`modulus`, n) in r₀, and the cofactor of n in y₀.
    #[inline(always)]
    fn gcd(&mut self, modulus: &R, n: &R) {
        self.r[0].copy(modulus);
        self.r[1].copy(n);
        R::xgcd(&mut self.r, &mut self.y, &mut self.spare);
    }

    /// The case d = gcd(a₁, a₂) > 1, with d in r₀ and the cofactor e of a₂ in y₀. Turns a₁, a₂ and
    /// c₂ into v₁, v₂ and G, and puts −k in r₁. If g = xd + ws, then u = xe.
    #[inline(always)]
    fn remove_common_factor(&mut self, a1: &mut R, a2: &mut R, c2: &mut R) {
        let Self { r, y, p: [d, em], q: [x, _], s, m, t, spare } = self;
        d.copy(&r[0]);
        em.product(&y[0], m);
        r[1].copy(s);
        r[1].shrink(d, spare);
        R::xgcd(r, y, spare);
        let ([g, minus_k], [w, _]) = (r, y);
        t.product(w, s);
        t.change_sign();
        t.plus(g);
        x.exact_quotient(t, d);

        t.copy(c2);
        if g.exceeds_one() {
            c2.product(t, g);
            divide_exactly(a1, g, spare);
            divide_exactly(a2, g, spare);
        }
        t.shrink(a1, spare);
        em.shrink(a1, spare);
        minus_k.product(x, em);
        minus_k.plus_product(w, t);
    }

    /// From −k in r₁, finds the basis in which the composite is nearly reduced.
    #[inline(always)]
    fn shorten(&mut self, v1: &R, v2: &R, g_c2: &R) {
        self.r[1].shrink(v1, &mut self.spare);
        self.r[1].change_sign();
        self.r[0].copy(v1);
        R::balance(&mut self.r, &mut self.y, &mut self.spare, [v1, v2, g_c2]);
    }
}

impl<R: qform_arith::register::Register> Workspace<R> {
    /// Two registers that are free between operations.
    pub(crate) fn spares(&mut self) -> [&mut R; 2] {
        [&mut self.s, &mut self.m]
    }

    #[inline(always)]
    pub(crate) fn reduce(&mut self, form: &mut [R; 3]) {
        reduce_positive(form, [&mut self.s, &mut self.t, &mut self.spare], &mut ());
    }
}

#[inline(always)]
fn divide_exactly<R: Operand>(x: &mut R, divisor: &R, spare: &mut R) {
    spare.exact_quotient(x, divisor);
    mem::swap(x, spare);
}

/// The last formula of the derivation; `form` holds b₁.
#[inline(always)]
fn multiply_out<R: Operand>(
    [a, b, c]: &mut [R; 3],
    r: &[R; 2],
    y: &[R; 2],
    p: &[R; 2],
    q: &[R; 2],
    spare: &mut R,
) {
    for (sum, i, j) in [(a, 0, 0), (c, 1, 1), (&mut *spare, 0, 1)] {
        sum.product(&r[i], &p[j]);
        sum.plus_product(&y[i], &q[j]);
    }
    b.plus_twice(spare);
}
