//! The solutions of f(x, y) = N.

mod candidates;
mod irreducible;
mod reducible;

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::factoring::Factorisation;
use qform_arith::sorting::sort;

pub use self::candidates::Candidates;
pub use self::irreducible::solve;
use crate::{Form, Integer, Kind, Matrix, Result, Work};

/// All integer solutions of f(x, y) = N, primitive or not: a list, and the rule that gives the rest.
///
/// ```
/// use qform::{DefaultInteger as Z, Family, Form, Matrix, Work};
///
/// fn main() -> qform::Result<()> {
///     let found = Form::<Z>::from([1, 0, 5]).represent(&Z::from(4), Work::default())?;
///     assert_eq!(found.solutions(), [[-2, 0], [2, 0]].map(|point| point.map(Z::from)));
///     assert_eq!(*found.family(), Family::Finite);
///
///     let found = Form::<Z>::from([1, 0, -2]).represent(&Z::from(7), Work::default())?;
///     assert_eq!(found.solutions().len(), 4);
///     assert_eq!(*found.family(), Family::Powers(Matrix::from([[3, 4], [2, 3]])));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Representations<I> {
    solutions: Vec<[I; 2]>,
    family: Family<I>,
}

/// How the listed solutions give all the others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family<I> {
    /// There are no others.
    Finite,
    /// For an indefinite form: each solution is Uᵏs for this [automorph](Form::automorph) U, just one
    /// listed s and one integer k. So s and −s are both listed.
    Powers(Matrix<I>),
    /// For discriminant 0 and N ≠ 0: each is s + kv for this vector v, one listed s and one integer k.
    Translates([I; 2]),
    /// For a square discriminant and N = 0: each is a multiple of a listed one.
    Multiples,
    /// For the zero form and N = 0: every point is one.
    Everything,
}

impl<I: Integer> Representations<I> {
    /// The listed points `[x, y]`, in ascending order. There are none if N is not represented.
    pub fn solutions(&self) -> &[[I; 2]] {
        &self.solutions
    }

    /// The rule for the others.
    pub fn family(&self) -> &Family<I> {
        &self.family
    }

    fn new(mut solutions: Vec<[I; 2]>, family: Family<I>) -> Self {
        sort(&mut solutions);
        Self { family: if solutions.is_empty() { Family::Finite } else { family }, solutions }
    }
}

/// No solution.
pub fn none<I: Integer>() -> Representations<I> {
    Representations::new(Vec::new(), Family::Finite)
}

impl<I: Integer> Form<I> {
    /// The solutions of f(x, y) = N, for any form and any N.
    ///
    /// This factors N, unless an inert prime rules it out on the way, and reduces a form for each ideal of
    /// norm N. An indefinite form also costs one walk of its cycle, and its automorph. The crate
    /// `qform-equations` goes on where that cycle is too long.
    ///
    /// # Errors
    /// Any of the limits of the [`Work`]; overflow.
    pub fn represent(&self, n: &I, work: Work<'_>) -> Result<Representations<I>> {
        n.check()?;
        let origin = || vec![[I::zero(), I::zero()]];
        if self.is_zero() {
            let solutions = if n.is_zero() { origin() } else { Vec::new() };
            return Ok(Representations::new(solutions, Family::Everything));
        }
        let (form, (n, remainder)) =
            (self.primitive_part()?, n.clone().div_rem_floor(&self.content()?));
        match form.kind()? {
            _ if !remainder.is_zero() => Ok(none()),
            Kind::Square | Kind::Degenerate if n.is_zero() => reducible::zeros(&form),
            _ if n.is_zero() => Ok(Representations::new(origin(), Family::Finite)),
            Kind::Degenerate => reducible::on_parallel_lines(&form, &n),
            Kind::Square => reducible::by_divisors(&form, &Factorisation::new(&n, work)?, work),
            Kind::PositiveDefinite if n.is_negative() => Ok(none()),
            Kind::NegativeDefinite if n.is_positive() => Ok(none()),
            _ => match Candidates::find(&form, &n, work)? {
                Some(candidates) => irreducible::solve(&form, &n, &candidates, work),
                None => Ok(none()),
            },
        }
    }
}

/// The points and their negatives.
fn with_both_signs<I: Integer>(points: Vec<[I; 2]>) -> Vec<[I; 2]> {
    points.into_iter().flat_map(|[x, y]| [[-&x, -&y], [x, y]]).collect()
}
