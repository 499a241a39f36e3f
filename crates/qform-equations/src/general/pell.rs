//! Several solutions of Pell's equation.

use alloc::vec::Vec;

use qform_core::{Form, Integer, Result};

use crate::point::Point;
use crate::solutions::gather;
use crate::{Decision, Equation, Solver};

impl<I: Integer> Solver<'_, I> {
    /// The first `count` positive solutions of x² − ny² = 1. If the first is too long to write, the answer
    /// is that of [`pell`](Self::pell).
    ///
    /// # Errors
    /// As that; [`Limit::Solutions`](qform_core::Limit::Solutions); [`Limit::Digits`](qform_core::Limit::Digits).
    pub fn pell_solutions(&self, n: &I, count: usize) -> Result<Decision<I, Vec<[I; 2]>>> {
        self.pell(n)?.try_map(|_| self.positive_solutions(n, 1, count))
    }

    /// The same for x² − ny² = −1.
    ///
    /// # Errors
    /// As [`negative_pell`](Self::negative_pell) and [`pell_solutions`](Self::pell_solutions).
    pub fn negative_pell_solutions(&self, n: &I, count: usize) -> Result<Decision<I, Vec<[I; 2]>>> {
        self.negative_pell(n)?.try_map(|_| self.positive_solutions(n, -1, count))
    }

    fn positive_solutions(&self, n: &I, norm: i64, count: usize) -> Result<Vec<Point<I>>> {
        let equation = Equation::from_form(&Form::new(I::one(), I::zero(), -n), &I::from(norm));
        let solutions = self.solve(&equation)?;
        let is_wanted = |point: &Result<Point<I>>| match point {
            Ok([x, y]) => x.is_positive() && y.is_positive(),
            Err(_) => true,
        };
        gather(&mut solutions.iter().filter(is_wanted).take(count), &equation, self.work())
    }
}
