//! The relations as a matrix, which goes to the linear algebra of `qform-relations`.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::sieve::smooth::Factors;
use qform_core::{Integer, Result, Work};
use qform_relations::lattice::{Cofactors, Kernel, Minors, Quotient, Report, System};

use super::collect::Collector;
use super::locate::Factored;
use super::logarithms::places_needed;
use crate::gave_up;
use crate::logarithms::Logarithms;
use crate::order::ReducedOrder;
use crate::vector::{self, Rows, Vector};

/// So many rows that do not hold in the group are selected at once.
const MISSED_ROWS: usize = 4;

/// The relations after the elimination, and the elements that they come from.
#[derive(Clone, Debug)]
pub(super) struct RelationMatrix<I> {
    system: System,
    /// The selected rows: a regular square matrix, and then the further ones.
    rows: Vec<usize>,
    /// The element of each row, unless it is rational.
    elements: Vec<Option<Vector<I>>>,
}

/// The group that the relations leave.
#[derive(Clone, Debug)]
pub(super) struct Classes<I> {
    pub(super) quotient: Quotient,
    /// Those of the generators, on the quotient's columns.
    pub(super) exponents: Vec<Vec<I>>,
}

/// The logarithms of some elements, and their binary places.
pub(super) type Members<I> = (Vec<Vec<I>>, u64);

impl<I: Integer> RelationMatrix<I> {
    /// `None` if the rank is too low. The `basis` is that of the collector's module.
    pub(super) fn new(
        collector: &Collector<'_>,
        basis: &Rows<I>,
        further: usize,
        report: Report<'_>,
    ) -> Result<Option<Self>> {
        let system = System::new(collector.columns(), &Vec::from_iter(&collector.rows), report)?;
        let Some(rows) = system.select(further, report)? else { return Ok(None) };
        let element = |point: [i64; 3]| vector::span(&point.map(I::from), basis);
        let elements = collector.points.iter().map(|point| point.map(element).transpose());
        Ok(Some(Self { system, rows, elements: elements.collect::<Result<_>>()? }))
    }

    /// Adds a relation, and selects it as the first further row.
    pub(super) fn add(&mut self, (element, factors): &Factored<I>) -> Result<()> {
        let row = self.system.push(factors).ok_or_else(|| gave_up("a short row"))?;
        self.rows.insert(self.system.core().len(), row);
        self.elements.push(Some(element.clone()));
        Ok(())
    }

    /// The group that all the collector's rows leave, if it is finite and of a plausible size, and the minors.
    /// Rows are selected until the others follow from them.
    pub(super) fn classes(
        &mut self,
        collector: &Collector<'_>,
        report: Report<'_>,
    ) -> Result<Option<(Classes<I>, Minors)>> {
        loop {
            let minors = Minors::new(&self.system, &self.rows, Cofactors::All, report)?;
            let found = Quotient::new(&self.system, &self.rows, &minors, report)?;
            let Some((quotient, exponents)) = found else { return Ok(None) };
            if !(0..collector.columns()).all(|column| quotient.has(column)) {
                return Ok(None);
            }
            let classes = Classes { quotient, exponents };
            let is_missed = |&row: &usize| !classes.is_trivial(&collector.rows[row]);
            let selected = self.rows.len();
            self.rows.extend((0..collector.rows.len()).filter(is_missed).take(MISSED_ROWS));
            if self.rows.len() == selected {
                return Ok(Some((classes, minors)));
            }
        }
    }

    /// The logarithms of a basis of the products of the selected rows that cancel. They are units.
    pub(super) fn units(
        &self,
        order: &ReducedOrder<I>,
        minors: &Minors,
        work: Work<'_>,
    ) -> Result<Members<I>> {
        let kernel = Kernel::new(&self.system, &self.rows, minors, work)?;
        let rank = if order.ring().form().discriminant()?.is_positive() { 2 } else { 1 };
        let places = places_needed(rank, kernel.weight_bits());
        let mut logarithms = Logarithms::new(order, places, work)?;
        let members = kernel.vectors(rank, &mut |row| match &self.elements[row] {
            Some(element) => logarithms.of(element),
            None => Ok(vec![I::zero(); rank]),
        })?;
        Ok((members, places))
    }

    /// For an element α and a principal product (β), the logarithms of α/β, and then those of the
    /// [`units`](Self::units).
    pub(super) fn cancel(
        &self,
        order: &ReducedOrder<I>,
        factored: &Factored<I>,
        work: Work<'_>,
    ) -> Result<Members<I>> {
        // The first further row is once in the first member of the kernel's Hermite basis, and in no other.
        let mut matrix = self.clone();
        matrix.add(factored)?;
        let minors =
            Minors::new(&matrix.system, &matrix.rows, Cofactors::All, &mut |_, _| work.check())?;
        matrix.units(order, &minors, work)
    }
}

impl<I: Integer> Classes<I> {
    /// Whether a product of columns is principal.
    pub(super) fn is_trivial(&self, factors: &Factors) -> bool {
        self.quotient.coordinates(factors).is_some_and(|class| class.iter().all(I::is_zero))
    }
}
