//! Reduction of a form that is nearly reduced, by one matrix from its leading digits.
//!
//! Entries of at most [`MOST_ENTRY`] give factors of at most 2²⁷ on the coefficients, so a new digit is below
//! 2⁵² before its carry. A rare form needs more and is left as it is, which the next composition allows.

use fearless_simd::Simd;

use super::SPREAD_BITS;
use super::number::{Carry, DIGIT_BITS, Number, power_of_two};
use crate::instructions::on_lanes;
use crate::lanes::steps::{self, Rows};
use crate::lanes::vector::{Mask, Vector};

const MOST_ENTRY: f64 = 8192.0;

/// The leading digits of a coefficient. A lane's a may be 90 bits shorter than another's c.
const WINDOW: usize = 6;

/// Entries grow by a factor of about 4 in a round.
const MOST_ROUNDS: usize = 8;

/// Reduces the form of a discriminant of so many `bits`, and loses the lanes that are far from balanced.
pub(super) fn reduce<S: Simd>(form: &mut [Number<S>; 3], bits: u64) {
    let simd = form[0].simd;
    let len = form.iter().map(|number| number.digits.len()).max().unwrap_or(0);
    let start = len.saturating_sub(WINDOW);
    let mut lost = form[0].lost | form[1].lost | form[2].lost;
    on_lanes!(simd, {
        let mut leading =
            [form[0].value_from(start), form[1].value_from(start), form[2].value_from(start)];
        let columns = propose(simd, &mut leading, Mask::from_set(simd, !lost));
        for number in form.iter_mut() {
            number.widen(len);
        }
        transform(form, &columns);

        let [a, _, c] = leading;
        let middle = (bits / 2) as i64 - start as i64 * DIGIT_BITS as i64;
        let least = Vector::splat(simd, power_of_two(middle - SPREAD_BITS as i64 - 2));
        let most = Vector::splat(simd, power_of_two(middle + SPREAD_BITS as i64 + 2));
        lost |= (!(a.min(c).is_at_least(least) & a.max(c).is_below(most))).to_set();
    });
    for number in form {
        number.lost = lost;
        if lost != 0 {
            number.clear_lost();
        }
    }
}

/// Reduces the leading digits, and gives the columns of the matrix.
#[inline(always)]
fn propose<S: Simd>(simd: S, [a, b, c]: &mut [Vector<S>; 3], kept: Mask<S>) -> Rows<S> {
    let [mut first, mut second] = steps::identity(simd);
    for _ in 0..MOST_ROUNDS {
        if !(a.min(*c).is_below(b.abs()) & kept).any() {
            break;
        }
        let q = add_column(simd, &mut second, &first, steps::shear_quotient(*a, *b));
        steps::shear(*a, b, c, q);
        let q = add_column(simd, &mut first, &second, steps::shear_quotient(*c, *b));
        steps::shear(*c, b, a, q);
    }
    let turns = c.is_below(*a);
    [
        [turns.select(second[0], first[0]), turns.select(second[1], first[1])],
        [turns.select(-first[0], second[0]), turns.select(-first[1], second[1])],
    ]
}

/// Adds q times one column to the other, unless an entry would be too large or q is no number. It gives
/// the multiple that was added.
#[inline(always)]
fn add_column<S: Simd>(
    simd: S,
    column: &mut [Vector<S>; 2],
    other: &[Vector<S>; 2],
    q: Vector<S>,
) -> Vector<S> {
    let moved = [column[0].plus_times(q, other[0]), column[1].plus_times(q, other[1])];
    let most = Vector::splat(simd, MOST_ENTRY);
    let fits = most.is_at_least(moved[0].abs()) & most.is_at_least(moved[1].abs());
    *column = [fits.select(moved[0], column[0]), fits.select(moved[1], column[1])];
    q.only_if(fits, simd)
}

/// Applies a matrix to coefficients of one length.
#[inline(always)]
fn transform<S: Simd>([a, b, c]: &mut [Number<S>; 3], &[[p, r], [q, s]]: &Rows<S>) {
    let factors = [
        [p * p, p * r, r * r],
        [(p + p) * q, (p * s).plus_times(q, r), (r + r) * s],
        [q * q, q * s, s * s],
    ];
    let mut carries = [Carry::new(a.simd); 3];
    for ((a, b), c) in a.digits.iter_mut().zip(&mut b.digits).zip(&mut c.digits) {
        let old = [*a, *b, *c];
        *a = carries[0].digit(dot(&factors[0], &old));
        *b = carries[1].digit(dot(&factors[1], &old));
        *c = carries[2].digit(dot(&factors[2], &old));
    }
    carries[0].finish(&mut a.digits);
    carries[1].finish(&mut b.digits);
    carries[2].finish(&mut c.digits);
}

#[inline(always)]
fn dot<S: Simd>(x: &[Vector<S>; 3], y: &[Vector<S>; 3]) -> Vector<S> {
    (x[0] * y[0]).plus_times(x[1], y[1]).plus_times(x[2], y[2])
}
