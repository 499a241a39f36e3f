//! Random numbers and forms, shaped to reach the cases that uniform ones miss.

use std::convert::Infallible;

use qform_core::num_traits::{One, Signed, Zero};
use qform_core::{Form, Integer, Matrix, number};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng, TryCryptoRng, TryRng};

use crate::Z;

/// Lengths of D at which the kind of register or the number of limbs changes, or a backend ends.
const EDGES: [u64; 21] = [
    60, 61, 64, 108, 118, 120, 121, 124, 125, 128, 189, 236, 253, 256, 512, 1004, 1024, 2048, 2104,
    4096, 8192,
];

/// A source of choices: some given bytes, and then a seeded generator.
#[derive(Debug)]
pub struct Source<'a> {
    bytes: &'a [u8],
    generator: Xoshiro256PlusPlus,
}

impl<'a> Source<'a> {
    /// The choices that belong to a seed.
    pub fn seeded(seed: u64) -> Self {
        Self { bytes: &[], generator: Xoshiro256PlusPlus::seed_from_u64(seed) }
    }

    /// The choices that a fuzzer makes.
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        Self { bytes, ..Self::seeded(0) }
    }

    fn draw(&mut self, len: usize) -> u64 {
        match self.bytes.split_off(..len) {
            Some(bytes) => bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
            None => self.generator.next_u64(),
        }
    }

    /// Any word.
    pub fn word(&mut self) -> u64 {
        self.draw(8)
    }

    /// A number in `0..bound`, for a bound of at most 2¹⁶.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.draw(if bound <= 256 { 1 } else { 2 }) % bound
    }

    /// True once in `n` times.
    pub fn one_in(&mut self, n: u64) -> bool {
        self.below(n) == 0
    }

    /// One of the `items`.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u64) as usize].clone()
    }

    /// Uniform bytes.
    pub fn bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.draw(1) as u8).collect()
    }

    /// A uniform number of exactly `bits` bits.
    pub fn uniform(&mut self, bits: u64) -> Z {
        self.of_limbs(bits, |source| source.draw(8))
    }

    fn of_limbs(&mut self, bits: u64, mut limb: impl FnMut(&mut Self) -> u64) -> Z {
        let limbs: Vec<_> = (0..bits.div_ceil(64)).map(|_| limb(self)).collect();
        let top = (Z::one() << bits) >> 1;
        if bits == 0 { top } else { Z::from_limbs(false, &limbs) % &top + top }
    }

    /// A number of exactly `bits` bits, often with limbs that are all zeros or all ones.
    pub fn natural(&mut self, bits: u64) -> Z {
        match self.below(8) {
            0 => self.of_limbs(bits, |_| 0),
            1 => self.of_limbs(bits, |_| u64::MAX),
            2 | 3 => self.of_limbs(bits, |source| {
                let any = source.draw(8);
                source.pick(&[0, 0, 1, 1 << 63, u64::MAX, u64::MAX, u64::MAX - 1, any])
            }),
            _ => self.uniform(bits),
        }
    }

    /// A length of at most `most` bits, often next to a multiple of 32.
    pub fn length(&mut self, most: u64) -> u64 {
        let any = self.below(most + 1);
        if self.one_in(2) { any } else { (any / 32 * 32 + self.below(3)).clamp(1, most + 1) - 1 }
    }

    /// An integer of either sign and at most `most` bits.
    pub fn integer(&mut self, most: u64) -> Z {
        let bits = self.length(most);
        self.natural(bits) * self.pick(&[1, -1])
    }

    /// The least prime from a random number of `bits` bits on.
    pub fn prime(&mut self, bits: u64) -> Z {
        let mut candidate = self.natural(bits);
        while number::is_probable_prime(&candidate) != Ok(true) {
            candidate += 1;
        }
        candidate
    }

    /// Two numbers of about `bits` bits at most. Their quotients in Euclid's algorithm are random,
    /// or all 1, or now and then far longer than a word; and they may share a long factor.
    pub fn euclid_pair(&mut self, bits: u64) -> [Z; 2] {
        let shape = self.below(4);
        if shape == 0 {
            return [self.integer(bits).abs() + 1, self.integer(bits).abs()];
        }
        let factor = if self.one_in(2) { Z::one() } else { self.integer(bits / 2).abs() + 1 };
        let mut pair = [factor, Z::zero()];
        while pair[0].bits() < bits {
            let room = bits - pair[0].bits();
            let quotient = match shape {
                1 => Z::one(),
                2 if self.one_in(12) => self.integer(room.min(200)).abs() + 1,
                _ => self.integer(room.min(4)).abs() + 1,
            };
            pair = [&pair[0] * quotient + &pair[1], pair[0].clone()];
        }
        pair
    }

    /// A matrix of determinant 1 with entries of about `bits` bits at most.
    pub fn unimodular(&mut self, bits: u64) -> Matrix<Z> {
        let [p, r] = self.euclid_pair(bits);
        let (p, r) = (p * self.pick(&[1, -1]), r * self.pick(&[1, -1]));
        let (g, s, q) = number::xgcd(&p, &r).expect("the integers are unbounded");
        let (p, r, shear) = (p / &g, r / &g, self.integer(bits.min(3)));
        Matrix::new([[p.clone(), p * &shear - q], [r.clone(), r * shear + s]])
    }

    /// A length for a discriminant: tiny, on an edge, or anything, and at most `most`.
    pub fn discriminant_length(&mut self, most: u64) -> u64 {
        let bits = match self.below(8) {
            0 | 1 => self.below(24),
            2 => self.below(130),
            3 => self.below(most.min(1 << 15)).min(self.below(most.min(1 << 15))),
            _ => self.pick(&EDGES) + self.pick(&[0, 0, 1]),
        };
        if bits <= most { bits.max(3) } else { 3 + self.below(most - 2) }
    }

    /// Two primitive positive forms of one discriminant of about `bits` bits, usually exactly that:
    /// (a₁, b, a₂c) and (a₂, b, a₁c), whose product is (a₁a₂, b, c). The first may lie on an edge of
    /// the reduced forms, and a₁ and a₂ may share a factor or be the two ends of a hard Euclid.
    pub fn united_forms(&mut self, bits: u64) -> [Form<Z>; 2] {
        // A fuzzer's bytes run out, so some attempt succeeds.
        loop {
            let half = bits / 2 - 1;
            let length = if self.one_in(2) { half } else { self.length(half) };
            let [a1, other] = self.euclid_pair(length);
            let a2 = match self.below(4) {
                0 => Z::one(),
                1 => other.clone().max(Z::one()),
                _ => (self.integer(half / 2).abs() + 1) * self.pick(&[1, 2, 6]),
            };
            let any = self.integer(length);
            let b = self.pick(&[Z::zero(), Z::one(), a1.clone(), other.clone(), -other, any]);
            let c = (self.natural(bits) + &b * &b) / (&a1 * &a2 * 4);
            let (a2, c) =
                if length == half && self.one_in(4) { (Z::one(), a1.clone()) } else { (a2, c) };
            let forms = [Form::new(a1.clone(), b.clone(), &a2 * &c), Form::new(a2, b, &a1 * &c)];
            let definite = forms[0].discriminant().is_ok_and(|d| d.is_negative());
            if definite && forms.iter().all(|form| form.is_primitive() == Ok(true)) {
                return forms;
            }
        }
    }
}

impl TryRng for Source<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.draw(4) as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.draw(8))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.fill_with(|| self.draw(1) as u8);
        Ok(())
    }
}

/// It is nothing of the kind, but tests need keys that they can make again.
impl TryCryptoRng for Source<'_> {}
