//! A discriminant in machine words, and how small primes behave in its order.

use ethnum::I256;
use qform_core::__private::words::jacobi;
use qform_core::Integer;

use crate::fixed::{self, Fixed};

/// It has at most [`MAX_DISCRIMINANT_BITS`](crate::MAX_DISCRIMINANT_BITS) bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Discriminant {
    negative: bool,
    limbs: [u64; 4],
    len: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Behaviour {
    Split,
    Inert,
    Ramified,
    /// It divides the conductor, and so has no primitive form.
    Singular,
}

impl Discriminant {
    pub(crate) fn new<I: Integer>(d: &I) -> Self {
        let (mut limbs, len) = ([0; 4], d.bits().div_ceil(64) as usize);
        d.write_limbs(&mut limbs);
        Self { negative: d.is_negative(), limbs, len }
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.negative
    }

    pub(crate) fn is_odd(&self) -> bool {
        self.limbs[0] % 2 == 1
    }

    pub(crate) fn value(&self) -> I256 {
        let magnitude =
            self.limbs.iter().rev().fold(I256::ZERO, |n, &limb| n << 64 | I256::from(limb));
        if self.negative { -magnitude } else { magnitude }
    }

    pub(crate) fn bits(&self) -> u32 {
        64 * self.len as u32 - self.limbs[self.len - 1].leading_zeros()
    }

    /// ln |D|.
    pub(crate) fn ln(&self) -> Fixed {
        fixed::ln_of_limbs(&self.limbs)
    }

    /// D mod m.
    pub(crate) fn residue(&self, m: u64) -> u64 {
        let step = |rest: u64, &limb: &u64| match rest {
            0 => limb % m,
            _ => ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(m)) as u64,
        };
        let rest = self.limbs[..self.len].iter().rev().fold(0, step);
        if self.negative && rest != 0 { m - rest } else { rest }
    }

    pub(crate) fn behaviour(&self, p: u32) -> Behaviour {
        if p == 2 {
            return match self.residue(16) {
                1 | 9 => Behaviour::Split,
                5 | 13 => Behaviour::Inert,
                0 | 4 => Behaviour::Singular,
                _ => Behaviour::Ramified,
            };
        }
        match jacobi(self.residue(p.into()) as u32, p) {
            1 => Behaviour::Split,
            -1 => Behaviour::Inert,
            _ if self.residue(u64::from(p).pow(2)) == 0 => Behaviour::Singular,
            _ => Behaviour::Ramified,
        }
    }
}
