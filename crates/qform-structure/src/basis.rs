//! A presented group as a product of cyclic groups.

use alloc::vec::Vec;

use qform_core::linear::{DynamicMatrix, Smith};
use qform_core::{Form, Integer, Result};

use crate::classes::Classes;
use crate::presentation::Presentation;

#[derive(Clone)]
pub(crate) struct Basis<I: Integer> {
    smith: Smith<I>,
    pub(crate) order: I,
    /// A reduced form that generates each factor.
    pub(crate) generators: Vec<Form<I>>,
}

impl<I: Integer> Basis<I> {
    /// The presented group, modulo the relation that makes it wide if that is given.
    pub(crate) fn new(
        classes: &Classes<I>,
        Presentation { generators, relations, order }: &Presentation<I>,
        relation: Option<Vec<I>>,
    ) -> Result<Self> {
        let relations =
            DynamicMatrix::from_rows(relations.iter().cloned().chain(relation).collect())?;
        let smith = relations.smith_modulo(order)?;
        let order = smith.invariants().iter().fold(I::one(), |product, n| product * n);
        let generator = |exponents: &Vec<I>| classes.product(generators, exponents);
        let generators = smith.generators().rows().iter().map(generator).collect::<Result<_>>()?;
        Ok(Self { smith, order, generators })
    }

    pub(crate) fn invariants(&self) -> &[I] {
        self.smith.invariants()
    }

    /// The coordinates of a class, given a way to find its exponents in the presentation. A trivial group does not ask.
    pub(crate) fn coordinates(&self, exponents: &dyn Fn() -> Result<Vec<I>>) -> Result<Vec<I>> {
        if self.order.is_one() { Ok(Vec::new()) } else { self.smith.coordinates(&exponents()?) }
    }
}
