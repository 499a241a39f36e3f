//! The Baillie-PSW test.

use alloc::vec::Vec;

use super::lucas::lucas_v;
use super::residues::{Check, OnBackend, OnStack, Residues};
use super::{isqrt, kronecker, remove_twos};
use crate::words::SMALL_PRIMES;
use crate::{Integer, Result, limbs};

/// Whether n passes the Baillie-PSW test: a strong test to base 2 and a strong Lucas test.
///
/// Every prime passes. No composite below 2⁶⁴ does, and no larger one is known to.
///
/// # Errors
/// Overflow.
pub fn is_probable_prime<I: Integer>(n: &I) -> Result<bool> {
    passes_tests(n, None)
}

/// The same, with a check to make at every step if n has more than five limbs.
pub(crate) fn passes_tests<I: Integer>(n: &I, check: Option<Check<'_>>) -> Result<bool> {
    n.check()?;
    if *n < I::from(2) {
        return Ok(false);
    } else if let Some(small) = n.to_u16() {
        return Ok(SMALL_PRIMES.binary_search(&small).is_ok());
    }
    Ok(!has_small_factor(n) && passes_strong_test(n, check)? && passes_lucas_test(n, check)?)
}

/// Trial division, by four primes at a time. It goes further for a long n, whose powers cost more.
fn has_small_factor<I: Integer>(n: &I) -> bool {
    let (magnitude, count) = (n.to_limbs(), n.bits().saturating_pow(2) / 512 + 16);
    SMALL_PRIMES.chunks(4).take((count / 4).min(1 << 16) as usize).any(|primes| {
        let modulus: u64 = primes.iter().map(|&p| u64::from(p)).product();
        let step = |rest, &limb| (limbs::join(rest, limb) % u128::from(modulus)) as u64;
        let rest = magnitude.iter().rev().fold(0, step);
        primes.iter().any(|&p| rest.is_multiple_of(p.into()))
    })
}

fn passes_strong_test<I: Integer>(n: &I, check: Option<Check<'_>>) -> Result<bool> {
    Test::new(n - 1, None)?.is_passed_by(n, check)
}

/// The parameters are Selfridge's: P = 1 and Q = (1 − Δ)/4, for the first Δ of 5, −7, 9, … with (Δ / n) = −1.
fn passes_lucas_test<I: Integer>(n: &I, check: Option<Check<'_>>) -> Result<bool> {
    if isqrt(n)?.pow(2) == *n {
        return Ok(false);
    }
    let mut delta = 5_i64;
    loop {
        match kronecker(&I::from(delta), n)? {
            -1 => break,
            0 => return Ok(false),
            _ => delta = -delta - 2 * delta.signum(),
        }
    }
    Test::new(n + 1, Some((1 - delta) / 4))?.is_passed_by(n, check)
}

/// One of the two tests, for n ∓ 1 = 2ˢd with an odd d.
struct Test {
    d: Vec<u64>,
    s: u64,
    /// The Q of the Lucas test, and `None` for the strong test.
    lucas: Option<i64>,
}

impl Test {
    fn new<I: Integer>(neighbour: I, lucas: Option<i64>) -> Result<Self> {
        let mut d = neighbour.checked()?;
        let s = remove_twos(&mut d);
        Ok(Self { d: d.to_limbs(), s, lucas })
    }

    fn is_passed_by<I: Integer>(&self, n: &I, check: Option<Check<'_>>) -> Result<bool> {
        if let Some(verdict) = self.on_stack(&n.to_limbs()) {
            return verdict;
        }
        (n * n).check()?;
        self.holds(&OnBackend { modulus: n, check })
    }

    /// Several times as fast as on a backend, which allocates or divides for each product. Challenges and the primes of
    /// accumulators have four or five limbs.
    fn on_stack(&self, n: &[u64]) -> Option<Result<bool>> {
        match n.len() {
            1 => Some(self.holds(&OnStack::<1>::new(n))),
            2 => Some(self.holds(&OnStack::<2>::new(n))),
            3..=4 => Some(self.holds(&OnStack::<4>::new(n))),
            5 => Some(self.holds(&OnStack::<5>::new(n))),
            _ => None,
        }
    }

    fn holds(&self, residues: &impl Residues) -> Result<bool> {
        self.lucas.map_or_else(|| self.strong(residues), |q| self.lucas(residues, q))
    }

    /// 2ᵈ ≡ 1, or 2^(2ʳd) ≡ −1 for some r < s.
    fn strong(&self, residues: &impl Residues) -> Result<bool> {
        let minus_one = residues.of_word(-1);
        let mut power = residues.power_of_two(&self.d)?;
        if power == residues.of_word(1) {
            return Ok(true);
        }
        for _ in 0..self.s {
            residues.check()?;
            if power == minus_one {
                return Ok(true);
            }
            power = residues.product(&power, &power);
        }
        Ok(false)
    }

    /// U(d) ≡ 0, or V(2ʳd) ≡ 0 for some r < s.
    fn lucas(&self, residues: &impl Residues, q: i64) -> Result<bool> {
        let [zero, one, two, q] = [0, 1, 2, q].map(|word| residues.of_word(word));
        let [mut v, next, mut q_power] = lucas_v(residues, &one, &q, &self.d)?;
        // Δ·U(d) = 2V(d + 1) − V(d), and Δ is prime to n.
        if residues.product(&two, &next) == v {
            return Ok(true);
        }
        for _ in 0..self.s {
            residues.check()?;
            if v == zero {
                return Ok(true);
            }
            v = residues.difference_of_products([&v, &v, &two, &q_power]);
            q_power = residues.product(&q_power, &q_power);
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::Test;
    use crate::words::jacobi;

    /// Trial division would hide these from a test of the whole. The lists are the published ones: the strong
    /// pseudoprimes to base 2, and the strong Lucas pseudoprimes.
    #[test]
    fn each_test_is_passed_by_the_primes_and_its_known_pseudoprimes() {
        let strong = [2047, 3277, 4033, 4681, 8321, 15841];
        let lucas = [5459, 5777, 10877, 16109, 18971];
        for n in (101..20_000_u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n) {
            let is_prime = (3..=n.isqrt()).all(|divisor| n % divisor != 0);
            let deltas = (5..).step_by(2).map(|size: i64| if size % 4 == 1 { size } else { -size });
            let symbol = |delta: i64| jacobi(delta.rem_euclid(n as i64) as u32, n as u32);
            let delta = deltas.take(99).find(|&delta| symbol(delta) == -1).unwrap();
            for (neighbour, q, known) in
                [(n - 1, None, &strong[..]), (n + 1, Some((1 - delta) / 4), &lucas)]
            {
                let s = neighbour.trailing_zeros();
                let test = Test { d: alloc::vec![neighbour >> s], s: s.into(), lucas: q };
                for len in 1..=5 {
                    let verdict = test.on_stack(&[n, 0, 0, 0, 0][..len]);
                    assert_eq!(verdict, Some(Ok(is_prime || known.contains(&n))), "{n}");
                }
            }
        }
    }
}
