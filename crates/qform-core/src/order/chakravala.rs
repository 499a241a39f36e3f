//! The chakravala method of Bhāskara II for x² − ny² = 1.
//!
//! From x² − ny² = k, Brahmagupta's identity with m² − n·1² gives
//! (xm + ny)² − n(x + ym)² = k(m² − n). If k divides x + ym, that can be divided by k². Among such
//! m > 0, which are those congruent to minus the last m, the method takes the one with the least
//! |m² − n|, or the smaller of two.

use core::iter::FusedIterator;

use qform_arith::number;

use super::check_irrational;
use crate::{Composition, Integer, Result};

/// The iterator of [`Pell::chakravala`](crate::Pell::chakravala). It ends after the step with k = 1,
/// or after an overflow.
///
/// ```
/// use qform::{DefaultInteger as Z, Pell};
///
/// fn main() -> qform::Result<()> {
///     let steps: Vec<_> = Pell::new(Z::from(67))?.chakravala()?.collect::<Result<_, _>>()?;
///     assert_eq!((steps[1].point(), steps[1].k()), (&[41, 5].map(Z::from), &Z::from(6)));
///     assert_eq!(steps[7].point(), &[48_842, 5_967].map(Z::from));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Chakravala<I> {
    n: I,
    root: I,
    identity: Composition<I>,
    last: Option<ChakravalaStep<I>>,
}

/// An equation x² − ny² = k, and the m that led to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChakravalaStep<I> {
    point: [I; 2],
    k: I,
    m: I,
}

impl<I: Integer> ChakravalaStep<I> {
    /// `[x, y]`.
    pub fn point(&self) -> &[I; 2] {
        &self.point
    }

    /// x² − ny².
    pub fn k(&self) -> &I {
        &self.k
    }

    /// The previous point, which is (1, 0) at first, was composed with (m, 1).
    pub fn m(&self) -> &I {
        &self.m
    }
}

impl<I: Integer> Chakravala<I> {
    pub(super) fn new(n: &I) -> Result<Self> {
        check_irrational(n)?;
        let last = Some(ChakravalaStep { point: [I::one(), I::zero()], k: I::one(), m: I::zero() });
        Ok(Self {
            n: n.clone(),
            root: number::isqrt(n)?,
            identity: Composition::brahmagupta(n),
            last,
        })
    }

    fn after(&self, last: &ChakravalaStep<I>) -> Result<ChakravalaStep<I>> {
        let size = &last.k.abs();
        let below = &self.root - (&self.root + &last.m) % size;
        let above = &below + size;
        let excess = |m: &I| (m * m - &self.n).checked();
        let lower = below.is_positive() && -excess(&below)? <= excess(&above)?;
        let m = if lower { below } else { above };
        let point = self.identity.apply(&last.point, &[m.clone(), I::one()])?;
        Ok(ChakravalaStep { point: point.map(|x| x.div_exact(size)), k: excess(&m)? / &last.k, m })
    }
}

impl<I: Integer> Iterator for Chakravala<I> {
    type Item = Result<ChakravalaStep<I>>;

    fn next(&mut self) -> Option<Self::Item> {
        let last = self.last.take()?;
        let step = self.after(&last);
        self.last = step.as_ref().ok().filter(|step| !step.k.is_one()).cloned();
        Some(step)
    }
}

impl<I: Integer> FusedIterator for Chakravala<I> {}
