//! Powers of one base from a table.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::batches::{Table, products};
use super::{Exponent, Group, buckets, cheapest};
use crate::Result;
use crate::error::too_large;

/// The width of the digits in a table that has all their powers.
const TREE_WIDTH: u32 = 5;

/// The exponents that get such a table. Shorter ones leave most lanes empty, and for longer ones it would
/// have over 2¹⁴ elements.
const TREE_BITS: RangeInclusive<u64> = 128..=5120;

/// A table that makes powers of one base several times faster than [`Group::pow`].
///
/// It holds g^(2^(wi)) for a width w near log₂ n − 3, where n is the length of the exponents. That
/// is n/w elements, made by n squarings. A power then takes about n/w + 2^(w − 1) compositions and
/// no squaring: 200 for 1,024 bits. Time depends on the exponent, in a constant-time group too.
///
/// Where the group [prefers batches](Group::prefers_batches) and n is between 128 and 5,120, w is 5 and the
/// table has the first 16 powers of each of those. A power is then a tree of n/5 products, in batches.
///
/// ```
/// use qform::{ClassGroup, DefaultInteger as Z, FixedBase, Group};
///
/// fn main() -> qform::Result<()> {
///     let group = ClassGroup::new(Z::from(-1_000_003))?;
///     let g = group.prime_class(13)?;
///     let table = FixedBase::new(&group, &g, 64)?;
///     assert_eq!(table.pow(&group, -987_654_321)?, group.pow(&g, -987_654_321)?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct FixedBase<G: Group> {
    table: Table<G::Element>,
    width: u32,
    exponent_bits: u64,
}

impl<G: Group> FixedBase<G> {
    /// The longest exponents that a table can be made for.
    pub const MAX_EXPONENT_BITS: u64 = 1 << 20;

    /// The table of `base` for exponents of either sign and up to `exponent_bits` bits.
    ///
    /// # Errors
    /// The base belongs to another group, or the length is above
    /// [`MAX_EXPONENT_BITS`](Self::MAX_EXPONENT_BITS).
    pub fn new(group: &G, base: &G::Element, exponent_bits: u64) -> Result<Self> {
        group.check(base)?;
        check_length(exponent_bits, Self::MAX_EXPONENT_BITS, "any fixed-base table")?;
        let cost = |width: u32| exponent_bits / u64::from(width) + (1 << (width - 1));
        let is_for_trees = group.prefers_batches() && TREE_BITS.contains(&exponent_bits);
        let width = if is_for_trees { TREE_WIDTH } else { cheapest(buckets::WIDEST, cost).0 };
        let mut powers = alloc::vec![base.clone()];
        for index in 0..(exponent_bits / u64::from(width)) as usize {
            powers.push(group.square_repeatedly(&powers[index], width.into())?);
        }
        let table = Table::new(group, powers, if is_for_trees { width } else { 1 })?;
        Ok(Self { table, width, exponent_bits })
    }

    /// The base to the given power.
    ///
    /// # Errors
    /// The table was made in another group, or for shorter exponents.
    pub fn pow(&self, group: &G, exponent: impl Into<Exponent>) -> Result<G::Element> {
        let exponent = exponent.into();
        exponent.check()?;
        group.check(&self.table.bases()[0])?;
        check_length(exponent.bits(), self.exponent_bits, "this fixed-base table")?;
        let digits = (0..).map(|index| exponent.signed_digit(index, self.width));
        let power = if self.table.has_all_digits() {
            let places = 0..self.table.bases().len();
            let mut factors =
                places.zip(digits).filter_map(|(place, digit)| self.table.factor(0, place, digit));
            products(group, &mut factors)?.pop().map(|(_, power)| power)
        } else {
            buckets::small_powers(
                group,
                &mut Vec::from_iter(self.table.bases().iter().zip(digits)),
            )?
        };
        Ok(power.unwrap_or_else(|| group.identity()))
    }
}

/// Refuses an exponent of more than `most` bits for `table`.
pub fn check_length(bits: u64, most: u64, table: &str) -> Result<()> {
    if bits > most {
        let message = format_args!("an exponent of {bits} bits is beyond the {most} of {table}");
        return Err(too_large(message));
    }
    Ok(())
}
