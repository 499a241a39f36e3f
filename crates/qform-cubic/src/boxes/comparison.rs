//! Equivalence of boxes by the method that suits their size, with a witness that stays short.

use alloc::vec::Vec;

use qform_core::{Assumption, Integer, Matrix, Result, Work};

use super::equivalence::{BoxFactor, by_chains};
use super::{BoxEquivalence, CubicBox};
use crate::{PowerProduct, Ring, Structure, equivalences};

/// Whether two boxes are equivalent, from [`CubicBox::compare`].
#[derive(Clone, Debug)]
pub struct BoxComparison<I> {
    witness: Option<BoxFactor<I>>,
    assumes: Assumption,
}

/// A constructor of [`Structure`].
type NewStructure<I> = fn(&Ring<I>, Work<'_>) -> Result<Structure<I>>;

impl<I> BoxComparison<I> {
    /// It is there just if they are equivalent.
    pub fn witness(&self) -> Option<&BoxFactor<I>> {
        self.witness.as_ref()
    }

    /// What the answer rests on. A witness is proved.
    pub fn assumes(&self) -> Assumption {
        self.assumes
    }
}

impl<I: Integer> CubicBox<I> {
    /// Whether a change in SL₃(ℤ) × SL₃(ℤ) takes this box to the other.
    ///
    /// It asks the [`Structure`] of the form. Unlike [`equivalence_to`](Self::equivalence_to), it does not write the
    /// change out.
    ///
    /// # Errors
    /// The boxes have one form, and [`Structure::with_work`] or [`Structure::equivalence`] fails on it.
    pub fn compare(&self, other: &Self, work: Work<'_>) -> Result<BoxComparison<I>> {
        self.compare_under(self.same_pencil(other)?, other, Structure::with_work, work)
    }

    /// As [`compare`](Self::compare), in GL₂(ℤ) × SL₃(ℤ) × SL₃(ℤ).
    ///
    /// # Errors
    /// As [`compare`](Self::compare), if the forms are equivalent.
    pub fn gl2_compare(&self, other: &Self, work: Work<'_>) -> Result<BoxComparison<I>> {
        self.compare_under(self.all_pencils(other)?, other, Structure::with_work, work)
    }

    /// A change in SL₃(ℤ) × SL₃(ℤ) that takes this box to the other, if there is one. Its entries can
    /// be as long as those of the fundamental units.
    ///
    /// # Errors
    /// The boxes have one form, and [`Ideal::equivalence_to`](crate::Ideal::equivalence_to) refuses it.
    pub fn equivalence_to(
        &self,
        other: &Self,
        work: Work<'_>,
    ) -> Result<Option<BoxEquivalence<I>>> {
        self.change_under(self.same_pencil(other)?, other, work)
    }

    /// As [`equivalence_to`](Self::equivalence_to), in GL₂(ℤ) × SL₃(ℤ) × SL₃(ℤ).
    ///
    /// # Errors
    /// As that, if the forms are equivalent.
    pub fn gl2_equivalence_to(
        &self,
        other: &Self,
        work: Work<'_>,
    ) -> Result<Option<BoxEquivalence<I>>> {
        self.change_under(self.all_pencils(other)?, other, work)
    }

    /// The identity matrix if the forms are equal, and else none.
    fn same_pencil(&self, other: &Self) -> Result<Vec<Matrix<I>>> {
        Ok(Vec::from_iter((self.form()? == other.form()?).then(Matrix::identity)))
    }

    /// The matrices that take this box's form to the other's.
    fn all_pencils(&self, other: &Self) -> Result<Vec<Matrix<I>>> {
        equivalences(&self.form()?, &other.form()?)
    }

    fn change_under(
        &self,
        pencils: Vec<Matrix<I>>,
        other: &Self,
        work: Work<'_>,
    ) -> Result<Option<BoxEquivalence<I>>> {
        let found = self.compare_under(pencils, other, Structure::on_any_backend, work)?;
        found.witness.map(|witness| witness.expand(work)).transpose()
    }

    /// Tries the `pencils`, each of which takes this box's form to the other's.
    fn compare_under(
        &self,
        pencils: Vec<Matrix<I>>,
        other: &Self,
        new_structure: NewStructure<I>,
        work: Work<'_>,
    ) -> Result<BoxComparison<I>> {
        let proved = |witness| BoxComparison { witness, assumes: Assumption::Nothing };
        if pencils.is_empty() || self.is_projective()? != other.is_projective()? {
            return Ok(proved(None));
        }
        // The ideals of any other box need not have inverses, and then relations do not help.
        let structure = match other.is_projective()? {
            true => Some(new_structure(&Ring::new(other.form()?)?, work)?),
            false => None,
        };
        for pencil in pencils {
            let source = self.mixed(&pencil)?;
            let (ours, theirs) = (source.ideals()?, other.ideals()?);
            let found = match &structure {
                // The second ideal of a projective box is the inverse of the first.
                Some(structure) => structure.equivalence(&ours[0], &theirs[0], work)?,
                None => by_chains(&ours, &theirs, work)?.map(PowerProduct::single),
            };
            if let Some(factor) = found {
                return Ok(proved(Some(BoxFactor {
                    source,
                    target: other.clone(),
                    pencil,
                    factor,
                })));
            }
        }
        let assumes = structure.map_or(Assumption::Nothing, |structure| structure.assumes());
        Ok(BoxComparison { witness: None, assumes })
    }
}
