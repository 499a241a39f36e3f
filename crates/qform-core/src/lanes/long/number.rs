//! A signed integer in each lane, as digits in base B = 2²⁴.
//!
//! A number is *normal* if each digit is at most 2²³ in size and the last is not zero in every lane. There is
//! no separate sign. Between operations all numbers are normal.
//!
//! A double holds every integer up to 2⁵³, and a fused product and sum that gives one is exact. A product of
//! two normal digits is at most 2⁴⁶, so [`MOST_ROWS`] of them are added up before the carries are passed on.

use alloc::vec::Vec;

use fearless_simd::Simd;

use crate::instructions::on_lanes;
use crate::lanes::vector::{LaneSet, Mask, Vector};

pub(super) use crate::pairs::{BASE, DIGIT_BITS, power_of_two};

/// Even with digits of a quotient, which are a little longer, their sum stays below 2⁵³.
pub(super) const MOST_ROWS: usize = 96;

pub(super) struct Number<S: Simd> {
    pub(super) simd: S,
    /// The least significant first.
    pub(super) digits: Vec<Vector<S>>,
    /// The lanes whose value means nothing.
    pub(super) lost: LaneSet,
}

/// What one digit passes on to the next.
#[derive(Clone, Copy)]
pub(super) struct Carry<S: Simd> {
    simd: S,
    high: Vector<S>,
}

impl<S: Simd> Carry<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self { simd, high: Vector::splat(simd, 0.0) }
    }

    /// The normal digit for a value and the carry so far.
    #[inline(always)]
    pub(super) fn digit(&mut self, value: Vector<S>) -> Vector<S> {
        let sum = value + self.high;
        self.high = (sum * Vector::splat(self.simd, 1.0 / BASE)).round();
        sum.minus_times(self.high, Vector::splat(self.simd, BASE))
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        !self.high.is_not_zero().any()
    }

    /// Appends the digits that are left, and makes the number normal.
    #[inline(always)]
    pub(super) fn finish(mut self, digits: &mut Vec<Vector<S>>) {
        while !self.is_empty() {
            digits.push(self.digit(Vector::splat(self.simd, 0.0)));
        }
        while let Some(last) = digits.last()
            && !last.is_not_zero().any()
        {
            digits.pop();
        }
    }
}

/// The value of some digits. It is exact up to 2⁵³, and beyond that it is off by a few roundings.
#[inline(always)]
pub(super) fn value<S: Simd>(simd: S, digits: &[Vector<S>]) -> Vector<S> {
    let mut sum = Vector::splat(simd, 0.0);
    for &digit in digits.iter().rev() {
        sum = digit.plus_times(sum, Vector::splat(simd, BASE));
    }
    sum
}

/// Adds xy to the digits of `sum`, without carries. With N digits of x at once, a digit of the sum is loaded
/// and stored once for N products.
#[inline(always)]
pub(super) fn add_rows<S: Simd, const N: usize>(
    simd: S,
    sum: &mut [Vector<S>],
    x: [Vector<S>; N],
    y: &[Vector<S>],
) {
    let (body, tail) = sum[..y.len() + N - 1].split_at_mut(y.len());
    // Entry i is the digit of y that x[i] multiplies.
    let mut window = [Vector::splat(simd, 0.0); N];
    for (sum, &digit) in body.iter_mut().zip(y) {
        for i in (1..N).rev() {
            window[i] = window[i - 1];
        }
        window[0] = digit;
        let mut total = *sum;
        for i in (0..N).rev() {
            total = total.plus_times(x[i], window[i]);
        }
        *sum = total;
    }
    for (place, sum) in tail.iter_mut().enumerate() {
        for i in place + 1..N {
            *sum = sum.plus_times(x[i], window[i - place - 1]);
        }
    }
}

/// The same for any number of digits of x, N at a time.
#[inline(always)]
fn add_product<S: Simd, const N: usize>(
    simd: S,
    sum: &mut [Vector<S>],
    x: &[Vector<S>],
    y: &[Vector<S>],
) {
    let (whole, rest) = x.as_chunks::<N>();
    for (index, &rows) in whole.iter().enumerate() {
        add_rows(simd, &mut sum[N * index..], rows, y);
    }
    for (index, &row) in rest.iter().enumerate() {
        add_rows(simd, &mut sum[N * whole.len() + index..], [row], y);
    }
}

impl<S: Simd> Number<S> {
    pub(super) fn new(simd: S) -> Self {
        Self { simd, digits: Vec::new(), lost: 0 }
    }

