//! The factor base, and the sizes that go with a discriminant.

use alloc::vec::Vec;

use super::cofactor::Bounds;
use super::discriminant::{Behaviour, Discriminant};
use crate::limbs::odd_inverse;
use crate::words::{primes_up_to, sqrt_mod};

/// The primes of a base are below this.
const PRIME_BOUND: u32 = 1 << 24;

/// A row of a table of sizes. It serves up to the next row, towards which the number of primes grows evenly.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// The length of the discriminants from which the row serves.
    pub discriminant_bits: u32,
    /// The least number of primes in the base.
    pub primes: usize,
    /// log₂ of the number of values of each form, from 6 to 16.
    pub width_bits: u32,
    /// The bound on a large prime, over the largest prime of the base.
    pub large_factor: u64,
    /// The most bits of a product of two large primes, or 0 if a value may have just one.
    pub pair_bits: u32,
}

impl Size {
    /// A row with these fields.
    pub const fn new(
        discriminant_bits: u32,
        primes: usize,
        width_bits: u32,
        large_factor: u64,
        pair_bits: u32,
    ) -> Self {
        Self { discriminant_bits, primes, width_bits, large_factor, pair_bits }
    }

    /// The size for a discriminant of so many bits, from a table in ascending order.
    pub fn of(bits: u32, table: &[Self]) -> Self {
        let next = table.partition_point(|row| row.discriminant_bits <= bits);
        let next = next.clamp(1, table.len() - 1);
        let (row, next) = (table[next - 1], table[next]);
        let beyond = bits.saturating_sub(row.discriminant_bits) as usize;
        let span = (next.discriminant_bits - row.discriminant_bits) as usize;
        Self { primes: row.primes + next.primes.saturating_sub(row.primes) * beyond / span, ..row }
    }
}

/// The primes that have a primitive form, up to some bound. The index of a prime is its *column*, and for
/// D > 0 the sign form has the column after the last.
#[derive(Clone, Debug)]
pub struct FactorBase {
    /// The discriminant D.
    pub d: Discriminant,
    /// The primes in ascending order.
    pub primes: Vec<u32>,
    /// A square root of D modulo each odd prime. It is 0 if that is ramified.
    pub roots: Vec<u32>,
    /// What a prime adds to the sieve: its logarithm to base 2.
    pub(super) logs: Vec<u8>,
    /// n < 2³² is a multiple of an odd prime just if n·`inverses` mod 2³² is at most `quotients`.
    pub(super) inverses: Vec<u32>,
    pub(super) quotients: Vec<u32>,
    /// The primes before this column are too costly to sieve with.
    pub(super) first_sieved: usize,
    /// How many values of each form are sieved.
    pub width: usize,
    /// What the relations may have beside these primes.
    pub bounds: Bounds,
}

impl FactorBase {
    /// It has all primes below `bound`, and more as the size asks.
    pub fn new(d: Discriminant, bound: u32, size: Size) -> Self {
        let mut primes = Vec::new();
        for p in primes_up_to(PRIME_BOUND) {
            if primes.len() >= size.primes && p >= bound {
                break;
            } else if matches!(d.behaviour(p), Behaviour::Split | Behaviour::Ramified) {
                primes.push(p);
            }
        }
        let root = |&p: &u32| match p {
            2 => u32::from(d.is_odd()),
            _ => sqrt_mod(d.residue(p.into()) as u32, p).unwrap_or(0),
        };
        let roots: Vec<_> = primes.iter().map(root).collect();
        // Both roots of a ramified prime are one, so each adds half.
        let log = |(&p, &root): (&u32, &u32)| {
            (u64::from(p).pow(2).ilog2() as u8 + 1) >> (1 + u8::from(root == 0))
        };
        let largest = primes.last().copied().unwrap_or(1);
        Self {
            d,
            logs: primes.iter().zip(&roots).map(log).collect(),
            inverses: primes.iter().map(|&p| odd_inverse((p | 1).into()) as u32).collect(),
            quotients: primes.iter().map(|p| u32::MAX / p).collect(),
            first_sieved: primes.partition_point(|&p| p < 3.max(largest.isqrt())),
            width: 1 << size.width_bits,
            bounds: Bounds::large_primes(largest, size.large_factor, size.pair_bits),
            primes,
            roots,
        }
    }

    /// The number of columns, with that of the sign form.
    pub fn columns(&self) -> usize {
        self.primes.len() + usize::from(!self.d.is_negative())
    }

    /// The column of the sign form, for D > 0.
    pub fn sign_column(&self) -> usize {
        self.primes.len()
    }

    /// Whether the square of a column's form is principal, at distance 0.
    pub fn is_ambiguous(&self, column: usize) -> bool {
        self.roots.get(column).is_none_or(|&root| root == 0)
    }
}
