//! The bases that have a faster method than the group's.

use alloc::vec::Vec;

use super::table::PowerTable;
use crate::easy::EasySubgroup;

#[derive(Clone)]
pub(super) struct Known<'a, I, E> {
    /// Those of other groups are harmless, as their bases equal nothing here.
    pub(super) tables: Vec<&'a PowerTable<E>>,
    /// The generator f, and the subgroup that has its closed form.
    pub(super) easy: Option<(&'a E, &'a EasySubgroup<I>)>,
}

impl<'a, I, E: Clone + Eq> Known<'a, I, E> {
    pub(super) fn with_tables(mut self, tables: &'a [PowerTable<E>]) -> Self {
        self.tables.extend(tables);
        self
    }

    pub(super) fn table_of(&self, base: &E, bits: u64) -> Option<&'a PowerTable<E>> {
        self.tables
            .iter()
            .find(|table| bits <= table.exponent_bits() && table.base() == base)
            .copied()
    }

    pub(super) fn closed_form_of(&self, base: &E) -> Option<&'a EasySubgroup<I>> {
        self.easy.filter(|(f, _)| *f == base).map(|(_, subgroup)| subgroup)
    }

    /// Whether there is either method for an exponent of so many bits.
    pub(super) fn serves(&self, base: &E, bits: u64) -> bool {
        self.table_of(base, bits).is_some() || self.closed_form_of(base).is_some()
    }
}
