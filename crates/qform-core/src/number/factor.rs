//! Factoring, by trial division and Brent's variant of Pollard's rho method.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::{gcd, is_probable_prime};
use crate::error::brief;
use crate::limits::Budget;
use crate::{Error, Integer, Limit, Limits, Result};

/// Divisors below this are found by trial.
const TRIAL_BOUND: i64 = 1 << 10;

/// How many differences are multiplied together for one gcd.
const BATCH: u64 = 128;

/// An integer other than zero, with its prime factors.
///
/// The default [`Limits`] reach a second largest prime of about 13 digits. Beyond that, supply
/// divisors. Primes are those of [`is_probable_prime`].
///
/// ```
/// # use qform_core::{Limits, number::Factorisation};
/// # type Z = qform_num_bigint::NumBigInt;
/// let [p, q] = [89, 107].map(|bits| (Z::from(1) << bits) - 1);
/// let n = Factorisation::with_divisors(&(&p * &q * -12), &[q.clone()], Limits::default())?;
/// assert_eq!(n.primes(), [(Z::from(2), 2), (Z::from(3), 1), (p, 1), (q, 1)]);
/// # Ok::<(), qform_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorisation<I> {
    value: I,
    primes: Vec<(I, u32)>,
}

impl<I: Integer> Factorisation<I> {
    /// Factors n.
    ///
    /// # Errors
    /// n is zero; [`Limit::FactoringSteps`]; overflow.
    pub fn new(n: &I, limits: Limits) -> Result<Self> {
        Self::with_divisors(n, &[], limits)
    }

    /// Factors n, given some of its divisors. They need be neither prime nor complete.
    ///
    /// # Errors
    /// One of them does not divide n, or as [`new`](Self::new).
    pub fn with_divisors(n: &I, divisors: &[I], limits: Limits) -> Result<Self> {
        n.check()?;
        if n.is_zero() {
            return Err(Error::invalid("0 has no factorisation"));
        }
        check_divisors(n, divisors)?;
        let (mut rest, mut primes) = (n.abs(), BTreeMap::new());
        for p in (2..TRIAL_BOUND).filter(|p| *p == 2 || p % 2 == 1).map(I::from) {
            if &p * &p > rest {
                break;
            }
            remove(&mut rest, p, &mut primes);
        }
        let mut budget = Budget::new(limits, Limit::FactoringSteps);
        while !rest.is_one() {
            let p = prime_factor(rest.clone(), divisors, &mut budget)?;
            remove(&mut rest, p, &mut primes);
        }
        Ok(Self { value: n.clone(), primes: primes.into_iter().collect() })
    }

    /// The integer.
    pub fn value(&self) -> &I {
        &self.value
    }

    /// The primes in ascending order, each with its exponent.
    pub fn primes(&self) -> &[(I, u32)] {
        &self.primes
    }
}

pub(crate) fn check_divisors<I: Integer>(n: &I, divisors: &[I]) -> Result<()> {
    for divisor in divisors {
        if divisor.is_zero() || !(n % divisor).checked()?.is_zero() {
            let (divisor, n) = (brief(divisor), brief(n));
            return Err(Error::invalid(format_args!("{divisor} does not divide {n}")));
        }
    }
    Ok(())
}

/// Moves all factors p from `rest` to `primes`.
fn remove<I: Integer>(rest: &mut I, p: I, primes: &mut BTreeMap<I, u32>) {
    let exponent = divide_out(rest, &p);
    primes.extend((exponent > 0).then_some((p, exponent)));
}

/// Divides n by p as often as it can, and returns how often. Squares go first, so that a high power takes
/// few divisions.
fn divide_out<I: Integer>(n: &mut I, p: &I) -> u32 {
    let mut exponent = 0;
    while (&*n % p).is_zero() {
        n.div_exact_assign(p);
        exponent += 1;
        if exponent == 1 && 2 * p.bits() <= n.bits() {
            exponent += 2 * divide_out(n, &(p * p));
        }
    }
    exponent
}

/// Some prime factor of n, which is prime or has none below the bound of trial division.
fn prime_factor<I: Integer>(mut n: I, divisors: &[I], budget: &mut Budget) -> Result<I> {
    for divisor in divisors {
        n = Some(gcd(&n, divisor)?).filter(|common| !common.is_one()).unwrap_or(n);
    }
    while n >= I::from(TRIAL_BOUND * TRIAL_BOUND) {
        budget.spend_on_prime_test(n.bits())?;
        if is_probable_prime(&n)? {
            break;
        }
        let divisor = perfect_root(&n).map_or_else(|| split(&n, budget), Ok)?;
        n = (&n / &divisor).min(divisor);
    }
    Ok(n)
}

/// The r with n = rᵏ for a prime k, if there is one beyond the bound of trial division. The rho method
/// gains nothing from a repeated prime.
fn perfect_root<I: Integer>(n: &I) -> Option<I> {
    let exponents = 2..=(n.bits() / u64::from(TRIAL_BOUND.ilog2())) as u32;
    exponents.filter(|k| (2..=k.isqrt()).all(|divisor| k % divisor != 0)).find_map(|k| {
        let root = (0..n.bits().div_ceil(k.into())).rev().fold(I::zero(), |root, bit| {
            let larger = &root + (I::one() << bit);
            if larger.pow(k).checked().is_ok_and(|power| power <= *n) { larger } else { root }
        });
        (root.pow(k) == *n).then_some(root)
    })
}

/// A proper divisor of a composite n. The map x ↦ x² + c falls into a cycle modulo a prime p after
/// about √p steps, and then p divides the difference of two of its values.
fn split<I: Integer>(n: &I, budget: &mut Budget) -> Result<I> {
    let (mut c, mut batch) = (1, BATCH);
    loop {
        let (mut x, mut anchor, mut product) = (I::from(2), I::from(2), I::one());
        for step in 1_u64.. {
            x = (&x * &x + c) % n;
            product = product * (&x - &anchor) % n;
            if step % batch == 0 {
                budget.spend(2 * batch, n.bits(), n)?;
                match gcd(&product, n)? {
                    common if common == *n => break,
                    common if !common.is_one() => return Ok(common),
                    _ => {}
                }
            }
            if step.is_power_of_two() {
                anchor = x.clone();
            }
        }
        // All primes came at once. Look at each step alone, and if that is no better, change c.
        (c, batch) = if batch == 1 { (c + 1, BATCH) } else { (c, 1) };
    }
}
