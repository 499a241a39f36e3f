//! Many products of powers in the ordinary group, where they share batches.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Exponent, FormGroup, Group, Integer, Result, Watched};
use zeroize::Zeroizing;

use super::known::{Powers, Terms};
use super::table;

/// So many products share their batches, which bounds the working memory.
const PRODUCTS_AT_ONCE: usize = 256;

/// `exponent_of` gives a copy of an exponent that is erased.
pub(super) fn products<I: Integer, G: FormGroup<I>, X>(
    powers: Powers<'_, I, G>,
    given: &[Terms<'_, G::Element, X>],
    exponent_of: &dyn Fn(&X) -> Zeroizing<Exponent>,
) -> Result<Vec<G::Element>> {
    let mut all = Vec::with_capacity(given.len());
    for terms in given {
        all.push(Vec::from_iter(terms.iter().map(|(base, x)| (*base, exponent_of(x)))));
    }
    let terms = all.iter().flatten().filter(|(_, exponent)| !exponent.is_negative());
    let tables = powers.tables_for(terms.map(|(base, x)| (*base, x.bits())).collect())?;
    let powers = powers.with_tables(&tables);
    let mut results = Vec::with_capacity(all.len());
    for products in all.chunks(PRODUCTS_AT_ONCE) {
        powers.work.report(results.len() as u64, all.len() as u64)?;
        results.extend(in_batches(&powers, products)?);
    }
    Ok(results)
}

/// Sorts the terms by their method, and multiplies what the methods give.
fn in_batches<I: Integer, G: FormGroup<I>>(
    powers: &Powers<'_, I, G>,
    products: &[Terms<'_, G::Element, Zeroizing<Exponent>>],
) -> Result<Vec<G::Element>> {
    let Powers { group, work, .. } = *powers;
    let watched = Watched::new(group, work);
    // Each with the number of its product.
    let mut parts = Vec::new();
    let mut tabled = (Vec::new(), Vec::new());
    let mut lone = (Vec::new(), Vec::new());
    for (number, terms) in products.iter().enumerate() {
        let mut from_tables = Vec::new();
        let mut plain = Vec::new();
        for (base, exponent) in terms {
            let table = powers.table_of(base, exponent.bits()).filter(|_| !exponent.is_negative());
            if let Some(subgroup) = powers.closed_form_of(base) {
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
        match &mut results[number] {
            Some(product) => group.compose_assign(product, &part)?,
            result => *result = Some(part),
        }
    }
    Ok(results.into_iter().map(|result| result.unwrap_or_else(|| group.identity())).collect())
}
