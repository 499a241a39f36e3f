//! Factoring by the quadratic [sieve](crate::sieve).
//!
//! Take a discriminant D that is a small multiple of n. The sieve gives many t with t² − D = 4m, where m
//! has only small primes. If a product of such m is a square Y², then X = ∏ t/2 has X² ≡ Y² (mod n), and
//! gcd(X − Y, n) is a proper divisor at least half of the time.

use alloc::vec;
use alloc::vec::Vec;

use super::dependencies::Eliminator;
use crate::Result;
use crate::dice::Dice;
use crate::limbs::{self, wide};
use crate::montgomery::Ring;
use crate::sieve::base::{FactorBase, Size};
use crate::sieve::chooser::Chooser;
use crate::sieve::discriminant::Discriminant;
use crate::sieve::family::Family;
use crate::sieve::rows::{Pairing, Row};

/// The lengths of n that are sieved. Below, curves are quicker.
pub(super) const BITS: core::ops::RangeInclusive<u64> = 56..=216;

/// Elimination modulo 2 is cheap, so the bases are larger than those of a class group.
const SIZES: [Size; 11] = [
    Size::new(54, 36, 10, 10, 0),
    Size::new(66, 50, 11, 15, 0),
    Size::new(80, 80, 12, 20, 0),
    Size::new(100, 150, 13, 30, 0),
    Size::new(116, 280, 14, 40, 0),
    Size::new(133, 520, 15, 50, 0),
    Size::new(150, 950, 15, 60, 0),
    Size::new(166, 1700, 15, 80, 0),
    Size::new(183, 2800, 15, 120, 0),
    Size::new(200, 3300, 16, 250, 0),
    Size::new(221, 3300, 16, 600, 0),
];

/// About the modular products that take as long as the sieve. They double for every ten bits.
pub(super) fn cost(bits: u64) -> u64 {
    (64 + 6 * (bits % 10)) << (bits / 10)
}

/// A proper divisor of the modulus, which is no prime power, unless the forms run out. `pay` is given the
/// work, in modular products.
pub(super) fn split(
    ring: &mut Ring,
    pay: &mut dyn FnMut(u64) -> Result<()>,
) -> Result<Option<Vec<u64>>> {
    let Some(discriminant) = best_discriminant(ring.modulus()) else { return Ok(None) };
    let base = FactorBase::new(discriminant, 0, Size::of(discriminant.bits(), &SIZES));
    let each_form = (base.width / 32 + base.primes.len() / 2) as u64;
    let mut chooser = Chooser::new(&base, Dice::default(), |_| true);
    let mut pairing = Pairing::default();
    let mut eliminator = Eliminator::new(base.columns());
    let mut rows = Vec::new();
    while let Some(columns) = chooser.next(1) {
        pay(each_form << (columns.len() - 1))?;
        let family = Family { columns: &columns, through: None };
        let smooth = family.relations(&base, base.bounds, &|_| false);
        for row in smooth.iter().flat_map(|smooth| pairing.take(smooth)) {
            let mut odd = row
                .factors
                .iter()
                .filter(|(_, exponent)| exponent % 2 != 0)
                .map(|&(column, _)| column);
            let square = eliminator.push(rows.len(), &mut odd);
            rows.push(row);
            let divisor = square.and_then(|names| divisor(ring, &base, &rows, &names));
            if divisor.is_some() {
                return Ok(divisor);
            }
        }
    }
    Ok(None)
}

/// gcd(X − Y, n) for the rows of one square, if that is a proper divisor.
fn divisor(ring: &mut Ring, base: &FactorBase, rows: &[Row], names: &[usize]) -> Option<Vec<u64>> {
    let [x, y, factor] = [(); 3].map(|()| ring.cell());
    ring.copy(x, ring.one);
    ring.copy(y, ring.one);
    let mut include = |product, value: u128| {
        ring.set(factor, value);
        ring.multiply(product, product, factor);
    };
    let mut exponents = vec![0; base.columns()];
    for row in names.iter().map(|&name| &rows[name]) {
        for t in &row.sources {
            let ([low, high, ..], _) = wide::magnitude(*t);
            include(x, limbs::join(high, low));
            include(y, 2);
        }
        for &p in row.large_primes.iter().step_by(2) {
            include(y, p.into());
        }
        for &(column, exponent) in &row.factors {
            exponents[column] += exponent.unsigned_abs();
        }
    }
    for (&p, exponent) in base.primes.iter().zip(exponents) {
        for _ in 0..exponent / 2 {
            include(y, p.into());
        }
    }
    ring.subtract(x, x, y);
    let common = ring.check_coprime(x).err().filter(|common| common != ring.modulus());
    ring.release_from(x);
    common
}

/// The multiple of n under which the values are likeliest to be smooth, by the rule of Knuth and
/// Schroeppel.
fn best_discriminant(n: &[u64]) -> Option<Discriminant> {
    /// The odd squarefree multipliers are tried up to here.
    const LARGEST: u64 = 47;
    let multipliers = (1..=LARGEST).step_by(2).filter(|k| k % 9 != 0 && k % 25 != 0);
    let candidates = multipliers.map(|k| {
        let mut product = n.to_vec();
        let scale = if k.wrapping_mul(n[0]) % 4 == 1 { k } else { 4 * k };
        limbs::scale_add(&mut product, scale, 0);
        Discriminant::of_limbs(&product)
    });
    candidates.max_by_key(|d| d.small_share() - d.ln() / 2)
}
