//! A multiple of the order of a class, by baby steps and giant steps.
//!
//! The table of x⁰, …, xᵐ⁻¹ holds their inverses too, so a giant step is 2m − 1 long. The giant steps go out
//! from the middle of the interval in both directions, as the class number is rarely near its ends.

use qform_core::{Group, Result, Work};

use super::interval::{BETWEEN_REPORTS, Interval};
use super::table::{MAX_BABIES, Table};
use crate::curve::{Curve, Triple};

/// A positive n with xⁿ = 1, unless the interval has none. It need not be in the interval itself.
pub(super) fn multiple(
    curve: &Curve,
    x: &Triple,
    interval: Interval,
    work: Work<'_>,
) -> Result<Option<u128>> {
    let mut steps = 0;
    let mut step = || {
        steps += 1;
        if steps % BETWEEN_REPORTS == 0 { interval.report_search(steps, work) } else { Ok(()) }
    };
    let count = (interval.steps() / 2 + 1).min(MAX_BABIES);
    let mut table = Table::new(count);
    let mut baby = curve.identity();
    for place in 0..count {
        table.insert(&baby, place);
        curve.compose_assign(&mut baby, x)?;
        if curve.is_identity(&baby) {
            return Ok(Some(place + 1));
        }
        step()?;
    }

    let middle = interval.low.midpoint(interval.high) as i128;
    let length = 2 * count as i128 - 1;
    let (start, stride) = (curve.pow(x, middle)?, curve.pow(x, length)?);
    let mut giants = [(1, start.clone(), stride.clone()), (-1, start, curve.opposite(&stride))];
    let reach = interval.high as i128 - middle + length;
    for distance in (0..=reach / length).map(|index| index * length) {
        for (direction, giant, stride) in &mut giants {
            let exponent = middle + *direction * distance;
            for place in table.matches(giant) {
                for n in [exponent - place as i128, exponent + place as i128] {
                    if n > 0 && curve.is_identity(&curve.pow(x, n)?) {
                        return Ok(Some(n as u128));
                    }
                }
            }
            curve.compose_assign(giant, stride)?;
            step()?;
        }
    }
    Ok(None)
}
