//! Arithmetic modulo a word against num-bigint.

use num_bigint::BigUint;
use num_integer::Integer;
use proptest::prelude::*;

use super::{OddModulus, inverse_mod, is_prime, jacobi, pow_mod, sqrt_mod, word_gcd};
use crate::strategies::{limb, seeded};

fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    BigUint::from(base).modpow(&exponent.into(), &modulus.into()).try_into().unwrap()
}

/// A number from 3 on, of any length up to `bits`.
fn odd(bits: u32) -> impl Strategy<Value = u64> {
    (limb(), 64 - bits..62).prop_map(|(limb, shift)| (limb >> shift | 1).max(3))
}

fn odd_prime() -> impl Strategy<Value = u32> {
    odd(32).prop_map(|n| (3..=n as u32).rev().find(|&p| is_prime(p)).unwrap())
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn sums_differences_and_reductions(n in odd(63), x in limb(), y in limb()) {
        let modulus = OddModulus::new(n);
        let (x, y) = (x % n, y % n);
        assert_eq!(modulus.sum(x, y), (x + y) % n);
        assert_eq!(modulus.difference(x, y), (x + n - y) % n);
        let reduced = modulus.reduce(u128::from(x) * u128::from(y));
        assert!(reduced < n);
        assert_eq!((BigUint::from(reduced) << 64_u8) % n, BigUint::from(x) * y % n);
    }

    #[test]
    fn fermat_s_test(n in odd(62)) {
        assert_eq!(OddModulus::new(n).passes_fermat_test(), power(2, n - 1, n) == 1);
    }

    #[test]
    fn gcds_and_inverses(a in limb(), m in 2..1_u64 << 63) {
        let signed = (a as i64).max(-i64::MAX);
        assert_eq!(word_gcd(signed, m as i64), signed.gcd(&(m as i64)));
        assert_eq!(inverse_mod(a, m).map(BigUint::from), BigUint::from(a).modinv(&m.into()));
    }

    #[test]
    fn powers_symbols_and_roots(p in odd_prime(), a: u32, exponent: u32) {
        let a = a % p;
        let [base, modulus] = [a, p].map(u64::from);
        assert_eq!(pow_mod(base, exponent, modulus), power(base, exponent.into(), modulus));
        // Euler's criterion.
        let symbol = i64::from(jacobi(a, p));
        assert_eq!(symbol.rem_euclid(p.into()) as u64, power(base, modulus / 2, modulus));
        let square = sqrt_mod(a, p).map(|root| u64::from(root).pow(2) % modulus);
        assert_eq!(square, (symbol >= 0).then_some(base));
    }
}
