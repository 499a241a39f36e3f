//! The product of two cubic forms, as pairs (I, δ).
//!
//! Gauss's matrix for the two Hessians writes the four products of a basis of I and one of I′ on a
//! basis γ₁, γ₂ of II′. Its minors are coprime, so it has a right inverse, which writes each γₗ as a
//! combination Wₗ of those products. The entries γₗγₘγₙ/δδ′ of the new z are then the sums of the
//! products of the entries of z with those of z′ under (Wₗ, Wₘ, Wₙ), and the new form is the
//! coefficient (gf′ + fg′)/2 of √D/2 in zz′. No element of the field is ever divided by, so D may be a
//! square.

use alloc::vec::Vec;

use qform_arith::rows::dot;
use qform_core::linear::DynamicMatrix;
use qform_core::{Composition, Integer, Matrix, Result};

use super::TriplicateCubic;
use crate::composition::Bilinear;

impl<I: Integer> TriplicateCubic<I> {
    /// A form in the product of the classes of two projective forms of one discriminant, and Gauss's
    /// matrix.
    pub(super) fn times(&self, other: &Self) -> Result<(Self, Bilinear<I>)> {
        let composition = self.hessian()?.compose(&other.hessian()?)?;
        let products = DynamicMatrix::try_from(composition.matrix().clone())?;
        let hermite = products.transpose().hermite()?;
        let [w1, w2] = [0, 1].map(|l| {
            let [p, q, r, s] = [0, 1, 2, 3].map(|j| hermite.matrix()[(l, j)].clone());
            Matrix::new([[p, q], [r, s]])
        });
        let (companion, other_companion) = (self.companion()?, other.companion()?);
        let entry = |matrices: [&Matrix<I>; 3]| {
            let first = dot(&companion.substitute(matrices)?.entries, &other.cube.entries);
            let second = dot(&self.cube.substitute(matrices)?.entries, &other_companion.entries);
            ((first + second) / 2).checked()
        };
        let [a, b, c, d] = [[&w1; 3], [&w1, &w1, &w2], [&w1, &w2, &w2], [&w2; 3]].map(entry);
        Ok((Self::from_entries([a?, b?, c?, d?])?, composition.matrix().clone()))
    }

    /// Whether this form is (gf′ + fg′)/2 under the bilinear substitution.
    pub(super) fn satisfies_identity(
        &self,
        [first, second]: [&Self; 2],
        gauss: &Composition<I>,
    ) -> Result<bool> {
        // Both sides are cubic in each pair, and four values determine a cubic form.
        let points = [[1, 0], [0, 1], [1, 1], [1, -1]].map(|point| point.map(I::from));
        let values = |factor: &Self| -> Result<Vec<_>> {
            let (f, g) = (factor.form(), Self::try_from(factor.companion()?)?.form());
            points.iter().map(|[x, y]| Ok((f.evaluate(x, y)?, g.evaluate(x, y)?))).collect()
        };
        let (product, ours, theirs) = (self.form(), values(first)?, values(second)?);
        for (p, (f, g)) in points.iter().zip(&ours) {
            for (q, (other_f, other_g)) in points.iter().zip(&theirs) {
                let [x, y] = gauss.apply(p, q)?;
                if !(g * other_f + f * other_g - product.evaluate(&x, &y)? * 2).checked()?.is_zero()
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
