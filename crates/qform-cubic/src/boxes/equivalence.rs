//! Equivalence of boxes.
//!
//! Two boxes of one form are equivalent when their pairs are (I, I′) and (κI, κ⁻¹I′). The first ideals
//! fix κ up to a unit of the ring of multipliers of I. If I is invertible, any such κ will do. If not,
//! those units move I′ through a finite orbit, which is searched.

use alloc::collections::BTreeSet;
use alloc::vec;

use qform_core::__private::work::Budget;
use qform_core::{Integer, Limit, Limits, Matrix, Result};

use super::{BoxChange, BoxEquivalence, CubicBox};
use crate::vector::{self, Rows, try_three};
use crate::voronoi::pay;
use crate::{Element, Ideal, equivalences};

impl<I: Integer> CubicBox<I> {
    /// A change in SL₃(ℤ) × SL₃(ℤ) that takes this box to the other, if there is one. Its entries can
    /// be as long as those of the fundamental units.
    ///
    /// # Errors
    /// The boxes have one form, and [`Ideal::equivalence_to`] refuses it.
    pub fn equivalence_to(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<BoxEquivalence<I>>> {
        if self.form()? != other.form()? {
            return Ok(None);
        }
        let ([alpha, alpha_prime], [beta, beta_prime]) = (self.bases()?, other.bases()?);
        let ring = alpha[0].ring();
        let ours = [ring.ideal_generated_by(&alpha)?, ring.ideal_generated_by(&alpha_prime)?];
        let theirs = [ring.ideal_generated_by(&beta)?, ring.ideal_generated_by(&beta_prime)?];
        let Some(kappa) = factor(&ours, &theirs, limits)? else { return Ok(None) };
        let u = base_change(&alpha, &kappa, &beta)?;
        let v = base_change(&alpha_prime, &kappa.inverse()?, &beta_prime)?;
        let change = BoxChange::new(Matrix::identity(), Matrix::new(u), Matrix::new(v))?;
        Ok(Some(BoxEquivalence::new(other.clone(), change)))
    }

    /// As [`equivalence_to`](Self::equivalence_to), in GL₂(ℤ) × SL₃(ℤ) × SL₃(ℤ).
    ///
    /// # Errors
    /// The forms are equivalent, and [`Ideal::equivalence_to`] refuses them.
    pub fn gl2_equivalence_to(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<BoxEquivalence<I>>> {
        for matrix in equivalences(&self.form()?, &other.form()?)? {
            if let Some(found) = self.mixed(&matrix)?.equivalence_to(other, limits)? {
                let [u, v] = found.change().sides().clone();
                return Ok(Some(BoxEquivalence::new(other.clone(), BoxChange::new(matrix, u, v)?)));
            }
        }
        Ok(None)
    }
}

/// A κ with κI = J and κJ′ = I′.
fn factor<I: Integer>(
    [first, second]: &[Ideal<I>; 2],
    [other_first, other_second]: &[Ideal<I>; 2],
    limits: Limits,
) -> Result<Option<Element<I>>> {
    let Some(start) = first.equivalence_to(other_first, limits)? else { return Ok(None) };
    let (mut open, mut seen, mut units) = (vec![start], BTreeSet::new(), None);
    let (mut budget, mut next) = (Budget::new(limits, Limit::CycleSteps), 0);
    while let Some(kappa) = open.get(next).cloned() {
        pay(&mut budget, 1, first.ring())?;
        let image = other_second.scaled(&kappa)?;
        if image == *second {
            return Ok(Some(kappa));
        } else if seen.insert(image) {
            let known = units.take().map_or_else(|| first.multiplier_units(limits), Ok)?;
            for unit in units.insert(known) {
                open.push(kappa.product(unit)?);
            }
        }
        next += 1;
    }
    Ok(None)
}

/// The matrix of determinant 1 that takes ±κα to β, for two bases κα and β of one lattice.
fn base_change<I: Integer>(
    alpha: &[Element<I>; 3],
    kappa: &Element<I>,
    beta: &[Element<I>; 3],
) -> Result<Rows<I>> {
    let both = [try_three(|i| alpha[i].product(kappa))?, beta.clone()].concat();
    let (rows, _) = Element::over_one_denominator(&both)?;
    let [from, to] = [0, 3].map(|start| [0, 1, 2].map(|i| rows[start + i].clone()));
    // This determinant is that of `from`, or its negative if the orientations differ.
    let (scaled, divisor) =
        (vector::product(&to, &vector::adjugate(&from)?)?, vector::determinant(&to)?);
    Ok(scaled.map(|row| row.map(|n| n / &divisor)))
}
