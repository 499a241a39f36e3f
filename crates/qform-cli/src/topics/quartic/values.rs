//! The operands and results of the quartic commands.

use clap::Args;
use qform::quartic::{Element, Ring, TernaryForm};
use qform_arith::integer::longest;

use crate::base::{Answer, Failure, Item, Operand, Reader, Z};

#[derive(Args)]
pub(crate) struct Pair {
    /// Any ternary quadratic form, as a11,a22,a33,a12,a13,a23 or as a polynomial in x, y and z
    a: Operand,
    /// Another
    b: Operand,
}

impl Pair {
    pub(super) fn ring(&self, read: &Reader) -> Result<Ring<Z>, Failure> {
        let bits = |form: &TernaryForm<Z>| longest(form.coefficients());
        let form = |text| read.read("a ternary form", text, bits);
        Ok(Ring::new(form(&self.a)?, form(&self.b)?)?)
    }
}

pub(super) fn read_element(
    ring: &Ring<Z>,
    text: &str,
    read: &Reader,
) -> Result<Element<Z>, Failure> {
    let Ok(coordinates) = read.matrix(text)?.into_rows().concat().try_into() else {
        return Err(Failure::new("an element of a quartic ring is 4 integers, such as 1,0,2,-1"));
    };
    Ok(ring.element(coordinates)?)
}

pub(super) fn element_item(element: &Element<Z>) -> Item {
    Item::integers(element.coordinates())
}

pub(super) fn pair_answer(ring: &Ring<Z>) -> Answer {
    let [a, b] = ring.forms().each_ref().map(|form| Item::tuple(form.coefficients()));
    Answer::fields(vec![("a", a), ("b", b)])
}
