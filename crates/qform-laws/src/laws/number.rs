//! Elementary number theory.

use num_bigint::BigInt;
use qform::number::{gcd, is_probable_prime, isqrt, kronecker, pow_mod, sqrt_mod_prime, xgcd};
use qform::{ErrorKind, Integer, Result};

use super::{assert_refused, room};
use crate::Source;
use crate::Z;

pub(super) fn is_prime(n: i64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| n % d != 0)
}

/// The symbol by its definition: multiplicative in n, and a matter of squares for a prime.
fn kronecker_by_factoring(a: i64, n: i64) -> i64 {
    let at_prime = |p: i64| match p {
        _ if a % p == 0 => 0,
        2 if matches!(a.rem_euclid(8), 1 | 7) => 1,
        3.. if (0..p).any(|x| (x * x - a) % p == 0) => 1,
        _ => -1,
    };
    match (2..=n).find(|p| n % p == 0) {
        Some(p) => at_prime(p) * kronecker_by_factoring(a, n / p),
        None if n < 0 => kronecker_by_factoring(a, -n) * if a < 0 { -1 } else { 1 },
        None => i64::from(n == 1 || a.abs() == 1),
    }
}

/// All small operands, against brute force.
pub fn small_values_match_their_definitions<I: Integer>() -> Result<()> {
    for (a, n) in (-130..130_i64).flat_map(|a| (-130..130_i64).map(move |n| (a, n))) {
        let (x, y) = (&I::from(a), &I::from(n));
        assert_eq!(gcd(x, y)?, I::from(num_integer::gcd(a, n)));
        assert_eq!(i64::from(kronecker(x, y)?), kronecker_by_factoring(a, n), "({a} / {n})");
        if n > 0 {
            for e in 0..4 {
                let power = I::from(a.pow(e).rem_euclid(n));
                assert_eq!(pow_mod(x, &I::from(e.into()), y)?, power);
            }
        }
        let root = (0..n).find(|r| (r * r - a) % n == 0).map(I::from);
        match sqrt_mod_prime(x, y) {
            Ok(found) if is_prime(n) => assert_eq!(found, root, "{a} mod {n}"),
            Ok(Some(found)) => assert!(((&found * &found - x) % y).is_zero(), "{a} mod {n}"),
            Ok(None) => assert_eq!(root, None, "{a} mod {n}"),
            Err(error) => assert!(!is_prime(n), "{error}"),
        }
    }
    Ok(())
}

/// Bézout's identity, the bounds of a square root, and Euler's criterion.
pub fn large_values_satisfy_their_identities<I: Integer>() -> Result<()> {
    let mut source = Source::seeded(4);
    for round in 0..3000 {
        // The longest pairs reach the heap, and a backend's own gcd.
        let pair = match round {
            0..3 => [(); 2].map(|()| source.uniform(room::<I>(70_000, 2))),
            _ => source.euclid_pair(room::<I>(600, 2)),
        };
        let [a, b] = pair.map(|n| n * source.pick(&[1, -1]));
        let (a, b) = (&a.convert::<I>()?, &b.convert::<I>()?);
        let (g, x, y) = xgcd(a, b)?;
        assert_eq!(a * &x + b * y, g);
        assert!(g.is_positive() && (a % &g).is_zero() && (b % &g).is_zero());
        assert!(b.is_zero() || (!x.is_negative() && x < b.abs() / g));

        let square = a * a;
        assert_eq!([isqrt(&square)?, isqrt(&(&square + a.abs() * 2))?], [a.abs(), a.abs()]);
        assert_eq!(isqrt(&(square - 1))?, a.abs() - 1);
    }
    // The last prime has a large power of 2 in p − 1.
    let primes = (2..room::<I>(260, 2)).map(|bits| source.prime(bits)).collect::<Vec<_>>();
    for p in primes.into_iter().chain([(Z::from(27) << 56) + 1]) {
        let a = source.uniform(p.bits());
        let (base, modulus) = (BigInt::from(a.clone()), BigInt::from(p.clone()));
        let euler = Z::from(base.modpow(&(&modulus >> 1), &modulus)).convert::<I>()?;
        let (a, p) = (&a.convert::<I>()?, &p.convert::<I>()?);
        assert_eq!(pow_mod(a, &(p >> 1), p)?, euler);
        assert_eq!(I::from(kronecker(a, p)?.into()).rem_floor(p), euler);
        assert_eq!(sqrt_mod_prime(&(a * a), p)?, Some((a % p).min((-a).rem_floor(p))));
    }
    Ok(())
}

/// The range holds strong pseudoprimes to base 2 and strong Lucas pseudoprimes without a small
/// factor, such as 8321 and 5459, so each half of the test is needed to pass.
pub fn primality_matches_a_sieve_and_known_pseudoprimes<I: Integer>() -> Result<()> {
    for n in -5..100_000 {
        assert_eq!(is_probable_prime(&I::from(n))?, is_prime(n), "{n}");
    }
    for composite in [1093 * 1093, 3511 * 3511, 3_215_031_751, 341_550_071_728_321] {
        assert!(!is_probable_prime(&I::from(composite))?, "{composite}");
    }
    for exponent in (2..room::<I>(620, 2) + 1).filter(|&n| is_prime(n as i64)) {
        let known = [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607].contains(&exponent);
        assert_eq!(is_probable_prime(&((I::one() << exponent) - 1))?, known, "2^{exponent} - 1");
    }
    Ok(())
}

/// Operands outside a function's domain.
pub fn bad_operands_are_refused<I: Integer>() -> Result<()> {
    let [minus, zero, two] = &[-1, 0, 2].map(I::from);
    assert_refused(isqrt(minus), ErrorKind::Invalid, "-1 is negative");
    assert_refused(pow_mod(two, minus, two), ErrorKind::Invalid, "exponent -1");
    assert_refused(pow_mod(two, two, zero), ErrorKind::Invalid, "modulus 0");
    assert_refused(sqrt_mod_prime(two, &I::from(25)), ErrorKind::Invalid, "25 is not a prime");
    Ok(())
}
