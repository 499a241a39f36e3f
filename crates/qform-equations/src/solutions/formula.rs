//! A line or a parabola, as two polynomials in a parameter.

use alloc::vec::Vec;
use core::fmt;

use qform_arith::rows::checked;
use qform_arith::sorting::sort;
use qform_core::{Integer, Result};

use crate::point::Point;
use crate::quadratic::{Quadratic, floors_of_roots, value, whole_roots};
use crate::terms::write_sum;

/// The points (x(t), y(t)) for all integers t, where x and y have degree up to 2. No point comes twice.
///
/// It prints as `(2t + 1, -t^2)`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Formula<I> {
    /// The point for t = 0 comes first, so that formulas sort by it.
    start: Point<I>,
    polynomials: [Quadratic<I>; 2],
}

impl<I: Integer> Formula<I> {
    pub(crate) fn new([x, y]: [Quadratic<I>; 2]) -> Result<Self> {
        let start = [x[0].clone(), y[0].clone()];
        Ok(Self { start, polynomials: [checked(x)?, checked(y)?] })
    }

    /// The coefficients of 1, t and t², in x and in y.
    pub fn coefficients(&self) -> &[[I; 3]; 2] {
        &self.polynomials
    }

    /// The point for a value of t.
    ///
    /// # Errors
    /// Overflow.
    pub fn at(&self, t: &I) -> Result<[I; 2]> {
        checked(self.polynomials.each_ref().map(|polynomial| value(polynomial, t)))
    }

    /// The t that gives a point, if one does.
    ///
    /// # Errors
    /// Overflow.
    pub fn parameter_of(&self, point: &[I; 2]) -> Result<Option<I>> {
        let [_, slope, bend] = &self.polynomials[0];
        let moving = usize::from(slope.is_zero() && bend.is_zero());
        let [constant, slope, bend] = self.polynomials[moving].clone();
        for t in whole_roots(&checked([constant - &point[moving], slope, bend])?)? {
            if self.at(&t)? == *point {
                return Ok(Some(t));
            }
        }
        Ok(None)
    }

    pub(crate) fn start(&self) -> &Point<I> {
        &self.start
    }

    /// Ascending integers that cut ℤ into ranges, each of which ends at one of them. In a range x and y
    /// are monotone and keep their signs, and so does |x| − |y|. There is at least one.
    pub(super) fn cuts(&self) -> Result<Vec<I>> {
        let [x, y] = &self.polynomials;
        let derivative = |[_, b, a]: &Quadratic<I>| [b.clone(), a * 2, I::zero()];
        let sum = [0, 1, 2].map(|i| &x[i] + &y[i]);
        let difference = [0, 1, 2].map(|i| &x[i] - &y[i]);
        let mut cuts = Vec::new();
        for polynomial in [x.clone(), y.clone(), sum, difference, derivative(x), derivative(y)] {
            cuts.extend(floors_of_roots(&checked(polynomial)?)?);
        }
        sort(&mut cuts);
        cuts.dedup();
        Ok(cuts)
    }
}

impl<I: Integer> fmt::Display for Formula<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (before, [c, b, a]) in ["(", ", "].into_iter().zip(&self.polynomials) {
            out.write_str(before)?;
            write_sum(out, &[(a, &['t', 't']), (b, &['t']), (c, &[])])?;
        }
        out.write_str(")")
    }
}
