//! Reduction.
//!
//! A shear brings deg h below deg a. If deg a is then above g, the relation ac = h² − D/4 gives
//! deg c < deg a, and a turn exchanges the two. Last, x ↦ x/λ makes a monic. That step has the determinant
//! 1/λ and multiplies the form by it, so a matrix M takes f to f(M(x, y))/det M.

use alloc::vec::Vec;
use core::mem;

use super::{Curve, Triple};
use crate::field::Dense;

/// The rows of a 2×2 matrix.
pub(crate) type Substitution = [[Dense; 2]; 2];

impl Curve {
    pub(crate) fn is_reduced(&self, Triple { a, h, .. }: &Triple) -> bool {
        self.field.is_monic(a) && h.len() < a.len() && self.field.degree(a) <= self.genus
    }

    pub(crate) fn reduce(&self, form: Triple) -> Triple {
        self.reduce_along(form, &mut [])
    }

    pub(crate) fn reduce_with_matrix(&self, form: Triple) -> (Triple, Substitution) {
        let one = || self.field.one().to_vec();
        let mut matrix = [[one(), Vec::new()], [Vec::new(), one()]];
        (self.reduce_along(form, &mut matrix), matrix)
    }

    /// Multiplies each of the `rows` by the matrix of the reduction.
    fn reduce_along(&self, form: Triple, rows: &mut [[Dense; 2]]) -> Triple {
        let field = &self.field;
        let Triple { mut a, mut h, mut c } = form;
        loop {
            if h.len() >= a.len() {
                // x ↦ x − qy.
                let (q, remainder) = field.divide(h.clone(), &a);
                let minus_q = field.negative(&q);
                c = field.plus_product(c, &minus_q, &field.sum(h, &remainder));
                h = remainder;
                for [left, right] in &mut *rows {
                    *right = field.plus_product(mem::take(right), &minus_q, left);
                }
            }
            if field.degree(&a) <= self.genus {
                break;
            }
            // (x, y) ↦ (−y, x).
            mem::swap(&mut a, &mut c);
            h = field.negative(&h);
            for [left, right] in &mut *rows {
                mem::swap(left, right);
                *right = field.negative(right);
            }
        }
        if field.is_monic(&a) {
            return Triple { a, h, c };
        }
        let inverse = field.inverse(field.leading(&a));
        for [left, _] in rows {
            *left = field.scaled(mem::take(left), &inverse);
        }
        Triple { c: field.scaled(c, field.leading(&a)), a: field.scaled(a, &inverse), h }
    }

    /// Whether the matrix is invertible and takes `source` to `target`.
    pub(crate) fn carries(&self, matrix: &Substitution, source: &Triple, target: &Triple) -> bool {
        let field = &self.field;
        let ([[p, q], [r, s]], Triple { a, h, c }) = (matrix, source);
        let pairing = |u: [&[u64]; 2], v: [&[u64]; 2]| {
            field.dot(u, [&field.dot([a, h], v), &field.dot([h, c], v)])
        };
        let image = [pairing([p, r], [p, r]), pairing([p, r], [q, s]), pairing([q, s], [q, s])];
        let unit = field.determinant([p, q], [r, s]);
        unit.len() == field.width()
            && image == [&target.a, &target.h, &target.c].map(|x| field.product(x, &unit))
    }
}
