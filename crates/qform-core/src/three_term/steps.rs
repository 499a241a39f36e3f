//! Steps of Euclid's algorithm on one double for each number.
//!
//! A step takes from each other row the nearest multiple of one row, the pivot, and the rows are the pivot in turn. The
//! steps are the chain of dependent instructions that bounds the speed, so a quotient is not found by dividing: the
//! bits of a double are nearly its logarithm, and their difference is the quotient to within 6%.

use core::hint::black_box;

use fearless_simd::{Bytes, Select, Simd, SimdBase, SimdFloat, f64x4, mask64x4, u32x8, u64x4};

use crate::pairs::BASE;

/// The rows of a matrix of integers, divided by the base.
pub(super) type Matrix = [[f64; 4]; 3];

pub(super) const IDENTITY: Matrix =
    [[1.0 / BASE, 0.0, 0.0, 0.0], [0.0, 1.0 / BASE, 0.0, 0.0], [0.0, 0.0, 1.0 / BASE, 0.0]];

/// A vector for each row.
pub(super) type Rows<S> = [f64x4<S>; 3];

/// Adding its bits restores the offset of the exponent, centres the error, and negates the quotient. Its low half is 0.
const BIAS: f64 = -0.9765625;

#[inline(always)]
pub(super) fn largest<S: Simd, const ROWS: usize>([x, y, z]: Rows<S>) -> f64x4<S> {
    let most = x.abs().max(y.abs());
    if ROWS == 3 { most.max(z.abs()) } else { most }
}

/// Steps on the first `ROWS` rows, which are two or three.
pub(super) struct Steps<S: Simd, const ROWS: usize> {
    /// Each number in all lanes. They are below 1, or the quotient of 0 would be wrong.
    pub(super) x: Rows<S>,
    /// What has led to them since the last [`start`](Self::start).
    pub(super) matrix: Rows<S>,
    /// Three more numbers, which follow the steps of the last round.
    pub(super) tails: Rows<S>,
    /// In a guarded step, a pivot that is no larger does nothing. So a pass has a fixed length, and no branch.
    pub(super) least: f64x4<S>,
}

impl<S: Simd, const ROWS: usize> Steps<S, ROWS> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        let zero = f64x4::splat(simd, 0.0);
        Self { x: [zero; 3], matrix: [zero; 3], tails: [zero; 3], least: zero }
    }

    #[inline(always)]
    pub(super) fn start(&mut self) {
        for i in 0..ROWS {
            self.matrix[i] = f64x4::load_array(self.least.simd, IDENTITY[i]);
        }
    }

    /// Makes each row the pivot once. Unless it is `GUARDED`, no pivot is too small.
    #[inline(always)]
    pub(super) fn round<const GUARDED: bool>(&mut self) {
        self.step::<GUARDED, false>(0);
        self.step::<GUARDED, false>(1);
        if ROWS == 3 {
            self.step::<GUARDED, false>(2);
        }
        // This keeps the compiler from moving the round past the long work that is to run beside it.
        black_box([self.x[0], self.matrix[0], self.x[ROWS - 2], self.matrix[ROWS - 2]]);
    }

    /// A guarded round with the tails. Returns the largest number before the last step, which is known sooner than
    /// the one after it.
    #[inline(always)]
    pub(super) fn last_round(&mut self) -> f64x4<S> {
        self.step::<true, true>(0);
        if ROWS == 3 {
            self.step::<true, true>(1);
        }
        let most = largest::<S, ROWS>(self.x);
        self.step::<true, true>(ROWS - 1);
        most
    }

    #[inline(always)]
    fn step<const GUARDED: bool, const WITH_TAILS: bool>(&mut self, pivot: usize) {
        let is_live = GUARDED.then_some(self.x[pivot].abs().simd_gt(self.least));
        self.shorten::<WITH_TAILS>((pivot + 1) % ROWS, pivot, is_live);
        if ROWS == 3 {
            self.shorten::<WITH_TAILS>((pivot + 2) % 3, pivot, is_live);
        }
    }

    #[inline(always)]
    fn shorten<const WITH_TAILS: bool>(
        &mut self,
        row: usize,
        pivot: usize,
        is_live: Option<mask64x4<S>>,
    ) {
        let factor = minus_quotient(self.x[row], self.x[pivot]);
        self.x[row] = plus_times(self.x[row], factor, self.x[pivot], is_live);
        self.matrix[row] = plus_times(self.matrix[row], factor, self.matrix[pivot], is_live);
        if WITH_TAILS {
            self.tails[row] = plus_times(self.tails[row], factor, self.tails[pivot], is_live);
        }
    }
}

/// An integer near −x/y.
#[inline(always)]
fn minus_quotient<S: Simd>(x: f64x4<S>, y: f64x4<S>) -> f64x4<S> {
    // The bias is added in halves of words, or the compiler might add it to y instead, which is ready later.
    let bias: u32x8<S> = f64x4::splat(x.simd, BIAS).bitcast();
    let biased: u64x4<S> = (x.bitcast::<u32x8<S>>() + bias).bitcast();
    f64x4::from_bits(biased - y.to_bits()).round_ties_even()
}

/// x + qy if the pivot is live, and otherwise x. Only AVX-512 can mask a result at no cost.
#[inline(always)]
fn plus_times<S: Simd>(
    x: f64x4<S>,
    q: f64x4<S>,
    y: f64x4<S>,
    is_live: Option<mask64x4<S>>,
) -> f64x4<S> {
    match is_live {
        None => q.mul_add_precise(y, x),
        Some(is_live) if S::f64s::LEN == 8 => is_live.select(q.mul_add_precise(y, x), x),
        Some(is_live) => q.mul_add_precise(is_live.select(y, f64x4::splat(x.simd, 0.0)), x),
    }
}
