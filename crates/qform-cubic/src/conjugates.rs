//! The conjugates of elements in fixed point.

use alloc::vec::Vec;

use qform_core::number::isqrt;
use qform_core::{Integer, Result};

use crate::roots::real::Monic;
use crate::vector::{self, Rows, Vector};
use crate::{Ring, gave_up};

/// The real conjugates of 1, ρ and ω in the ring of a reduced irreducible form.
#[derive(Clone, Debug)]
pub(crate) struct Conjugates<I> {
    /// A row for each real place, in units of 2^−`precision`.
    pub(crate) real: Vec<Vector<I>>,
    pub(crate) precision: u64,
    /// Each is off by less than 2 to this power.
    error_bits: u64,
}

impl<I: Integer> Conjugates<I> {
    pub(crate) fn new(ring: &Ring<I>, precision: u64) -> Result<Self> {
        let [a, b, ..] = ring.form().coefficients();
        let roots = Monic::of(ring.form(), precision)?.floors()?;
        if roots.len() != if ring.form().discriminant()?.is_positive() { 3 } else { 1 } {
            return Err(gave_up("a root of the form"));
        }
        // As ω = ρ(ρ + b)/a, an error below 1 in ρ becomes one below 2|ρ| + |b| + 2.
        let largest = roots.iter().map(I::bits).fold(precision, u64::max) - precision;
        let error_bits = largest.max(b.bits()) + 3;
        let row = |rho: I| {
            let omega = (&rho + (b << precision)) * &rho / (a << precision);
            vector::checked([I::one() << precision, rho, omega])
        };
        Ok(Self { real: roots.into_iter().map(row).collect::<Result<_>>()?, precision, error_bits })
    }

    /// The same with a precision that is no higher, if these have so much.
    pub(crate) fn cut_to(&self, precision: u64) -> Option<Self> {
        let dropped = self.precision.checked_sub(precision)?;
        let real = self.real.iter().map(|row| row.each_ref().map(|n| n >> dropped)).collect();
        Some(Self { real, precision, error_bits: self.error_bits })
    }

    /// Three linear forms whose squares sum to those of the absolute conjugates, roughly. The first are
    /// the real places.
    pub(crate) fn coordinates(&self, ring: &Ring<I>) -> Result<Rows<I>> {
        let [real] = &self.real[..] else {
            return vector::try_three(|i| Ok(self.real[i].clone()));
        };
        // The complex conjugates of ρ are (s ± it)/2, with the sum s = −b − ρ and the product ac − sρ.
        // Those of ω then have the sum −2c − ω, and the difference −itρ/a.
        let ([a, b, c, _], [one, rho, omega]) = (ring.form().coefficients(), real);
        let sum = -(b * one) - rho;
        let product = a * c * one * one - &sum * rho;
        let difference = isqrt(&(product * 4 - &sum * &sum).checked()?)?;
        let sums = [one * 2, sum, -(c * one * 2) - omega];
        let differences = [I::zero(), difference.clone(), -(difference * rho / (a * one))];
        let root_two = isqrt(&(one * one * 2).checked()?)?;
        let scaled = |row: Vector<I>| vector::checked(row.map(|n| n * one / &root_two));
        Ok([real.clone(), scaled(sums)?, scaled(differences)?])
    }

    /// The absolute values of α at the real places, if each has a relative error below 2^−`bits`.
    pub(crate) fn sizes(&self, alpha: &Vector<I>, bits: u64) -> Result<Option<Vec<I>>> {
        let error_bits = alpha.iter().map(I::bits).fold(0, u64::max) + self.error_bits + 1;
        let size = |row: &Vector<I>| Ok(vector::dot(alpha, row)?.abs());
        let sizes = self.real.iter().map(size).collect::<Result<Vec<_>>>()?;
        Ok(sizes.iter().all(|size| size.bits() > error_bits + bits).then_some(sizes))
    }
}
