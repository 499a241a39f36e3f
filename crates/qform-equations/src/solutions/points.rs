//! All solutions in the order of their size.
//!
//! Each family is cut into rays along which the size grows, and a heap merges those. A hyperbola without a
//! recurrence is covered by windows of doubling length instead.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::iter::FusedIterator;

use qform_arith::rows::checked;
use qform_core::{Integer, Limits, Result, Work};

use super::{Formula, Recurrence, Rule};
use crate::hyperbola::Hyperbola;
use crate::point::{Point, size};

/// The bits of the first window.
const FIRST_WINDOW: u64 = 64;

/// The solutions of an equation by their size, the larger of |x| and |y|, and within a size by x and then
/// by y. They are computed as they are asked for.
///
/// An item is an error if it overflows, or if the [rule is too long](Rule::TooLong) and the next solution
/// lies beyond a limit. That item is the last.
#[derive(Clone, Debug)]
pub struct Points<'a, I> {
    listed: &'a [Point<I>],
    rule: &'a Rule<I>,
    hyperbola: Option<(&'a Hyperbola<I>, Limits)>,
    /// The next point of each ray; `None` before the first call.
    heap: Option<BinaryHeap<Reverse<Ray<I>>>>,
    /// The ray whose point came last. It moves on only when another is asked for.
    taken: Option<Ray<I>>,
    /// The bits of the last window.
    covered: Option<u64>,
    has_failed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Ray<I> {
    size: I,
    point: Point<I>,
    rest: Rest<I>,
}

/// What follows the point of a ray.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rest<I> {
    Nothing,
    /// The values of a formula after t, in steps of 1 or −1.
    Formula {
        index: usize,
        t: I,
        step: i64,
        last: Option<I>,
    },
    Recurrence {
        forwards: bool,
    },
    Plane,
}

impl<I: Integer> Ray<I> {
    fn new(point: Point<I>, rest: Rest<I>) -> Self {
        Self { size: size(&point), point, rest }
    }
}

