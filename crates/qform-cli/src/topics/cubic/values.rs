//! The operands and results of the cubic commands.

use qform::Matrix;
use qform::cubic::{CubicBox, CubicForm, Element, Ideal, Ring};
use qform_arith::integer::longest;

use crate::base::{Bound, Context, Failure, Item, Reader, Z};

/// What the cubic commands run with.
pub(crate) struct Operands<'a> {
    pub(super) context: &'a Context,
    /// For work that grows quickly with the length of the numbers.
    pub(super) short: Reader,
}

impl<'a> Operands<'a> {
    pub(super) fn new(context: &'a Context, entry_bits: Bound) -> Self {
        Self { context, short: context.read.also_within(entry_bits) }
    }
}

impl Reader {
    pub(super) fn cubic_form(&self, text: &str) -> Result<CubicForm<Z>, Failure> {
        self.read("a cubic form", text, |form: &CubicForm<Z>| longest(form.coefficients()))
    }

    pub(super) fn ring(&self, text: &str) -> Result<Ring<Z>, Failure> {
        Ok(Ring::new(self.cubic_form(text)?)?)
    }

    pub(super) fn cubic_box(&self, text: &str) -> Result<CubicBox<Z>, Failure> {
        self.read("a box", text, |x: &CubicBox<Z>| longest(box_rows(x).as_flattened()))
    }

    pub(super) fn ideal(&self, ring: &Ring<Z>, text: &str) -> Result<Ideal<Z>, Failure> {
        let generators = self.rows(text)?.into_iter().map(|row| ring.element(row));
        Ok(ring.ideal_generated_by(&generators.collect::<qform::Result<Vec<_>>>()?)?)
    }
}

fn box_rows(cubic_box: &CubicBox<Z>) -> Vec<[Z; 3]> {
    cubic_box.matrices().map(Matrix::into_rows).concat()
}

pub(super) fn form_item(form: &CubicForm<Z>) -> Item {
    Item::tuple(form.coefficients())
}

pub(super) fn element_item(element: &Element<Z>) -> qform::Result<Item> {
    Ok(Item::fractions(&element.coordinates()?))
}

pub(super) fn elements_item(elements: &[Element<Z>]) -> qform::Result<Item> {
    elements.iter().map(element_item).collect()
}

pub(super) fn ideal_item(ideal: &Ideal<Z>) -> qform::Result<Item> {
    elements_item(&ideal.basis()?)
}

pub(super) fn ideals_item<'a>(
    ideals: impl IntoIterator<Item = &'a Ideal<Z>>,
) -> qform::Result<Item> {
    Ok(Item::several(ideals.into_iter().map(ideal_item).collect::<qform::Result<Vec<_>>>()?))
}

pub(super) fn box_item(cubic_box: &CubicBox<Z>) -> Item {
    Item::rows(&box_rows(cubic_box))
}