    /// No lane is longer.
    pub(super) fn most_bits(&self) -> u64 {
        self.digits.len() as u64 * DIGIT_BITS
    }

    /// Appends zeros until there are at least `len` digits.
    #[inline(always)]
    pub(super) fn widen(&mut self, len: usize) {
        while self.digits.len() < len {
            self.digits.push(Vector::splat(self.simd, 0.0));
        }
    }

    /// The value over B^`start`, without the digits below that.
    #[inline(always)]
    pub(super) fn value_from(&self, start: usize) -> Vector<S> {
        value(self.simd, self.digits.get(start..).unwrap_or_default())
    }

    /// The largest last digit of any lane.
    pub(super) fn largest_leading(&self) -> f64 {
        on_lanes!(self.simd, self.value_from(self.digits.len().saturating_sub(1)).largest())
    }

    pub(super) fn normalise(&mut self) {
        on_lanes!(self.simd, {
            let mut carry = Carry::new(self.simd);
            for digit in &mut self.digits {
                *digit = carry.digit(*digit);
            }
            carry.finish(&mut self.digits);
        });
    }

    /// Drops leading digits that are zero in every lane.
    pub(super) fn trim(&mut self) {
        on_lanes!(self.simd, Carry::new(self.simd).finish(&mut self.digits));
    }

    /// Marks some lanes as lost, and sets all lost ones to zero if any is new.
    pub(super) fn lose(&mut self, lanes: LaneSet) {
        if lanes & !self.lost != 0 {
            self.lost |= lanes;
            self.clear_lost();
        }
    }

    pub(super) fn clear_lost(&mut self) {
        on_lanes!(self.simd, {
            let kept = Mask::from_set(self.simd, !self.lost);
            for digit in &mut self.digits {
                *digit = digit.only_if(kept, self.simd);
            }
            Carry::new(self.simd).finish(&mut self.digits);
        });
    }

    /// The lanes that have more than `len` digits.
    pub(super) fn lanes_longer_than(&self, len: usize) -> LaneSet {
        on_lanes!(self.simd, {
            let mut lanes = 0;
            for digit in self.digits.iter().skip(len) {
                lanes |= digit.is_not_zero().to_set();
            }
            lanes
        })
    }

    pub(super) fn negate(&mut self) {
        on_lanes!(self.simd, {
            for digit in &mut self.digits {
                *digit = -*digit;
            }
        });
    }

    /// Adds a small multiple of x.
    pub(super) fn add_multiple(&mut self, x: &Self, factor: f64) {
        self.lost |= x.lost;
        on_lanes!(self.simd, {
            self.widen(x.digits.len());
            for (sum, &digit) in self.digits.iter_mut().zip(&x.digits) {
                *sum = sum.plus_times(digit, Vector::splat(self.simd, factor));
            }
        });
        self.normalise();
    }

    /// Halves an even number. A digit that is odd hands half of B down.
    pub(super) fn halve(&mut self) {
        on_lanes!(self.simd, {
            let mut handed = Vector::splat(self.simd, 0.0);
            for digit in self.digits.iter_mut().rev() {
                let half = *digit * Vector::splat(self.simd, 0.5);
                let whole = half.round();
                *digit = whole.plus_times(handed, Vector::splat(self.simd, BASE));
                handed = half - whole;
            }
        });
        self.normalise();
    }

    /// Adds the products of some numbers, which are given as normal digits.
    pub(super) fn add_products(&mut self, factors: &[[&[Vector<S>]; 2]]) {
        let mut rows = 0;
        for &[x, y] in factors {
            let (short, long) = if x.len() <= y.len() { (x, y) } else { (y, x) };
            for (index, part) in short.chunks(MOST_ROWS).enumerate() {
                rows += part.len();
                if rows > MOST_ROWS {
                    self.normalise();
                    rows = part.len();
                }
                self.add_part(index * MOST_ROWS, part, long);
            }
        }
        self.normalise();
    }

    /// Adds xy·B^`start`, without carries.
    fn add_part(&mut self, start: usize, x: &[Vector<S>], y: &[Vector<S>]) {
        let simd = self.simd;
        on_lanes!(simd, {
            self.widen(start + x.len() + y.len());
            // More rows at once would not stay in the registers, of which AVX2 has only 16.
            let sum = &mut self.digits[start..];
            if Vector::<S>::PER_REGISTER == 4 {
                add_product::<S, 2>(simd, sum, x, y);
            } else {
                add_product::<S, 3>(simd, sum, x, y);
            }
        });
    }
}
