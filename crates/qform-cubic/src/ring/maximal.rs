//! The test of Davenport and Heilbronn.
//!
//! A ring is not maximal at p exactly if p divides its form, or the form has a multiple root modulo p at
//! which its value is a multiple of p². With that root at (1 : 0), the ring has index p in that of
//! (a/p², b/p, c, dp); in the first case it has index p² in that of f/p. In the basis (1, ρ′, ω′)
//! of the larger ring, ρ is pρ′, and ω is pω′ in the first case and ω′ in the other.

use alloc::vec::Vec;

use qform_arith::error::{brief, invalid};
use qform_arith::factoring::factor_unless;
use qform_core::form::check_prime;
use qform_core::number::Factorisation;
use qform_core::{CubicForm, Integer, Matrix, Result, Work};

use super::{Embedding, Isomorphism, Ring};
use crate::roots::modular::{self, Root};
use crate::vector;

impl<I: Integer> Ring<I> {
    /// Whether no cubic ring holds this one with an index that the prime p divides.
    ///
    /// # Errors
    /// p is not a prime; overflow.
    pub fn is_maximal_at(&self, p: &I) -> Result<bool> {
        check_prime(p)?;
        Ok(enlarged(&self.form, p)?.is_none())
    }

    /// Whether no other cubic ring holds this one. A ring of discriminant 0 is not maximal.
    ///
    /// It factors the discriminant, until a prime decides. Known [divisors](Work::with_divisors) help.
    ///
    /// # Errors
    /// [`Limit::FactoringSteps`](qform_core::Limit::FactoringSteps); overflow.
    pub fn is_maximal(&self, work: Work<'_>) -> Result<bool> {
        let discriminant = self.form.discriminant()?;
        if discriminant.is_zero() {
            return Ok(false);
        }
        let mut is_enlarged_at =
            |p: &I, exponent: u32, _: &I| Ok(exponent > 1 && enlarged(&self.form, p)?.is_some());
        Ok(factor_unless(&discriminant, work, &mut is_enlarged_at)?.is_some())
    }

    /// A ring that is isomorphic to the maximal one that holds this, with a reduced form.
    ///
    /// # Errors
    /// The discriminant is 0; [`Limit::FactoringSteps`](qform_core::Limit::FactoringSteps); overflow.
    pub fn maximal_order(&self, work: Work<'_>) -> Result<Self> {
        let steps = self.enlargements(work)?;
        let form = steps.last().map_or(&self.form, |step| &step.form);
        Self::new(crate::reduce(form)?.form().clone())
    }

    /// The map of this ring into its [`maximal_order`](Self::maximal_order), which also takes the elements of
    /// that order back to this basis.
    ///
    /// # Errors
    /// As [`maximal_order`](Self::maximal_order).
    pub fn maximal_embedding(&self, work: Work<'_>) -> Result<Embedding<I>> {
        let (mut ring, mut images) = (self.clone(), vector::identity());
        for Enlargement { turn, indices: [m, n], form } in self.enlargements(work)? {
            work.check()?;
            let turned = vector::product(&images, &ring.transform(&turn)?.images)?;
            images = turned.map(|[u, x, y]| [u, x * &m, y * &n]);
            ring = Self::new(form)?;
        }
        let last = ring.transform(crate::reduce(ring.form())?.matrix())?;
        let images = vector::product(&images, &last.images)?;
        Ok(Embedding(Isomorphism { source: self.clone(), target: last.target, images }))
    }

    /// The steps from this ring to a maximal one.
    fn enlargements(&self, work: Work<'_>) -> Result<Vec<Enlargement<I>>> {
        let (discriminant, mut form) = (self.form.discriminant()?, self.form.clone());
        if discriminant.is_zero() {
            let form = brief(&form);
            return Err(invalid(format_args!(
                "{form} has discriminant 0, and so no maximal order"
            )));
        }
        let factors = Factorisation::new(&discriminant, work)?;
        let mut steps = Vec::new();
        for (p, _) in factors.primes().iter().filter(|(_, exponent)| *exponent > 1) {
            while let Some(step) = enlarged(&form, p)? {
                work.check()?;
                form = step.form.clone();
                steps.push(step);
            }
        }
        Ok(steps)
    }
}

/// The way from a ring to a larger one.
struct Enlargement<I> {
    /// The change of variables that comes first.
    turn: Matrix<I>,
    /// What ρ and ω are then divided by.
    indices: [I; 2],
    /// That of the larger ring.
    form: CubicForm<I>,
}

/// Whether the prime ideal of a root modulo p has no inverse.
pub(crate) fn is_singular<I: Integer>(form: &CubicForm<I>, root: &Root<I>, p: &I) -> Result<bool> {
    let [x, y] = &root.point;
    Ok(root.multiplicity > 1 && (form.evaluate(x, y)? / p % p).is_zero())
}

/// The step to a ring in which this one has index p or p², if there is one.
fn enlarged<I: Integer>(form: &CubicForm<I>, p: &I) -> Result<Option<Enlargement<I>>> {
    let Some(roots) = modular::roots(form, p)? else {
        let [a, b, c, d] = form.coefficients().each_ref().map(|n| n / p);
        let form = CubicForm::new(a, b, c, d);
        let indices = [p.clone(), p.clone()];
        return Ok(Some(Enlargement { turn: Matrix::identity(), indices, form }));
    };
    for root in roots {
        if is_singular(form, &root, p)? {
            let [x, y] = root.point;
            let turn = Matrix::new([[x, -&y], [y.clone(), I::one() - y]]);
            let [a, b, c, d] = form.transform(&turn)?.into_coefficients();
            let form = CubicForm::new(a / p / p, b / p, c, (d * p).checked()?);
            return Ok(Some(Enlargement { turn, indices: [p.clone(), I::one()], form }));
        }
    }
    Ok(None)
}
