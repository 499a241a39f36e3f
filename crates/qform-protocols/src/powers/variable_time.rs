//! Many products of powers in the ordinary group, where they share batches.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Exponent, FormGroup, Group, Integer, Result, Work};
use zeroize::Zeroizing;

use super::known::Known;
use super::table;
use qform_core::Watched;

/// So many products share their batches, which bounds the working memory.
const PRODUCTS_AT_ONCE: usize = 256;

/// A base, and a copy of its exponent that is erased.
type Term<'a, E> = (&'a E, Zeroizing<Exponent>);

pub(super) fn products<I: Integer, G: FormGroup<I>, X>(
    group: &G,
    known: &Known<'_, I, G::Element>,
    all: &[Vec<(&G::Element, X)>],
    exponent_of: &dyn Fn(&X) -> Zeroizing<Exponent>,
    work: Work<'_>,
) -> Result<Vec<G::Element>> {
    let mut results = Vec::with_capacity(all.len());
    for products in all.chunks(PRODUCTS_AT_ONCE) {
        work.report(results.len() as u64, all.len() as u64)?;
        let mut converted = Vec::with_capacity(products.len());
        for terms in products {
            converted.push(terms.iter().map(|(base, x)| (*base, exponent_of(x))).collect());
        }
        results.extend(in_batches(group, known, &converted, work)?);
    }
    Ok(results)
}

/// Sorts the terms by their method, and multiplies what the methods give.
fn in_batches<I: Integer, G: FormGroup<I>>(
    group: &G,
    known: &Known<'_, I, G::Element>,
    products: &[Vec<Term<'_, G::Element>>],
    work: Work<'_>,
) -> Result<Vec<G::Element>> {
    let watched = Watched::new(group, work);
    // Each with the number of its product.
    let mut parts = Vec::new();
    let mut tabled = (Vec::new(), Vec::new());
    let mut lone = (Vec::new(), Vec::new());
    for (number, terms) in (0..).zip(products) {
        let mut from_tables = Vec::new();
        let mut plain = Vec::new();
        for (base, exponent) in terms {
            let table = known.table_of(base, exponent.bits()).filter(|_| !exponent.is_negative());
            if let Some(subgroup) = known.closed_form_of(base) {
                work.check()?;
                parts.push((number, group.element_vartime(&subgroup.power(exponent)?)?));
            } else if let Some(table) = table {
                from_tables.push((table, &**exponent));
            } else {
                plain.push((*base, &**exponent));
            }
        }
        if !from_tables.is_empty() {
            tabled.0.push(number);
            tabled.1.push(from_tables);
        }
        match plain[..] {
            [] => {}
            [term] => {
                lone.0.push(number);
                lone.1.push(term);
            }
            _ => parts.push((number, watched.multi_pow(&plain)?)),
        }
    }
    parts.extend(tabled.0.into_iter().zip(table::in_batches(&watched, &tabled.1)?));
    parts.extend(lone.0.into_iter().zip(watched.pow_many(&lone.1)?));

    let mut results: Vec<Option<G::Element>> = vec![None; products.len()];
    for (number, part) in parts {
        let result: &mut Option<_> = &mut results[number];
        match result {
            Some(product) => group.compose_assign(product, &part)?,
            None => *result = Some(part),
        }
    }
    Ok(results.into_iter().map(|result| result.unwrap_or_else(|| group.identity())).collect())
}
