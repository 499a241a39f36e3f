//! The elements of a quartic ring.

use core::{array, fmt};

use qform_arith::error::{brief, invalid};
use qform_arith::number::binary_power;
use qform_arith::tuples::write_tuple;
use qform_core::{Exponent, Integer, Matrix, Result};

use crate::power_bound::check_factors;
use crate::quartic::Ring;
use crate::quartic::table::Vector;
use crate::vector::{axis, checked, stack};

/// The element u + xα₁ + yα₂ + zα₃ of a [`Ring`], with integers u, x, y and z. It prints as `(u, x, y, z)`.
///
/// Every operation can fail by overflow, and one on elements of two rings fails with
/// [`ErrorKind::Mismatch`](qform_core::ErrorKind::Mismatch).
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::quartic::Ring;
///
/// fn main() -> qform::Result<()> {
///     // 1 + ⁴√2 is a unit.
///     let ring = Ring::<Z>::from_quartic_form(&"x^4 - 2".parse()?)?;
///     let unit = ring.element([1, 1, 0, 0].map(Z::from))?;
///     assert_eq!(unit.norm()?, Z::from(-1));
///     assert_eq!(unit.pow(-1)?.to_string(), "(-1, 1, -1, 1)");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element<I> {
    coordinates: Vector<I>,
    ring: Ring<I>,
}

impl<I: Integer> Ring<I> {
    /// The element with the coordinates `[u, x, y, z]`.
    ///
    /// # Errors
    /// One of them has overflowed.
    pub fn element(&self, coordinates: [I; 4]) -> Result<Element<I>> {
        Ok(Element::new(self, checked(coordinates)?))
    }
}

impl<I: Integer> Element<I> {
    pub(crate) fn new(ring: &Ring<I>, coordinates: Vector<I>) -> Self {
        Self { coordinates, ring: ring.clone() }
    }

    /// The ring that it belongs to.
    pub fn ring(&self) -> &Ring<I> {
        &self.ring
    }

    /// The coordinates `[u, x, y, z]`.
    pub fn coordinates(&self) -> &[I; 4] {
        &self.coordinates
    }

    /// The sum with another element.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        self.ring.element(array::from_fn(|k| &self.coordinates[k] + &other.coordinates[k]))
    }

    /// The element with the opposite sign.
    #[must_use]
    pub fn negated(&self) -> Self {
        Self::new(&self.ring, self.coordinates.each_ref().map(|n| -n))
    }

    /// The product with another element.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        self.ring.element(self.ring.table.product(&self.coordinates, &other.coordinates)?)
    }

    /// A power. Only a unit, which is an element of norm ±1, has negative ones.
    ///
    /// # Errors
    /// The exponent is negative and the element is no unit; a number would pass [`MAX_TEXT_BITS`](qform_core::MAX_TEXT_BITS).
    pub fn pow(&self, exponent: impl Into<Exponent>) -> Result<Self> {
        let exponent = exponent.into();
        exponent.check()?;
        let base = if exponent.is_negative() { self.inverse()? } else { self.coordinates.clone() };
        self.ring.element(binary_power(axis(0), &base, exponent.limbs(), |x, y| {
            check_factors([x, y])?;
            self.ring.table.product(x, y)
        })?)
    }

    /// The inverse of a unit. The characteristic polynomial is X·q(X) + N, and vanishes at the element, so
    /// the inverse is −q/N there.
    fn inverse(&self) -> Result<Vector<I>> {
        let [higher @ .., norm] = self.characteristic_polynomial()?;
        if norm.bits() != 1 {
            let (element, norm) = (brief(self), brief(&norm));
            return Err(invalid(format_args!(
                "{element} has norm {norm}, and so no inverse in the ring; that needs 1 or -1"
            )));
        }
        let mut value = array::from_fn(|_| I::zero());
        for coefficient in higher {
            value = self.ring.table.product(&value, &self.coordinates)?;
            value[0].sub_mul(&coefficient, &norm);
        }
        checked(value)
    }

    /// The matrix whose columns are the products with 1, α₁, α₂ and α₃. The matrices add and multiply as the
    /// elements do.
    pub fn matrix(&self) -> Result<Matrix<I, [[I; 4]; 4]>> {
        self.ring.table.matrix(&self.coordinates).map(Matrix::new)
    }

    /// The trace of the matrix.
    pub fn trace(&self) -> Result<I> {
        self.ring.table.trace(&self.coordinates)
    }

    /// The determinant of the matrix.
    pub fn norm(&self) -> Result<I> {
        stack(self.matrix()?.rows())?.determinant()
    }

    /// The coefficients of the characteristic polynomial of the matrix, from that of X⁴, which is 1.
    pub fn characteristic_polynomial(&self) -> Result<[I; 5]> {
        // Faddeev and LeVerrier: each coefficient comes from the trace of the terms before it.
        let table = &self.ring.table;
        let mut coefficients: [I; 5] = array::from_fn(|_| I::one());
        let mut value = axis(0);
        for (step, coefficient) in (1..).zip(&mut coefficients[1..]) {
            value = table.product(&value, &self.coordinates)?;
            *coefficient = -table.trace(&value)? / step;
            value[0] += &*coefficient;
        }
        checked(coefficients)
    }
}

impl<I: Integer> fmt::Display for Element<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tuple(&self.coordinates, out)
    }
}
