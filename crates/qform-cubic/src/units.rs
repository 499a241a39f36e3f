//! Fundamental units, and their regulator.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use qform_arith::reals::decimal::{self, Bounds, Decimal};
use qform_core::{Integer, Result, Work};

use crate::PowerProduct;
use crate::logarithms::{ERROR_BITS, Logarithms};
use crate::order::ReducedOrder;

/// The units of an order of a cubic field, from [`Structure::units`](crate::Structure::units).
#[derive(Clone)]
pub struct Units<I> {
    order: ReducedOrder<I>,
    fundamental: Vec<PowerProduct<I>>,
}

impl<I: Integer> Units<I> {
    pub(crate) fn new(order: ReducedOrder<I>, fundamental: Vec<PowerProduct<I>>) -> Self {
        Self { order, fundamental }
    }

    /// Units of norm 1 that generate all others together with −1.
    ///
    /// A complex order has one, which is above 1 at the real place. A totally real one has two, and
    /// neither gets much shorter when it is multiplied or divided by the other.
    pub fn fundamental(&self) -> &[PowerProduct<I>] {
        &self.fundamental
    }

    /// The regulator, correctly rounded to `digits` decimals. It is ln ε for the unit of a complex order,
    /// and otherwise the absolute determinant of the logarithms of the two units at two places.
    ///
    /// # Errors
    /// There are over [`MAX_DIGITS`](qform_arith::reals::decimal::MAX_DIGITS) decimals; overflow, as on `i128`.
    pub fn regulator(&self, digits: u32) -> Result<Decimal<I>> {
        self.regulator_with_work(digits, Work::default())
    }

    /// As [`regulator`](Self::regulator), for a `work` that can be cancelled.
    ///
    /// # Errors
    /// As that.
    pub fn regulator_with_work(&self, digits: u32, work: Work<'_>) -> Result<Decimal<I>> {
        decimal::round(digits, &mut |places| self.bounds(places, work))
    }

    /// Bounds on the regulator that agree to about `places` binary places.
    fn bounds(&self, places: u64, work: Work<'_>) -> Result<Bounds<I>> {
        // The exponents of a unit with k factors sum to less than 2ᵏ. Its logarithms are about as large.
        let most_factors =
            self.fundamental.iter().map(|unit| unit.factors().len()).fold(0, usize::max);
        let error_bits = ERROR_BITS + most_factors as u64;
        let places = places + error_bits + most_factors as u64 + 8;
        let mut logarithms = Logarithms::new(&self.order, places, work)?;
        let of_unit = |unit| self.logarithms(unit, &mut logarithms);
        let rows = self.fundamental.iter().map(of_unit).collect::<Result<Vec<_>>>()?;

        let (value, error, denominator) = if let [u, v] = &rows[..] {
            let longest = rows.iter().flatten().map(I::bits).fold(error_bits, u64::max);
            let determinant = I::difference_of_products(&u[0], &v[1], &u[1], &v[0]);
            (determinant.abs(), I::from(6) << (longest + error_bits), I::from(3) << (2 * places))
        } else {
            (rows[0][0].abs() * 2, I::from(2) << error_bits, I::from(3) << places)
        };
        Ok([[&value - &error, denominator.clone()], [value + error, denominator]])
    }

    fn logarithms(&self, unit: &PowerProduct<I>, of: &mut Logarithms<'_, I>) -> Result<Vec<I>> {
        let mut sums = vec![I::zero(); of.rank()];
        for factor in unit.factors() {
            let terms = of.of(self.order.inward.element(factor)?.numerators())?;
            sums = sums.into_iter().zip(terms).map(|(sum, term)| sum * 2 + term).collect();
        }
        Ok(sums)
    }
}

impl<I: fmt::Debug> fmt::Debug for Units<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Units").field("fundamental", &self.fundamental).finish_non_exhaustive()
    }
}
