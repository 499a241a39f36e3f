//! The theorems of the module, on every pair of small numbers.

use super::{Basis, FULL, Precision, Schedule, batch, run};
use crate::kernel::scratch::Scratch;
use crate::kernel::signed::Signed;

fn value(x: Signed<'_>) -> i64 {
    x.negative.negate(x.magnitude[0]) as i64
}

fn length(x: i64) -> u64 {
    (64 - x.leading_zeros()).into()
}

/// Runs exactly the batches that Theorem 1 grants these operands, and returns the larger cofactor.
fn check(precision: Precision, m: i64, n: i64, stop: u64) -> i64 {
    let sum = length(m) + length(n);
    let schedule = Schedule { budget: sum.saturating_sub(2 * stop + 1), ceiling: sum };
    let mut memory = [0; 5];
    let Basis { r, y, flipped } =
        run(precision, &[m as u64], &[n as u64], stop, schedule, &mut Scratch::new(&mut memory));
    let ([r0, r1], [y0, y1]) = (r.map(value), y.map(value));
    assert!(length(r1) <= stop, "{m} {n} {stop}");
    assert_eq!(r0 * y1 - r1 * y0, flipped.negate(m as u64) as i64, "{m} {n} {stop}");
    assert!((r0 - y0 * n) % m == 0 && (r1 - y1 * n) % m == 0, "{m} {n} {stop}");
    y0.abs().max(y1.abs())
}

fn pairs(bits: u32) -> impl Iterator<Item = (i64, i64)> {
    (1..1 << bits).flat_map(move |m| (0..1 << bits).map(move |n| (m, n)))
}

/// Mantissas shorter than the operands, at the least precision that has ε < ½.
#[test]
fn the_batches_suffice_at_toy_precision() {
    for (mantissa_bits, steps) in [(7, 3), (8, 4), (9, 5)] {
        for (m, n) in pairs(10) {
            for stop in [0, length(m).div_ceil(2)] {
                check(Precision { mantissa_bits, steps }, m, n, stop);
            }
        }
    }
}

/// The real ε, with short batches and with the real ones.
#[test]
fn cofactors_obey_their_bound() {
    for precision in [Precision { mantissa_bits: 12, steps: 3 }, FULL] {
        for (m, n) in pairs(9) {
            for stop in 0..length(m) {
                assert!(check(precision, m, n, stop) << stop <= 13 * m, "{m} {n} {stop}");
            }
        }
    }
}

/// Lemmas 1 to 3, for a survivor that is `gap` bits shorter than the other.
fn check_batch(precision: Precision, tops: [u64; 2], gap: u64, above_stop: u64) {
    let rows = batch(precision, tops, [above_stop, above_stop + gap]);
    let [[p, q], [u, v]] = rows.map(|row| row.map(|entry| i128::from(entry as i64)));
    let case = (tops, gap, above_stop);
    assert!(p * q <= 0 && u * v <= 0, "{case:?}");
    assert!([p, q, u, v].iter().all(|entry| entry.abs() < 6 << precision.steps), "{case:?}");
    // A shift that lost a bit, or went the wrong way, would spoil the determinant.
    assert_eq!((p * v - q * u).abs(), 1, "{case:?}");
    assert!(gap < precision.steps || (p, q) == (1, 0), "{case:?}");
}

#[test]
fn rows_have_opposite_signs_and_short_entries() {
    let toy = Precision { mantissa_bits: 9, steps: 5 };
    for (x, y) in (256..512).flat_map(|x| (256..512).map(move |y| (x, y))) {
        for gap in 0..=toy.steps {
            for above_stop in [2, 4, 100] {
                check_batch(toy, [x << 55, y << 55], gap, above_stop);
            }
        }
    }
    let golden = 0x9e37_79b9_7f4a_7c15_u64;
    let spread = (1..40).map(|index| golden.wrapping_mul(index) | 1 << 63);
    let tops: alloc::vec::Vec<u64> = spread.chain([1 << 63, (1 << 63) + 2, u64::MAX]).collect();
    for (&x, &y) in tops.iter().flat_map(|x| tops.iter().map(move |y| (x, y))) {
        for gap in 0..=FULL.steps {
            for above_stop in [2, 30, 1000] {
                check_batch(FULL, [x, y], gap, above_stop);
            }
        }
    }
}

/// One operand is so much shorter that the first batches are lifted.
#[test]
fn cofactors_obey_their_bound_in_lifted_batches() {
    let short_batches = Precision { mantissa_bits: 12, steps: 3 };
    for long in (1 << 14..1 << 15).step_by(37) {
        for short in 1..1 << 7 {
            for (m, n) in [(long, short), (short, long)] {
                for stop in 0..length(m).min(8) {
                    assert!(check(short_batches, m, n, stop) << stop <= 13 * m, "{m} {n} {stop}");
                }
            }
        }
    }
}
