//! Euclid's algorithm on polynomials.
//!
//! From (m, n) it keeps a basis (r₀, y₀), (r₁, y₁) of the lattice r ≡ yn (mod m), as the algorithm on
//! integers does. An inverse in F_p costs dozens of products, so a step does not divide by the leading
//! coefficient of r₁, but multiplies the other row by it. The rows are therefore the usual ones times
//! constants.

use alloc::vec::Vec;
use core::mem;

use super::{Dense, Field};

/// A vector of the lattice.
pub(crate) struct Row {
    pub(crate) r: Dense,
    pub(crate) y: Dense,
}

impl Field {
    /// The two rows at the point where r₁ first has at most the given degree.
    pub(crate) fn partial_euclid(&self, m: Dense, n: Dense, degree: usize) -> [Row; 2] {
        let room = || Vec::with_capacity(m.len());
        let mut newer = Row { r: n, y: self.sum(room(), self.one()) };
        let mut older = Row { y: room(), r: m };
        while newer.r.len() > (degree + 1) * self.width() {
            while older.r.len() >= newer.r.len() {
                self.cancel_leading_term(&mut older, &newer);
            }
            mem::swap(&mut older, &mut newer);
        }
        [older, newer]
    }

    fn cancel_leading_term(&self, row: &mut Row, pivot: &Row) {
        let shift = row.r.len() - pivot.r.len();
        let len = row.r.len() - self.width();
        let (rest, leading) = row.r.split_at_mut(len);
        self.kernel.scale(rest, self.leading(&pivot.r));
        self.kernel.subtract_multiple(&mut rest[shift..], &pivot.r, leading);
        self.kernel.scale(&mut row.y, self.leading(&pivot.r));
        row.y.resize(row.y.len().max(shift + pivot.y.len()), 0);
        self.kernel.subtract_multiple(&mut row.y[shift..], &pivot.y, leading);
        row.r.truncate(len);
        self.trim(&mut row.r);
        self.trim(&mut row.y);
    }

    /// The monic gcd r of m ≠ 0 and n, with a y for which yn ≡ r (mod m).
    pub(crate) fn gcd(&self, m: &[u64], n: &[u64]) -> Row {
        let [older, newer] = self.partial_euclid(m.to_vec(), n.to_vec(), 0);
        let Row { r, y } = if newer.r.is_empty() { older } else { newer };
        if self.is_monic(&r) {
            return Row { r, y };
        }
        let inverse = self.inverse(self.leading(&r));
        Row { r: self.scaled(r, &inverse), y: self.scaled(y, &inverse) }
    }

    /// The Jacobi symbol (x / m) for a monic m. If m is irreducible, it is 1, −1 or 0 as x is a square
    /// modulo m, is none, or is zero.
    ///
    /// A constant c has the symbol (c / p) to the degree of m, and two monic polynomials change places
    /// at the cost of a sign if p ≡ 3 (mod 4) and both degrees are odd.
    pub(crate) fn symbol(&self, x: &[u64], m: &[u64]) -> i8 {
        let minus_one_is_square = self.modulus[0] % 4 == 1;
        let (mut x, mut m) = (x.to_vec(), m.to_vec());
        let mut symbol = 1;
        loop {
            x = self.remainder(x, &m);
            if x.is_empty() {
                return if self.is_one(&m) { symbol } else { 0 };
            }
            let degree = self.degree(&x);
            if self.degree(&m) % 2 == 1 {
                let turns_sign = !minus_one_is_square && degree % 2 == 1;
                if self.is_square(self.leading(&x)) == turns_sign {
                    symbol = -symbol;
                }
            }
            if degree == 0 {
                return symbol;
            }
            (x, m) = (m, self.monic(x));
        }
    }
}
