//! The residues modulo a prime power pᵉ, as a chain of at most three cyclic layers.
//!
//! Let Uₖ hold the x + yω with pᵏ | y, so that U₀ is everything and Uₑ is trivial.
//!
//! - If p does not divide D₁, then U₀/U₁ is the group of [`Cyclic`].
//! - If it does, then (ω − r)² ≡ 0 (mod p) for some r. So y/(x + ry) mod p maps U₀/U₁ to ℤ/p, and a logarithm
//!   is one division. That holds for any odd divisor of D₁, so nothing rests on a test for primes.
//! - For k ≥ 1, likewise y/pᵏx mod p maps Uₖ/Uₖ₊₁ to ℤ/p. Call that the *digit* at level k.
//!
//! By the binomial theorem, the p-th power of a residue with the digit 1 at level k has the digit 1 at level
//! k + 1, if pᵏ > 2. So 1 + pω generates all of U₁ for an odd p, and 1 + 4ω all of U₂ for p = 2.

use alloc::vec::Vec;
use core::ops::Range;

use qform_core::number::Factorisation;
use qform_core::{Group, Integer, Result, Work};

use super::Pair;
use super::cyclic::Cyclic;
use super::residues::{Residues, quotient, reduced};

/// A prime p of the index f, with its exponent e.
#[derive(Clone, Debug)]
pub(crate) struct PrimePower<I> {
    pub(super) prime: I,
    pub(super) exponent: u32,
    /// The number p − (D₁/p), unless p divides D₁.
    pub(super) cyclic_order: Option<Factorisation<I>>,
}

pub(super) struct Local<I: Integer> {
    prime: I,
    residues: Residues<I>,
    /// The r of the digit at level 0. At the other levels it makes no difference.
    root: I,
    layers: Vec<Layer<I>>,
}

struct Layer<I: Integer> {
    generator: Pair<I>,
    /// That of the generator modulo the later layers.
    order: I,
    logarithm: Logarithm<I>,
}

enum Logarithm<I: Integer> {
    Search(Cyclic<I>),
    /// It is written in base p with the digits at these levels.
    Digits(Range<u32>),
}

impl<I: Integer> Local<I> {
    pub(super) fn new(discriminant: &I, power: &PrimePower<I>, work: Work<'_>) -> Result<Self> {
        let (p, e) = (&power.prime, power.exponent);
        let residues = Residues::new(discriminant, p.pow(e));
        let root = if p.is_odd() { (p + 1) / 2 * residues.s } else { &residues.m % 2 };
        let digits = |generator: Pair<I>, levels: Range<u32>| Layer {
            generator: reduced(&generator, &residues.modulus),
            order: p.pow(levels.end - levels.start),
            logarithm: Logarithm::Digits(levels),
        };
        let top = match &power.cyclic_order {
            Some(order) => {
                let cyclic =
                    Cyclic::new(Residues::new(discriminant, p.clone()), order.clone(), work)?;
                let (generator, order) = (cyclic.generator.clone(), order.value().clone());
                Layer { generator, order, logarithm: Logarithm::Search(cyclic) }
            }
            None => digits([I::one() - &root, I::one()], 0..1),
        };
        let last_start = if p.is_odd() { 1 } else { e.min(2) };
        let lower = [1..last_start, last_start..e].into_iter().filter(|levels| !levels.is_empty());
        let lower = lower.map(|levels| digits([I::one(), p.pow(levels.start)], levels));
        let layers = [top].into_iter().chain(lower).collect();
        Ok(Self { prime: p.clone(), residues, root, layers })
    }

    pub(super) fn modulus(&self) -> &I {
        &self.residues.modulus
    }

    /// The number of residues.
    pub(super) fn order(&self) -> I {
        self.layers.iter().fold(I::one(), |order, layer| order * &layer.order)
    }

    /// The number of generators, one for each layer.
    pub(super) fn width(&self) -> usize {
        self.layers.len()
    }

    /// A basis of the relations among the generators.
    pub(super) fn relations(&self, work: Work<'_>) -> Result<Vec<Vec<I>>> {
        let relation = |(index, layer): (usize, &Layer<I>)| {
            let mut row =
                self.exponents(&self.residues.power(&layer.generator, &layer.order)?, work)?;
            row[index] -= &layer.order;
            Ok(row)
        };
        self.layers.iter().enumerate().map(relation).collect()
    }

    /// The product of the generators to powers that are not negative.
    pub(super) fn product(&self, exponents: &[I]) -> Result<Pair<I>> {
        let (order, mut product) = (self.order(), self.residues.identity());
        for (layer, exponent) in self.layers.iter().zip(exponents) {
            let power = self.residues.power(&layer.generator, &(exponent % &order))?;
            self.residues.compose_assign(&mut product, &power)?;
        }
        Ok(product)
    }

    /// Exponents on the generators that give a residue modulo any multiple of pᵉ.
    pub(super) fn exponents(&self, x: &Pair<I>, work: Work<'_>) -> Result<Vec<I>> {
        let mut rest = reduced(x, self.modulus());
        let mut exponents = Vec::new();
        for Layer { generator, logarithm, .. } in &self.layers {
            let exponent = match logarithm {
                Logarithm::Search(cyclic) => cyclic.log(&rest, work)?,
                Logarithm::Digits(levels) => {
                    self.read_digits(&rest, generator, levels.clone(), work)?
                }
            };
            rest = self.residues.over_power(&rest, generator, &exponent)?;
            exponents.push(exponent);
        }
        Ok(exponents)
    }

    /// The power of the generator that has the digits of x at these levels.
    fn read_digits(
        &self,
        x: &Pair<I>,
        generator: &Pair<I>,
        levels: Range<u32>,
        work: Work<'_>,
    ) -> Result<I> {
        let p = &self.prime;
        let (mut rest, mut base) = (x.clone(), generator.clone());
        let (mut log, mut place) = (I::zero(), I::one());
        let first_place = p.pow(levels.start);
        for _ in levels {
            work.check()?;
            let [x, y] = &rest;
            let digit = quotient(&(y / &first_place / &place), &(x + y * &self.root), p)?;
            rest = self.residues.over_power(&rest, &base, &digit)?;
            base = self.residues.power(&base, p)?;
            log += digit * &place;
            place *= p;
        }
        log.checked()
    }
}
