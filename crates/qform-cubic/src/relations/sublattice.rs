//! The elements of a module that some chosen primes divide, with a short basis.
//!
//! The primes are factors that cost nothing, and each choice leads to other elements. The basis is
//! shortened in floats, as it only proposes where to look. Lengths come from the coordinates each time,
//! and those are on a nearly orthogonal basis, so errors do not add up.

use core::array;

use qform_arith::words::inverse_mod;

use super::module::{Module, Point};
use crate::vector::Rows;

/// No prime is added once a coordinate has this many bits. One prime adds 16 at most, and the sieve
/// fewer than 9.
const MOST_BITS: u32 = 36;

/// A vector counts as shorter if its square is below this share, so that roundings cannot cause a loop.
const GAIN: f64 = 0.99;

#[derive(Clone)]
pub(super) struct Sublattice<'a> {
    pub(super) module: &'a Module,
    /// The shortest first.
    pub(super) basis: [Point; 3],
    /// The product of the norms of the primes.
    pub(super) index: f64,
}

impl<'a> Sublattice<'a> {
    pub(super) fn whole(module: &'a Module) -> Self {
        Self { module, basis: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], index: 1.0 }
    }

    /// Keeps what the prime of a column divides. It does nothing if that is all, or makes the
    /// coordinates too long.
    pub(super) fn restrict(&mut self, column: usize) {
        let functional = self.module.functionals[column];
        let (p, values) =
            (u64::from(functional.p), self.basis.map(|b| u64::from(functional.at(b))));
        let invertible = (0..3).find_map(|i| Some((i, inverse_mod(values[i], p)?)));
        let Some((pivot, inverse)) = invertible else { return };
        let mut smaller = self.clone();
        for i in (0..3).filter(|&i| i != pivot) {
            smaller.subtract(i, pivot, (values[i] * inverse % p) as i64);
        }
        smaller.basis[pivot] = self.basis[pivot].map(|x| x * p as i64);
        smaller.index *= p as f64;
        smaller.shorten();
        if smaller.basis.as_flattened().iter().all(|x| x.abs() >> MOST_BITS == 0) {
            *self = smaller;
        }
    }

    /// The scalar product of two vectors of the basis.
    pub(super) fn dot(&self, i: usize, j: usize) -> f64 {
        let row = |k: usize| dot(self.module.gram[k], floats(self.basis[j]));
        dot(floats(self.basis[i]), array::from_fn(row))
    }

    /// For each vector β of the basis, the rows β, ρβ and ωβ.
    pub(super) fn multiples(&self) -> [Rows<f64>; 3] {
        let [rho, omega] =
            self.module.actions.map(|action| action.map(|row| row.map(|n| n as f64)));
        self.basis.map(floats).map(|beta| {
            let image = |action: Rows<f64>| array::from_fn(|j| dot(beta, action.map(|row| row[j])));
            [beta, image(rho), image(omega)]
        })
    }

    /// The steps of [`short`](crate::short).
    fn shorten(&mut self) {
        loop {
            for i in [0, 1, 0] {
                if self.dot(i + 1, i + 1) < self.dot(i, i) {
                    self.basis.swap(i, i + 1);
                }
            }
            self.project(1);
            let (first, mixed, second) = (self.dot(0, 0), self.dot(0, 1), self.dot(1, 1));
            if second < GAIN * first {
                continue;
            }
            let minor = first * self.dot(1, 2) - mixed * self.dot(0, 2);
            self.subtract(2, 1, nearest(minor / (first * second - mixed * mixed)));
            self.project(2);
            if self.dot(2, 2) >= GAIN * second {
                return;
            }
        }
    }

    /// Shortens vector i by the first.
    fn project(&mut self, i: usize) {
        self.subtract(i, 0, nearest(self.dot(0, i) / self.dot(0, 0)));
    }

    /// Takes q times vector j from vector i.
    fn subtract(&mut self, i: usize, j: usize, q: i64) {
        self.basis[i] = array::from_fn(|k| self.basis[i][k] - q * self.basis[j][k]);
    }
}

fn floats(point: Point) -> [f64; 3] {
    point.map(|x| x as f64)
}

pub(super) fn dot(x: [f64; 3], y: [f64; 3]) -> f64 {
    x[0] * y[0] + x[1] * y[1] + x[2] * y[2]
}

fn nearest(x: f64) -> i64 {
    (x + 0.5_f64.copysign(x)) as i64
}
