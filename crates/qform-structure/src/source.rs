//! The narrow group as it was found: by a search, or from the group of a larger order.

use alloc::vec::Vec;

use qform_core::{Form, Integer, Result, Work};

use crate::classes::Classes;
use crate::conductor::{Extension, Parent, Plan};
use crate::method::Method;
use crate::presentation::Presentation;
use crate::relations::Journal;
use crate::solver::Solver;

pub(crate) struct Source<I: Integer> {
    pub(crate) classes: Classes<I>,
    pub(crate) presentation: Presentation<I>,
    way: Way<I>,
}

#[expect(clippy::large_enum_variant, reason = "a group has one, behind an Arc")]
enum Way<I: Integer> {
    Search(Solver<I>),
    Conductor(Extension<I>),
}

impl<I: Integer> Source<I> {
    /// Does the long work on D₁, and then extends its group.
    pub(crate) fn search(plan: &Plan<'_, I>, journal: &mut dyn Journal) -> Result<Self> {
        plan.check()?;
        let classes = Classes::new(plan.parent_discriminant().clone())?;
        let found = Solver::new(&classes, journal, plan.work())?;
        Self::new(plan, classes, found)
    }

    /// The group of D, given what has been found for the classes of D₁.
    pub(crate) fn new(
        plan: &Plan<'_, I>,
        classes: Classes<I>,
        (solver, presentation): (Solver<I>, Presentation<I>),
    ) -> Result<Self> {
        if classes.discriminant() == plan.classes().discriminant() {
            return Ok(Self { classes, presentation, way: Way::Search(solver) });
        }
        let (extension, presentation) =
            plan.extend(Parent::new(classes, solver, &presentation)?)?;
        let way = Way::Conductor(extension);
        Ok(Self { classes: plan.classes().clone(), presentation, way })
    }

    pub(crate) fn extension(&self) -> Option<&Extension<I>> {
        match &self.way {
            Way::Search(_) => None,
            Way::Conductor(extension) => Some(extension),
        }
    }

    /// That of D₁.
    pub(crate) fn solver(&self) -> &Solver<I> {
        match &self.way {
            Way::Search(solver) => solver,
            Way::Conductor(extension) => &extension.parent().solver,
        }
    }

    pub(crate) fn method(&self) -> Method {
        if self.extension().is_some() { Method::Conductor } else { self.solver().method() }
    }

    /// Exponents on the generators of the presentation, for a reduced form of the group.
    pub(crate) fn exponents(&self, form: &Form<I>, work: Work<'_>) -> Result<Vec<I>> {
        match &self.way {
            Way::Search(solver) => solver.exponents(&self.classes, form, work),
            Way::Conductor(extension) => extension.exponents(&self.classes, form, work),
        }
    }

    /// Those of the sign form, for D > 0.
    pub(crate) fn sign_exponents(&self, work: Work<'_>) -> Result<Vec<I>> {
        let classes = &self.classes;
        match &self.way {
            Way::Search(solver) => solver.sign_exponents(classes, work),
            Way::Conductor(_) => self.exponents(&classes.reduce(&classes.sign_form()?)?, work),
        }
    }

    /// For D > 0, the distance round a cycle as a multiple of 2⁻³², to within 1/4. It comes with a reduced
    /// form that recurs at that distance, in the order where it is quickest to walk.
    pub(crate) fn circuit(&self, work: Work<'_>) -> Result<(Form<I>, I)> {
        match &self.way {
            Way::Search(solver) => {
                Ok((self.classes.principal()?, solver.circumference(&self.classes, work)?))
            }
            Way::Conductor(extension) => extension.circuit(work),
        }
    }

    /// The distance, as roughly, between two different reduced forms of one cycle.
    pub(crate) fn distance(&self, ends: [&Form<I>; 2], work: Work<'_>) -> Result<I> {
        match &self.way {
            Way::Search(solver) => solver.distance(ends, work),
            Way::Conductor(extension) => extension.distance(ends, work),
        }
    }
}
