//! Powers that can be watched and cancelled.

use core::cell::Cell;

use crate::{Group, Result, Work};

/// The operations between two reports. At so many bits they take some tens of milliseconds.
const STRIDE: u64 = 1024;
const STRIDE_BITS: u64 = 8192;

/// Vector lanes take so many squarings at a time.
const LEAST_STEP: u64 = 64;

/// A group that tells a [`Work`] of its operations, so that its powers report their progress and can be cancelled.
///
/// Its powers take variable time, whatever group it wraps. After an error an operand may be left half done.
///
/// ```
/// use std::ops::ControlFlow::{Break, Continue};
///
/// use qform::{ClassGroup, DefaultInteger as Z, ErrorKind, Group, Progress, Watched, Work};
///
/// fn main() -> qform::Result<()> {
///     let group = ClassGroup::new(Z::from(-3299))?;
///     let watcher = |so_far: Progress| if so_far.done() < 5000 { Continue(()) } else { Break(()) };
///     let watched = Watched::new(&group, Work::default().watched_by(&watcher)).expecting(1 << 60);
///     let stopped = watched.square_repeatedly(&group.prime_class(5)?, 1 << 60);
///     assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
///     Ok(())
/// }
/// ```
#[derive(Debug)]
pub struct Watched<'a, G> {
    group: &'a G,
    work: Work<'a>,
    /// The squarings that are expected, or 0 if that is not known.
    total: u64,
    stride: u64,
    squarings: Cell<u64>,
    unreported: Cell<u64>,
}

impl<'a, G> Watched<'a, G> {
    /// For work of unknown length.
    pub fn new(group: &'a G, work: Work<'a>) -> Self {
        Self {
            group,
            work,
            total: 0,
            stride: STRIDE,
            squarings: Cell::new(0),
            unreported: Cell::new(0),
        }
    }

    /// The same, whose progress is its share of so many squarings.
    #[must_use]
    pub fn expecting(self, total: u64) -> Self {
        Self { total, ..self }
    }

    /// The same for a discriminant of so many bits. Beyond 8,192 it reports after fewer operations.
    #[must_use]
    pub fn for_bits(self, bits: u64) -> Self {
        let cost = bits.div_ceil(STRIDE_BITS).max(1).saturating_pow(2);
        Self { stride: STRIDE.div_ceil(cost), ..self }
    }

    /// Cuts up `times` squarings of `len` elements.
    fn in_strides(
        &self,
        len: u64,
        mut times: u64,
        square: &mut dyn FnMut(u64) -> Result<()>,
    ) -> Result<()> {
        let longest = if len > 1 { (self.stride / len).max(LEAST_STEP) } else { self.stride };
        loop {
            let step = times.min(longest);
            square(step)?;
            self.squarings.set(self.squarings.get().saturating_add(step * len));
            self.count(step * len)?;
            times -= step;
            if times == 0 || len == 0 {
                return Ok(());
            }
        }
    }

    fn count(&self, operations: u64) -> Result<()> {
        self.unreported.set(self.unreported.get().saturating_add(operations));
        if self.unreported.get() < self.stride {
            return Ok(());
        }
        self.unreported.set(0);
        self.work.report(self.squarings.get(), self.total)
    }
}

impl<G: Group> Group for Watched<'_, G> {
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

    fn square_assign(&self, x: &mut G::Element, times: u64) -> Result<()> {
        self.in_strides(1, times, &mut |step| self.group.square_assign(x, step))
    }

    fn inverse(&self, x: &G::Element) -> Result<G::Element> {
        self.group.inverse(x)
    }

    // The methods for powers make batches of a few thousand operations at most, so this is not cut up.
    fn compose_many(&self, xs: &mut [G::Element], ys: &[&G::Element]) -> Result<()> {
        self.group.compose_many(xs, ys)?;
        self.count(xs.len() as u64)
    }

    fn square_many(&self, xs: &mut [G::Element], times: u64) -> Result<()> {
        self.in_strides(xs.len() as u64, times, &mut |step| self.group.square_many(xs, step))
    }

    fn prefers_batches(&self) -> bool {
        self.group.prefers_batches()
    }
}
