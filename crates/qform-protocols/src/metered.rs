//! A group that counts its operations, so that any method of raising to a power can be watched and cancelled.
//!
//! It has the default methods of [`Group`] for powers, which take variable time whatever group it wraps.

use core::cell::Cell;

use qform_core::{Group, Result, Work};

/// The operations between two reports. At 8,192 bits they take some tens of milliseconds.
const STRIDE: u64 = 1024;

/// After an error an operand may be left half done.
pub(crate) struct Metered<'a, G> {
    group: &'a G,
    work: Work<'a>,
    /// The squarings that are expected, or 0 if that is not known.
    total: u64,
    squarings: Cell<u64>,
    unreported: Cell<u64>,
}

impl<'a, G> Metered<'a, G> {
    /// For work of unknown length.
    pub(crate) fn new(group: &'a G, work: Work<'a>) -> Self {
        Self { group, work, total: 0, squarings: Cell::new(0), unreported: Cell::new(0) }
    }

    /// The same, whose progress is its share of so many squarings.
    pub(crate) fn expecting(self, total: u64) -> Self {
        Self { total, ..self }
    }

    fn count_squarings(&self, squarings: u64) -> Result<()> {
        self.squarings.set(self.squarings.get().saturating_add(squarings));
        self.count(squarings)
    }

    fn count(&self, operations: u64) -> Result<()> {
        self.unreported.set(self.unreported.get().saturating_add(operations));
        if self.unreported.get() < STRIDE {
            return Ok(());
        }
        self.unreported.set(0);
        self.work.report(self.squarings.get(), self.total)
    }
}

impl<G: Group> Group for Metered<'_, G> {
    type Element = G::Element;

    fn identity(&self) -> G::Element {
        self.group.identity()
    }

    fn check(&self, x: &G::Element) -> Result<()> {
        self.group.check(x)
    }

    fn compose_assign(&self, x: &mut G::Element, y: &G::Element) -> Result<()> {
        self.group.compose_assign(x, y)?;
        self.count(1)
    }

    fn square_assign(&self, x: &mut G::Element, mut times: u64) -> Result<()> {
        loop {
            let step = times.min(STRIDE);
            self.group.square_assign(x, step)?;
            self.count_squarings(step)?;
            times -= step;
            if times == 0 {
                return Ok(());
            }
        }
    }

    fn inverse(&self, x: &G::Element) -> Result<G::Element> {
        self.group.inverse(x)
    }

    // The methods for powers make batches of a few thousand operations at most, so these are not cut up.
    fn compose_many(&self, xs: &mut [G::Element], ys: &[&G::Element]) -> Result<()> {
        self.group.compose_many(xs, ys)?;
        self.count(xs.len() as u64)
    }

    fn square_many(&self, xs: &mut [G::Element], times: u64) -> Result<()> {
        self.group.square_many(xs, times)?;
        self.count_squarings(times.saturating_mul(xs.len() as u64))
    }

    fn prefers_batches(&self) -> bool {
        self.group.prefers_batches()
    }
}
