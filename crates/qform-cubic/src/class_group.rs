//! The class group, from either method.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use qform_core::{Assumption, Integer, Result, Work};

use crate::relations::Relations;
use crate::voronoi::Cycles;
use crate::{Ideal, gave_up};

/// The invertible ideals of an order of a cubic field, modulo the principal ones.
///
/// ```
/// use qform::cubic::{ClassGroup, CubicForm, Ring};
/// use qform::{DefaultInteger as Z, Work};
///
/// fn main() -> qform::Result<()> {
///     let ring = Ring::new(CubicForm::<Z>::from([1, 0, 0, -65]))?;
///     let group = ClassGroup::new(&ring, Work::default())?;
///     assert_eq!(group.invariants(), [6, 3].map(Z::from));
///     let second = &group.generators()[1];
///     assert_eq!(group.coordinates(second, Work::default())?, [0, 1].map(Z::from));
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct ClassGroup<I> {
    class_number: u64,
    invariants: Vec<I>,
    generators: Vec<Ideal<I>>,
    locator: Locator<I>,
}

/// What finds the class of an ideal.
#[derive(Clone, Debug)]
pub(crate) enum Locator<I> {
    Cycles(Box<Cycles<I>>),
    Relations(Box<Relations<I>>),
}

impl<I: Integer> ClassGroup<I> {
    pub(crate) fn of(locator: Locator<I>, work: Work<'_>) -> Result<Self> {
        let (invariants, generators) = match &locator {
            Locator::Cycles(cycles) => (cycles.invariants().to_vec(), cycles.generators()?),
            Locator::Relations(relations) => (relations.invariants(), relations.generators(work)?),
        };
        let order = invariants.iter().fold(I::one(), |order, n| order * n).checked()?;
        let class_number = order.to_u64().ok_or_else(|| gave_up("a class number of 64 bits"))?;
        Ok(Self { class_number, invariants, generators, locator })
    }

    /// What the group rests on.
    pub fn assumes(&self) -> Assumption {
        match self.locator {
            Locator::Cycles(_) => Assumption::Nothing,
            Locator::Relations(_) => Assumption::Grh,
        }
    }

    /// The class number.
    pub fn class_number(&self) -> u64 {
        self.class_number
    }

    /// The orders of the cyclic factors, largest first and without 1s. Each divides the one before.
    pub fn invariants(&self) -> &[I] {
        &self.invariants
    }

    /// A small integral ideal that generates each factor.
    pub fn generators(&self) -> &[Ideal<I>] {
        &self.generators
    }

    /// The class of an ideal, as its exponents on the [`generators`](Self::generators).
    ///
    /// # Errors
    /// It has no inverse, or is of another ring; [`Limit::CycleSteps`](qform_core::Limit::CycleSteps);
    /// overflow.
    pub fn coordinates(&self, ideal: &Ideal<I>, work: Work<'_>) -> Result<Vec<I>> {
        match &self.locator {
            Locator::Cycles(cycles) => cycles.coordinates(ideal, work),
            Locator::Relations(relations) => relations.coordinates(ideal, work),
        }
    }
}

impl<I: fmt::Debug> fmt::Debug for ClassGroup<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ClassGroup")
            .field("class_number", &self.class_number)
            .field("invariants", &self.invariants)
            .field("generators", &self.generators)
            .finish_non_exhaustive()
    }
}
