//! Discriminants of up to [`MAX_BITS`] bits, for which one double holds every number of a composition.
//!
//! By the bounds of [`nucomp`](crate::nucomp) all of them are below 2⁵², so sums, products and
//! exact quotients are exact. A rounded quotient only chooses among congruent remainders. No lane is ever lost.

use fearless_simd::Simd;
use qform_arith::register::Operand;

use super::block::{Block, Packed};
use super::steps;
use super::vector::{LaneSet, Vector};
use crate::instructions::on_lanes;
use crate::nucomp::{HEADROOM_BITS, Workspace};

pub(super) const MAX_BITS: u64 = 52 - HEADROOM_BITS;

#[derive(Clone, Copy)]
struct Short<S: Simd> {
    simd: S,
    value: Vector<S>,
}

/// Two forms in each lane.
pub(super) struct ShortBlock<S: Simd> {
    simd: S,
    forms: [[Short<S>; 3]; 2],
}

impl<S: Simd> ShortBlock<S> {
    pub(super) fn new(simd: S) -> Self {
        Self { simd, forms: [[Short::splat(simd, 0.0); 3]; 2] }
    }
}

impl<S: Simd> Block for ShortBlock<S> {
    /// An idle lane works on x² + y².
    fn clear(&mut self, _: u64, _: usize) {
        self.forms = [[1.0, 0.0, 1.0].map(|n| Short::splat(self.simd, n)); 2];
    }

    fn load(&mut self, lane: usize, operand: usize, form: &Packed) {
        for (index, number) in self.forms[operand].iter_mut().enumerate() {
            let (is_negative, limbs) = form.get(index);
            let size = limbs[0] as i64;
            number.value.set_lane(lane, (if is_negative { -size } else { size }) as f64);
        }
    }

    fn square(&mut self, _: LaneSet, times: u64) -> LaneSet {
        let simd = self.simd;
        on_lanes!(simd, {
            let mut form = self.forms[0];
            for _ in 0..times {
                Workspace::filled_with(Short::splat(simd, 0.0)).square(&mut form);
                reduce(&mut form);
            }
            self.forms[0] = form;
        });
        0
    }

    fn compose(&mut self, _: LaneSet) -> LaneSet {
        let simd = self.simd;
        on_lanes!(simd, {
            let [mut first, mut second] = self.forms;
            Workspace::filled_with(Short::splat(simd, 0.0)).compose(&mut first, &mut second);
            reduce(&mut first);
            self.forms[0] = first;
        });
        0
    }

    fn store(&mut self, lane: usize, form: &mut Packed) {
        form.assign_words(self.forms[0].each_ref().map(|number| number.value.lane(lane) as i64));
    }
}

/// Brings each lane to |b| ≤ a ≤ c.
#[inline(always)]
fn reduce<S: Simd>([a, b, c]: &mut [Short<S>; 3]) {
    let (a, b, c) = (&mut a.value, &mut b.value, &mut c.value);
    while a.min(*c).is_below(b.abs()).any() {
        steps::shear(*a, b, c, steps::shear_quotient(*a, *b));
        steps::shear(*c, b, a, steps::shear_quotient(*c, *b));
    }
    *b = c.is_below(*a).select(-*b, *b);
    (*a, *c) = (a.min(*c), a.max(*c));
}

impl<S: Simd> Short<S> {
    #[inline(always)]
    fn splat(simd: S, value: f64) -> Self {
        Self { simd, value: Vector::splat(simd, value) }
    }

    /// Euclid's algorithm on `r`, with the cofactor of its second number, until a remainder is below `least`.
    #[inline(always)]
    fn euclid(r: &mut [Self; 2], y: &mut [Self; 2], least: Vector<S>) {
        let simd = r[0].simd;
        let mut remainders = [r[0].value, r[1].value];
        let mut cofactors = [[Vector::splat(simd, 0.0)], [Vector::splat(simd, 1.0)]];
        steps::euclid(simd, &mut remainders, &mut cofactors, least);
        [r[0].value, r[1].value] = remainders;
        [[y[0].value], [y[1].value]] = cofactors;
    }
}

impl<S: Simd> Operand for Short<S> {
    #[inline(always)]
    fn exceeds_one(&self) -> bool {
        Vector::splat(self.simd, 1.0).is_below(self.value).any()
    }

    #[inline(always)]
    fn copy(&mut self, x: &Self) {
        *self = *x;
    }

    #[inline(always)]
    fn change_sign(&mut self) {
        self.value = -self.value;
    }

    #[inline(always)]
    fn plus(&mut self, x: &Self) {
        self.value = self.value + x.value;
    }

    #[inline(always)]
    fn minus(&mut self, x: &Self) {
        self.value = self.value - x.value;
    }

    #[inline(always)]
    fn plus_twice(&mut self, x: &Self) {
        self.value = self.value.plus_times(x.value, Vector::splat(self.simd, 2.0));
    }

    #[inline(always)]
    fn halve(&mut self) {
        self.value = self.value * Vector::splat(self.simd, 0.5);
    }

    #[inline(always)]
    fn product(&mut self, x: &Self, y: &Self) {
        self.value = x.value * y.value;
    }

    #[inline(always)]
    fn plus_product(&mut self, x: &Self, y: &Self) {
        self.value = self.value.plus_times(x.value, y.value);
    }

    #[inline(always)]
    fn exact_quotient(&mut self, dividend: &mut Self, divisor: &Self) {
        self.value = dividend.value / divisor.value;
    }

    #[inline(always)]
    fn shrink(&mut self, modulus: &Self, _: &mut Self) {
        self.value = self.value.minus_times((self.value / modulus.value).round(), modulus.value);
    }

    #[inline(always)]
    fn exact_combination(&mut self, x: [&Self; 2], y: [&Self; 2], divisor: &Self, _: &mut Self) {
        self.value = (x[0].value * y[0].value).plus_times(x[1].value, y[1].value) / divisor.value;
    }

    /// It stops at a remainder of 1, without the step that would take the other to 0.
    #[inline(always)]
    fn xgcd(r: &mut [Self; 2], y: &mut [Self; 2], _: &mut Self) {
        let simd = r[0].simd;
        let (zero, one) = (Vector::splat(simd, 0.0), Vector::splat(simd, 1.0));
        Self::euclid(r, y, Vector::splat(simd, 2.0));
        // The gcd is the remainder of least size that is not zero.
        let (first, second) = (r[0].value.abs(), r[1].value.abs());
        let is_second = first.is_below(one) | (second.is_at_least(one) & second.is_below(first));
        let gcd = is_second.select(r[1].value, r[0].value);
        let cofactor = is_second.select(y[1].value, y[0].value);
        r[0].value = gcd.abs();
        y[0].value = gcd.is_below(zero).select(-cofactor, cofactor);
    }

    #[inline(always)]
    fn balance(r: &mut [Self; 2], y: &mut [Self; 2], _: &mut Self, [v1, v2, g]: [&Self; 3]) {
        Self::euclid(r, y, (v1.value * (g.value / v2.value).sqrt()).sqrt());
    }
}
