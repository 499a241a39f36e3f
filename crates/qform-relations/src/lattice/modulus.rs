//! Arithmetic modulo a number of one, two or four words. An inner product is reduced only at its end.

use core::ops::{Add, Sub};

use ethnum::U256;
use qform_arith::euclid::inverse_of_limbs;
use qform_arith::limbs::{add_product, div_rem_of_limbs, wide};
use qform_arith::words::{OddModulus, inverse_mod};

/// A modulus above 1 with at most `BITS` bits. Its residues have its type, and are below it.
pub(super) trait Modulus:
    Copy
    + Default
    + Ord
    + Send
    + Sync
    + From<u64>
    + Into<U256>
    + Add<Output = Self>
    + Sub<Output = Self>
{
    const BITS: u32;

    /// A number that fits.
    fn narrow(n: U256) -> Self;

    /// Σ xᵢyᵢ, over the length of x.
    fn dot(self, x: &[Self], y: &[Self]) -> Self;

    fn minus(self, x: Self, y: Self) -> Self {
        if x < y { x + self - y } else { x - y }
    }

    fn times(self, x: Self, y: Self) -> Self {
        self.dot(&[x], &[y])
    }

    fn negated(self, x: Self) -> Self {
        self.minus(Self::default(), x)
    }

    fn residue(self, n: i64) -> Self {
        let mut size = Self::from(n.unsigned_abs());
        if size >= self {
            size = Self::from(n.unsigned_abs() % self.into().as_u64());
        }
        if n < 0 { self.negated(size) } else { size }
    }

    fn inverse(self, x: Self) -> Option<Self> {
        let inverse = inverse_of_limbs(&limbs(self.into()), &limbs(x.into())).ok()?;
        Some(Self::narrow(of_limbs(&inverse)))
    }
}

/// The limbs of a number below 2²⁵⁵.
pub(super) fn limbs(n: U256) -> [u64; 4] {
    wide::magnitude(n.as_i256()).0
}

/// And back.
pub(super) fn of_limbs(limbs: &[u64]) -> U256 {
    wide::of_limbs(false, limbs).unwrap_or_default().as_u256()
}

/// So many products fit the sum of an inner product, with one more residue.
const TERMS: usize = 4000;

impl Modulus for u64 {
    const BITS: u32 = 58;

    fn narrow(n: U256) -> Self {
        n.as_u64()
    }

    #[inline]
    fn dot(self, x: &[Self], y: &[Self]) -> Self {
        let product = |x: u64, y: u64| u128::from(x) * u128::from(y);
        let mut total = 0;
        for (x, y) in x.chunks(TERMS).zip(y[..x.len()].chunks(TERMS)) {
            let ((pairs, rest), (other_pairs, other_rest)) =
                (x.as_chunks::<2>(), y.as_chunks::<2>());
            let mut sums = [total, 0];
            for (x, y) in pairs.iter().zip(other_pairs) {
                sums[0] += product(x[0], y[0]);
                sums[1] += product(x[1], y[1]);
            }
            let last: u128 = rest.iter().zip(other_rest).map(|(&x, &y)| product(x, y)).sum();
            total = (sums[0] + sums[1] + last) % u128::from(self);
        }
        total as u64
    }

    fn times(self, x: Self, y: Self) -> Self {
        (u128::from(x) * u128::from(y) % u128::from(self)) as u64
    }

    fn inverse(self, x: Self) -> Option<Self> {
        inverse_mod(x, self)
    }
}

impl Modulus for u128 {
    const BITS: u32 = 122;

    fn narrow(n: U256) -> Self {
        n.as_u128()
    }

    fn dot(self, x: &[Self], y: &[Self]) -> Self {
        let add = |sum: U256, (&x, &y): (&u128, &u128)| {
            sum.wrapping_add(U256::from(x).wrapping_mul(y.into()))
        };
        let chunks = x.chunks(TERMS).zip(y.chunks(TERMS));
        chunks.fold(U256::ZERO, |total, (x, y)| x.iter().zip(y).fold(total, add) % self).as_u128()
    }
}

impl Modulus for U256 {
    const BITS: u32 = 200;

    fn narrow(n: U256) -> Self {
        n
    }

    fn dot(self, x: &[Self], y: &[Self]) -> Self {
        let mut sum = [0; 8];
        x.iter().zip(y).for_each(|(&x, &y)| add_product(&mut sum, &limbs(x), &limbs(y)));
        match u64::try_from(self) {
            Ok(word) => wide::divide(&mut sum, word).into(),
            Err(_) => of_limbs(&div_rem_of_limbs(&sum, &limbs(self)).1),
        }
    }
}

/// Numbers that pass Fermat's test, downwards from 2⁵⁸. Nothing rests on their being prime: a modulus is
/// dropped if an inverse is missing.
pub(super) fn word_moduli() -> impl Iterator<Item = u64> {
    const BITS: u32 = <u64 as Modulus>::BITS;
    let odd = (1_u64 << (BITS - 1)..1 << BITS).rev().step_by(2);
    odd.filter(move |&p| {
        [3, 5, 7, 11, 13, 17, 19, 23].iter().all(|q| p % q != 0)
            && OddModulus::new(p).passes_fermat_test()
    })
}
