//! Integers that need fit no backend.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::limbs::{div_rem_of_limbs, product_of_limbs, scale_add, wide};
use qform_arith::{Integer, Result};

/// The limbs have no leading zeros.
#[derive(Clone, Debug)]
pub(super) struct Long {
    pub(super) negative: bool,
    pub(super) limbs: Vec<u64>,
}

impl Long {
    /// d₀ + p₀(d₁ + p₁(d₂ + …)), from the pairs (dᵢ, pᵢ). Each digit is at most half its base in size, so
    /// the last that is not 0 has the sign of the whole.
    pub(super) fn from_digits(pairs: impl Iterator<Item = (i64, u64)>) -> Self {
        let mut pairs: Vec<_> = pairs.collect();
        let negative = pairs.iter().rfind(|pair| pair.0 != 0).is_some_and(|pair| pair.0 < 0);
        let mut borrow = 0;
        for (digit, base) in &mut pairs {
            *digit = if negative { -*digit } else { *digit } - borrow;
            borrow = i64::from(*digit < 0);
            *digit += borrow * *base as i64;
        }
        let mut limbs = Vec::new();
        pairs.iter().rev().for_each(|&(digit, base)| scale_add(&mut limbs, base, digit as u64));
        Self { negative, limbs }
    }

    /// Such digits, in one odd base.
    pub(super) fn digits(&self, base: u64) -> Vec<i64> {
        let (mut rest, mut digits) = (self.limbs.clone(), Vec::new());
        while !rest.is_empty() {
            let (quotient, remainder) = div_rem_of_limbs(&rest, &[base]);
            let digit = balanced(remainder.first().copied().unwrap_or(0), base);
            rest = quotient;
            scale_add(&mut rest, 1, (digit < 0).into());
            digits.push(if self.negative { -digit } else { digit });
        }
        digits
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let limbs = product_of_limbs(&self.limbs, &other.limbs);
        Self { negative: self.negative != other.negative, limbs }
    }

    /// The number of least size that is congruent to this one modulo m.
    pub(super) fn nearest_residue(&self, m: &[u64]) -> Self {
        let rest = div_rem_of_limbs(&self.limbs, m).1;
        let mut other = m.to_vec();
        let padded = [&rest[..], &vec![0; m.len() - rest.len()]].concat();
        qform_arith::limbs::sub_scaled(&mut other, &padded, 1);
        if padded.iter().rev().le(other.iter().rev()) {
            return Self { negative: self.negative, limbs: rest };
        }
        Self { negative: !self.negative, limbs: product_of_limbs(&other, &[1]) }
    }

    /// The residue modulo a word, from 0 on.
    pub(super) fn residue(&self, m: u64) -> u64 {
        let rest = wide::divide(&mut self.limbs.clone(), m);
        if self.negative && rest != 0 { m - rest } else { rest }
    }

    pub(super) fn convert<I: Integer>(&self) -> Result<I> {
        I::from_limbs(self.negative, &self.limbs).checked()
    }
}

/// The number of least size that is congruent to a residue.
pub(super) fn balanced(residue: u64, m: u64) -> i64 {
    residue as i64 - if residue > m / 2 { m as i64 } else { 0 }
}
