//! Going straight to a distance in the infrastructure, which checks a rough distance and refines it.

use alloc::vec::Vec;

use qform_arith::reals::fixed::{ONE, PLACES};
use qform_core::{Distance, Form, Group, Infrastructure, Integer, Position, Result, Work};
use qform_relations::gave_up;

/// A distance as a multiple of 2⁻³², roughly.
pub(crate) fn measure<I: Integer>(
    infrastructure: &Infrastructure<I>,
    x: &Position<I>,
) -> Result<I> {
    let [low, _] = infrastructure.distance(x)?.bounds()?;
    ((low.numerator() << PLACES.into()) / low.denominator()).checked()
}

/// The distance to `places` binary places from one reduced form to another, given that it is within 1/4
/// of `rough`/2³² ≥ 0.
///
/// Each bit of the distance is a squaring and some steps. A coarse infrastructure decides on those, as
/// its logarithms are cheap, and the fine one follows.
pub(crate) fn refine<I: Integer>(
    [from, to]: [&Form<I>; 2],
    rough: &I,
    places: u64,
    work: Work<'_>,
) -> Result<Distance<I>> {
    let mut party = Party::new(from, rough, &[COARSE_PLACES, places + 32], work)?;
    party.travel([from, to], rough)?;
    let (fine, follower) = &party.members[1];
    fine.distance(follower)
}

/// The reduced forms on the way from the principal form to one at such a distance, which is the last. Each
/// comes with its distance as a multiple of 2⁻³², and lies some steps from the square of the one before.
pub(crate) fn milestones<I: Integer>(
    to: &Form<I>,
    rough: &I,
    work: Work<'_>,
) -> Result<Vec<(Form<I>, I)>> {
    let principal = Form::principal(&to.discriminant()?)?;
    Party::new(to, rough, &[COARSE_PLACES], work.unmeasured())?.travel([&principal, to], rough)
}

/// The precision of the guide, beyond the length of the distance.
const COARSE_PLACES: u64 = 40;

/// The bits of the whole part of a distance.
fn length<I: Integer>(rough: &I) -> u64 {
    rough.bits().saturating_sub(PLACES.into())
}

/// One position in infrastructures of several precisions. The first is the guide.
struct Party<'a, I> {
    work: Work<'a>,
    members: Vec<(Infrastructure<I>, Position<I>)>,
}

impl<'a, I: Integer> Party<'a, I> {
    /// At the principal form of a form's discriminant, with a member for each number of places.
    fn new(form: &Form<I>, rough: &I, places: &[u64], work: Work<'a>) -> Result<Self> {
        let mut members = Vec::new();
        for places in places {
            let infrastructure = Infrastructure::new(form.discriminant()?, length(rough) + places)?;
            let start = infrastructure.identity();
            members.push((infrastructure, start));
        }
        Ok(Self { work, members })
    }

    /// Goes to the second form, and gives the milestones on the way.
    fn travel(&mut self, [from, to]: [&Form<I>; 2], rough: &I) -> Result<Vec<(Form<I>, I)>> {
        let mut milestones = Vec::new();
        for shift in (1..length(rough)).rev() {
            self.work.report(milestones.len() as u64, length(rough))?;
            let reached = self.approach(&(rough >> shift))?;
            milestones.push((self.form().clone(), reached));
            self.apply(|infrastructure, x| infrastructure.square(x))?;
        }
        self.apply(|infrastructure, x| infrastructure.compose(x, &infrastructure.origin(from)?))?;
        self.approach(&(rough - ONE / 4))?;
        loop {
            let reached = self.measure()?;
            let offset = &reached - rough;
            if offset > I::from(ONE / 4) {
                return Err(gave_up("the form at that distance"));
            } else if offset >= I::from(-ONE / 4) && self.form() == to {
                milestones.push((to.clone(), reached));
                return Ok(milestones);
            }
            self.apply(Infrastructure::next)?;
        }
    }

    fn form(&self) -> &Form<I> {
        self.members[0].1.form()
    }

    fn measure(&self) -> Result<I> {
        let (coarse, guide) = &self.members[0];
        measure(coarse, guide)
    }

    fn apply(
        &mut self,
        step: impl Fn(&Infrastructure<I>, &Position<I>) -> Result<Position<I>>,
    ) -> Result<()> {
        for (infrastructure, position) in &mut self.members {
            self.work.check()?;
            *position = step(infrastructure, position)?;
        }
        Ok(())
    }

    /// Goes to the last form that is not beyond `target`, and gives its distance.
    fn approach(&mut self, target: &I) -> Result<I> {
        let mut reached = self.measure()?;
        while reached <= *target {
            self.apply(Infrastructure::next)?;
            reached = self.measure()?;
        }
        while reached > *target {
            self.apply(Infrastructure::previous)?;
            reached = self.measure()?;
        }
        Ok(reached)
    }
}
