//! The residues modulo f, as a product of cyclic groups. Modulo units they are the kernel of the map to
//! the parent's classes.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::linear::{DynamicMatrix, Smith};
use qform_core::{Integer, Result, Work};

use super::Pair;
use super::local::{Local, PrimePower};
use super::residues::{quotient, reduced};

pub(super) struct Kernel<I: Integer> {
    index: I,
    locals: Vec<Local<I>>,
    pub(super) order: I,
    /// On the generators of all the `locals` in a row.
    smith: Smith<I>,
}

impl<I: Integer> Kernel<I> {
    pub(super) fn new(discriminant: &I, powers: &[PrimePower<I>], work: Work<'_>) -> Result<Self> {
        let locals = powers.iter().map(|power| Local::new(discriminant, power, work));
        let locals = locals.collect::<Result<Vec<_>>>()?;
        let index = locals.iter().fold(I::one(), |index, local| index * local.modulus());
        let order = locals.iter().fold(I::one(), |order, local| order * local.order());
        let width = locals.iter().map(Local::width).sum();
        let mut relations = Vec::new();
        for local in &locals {
            let start = relations.len();
            for relation in local.relations(work)? {
                let mut row = vec![I::zero(); width];
                row[start..start + local.width()].clone_from_slice(&relation);
                relations.push(row);
            }
        }
        let smith = DynamicMatrix::from_rows(relations)?.smith_modulo(&order)?;
        Ok(Self { index, locals, order, smith })
    }

    pub(super) fn invariants(&self) -> &[I] {
        self.smith.invariants()
    }

    /// A residue for each invariant, put together by the Chinese remainder theorem.
    pub(super) fn generators(&self) -> Result<Vec<Pair<I>>> {
        let rows = self.smith.generators().rows();
        let mut generators = vec![[I::zero(), I::zero()]; rows.len()];
        let mut start = 0;
        for local in &self.locals {
            let cofactor = &self.index / local.modulus();
            let idempotent = quotient(&I::one(), &cofactor, local.modulus())? * cofactor;
            for (sum, row) in generators.iter_mut().zip(rows) {
                let [x, y] = local.product(&row[start..])?;
                *sum =
                    reduced(&[x * &idempotent + &sum[0], y * &idempotent + &sum[1]], &self.index);
            }
            start += local.width();
        }
        Ok(generators)
    }

    /// The exponents on the [`generators`](Self::generators) that give a residue.
    pub(super) fn coordinates(&self, residue: &Pair<I>, work: Work<'_>) -> Result<Vec<I>> {
        let mut exponents = Vec::new();
        for local in &self.locals {
            exponents.extend(local.exponents(residue, work)?);
        }
        self.smith.coordinates(&exponents)
    }
}
