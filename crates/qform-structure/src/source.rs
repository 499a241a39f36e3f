//! The narrow group as it was found: by a search, or from the group of a larger order.

use alloc::sync::Arc;
use alloc::vec::Vec;

use qform_core::{Form, Integer, Result, Work};

use crate::classes::Classes;
use crate::conductor::{Extension, Plan};
use crate::presentation::Presentation;
use crate::relations::Journal;
use crate::solver::Solver;

pub(crate) struct Source<I: Integer> {
    pub(crate) classes: Classes<I>,
    pub(crate) presentation: Presentation<I>,
    /// That of D₁.
    pub(crate) solver: Arc<Solver<I>>,
    /// The way from there to D, unless they are one.
    pub(crate) extension: Option<Extension<I>>,
}

impl<I: Integer> Source<I> {
    /// Does the long work on D₁, and then extends its group.
    pub(crate) fn search(plan: &Plan<'_, I>, journal: &mut dyn Journal) -> Result<Self> {
        plan.check()?;
        let classes = Classes::new(plan.parent_discriminant().clone())?;
        Self::new(plan, Solver::new(classes, journal, plan.work)?)
    }

    /// The group of D, given what has been found for the classes of D₁.
    pub(crate) fn new(
        plan: &Plan<'_, I>,
        (solver, found): (Solver<I>, Presentation<I>),
    ) -> Result<Self> {
        let classes = plan.classes.clone();
        let solver = Arc::new(solver);
        if classes.discriminant() == plan.parent_discriminant() {
            return Ok(Self { classes, presentation: found, solver, extension: None });
        }
        let (extension, presentation) = Extension::new(plan, solver.clone(), &found)?;
        Ok(Self { classes, presentation, solver, extension: Some(extension) })
    }

    /// Exponents on the generators of the presentation, for a reduced form of the group.
    pub(crate) fn exponents(&self, form: &Form<I>, work: Work<'_>) -> Result<Vec<I>> {
        match &self.extension {
            None => self.solver.exponents(form, work),
            Some(extension) => extension.exponents(&self.classes, form, work),
        }
    }

    /// Those of the sign form, for D > 0.
    pub(crate) fn sign_exponents(&self, work: Work<'_>) -> Result<Vec<I>> {
        let classes = &self.classes;
        match &self.extension {
            None => self.solver.sign_exponents(work),
            Some(_) => self.exponents(&classes.reduce(&classes.sign_form()?)?, work),
        }
    }

    /// For D > 0, the distance round a cycle as a multiple of 2⁻³², to within 1/4. It comes with a reduced
    /// form that recurs at that distance, in the order where it is quickest to walk.
    pub(crate) fn circuit(&self, work: Work<'_>) -> Result<(Form<I>, I)> {
        match &self.extension {
            None => Ok((self.classes.principal()?, self.solver.circumference(work)?)),
            Some(extension) => extension.circuit(work),
        }
    }

    /// The distance, as roughly, between two different reduced forms of one cycle.
    pub(crate) fn distance(&self, ends: [&Form<I>; 2], work: Work<'_>) -> Result<I> {
        match &self.extension {
            None => self.solver.distance(ends, work),
            Some(extension) => extension.distance(ends, work),
        }
    }
}
