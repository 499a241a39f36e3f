//! The step from one solution on a hyperbola to the next of its family.
//!
//! Seen from the centre, the step is linear, with determinant 1 and a whole trace t ≥ 3. So each coordinate
//! obeys X′′ = tX′ − X. It follows that |X| + |Y| is strictly convex along a family, and that a coordinate
//! which has once grown without changing its sign goes on growing.

use core::fmt;

use qform_arith::fraction::lowest_terms;
use qform_arith::rows::checked;
use qform_core::{Integer, Matrix, Result};

use crate::Equation;
use crate::lattice::{Centre, Lattice};
use crate::point::{Point, adjugate, divided, quotient, trace};
use crate::terms::write_sum;

/// The map (x, y) ↦ (px + qy + k, rx + sy + l)/n, which takes each solution of an equation to another.
///
/// The denominator n is 1 unless the discriminant has a square factor that the equation lets cancel. It
/// prints as `(x, y) -> (3x + 4y + 1, 2x + 3y + 1)`, in the letters of the equation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recurrence<I> {
    matrix: Matrix<I>,
    shift: Point<I>,
    denominator: I,
    centre: Centre<I>,
    letters: [char; 2],
}

impl<I: Integer> Recurrence<I> {
    /// For a matrix that acts on the vectors of a lattice, and takes some whole point to another.
    pub(crate) fn new(lattice: &Lattice<I>, step: &Matrix<I>, letters: [char; 2]) -> Result<Self> {
        let Lattice { centre, basis } = lattice;
        let [[p, q], [r, s]] = basis.product(step)?.product(&adjugate(basis))?.into_rows();
        let ([p, q, r, s], denominator) = lowest_terms([p, q, r, s], basis.determinant()?)?;
        let matrix = Matrix::new([[p, q], [r, s]]);
        let image = matrix.apply(&centre.numerators)?;
        let shift = [0, 1]
            .map(|i| (&centre.numerators[i] * &denominator - &image[i]) / &centre.denominator);
        Ok(Self { matrix, shift: checked(shift)?, denominator, centre: centre.clone(), letters })
    }

    /// The rows `[p, q]` and `[r, s]`.
    pub fn matrix(&self) -> &Matrix<I> {
        &self.matrix
    }

    /// The numbers `[k, l]`.
    pub fn shift(&self) -> &[I; 2] {
        &self.shift
    }

    /// The number n.
    pub fn denominator(&self) -> &I {
        &self.denominator
    }

    /// The image of a point, if it is whole. That of a solution is.
    ///
    /// # Errors
    /// Overflow.
    pub fn next(&self, point: &[I; 2]) -> Result<Option<[I; 2]>> {
        divided(self.numerators_of_next(point)?, &self.denominator)
    }

    /// The point whose image this is, if it is whole.
    ///
    /// # Errors
    /// Overflow.
    pub fn previous(&self, point: &[I; 2]) -> Result<Option<[I; 2]>> {
        let moved = [0, 1].map(|i| &point[i] * &self.denominator - &self.shift[i]);
        divided(adjugate(&self.matrix).apply(&moved)?, &self.denominator.pow(2))
    }

    pub(super) fn step(&self, point: &Point<I>, forwards: bool) -> Result<Option<Point<I>>> {
        if forwards { self.next(point) } else { self.previous(point) }
    }

    fn numerators_of_next(&self, point: &Point<I>) -> Result<Point<I>> {
        let [x, y] = self.matrix.apply(point)?;
        checked([x + &self.shift[0], y + &self.shift[1]])
    }

    /// The point of the same family that is nearest to the centre.
    pub(crate) fn nearest_to_centre(&self, point: Point<I>) -> Result<Point<I>> {
        let measured = |point: Point<I>| {
            let [x, y] = self.centre.offset_of(&point)?;
            Ok::<_, qform_core::Error>(((x.abs() + y.abs()).checked()?, point))
        };
        let mut nearest = measured(point)?;
        for forwards in [true, false] {
            while let Some(further) = self.step(&nearest.1, forwards)?.map(measured).transpose()?
                && further < nearest
            {
                nearest = further;
            }
        }
        Ok(nearest.1)
    }

    /// Whether |x| and |y| grow for ever from `point` on, given the point before it.
    pub(super) fn has_escaped(&self, before: &Point<I>, point: &Point<I>) -> Result<bool> {
        let (earlier, offset) = (self.centre.offset_of(before)?, self.centre.offset_of(point)?);
        Ok((0..2).all(|i| {
            let sign = offset[i].signum();
            let has_grown = earlier[i].abs() < offset[i].abs() && earlier[i].signum() != -&sign;
            has_grown && point[i].signum() == sign
        }))
    }

    /// Whether the map keeps the left side of the equation, and has determinant 1 and a whole trace. Three
    /// whole points in a row then show that a family is whole.
    pub(super) fn preserves(&self, equation: &Equation<I>) -> Result<bool> {
        let square = self.denominator.pow(2);
        // A polynomial of degree 2 is determined by its values at these.
        for point in [[0, 0], [1, 0], [2, 0], [0, 1], [0, 2], [1, 1]] {
            let point = point.map(I::from);
            let before = (equation.value_over(&point, &I::one())? * &square).checked()?;
            if equation.value_over(&self.numerators_of_next(&point)?, &self.denominator)? != before
            {
                return Ok(false);
            }
        }
        let has_whole_trace = quotient(trace(&self.matrix), &self.denominator)?.is_some();
        Ok(has_whole_trace && self.matrix.determinant()? == square)
    }
}

impl<I: Integer> fmt::Display for Recurrence<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.letters;
        write!(out, "({x}, {y}) -> ")?;
        for (index, [p, q]) in self.matrix.rows().iter().enumerate() {
            out.write_str(if index == 0 { "(" } else { ", " })?;
            write_sum(out, &[(p, &[x]), (q, &[y]), (&self.shift[index], &[])])?;
        }
        out.write_str(")")?;
        if self.denominator.is_one() { Ok(()) } else { write!(out, "/{}", self.denominator) }
    }
}
