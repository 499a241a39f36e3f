//! The factor base, and the sizes that go with a discriminant.

use alloc::vec::Vec;

use crate::number::sieve::primes_up_to;
use crate::number::word::sqrt_mod;

use super::discriminant::{Behaviour, Discriminant};

/// For some bits of D: the number of primes, log₂ of the width of the sieve, and the bound on a large
/// prime over the largest of the base. Between two rows of a table the number is interpolated.
pub type Size = (u32, usize, u32, u64);

/// The primes below 2¹⁶ that have a primitive form, up to some bound. The index of a prime is its
/// *column*, and for D > 0 the sign form has the column after the last.
#[derive(Clone, Debug)]
pub struct FactorBase {
    pub d: Discriminant,
    pub primes: Vec<u16>,
    /// A square root of D modulo each odd prime. It is 0 if that is ramified.
    pub roots: Vec<u16>,
    /// What a prime adds to the sieve: its logarithm to base 2.
    pub logs: Vec<u8>,
    /// n < 2¹⁶ is a multiple of an odd prime just if n·`inverses` mod 2¹⁶ is at most `quotients`.
    pub inverses: Vec<u16>,
    pub quotients: Vec<u16>,
    /// The primes before this column are too costly to sieve with.
    pub first_sieved: usize,
    pub width: usize,
    pub large_bound: u64,
}

impl FactorBase {
    /// It has all primes below `bound`, and more as the table of `sizes` asks.
    pub fn new(d: Discriminant, bound: u32, sizes: &[Size]) -> Self {
        let row = sizes.partition_point(|row| row.0 <= d.bits()).clamp(1, sizes.len() - 1);
        let ((start, fewer, width, factor), (end, more, ..)) = (sizes[row - 1], sizes[row]);
        let count = fewer
            + (more - fewer) * d.bits().saturating_sub(start) as usize / (end - start) as usize;
        let mut primes: Vec<u16> = Vec::new();
        for p in primes_up_to(u16::MAX.into()) {
            if primes.len() >= count && p >= bound {
                break;
            } else if matches!(d.behaviour(p), Behaviour::Split | Behaviour::Ramified) {
                primes.push(p as u16);
            }
        }
        let root = |&p: &u16| match p {
            2 => u16::from(d.is_odd()),
            _ => sqrt_mod(d.residue(p.into()) as u32, p.into()).unwrap_or(0) as u16,
        };
        let roots: Vec<_> = primes.iter().map(root).collect();
        // Both roots of a ramified prime are one, so each adds half.
        let log = |(&p, &root): (&u16, &u16)| {
            (u32::from(p).pow(2).ilog2() as u8 + 1) >> (1 + u8::from(root == 0))
        };
        let inverse =
            |&p: &u16| (0..3).fold(p, |x, _| x.wrapping_mul(2_u16.wrapping_sub(p.wrapping_mul(x))));
        let largest = u64::from(primes.last().copied().unwrap_or(1));
        Self {
            d,
            logs: primes.iter().zip(&roots).map(log).collect(),
            inverses: primes.iter().map(inverse).collect(),
            quotients: primes.iter().map(|p| u16::MAX / p).collect(),
            first_sieved: primes.partition_point(|&p| u64::from(p) < 3.max(largest.isqrt() / 2)),
            width: 1 << width,
            large_bound: largest * factor.min(largest),
            primes,
            roots,
        }
    }

    pub fn columns(&self) -> usize {
        self.primes.len() + usize::from(!self.d.is_negative())
    }

    pub fn sign_column(&self) -> usize {
        self.primes.len()
    }

    /// Whether the square of a column's form is principal, at distance 0.
    pub fn is_ambiguous(&self, column: usize) -> bool {
        self.roots.get(column).is_none_or(|&root| root == 0)
    }
}
