//! Arithmetic on limbs against num-bigint.

use alloc::vec;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use super::{Limbs, div_rem_of_limbs, product_of_limbs, wide};
use crate::euclid::{gcd_of_limbs, inverse_of_limbs};
use crate::register::Register;
use crate::strategies::{integer, limb, limbs, natural, positive, seeded, signed};

const CAPACITY: usize = 40;

fn value(register: &Limbs<'_>) -> BigInt {
    assert_ne!(register.magnitude().last(), Some(&0));
    signed(register.negative, register.magnitude())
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

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn products(x in integer(), y in integer(), z in integer()) {
        with([&x, &y, &z], |[mut sum, first, second]| {
            sum.plus_product(&first, &second);
            assert_eq!(value(&sum), &x + &y * &z);
            sum.product(&first, &second);
            sum.minus(&first);
            sum.plus_twice(&second);
            assert_eq!(value(&sum), &y * &z - &y + &z * 2);
        });
    }

    #[test]
    fn division(q in integer(), r in integer(), d in positive()) {
        let x = &q * &d + &r;
        with([&x, &d, &r], |[mut remainder, divisor, mut quotient]| {
            remainder.divide(&divisor, &mut quotient);
            assert_eq!((value(&quotient), value(&remainder)), x.div_mod_floor(&d));
        });
    }

    #[test]
    fn exact_combination(x in integer(), y in integer(), q in integer(), d in positive(), swap: bool) {
        // The two products cancel as far as they can.
        let (rest, one) = (&q * &d - &x * &y, BigInt::from(1));
        with([&x, &y, &rest, &one, &d, &x, &y], |[x, y, rest, one, d, mut result, mut spare]| {
            let (left, right) =
                if swap { ([&x, &one], [&y, &rest]) } else { ([&rest, &x], [&one, &y]) };
            result.exact_combination(left, right, &d, &mut spare);
            assert_eq!(value(&result), q);
        });
    }

    #[test]
    fn two_estimated_shears_are_exact(a in positive(), k: i32, rest in integer()) {
        let mut b = &a * k + rest;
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
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn products_and_quotients_in_new_vectors(x in limbs(), y in limbs()) {
        assert_eq!(product_of_limbs(&x, &y), (natural(&x) * natural(&y)).to_u64_digits());
        if !natural(&y).is_zero() {
            let (q, r) = natural(&x).div_rem(&natural(&y));
            assert_eq!(div_rem_of_limbs(&x, &y), (q.to_u64_digits(), r.to_u64_digits()));
        }
    }

    #[test]
    fn division_by_a_word(mut x in limbs(), m in limb()) {
        let expected = natural(&x).div_rem(&m.max(1).into());
        let remainder = wide::divide(&mut x, m.max(1));
        assert_eq!((natural(&x), remainder.into()), expected);
    }

    #[test]
    fn gcds_and_inverses(m in limbs(), n in limbs()) {
        let modulus = natural(&m).max(2_u8.into());
        let m = modulus.to_u64_digits();
        let gcd = modulus.gcd(&natural(&n)).to_u64_digits();
        assert_eq!(gcd_of_limbs(&m, &n), gcd);
        let inverse = natural(&n).modinv(&modulus).map(|inverse| inverse.to_u64_digits());
        assert_eq!(inverse_of_limbs(&m, &n), inverse.ok_or(gcd));
    }
}
