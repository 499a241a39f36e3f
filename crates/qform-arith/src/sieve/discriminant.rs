//! A discriminant in machine words, and how small primes behave in its order.

use crate::Integer;
use crate::limbs::wide::{self, Wide};
use crate::limbs::{self, Limbs};
use crate::reals::fixed::{self, Fixed};
use crate::words::{jacobi, primes_up_to};

const LIMBS: usize = 6;

/// The longest discriminant of the sieve.
pub const MAX_BITS: u32 = 64 * LIMBS as u32;

/// The last coefficient of a form may have so many bits. Its values then fit a [`Wide`].
const MOST_COEFFICIENT_BITS: u64 = 240;

/// A discriminant D of at most [`MAX_BITS`] bits.
#[derive(Clone, Copy, Debug)]
pub struct Discriminant {
    negative: bool,
    limbs: [u64; LIMBS],
    len: usize,
}

/// How a prime factors in the order of a discriminant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Behaviour {
    /// It is the product of two prime ideals.
    Split,
    /// It stays prime, and so has no form.
    Inert,
    /// It is the square of a prime ideal.
    Ramified,
    /// It divides the conductor, and so has no primitive form.
    Singular,
}

impl Discriminant {
    /// The discriminant with the value of a backend's integer, which must fit.
    pub fn new<I: Integer>(d: &I) -> Self {
        let (mut limbs, len) = ([0; LIMBS], d.bits().div_ceil(64) as usize);
        d.write_limbs(&mut limbs);
        Self { negative: d.is_negative(), limbs, len }
    }

    /// The positive discriminant with these limbs, the last of which is not 0.
    pub fn of_limbs(magnitude: &[u64]) -> Self {
        let mut limbs = [0; LIMBS];
        limbs[..magnitude.len()].copy_from_slice(magnitude);
        Self { negative: false, limbs, len: magnitude.len() }
    }

    /// Whether D < 0.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// Whether D is odd.
    pub fn is_odd(&self) -> bool {
        self.limbs[0] % 2 == 1
    }

    /// The limbs of |D|.
    pub fn limbs(&self) -> &[u64] {
        &self.limbs[..self.len]
    }

    /// The c of the form (a, b, c), unless it is far longer than √|D|.
    pub(super) fn last_coefficient(&self, a: Wide, b: Wide) -> Option<Wide> {
        const CAPACITY: usize = 9 + Limbs::MARGIN;
        let mut memory = [0; 3 * CAPACITY];
        let mut scratch = &mut memory[..];
        let [mut dividend, mut divisor, mut c] =
            [(); 3].map(|()| Limbs::carve(&mut scratch, CAPACITY));
        let [(a_limbs, a_len), (b_limbs, b_len)] = [a, b].map(wide::magnitude);
        dividend.assign_product(false, &b_limbs[..b_len], &b_limbs[..b_len]);
        dividend.add_product(!self.negative, self.limbs(), &[1]);
        divisor.assign_product(false, &a_limbs[..a_len], &[4]);
        dividend.div_rem(&divisor, &mut c);
        let fits = limbs::bits(c.magnitude()) <= MOST_COEFFICIENT_BITS;
        wide::of_limbs(c.negative != (a < 0), c.magnitude()).filter(|_| fits)
    }

    /// The bits of |D|.
    pub fn bits(&self) -> u32 {
        64 * self.len as u32 - self.limbs[self.len - 1].leading_zeros()
    }

    /// ln |D|.
    pub fn ln(&self) -> Fixed {
        fixed::ln_of_limbs(&self.limbs)
    }

    /// The expected logarithm of the part of a value that tiny primes divide.
    pub fn small_share(&self) -> Fixed {
        const TINY: u32 = 200;
        let share = |p: u32| match self.behaviour(p) {
            Behaviour::Split => 2 * fixed::ln(p.into()) / i64::from(p - 1),
            Behaviour::Ramified => fixed::ln(p.into()) / i64::from(p),
            Behaviour::Inert | Behaviour::Singular => 0,
        };
        primes_up_to(TINY).map(share).sum()
    }

    /// D mod m.
    #[inline]
    pub fn residue(&self, m: u64) -> u64 {
        let mut limbs = self.limbs;
        let rest = wide::divide(&mut limbs[..self.len], m);
        if self.negative && rest != 0 { m - rest } else { rest }
    }

    /// How the prime p factors in the order of D.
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
