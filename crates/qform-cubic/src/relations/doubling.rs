//! A generator of an ideal I as a product of powers, from its [logarithms](crate::logarithms) t. This is the
//! compact representation of Thiel, *Short proofs using compact representations of algebraic integers*.
//!
//! Let γ have logarithms near t/2ᵏ, and let the ideal A = R/γ be small. Weight the places by what γ² lacks
//! of t/2ᵏ⁻¹, and take the shortest λ in A². Then γ²λ is within ½ ln |Δ| of that, and A²/λ is small again.
//!
//! The last step takes IA² instead, which has a generator with just the logarithms that are lacking. Under
//! the weights it looks like 1 in the ring, and so is the shortest vector. That the quotient by it is the
//! ring proves the product to be a generator.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::LOG2_E;

use qform_core::{Integer, Result, Work};

use crate::logarithms::{ERROR_BITS, Logarithms};
use crate::order::ReducedOrder;
use crate::vector::{self, Rows, Vector, try_three};
use crate::{Ideal, PowerProduct, gave_up, short};

/// Logarithms are below 2 to this power, so there are no more doublings.
const MOST_DOUBLINGS: u64 = 72;

/// The binary places of the logarithms. After all doublings, 20 of them are still right.
const PLACES: u64 = MOST_DOUBLINGS + ERROR_BITS + 20;

/// The binary places of a weight.
const WEIGHT_PLACES: u64 = 12;

/// The first step goes straight to logarithms below 2 to this power.
const FIRST_STEP_BITS: u64 = 5;

pub(super) struct Doubling<'a, I> {
    order: &'a ReducedOrder<I>,
    logarithms: Logarithms<'a, I>,
    coordinates: Rows<I>,
}

impl<'a, I: Integer> Doubling<'a, I> {
    pub(super) fn new(order: &'a ReducedOrder<I>, work: Work<'a>) -> Result<Self> {
        // The weights differ by a factor of at most about |Δ|, or e⁶⁴ in the first step. The conjugates
        // have 2 log₂ |Δ| more places than the logarithms, which covers both.
        let logarithms = Logarithms::new(order, PLACES, work)?;
        let coordinates = logarithms.conjugates.coordinates(order.ring())?;
        Ok(Self { order, logarithms, coordinates })
    }

    /// The generator of positive norm whose logarithms are near `target`, which has `places` places. It is
    /// in the caller's ring, and the ideal in the reduced one.
    pub(super) fn generator(
        &mut self,
        ideal: &Ideal<I>,
        target: &[I],
        places: u64,
    ) -> Result<PowerProduct<I>> {
        let ring = self.order.ring();
        let target: Vec<_> = target.iter().map(|t| (t << PLACES) >> places).collect();
        let longest = target.iter().map(I::bits).fold(0, u64::max);
        let mut reached = vec![I::zero(); target.len()];
        let unit = ring.unit_ideal();
        let mut quotient = unit.clone();
        let mut factors = Vec::new();
        for halvings in (0..=longest.saturating_sub(PLACES + FIRST_STEP_BITS)).rev() {
            if quotient != unit {
                quotient = quotient.product(&quotient)?;
            }
            if halvings == 0 && *ideal != unit {
                quotient = quotient.product(ideal)?;
            }
            let lacking = target.iter().zip(&reached).map(|(t, x)| (t >> halvings) - x * 2);
            let mut lambda = self.shortest(&quotient, &lacking.map(real).collect::<Vec<_>>())?;
            if ring.adjoint(&lambda)?.1.is_negative() {
                lambda.iter_mut().for_each(I::negate);
            }
            let step = self.logarithms.of(&lambda)?;
            reached = reached.into_iter().zip(step).map(|(x, y)| x * 2 + y).collect();
            let factor = ring.quotient(lambda.clone(), quotient.denominator().clone())?;
            if halvings == 0 || !factors.is_empty() || factor != ring.one() {
                factors.push(self.order.outward.element(&factor)?);
            }
            quotient = quotient.over(&lambda)?;
        }
        let is_reached = target.iter().zip(&reached).all(|(t, x)| (t - x).bits() < PLACES - 4);
        if !is_reached || quotient != unit {
            return Err(gave_up("an element with given logarithms"));
        }
        let norm_bits = vector::determinant(ideal.rows())?.bits();
        Ok(PowerProduct::new(factors, largest_bits(&target) + norm_bits / 3))
    }

    /// The numerators of a shortest element, where each place but the last is divided by e to a logarithm.
    fn shortest(&self, ideal: &Ideal<I>, logarithms: &[f64]) -> Result<Vector<I>> {
        let exponent = |place: usize| logarithms.get(place).map_or(0.0, |x| -x * LOG2_E);
        let least = (0..3).map(exponent).fold(0.0, f64::min);
        let weighted = try_three(|place| {
            vector::scale(&self.coordinates[place], &power_of_two(exponent(place) - least))
        })?;
        let metric = vector::product(&vector::transpose(&weighted), &weighted)?;
        let [shortest, ..] = short::basis(ideal.rows(), &metric)?;
        Ok(shortest)
    }
}

/// A number with [`PLACES`] places, as a float.
fn real<I: Integer>(n: I) -> f64 {
    n.to_f64().unwrap_or(0.0) / (1_u128 << PLACES) as f64
}

/// 2ˣ for x ≥ 0, with [`WEIGHT_PLACES`] places. The parabola is within 0.4% of it between 0 and 1.
fn power_of_two<I: Integer>(x: f64) -> I {
    let whole = x as u64;
    let fraction = x - whole as f64;
    let mantissa = 1.0 + fraction * (0.6565 + 0.3435 * fraction);
    I::from((mantissa * f64::from(1 << WEIGHT_PLACES)) as i64) << whole
}

/// About log₂ of the largest conjugate of a unit with these logarithms.
fn largest_bits<I: Integer>(logarithms: &[I]) -> u64 {
    let logarithms = logarithms.iter().cloned().map(real);
    let mean = logarithms.clone().sum::<f64>() / 3.0;
    ((logarithms.fold(0.0, f64::max) - mean) * LOG2_E) as u64
}
