//! The class number h, proved without any hypothesis. Nothing here depends on a backend.
//!
//! 1. [`interval`] counts symbols to narrow the Hasse-Weil interval, for as long as that is cheaper than
//!    the search that it saves. Over a small field it may end with h itself.
//! 2. [`order`] finds multiples of the orders of classes in that interval, by baby steps and giant steps.
//! 3. [`sylow`] keeps the subgroup that those classes generate. Its order divides h, and the work ends when
//!    that has only one multiple in the interval.
//!
//! The first class nearly always decides. The third step is for groups of small exponent.

mod interval;
mod order;
mod sylow;
mod table;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use qform_arith::error::too_large;
use qform_arith::limbs::{bits, join};
use qform_core::{Group, Result, Work};

use self::interval::Interval;
use self::sylow::Sylow;
use crate::curve::Curve;
use crate::draw::fixed_sequence;

/// [`ClassGroup::class_number`](crate::ClassGroup::class_number) takes a curve of genus g if pᵍ, which is
/// about the class number, has at most this many bits.
pub const MAX_CLASS_NUMBER_BITS: u64 = 66;

/// So many random classes fail to generate the group with a probability below 2⁻¹⁰⁰.
const MAX_CLASSES: usize = 1000;

/// Gives the primes of a number, each with its exponent.
pub(crate) type Factor<'a> = &'a dyn Fn(u128) -> Result<Vec<(u128, u32)>>;

pub(crate) fn class_number(curve: &Curve, factor: Factor<'_>, work: Work<'_>) -> Result<u128> {
    if curve.genus == 0 {
        return Ok(1);
    }
    let p = characteristic(curve)?;
    let interval = interval::narrowed(curve, p, work)?;
    search(curve, interval, factor, work)
}

/// p, unless the group is too large.
fn characteristic(curve: &Curve) -> Result<u128> {
    let (field, genus) = (&curve.field, curve.genus);
    let is_far_beyond = (field.bits() - 1) * genus as u64 >= MAX_CLASS_NUMBER_BITS;
    if is_far_beyond || bits(&field.size_of_extension(genus)) > MAX_CLASS_NUMBER_BITS {
        return Err(too_large(format_args!(
            "the class number is computed only if p^g is below 2^{MAX_CLASS_NUMBER_BITS}, but p \
             has {} bits and the genus g is {genus}",
            field.bits()
        )));
    }
    Ok(join(field.modulus().get(1).copied().unwrap_or(0), field.modulus()[0]))
}

fn search(curve: &Curve, interval: Interval, factor: Factor<'_>, work: Work<'_>) -> Result<u128> {
    if let Some(only) = interval.only() {
        return Ok(only);
    }
    let mut draw = fixed_sequence();
    let mut subgroups = BTreeMap::<u128, Sylow<'_>>::new();
    // The order of their product.
    let mut known = 1;
    for _ in 0..MAX_CLASSES {
        // Within the limit on pᵍ this takes milliseconds, and needs no watcher.
        let x = curve.random_prime_class(&mut draw, Work::default())?;
        let rest = order::multiple(curve, &curve.pow(&x, known)?, interval.divided(known), work)?;
        let Some(rest) = rest else { break };
        let multiple = known * rest;
        for (prime, exponent) in factor(multiple)? {
            if interval.divided(known * prime).is_empty() {
                // No more of this prime fits into h.
                continue;
            }
            let part = curve.pow(&x, multiple / prime.pow(exponent))?;
            let sylow = subgroups.entry(prime).or_insert_with(|| Sylow::new(curve, prime));
            known *= sylow.include(part, work)?;
            if let Some(only) = interval.divided(known).only() {
                return Ok(known * only);
            }
        }
    }
    // The search has gone on beyond what theory allows. No input is known to lead here.
    Err(too_large("the class number was not found within the limits of the search"))
}

#[cfg(test)]
mod tests;
