//! The 2×4 matrix of a composition.
//!
//! As over the integers, any matrix with rows (A, B, C, D) and (A′, B′, C′, D′) and minors mᵢⱼ gives an
//! identity φ(x, y)·ψ(u, v) = Φ(X, Y) between
//!
//! ```text
//! φ = (m₁₂, m₁₄ − m₂₃, m₃₄),   ψ = (m₁₃, m₁₄ + m₂₃, m₂₄),
//! Φ = (B′C′ − A′D′, AD′ + A′D − BC′ − B′C, BC − AD).
//! ```
//!
//! In the names of [`compose`](super::compose), the rows (e, −k, C, D) and (0, v₁, v₂, s/e) have the right
//! m₁₂, m₁₃ and m₁₄. The equations m₂₃ = m and m₂₄ = c₂ then give C and D.

use alloc::vec::Vec;

use super::compose::Parts;
use super::{Curve, Triple};
use crate::field::Dense;

/// The rows that give X and Y in terms of xu, xv, yu and yv.
pub(crate) type Bilinear = [[Dense; 4]; 2];

impl Curve {
    /// The composite of any two forms, which is not reduced.
    pub(crate) fn composition(&self, first: &Triple, second: &Triple) -> (Triple, Bilinear) {
        let field = &self.field;
        let parts = self.parts(first, second);
        let composite = self.composite(&parts, second);
        let Parts { e, v1, v2, s, m, minus_k } = parts;
        let corner = field.quotient(s, &e);
        let [c, d] = [(&v2[..], &m), (&corner, &second.c)].map(|(below, minor)| {
            field.quotient(field.difference(field.product(&minus_k, below), minor), &v1)
        });
        (composite, [[e, minus_k, c, d], [Vec::new(), v1.into_owned(), v2.into_owned(), corner]])
    }

    /// Whether the three forms are the φ, ψ and Φ of the matrix. Its minors are then coprime, as the
    /// coefficients of a form are if D is squarefree.
    pub(crate) fn composes(&self, matrix: &Bilinear, forms: [&Triple; 3]) -> bool {
        let field = &self.field;
        let [upper @ [a, b, c, d], lower @ [a_low, b_low, c_low, d_low]] = matrix;
        let minor =
            |i: usize, j: usize| field.determinant([&upper[i], &upper[j]], [&lower[i], &lower[j]]);
        let phi = [minor(0, 1), field.difference(minor(0, 3), &minor(1, 2)), minor(2, 3)];
        let psi = [minor(0, 2), field.sum(minor(0, 3), &minor(1, 2)), minor(1, 3)];
        let composite = [
            field.determinant([b_low, a_low], [d_low, c_low]),
            field.difference(field.dot([a, d], [d_low, a_low]), &field.dot([b, c], [c_low, b_low])),
            field.determinant([b, a], [d, c]),
        ];
        [phi, psi, composite] == forms.map(|f| [f.a.clone(), field.doubled(&f.h), f.c.clone()])
    }
}
