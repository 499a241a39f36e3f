//! The finite description of all solutions: some points, and a `rule` for the others, which is made of
//! `formula`s or a `recurrence`. `points` goes through them in order.

mod formula;
mod points;
mod recurrence;
mod rule;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use qform_arith::error::{beyond_limit, brief};
use qform_arith::sorting::sort;
use qform_arith::work::Budget;
use qform_core::{Error, Integer, Limit, Limits, Result, Work};
use qform_structure::Assumption;

pub use self::formula::Formula;
pub use self::points::Points;
pub use self::recurrence::Recurrence;
pub use self::rule::Rule;
use crate::Equation;
use crate::hyperbola::Hyperbola;
use crate::point::{Point, bits};

/// All integer solutions of an [`Equation`], from [`Solver::solve`](crate::Solver::solve).
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::equations::{Rule, Solver};
///
/// fn main() -> qform::Result<()> {
///     let equation = "x^2 = 4y + 1".parse()?;
///     let solutions = Solver::<Z>::default().solve(&equation)?;
///     let Rule::Formulas(formulas) = solutions.rule() else { unreachable!() };
///     assert_eq!(formulas[0].to_string(), "(2t + 1, t^2 + t)");
///     assert_eq!(solutions.least(3)?, [[-1, 0], [1, 0], [-3, 2]].map(|point| point.map(Z::from)));
///     assert!(solutions.verify(&equation)?);
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Solutions<I> {
    equation: Equation<I>,
    listed: Vec<Point<I>>,
    rule: Rule<I>,
    /// What stands in for a rule that is too long.
    hyperbola: Option<Box<Hyperbola<I>>>,
    digits: Option<I>,
    assumes: Assumption,
    limits: Limits,
}

impl<I: Integer> Solutions<I> {
    pub(crate) fn new(
        equation: &Equation<I>,
        mut listed: Vec<Point<I>>,
        rule: Rule<I>,
        work: Work<'_>,
    ) -> Self {
        sort(&mut listed);
        let equation = equation.clone();
        let limits = work.limits();
        let assumes = Assumption::Nothing;
        Self { equation, listed, rule, hyperbola: None, digits: None, assumes, limits }
    }

    pub(crate) fn too_long(
        hyperbola: &Hyperbola<I>,
        listed: Vec<Point<I>>,
        reason: Error,
        digits: Option<I>,
        work: Work<'_>,
    ) -> Self {
        let solutions = Self::new(&hyperbola.equation, listed, Rule::TooLong(reason), work);
        Self { hyperbola: Some(Box::new(hyperbola.clone())), digits, ..solutions }
    }

    pub(crate) fn assuming(self, assumes: Assumption) -> Self {
        Self { assumes, ..self }
    }

    /// The equation, without any factor that all its coefficients share.
    pub fn equation(&self) -> &Equation<I> {
        &self.equation
    }

    /// Whether there is any solution.
    pub fn is_solvable(&self) -> bool {
        !self.listed.is_empty() || self.hyperbola.is_some()
    }

    /// The points `[x, y]` that the [rule](Self::rule) starts from, in ascending order.
    pub fn listed(&self) -> &[[I; 2]] {
        &self.listed
    }

    /// The rule for the others.
    pub fn rule(&self) -> &Rule<I> {
        &self.rule
    }

    /// An estimate of the decimal digits of a solution, if there are some but none is short enough to list.
    pub fn digits(&self) -> Option<&I> {
        self.digits.as_ref()
    }

    /// What the answer rests on. Only a "no" from the class group assumes anything.
    pub fn assumes(&self) -> Assumption {
        self.assumes
    }

    /// All solutions, lazily and in the order of their size.
    pub fn iter(&self) -> Points<'_, I> {
        let hyperbola = self.hyperbola.as_deref().map(|hyperbola| (hyperbola, self.limits));
        Points::new(&self.listed, &self.rule, hyperbola)
    }

    /// The first `count` of [`iter`](Self::iter), or all if there are fewer.
    ///
    /// # Errors
    /// [`Limit::Solutions`] or [`Limit::Digits`]; as an item of [`Points`].
    pub fn least(&self, count: usize) -> Result<Vec<[I; 2]>> {
        gather(&mut self.iter().take(count), &self.equation, self.limits)
    }

    /// Whether the listed points and the rule give this point. If the rule is too long, the equation decides.
    ///
    /// # Errors
    /// Overflow.
    pub fn contains(&self, point: &[I; 2]) -> Result<bool> {
        point.iter().try_for_each(I::check)?;
        match &self.rule {
            Rule::Finite => Ok(self.listed.binary_search(point).is_ok()),
            Rule::Formulas(formulas) => {
                for formula in formulas {
                    if formula.parameter_of(point)?.is_some() {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Rule::Recurrence(recurrence) => {
                Ok(self.listed.binary_search(&recurrence.nearest_to_centre(point.clone())?).is_ok())
            }
            Rule::Everything => Ok(true),
            Rule::TooLong(_) => self.equation.is_solved_by(point),
        }
    }

    /// Whether all that the listed points and the rule give are solutions of the equation. It does not show that none is
    /// missing, for which there is no short witness.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self, equation: &Equation<I>) -> Result<bool> {
        let mut samples: Vec<Option<Point<I>>> = self.listed.iter().cloned().map(Some).collect();
        match &self.rule {
            Rule::Finite | Rule::TooLong(_) => {}
            Rule::Formulas(formulas) => {
                // The left side has degree up to 4 in t, so five zeros make it zero.
                for formula in formulas {
                    for t in -2..=2 {
                        samples.push(Some(formula.at(&I::from(t))?));
                    }
                }
            }
            Rule::Recurrence(recurrence) if recurrence.preserves(equation)? => {
                for point in &self.listed {
                    samples.extend([recurrence.next(point)?, recurrence.previous(point)?]);
                }
            }
            Rule::Recurrence(_) => return Ok(false),
            Rule::Everything => return Ok(equation.coefficients().iter().all(I::is_zero)),
        }
        for sample in samples {
            let Some(point) = sample else { return Ok(false) };
            if !equation.is_solved_by(&point)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl<'a, I: Integer> IntoIterator for &'a Solutions<I> {
    type Item = Result<[I; 2]>;
    type IntoIter = Points<'a, I>;

    fn into_iter(self) -> Points<'a, I> {
        self.iter()
    }
}

/// Collects points within the limits on their number and on their digits.
pub(crate) fn gather<I: Integer>(
    points: &mut dyn Iterator<Item = Result<Point<I>>>,
    equation: &Equation<I>,
    work: Work<'_>,
) -> Result<Vec<Point<I>>> {
    let most = work.get(Limit::Solutions);
    let mut digits = Budget::new(work, Limit::Digits);
    let mut all = Vec::new();
    for point in points {
        let point = point?;
        if all.len() as u64 == most {
            let equation = brief(equation);
            let message =
                format_args!("{equation} has too many solutions to list: the limit is {most}");
            return Err(beyond_limit(Limit::Solutions, message));
        }
        digits.spend_on_digits(2, bits(&point), equation)?;
        all.push(point);
    }
    Ok(all)
}

impl<I: fmt::Debug> fmt::Debug for Solutions<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Solutions")
            .field("equation", &self.equation)
            .field("listed", &self.listed)
            .field("rule", &self.rule)
            .field("assumes", &self.assumes)
            .finish_non_exhaustive()
    }
}
