//! Euclid's algorithm by Lehmer's method.
//!
//! A pass runs [`steps::euclid`] on the leading digits of the remainders, for about [`PASS_BITS`] bits, and
//! applies its matrix to the remainders and the cofactors. The entries are at most 2²⁷, so a new digit is at
//! most 2⁵¹ before its carry. The leading digits are at one place in all lanes. A lane that has got ahead has
//! fewer bits there, and waits for the others.

use fearless_simd::Simd;

use super::number::{Carry, DIGIT_BITS, Number, power_of_two};
use crate::instructions::on_lanes;
use crate::lanes::steps::{self, Rows};
use crate::lanes::vector::{LaneSet, Mask, Vector};

/// Half the precision of a double: rounding errors grow by as much as the remainders shrink.
const PASS_BITS: i64 = 26;

/// The leading digits of a remainder.
const WINDOW: usize = 4;

/// The leading digits from which the end of [`balance`] is estimated.
const ESTIMATE_WINDOW: usize = 6;

/// A lane is done only if its larger remainder is within so many bits of the end, or the rest would be
/// kept waiting.
const SLACK_BITS: i64 = 28;

/// The size below which a remainder ends the work: `mantissa`·2^`exponent`.
struct End<S: Simd> {
    mantissa: Vector<S>,
    exponent: i64,
}

/// Leaves the gcd in `r[0]`, and the cofactor of the second number in `y[0]`.
pub(super) fn xgcd<S: Simd>(r: &mut [Number<S>; 2], y: &mut [Number<S>; 2]) {
    let simd = r[0].simd;
    run(r, y, &End { mantissa: Vector::splat(simd, 1.0), exponent: 0 });
    // Both remainders are now short enough to be exact as doubles, and one of them is zero.
    on_lanes!(simd, {
        let [first, second] = [r[0].value_from(0), r[1].value_from(0)];
        let gcd = (first + second).abs().max(Vector::splat(simd, 1.0));
        let zero = Vector::splat(simd, 0.0);
        let rows = [[first / gcd, second / gcd], [zero, zero]];
        for pair in [r, y] {
            combine(&rows, pair);
        }
    });
}

/// See [`Operand::balance`](qform_arith::register::Operand::balance).
pub(super) fn balance<S: Simd>(
    r: &mut [Number<S>; 2],
    y: &mut [Number<S>; 2],
    sizes: [&Number<S>; 3],
) {
    let simd = r[0].simd;
    let starts = sizes.map(|number| number.digits.len().saturating_sub(ESTIMATE_WINDOW));
    let mantissa = on_lanes!(simd, {
        let one = Vector::splat(simd, 1.0);
        let v1 = sizes[0].value_from(starts[0]).max(one);
        let v2 = sizes[1].value_from(starts[1]).max(one);
        let g = sizes[2].value_from(starts[2]).max(one);
        (v1 * (g / v2).sqrt()).sqrt()
    });
    let [v1, v2, g] = starts.map(|start| start as i64 * DIGIT_BITS as i64);
    run(r, y, &End { mantissa, exponent: (2 * v1 + g - v2) / 4 });
}

fn run<S: Simd>(r: &mut [Number<S>; 2], y: &mut [Number<S>; 2], end: &End<S>) {
    let simd = r[0].simd;
    let mut lost = r[0].lost | r[1].lost;
    for (number, start) in y.iter_mut().zip([0.0, 1.0]) {
        number.digits.clear();
        number.digits.push(Vector::splat(simd, start));
    }
    loop {
        if lost != 0 {
            for number in r.iter_mut().chain(&mut *y) {
                number.lost = lost;
                number.clear_lost();
            }
        }
        match on_lanes!(simd, run_passes(r, y, end, lost)) {
            0 => break,
            stuck => lost |= stuck,
        }
    }
    for number in r.iter_mut().chain(y) {
        number.lost = lost;
        number.trim();
    }
}

/// Runs until all lanes but the `lost` are done, or gives some that are not done and cannot go on.
#[inline(always)]
fn run_passes<S: Simd>(
    r: &mut [Number<S>; 2],
    y: &mut [Number<S>; 2],
    end: &End<S>,
    lost: LaneSet,
) -> LaneSet {
    let simd = r[0].simd;
    let is_lost = Mask::from_set(simd, lost);
    // A pass takes at least a bit off the longest lane, and almost always twenty.
    for _ in 0..r[0].most_bits().max(r[1].most_bits()) + 8 {
        let start = r[0].digits.len().max(r[1].digits.len()).saturating_sub(WINDOW);
        let mut leading = [r[0].value_from(start), r[1].value_from(start)];
        let larger = leading[0].abs().max(leading[1].abs());
        let smaller = leading[0].abs().min(leading[1].abs());

        // The digits that are left out grow like rounding errors.
        let noise = Vector::splat(simd, if start == 0 { 1.0 } else { power_of_two(PASS_BITS) });
        let end = scaled(simd, end.mantissa, end.exponent - start as i64 * DIGIT_BITS as i64);
        let reach = scaled(simd, larger, -PASS_BITS);
        let least = reach.max(noise).max(end);
        let can_step = smaller.is_at_least(least);
        let is_done = smaller.is_below(end) & larger.is_below(scaled(simd, end, SLACK_BITS));
        let is_open = !(can_step | is_done | is_lost);
        if !can_step.any() {
            return is_open.to_set();
        }
        let is_stuck = is_open & reach.is_at_least(noise);
        if is_stuck.any() {
            return is_stuck.to_set();
        }

        let mut rows = steps::identity(simd);
        steps::euclid(simd, &mut leading, &mut rows, least);
        combine(&rows, r);
        combine(&rows, y);
    }
    Vector::<S>::ALL & !lost
}

#[inline(always)]
fn scaled<S: Simd>(simd: S, vector: Vector<S>, bits: i64) -> Vector<S> {
    vector * Vector::splat(simd, power_of_two(bits))
}

/// Replaces two numbers by their combinations.
#[inline(always)]
fn combine<S: Simd>(&[[p, q], [u, v]]: &Rows<S>, [x, y]: &mut [Number<S>; 2]) {
    let len = x.digits.len().max(y.digits.len());
    x.widen(len);
    y.widen(len);
    let mut carries = [Carry::new(x.simd); 2];
    for (x, y) in x.digits.iter_mut().zip(&mut y.digits) {
        let (old_x, old_y) = (*x, *y);
        *x = carries[0].digit((p * old_x).plus_times(q, old_y));
        *y = carries[1].digit((u * old_x).plus_times(v, old_y));
    }
    // Both keep one length, so that there is one decision to predict.
    while !(carries[0].is_empty() & carries[1].is_empty()) {
        x.digits.push(carries[0].digit(Vector::splat(x.simd, 0.0)));
        y.digits.push(carries[1].digit(Vector::splat(x.simd, 0.0)));
    }
    while let (Some(first), Some(second)) = (x.digits.last(), y.digits.last())
        && !(first.is_not_zero() | second.is_not_zero()).any()
    {
        x.digits.pop();
        y.digits.pop();
    }
}
