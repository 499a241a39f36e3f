//! Each operation against exact arithmetic on the values of its floats.

use alloc::vec::Vec;

use qform_core::num_traits::{Signed, Zero};
use qform_testing::{Source, Z};

use super::Interval;

/// Every float in these tests is a whole multiple of 2^−`PLACES`.
const PLACES: u64 = 1075;

/// x·2^`PLACES`.
fn exact(x: f64) -> Z {
    let biased_exponent = x.to_bits() >> 52 & 0x7ff;
    let fraction = (x.to_bits() & ((1 << 52) - 1)) as i64;
    let mantissa = if biased_exponent == 0 { fraction } else { fraction | 1 << 52 };
    Z::from(if x < 0.0 { -mantissa } else { mantissa }) << biased_exponent.max(1)
}

/// Whether the interval holds `numerator`/`denominator`·2^−`PLACES`.
fn holds(interval: Interval, numerator: Z, denominator: &Z) -> bool {
    let value = numerator * denominator.signum();
    (exact(interval.low) * denominator.abs()..=exact(interval.high) * denominator.abs())
        .contains(&value)
}

fn samples() -> Vec<Interval> {
    let source = &mut Source::seeded(1);
    let mut float = || (source.below(2001) as f64 - 1000.0) / source.pick(&[1.0, 3.0, 7e-12, 1e15]);
    let mut samples = Vec::from([0.0, 1.0, -0.1].map(Interval::point));
    for _ in 0..40 {
        let (x, y) = (float(), float());
        samples.extend([Interval { low: x.min(y), high: x.max(y) }, Interval::point(x)]);
    }
    samples
}

#[test]
fn operations_hold_the_exact_results_of_all_corners() {
    let (samples, one) = (samples(), Z::from(1));
    for (&a, &b) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
        let has_zero = b.low <= 0.0 && b.high >= 0.0;
        assert_eq!(has_zero, (a / b).low == f64::NEG_INFINITY && (a / b).high == f64::INFINITY);
        for x in [a.low, a.middle(), a.high].map(exact) {
            assert!(holds(a.abs(), x.abs(), &one), "{a:?}");
            for y in [b.low, b.high].map(exact) {
                assert!(holds(a + b, &x + &y, &one) && holds(a - b, &x - &y, &one), "{a:?} {b:?}");
                assert!(holds(a * b, &x * &y, &(&one << PLACES)), "{a:?} {b:?}");
                assert!(
                    has_zero || (!y.is_zero() && holds(a / b, &x << PLACES, &y)),
                    "{a:?} {b:?}"
                );
            }
        }
    }
}

#[test]
fn integers_beyond_the_mantissa_are_held() {
    for n in [0, -7, (1 << 53) - 1, (1 << 53) + 1, -(1 << 53) - 1, i64::MAX, i64::MIN] {
        assert!(holds(Interval::of(n), Z::from(n) << PLACES, &Z::from(1)), "{n}");
    }
}

#[test]
fn narrowing_keeps_the_root() {
    for (n, rising) in (2..50).flat_map(|n| [(n, true), (n, false)]) {
        let sign = Interval::of(if rising { 1 } else { -1 });
        let root = Interval { low: 0.0, high: 50.0 }
            .narrowed(rising, |x| (x * x * x - Interval::of(n)) * sign);
        let cube = |x: f64| exact(x) * exact(x) * exact(x);
        assert!((cube(root.low)..=cube(root.high)).contains(&(Z::from(n) << (3 * PLACES))), "{n}");
        assert!(root.high - root.low < 1e-14, "{n}");
    }
}
