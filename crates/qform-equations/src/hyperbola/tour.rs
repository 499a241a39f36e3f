//! Visiting the places of the solutions in the order of the cycle, so that each matrix extends the last.

use alloc::vec::Vec;

use qform_arith::matrix::product_modulo;
use qform_arith::sorting::sort;
use qform_arith::work::Budget;
use qform_core::form::cycle::{Survey, matrix_of_steps};
use qform_core::{Integer, Limit, Matrix, Result, Work};

use super::Hyperbola;
use crate::point::{Point, matrix_bits, negated};

/// A stop, and the number of steps to it in the direction of a tour.
type Visit = (u64, usize);

impl<I: Integer> Hyperbola<I> {
    /// The whole points that lie within `radius` steps, and whose matrices have at most `most_bits`.
    pub(crate) fn points_nearby(
        &self,
        survey: &Survey,
        radius: u64,
        most_bits: u64,
        work: Work<'_>,
    ) -> Result<Vec<Point<I>>> {
        let mut digits = Budget::new(work, Limit::Digits);
        let mut points = Vec::new();
        for direction in [1, -1] {
            let lap = visits(survey, direction);
            let laps =
                if lap.is_empty() { 0 } else { radius / survey.length.unwrap_or(u64::MAX) + 1 };
            let shifts = (0..laps).map(|count| count * survey.length.unwrap_or(0));
            let all = shifts
                .flat_map(|shift| lap.iter().map(move |&(steps, stop)| (steps + shift, stop)));
            let mut matrix = Matrix::identity();
            let mut last = None;
            for visit in all.take_while(|&(steps, _)| steps <= radius) {
                // A step adds 1.7 bits on average.
                let further = visit.0 - last.map_or(0, |(steps, _)| steps);
                let expected = matrix_bits(&matrix).saturating_add(further / 10 * 17);
                digits.spend_on_digits(2, expected, &self.equation)?;
                matrix = matrix.product(&self.leg(last, visit, direction, None, work)?)?;
                if matrix_bits(&matrix) > most_bits {
                    break;
                }
                let vector = matrix.apply(&self.vectors[visit.1])?;
                points.extend(self.lattice.point(&negated(&vector))?);
                points.extend(self.lattice.point(&vector)?);
                last = Some(visit);
            }
        }
        Ok(points)
    }

    /// Each stop that is on the cycle, with its solution modulo m.
    pub(crate) fn residues(
        &self,
        survey: &Survey,
        work: Work<'_>,
    ) -> Result<Vec<(usize, Point<I>)>> {
        let modulus = &self.lattice.centre.denominator;
        let one_lap = Survey { length: None, ..survey.clone() };
        let mut found = Vec::new();
        for direction in [1, -1] {
            let mut matrix = Matrix::identity();
            let mut last = None;
            for visit in visits(&one_lap, direction) {
                work.check()?;
                let leg = self.leg(last, visit, direction, Some(modulus), work)?;
                matrix = product_modulo(&matrix, &leg, modulus)?;
                let vector = self.vectors[visit.1].clone().map(|n| n % modulus);
                found.push((visit.1, matrix.apply(&vector)?.map(|n| n % modulus)));
                last = Some(visit);
            }
        }
        Ok(found)
    }

    /// The matrix from one visit, or from the start, to the next.
    fn leg(
        &self,
        from: Option<Visit>,
        (to, _): Visit,
        direction: i64,
        modulus: Option<&I>,
        work: Work<'_>,
    ) -> Result<Matrix<I>> {
        let (steps, form) =
            from.map_or((0, &self.start), |(steps, stop)| (steps, &self.stops[stop]));
        matrix_of_steps(&form.cycle()?, (to - steps) as i64 * direction, modulus, work)
    }
}

/// The visits of the first lap, in order. The start belongs to the way forwards.
fn visits(survey: &Survey, direction: i64) -> Vec<Visit> {
    let mut visits = Vec::new();
    for (stop, position) in survey.positions.iter().enumerate() {
        let Some(position) = position else { continue };
        let steps = position * direction;
        if steps > 0 || (steps == 0 && direction > 0) {
            visits.push((steps as u64, stop));
        } else if let Some(length) = survey.length {
            visits.push((length - steps.unsigned_abs(), stop));
        }
    }
    sort(&mut visits);
    visits
}
