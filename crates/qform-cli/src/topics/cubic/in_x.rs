//! The elements of a maximal order, as polynomials in the root x of the form that was given.

use qform::Fraction;
use qform::cubic::{Element, Embedding, Ideal};
use qform::num_traits::{Signed, Zero};

use crate::base::{Item, Z};

pub(super) struct InX {
    /// `None` if the answer is in the basis of the given form already.
    pub(super) embedding: Option<Embedding<Z>>,
}

impl InX {
    /// JSON has the coefficients of 1, x and x².
    pub(super) fn element(&self, element: &Element<Z>) -> qform::Result<Item> {
        let coefficients = match &self.embedding {
            Some(embedding) => embedding.preimage(element)?.in_x()?,
            None => element.in_x()?,
        };
        Ok(Item::fractions(&coefficients).shown_as(move || polynomial(&coefficients)))
    }

    pub(super) fn elements(&self, elements: &[Element<Z>]) -> qform::Result<Item> {
        elements.iter().map(|element| self.element(element)).collect()
    }

    pub(super) fn ideals(&self, ideals: &[Ideal<Z>]) -> qform::Result<Item> {
        let items = ideals.iter().map(|ideal| self.elements(&ideal.basis()?));
        Ok(Item::several(items.collect::<qform::Result<Vec<_>>>()?))
    }
}

/// As `1/3*x^2 - x + 2`, which other systems read too.
fn polynomial(coefficients: &[Fraction<Z>; 3]) -> String {
    let mut text = String::new();
    for (coefficient, power) in coefficients.iter().zip(["", "x", "x^2"]).rev() {
        if coefficient.numerator().is_zero() {
            continue;
        }
        text.push_str(match (text.is_empty(), coefficient.numerator().is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        match (coefficient.to_string().trim_start_matches('-'), power) {
            (size, "") => text.push_str(size),
            ("1", _) => text.push_str(power),
            (size, _) => text.extend([size, "*", power]),
        }
    }
    if text.is_empty() { "0".into() } else { text }
}
