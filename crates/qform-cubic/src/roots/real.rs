//! Real roots, to the integer below them.
//!
//! The critical points and the inflection cut the line into pieces on which a cubic is monotone, and
//! any cluster of roots lies at the end of one. Each piece with a
//! change of sign is narrowed by secants whose trusted length doubles with every success, which takes
//! a number of steps that is about logarithmic in the length of the coefficients.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::sorting::sort;
use qform_core::{CubicForm, Integer, Result, number};

/// The monic cubic whose roots are 2^`precision`·aζ, for the roots ζ of f(x, 1).
pub(crate) struct Monic<I>([I; 3]);

impl<I: Integer> Monic<I> {
    pub(crate) fn of(form: &CubicForm<I>, precision: u64) -> Result<Self> {
        let [a, b, c, d] = form.coefficients();
        let lower = [b << precision, (a * c) << (2 * precision), (a * a * d) << (3 * precision)];
        crate::vector::checked(lower).map(Self)
    }

    pub(crate) fn at(&self, x: &I) -> Result<I> {
        let [b, c, d] = &self.0;
        (((x + b) * x + c) * x + d).checked()
    }

    /// The floors of the real roots, ascending. Every integer root is there, and every other that is
    /// at least 1 away from the rest.
    pub(crate) fn floors(&self) -> Result<Vec<I>> {
        let [b, c, d] = &self.0;
        let bound = I::one() << (b.bits().max(c.bits() / 2).max(d.bits() / 3) + 2);
        let mut cuts = vec![-&bound, -b / 3, bound];
        let spread = (b * b - c * 3).checked()?;
        if !spread.is_negative() {
            let root = number::isqrt(&spread)?;
            for critical in [(-b - &root) / 3, (root - b) / 3] {
                cuts.extend((-2..=2).map(|offset| &critical + offset));
            }
        }
        sort(&mut cuts);
        cuts.dedup();
        let signs = cuts.iter().map(|x| Ok(self.at(x)?.signum())).collect::<Result<Vec<_>>>()?;
        let mut floors = Vec::new();
        for (ends, signs) in cuts.windows(2).zip(signs.windows(2)) {
            if signs[0].is_zero() {
                floors.push(ends[0].clone());
            } else if signs[0] == -&signs[1] {
                floors.push(self.narrow(ends[0].clone(), ends[1].clone())?);
            }
        }
        Ok(floors)
    }

    /// The floor of the one root between two points with opposite signs.
    fn narrow(&self, mut low: I, mut high: I) -> Result<I> {
        let (mut at_low, mut at_high, mut trusted) = (self.at(&low)?, self.at(&high)?, 2);
        loop {
            let width = (&high - &low).checked()?;
            if width.is_one() || at_low.is_zero() {
                return Ok(low);
            }
            let reach = (&width >> trusted).max(I::one());
            let guess = (&width * &at_low / (&at_low - &at_high) + &low).checked()?;
            for x in [&guess - &reach, guess + &reach, (&low + &high) >> 1] {
                if low < x && x < high && !at_low.is_zero() {
                    let value = self.at(&x)?;
                    if value.signum() == at_high.signum() {
                        (high, at_high) = (x, value);
                    } else {
                        (low, at_low) = (x, value);
                    }
                }
            }
            let success = &high - &low <= reach * 2;
            trusted = if success { (2 * trusted).min(width.bits()) } else { trusted / 2 }.max(2);
        }
    }
}
