//! One product of powers in the constant-time group.

use alloc::vec::Vec;

use qform_core::{ClassGroup, Exponent, FormGroup, Group, Integer, Result};

use super::known::Known;
use super::table;
use crate::SecretInteger;

/// The operations depend only on the bases and on the declared lengths.
pub(super) fn secret<I: Integer, G: FormGroup<I>>(
    group: &G,
    known: &Known<'_, I, G::Element>,
    terms: &[(&G::Element, &SecretInteger)],
) -> Result<G::Element> {
    let mut tabled = Vec::new();
    let mut plain = Vec::new();
    for &(base, exponent) in terms {
        match known.table_of(base, exponent.bits()) {
            Some(table) => tabled.push((table, exponent)),
            None => plain.push((base, exponent.to_be_bytes())),
        }
    }
    let plain: Vec<_> = plain.iter().map(|(base, bytes)| (*base, &bytes[..])).collect();
    if tabled.is_empty() {
        return group.multi_pow_bytes(&plain);
    }
    let mut product = table::in_constant_time(group, &tabled)?;
    if !plain.is_empty() {
        group.compose_assign(&mut product, &group.multi_pow_bytes(&plain)?)?;
    }
    Ok(product)
}

/// Nothing here is secret, and even without tables the ordinary group of the same discriminant is faster.
pub(super) fn public<I: Integer, G: FormGroup<I>>(
    group: &G,
    fast: &ClassGroup<I>,
    terms: &[(&G::Element, Exponent)],
) -> Result<G::Element> {
    let bases = terms.iter().map(|(base, _)| fast.element(&group.to_form_vartime(base)?));
    let bases = bases.collect::<Result<Vec<_>>>()?;
    let terms: Vec<_> = bases.iter().zip(terms.iter().map(|(_, exponent)| exponent)).collect();
    group.element_vartime(fast.multi_pow(&terms)?.form())
}
