//! The prime ideals of an order, on machine words.
//!
//! They are the factors of the form modulo p, as in [`Ring::split`](crate::Ring::split). Those of degree 1
//! are enough to generate, as one of degree 2 or 3 is (p) over those that share its p.

use alloc::vec::Vec;
use core::array;

use qform_arith::reals::fixed::{Fixed, LN_2, ln};
use qform_arith::sieve::smooth::Factors;
use qform_arith::words::{jacobi, primes_up_to};
use qform_relations::analytic::{LN_PI, Order, Splitting};

use crate::roots::small::{has_three_roots, roots_by_trial};

/// Even a small order gets this many primes, whose products are the ideals that are searched.
const FEWEST_PRIMES: usize = 12;

/// A reduced irreducible form.
#[derive(Clone, Copy, Debug)]
pub(super) struct WordForm {
    pub(super) coefficients: [i64; 4],
    pub(super) discriminant: i128,
}

/// A prime ideal of degree 1. In the base, p is below 2¹⁶.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prime {
    pub(super) p: u32,
    /// The images of ρ and ω in 𝔽ₚ.
    pub(super) residues: [u32; 2],
    multiplicity: u32,
    is_invertible: bool,
}

/// The primes of degree 1 up to a bound, in the order of their norms.
#[derive(Clone, Debug)]
pub(super) struct Base {
    /// Those with an inverse. Each is a column of the relations.
    pub(super) primes: Vec<Prime>,
    /// Those without, which must divide no relation.
    pub(super) singular: Vec<Prime>,
}

impl Base {
    /// It has all primes below `bound`.
    pub(super) fn new(form: &WordForm, bound: u16) -> Self {
        let mut base = Self { primes: Vec::new(), singular: Vec::new() };
        for p in primes_up_to(u16::MAX.into()) {
            if p >= bound.into() && base.primes.len() >= FEWEST_PRIMES {
                break;
            }
            for prime in form.primes_above(p) {
                let list = if prime.is_invertible { &mut base.primes } else { &mut base.singular };
                list.push(prime);
            }
        }
        base
    }

    /// The factors of (p), if they are all columns and this is the last of them.
    pub(super) fn rational_relation(&self, column: usize) -> Option<Factors> {
        let p = self.primes[column].p;
        let above = (0..=column).rev().take_while(|&other| self.primes[other].p == p);
        let factors: Factors =
            above.map(|other| (other, self.primes[other].multiplicity as i32)).collect();
        (factors.iter().map(|(_, exponent)| exponent).sum::<i32>() == 3).then_some(factors)
    }
}

impl WordForm {
    fn modulo(&self, p: u32) -> [u32; 4] {
        self.coefficients.map(|n| n.rem_euclid(p.into()) as u32)
    }

    /// For p < 2¹⁸, which is as far as the analytic bounds look.
    fn primes_above(&self, p: u32) -> Vec<Prime> {
        let residues = self.modulo(p);
        if residues == [0; 4] {
            return Vec::from([Prime {
                p,
                residues: [0; 2],
                multiplicity: 3,
                is_invertible: false,
            }]);
        }
        let (modulus, square) = (u64::from(p), u64::from(p).pow(2));
        let [a, b, c, d] = self.coefficients.map(|n| n.rem_euclid(square as i64) as u64);
        // The form is given by its first three Taylor coefficients at the root.
        let prime = |images: [u64; 2], [value, slope, bend]: [u64; 3]| {
            let vanishing = [slope, bend].into_iter().take_while(|n| n % modulus == 0).count();
            Prime {
                p,
                residues: array::from_fn(|i| (images[i] % modulus) as u32),
                multiplicity: 1 + vanishing as u32,
                is_invertible: vanishing == 0 || value % square != 0,
            }
        };
        let finite = roots_by_trial(residues, p).into_iter().map(|root| {
            let r = u64::from(root);
            let omega = (a * r + b) % square * r % square;
            let slope = (3 * a * r + 2 * b) % modulus * r + c;
            prime([a * r, omega], [(omega + c) * r + d, slope, 3 * a * r + b])
        });
        let infinite = (residues[0] == 0).then(|| prime([square - b, square - c], [a, b, c]));
        finite.chain(infinite).collect()
    }
}

/// The size is hR. The class number formula has the constant 1/4 for three real places, and 1/2π for one.
impl Order for WordForm {
    fn degree(&self) -> i64 {
        3
    }

    fn real_places(&self) -> i64 {
        if self.discriminant > 0 { 3 } else { 1 }
    }

    fn ln_discriminant(&self) -> Fixed {
        ln(self.discriminant.unsigned_abs())
    }

    fn ln_constant(&self) -> Fixed {
        if self.discriminant > 0 { -2 * LN_2 } else { -LN_2 - LN_PI }
    }

    fn splitting(&self, p: u32) -> Splitting {
        let residue = self.discriminant.rem_euclid(p.into()) as u32;
        let (linear, singular) = if p == 2 || residue == 0 {
            let primes = self.primes_above(p);
            (primes.len() as u8, primes.iter().any(|prime| !prime.is_invertible))
        } else if jacobi(residue, p) < 0 {
            // By Stickelberger's theorem, the form then has an even number of factors.
            (1, false)
        } else {
            (if has_three_roots(self.modulo(p), p) { 3 } else { 0 }, false)
        };
        let quadratic = linear == 1 && residue != 0;
        let invertible = [linear - u8::from(singular), quadratic.into(), (linear == 0).into()];
        Splitting { invertible, has_singular: singular }
    }
}
