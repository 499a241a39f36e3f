//! The distances ½ ln |(t + √D)/(t − √D)| of many values, to many places.

use qform_arith::limbs::wide::{self, Wide};
use qform_arith::reals::logarithm::{ERROR_BITS, LogarithmTable};
use qform_core::number::isqrt;
use qform_core::{Integer, Result, Work};

pub(super) struct Logarithms<I> {
    /// √D with `root_places` places, which are more than the table has. As |t − √D| > 1/(|t| + √D), they
    /// cover what cancels.
    root: I,
    root_places: u64,
    table: LogarithmTable<I>,
}

impl<I: Integer> Logarithms<I> {
    /// A distance is off by less than 2^`ERROR_BITS` units of the last place.
    pub(super) const ERROR_BITS: u64 = ERROR_BITS + 1;

    pub(super) fn new(d: &I, places: u64) -> Result<Self> {
        let root_places = places + d.bits() / 2 + 4;
        let root = isqrt(&(d << (2 * root_places)))?;
        Ok(Self { root, root_places, table: LogarithmTable::new(places, Work::default())? })
    }

    /// In units of the last place.
    pub(super) fn distance(&self, t: Wide) -> Result<I> {
        let scaled = wide::to_integer::<I>(t.abs()) << self.root_places;
        let half_ln = self.table.half_ln(&(&scaled + &self.root), &(scaled - &self.root).abs())?;
        Ok(if t < 0 { -half_ln } else { half_ln })
    }
}
