//! The arithmetic modulo an odd n that tests of primality are written over.

use super::{binary_power, bits_downwards};
use crate::montgomery::{ADD, MULTIPLY, SUBTRACT, operate};
use crate::{Integer, Result, limbs};

/// Is called between the steps of long work, and fails to cancel it.
pub(crate) type Check<'a> = &'a dyn Fn() -> Result<()>;

pub(super) trait Residues {
    /// Equal residues have equal values.
    type Value: Clone + PartialEq;

    fn of_word(&self, word: i64) -> Self::Value;

    fn product(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;

    /// xy − zw.
    fn difference_of_products(&self, factors: [&Self::Value; 4]) -> Self::Value;

    /// 2 to the power of the number with these limbs.
    fn power_of_two(&self, exponent: &[u64]) -> Result<Self::Value>;

    /// Fails if the work is cancelled.
    fn check(&self) -> Result<()> {
        Ok(())
    }
}

/// On the backend's integers. An overflow is passed on as their marker.
pub(super) struct OnBackend<'a, I> {
    pub(super) modulus: &'a I,
    pub(super) check: Option<Check<'a>>,
}

impl<I: Integer> Residues for OnBackend<'_, I> {
    type Value = I;

    fn of_word(&self, word: i64) -> I {
        I::from(word).rem_floor(self.modulus)
    }

    fn product(&self, x: &I, y: &I) -> I {
        x * y % self.modulus
    }

    fn difference_of_products(&self, [x, y, z, w]: [&I; 4]) -> I {
        I::difference_of_products(x, y, z, w).rem_floor(self.modulus)
    }

    fn power_of_two(&self, exponent: &[u64]) -> Result<I> {
        let two = I::from(2);
        match self.check {
            // The backend's power is faster, but cannot be interrupted.
            None => Ok(two.kernel_pow_mod(&I::from_limbs(false, exponent), self.modulus)),
            Some(check) => {
                binary_power(I::one(), &two, exponent, |x, y| check().map(|()| self.product(x, y)))
            }
        }
    }

    fn check(&self) -> Result<()> {
        self.check.map_or(Ok(()), |check| check())
    }
}

/// In [Montgomery's form](crate::montgomery) on the stack, for an n of at most `LEN` limbs.
pub(super) struct OnStack<const LEN: usize> {
    modulus: [u64; LEN],
    minus_inverse: u64,
    one: [u64; LEN],
}

impl<const LEN: usize> OnStack<LEN> {
    /// The modulus is odd and above 1.
    pub(super) fn new(given: &[u64]) -> Self {
        let modulus = core::array::from_fn(|index| given.get(index).copied().unwrap_or(0));
        let minus_inverse = limbs::odd_inverse(given[0]).wrapping_neg();
        let mut residues = Self { modulus, minus_inverse, one: [0; LEN] };
        // The top bit of the modulus is below it, and doubling leads from there to R.
        let top = limbs::bits(given) as usize - 1;
        residues.one[top / 64] = 1 << (top % 64);
        for _ in top..64 * LEN {
            residues.one = residues.apply::<ADD>(&residues.one, &residues.one);
        }
        residues
    }

    fn apply<const OPERATION: usize>(&self, x: &[u64; LEN], y: &[u64; LEN]) -> [u64; LEN] {
        let mut result = [0; LEN];
        operate::<OPERATION>(&mut result, x, y, &self.modulus, self.minus_inverse);
        result
    }
}

impl<const LEN: usize> Residues for OnStack<LEN> {
    type Value = [u64; LEN];

    fn of_word(&self, word: i64) -> [u64; LEN] {
        let mut value = [0; LEN];
        for is_set in bits_downwards(&[word.unsigned_abs()]) {
            value = self.apply::<ADD>(&value, &value);
            if is_set {
                value = self.apply::<ADD>(&value, &self.one);
            }
        }
        if word < 0 { self.apply::<SUBTRACT>(&[0; LEN], &value) } else { value }
    }

    fn product(&self, x: &[u64; LEN], y: &[u64; LEN]) -> [u64; LEN] {
        self.apply::<MULTIPLY>(x, y)
    }

    fn difference_of_products(&self, [x, y, z, w]: [&[u64; LEN]; 4]) -> [u64; LEN] {
        self.apply::<SUBTRACT>(&self.product(x, y), &self.product(z, w))
    }

    fn power_of_two(&self, exponent: &[u64]) -> Result<[u64; LEN]> {
        let mut power = self.one;
        for is_set in bits_downwards(exponent) {
            power = self.product(&power, &power);
            if is_set {
                power = self.apply::<ADD>(&power, &power);
            }
        }
        Ok(power)
    }
}
