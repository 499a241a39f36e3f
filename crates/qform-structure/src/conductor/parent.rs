//! The narrow group of D₁, as far as its extension needs it.

use alloc::vec::Vec;

use qform_core::{Form, Integer, Result, Work};

use crate::basis::Basis;
use crate::classes::Classes;
use crate::presentation::Presentation;
use crate::solver::Solver;

pub(crate) struct Parent<I: Integer> {
    classes: Classes<I>,
    pub(crate) solver: Solver<I>,
    pub(super) basis: Basis<I>,
}

impl<I: Integer> Parent<I> {
    pub(crate) fn new(
        classes: Classes<I>,
        solver: Solver<I>,
        found: &Presentation<I>,
    ) -> Result<Self> {
        Ok(Self { basis: Basis::new(&classes, found, None)?, classes, solver })
    }

    pub(super) fn discriminant(&self) -> &I {
        self.classes.discriminant()
    }

    pub(super) fn coordinates(&self, form: &Form<I>, work: Work<'_>) -> Result<Vec<I>> {
        let form = self.classes.reduce(form)?;
        self.basis.coordinates(&|| self.solver.exponents(&self.classes, &form, work))
    }

    /// For D₁ > 0: see [`Solver::circumference`].
    pub(super) fn circumference(&self, work: Work<'_>) -> Result<I> {
        self.solver.circumference(&self.classes, work)
    }

    /// For D₁ > 0, whether a unit has norm −1, which is to say that the sign form is principal.
    pub(crate) fn has_negative_unit(&self, work: Work<'_>) -> Result<bool> {
        let sign = self.basis.coordinates(&|| self.solver.sign_exponents(&self.classes, work))?;
        Ok(sign.iter().all(I::is_zero))
    }
}
