//! The logarithms of elements, in fixed point.
//!
//! The *logarithms* of α are ln |σᵢα/σα|, where σ is the last place and σᵢ each of the others: two numbers
//! in a totally real field, and one in a complex field, whose last place is the complex one. A rational
//! factor does not change them. Those of the units are a lattice, of volume 3R or 3R/2 for the regulator R.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::reals::logarithm::{self, LogarithmTable};
use qform_core::{Integer, Result, Work};

use crate::Ring;
use crate::conjugates::Conjugates;
use crate::order::ReducedOrder;
use crate::vector::Vector;

/// A logarithm is off by less than 2 to this power, in units of the last place.
pub(crate) const ERROR_BITS: u64 = logarithm::ERROR_BITS + 2;

/// Takes logarithms with a fixed number of binary places, and reaches the watcher of its work for each.
pub(crate) struct Logarithms<'a, I> {
    ring: &'a Ring<I>,
    places: u64,
    table: LogarithmTable<I>,
    /// They are refined when too much cancels.
    pub(crate) conjugates: Conjugates<I>,
    work: Work<'a>,
}

impl<'a, I: Integer> Logarithms<'a, I> {
    pub(crate) fn new(order: &'a ReducedOrder<I>, places: u64, work: Work<'a>) -> Result<Self> {
        let ring = order.ring();
        let table = LogarithmTable::new(places, work)?;
        let precision = places + 2 * ring.form().discriminant()?.bits();
        let known = order.conjugates.as_ref().and_then(|known| known.cut_to(precision));
        let conjugates = known.map_or_else(|| Conjugates::new(ring, precision), Ok)?;
        Ok(Self { ring, places, table, conjugates, work })
    }

    /// How many logarithms an element has, which is the rank of the units.
    pub(crate) fn rank(&self) -> usize {
        self.conjugates.real.len().min(2)
    }

    /// Those of α ≠ 0, in units of the last place.
    pub(crate) fn of(&mut self, alpha: &Vector<I>) -> Result<Vec<I>> {
        let sizes = loop {
            self.work.check()?;
            match self.conjugates.sizes(alpha, self.places)? {
                Some(sizes) => break sizes,
                None => {
                    self.conjugates = Conjugates::new(self.ring, 2 * self.conjugates.precision)?
                }
            }
        };
        if let [first, second, last] = &sizes[..] {
            return Ok(vec![
                self.table.half_ln(first, last)? * 2,
                self.table.half_ln(second, last)? * 2,
            ]);
        }
        // The square of the complex conjugate's size is the norm over the real one.
        let norm = self.ring.adjoint(alpha)?.1.abs() << (3 * self.conjugates.precision);
        Ok(vec![self.table.half_ln(&sizes[0].pow(3), &norm)?])
    }
}
