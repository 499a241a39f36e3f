//! A subgroup whose order is a power of a prime ℓ, as a direct product of cyclic groups.
//!
//! The *root* of an element of order ℓᵉ > 1 is its power ℓᵉ⁻¹, and e is its *height*. Elements generate a
//! direct product exactly if their roots are independent over F_ℓ. A new element x joins them if its root
//! is independent too. Otherwise that root is a product of the others. If all generators in that product
//! are at least as high as x, dividing x by their powers lowers it. If not, x takes the place of the lowest
//! one, which is then the new element.

use alloc::vec::Vec;
use core::mem;

use qform_core::{Group, Result, Work};

use super::interval::BETWEEN_REPORTS;
use super::table::{MAX_BABIES, Table};
use crate::curve::{Curve, Triple};

struct Generator {
    element: Triple,
    height: u32,
    root: Triple,
}

pub(super) struct Sylow<'a> {
    curve: &'a Curve,
    prime: u128,
    generators: Vec<Generator>,
}

/// A side of a box of steps: an element, and how many of its powers are taken.
type Side = (Triple, u128);

impl<'a> Sylow<'a> {
    pub(super) fn new(curve: &'a Curve, prime: u128) -> Self {
        Self { curve, prime, generators: Vec::new() }
    }

    /// Adds an element whose order is a power of ℓ, and gives the factor by which the subgroup has grown.
    pub(super) fn include(&mut self, mut x: Triple, work: Work<'_>) -> Result<u128> {
        let (curve, prime) = (self.curve, self.prime);
        let mut growth = 1;
        while let Some(mut new) = self.generator(x)? {
            let Some(exponents) = self.logarithm(&new.root, work)? else {
                growth *= prime.pow(new.height);
                self.generators.push(new);
                break;
            };
            let used = self.generators.iter_mut().zip(&exponents).filter(|(_, n)| **n != 0);
            let lowest = used.map(|(old, _)| old).min_by_key(|old| old.height);
            if let Some(lowest) = lowest.filter(|old| old.height < new.height) {
                growth *= prime.pow(new.height - lowest.height);
                mem::swap(lowest, &mut new);
            } else {
                for (old, n) in self.generators.iter().zip(exponents).filter(|(_, n)| *n != 0) {
                    let power = curve.pow(&old.element, n * prime.pow(old.height - new.height))?;
                    curve.compose_assign(&mut new.element, &curve.opposite(&power))?;
                }
            }
            x = new.element;
        }
        Ok(growth)
    }

    /// `None` for the identity.
    fn generator(&self, element: Triple) -> Result<Option<Generator>> {
        let mut root = None;
        let mut height = 0;
        let mut power = element.clone();
        while !self.curve.is_identity(&power) {
            let next = self.curve.pow(&power, self.prime)?;
            root = Some(mem::replace(&mut power, next));
            height += 1;
        }
        Ok(root.map(|root| Generator { element, height, root }))
    }

    /// The exponents below ℓ that give x as a product of the roots, if any do. The baby steps fill a corner
    /// of the box of all exponents, and the giant steps tile the box with it.
    fn logarithm(&self, x: &Triple, work: Work<'_>) -> Result<Option<Vec<u128>>> {
        let (curve, prime) = (self.curve, self.prime);
        let mut room = prime.pow(self.generators.len() as u32).isqrt().min(MAX_BABIES);
        let mut table = Table::new(room);
        let (mut babies, mut giants) = (Vec::new(), Vec::new());
        for Generator { root, .. } in &self.generators {
            let covered = room.min(prime);
            room /= covered;
            babies.push((root.clone(), covered));
            giants.push((curve.opposite(&curve.pow(root, covered)?), prime.div_ceil(covered)));
        }
        let check =
            |place: u128| if place.is_multiple_of(BETWEEN_REPORTS) { work.check() } else { Ok(()) };
        self.walk::<()>(&curve.identity(), &babies, 0, &mut |baby, place| {
            table.insert(baby, place);
            check(place).map(|()| None)
        })?;
        self.walk(x, &giants, 0, &mut |giant, giant_place| {
            for place in table.matches(giant) {
                let parts = digits(place, &babies).zip(digits(giant_place, &giants)).zip(&babies);
                let exponents = parts.map(|((i, j), (_, covered))| (i + j * covered) % prime);
                let exponents: Vec<_> = exponents.collect();
                if self.product_of_roots(&exponents)? == *x {
                    return Ok(Some(exponents));
                }
            }
            check(giant_place).map(|()| None)
        })
    }

    fn product_of_roots(&self, exponents: &[u128]) -> Result<Triple> {
        let mut product = self.curve.identity();
        for (generator, &n) in self.generators.iter().zip(exponents) {
            self.curve.compose_assign(&mut product, &self.curve.pow(&generator.root, n)?)?;
        }
        Ok(product)
    }

    /// Shows `visit` the products of x with the powers of the sides, each with its number, until it answers.
    /// The first side runs fastest. `outer` is the number of x among the products of further sides.
    fn walk<T>(
        &self,
        x: &Triple,
        sides: &[Side],
        outer: u128,
        visit: &mut dyn FnMut(&Triple, u128) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let [inner @ .., (step, count)] = sides else { return visit(x, outer) };
        let mut x = x.clone();
        for index in 0..*count {
            if index > 0 {
                self.curve.compose_assign(&mut x, step)?;
            }
            if let Some(answer) = self.walk(&x, inner, outer * count + index, visit)? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }
}

/// The exponents of the sides in the product with this number.
fn digits(mut number: u128, sides: &[Side]) -> impl Iterator<Item = u128> {
    sides.iter().map(move |(_, count)| {
        let digit = number % count;
        number /= count;
        digit
    })
}
