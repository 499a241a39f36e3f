//! Continued fractions that end or repeat.
//!
//! If Q divides D − P², then (P + √D)/Q has the floor a, and the reciprocal of what is left is (P′ + √D)/Q′
//! with P′ = aQ − P and Q′ = (D − P′²)/Q. By Galois's theorem the terms repeat from the first such number
//! that is reduced: above 1, with its conjugate between −1 and 0. From there on, a step is the step ρ on the
//! form (Q, 2P, (P² − D)/Q), so the period is that of its cycle, or half of it.

use alloc::vec::Vec;
use core::iter::{Chain, Cycle, FusedIterator};
use core::{fmt, mem, slice};

use qform_arith::error::{beyond_limit, brief, invalid};
use qform_arith::rows::checked;
use qform_arith::work::Budget;
use qform_core::number::isqrt;
use qform_core::{Form, Integer, Limit, Matrix, Result, Work};

use crate::Surd;
use crate::long_gcd::long_gcd;
use crate::point::{adjugate, bits};
use crate::solver::in_reach;

/// The terms between two looks at the watcher.
const STRETCH: usize = 256;

/// The number a₀ + 1/(a₁ + 1/(a₂ + …)), whose terms are a preperiod and then a period for ever. A rational
/// number has no period.
///
/// Both parts are as short as they can be, so equal numbers have equal terms. It prints as `[1; 2, (3, 4)]`.
///
/// ```
/// use qform::equations::ContinuedFraction;
/// use qform::{DefaultInteger as Z, Work};
///
/// fn main() -> qform::Result<()> {
///     let root = ContinuedFraction::<Z>::of(&"sqrt(7)".parse()?, Work::default())?;
///     assert_eq!(root.to_string(), "[2; (1, 1, 1, 4)]");
///     assert_eq!(root.convergents().nth(3), Some(Ok([8, 3].map(Z::from))));
///
///     let ones = ContinuedFraction::new(vec![], vec![Z::from(1)])?;
///     assert_eq!(ones.value()?.to_string(), "(1 + sqrt(5))/2");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ContinuedFraction<I> {
    preperiod: Vec<I>,
    period: Vec<I>,
}

impl<I: Integer> ContinuedFraction<I> {
    /// The continued fraction with these terms.
    ///
    /// # Errors
    /// There is no term, or one after the first is not positive.
    pub fn new(mut preperiod: Vec<I>, mut period: Vec<I>) -> Result<Self> {
        preperiod.iter().chain(&period).try_for_each(I::check)?;
        if let Some(term) = preperiod.iter().skip(1).chain(&period).find(|term| !term.is_positive())
        {
            let term = brief(term);
            return Err(invalid(format_args!(
                "{term} is not positive, as all terms after the first must be"
            )));
        }
        if period.is_empty() {
            match &mut preperiod[..] {
                [] => return Err(invalid("a continued fraction needs at least one term")),
                [.., before, last] if last.is_one() => {
                    *before = (&*before + 1).checked()?;
                    preperiod.pop();
                }
                _ => {}
            }
            return Ok(Self { preperiod, period });
        }
        let len = period.len();
        let repeats =
            |shift: &usize| len.is_multiple_of(*shift) && period[*shift..] == period[..len - shift];
        period.truncate((1..len).find(repeats).unwrap_or(len));
        let backwards = preperiod.iter().rev().zip(period.iter().rev().cycle());
        let shared = backwards.take_while(|(x, y)| x == y).count();
        preperiod.truncate(preperiod.len() - shared);
        let turn = shared % period.len();
        period.rotate_right(turn);
        Ok(Self { preperiod, period })
    }

