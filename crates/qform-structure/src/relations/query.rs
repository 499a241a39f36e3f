//! Locating a class, by walking from it until the sieve finds a smooth value.
//!
//! A reduced form has a near √|D|, which makes its values large. One step in 2ᵏ of a random walk has an a
//! that is 2ᵏ times smaller, and steps cost far less than setting up the sieve, so the walk waits for those.

use alloc::vec::Vec;

use qform_core::{Class, Form, Group, Infrastructure, Integer, Position, Result};

use super::columns;
use super::sieved::{Sieved, Units};
use super::units::Distances;
use crate::classes::Classes;
use crate::fixed::PLACES;
use crate::lattice::{Kernel, Minors, real_gcd};
use crate::{gave_up, jump};
use qform_core::__private::sieve::family::Dice;
use qform_core::__private::sieve::smooth::{Factors, Sieve};

/// How many prime forms the walk chooses its steps from.
const STEPS: usize = 24;

/// A form that the walk has come to, which times `factors` is principal once it has moved by the
/// distance of the value at t.
struct Arrival<E> {
    element: E,
    walked: Factors,
    factors: Factors,
    t: i128,
}

impl<I: Integer> Sieved<I> {
    /// The coordinates of a reduced form.
    pub(crate) fn exponents(&self, classes: &Classes<I>, form: &Form<I>) -> Result<Vec<I>> {
        let d = classes.discriminant();
        let factors = match classes {
            Classes::Definite(group) => {
                let element = |form: &Form<I>| group.element(form);
                self.walk(d, group, element(form)?, element, Class::form)?.into_factors()
            }
            Classes::Narrow(group) => {
                let element = |form: &Form<I>| group.element(form);
                self.walk(d, group, element(form)?, element, |x| x.representative())?.into_factors()
            }
        };
        Ok(self.coordinates(factors.into_iter().map(|(column, exponent)| (column, -exponent))))
    }

    pub(crate) fn sign_exponents(&self) -> Vec<I> {
        self.coordinates([(self.base.sign_column(), 1)].into_iter())
    }

    fn coordinates(&self, factors: impl Iterator<Item = (usize, i32)>) -> Vec<I> {
        self.quotient.coordinates(&Factors::from_iter(factors)).unwrap_or_default()
    }

    pub(crate) fn circumference(&self) -> I {
        self.units.as_ref().map_or_else(I::zero, |units| units.circumference.clone())
    }

    /// The distance between two reduced forms of one cycle, in units of 2⁻³².
    ///
    /// It is that from their quotient to the principal form. The quotient times some factors is principal
    /// at a known distance, so those factors are principal too. As a further row of distance 0, they cancel
    /// against the relations, and the distance of that combination is minus their own.
    pub(crate) fn distance(&self, from: &Form<I>, to: &Form<I>) -> Result<I> {
        let lost = || gave_up("the distance");
        let (d, Units { system, rows, sources, .. }) =
            (&from.discriminant()?, self.units.as_ref().ok_or_else(lost)?);
        let space = Infrastructure::new(d.clone(), 80)?;
        let start = space.compose(&space.origin(from)?, &space.inverse(&space.origin(to)?)?)?;
        let arrival = self.walk(d, &space, start, |form| space.origin(form), Position::form)?;
        let last =
            super::logarithm::Logarithms::new(d, 2 * u64::from(PLACES))?.distance(arrival.t)?;
        let known = jump::measure(&space, &arrival.element)? + (last >> PLACES.into());

        let (mut system, mut rows) = (system.clone(), rows.clone());
        rows.insert(system.core().len(), system.push(&arrival.into_factors()).ok_or_else(lost)?);
        let kernel =
            Kernel::<I>::new(&system, &rows, &Minors::new(&system, &rows, &mut |_, _| Ok(()))?)?;
        let Distances { values: distances, places } = Distances::new(d, &kernel, sources)?;
        let combinations = kernel.combinations();
        let round = real_gcd(&distances[1..], places)?.filter(|_| combinations[(0, 0)].is_one());
        let shift = places - u64::from(PLACES);
        Ok(((known << shift) + &distances[0]).rem_floor(&round.ok_or_else(lost)?) >> shift)
    }

    fn walk<G: Group>(
        &self,
        d: &I,
        group: &G,
        mut element: G::Element,
        element_of: impl Fn(&Form<I>) -> Result<G::Element>,
        form_of: impl Fn(&G::Element) -> &Form<I>,
    ) -> Result<Arrival<G::Element>> {
        let base = &self.base;
        // An ambiguous form would only flip between two, and a large one is not reduced as it stands.
        let usable = |&column: &usize| {
            let small = I::from(2 * i64::from(base.primes[column])).pow(2) < d.abs();
            self.quotient.has(column) && !base.is_ambiguous(column) && small
        };
        let columns: Vec<_> = (0..base.primes.len()).filter(usable).take(STEPS).collect();
        let steps = columns.iter().map(|&column| element_of(&columns::form(base, d, column)?));
        let steps = steps.collect::<Result<Vec<_>>>()?;
        let (mut dice, mut walked) =
            (Dice::default(), Factors::from_iter(columns.iter().map(|&c| (c, 0))));
        let (mut wanted, mut waited) = (base.primes.len().ilog2().saturating_sub(3), 0);
        let mut found = Vec::new();
        for _ in 0..if steps.is_empty() { 0 } else { 1 << 30 } {
            let [a, b] =
                [form_of(&element).a(), form_of(&element).b()].map(|n| n.to_i128().unwrap_or(0));
            let smallness = (base.d.bits() / 2).saturating_sub(a.unsigned_abs().max(1).ilog2() + 1);
            if smallness >= wanted {
                // The shear brings the least values to the middle of the sieve.
                let b = (b + a.abs()).rem_euclid(2 * a.abs()) - a.abs();
                Sieve::new(base, a, b, 1 << (smallness + 4).clamp(8, 16)).run(0, &mut found);
                let known = |factors: &Factors| {
                    factors.iter().all(|&(column, _)| self.quotient.has(column))
                };
                if let Some(smooth) = found.drain(..).find(|smooth| known(&smooth.factors)) {
                    return Ok(Arrival { element, walked, factors: smooth.factors, t: smooth.t });
                }
                waited = 0;
            } else if waited > 64 << wanted {
                // Few small primes split, so few forms have a small a.
                (wanted, waited) = (wanted - 1, 0);
            }
            let choice = dice.below(steps.len());
            group.compose_assign(&mut element, &steps[choice])?;
            walked[choice].1 += 1;
            waited += 1;
        }
        Err(gave_up("a smooth form in the class"))
    }
}

impl<E> Arrival<E> {
    /// What the start of the walk has to be multiplied by.
    fn into_factors(self) -> Factors {
        [self.walked, self.factors].concat()
    }
}
