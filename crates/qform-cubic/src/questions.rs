//! Single questions on classes and units, each of which makes a [`Structure`] for itself.

use alloc::vec::Vec;

use qform_core::{Integer, Result, Work};

use crate::{ClassGroup, Element, Ideal, Ring, Structure};

impl<I: Integer> ClassGroup<I> {
    /// The group of a ring, maximal or not.
    ///
    /// It is that of the ring's [`Structure`], and so may [assume](Self::assumes) the generalised Riemann
    /// hypothesis unless the `work` forbids that. A backend that is too narrow for relations walks Voronoi's chains.
    ///
    /// # Errors
    /// As [`Structure::with_work`] and [`Structure::class_group`].
    pub fn new(ring: &Ring<I>, work: Work<'_>) -> Result<Self> {
        Structure::on_any_backend(ring, work)?.class_group(work)
    }
}

impl<I: Integer> Ring<I> {
    /// The [fundamental units](crate::Units::fundamental), multiplied out. The method and the assumption are
    /// those of [`ClassGroup::new`].
    ///
    /// # Errors
    /// As [`ClassGroup::new`] and [`PowerProduct::expand`](crate::PowerProduct::expand). [`Structure::units`] also
    /// gives units that are too long to write.
    pub fn fundamental_units(&self, work: Work<'_>) -> Result<Vec<Element<I>>> {
        let units = Structure::on_any_backend(self, work)?.units(work)?;
        units.fundamental().iter().map(|unit| unit.expand(work)).collect()
    }
}

impl<I: Integer> Ideal<I> {
    /// An element that generates the ideal, if it is principal.
    ///
    /// # Errors
    /// As [`equivalence_to`](Self::equivalence_to).
    pub fn generator(&self, work: Work<'_>) -> Result<Option<Element<I>>> {
        self.ring().unit_ideal().equivalence_to(self, work)
    }

    /// An element that multiplies this ideal into the other, if there is one. They need not be invertible. The
    /// method is that of [`ClassGroup::new`], and so is the assumption of the answer that there is none.
    ///
    /// # Errors
    /// As [`Structure::with_work`], [`Structure::equivalence`] and
    /// [`PowerProduct::expand`](crate::PowerProduct::expand).
    pub fn equivalence_to(&self, other: &Self, work: Work<'_>) -> Result<Option<Element<I>>> {
        let found = Structure::on_any_backend(self.ring(), work)?.equivalence(self, other, work)?;
        found.map(|factor| factor.expand(work)).transpose()
    }
}
