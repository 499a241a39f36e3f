//! Distances, from the combinations of rows that cancel.
//!
//! Such a combination is a unit of norm 1, and its distance a multiple of R⁺. The gcd of the distances of a
//! basis of them is R⁺, if there are enough rows.

use alloc::vec::Vec;

use qform_arith::reals::fixed::{ONE, PLACES};
use qform_arith::sieve::rows::Row;
use qform_arith::sieve::smooth::Factors;
use qform_core::{Integer, Result, Work};
use qform_relations::gave_up;
use qform_relations::lattice::{Cofactors, Kernel, Minors, Report, System, real_gcd};

use super::logarithm::Logarithms;

/// The further rows that the search for a distance starts with.
const FURTHER_ROWS: usize = 8;

/// What is kept for distances.
pub(super) struct Units<I> {
    /// They span all relations.
    pub(super) rows: Vec<Row>,
    /// R⁺ as a multiple of 2⁻³².
    pub(super) circumference: I,
}

impl<I: Integer> Units<I> {
    /// Minus the distance of a principal product of columns, in units of 2⁻³² and modulo R⁺.
    ///
    /// As a further row of distance 0 it cancels against the relations, and that combination has the answer.
    /// Where too few rows are selected, only a power of it does, or R⁺ comes out too long.
    pub(super) fn distance_back(
        &self,
        d: &I,
        columns: usize,
        product: &Factors,
        start: &I,
        work: Work<'_>,
    ) -> Result<I> {
        let lost = || gave_up("the distance");
        let report = &mut |_, _| work.check();
        let rows: Vec<_> = self.rows.iter().map(|row| &row.factors).collect();
        let mut system = System::new(columns, &rows, report)?;
        let all = system.select(usize::MAX, report)?.ok_or_else(lost)?;
        let (n, query) = (system.core().len(), system.push(product).ok_or_else(lost)?);
        let mut further = FURTHER_ROWS;
        loop {
            let mut rows = all[..all.len().min(n + further)].to_vec();
            rows.insert(n, query);
            let minors = Minors::new(&system, &rows, Cofactors::All, report)?;
            let kernel = Kernel::<I>::new(&system, &rows, &minors, work)?;
            let Distances { values, places } = Distances::new(d, &kernel, &self.rows, report)?;
            let shift = places - u64::from(PLACES);
            let is_whole =
                |round: &I| ((round >> shift) - &self.circumference).abs() < I::from(ONE / 4);
            match real_gcd(&values[1..], places)?.filter(is_whole) {
                Some(round) if kernel.combinations()[(0, 0)].is_one() => {
                    return Ok(((start << shift) + &values[0]).rem_floor(&round) >> shift);
                }
                _ if n + further >= all.len() => return Err(lost()),
                _ => further *= 2,
            }
        }
    }
}

/// The distances of a basis of the kernel, in units of 2^−`places`.
pub(super) struct Distances<I> {
    values: Vec<I>,
    places: u64,
}

impl<I: Integer> Distances<I> {
    pub(super) fn new(
        d: &I,
        kernel: &Kernel<'_, I>,
        rows: &[Row],
        report: Report<'_>,
    ) -> Result<Self> {
        let most_sources = rows.iter().map(|row| row.sources.len()).max().unwrap_or(0);
        let error_bits = Logarithms::<I>::ERROR_BITS + u64::from(most_sources.max(1).ilog2());
        let places = 2 * (kernel.weight_bits() + error_bits) + 12;
        let logarithms = Logarithms::new(d, places)?;
        let values = kernel.values(&mut |index| {
            report(index as u64, rows.len() as u64)?;
            let mut sources = rows.get(index).into_iter().flat_map(|row| &row.sources);
            sources.try_fold(I::zero(), |sum, &t| Ok(sum + logarithms.distance(t)?))
        })?;
        Ok(Self { values, places })
    }

    /// A multiple of R⁺ in units of 2⁻³², unless all distances are 0.
    pub(super) fn circumference(&self) -> Result<Option<I>> {
        let gcd = real_gcd(&self.values, self.places)?;
        Ok(gcd.map(|gcd| gcd >> (self.places - u64::from(PLACES))))
    }
}
