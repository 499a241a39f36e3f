//! Reduction and composition of forms, with their matrices.

use qform_core::{Integer, Result};

use crate::curve::{Bilinear, Substitution};
use crate::{Form, Polynomial};

/// A form g, and a matrix M = `[[p, q], [r, s]]` with f(px + qy, rx + sy) = g(x, y)·det M for the form f that
/// it came from.
///
/// The determinant is a constant other than zero. It is 1 unless the reduction had to make a monic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equivalence<I: Integer> {
    form: Form<I>,
    matrix: Substitution,
}

/// An identity f(x, y)·g(u, v) = F(X, Y): the form F, and the 2×4 matrix that gives X and Y in terms of
/// xu, xv, yu and yv.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composition<I: Integer> {
    form: Form<I>,
    matrix: Bilinear,
}

impl<I: Integer> Form<I> {
    /// The reduced form of the class, and the matrix that leads to it.
    pub fn reduce(&self) -> Equivalence<I> {
        let (triple, matrix) = self.curve.reduce_with_matrix(self.triple.clone());
        Equivalence { form: Self::new(&self.curve, triple), matrix }
    }

    /// The direct composition of this form and `other`. The composite is not reduced; to multiply classes,
    /// the [`ClassGroup`](crate::ClassGroup) is faster.
    ///
    /// # Errors
    /// The forms differ in p or in their discriminant.
    pub fn compose(&self, other: &Self) -> Result<Composition<I>> {
        other.check_on(&self.curve)?;
        let (triple, matrix) = self.curve.composition(&self.triple, &other.triple);
        Ok(Composition { form: Self::new(&self.curve, triple), matrix })
    }
}

impl<I: Integer> Equivalence<I> {
    /// The form g.
    pub fn form(&self) -> &Form<I> {
        &self.form
    }

    /// The rows of M.
    pub fn matrix(&self) -> [[Polynomial<I>; 2]; 2] {
        self.matrix.each_ref().map(|row| row.each_ref().map(|x| self.form.polynomial(x)))
    }

    /// Whether M is invertible and takes `source` to g.
    ///
    /// # Errors
    /// `source` has another p or discriminant.
    pub fn verify(&self, source: &Form<I>) -> Result<bool> {
        source.check_on(&self.form.curve)?;
        Ok(source.curve.carries(&self.matrix, &source.triple, &self.form.triple))
    }
}

impl<I: Integer> Composition<I> {
    /// The composite F.
    pub fn form(&self) -> &Form<I> {
        &self.form
    }

    /// The coefficients of X, and those of Y.
    pub fn matrix(&self) -> [[Polynomial<I>; 4]; 2] {
        self.matrix.each_ref().map(|row| row.each_ref().map(|x| self.form.polynomial(x)))
    }

    /// Whether the identity holds for f and g, and is direct: the minors mᵢⱼ of the matrix give
    /// f = (m₁₂, m₁₄ − m₂₃, m₃₄) and g = (m₁₃, m₁₄ + m₂₃, m₂₄).
    ///
    /// # Errors
    /// f or g has another p or discriminant.
    pub fn verify(&self, f: &Form<I>, g: &Form<I>) -> Result<bool> {
        let curve = &self.form.curve;
        f.check_on(curve)?;
        g.check_on(curve)?;
        Ok(curve.composes(&self.matrix, [&f.triple, &g.triple, &self.form.triple]))
    }
}
