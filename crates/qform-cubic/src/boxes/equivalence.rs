//! Equivalence of boxes.
//!
//! Two boxes of one form are equivalent when their pairs are (I, I′) and (κI, κ⁻¹I′). The first ideals
//! fix κ up to a unit of the ring of multipliers of I. If I is invertible, any such κ will do. If not,
//! those units move I′ through a finite orbit, which is searched.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use qform_core::__private::work::Budget;
use qform_core::{Integer, Limit, Limits, Matrix, Result};

use super::{BoxChange, BoxEquivalence, CubicBox};
use crate::vector::{self, Rows, try_three};
use crate::voronoi::pay;
use crate::{Element, Ideal, PowerProduct, Structure, equivalences};

/// That two boxes are equivalent, with a witness that is short even where their change is not.
#[derive(Clone, Debug)]
pub struct BoxFactor<I> {
    /// The first box under the `pencil`.
    source: CubicBox<I>,
    target: CubicBox<I>,
    pencil: Matrix<I>,
    factor: PowerProduct<I>,
}

type Pair<I> = [Ideal<I>; 2];
type Found<I> = Result<Option<PowerProduct<I>>>;

/// A way to find the κ of two pairs.
type Compare<'a, I> = &'a dyn Fn(&Pair<I>, &Pair<I>) -> Found<I>;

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
        let found = self.factor_to(other, self.same_pencil(other)?, &by_chains(limits))?;
        found.map(|found| found.expand(limits)).transpose()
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
        let pencils = equivalences(&self.form()?, &other.form()?)?;
        let found = self.factor_to(other, pencils, &by_chains(limits))?;
        found.map(|found| found.expand(limits)).transpose()
    }

    /// The identity matrix if the forms are equal, and else none.
    fn same_pencil(&self, other: &Self) -> Result<Vec<Matrix<I>>> {
        Ok(Vec::from_iter((self.form()? == other.form()?).then(Matrix::identity)))
    }

    /// Tries the matrices, each of which takes this box's form to the other's.
    fn factor_to(
        &self,
        other: &Self,
        pencils: Vec<Matrix<I>>,
        compare: Compare<'_, I>,
    ) -> Result<Option<BoxFactor<I>>> {
        for pencil in pencils {
            let source = self.mixed(&pencil)?;
            if let Some(factor) = compare(&source.ideals()?, &other.ideals()?)? {
                return Ok(Some(BoxFactor { source, target: other.clone(), pencil, factor }));
            }
        }
        Ok(None)
    }

    /// The ideals of its [`bases`](Self::bases).
    fn ideals(&self) -> Result<[Ideal<I>; 2]> {
        let [first, second] = self.bases()?.map(|basis| basis[0].ring().ideal_generated_by(&basis));
        Ok([first?, second?])
    }
}

impl<I: Integer> Structure<I> {
    /// As [`CubicBox::equivalence_to`], where the second box has this ring's form. The change is not yet
    /// written out.
    ///
    /// # Errors
    /// The boxes have one form, and [`equivalence`](Self::equivalence) refuses their ideals.
    pub fn box_equivalence(
        &self,
        first: &CubicBox<I>,
        second: &CubicBox<I>,
        limits: Limits,
    ) -> Result<Option<BoxFactor<I>>> {
        first.factor_to(second, first.same_pencil(second)?, &self.by_classes(limits))
    }

    /// As [`box_equivalence`](Self::box_equivalence), in GL₂(ℤ) × SL₃(ℤ) × SL₃(ℤ).
    ///
    /// # Errors
    /// The forms are equivalent, and [`equivalence`](Self::equivalence) refuses the ideals.
    pub fn gl2_box_equivalence(
        &self,
        first: &CubicBox<I>,
        second: &CubicBox<I>,
        limits: Limits,
    ) -> Result<Option<BoxFactor<I>>> {
        let pencils = equivalences(&first.form()?, &second.form()?)?;
        first.factor_to(second, pencils, &self.by_classes(limits))
    }

    fn by_classes(&self, limits: Limits) -> impl Fn(&Pair<I>, &Pair<I>) -> Found<I> {
        move |ours, theirs| {
            if ours[0].is_invertible()? || theirs[0].is_invertible()? {
                return self.equivalence(&ours[0], &theirs[0], limits);
            }
            self.ring().check_same(theirs[0].ring())?;
            by_chains(limits)(ours, theirs)
        }
    }
}

impl<I: Integer> BoxFactor<I> {
    /// The matrix in GL₂(ℤ) that takes the first box's form to the second's.
    pub fn pencil(&self) -> &Matrix<I> {
        &self.pencil
    }

    /// The κ that then multiplies the first ideal of the one box into that of the other.
    pub fn factor(&self) -> &PowerProduct<I> {
        &self.factor
    }

    /// The change from the first box to the second. Its entries are about as long as κ and its inverse.
    ///
    /// # Errors
    /// As [`PowerProduct::expand`].
    pub fn expand(&self, limits: Limits) -> Result<BoxEquivalence<I>> {
        let kappa = self.factor.expand(limits)?;
        let [alpha, alpha_prime] = self.source.bases()?;
        let [beta, beta_prime] = self.target.bases()?;
        let u = base_change(&alpha, &kappa, &beta)?;
        let v = base_change(&alpha_prime, &kappa.inverse()?, &beta_prime)?;
        let change = BoxChange::new(self.pencil.clone(), Matrix::new(u), Matrix::new(v))?;
        Ok(BoxEquivalence::new(self.target.clone(), change))
    }
}

fn by_chains<I: Integer>(limits: Limits) -> impl Fn(&Pair<I>, &Pair<I>) -> Found<I> {
    move |ours, theirs| Ok(factor(ours, theirs, limits)?.map(PowerProduct::single))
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
