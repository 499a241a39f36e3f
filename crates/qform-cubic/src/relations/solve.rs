//! The search for a complete set of relations, and what is kept of it.
//!
//! Under GRH the primes of the base generate the class group. The order of the group that the relations
//! leave, times the regulator of their units, is then hR times the index of those relations in all. The
//! analytic bounds confine hR to less than a factor 2, so a product within them has the index 1.
//!
//! The relations are sought in the ideal (a, ρ). It holds the elements ax − ρy, whose norms over its own
//! are the values of the form, and so about |Δ|^¼. In most ideals the least are about |Δ|^½. That ideal has
//! no inverse if the form has a common factor, and then the ring takes its place.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use qform_core::__private::sieve::fixed::{LN_2, ln_of_limbs};
use qform_core::__private::work::stop_if_cancelled;
use qform_core::{Integer, Progress, Result, number};
use qform_structure::__private::analytic::{Size, generation_bound};
use qform_structure::__private::lattice::{Cofactors, Kernel, Minors, Quotient, System};

use super::collect::Collector;
use super::logarithms::{UnitLattice, places_needed};
use super::module::{Module, Point};
use super::primes::{Base, WordForm};
use crate::conjugates::Logarithms;
use crate::order::ReducedOrder;
use crate::vector::{self, Rows};
use crate::{Ideal, Ring, gave_up};

const ATTEMPTS: usize = 40;

/// The rows beyond a square matrix that the first attempt takes, and how many more each later one does.
const FURTHER_ROWS: usize = 8;
const MORE_ROWS: usize = 4;

/// The least number of bits that the integers must hold. The logarithms need more on most orders.
const LEAST_CAPACITY: u64 = 1000;

/// A complete set of relations.
#[derive(Debug)]
pub(crate) struct Relations<I> {
    pub(super) order: ReducedOrder<I>,
    pub(super) base: Base,
    pub(super) matrix: RelationMatrix<I>,
    pub(super) quotient: Quotient,
    /// Those of the generators, on the quotient's columns.
    pub(super) exponents: Vec<Vec<I>>,
    pub(super) units: UnitLattice<I>,
}

/// The relations after the elimination, and the elements that they come from.
#[derive(Clone, Debug)]
pub(super) struct RelationMatrix<I> {
    pub(super) system: System,
    /// The rows that span all relations: a regular square matrix, and then some more.
    pub(super) rows: Vec<usize>,
    /// The element of each row on the `basis`, unless it is rational.
    points: Vec<Option<Point>>,
    basis: Rows<I>,
}

impl<I: Integer> Relations<I> {
    pub(crate) fn new(
        order: ReducedOrder<I>,
        watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Self> {
        (I::one() << LEAST_CAPACITY).check()?;
        let form = word_form(order.ring())?;
        let bound = generation_bound(&form).ok_or_else(|| gave_up("a bound on generators"))?;
        let (base, size) = (Base::new(&form, bound), Size::new(&form));
        let (module, basis) = Module::of(&searched_ideal(order.ring())?, &order, &base)?;

        let columns = base.primes.len() + 1;
        let total = (columns + FURTHER_ROWS) as u64;
        let report = &mut |rows: usize| stop_if_cancelled(watch(Progress::new(rows as u64, total)));
        let mut collector = Collector::new(&base, &module, report)?;
        for attempt in 0..ATTEMPTS {
            let further = FURTHER_ROWS + MORE_ROWS * attempt;
            let count = (columns + further).max(collector.rows.len() + MORE_ROWS);
            collector.gather(count, attempt * attempt, report)?;
            let system =
                System::new(columns, &Vec::from_iter(&collector.rows), &mut |_, _| report(count))?;
            let Some(rows) = system.select(further, &mut |_, _| report(count))? else { continue };
            let minors = Minors::new(&system, &rows, Cofactors::All, &mut |_, _| report(count))?;
            let Some((quotient, exponents)) =
                Quotient::new::<I>(&system, &rows, &minors, &mut |_, _| report(count))?
            else {
                continue;
            };
            if !(0..columns).all(|column| quotient.has(column)) {
                continue;
            }
            let points = collector.points.clone();
            let matrix = RelationMatrix { system, rows, points, basis: basis.clone() };
            let kernel = Kernel::new(&matrix.system, &matrix.rows, &minors)?;
            let (units, places) = matrix.logarithms(order.ring(), &kernel)?;
            let Some(units) = UnitLattice::new(units, places)? else { continue };

            let product = quotient.invariants::<I>().iter().fold(units.regulator(), |x, n| x * n);
            if size.admits(ln_of_limbs(&product.checked()?.to_limbs()) - places as i64 * LN_2) {
                return Ok(Self { order, base, matrix, quotient, exponents, units });
            }
        }
        Err(gave_up("a complete set of relations"))
    }
}

impl<I: Integer> RelationMatrix<I> {
    /// The logarithms of each member of the kernel's basis, and their binary places. A row that has been
    /// pushed counts as the element 1.
    pub(super) fn logarithms(
        &self,
        ring: &Ring<I>,
        kernel: &Kernel<'_, I>,
    ) -> Result<(Vec<Vec<I>>, u64)> {
        let rank = if ring.form().discriminant()?.is_positive() { 2 } else { 1 };
        let places = places_needed(rank, kernel.weight_bits());
        let mut logarithms = Logarithms::new(ring, places)?;
        let members = kernel.vectors(rank, &mut |row| match self.points.get(row) {
            Some(Some(point)) => logarithms.of(&vector::span(&point.map(I::from), &self.basis)?),
            _ => Ok(vec![I::zero(); rank]),
        })?;
        Ok((members, places))
    }
}

/// The ideal of the last column.
pub(super) fn searched_ideal<I: Integer>(ring: &Ring<I>) -> Result<Ideal<I>> {
    let coefficients = ring.form().coefficients();
    if !number::gcd_of(coefficients)?.is_one() {
        return Ok(ring.unit_ideal());
    }
    ring.lattice(&[vector::axis(1)], &coefficients[0], I::one())
}

fn word_form<I: Integer>(ring: &Ring<I>) -> Result<WordForm> {
    let coefficients = vector::words(ring.form().coefficients());
    let both = coefficients.zip(ring.form().discriminant()?.to_i128());
    let (coefficients, discriminant) = both.ok_or_else(|| gave_up("a short form"))?;
    Ok(WordForm { coefficients, discriminant })
}
