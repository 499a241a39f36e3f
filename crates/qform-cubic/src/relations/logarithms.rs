//! The lattice that the [logarithms](crate::logarithms) of some units span.
//!
//! With r logarithms each, the r×r determinants of the units are multiples of the lattice's volume, and
//! their gcd is that volume. It is above 0.42, as no cubic regulator is below 0.28.
//!
//! Let each unit be a product of fewer than 2ʷ relations, whose logarithms are below 2¹⁰ and off by fewer
//! than 2³² units of the last place. Then the determinants and their errors are below 2ˢ, for
//! s = r(w + 12) + 21, and [`real_gcd`] needs 2s + 12 places.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::number::nearest_quotient;
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};
use qform_relations::lattice::real_gcd;

use crate::logarithms::ERROR_BITS;
use crate::{gave_up, vector};

/// The logarithms of a relation are below 2 to this power, as its conjugates and its norm are below 2²⁰⁰.
const LOGARITHM_BITS: u64 = 10;

/// All numbers are in units of 2^−`places`.
#[derive(Clone, Debug)]
pub(super) struct UnitLattice<I> {
    units: Vec<Vec<I>>,
    volume: I,
    pub(super) places: u64,
}

/// The places that units of some weight need, in a field whose units have some rank.
pub(super) fn places_needed(rank: usize, weight_bits: u64) -> u64 {
    let s = rank as u64 * (weight_bits + LOGARITHM_BITS + 2) + ERROR_BITS - LOGARITHM_BITS - 1;
    2 * s + 12
}

impl<I: Integer> UnitLattice<I> {
    /// `None` if the units do not have full rank.
    pub(super) fn new(units: Vec<Vec<I>>, places: u64) -> Result<Option<Self>> {
        let mut determinants = Vec::new();
        for (index, unit) in units.iter().enumerate() {
            if let [logarithm] = &unit[..] {
                determinants.push(logarithm.clone());
                continue;
            }
            for earlier in &units[..index] {
                determinants.push(determinant(earlier, unit)? >> places);
            }
        }
        Ok(real_gcd(&determinants, places)?.map(|volume| Self { units, volume, places }))
    }

    /// The regulator of the units.
    pub(super) fn regulator(&self) -> I {
        &self.volume * (2 / self.rank() as i64) / 3
    }

    fn rank(&self) -> usize {
        self.units[0].len()
    }

    /// A reduced basis.
    ///
    /// For two independent units u and v, each other is (Xu + Yv)/N, where X, Y and N are determinants
    /// over the volume. They are integers, so rounding gives them exactly.
    pub(super) fn basis(&self) -> Result<Vec<Vec<I>>> {
        if self.rank() == 1 {
            return Ok(vec![vec![self.volume.clone()]]);
        }
        let scaled_volume = &self.volume << self.places;
        let multiple = |u: &[I], v: &[I]| nearest_quotient(&determinant(u, v)?, &scaled_volume);
        for (u, v) in self.units.iter().flat_map(|u| self.units.iter().map(move |v| (u, v))) {
            let index = multiple(u, v)?.abs();
            if index.is_zero() {
                continue;
            }
            let rows = self.units.iter().map(|w| Ok(vec![multiple(w, v)?, multiple(u, w)?]));
            let rows = DynamicMatrix::from_rows(rows.collect::<Result<_>>()?)?;
            let hermite = rows.hermite_form_modulo(&index)?;
            let scaled = hermite.product(&DynamicMatrix::from_rows(vec![u.clone(), v.clone()])?)?;
            let mut basis = scaled.into_rows();
            basis.iter_mut().flatten().for_each(|n| *n /= &index);
            return shorten(basis);
        }
        Err(gave_up("a pair of independent units"))
    }

    /// Some logarithms, less a point of the lattice that is near them.
    pub(super) fn reduce(&self, mut point: Vec<I>) -> Result<Vec<I>> {
        let basis = self.basis()?;
        if let [first, second] = &basis[..] {
            let times =
                nearest_quotient(&determinant(first, &point)?, &determinant(first, second)?)?;
            subtract(&mut point, &times, second);
        }
        project(&mut point, &basis[0])?;
        Ok(point)
    }
}

fn determinant<I: Integer>(u: &[I], v: &[I]) -> Result<I> {
    I::difference_of_products(&u[0], &v[1], &u[1], &v[0]).checked()
}

/// The scalar product of the vectors (ln |σ₁α|, ln |σ₂α|, ln |σ₃α|) of units, up to a factor.
fn scalar_product<I: Integer>(u: &[I], v: &[I]) -> Result<I> {
    let sum = |w: &[I]| w.iter().fold(I::zero(), |sum, n| sum + n);
    (vector::dot(u, v)? * 3 - sum(u) * sum(v)).checked()
}

fn subtract<I: Integer>(u: &mut [I], times: &I, v: &[I]) {
    u.iter_mut().zip(v).for_each(|(x, y)| x.sub_mul(times, y));
}

/// Shortens u by v.
fn project<I: Integer>(u: &mut [I], v: &[I]) -> Result<()> {
    let times = nearest_quotient(&scalar_product(u, v)?, &scalar_product(v, v)?)?;
    subtract(u, &times, v);
    Ok(())
}

/// Gauss's reduction of two vectors.
fn shorten<I: Integer>(mut basis: Vec<Vec<I>>) -> Result<Vec<Vec<I>>> {
    while let [first, second] = &mut basis[..] {
        project(second, first)?;
        if scalar_product(second, second)? >= scalar_product(first, first)? {
            break;
        }
        basis.swap(0, 1);
    }
    Ok(basis)
}
