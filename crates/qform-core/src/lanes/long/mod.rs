//! Long discriminants. A `number` is digits in doubles; `divide`, `euclid` and `reduce` take their quotients
//! from the leading digits and apply them exactly; `convert` moves numbers in and out.
//!
//! All lanes share one length, so they should have about one size. A lane that does not fit the others, as it
//! has a very long quotient or common factor, is *lost*: it is set to zero and marked, and the mark is passed
//! on to all that is computed from it. The scalar code then starts that lane again.

mod convert;
mod divide;
mod euclid;
mod number;
mod reduce;

use fearless_simd::Simd;
use qform_arith::register::Operand;

use self::number::Number;
use super::block::{Block, Packed};
use super::vector::{LaneSet, Vector};
use crate::nucomp::Workspace;

/// The a and c of a form in a lane are within so many bits of √|D|. One random form in 2³⁰ is not.
pub(super) const SPREAD_BITS: u64 = 30;

/// Two forms in each lane.
pub(super) struct LongBlock<S: Simd> {
    forms: [[Number<S>; 3]; 2],
    workspace: Workspace<Number<S>>,
    bits: u64,
}

impl<S: Simd> LongBlock<S> {
    pub(super) fn new(simd: S) -> Self {
        let forms = [(); 2].map(|()| [(); 3].map(|()| Number::new(simd)));
        Self { forms, workspace: Workspace::new(|| Number::new(simd)), bits: 0 }
    }

    fn finish_loading(&mut self, operand: usize, loaded: LaneSet) {
        for number in &mut self.forms[operand] {
            number.lost = Vector::<S>::ALL & !loaded;
            number.normalise();
        }
    }
}

impl<S: Simd> Block for LongBlock<S> {
    fn clear(&mut self, bits: u64, operands: usize) {
        self.bits = bits;
        for number in self.forms[..operands].as_flattened_mut() {
            number.clear_for_loading(bits / 2 + SPREAD_BITS + 2);
        }
    }

    fn load(&mut self, lane: usize, operand: usize, form: &Packed) {
        for (index, number) in self.forms[operand].iter_mut().enumerate() {
            number.load(lane, form.get(index));
        }
    }

    fn square(&mut self, loaded: LaneSet, times: u64) -> LaneSet {
        self.finish_loading(0, loaded);
        let form = &mut self.forms[0];
        for _ in 0..times {
            self.workspace.square(form);
            reduce::reduce(form, self.bits);
            if form[0].lost == Vector::<S>::ALL {
                break;
            }
        }
        form.iter_mut().for_each(Number::join_pairs);
        form[0].lost & loaded
    }

    fn compose(&mut self, loaded: LaneSet) -> LaneSet {
        self.finish_loading(0, loaded);
        self.finish_loading(1, loaded);
        let [first, second] = &mut self.forms;
        self.workspace.compose(first, second);
        reduce::reduce(first, self.bits);
        first.iter_mut().for_each(Number::join_pairs);
        first[0].lost & loaded
    }

    fn store(&mut self, lane: usize, form: &mut Packed) {
        form.reserve(self.forms[0].iter().map(Number::most_bits).max().unwrap_or(0));
        for (index, number) in self.forms[0].iter().enumerate() {
            number.store(lane, form, index);
        }
        form.reduce();
    }
}

impl<S: Simd> Operand for Number<S> {
    fn exceeds_one(&self) -> bool {
        self.digits.len() > 1 || self.largest_leading() > 1.0
    }

    fn copy(&mut self, x: &Self) {
        self.digits.clone_from(&x.digits);
        self.lost = x.lost;
    }

    fn change_sign(&mut self) {
        self.negate();
    }

    fn plus(&mut self, x: &Self) {
        self.add_multiple(x, 1.0);
    }

    fn minus(&mut self, x: &Self) {
        self.add_multiple(x, -1.0);
    }

    fn plus_twice(&mut self, x: &Self) {
        self.add_multiple(x, 2.0);
    }

    fn halve(&mut self) {
        Number::halve(self);
    }

    fn product(&mut self, x: &Self, y: &Self) {
        self.digits.clear();
        self.lost = 0;
        self.plus_product(x, y);
    }

    fn plus_product(&mut self, x: &Self, y: &Self) {
        self.lost |= x.lost | y.lost;
        self.add_products(&[[&x.digits, &y.digits]]);
    }

    fn exact_quotient(&mut self, dividend: &mut Self, divisor: &Self) {
        dividend.divide(divisor, 0, self);
        self.lose(dividend.lanes_longer_than(0));
    }

    fn shrink(&mut self, modulus: &Self, spare: &mut Self) {
        self.divide(modulus, 0, spare);
    }

    fn exact_combination(
        &mut self,
        x: [&Self; 2],
        y: [&Self; 2],
        divisor: &Self,
        spare: &mut Self,
    ) {
        self.assign_exact_combination(x, y, divisor, spare);
    }

    fn xgcd(r: &mut [Self; 2], y: &mut [Self; 2], _: &mut Self) {
        euclid::xgcd(r, y);
    }

    fn balance(r: &mut [Self; 2], y: &mut [Self; 2], _: &mut Self, sizes: [&Self; 3]) {
        euclid::balance(r, y, sizes);
    }
}
