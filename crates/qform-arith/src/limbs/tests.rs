//! The limb registers against num-bigint, on limbs that provoke carries and wrong estimates.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer as _;
use num_traits::{Signed, Zero};
use qform_testing::Source;

use super::Limbs;
use crate::register::Register;

const CAPACITY: usize = 40;

fn value(register: &Limbs<'_>) -> BigInt {
    assert_ne!(register.magnitude().last(), Some(&0));
    to_integer(register.negative, register.magnitude())
}

fn to_integer(negative: bool, limbs: &[u64]) -> BigInt {
    let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, BigUint::from_bytes_le(&bytes))
}

/// Runs `body` on registers with these values, and with rubbish in their unused limbs.
fn with<const N: usize>(values: [&BigInt; N], body: impl FnOnce([Limbs<'_>; N])) {
    let mut memory = vec![0xdead_beef_dead_beef; N * CAPACITY];
    let mut scratch = &mut memory[..];
    body(values.map(|value| {
        let mut register = Limbs::carve(&mut scratch, CAPACITY);
        register.assign(value.is_negative(), &value.to_u64_digits().1);
        register
    }));
}

fn integer(source: &mut Source<'_>) -> BigInt {
    const EDGES: [u64; 7] = [0, 1, 2, (1 << 63) - 1, 1 << 63, !1, u64::MAX];
    let limbs: Vec<u64> = (0..source.below(11))
        .map(|_| if source.one_in(3) { source.word() } else { source.pick(&EDGES) })
        .collect();
    to_integer(source.one_in(2), &limbs)
}

fn positive(source: &mut Source<'_>) -> BigInt {
    integer(source).abs().max(1.into())
}

fn repeat(check: impl Fn(&mut Source<'_>)) {
    let source = &mut Source::seeded(1);
    (0..20_000).for_each(|_| check(source));
}

#[test]
fn products() {
    repeat(|source| {
        let [x, y, z] = [(); 3].map(|()| integer(source));
        with([&x, &y, &z], |[mut sum, first, second]| {
            sum.plus_product(&first, &second);
            assert_eq!(value(&sum), &x + &y * &z);
            sum.product(&first, &second);
            sum.minus(&first);
            sum.plus_twice(&second);
            assert_eq!(value(&sum), &y * &z - &y + &z * 2);
        });
    });
}

#[test]
fn division() {
    repeat(|source| {
        let (q, r, d) = (integer(source), integer(source), positive(source));
        let x = &q * &d + &r;
        with([&x, &d, &r], |[mut remainder, divisor, mut quotient]| {
            remainder.divide(&divisor, &mut quotient);
            assert_eq!((value(&quotient), value(&remainder)), x.div_mod_floor(&d));
        });
    });
}

#[test]
fn exact_combination() {
    repeat(|source| {
        let [x, y, q] = [(); 3].map(|()| integer(source));
        let (d, swap) = (positive(source), source.one_in(2));
        // The two products cancel as far as they can.
        let (rest, one) = (&q * &d - &x * &y, BigInt::from(1));
        with([&x, &y, &rest, &one, &d, &x, &y], |[x, y, rest, one, d, mut result, mut spare]| {
            let (left, right) =
                if swap { ([&x, &one], [&y, &rest]) } else { ([&rest, &x], [&one, &y]) };
            result.exact_combination(left, right, &d, &mut spare);
            assert_eq!(value(&result), q);
        });
    });
}

#[test]
fn two_estimated_shears_are_exact() {
    repeat(|source| {
        let a = positive(source);
        let k = source.word() as i32;
        let mut b = &a * k + integer(source);
        for _ in 0..2 {
            if b > a || b <= -&a {
                with([&a, &b.clone(), &a, &a, &a], |[first, second, mut q, mut s, mut t]| {
                    q.shear(&first, &second, [&mut s, &mut t]);
                    assert!(!value(&q).is_zero());
                    b += value(&q) * &a * 2;
                });
            }
        }
        assert!(b.abs() <= a);
    });
}
