//! Reduction, for every kind of form.

mod definite;
pub(crate) mod indefinite;
mod reducible;

use qform_arith::matrix::{checked_matrix, turn_and_shear};
use qform_arith::register::Register;

pub(crate) use self::definite::reduce_positive;
pub(crate) use self::indefinite::Walker;
use super::{Equivalence, Form, Kind, Orientation};
use crate::{Integer, Matrix, Result};

/// Follows the moves of a reduction.
pub(crate) trait Trace<R> {
    /// The matrix [[1, q], [0, 1]] was applied.
    #[inline(always)]
    fn shear(&mut self, _q: &R) {}
    /// The matrix [[0, −1], [1, 0]] was applied.
    #[inline(always)]
    fn turn(&mut self) {}
    /// The moves are not known one by one, and this is their product.
    fn jump(&mut self, _matrix: Matrix<R>) {}
}

impl<R> Trace<R> for () {}

impl<I: Integer> Trace<I> for [[I; 2]; 2] {
    fn shear(&mut self, q: &I) {
        self.iter_mut().for_each(|[left, right]| right.add_mul(left, q));
    }

    fn turn(&mut self) {
        for row in self {
            row.swap(0, 1);
            row[1].negate();
        }
    }

    fn jump(&mut self, matrix: Matrix<I>) {
        *self = matrix.into_rows();
    }
}

/// Applies x ↦ x + qy. The new b is b + 2qa, and the new c is c + qh for the h halfway between the
/// two b.
#[inline(always)]
fn shear<R: Register>([a, b, c]: &mut [R; 3], q: &R) {
    b.plus_product(q, a);
    c.plus_product(q, b);
    b.plus_product(q, a);
}

impl<I: Integer> Form<I> {
    /// A [reduced](Self::is_reduced) form that is properly equivalent to this one, with the matrix
    /// that leads to it. A class of indefinite forms has a [cycle](Self::cycle) of reduced forms, and
    /// any other class has just one.
    ///
    /// The cost is quadratic in the length of the coefficients.
    ///
    /// # Errors
    /// Overflow.
    pub fn reduce(&self) -> Result<Equivalence<I>> {
        let mut rows = Matrix::<I>::identity().into_rows();
        let form = self.reduce_tracing(&mut rows)?;
        Ok(Equivalence::new(form, checked_matrix(rows)?, Orientation::Proper))
    }

    /// As [`reduce`](Self::reduce), without the matrix.
    ///
    /// # Errors
    /// Overflow.
    pub fn reduced(&self) -> Result<Self> {
        self.reduce_tracing(&mut ())
    }

    fn reduce_tracing(&self, trace: &mut impl Trace<I>) -> Result<Self> {
        match self.classify()? {
            (Kind::PositiveDefinite | Kind::NegativeDefinite, _) => {
                let negative = self.a().is_negative();
                let mut form = self.clone().negated_if(negative);
                let mut spare: [I; 3] = Default::default();
                reduce_positive(&mut form.coefficients, spare.each_mut(), trace);
                form.negated_if(negative).checked()
            }
            (Kind::Indefinite, root) => {
                let mut walker = Walker::new(self.coefficients.clone(), root);
                walker.reduce(trace, |_| Ok(()))?;
                Ok(walker.into_form())
            }
            (Kind::Square | Kind::Degenerate, root) => {
                let (form, matrix) = reducible::reduce(self, &root)?;
                trace.jump(matrix);
                Ok(form)
            }
        }
    }

    /// One step ρ of an indefinite form: to (c, b′, c′) with b′ ≡ −b (mod 2c), by a matrix
    /// `[[0, −1], [1, s]]`. Here b′ is the largest below √D, or in (−|c|, |c|] if |c| > √D.
    ///
    /// Repeated steps reduce the form, and then go round its [cycle](Self::cycle).
    ///
    /// # Errors
    /// The form is not indefinite; overflow.
    pub fn rho(&self) -> Result<Equivalence<I>> {
        let mut walker =
            Walker::new(self.coefficients.clone(), self.indefinite_root("a rho step")?);
        walker.rho();
        let matrix = turn_and_shear(walker.shift.clone().checked()?);
        Ok(Equivalence::new(walker.into_form().checked()?, matrix, Orientation::Proper))
    }

    /// Whether the form is reduced. With D its discriminant, that means:
    ///
    /// | kind | condition |
    /// | --- | --- |
    /// | positive definite | −a < b ≤ a ≤ c, and b ≥ 0 if a = c |
    /// | negative definite | (−a, −b, −c) is reduced |
    /// | indefinite | \|√D − 2\|a\|\| < b < √D |
    /// | square | 0 ≤ a < b and c = 0 |
    /// | degenerate | b = c = 0 |
    ///
    /// # Errors
    /// Overflow.
    pub fn is_reduced(&self) -> Result<bool> {
        let [a, b, c] = &self.coefficients;
        Ok(match self.classify()? {
            (Kind::PositiveDefinite, _) => definite::is_reduced(&self.coefficients),
            (Kind::NegativeDefinite, _) => definite::is_reduced(&self.negated().coefficients),
            (Kind::Indefinite, root) => indefinite::is_reduced(&self.coefficients, &root),
            (Kind::Square, _) => !a.is_negative() && a < b && c.is_zero(),
            (Kind::Degenerate, _) => b.is_zero() && c.is_zero(),
        })
    }
}
