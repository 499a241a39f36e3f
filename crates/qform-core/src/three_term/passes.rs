//! Euclid's algorithm on long numbers, in passes on their leading bits.
//!
//! A pass takes a fixed number of [steps](super::steps) on doubles, and its matrix then shortens the long numbers by
//! some 25 bits. The next pass does not wait for that. The doubles lie on one grid, so the steps on them are exact, and
//! they lack only the image of their *tails*, the part of the long numbers that they did not hold at the start. So a
//! pass first applies the matrix of the pass before, beside its own steps; then reads the tails; and adds them at its end.

use core::hint::black_box;

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdMask, f64x4};

use super::cofactors::Cofactors;
use super::remainders::Remainders;
use super::steps::{IDENTITY, Matrix, Rows, Steps, largest};
use crate::pairs::{BASE, exponent, power_of_two};

/// The double that stands for the remainders' unit is 2 to this power.
const UNIT_BITS: i64 = -300;

/// The largest entry of a matrix, so that three products with digits have a sum below 2⁵³. Only after several such
/// matrices in a row are the digits too long for that, which spoils the proposal.
const MAX_ENTRY: f64 = (1 << 26) as f64;

/// A pass uses no pivot that lies more bits below its largest number, with two rows and with three. The matrix then
/// has used up the precision of the doubles.
const DEPTHS: [i64; 2] = [25, 33];

/// The remainders as doubles, each times 2 to the returned power.
#[inline(always)]
pub(super) fn approximate<S: Simd>(simd: S, remainders: &Remainders<'_>) -> (Rows<S>, i64) {
    let x = remainders.less(f64x4::splat(simd, 0.0)) * power_of_two(UNIT_BITS);
    let rows = [f64x4::splat(simd, x[0]), f64x4::splat(simd, x[1]), f64x4::splat(simd, x[2])];
    (rows, remainders.unit_bits() - UNIT_BITS)
}

/// Runs on the first `ROWS` rows until no more than one remainder exceeds 2^`stop_bits`. Returns the remainders as
/// [`approximate`] does, and leaves a matrix that the cofactors still lack. Gives up if a quotient is too long for a pass.
#[inline(always)]
pub(super) fn run<S: Simd, const ROWS: usize>(
    simd: S,
    remainders: &mut Remainders<'_>,
    cofactors: &mut Cofactors<'_>,
    stop_bits: i64,
    pending: &mut Matrix,
) -> Option<(Rows<S>, i64)> {
    // Entries are spread over a vector sooner from memory than from a register.
    let pending = black_box(pending);
    let full_depth = power_of_two(-DEPTHS[ROWS - 2]);
    let mut steps = Steps::<S, ROWS>::new(simd);
    let mut passes_left = 2 * remainders.digits().len() + 8;
    let mut depth = full_depth;
    // A random Euclid repeats one pass in a hundred. With a huge quotient or a zero, it repeats every other one.
    for _ in 0..5 + remainders.digits().len() / 16 {
        *pending = IDENTITY;
        let (x, mut shift) = approximate(simd, remainders);
        let mut most = largest::<S, ROWS>(x);
        let magic = magic(most);
        for i in 0..ROWS {
            steps.x[i] = (x[i] + magic) - magic;
        }
        let mut scale = 1.0;
        loop {
            let stop = power_of_two(stop_bits - shift);
            if second_largest::<S, ROWS>(steps.x) <= stop {
                return Some((steps.x, shift));
            }
            passes_left = passes_left.checked_sub(1)?;
            steps.least = (most * (depth * scale)).max(stop);
            // A tiny pivot is rare before the last round, until the numbers are nearly used up.
            (most, scale) = if ROWS == 3 && depth == full_depth && remainders.digits().len() > 2 {
                pass::<S, ROWS, false>(&mut steps, remainders, cofactors, pending)
            } else {
                pass::<S, ROWS, true>(&mut steps, remainders, cofactors, pending)
            };
            shift -= exponent(scale);
            if !largest::<S, ROWS>(steps.matrix).simd_le(MAX_ENTRY / BASE).all_true() {
                break;
            }
            depth = full_depth;
        }
        // The pass has met a long quotient, and is done again less deeply.
        depth *= 32.0;
    }
    None
}

/// Returns about the largest number, and the factor by which the doubles have been scaled since.
#[inline(always)]
fn pass<S: Simd, const ROWS: usize, const GUARDED: bool>(
    steps: &mut Steps<S, ROWS>,
    remainders: &mut Remainders<'_>,
    cofactors: &mut Cofactors<'_>,
    pending: &mut Matrix,
) -> (f64x4<S>, f64) {
    let [x, y, z] = steps.x;
    let simd = x.simd;
    let held = f64x4::load_array(simd, [x[0], y[1], z[2], 0.0]) * power_of_two(-UNIT_BITS);
    steps.start();
    steps.round::<GUARDED>();
    remainders.apply::<S, ROWS>(simd, pending);
    steps.round::<GUARDED>();
    steps.round::<GUARDED>();
    let tails = remainders.less(held) * (BASE * power_of_two(UNIT_BITS));
    let scale = remainders.trim(simd);
    if ROWS == 2 {
        steps.round::<GUARDED>();
    }
    cofactors.apply::<S, ROWS, ROWS>(simd, pending);
    for i in 0..ROWS {
        steps.tails[i] = dot(steps.matrix[i], tails);
    }
    let most = steps.last_round();
    let magic = magic(most);
    for i in 0..ROWS {
        let rounded = steps.x[i] + (steps.tails[i] + magic);
        steps.x[i] = rounded.mul_sub_precise(scale, magic * scale);
        pending[i] = *steps.matrix[i];
    }
    black_box(steps.x);
    (most, scale)
}

/// Adding this rounds numbers of up to `most` to one grid: 3·2ᵉ, for the exponent e of `most`.
#[inline(always)]
fn magic<S: Simd>(most: f64x4<S>) -> f64x4<S> {
    f64x4::from_bits((most.to_bits() & f64::INFINITY.to_bits()) + (3 << 51))
}

#[inline(always)]
fn second_largest<S: Simd, const ROWS: usize>([x, y, z]: Rows<S>) -> f64 {
    let (low, high) = (x.abs().min(y.abs()), x.abs().max(y.abs()));
    if ROWS == 3 { low.max(high.min(z.abs()))[0] } else { low[0] }
}

/// The scalar product, in all lanes.
#[inline(always)]
fn dot<S: Simd>(x: f64x4<S>, y: f64x4<S>) -> f64x4<S> {
    let terms = x * y;
    let halves = terms + terms.slide_within_blocks::<1>(terms);
    halves + halves.slide::<2>(halves)
}