    /// The expansion of a number. Its period can have about √D terms, which
    /// [`Surd::first_convergents`] does without.
    ///
    /// # Errors
    /// [`Limit::CycleSteps`], at a step for each term of the period; overflow.
    pub fn of(number: &Surd<I>, work: Work<'_>) -> Result<Self> {
        let check =
            |terms: &[I]| if terms.len().is_multiple_of(STRETCH) { work.check() } else { Ok(()) };
        let mut preperiod = Vec::new();
        if number.is_rational() {
            let [mut above, _, mut below] = number.parts().map(I::clone);
            while !below.is_zero() {
                check(&preperiod)?;
                let (term, remainder) = above.div_rem_floor(&below);
                preperiod.push(term);
                above = mem::replace(&mut below, remainder);
            }
            return Ok(Self { preperiod, period: Vec::new() });
        }
        let mut tail = Tail::of(number)?;
        while !tail.is_reduced() {
            check(&preperiod)?;
            preperiod.push(tail.step()?);
        }

        // A walk on words shows quickly whether the period is too long. An odd one is half of the cycle.
        let most = work.get(Limit::CycleSteps);
        let cycle =
            Form::new(tail.q.clone(), &tail.p * 2, -&tail.before).primitive_part()?.cycle()?;
        let within = |bound: u64| in_reach(cycle.length(work.with(Limit::CycleSteps, bound)));
        if let Err(too_long) = within(most)?
            && !within(most.saturating_mul(2))?.is_ok_and(|length| length % 4 == 2)
        {
            return Err(too_long);
        }
        let start = [tail.p.clone(), tail.q.clone()];
        let mut period = Vec::new();
        while period.is_empty() || tail.p != start[0] || tail.q != start[1] {
            check(&period)?;
            period.push(tail.step()?);
        }
        Ok(Self { preperiod, period })
    }

    /// The terms before the period.
    pub fn preperiod(&self) -> &[I] {
        &self.preperiod
    }

    /// The terms that repeat.
    pub fn period(&self) -> &[I] {
        &self.period
    }

    /// The values p/q of the first term, of the first two, and so on, as `[p, q]` in lowest terms.
    pub fn convergents(&self) -> Convergents<'_, I> {
        let terms = self.preperiod.iter().chain(self.period.iter().cycle());
        Convergents { terms, latest: LatestConvergents::new() }
    }

    /// The first `count` of the [convergents](Self::convergents), or all if there are fewer.
    ///
    /// # Errors
    /// [`Limit::Digits`]; overflow.
    pub fn first_convergents(&self, count: usize, work: Work<'_>) -> Result<Vec<[I; 2]>> {
        collect_within(self.convergents().take(count), work)
    }

    /// The number.
    ///
    /// # Errors
    /// Overflow.
    pub fn value(&self) -> Result<Surd<I>> {
        let head = matrix_of(&self.preperiod)?;
        if self.period.is_empty() {
            let [[p, _], [q, _]] = head.into_rows();
            return Ok(Surd::in_lowest_terms(p, q));
        }
        // The repeating part is the larger fixed point of its matrix. Each term before it changes the sign
        // that the root has beside the first coefficient.
        let [[p, q], [r, s]] = matrix_of(&self.period)?.into_rows();
        let coefficients = [r, s - p, -q];
        let content = coefficients.iter().try_fold(I::zero(), |common, n| long_gcd(&common, n))?;
        let [a, b, c] = coefficients.map(|n| n.div_exact(&content));
        let form = Form::new(a, b, c).transform(&adjugate(&head))?;
        Surd::root_of(if self.preperiod.len().is_multiple_of(2) { form } else { form.negated() })
    }
}

impl<I: Integer> Surd<I> {
    /// The first `count` [convergents](ContinuedFraction::convergents) of the number, or all if there are
    /// fewer. It takes only as many terms, however long the period is.
    ///
    /// # Errors
    /// [`Limit::Digits`]; overflow.
    pub fn first_convergents(&self, count: usize, work: Work<'_>) -> Result<Vec<[I; 2]>> {
        if self.is_rational() {
            return ContinuedFraction::of(self, work)?.first_convergents(count, work);
        }
        let mut tail = Tail::of(self)?;
        let mut latest = LatestConvergents::new();
        collect_within((0..count).map(|_| latest.advance(&tail.step()?)), work)
    }
}

