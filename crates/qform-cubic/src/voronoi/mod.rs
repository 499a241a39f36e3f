//! Reduced ideals and their chains, after Voronoi.
//!
//! A *minimum* of an ideal is an element that no other but 0 undercuts at every place, and an ideal is
//! *reduced* if 1 is a minimum. Dividing by the neighbour of 1 in one direction gives the next reduced
//! ideal of a chain. A class has finitely many, so every chain ends in a cycle, and a turn of it
//! multiplies by a unit.
//!
//! In a complex field the cycle holds all reduced ideals of the class. In a totally real one, the minima
//! and the steps between them are a planar graph on the plane of logarithms, which the units fold into
//! a torus. A cycle in the first direction goes round it once, and every chain in the third direction
//! crosses that cycle, at one of its ideals.

mod class_group;
mod interval;
mod primary;
mod search;
mod signs;
mod steps;
mod units;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use qform_arith::error::{brief, too_large};
use qform_arith::work::Budget;
use qform_core::{Error, Integer, Result, Work};

pub(crate) use self::class_group::Cycles;
use self::search::{Embedding, ROOT_PRECISION};
use self::signs::Places;
pub(crate) use self::steps::pay;
use crate::order::{self, ReducedOrder};
use crate::roots::real::Monic;
use crate::vector::{Vector, words};
use crate::{Element, Ideal, Ring, short};

/// The most bits of a discriminant for Voronoi's method, which reduces ideals and assumes nothing.
pub const MAX_VORONOI_BITS: u64 = 48;

/// The direction of the cycles.
const ALONG: usize = 0;
/// The direction that crosses them, in a totally real field.
const ACROSS: usize = 2;

/// An order of a cubic field. All work is done in the ring of its reduced form.
#[derive(Clone, Debug)]
pub(crate) struct Voronoi<I> {
    order: ReducedOrder<I>,
    embedding: Embedding,
    places: Places<I>,
}

/// Reduced ideals, each of them the one before over its step.
struct Chain<I> {
    positions: BTreeMap<Ideal<I>, usize>,
    steps: Vec<Element<I>>,
    /// Where the walk was stopped, or the first ideal that came again.
    end: Ideal<I>,
}

impl<I: Integer> Voronoi<I> {
    pub(crate) fn new(ring: &Ring<I>) -> Result<Self> {
        check_size(ring)?;
        Self::of(ReducedOrder::new(ring)?)
    }

    pub(crate) fn of(order: ReducedOrder<I>) -> Result<Self> {
        check_size(order.outward.target())?;
        let reduced = order.ring();
        let floors = Monic::of(reduced.form(), ROOT_PRECISION)?.floors()?;
        let floors: Option<Vec<_>> = floors.iter().map(I::to_i64).collect();
        let embedding = words(reduced.form().coefficients())
            .and_then(|form| Embedding::new(form, &floors?))
            .ok_or_else(|| imprecise(reduced))?;
        Ok(Self { places: Places::of(reduced)?, order, embedding })
    }

    fn ring(&self) -> &Ring<I> {
        self.order.ring()
    }

    fn is_real(&self) -> bool {
        matches!(self.places, Places::Real(_))
    }

    /// The neighbour of 1 in an ideal whose Hermite basis starts with 1, times the denominator; and
    /// whether it is below 1 in its own direction too. It is a minimum.
    fn neighbour(&self, ideal: &Ideal<I>, direction: usize) -> Result<(Vector<I>, bool)> {
        let (ring, [one, second, third]) = (self.ring(), ideal.rows());
        let candidates = (|| {
            let basis = [words(one)?, words(second)?, words(third)?];
            self.embedding.candidates(basis, basis[0][0], direction)
        })();
        let mut best: Option<(Vector<I>, bool)> = None;
        for point in candidates.into_iter().flatten().map(|point| point.map(I::from)) {
            let below = self.places.smaller(ring, &point, one)?;
            let beats = |(other, _): &(_, _)| self.places.smaller(ring, &point, other);
            if (0..3).all(|place| place == direction || below[place])
                && best.as_ref().map_or(Ok([true; 3]), beats)?[direction]
            {
                best = Some((point, below[direction]));
            }
        }
        best.ok_or_else(|| imprecise(ring))
    }

    /// The quotient of an ideal by the member with these numerators, and that member.
    fn divide(&self, ideal: &Ideal<I>, member: Vector<I>) -> Result<(Ideal<I>, Element<I>)> {
        Ok((ideal.over(&member)?, self.ring().quotient(member, ideal.denominator().clone())?))
    }

    /// A reduced ideal I/μ, and the minimum μ of I. A short vector makes the numbers fit a word.
    fn reduce(&self, ideal: &Ideal<I>) -> Result<(Ideal<I>, Element<I>)> {
        let [shortest, ..] = short::basis(ideal.rows(), &self.order.metric)?;
        let (small, first) = self.divide(ideal, shortest)?;
        match self.neighbour(&small, ALONG)? {
            (_, false) => Ok((small, first)),
            (member, true) => {
                let (reduced, second) = self.divide(&small, member)?;
                Ok((reduced, first.product(&second)?))
            }
        }
    }

    /// Walks from a reduced ideal until one comes again, or `stop` holds for it and its position.
    fn walk(
        &self,
        start: Ideal<I>,
        direction: usize,
        budget: &mut Budget<'_>,
        stop: impl Fn(&Ideal<I>, usize) -> bool,
    ) -> Result<Chain<I>> {
        let mut chain = Chain { positions: BTreeMap::new(), steps: Vec::new(), end: start };
        loop {
            let position = chain.steps.len();
            let first = *chain.positions.entry(chain.end.clone()).or_insert(position);
            if first < position || stop(&chain.end, position) {
                return Ok(chain);
            }
            pay(budget, 1, self.order.outward.target())?;
            let (next, step) = self.divide(&chain.end, self.neighbour(&chain.end, direction)?.0)?;
            chain.steps.push(step);
            chain.end = next;
        }
    }

    /// The chain from a reduced ideal to the first that is `known`. If the cycle of its class is known,
    /// it gets there.
    fn approach<T>(
        &self,
        start: Ideal<I>,
        known: &BTreeMap<Ideal<I>, T>,
        budget: &mut Budget<'_>,
    ) -> Result<Chain<I>> {
        self.walk(start, ACROSS, budget, |ideal, _| !self.is_real() || known.contains_key(ideal))
    }

    /// The product of steps, by halves.
    fn product(&self, steps: &[Element<I>], work: Work<'_>) -> Result<Element<I>> {
        match steps {
            [] => Ok(self.ring().one()),
            [step] => Ok(step.clone()),
            _ => {
                let (left, right) = steps.split_at(steps.len() / 2);
                let [left, right] = [self.product(left, work)?, self.product(right, work)?];
                work.check()?;
                left.product(&right)
            }
        }
    }
}

/// Refuses a discriminant beyond [`MAX_VORONOI_BITS`].
pub(crate) fn check_size<I: Integer>(ring: &Ring<I>) -> Result<()> {
    order::check_size(ring, MAX_VORONOI_BITS, "reduced ideals")
}

#[cold]
fn imprecise<I: Integer>(ring: &Ring<I>) -> Error {
    let form = brief(ring.form());
    too_large(format_args!("the ideals of {form} are too long for the search for their minima"))
}
