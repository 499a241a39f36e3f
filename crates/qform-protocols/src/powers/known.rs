//! The bases that have a faster method than the group's.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ptr;

use qform_arith::sorting::sort;
use qform_core::{FormGroup, Integer, Result, Work};

use super::table::{Demand, PowerTable};
use crate::easy::EasySubgroup;

/// From so many powers of one base on, making a table is faster than going without.
const LEAST_USES: usize = 3;

/// A table does not pay for shorter exponents.
const LEAST_TABLE_BITS: u64 = 48;

/// The most tables that one call makes, and the bytes of each.
const MOST_TABLES: usize = 3;
const MOST_TABLE_BYTES: u64 = 10_000_000;

/// The bases and exponents of a product.
pub(crate) type Terms<'a, E, X> = Vec<(&'a E, X)>;

/// A group, and what is known of some bases in it.
pub(crate) struct Powers<'a, I: Integer, G: FormGroup<I>> {
    pub(super) group: &'a G,
    pub(super) work: Work<'a>,
    /// Those of other groups are harmless, as their bases equal nothing here.
    tables: Vec<&'a PowerTable<G::Element>>,
    /// The generator f, and the subgroup that has its closed form.
    easy: Option<(&'a G::Element, &'a EasySubgroup<I>)>,
}

impl<'a, I: Integer, G: FormGroup<I>> Powers<'a, I, G> {
    /// The group alone.
    pub(crate) fn new(group: &'a G, work: Work<'a>) -> Self {
        Self { group, work, tables: Vec::new(), easy: None }
    }

    /// The closed form takes variable time, so the constant-time group goes without.
    pub(crate) fn with_easy(self, f: &'a G::Element, subgroup: &'a EasySubgroup<I>) -> Self {
        Self { easy: (!G::IS_CONSTANT_TIME).then_some((f, subgroup)), ..self }
    }

    pub(crate) fn with_tables(mut self, tables: &'a [PowerTable<G::Element>]) -> Self {
        self.tables.extend(tables);
        self
    }

    pub(super) fn table_of(&self, base: &G::Element, bits: u64) -> Option<&PowerTable<G::Element>> {
        let mut tables = self.tables.iter().copied();
        tables.find(|table| bits <= table.exponent_bits && table.base() == base)
    }

    pub(super) fn closed_form_of(&self, base: &G::Element) -> Option<&EasySubgroup<I>> {
        self.easy.filter(|(f, _)| *f == base).map(|(_, subgroup)| subgroup)
    }

    /// New tables for the bases that occur most often. Each term is a base and the bits of its exponent.
    ///
    /// A base counts as the same only where it is the same reference. That takes no order on elements, and the choice of
    /// tables then depends only on the shape of the call and on the bits given.
    pub(super) fn tables_for(
        &self,
        mut terms: Terms<'_, G::Element, u64>,
    ) -> Result<Vec<PowerTable<G::Element>>> {
        terms.iter().try_for_each(|(base, _)| self.group.check(base))?;
        terms.retain(|&(base, bits)| {
            let is_served =
                self.table_of(base, bits).is_some() || self.closed_form_of(base).is_some();
            !is_served && bits >= LEAST_TABLE_BITS
        });
        terms.sort_unstable_by_key(|&(base, _)| ptr::from_ref(base));
        let runs = terms.chunk_by(|left, right| ptr::eq(left.0, right.0));
        let runs = Vec::from_iter(runs.filter(|run| run.len() >= LEAST_USES));
        let mut order = Vec::from_iter(runs.iter().map(|run| Reverse(run.len())).zip(0_usize..));
        sort(&mut order);
        let mut tables = Vec::new();
        for run in order.into_iter().take(MOST_TABLES).map(|(_, place)| runs[place]) {
            let demand = Demand {
                exponent_bits: run.iter().map(|&(_, bits)| bits).max().unwrap_or(0),
                uses: run.len() as u64,
                most_bytes: MOST_TABLE_BYTES,
            };
            tables.extend(PowerTable::new(self.group, run[0].0, demand, self.work)?);
        }
        Ok(tables)
    }
}