/// Lists convergents, as far as [`Limit::Digits`] allows.
fn collect_within<I: Integer>(
    convergents: impl Iterator<Item = Result<[I; 2]>>,
    work: Work<'_>,
) -> Result<Vec<[I; 2]>> {
    let mut digits = Budget::new(work, Limit::Digits);
    let mut all = Vec::new();
    for convergent in convergents {
        let convergent = convergent?;
        in_reach(digits.spend_on_digits(2, bits(&convergent), &""))?.map_err(|_| {
            let (count, most) = (all.len() + 1, work.get(Limit::Digits));
            let cause = format_args!("{count} convergents are too long to write");
            beyond_limit(Limit::Digits, format_args!("{cause}: the limit is {most} digits"))
        })?;
        all.push(convergent);
    }
    Ok(all)
}

/// The number (P + √D)/Q, with Q·`before` = D − P².
struct Tail<I> {
    p: I,
    q: I,
    before: I,
    /// ⌊√D⌋.
    root: I,
}

impl<I: Integer> Tail<I> {
    /// The whole of an irrational number.
    fn of(number: &Surd<I>) -> Result<Self> {
        let [p, d, q] = number.parts().map(I::clone);
        let before = ((&d - &p * &p) / &q).checked()?;
        Ok(Self { root: isqrt(&d)?, p, q, before })
    }

    fn is_reduced(&self) -> bool {
        let Self { p, q, root, .. } = self;
        p <= root && root - p < *q && *q <= root + p
    }

    /// Takes off the first term.
    fn step(&mut self) -> Result<I> {
        let (term, _) =
            (&self.p + &self.root + i64::from(self.q.is_negative())).div_rem_floor(&self.q);
        let p = &term * &self.q - &self.p;
        let q = (&self.p - &p) * &term + &self.before;
        self.before = mem::replace(&mut self.q, q.checked()?);
        self.p = p;
        Ok(term)
    }
}

/// The product of the matrices [[a, 1], [1, 0]], as a balanced tree.
fn matrix_of<I: Integer>(terms: &[I]) -> Result<Matrix<I>> {
    match terms {
        [] => Ok(Matrix::identity()),
        [term] => Ok(Matrix::new([[term.clone(), I::one()], [I::one(), I::zero()]])),
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            matrix_of(left)?.product(&matrix_of(right)?)
        }
    }
}

/// The [convergents](ContinuedFraction::convergents), which are computed as they are asked for. An item is
/// an error if it overflows.
#[derive(Clone, Debug)]
pub struct Convergents<'a, I> {
    terms: Chain<slice::Iter<'a, I>, Cycle<slice::Iter<'a, I>>>,
    latest: LatestConvergents<I>,
}

/// The two convergents that the next one follows from.
#[derive(Clone, Debug)]
struct LatestConvergents<I> {
    last: [I; 2],
    before: [I; 2],
}

impl<I: Integer> LatestConvergents<I> {
    fn new() -> Self {
        Self { last: [I::one(), I::zero()], before: [I::zero(), I::one()] }
    }

    /// The convergent that ends with one more term.
    fn advance(&mut self, term: &I) -> Result<[I; 2]> {
        let next = [0, 1].map(|i| term * &self.last[i] + &self.before[i]);
        self.before = mem::replace(&mut self.last, next);
        checked(self.last.clone())
    }
}

impl<I: Integer> Iterator for Convergents<'_, I> {
    type Item = Result<[I; 2]>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.latest.advance(self.terms.next()?))
    }
}

impl<I: Integer> FusedIterator for Convergents<'_, I> {}

impl<I: Integer> fmt::Display for ContinuedFraction<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, term) in self.preperiod.iter().chain(&self.period).enumerate() {
            let before = match index {
                0 => "[",
                1 if !self.preperiod.is_empty() => "; ",
                _ => ", ",
            };
            write!(out, "{before}{}{term}", if index == self.preperiod.len() { "(" } else { "" })?;
        }
        out.write_str(if self.period.is_empty() { "]" } else { ")]" })
    }
}
