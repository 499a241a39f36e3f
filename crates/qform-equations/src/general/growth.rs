//! Estimates of how long the numbers of a walk become.

use qform_arith::error::beyond_limit;
use qform_arith::reals::fixed::{self, Fixed, LN_2};
use qform_core::{Error, Fraction, Integer, Limit, Matrix, Result};

use crate::long::length;
use crate::point::trace;

/// Where not all solutions can be listed, those within so many steps of the nearest are.
pub(super) const NEARBY_STEPS: u64 = 1 << 12;

/// The logarithm of the factor by which numbers grow in a number of steps.
#[derive(Clone, Copy)]
pub(super) struct Growth {
    logarithm: Fixed,
    steps: u64,
}

impl Growth {
    /// Lévy's constant π²/(12 ln 2), which holds for almost all continued fractions.
    pub(super) fn average() -> Self {
        Self { logarithm: fixed::thousandths(1_186_569), steps: 1000 }
    }

    /// From the trace t of an automorph, whose eigenvalue is (t + √(t² − 4))/2.
    pub(super) fn of_lap<I: Integer>(lap: &Matrix<I>, steps: u64) -> Self {
        const SCALE: u32 = 32;
        let trace = trace(lap);
        let logarithm = match trace.to_u32().map(u128::from) {
            Some(t) => {
                let twice = (t << SCALE) + ((t * t - 4) << (2 * SCALE)).isqrt();
                fixed::ln(twice) - Fixed::from(SCALE + 1) * LN_2
            }
            None => fixed::ln_of_limbs(&trace.to_limbs()),
        };
        Self { logarithm, steps }
    }

    pub(super) fn bits<I: Integer>(self, steps: &I) -> u64 {
        let total = steps.to_u64().map(|steps| u128::from(steps) * self.logarithm as u128);
        let bits = total.map(|total| total / u128::from(self.steps) / LN_2 as u128);
        bits.and_then(|bits| bits.try_into().ok()).unwrap_or(u64::MAX)
    }

    pub(super) fn digits<I: Integer>(self, steps: &I) -> Result<I> {
        let denominator = I::from(self.steps as i64) * fixed::ONE;
        length::digits(&Fraction::new((steps * self.logarithm).checked()?, denominator)?, 0)
    }
}

/// Adds the digits of a recurrence to the reason why it is not written.
pub(super) fn with_length<I: Integer>(reason: &Error, digits: &I) -> Error {
    let limit = reason.limit().unwrap_or(Limit::Digits);
    beyond_limit(limit, format_args!("its numbers have about {digits} digits, and {reason}"))
}
