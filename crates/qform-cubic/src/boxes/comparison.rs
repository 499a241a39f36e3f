//! Equivalence of boxes by the method that suits their size, with a witness that stays short.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use qform_core::{Assumption, Integer, Matrix, Progress, Result, Work};

use super::CubicBox;
use super::equivalence::{BoxFactor, by_chains};
use crate::{Ring, Structure, Watch, equivalences};

/// Whether two boxes are equivalent, from [`CubicBox::compare`].
#[derive(Clone, Debug)]
pub struct BoxComparison<I> {
    witness: Option<BoxFactor<I>>,
    assumes: Assumption,
}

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
    /// Unlike [`equivalence_to`](Self::equivalence_to), it asks a [`Structure`] that assumes no more than is
    /// `allowed`, and does not write the change out.
    ///
    /// # Errors
    /// The boxes have one form, and [`Structure::assuming`] or [`Structure::equivalence`] fails on it.
    pub fn compare(
        &self,
        other: &Self,
        allowed: Assumption,
        work: Work<'_>,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<BoxComparison<I>> {
        self.compare_under(self.same_pencil(other)?, other, allowed, work, &mut watch)
    }

    /// As [`compare`](Self::compare), in GL₂(ℤ) × SL₃(ℤ) × SL₃(ℤ).
    ///
    /// # Errors
    /// As [`compare`](Self::compare), if the forms are equivalent.
    pub fn gl2_compare(
        &self,
        other: &Self,
        allowed: Assumption,
        work: Work<'_>,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<BoxComparison<I>> {
        let pencils = equivalences(&self.form()?, &other.form()?)?;
        self.compare_under(pencils, other, allowed, work, &mut watch)
    }

    fn compare_under(
        &self,
        pencils: Vec<Matrix<I>>,
        other: &Self,
        allowed: Assumption,
        work: Work<'_>,
        watch: Watch<'_>,
    ) -> Result<BoxComparison<I>> {
        let proved = |witness| BoxComparison { witness, assumes: Assumption::Nothing };
        if pencils.is_empty() || self.is_projective()? != other.is_projective()? {
            return Ok(proved(None));
        } else if !other.is_projective()? {
            // Its ideals need not have inverses, and then relations do not help.
            return self.factor_to(other, pencils, &mut by_chains(work, watch)).map(proved);
        }
        let structure = Structure::watched(&Ring::new(other.form()?)?, allowed, watch)?;
        // The second ideal of a projective box is the inverse of the first.
        let witness = self.factor_to(other, pencils, &mut |[ours, _], [theirs, _]| {
            structure.watched_equivalence(ours, theirs, work, watch)
        })?;
        Ok(match witness {
            Some(_) => proved(witness),
            None => BoxComparison { witness, assumes: structure.assumes() },
        })
    }
}
