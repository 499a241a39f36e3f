//! Many products of powers of public bases, each by the fastest method that its bases allow.
//!
//! A base may have a stored [table], or get one for the call because it occurs often. The generator f of the
//! [easy subgroup](crate::easy) has a closed form. What is left goes to the group.

mod constant_time;
mod known;
pub(crate) mod table;
mod variable_time;

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ptr;

use qform_core::{ClassGroup, Exponent, FormGroup, Integer, Result, Work};
use zeroize::Zeroizing;

use self::known::Known;
use self::table::{Demand, PowerTable};
use crate::SecretInteger;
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
    group: &'a G,
    known: Known<'a, I, G::Element>,
    work: Work<'a>,
}

impl<'a, I: Integer, G: FormGroup<I>> Powers<'a, I, G> {
    /// The group alone.
    pub(crate) fn new(group: &'a G, work: Work<'a>) -> Self {
        Self { group, known: Known { tables: Vec::new(), easy: None }, work }
    }

    /// The closed form takes variable time, so the constant-time group goes without.
    pub(crate) fn with_easy(mut self, f: &'a G::Element, subgroup: &'a EasySubgroup<I>) -> Self {
        self.known.easy = (!G::IS_CONSTANT_TIME).then_some((f, subgroup));
        self
    }

    pub(crate) fn with_tables(self, tables: &'a [PowerTable<G::Element>]) -> Self {
        Self { known: self.known.with_tables(tables), ..self }
    }

    /// Each product, for secret exponents. The constant-time group hides them, and both erase their copies.
    pub(crate) fn secret(
        &self,
        products: &[Terms<'_, G::Element, &SecretInteger>],
    ) -> Result<Vec<G::Element>> {
        let terms = products.iter().flatten().map(|(base, exponent)| (*base, exponent.bits()));
        let tables = self.tables_for(terms.collect())?;
        let known = self.known.clone().with_tables(&tables);
        if G::IS_CONSTANT_TIME {
            return self.each(products, &|terms| constant_time::secret(self.group, &known, terms));
        }
        variable_time::products(
            self.group,
            &known,
            products,
            &|exponent| exponent.to_exponent_vartime(),
            self.work,
        )
    }

    /// Each product, for public exponents of either sign.
    pub(crate) fn public(
        &self,
        products: &[Terms<'_, G::Element, Exponent>],
    ) -> Result<Vec<G::Element>> {
        if G::IS_CONSTANT_TIME {
            let fast = ClassGroup::new(self.group.to_discriminant()?)?;
            return self.each(products, &|terms| constant_time::public(self.group, &fast, terms));
        }
        let terms = products.iter().flatten().filter(|(_, exponent)| !exponent.is_negative());
        let tables =
            self.tables_for(terms.map(|(base, exponent)| (*base, exponent.bits())).collect())?;
        let known = self.known.clone().with_tables(&tables);
        variable_time::products(
            self.group,
            &known,
            products,
            &|exponent| Zeroizing::new(exponent.clone()),
            self.work,
        )
    }

    /// One product after the other.
    fn each<T>(
        &self,
        products: &[T],
        multiply: &dyn Fn(&T) -> Result<G::Element>,
    ) -> Result<Vec<G::Element>> {
        let mut results = Vec::with_capacity(products.len());
        for terms in products {
            self.work.report(results.len() as u64, products.len() as u64)?;
            results.push(multiply(terms)?);
        }
        Ok(results)
    }

    /// New tables for the bases that occur most often. Each term is a base and the bits of its exponent.
    ///
    /// A base counts as the same only where it is the same reference. That takes no order on elements, and the choice of
    /// tables then depends on the shape of the call alone.
    fn tables_for(
        &self,
        mut terms: Vec<(&G::Element, u64)>,
    ) -> Result<Vec<PowerTable<G::Element>>> {
        terms.iter().try_for_each(|(base, _)| self.group.check(base))?;
        terms.retain(|&(base, bits)| !self.known.serves(base, bits) && bits >= LEAST_TABLE_BITS);
        terms.sort_unstable_by_key(|&(base, _)| ptr::from_ref(base));
        let mut runs: Vec<_> = terms.chunk_by(|left, right| ptr::eq(left.0, right.0)).collect();
        let mut tables = Vec::new();
        for _ in 0..MOST_TABLES {
            let longest = runs.iter_mut().min_by_key(|run| Reverse(run.len()));
            let Some(run) = longest.map(core::mem::take).filter(|run| run.len() >= LEAST_USES)
            else {
                break;
            };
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
