//! Baby steps and giant steps in a group of any rank.
//!
//! The subgroup H so far is a box: each element is one product of powers of the generators, with each
//! exponent below that generator's order modulo the earlier ones. A new generator g adds a side of
//! unknown length. The baby steps fill a corner of about √h elements, whole sides first, and the giant
//! steps tile the rest with it. As g's side comes last, the first match has the least power of g in H.
//! So a generator costs about 2√h operations, whatever the rank.

use alloc::vec::Vec;

use qform_arith::{Group, Result};

use crate::gave_up;

/// The products that advance together, where the group has lanes for them.
const BATCH: u64 = 32;

/// With fewer steps, making the first batch and the stride takes what the lanes save.
const LEAST_BATCHED_STEPS: u64 = 8 * BATCH;

/// A number that tells classes apart. An error ends the search, which is how it is cancelled.
pub type Key<'a, G> = &'a dyn Fn(&<G as Group>::Element) -> Result<u64>;

/// A subgroup that grows by one generator at a time, with the baby steps that locate its elements.
#[derive(Clone, Debug)]
pub struct Search<G: Group> {
    sides: Vec<Side<G::Element>>,
    /// A relation for each side, on the generators up to its own.
    relations: Vec<Vec<i64>>,
    /// The keys of the corner with their places in it, sorted.
    babies: Vec<(u64, u64)>,
    corner: u64,
}

#[derive(Clone, Debug)]
struct Side<E> {
    generator: E,
    length: u64,
    /// How much of the side the corner covers.
    covered: u64,
    /// The generator to the power −`covered`.
    giant: E,
}

impl<G: Group> Search<G> {
    /// The trivial subgroup of a group of about `order` elements.
    pub fn new(order: u64) -> Self {
        Self { sides: Vec::new(), relations: Vec::new(), babies: Vec::new(), corner: order.isqrt() }
    }

    /// The order of the subgroup.
    pub fn order(&self) -> u64 {
        self.sides.iter().map(|side| side.length).product()
    }

    /// For each generator that made it grow, a relation on the generators up to that one.
    pub fn relations(&self) -> &[Vec<i64>] {
        &self.relations
    }

    /// Adds an element to the subgroup, and says whether that has grown.
    pub fn extend(&mut self, group: &G, key: Key<'_, G>, g: G::Element) -> Result<bool> {
        let covered = (self.corner / self.order()).max(1);
        if covered > 1 || self.babies.is_empty() || self.is_stale() {
            let steps = self.sides.iter().map(|side| (&side.generator, side.covered));
            let (steps, babies) = (Vec::from_iter(steps.chain([(&g, covered)])), &mut self.babies);
            babies.clear();
            visit(group, &mut group.identity(), &steps, &mut |x| {
                babies.push((key(x)?, babies.len() as u64));
                Ok(false)
            })?;
            babies.sort_unstable();
        }
        let stride = group.pow(&g, covered)?;
        let (mut power, mut exponent) = (stride.clone(), covered);
        let mut relation = loop {
            if let Some(found) = self.locate(group, key, &power)? {
                break found;
            }
            group.compose_assign(&mut power, &stride)?;
            exponent += covered;
        };
        let length = exponent - relation.pop().unwrap_or(0) as u64;
        if length > 1 {
            relation.push(-(length as i64));
            self.relations.push(relation);
            let covered = covered.min(length);
            let giant = group.inverse(&stride)?;
            self.sides.push(Side { generator: g, length, covered, giant });
        }
        Ok(length > 1)
    }

    /// Whether the table has steps beyond the corner of the sides, from a generator that needed fewer.
    fn is_stale(&self) -> bool {
        self.babies.len() as u64 != self.sides.iter().map(|side| side.covered).product()
    }

    /// Exponents on the generators that give an element of the subgroup.
    pub fn exponents(&self, group: &G, key: Key<'_, G>, x: &G::Element) -> Result<Vec<i64>> {
        if self.sides.is_empty() {
            return Ok(Vec::new());
        }
        let mut exponents = self.locate(group, key, x)?.ok_or_else(|| gave_up("the class"))?;
        // What is left of a place is more of the last side, from before its length was known.
        let (beyond, last) = (exponents.pop().unwrap_or(0), self.sides.len() - 1);
        exponents[last] += beyond * self.sides[last].covered as i64;
        Ok(exponents)
    }

    /// The exponents of x on the sides, and last what is left of the place of its baby step. Among
    /// equal baby steps it takes the last.
    fn locate(&self, group: &G, key: Key<'_, G>, x: &G::Element) -> Result<Option<Vec<i64>>> {
        let tiles = |side: &Side<G::Element>| side.length.div_ceil(side.covered);
        let steps: Vec<_> = self.sides.iter().map(|side| (&side.giant, tiles(side))).collect();
        let (mut giant, mut baby) = (0, None);
        visit(group, &mut x.clone(), &steps, &mut |y| {
            let key = key(y)?;
            let before = &self.babies[..self.babies.partition_point(|entry| entry.0 <= key)];
            baby = before.last().filter(|entry| entry.0 == key).map(|entry| entry.1);
            giant += u64::from(baby.is_none());
            Ok(baby.is_some())
        })?;
        Ok(baby.map(|mut baby| {
            let mut exponents = Vec::new();
            for side in &self.sides {
                exponents.push((giant % tiles(side) * side.covered + baby % side.covered) as i64);
                (giant, baby) = (giant / tiles(side), baby / side.covered);
            }
            exponents.push(baby as i64);
            exponents
        }))
    }
}

/// Shows `stop` the products of x with the powers of the steps, the first step running fastest, until
/// it answers true.
fn visit<G: Group>(
    group: &G,
    x: &mut G::Element,
    steps: &[(&G::Element, u64)],
    stop: &mut dyn FnMut(&G::Element) -> Result<bool>,
) -> Result<bool> {
    let [inner @ .., (step, count)] = steps else { return stop(x) };
    let moves = inner.iter().any(|&(_, count)| count > 1);
    if !moves && *count >= LEAST_BATCHED_STEPS && group.prefers_batches() {
        return visit_in_batches(group, x, step, *count, stop);
    }
    for index in 0..*count {
        if index > 0 {
            group.compose_assign(x, step)?;
        }
        if if moves { visit(group, &mut x.clone(), inner, stop)? } else { stop(x)? } {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The same for one step. After the first few products, those advance together by a longer step.
fn visit_in_batches<G: Group>(
    group: &G,
    x: &G::Element,
    step: &G::Element,
    count: u64,
    stop: &mut dyn FnMut(&G::Element) -> Result<bool>,
) -> Result<bool> {
    let mut batch = Vec::new();
    let mut keep = |y: &G::Element| {
        batch.push(y.clone());
        stop(y)
    };
    if visit(group, &mut x.clone(), &[(step, BATCH)], &mut keep)? {
        return Ok(true);
    }
    let stride = group.pow(step, BATCH)?;
    let strides = [&stride; BATCH as usize];
    for start in (BATCH..count).step_by(BATCH as usize) {
        batch.truncate(BATCH.min(count - start) as usize);
        let len = batch.len();
        group.compose_many(&mut batch, &strides[..len])?;
        for y in &batch {
            if stop(y)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
