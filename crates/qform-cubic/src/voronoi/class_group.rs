//! The class group, with no hypothesis.
//!
//! Every class holds an integral ideal of norm at most Minkowski's bound, so the invertible primes of
//! degree 1 up to it generate the group, with the ideals of the other primes where the order is not
//! maximal. Each generator g is raised to the first power n that lies in the subgroup H of those before.
//! That is a relation, and the classes gᵏH with 0 < k < n are new. The cycle of each class is stored.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use qform_arith::words::primes_up_to;
use qform_arith::work::Budget;
use qform_core::linear::{DynamicMatrix, Smith};
use qform_core::{Integer, Limit, Result, Work, number};

use super::{ALONG, Voronoi, imprecise, pay, primary};
use crate::Ideal;

/// The group, and the cycle of each class.
#[derive(Clone, Debug)]
pub(crate) struct Cycles<I> {
    table: Table<I>,
    smith: Smith<I>,
}

/// The classes so far. The number of one has its exponents as digits, the first generator's lowest.
#[derive(Clone, Debug)]
struct Table<I> {
    voronoi: Voronoi<I>,
    representatives: Vec<Ideal<I>>,
    numbers: BTreeMap<Ideal<I>, usize>,
    /// For each generator, its n and the number of that power.
    relations: Vec<(usize, usize)>,
}

impl<I: Integer> Cycles<I> {
    pub(crate) fn new(voronoi: Voronoi<I>, work: Work<'_>) -> Result<Self> {
        let table = Table::new(voronoi, &mut Budget::new(work, Limit::CycleSteps))?;
        let relation = |(i, &(n, power)): (usize, &(usize, usize))| {
            let mut row = table.exponents(power);
            row[i] -= n as i64;
            row
        };
        let relations =
            DynamicMatrix::from_rows(table.relations.iter().enumerate().map(relation).collect())?;
        let smith = relations.smith_modulo(&I::from(table.representatives.len() as i64))?;
        Ok(Self { table, smith })
    }

    pub(crate) fn invariants(&self) -> &[I] {
        self.smith.invariants()
    }

    pub(crate) fn generators(&self) -> Result<Vec<Ideal<I>>> {
        let generator = |exponents: &Vec<I>| {
            let ideal = &self.table.representatives[self.table.number(exponents.clone())?];
            self.table.voronoi.order.outward.ideal(&ideal.numerator())
        };
        self.smith.generators().rows().iter().map(generator).collect()
    }

    pub(crate) fn coordinates(&self, ideal: &Ideal<I>, work: Work<'_>) -> Result<Vec<I>> {
        let Table { voronoi, numbers, .. } = &self.table;
        let (reduced, _) = voronoi.reduce(&voronoi.order.inward.ideal(ideal)?)?;
        ideal.check_invertible()?;
        let path = voronoi.approach(reduced, numbers, &mut Budget::new(work, Limit::CycleSteps))?;
        let number = numbers.get(&path.end).ok_or_else(|| imprecise(ideal.ring()))?;
        self.smith.coordinates(&self.table.exponents(*number))
    }
}

impl<I: Integer> Table<I> {
    fn new(voronoi: Voronoi<I>, budget: &mut Budget<'_>) -> Result<Self> {
        let ring = voronoi.ring().clone();
        // Minkowski's constants are 2/9 and 8/9π.
        let root = number::isqrt(&ring.form().discriminant()?.abs())?.low_word() + 1;
        let bound = root * if voronoi.is_real() { 223 } else { 283 } / 1000;
        // The primes are paid for first, so that a hopeless task is refused at once.
        pay(budget, 8 * bound / u64::from(root.ilog2()), voronoi.order.outward.target())?;
        let mut table =
            Self { voronoi, representatives: vec![], numbers: BTreeMap::new(), relations: vec![] };
        table.register(ring.unit_ideal(), budget)?;
        for p in primes_up_to(bound as u32).map(i64::from) {
            budget.report()?;
            for prime in ring.split(&I::from(p))?.iter().filter(|prime| prime.degree() == 1) {
                let ideals = match prime.is_invertible() {
                    true => vec![prime.ideal().clone()],
                    false => primary::invertible_ideals(prime.ideal(), p, bound as i64, budget)?,
                };
                ideals.iter().try_for_each(|ideal| table.adjoin(ideal, budget))?;
            }
        }
        Ok(table)
    }

    /// Stores the cycle of a new class, from a reduced ideal in it.
    fn register(&mut self, ideal: Ideal<I>, budget: &mut Budget<'_>) -> Result<()> {
        let chain = self.voronoi.walk(ideal.clone(), ALONG, budget, |_, _| false)?;
        let number = self.representatives.len();
        self.numbers.extend(chain.positions.into_keys().map(|ideal| (ideal, number)));
        self.representatives.push(ideal);
        Ok(())
    }

    /// The number of the class of a reduced ideal, if it has one. The way there is remembered.
    fn find(&mut self, ideal: Ideal<I>, budget: &mut Budget<'_>) -> Result<Option<usize>> {
        let path = self.voronoi.approach(ideal, &self.numbers, budget)?;
        let Some(&number) = self.numbers.get(&path.end) else { return Ok(None) };
        self.numbers.extend(path.positions.into_keys().map(|ideal| (ideal, number)));
        Ok(Some(number))
    }

    fn adjoin(&mut self, ideal: &Ideal<I>, budget: &mut Budget<'_>) -> Result<()> {
        let (generator, _) = self.voronoi.reduce(ideal)?;
        let (before, mut power) = (self.representatives.len(), generator.clone());
        loop {
            // A power that is in none of the cosets so far starts another.
            if let Some(number) = self.find(power.clone(), budget)? {
                let n = self.representatives.len() / before;
                self.relations.extend((n > 1).then_some((n, number)));
                return Ok(());
            }
            for index in 0..before {
                let product = power.product(&self.representatives[index])?;
                self.register(self.voronoi.reduce(&product)?.0, budget)?;
            }
            power = self.voronoi.reduce(&power.product(&generator)?)?.0;
        }
    }

    fn exponents(&self, mut number: usize) -> Vec<I> {
        let digit = |&(n, _): &(usize, usize)| {
            let digit = number % n;
            number /= n;
            I::from(digit as i64)
        };
        self.relations.iter().map(digit).collect()
    }

    /// The number of the class with any exponents.
    fn number(&self, mut exponents: Vec<I>) -> Result<usize> {
        let mut number = 0;
        for (i, &(n, power)) in self.relations.iter().enumerate().rev() {
            let (carry, digit) = exponents[i].clone().div_rem_floor(&I::from(n as i64));
            exponents
                .iter_mut()
                .zip(self.exponents(power))
                .for_each(|(e, k)| e.add_mul(&carry, &k));
            number = number * n + digit.checked()?.low_word() as usize;
        }
        Ok(number)
    }
}