impl<'a, I: Integer> Points<'a, I> {
    pub(super) fn new(
        listed: &'a [Point<I>],
        rule: &'a Rule<I>,
        hyperbola: Option<(&'a Hyperbola<I>, Limits)>,
    ) -> Self {
        Self { listed, rule, hyperbola, heap: None, taken: None, covered: None, has_failed: false }
    }

    fn try_next(&mut self) -> Result<Option<Point<I>>> {
        let mut heap = match self.heap.take() {
            Some(heap) => heap,
            None => self.first_rays()?.into_iter().map(Reverse).collect(),
        };
        let last = self.taken.as_ref().map(|ray| ray.point.clone());
        loop {
            if let Some(ray) = self.taken.take() {
                heap.extend(self.advanced(ray)?.map(Reverse));
            }
            while heap.is_empty()
                && let Some((hyperbola, work)) = self.hyperbola
            {
                heap.extend(self.next_window(hyperbola, work)?.into_iter().map(Reverse));
            }
            self.taken = heap.pop().map(|Reverse(ray)| ray);
            let point = self.taken.as_ref().map(|ray| ray.point.clone());
            // Where two lines cross, a point comes twice.
            if point.is_none() || point != last {
                self.heap = Some(heap);
                return Ok(point);
            }
        }
    }

    fn first_rays(&self) -> Result<Vec<Ray<I>>> {
        let mut rays = Vec::new();
        match self.rule {
            Rule::Finite => {
                rays.extend(self.listed.iter().map(|point| Ray::new(point.clone(), Rest::Nothing)));
            }
            Rule::Formulas(formulas) => {
                for (index, formula) in formulas.iter().enumerate() {
                    cut_formula(formula, index, &mut rays)?;
                }
            }
            Rule::Recurrence(recurrence) => {
                for seed in self.listed {
                    cut_family(recurrence, seed, &mut rays)?;
                }
            }
            Rule::Everything => rays.push(Ray::new([I::zero(), I::zero()], Rest::Plane)),
            Rule::TooLong(_) => {}
        }
        Ok(rays)
    }

    fn advanced(&self, Ray { size, point, rest }: Ray<I>) -> Result<Option<Ray<I>>> {
        Ok(match (rest, self.rule) {
            (Rest::Formula { index, t, step, last }, Rule::Formulas(formulas)) => {
                if last.as_ref() == Some(&t) {
                    return Ok(None);
                }
                let t = t + step;
                Some(Ray::new(formulas[index].at(&t)?, Rest::Formula { index, t, step, last }))
            }
            (Rest::Recurrence { forwards }, Rule::Recurrence(recurrence)) => {
                let next = recurrence.step(&point, forwards)?;
                next.map(|point| Ray::new(point, Rest::Recurrence { forwards }))
            }
            (Rest::Plane, _) => Some(Ray::new(checked(next_in_plane(point, size))?, Rest::Plane)),
            _ => None,
        })
    }

    fn next_window(&mut self, hyperbola: &Hyperbola<I>, work: Work<'_>) -> Result<Vec<Ray<I>>> {
        let before = self.covered;
        let bits = before.map_or(FIRST_WINDOW, |bits| 2 * bits);
        self.covered = Some(bits);
        let points = hyperbola.window(&((I::one() << bits) - 1).checked()?, work)?;
        let rays = points.into_iter().map(|point| Ray::new(point, Rest::Nothing));
        Ok(rays.filter(|ray| before.is_none_or(|bits| ray.size.bits() > bits)).collect())
    }
}

/// A ray for each range between the cuts of a formula, from the end with the smaller point.
fn cut_formula<I: Integer>(
    formula: &Formula<I>,
    index: usize,
    rays: &mut Vec<Ray<I>>,
) -> Result<()> {
    let ray = |t: I, step: i64, last: Option<I>| {
        formula.at(&t).map(|point| Ray::new(point, Rest::Formula { index, t, step, last }))
    };
    let cuts = formula.cuts()?;
    rays.push(ray(cuts[0].clone(), -1, None)?);
    for pair in cuts.windows(2) {
        let (first, last) = (&pair[0] + 1, pair[1].clone());
        let upwards = ray(first.clone(), 1, Some(last.clone()))?;
        rays.push(upwards.min(ray(last, -1, Some(first))?));
    }
    rays.push(ray(&cuts[cuts.len() - 1] + 1, 1, None)?);
    Ok(())
}

/// Two rays that leave the centre for good, and the single points between them.
fn cut_family<I: Integer>(
    recurrence: &Recurrence<I>,
    seed: &Point<I>,
    rays: &mut Vec<Ray<I>>,
) -> Result<()> {
    rays.push(Ray::new(seed.clone(), Rest::Nothing));
    for forwards in [true, false] {
        let mut before = seed.clone();
        while let Some(point) = recurrence.step(&before, forwards)? {
            if recurrence.has_escaped(&before, &point)? {
                rays.push(Ray::new(point, Rest::Recurrence { forwards }));
                break;
            }
            rays.push(Ray::new(point.clone(), Rest::Nothing));
            before = point;
        }
    }
    Ok(())
}

/// The next point on the square of this size, or the first of the next square.
fn next_in_plane<I: Integer>([x, y]: Point<I>, size: I) -> Point<I> {
    if y < size {
        let y = if x.abs() == size { y + 1 } else { size };
        [x, y]
    } else if x < size {
        [x + 1, -size]
    } else {
        [-&size - 1, -size - 1]
    }
}

impl<I: Integer> Iterator for Points<'_, I> {
    type Item = Result<[I; 2]>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        let next = self.try_next();
        self.has_failed = next.is_err();
        next.transpose()
    }
}

impl<I: Integer> FusedIterator for Points<'_, I> {}
