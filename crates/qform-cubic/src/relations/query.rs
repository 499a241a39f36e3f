//! What the relations answer: the group, the units, and the class and a generator of an ideal.
//!
//! An ideal I is located by one more relation: an α in it, for which α/I is a product of the primes. If
//! I is principal, so is that product, and the combination of rows that cancels it gives the logarithms of
//! its generator.

use alloc::vec::Vec;

use qform_core::__private::sieve::chooser::Dice;
use qform_core::__private::sieve::smooth::Factors;
use qform_core::{Integer, Result};
use qform_structure::__private::lattice::{Cofactors, Kernel, Minors};

use super::collect::MOST_TRIES;
use super::doubling::Doubling;
use super::logarithms::UnitLattice;
use super::module::Module;
use super::sieve::Search;
use super::solve::{Relations, searched_ideal};
use crate::conjugates::Logarithms;
use crate::vector::{self, Vector};
use crate::{Ideal, PowerProduct, gave_up, short};

impl<I: Integer> Relations<I> {
    pub(crate) fn invariants(&self) -> Vec<I> {
        self.quotient.invariants()
    }

    /// A small integral ideal that generates each cyclic factor.
    pub(crate) fn generators(&self) -> Result<Vec<Ideal<I>>> {
        let ring = self.order.ring();
        let ideal = |&column: &usize| match self.base.primes.get(column) {
            Some(prime) => {
                let word = |n: u32| I::from(n.into());
                ring.prime_of_degree_one(&word(prime.p), prime.residues.map(word))
            }
            None => searched_ideal(ring),
        };
        let ideals = self.quotient.columns().iter().map(ideal).collect::<Result<Vec<_>>>()?;
        let generator = |row: &Vec<I>| self.order.outward.ideal(&self.product(&ideals, row)?);
        self.exponents.iter().map(generator).collect()
    }

    /// A small integral ideal in the class of a product of powers, whose exponents are not negative.
    fn product(&self, ideals: &[Ideal<I>], exponents: &[I]) -> Result<Ideal<I>> {
        let ring = self.order.ring();
        let most_bits = ring.form().discriminant()?.bits() / 2;
        let mut product = ring.unit_ideal();
        for bit in (0..exponents.iter().map(I::bits).fold(0, u64::max)).rev() {
            product = product.product(&product)?;
            for (ideal, _) in ideals.iter().zip(exponents).filter(|(_, e)| (*e >> bit).is_odd()) {
                product = product.product(ideal)?;
            }
            if vector::determinant(product.rows())?.bits() > most_bits {
                let inverse = product.dual()?;
                let [shortest, ..] = short::basis(inverse.rows(), self.order.metric())?;
                product =
                    product.scaled(&ring.quotient(shortest, inverse.denominator().clone())?)?;
            }
        }
        Ok(product)
    }

    /// Fundamental units of norm 1.
    pub(crate) fn units(&self) -> Result<Vec<PowerProduct<I>>> {
        let (basis, ideal) = (self.units.basis()?, self.order.ring().unit_ideal());
        let mut doubling = Doubling::new(&self.order)?;
        basis.iter().map(|unit| doubling.generator(&ideal, unit, self.units.places)).collect()
    }

    /// The class of an ideal, which must have an inverse.
    pub(crate) fn coordinates(&self, ideal: &Ideal<I>) -> Result<Vec<I>> {
        let inside = self.order.inward.ideal(ideal)?;
        ideal.check_invertible()?;
        let (_, mut factors) = self.locate(&inside)?;
        factors.iter_mut().for_each(|(_, exponent)| *exponent = -*exponent);
        self.class_of(&factors)
    }

    /// A generator of an invertible ideal that no unit makes much shorter, if it is principal.
    pub(crate) fn generator(&self, ideal: &Ideal<I>) -> Result<Option<PowerProduct<I>>> {
        let (ring, ideal) = (self.order.ring(), self.order.inward.ideal(ideal)?);
        let (alpha, factors) = self.locate(&ideal)?;
        if !self.class_of(&factors)?.iter().all(I::is_zero) {
            return Ok(None);
        }
        let lost = || gave_up("a generator");
        // As the first further row, it is in the first member of the kernel, and in no other.
        let mut matrix = self.matrix.clone();
        let row = matrix.system.push(&factors).ok_or_else(lost)?;
        matrix.rows.insert(matrix.system.core().len(), row);
        let minors = Minors::new(&matrix.system, &matrix.rows, Cofactors::All, &mut |_, _| Ok(()))?;
        let kernel = Kernel::new(&matrix.system, &matrix.rows, &minors)?;
        let (mut members, places) = matrix.logarithms(ring, &kernel)?;

        let of_alpha = Logarithms::new(ring, places)?.of(&alpha)?;
        let target = members.remove(0).into_iter().zip(of_alpha).map(|(x, y)| x + y).collect();
        let target = UnitLattice::new(members, places)?.ok_or_else(lost)?.reduce(target)?;
        Doubling::new(&self.order)?.generator(&ideal, &target, places).map(Some)
    }

    fn class_of(&self, factors: &Factors) -> Result<Vec<I>> {
        self.quotient.coordinates(factors).ok_or_else(|| gave_up("the class of a prime"))
    }

    /// An α in the numerator of an ideal, and the factors of α over that numerator.
    fn locate(&self, ideal: &Ideal<I>) -> Result<(Vector<I>, Factors)> {
        let (module, basis) = Module::of(ideal, &self.order, &self.base)?;
        let limit = self.base.primes.len();
        let search = Search { module: &module, column: None, limit, accepts: &|_| true };
        let mut dice = Dice::default();
        let found = (0..MOST_TRIES).find_map(|effort| search.attempt(effort, &mut dice));
        let (point, factors) = found.ok_or_else(|| gave_up("a smooth element of the ideal"))?;
        Ok((vector::span(&point.map(I::from), &basis)?, factors))
    }
}
