//! Products of powers in the constant-time group, one after the other.

use alloc::vec::Vec;

use qform_core::{ClassGroup, Exponent, FormGroup, Group, Integer, Result};

use super::known::{Powers, Terms};
use super::table;
use crate::SecretInteger;

/// The operations depend only on the bases and on the declared lengths.
pub(super) fn secret<I: Integer, G: FormGroup<I>>(
    powers: Powers<'_, I, G>,
    products: &[Terms<'_, G::Element, &SecretInteger>],
) -> Result<Vec<G::Element>> {
    let lengths = products.iter().flatten().map(|(base, exponent)| (*base, exponent.bits()));
    let tables = powers.tables_for(lengths.collect())?;
    let powers = powers.with_tables(&tables);
    let group = powers.group;
    let mut results = Vec::with_capacity(products.len());
    for terms in products {
        powers.work.report(results.len() as u64, products.len() as u64)?;
        let mut tabled = Vec::new();
        let mut plain = Vec::new();
        for &(base, exponent) in terms {
            match powers.table_of(base, exponent.bits()) {
                Some(table) => tabled.push((table, exponent)),
                None => plain.push((base, exponent.to_be_bytes())),
            }
        }
        let plain: Vec<_> = plain.iter().map(|(base, bytes)| (*base, &bytes[..])).collect();
        if tabled.is_empty() {
            results.push(group.multi_pow_bytes(&plain)?);
            continue;
        }
        let mut product = table::in_constant_time(group, &tabled)?;
        if !plain.is_empty() {
            group.compose_assign(&mut product, &group.multi_pow_bytes(&plain)?)?;
        }
        results.push(product);
    }
    Ok(results)
}

/// Nothing here is secret, and even without tables the ordinary group of the same discriminant is faster.
pub(super) fn public<I: Integer, G: FormGroup<I>>(
    Powers { group, work, .. }: Powers<'_, I, G>,
    products: &[Terms<'_, G::Element, Exponent>],
) -> Result<Vec<G::Element>> {
    let fast = ClassGroup::new(group.to_discriminant()?)?;
    let mut results = Vec::with_capacity(products.len());
    for terms in products {
        work.report(results.len() as u64, products.len() as u64)?;
        let bases = terms.iter().map(|(base, _)| fast.element(&group.to_form_vartime(base)?));
        let bases = bases.collect::<Result<Vec<_>>>()?;
        let terms: Vec<_> = bases.iter().zip(terms.iter().map(|(_, exponent)| exponent)).collect();
        results.push(group.element_vartime(fast.multi_pow(&terms)?.form())?);
    }
    Ok(results)
}
