//! A discriminant in machine words, and how small primes behave in its order.

use crate::Integer;
use crate::limbs::{self, Limbs};
use crate::number::word::jacobi;

use super::fixed::{self, Fixed};

/// The longest discriminant whose values in the sieve fit 128 bits.
pub const MAX_BITS: u32 = 220;

/// It has at most [`MAX_BITS`] bits.
#[derive(Clone, Copy, Debug)]
pub struct Discriminant {
    negative: bool,
    limbs: [u64; 4],
    len: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Behaviour {
    Split,
    Inert,
    Ramified,
    /// It divides the conductor, and so has no primitive form.
    Singular,
}

impl Discriminant {
    pub fn new<I: Integer>(d: &I) -> Self {
        let (mut limbs, len) = ([0; 4], d.bits().div_ceil(64) as usize);
        d.write_limbs(&mut limbs);
        Self { negative: d.is_negative(), limbs, len }
    }

    /// The positive discriminant with these limbs, the last of which is not 0.
    pub fn of_limbs(magnitude: &[u64]) -> Self {
        let mut limbs = [0; 4];
        limbs[..magnitude.len()].copy_from_slice(magnitude);
        Self { negative: false, limbs, len: magnitude.len() }
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    pub fn is_odd(&self) -> bool {
        self.limbs[0] % 2 == 1
    }

    /// The c of the form (a, b, c), if it fits.
    pub fn last_coefficient(&self, a: i128, b: i128) -> Option<i128> {
        const CAPACITY: usize = 5 + Limbs::MARGIN;
        let mut memory = [0; 3 * CAPACITY];
        let mut scratch = &mut memory[..];
        let [mut dividend, mut divisor, mut c] =
            [(); 3].map(|()| Limbs::carve(&mut scratch, CAPACITY));
        let [a_limbs, b_limbs] =
            [a, b].map(|n| [n.unsigned_abs() as u64, (n.unsigned_abs() >> 64) as u64]);
        let b_limbs = &b_limbs[..limbs::significant(&b_limbs)];
        dividend.assign_product(false, b_limbs, b_limbs);
        dividend.add_product(!self.negative, &self.limbs[..self.len], &[1]);
        divisor.assign_product(false, &a_limbs[..limbs::significant(&a_limbs)], &[4]);
        dividend.div_rem(&divisor, &mut c);
        if limbs::bits(c.magnitude()) > 127 {
            return None;
        }
        let magnitude = c.magnitude().iter().rev().fold(0, |n, &limb| n << 64 | i128::from(limb));
        Some(if c.negative != (a < 0) { -magnitude } else { magnitude })
    }

    pub fn bits(&self) -> u32 {
        64 * self.len as u32 - self.limbs[self.len - 1].leading_zeros()
    }

    /// ln |D|.
    pub fn ln(&self) -> Fixed {
        fixed::ln_of_limbs(&self.limbs)
    }

    /// D mod m.
    #[inline]
    pub fn residue(&self, m: u64) -> u64 {
        let step = |rest: u64, &limb: &u64| match rest {
            0 => limb % m,
            _ => ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(m)) as u64,
        };
        let rest = self.limbs[..self.len].iter().rev().fold(0, step);
        if self.negative && rest != 0 { m - rest } else { rest }
    }

    #[inline]
    pub fn behaviour(&self, p: u32) -> Behaviour {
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
