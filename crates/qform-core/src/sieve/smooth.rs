//! The smooth values of one form.
//!
//! If (a, b, c) takes the value n at (x, 1), it is equivalent to the inverse of (n, t, a), where
//! t = 2ax + b. That form is the product of the prime forms of the primes p of n, each inverted if
//! t mod 2p is above p, and of the sign form if n < 0. For D > 0 the equivalence moves through the distance
//! ½ ln |(t + √D)/(t − √D)|.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use crate::number::gcd::word_gcd;
use crate::number::word::inverse_mod;

use super::base::FactorBase;

/// A product of the forms of the columns. A column may come more than once.
pub type Factors = Vec<(usize, i32)>;

/// The factors of (n, t, a).
#[derive(Clone, Debug)]
pub struct Smooth {
    pub t: i128,
    pub factors: Factors,
    /// A prime beyond the base, and its exponent 1 or −1.
    pub large: Option<(u64, i32)>,
}

/// The exponent of the prime form of p in (p, t, c).
pub fn direction(t: i128, p: u64) -> i32 {
    let (rest, modulus) = ((t.unsigned_abs() % u128::from(2 * p)) as u64, 2 * p);
    let rest = if t < 0 && rest != 0 { modulus - rest } else { rest };
    if rest <= p { 1 } else { -1 }
}

/// n mod p, from 0 on.
pub fn residue(n: i128, p: u16) -> u32 {
    let rest = match u64::try_from(n.unsigned_abs()) {
        Ok(short) => short % u64::from(p),
        Err(_) => (n.unsigned_abs() % u128::from(p)) as u64,
    } as u32;
    if n < 0 && rest != 0 { u32::from(p) - rest } else { rest }
}

/// A form, and where each prime divides its values at x = place − width/2.
#[derive(Debug)]
pub struct Sieve<'a> {
    base: &'a FactorBase,
    width: usize,
    a: i128,
    pub b: i128,
    /// 1/2a modulo each prime, or 0 if there is none.
    pub reciprocals: Vec<u16>,
    pub places: [Vec<u16>; 2],
    /// The columns without a reciprocal, which are tried on every value.
    irregular: Vec<usize>,
    sums: Box<[u8]>,
}

impl<'a> Sieve<'a> {
    /// The width is a power of 2 from 2⁶ to 2¹⁶.
    pub fn new(base: &'a FactorBase, a: i128, b: i128, width: usize) -> Self {
        let reciprocal =
            |&p: &u16| inverse_mod(2 * u64::from(residue(a, p)), p.into()).unwrap_or(0) as u16;
        let reciprocals: Vec<_> = base.primes.iter().map(reciprocal).collect();
        let mut places = [Vec::new(), Vec::new()];
        for ((&p, &root), &reciprocal) in base.primes.iter().zip(&base.roots).zip(&reciprocals) {
            let (minus_b, p, root) = (u64::from(residue(-b, p)), u64::from(p), u64::from(root));
            for (places, root) in places.iter_mut().zip([root, p - root]) {
                places.push(
                    (((minus_b + root) * u64::from(reciprocal) + width as u64 / 2) % p) as u16,
                );
            }
        }
        let irregular = (0..reciprocals.len()).filter(|&column| reciprocals[column] == 0).collect();
        Self { base, width, a, b, reciprocals, places, irregular, sums: vec![0; width].into() }
    }

    /// Appends the values that are smooth but for one prime below `large_bound`, or most of them.
    pub fn run(&mut self, large_bound: u64, found: &mut Vec<Smooth>) {
        let (a, b, half) = (self.a, self.b, self.width as i128 / 2);
        let Some(c) = self.base.d.last_coefficient(a, b) else { return };
        let value = |x: i128| a.checked_mul(x)?.checked_add(b)?.checked_mul(x)?.checked_add(c);
        let Some(edge) = value(half) else { return };
        let size = edge.unsigned_abs().max(c.unsigned_abs()).max(1).ilog2();
        // The sum misses the large prime, the primes that are not sieved, and powers.
        let missed =
            large_bound.max(1).ilog2() + u32::from(self.base.logs[self.base.first_sieved]) + 2;
        self.sift(128 - size.saturating_sub(missed).clamp(1, 120) as u8);

        for (start, chunk) in (0..).step_by(64).zip(self.sums.as_chunks::<64>().0) {
            if chunk.iter().fold(0, |any, sum| any | sum) < 128 {
                continue;
            }
            for place in
                (start..).zip(chunk).filter(|(_, sum)| **sum >= 128).map(|(place, _)| place)
            {
                let x = i128::from(place) - half;
                let smooth =
                    value(x).and_then(|n| self.factor(place as u16, 2 * a * x + b, n, large_bound));
                found.extend(smooth);
            }
        }
    }

    fn sift(&mut self, start: u8) {
        let (base, [first, second], sums) = (self.base, &self.places, &mut *self.sums);
        sums.fill(start);
        let primes = base.primes.iter().zip(&base.logs).zip(first.iter().zip(second));
        for ((&p, &log), (&i, &j)) in primes.skip(base.first_sieved) {
            let (mut low, mut high) = (usize::from(i.min(j)), usize::from(i.max(j)));
            let mut add =
                |place: usize| sums.get_mut(place).map(|sum| *sum = sum.wrapping_add(log));
            while add(low).and_then(|()| add(high)).is_some() {
                (low, high) = (low + usize::from(p), high + usize::from(p));
            }
        }
    }

    fn factor(&self, place: u16, t: i128, n: i128, large_bound: u64) -> Option<Smooth> {
        let (base, mut rest) = (self.base, n.unsigned_abs());
        let mut factors = Vec::with_capacity(24);
        let mut divide = |column: usize| {
            let (p, mut exponent) = (u128::from(base.primes[column]), 0);
            while rest % p == 0 {
                (rest, exponent) = (rest / p, exponent + 1);
            }
            factors.extend((exponent > 0).then_some((column, exponent)));
        };
        self.irregular.iter().for_each(|&column| divide(column));
        // A difference that wraps round gives a false hit now and then, which the division finds out.
        let len = base.primes.len();
        for start in (0..len).step_by(64) {
            let range = start..len.min(start + 64);
            let [first, second] = self.places.each_ref().map(|places| &places[range.clone()]);
            let tests = base.inverses[range.clone()].iter().zip(&base.quotients[range]);
            let hits = first.iter().zip(second).zip(tests).map(|((&i, &j), (&inverse, &most))| {
                let hit = |root: u16| place.wrapping_sub(root).wrapping_mul(inverse) <= most;
                u8::from(hit(i) | hit(j))
            });
            let mut flags = [0; 64];
            flags.iter_mut().zip(hits).for_each(|(flag, hit)| *flag = hit);
            for (offset, eight) in (start..).step_by(8).zip(flags.as_chunks::<8>().0) {
                let mut word = u64::from_le_bytes(*eight);
                while word != 0 {
                    divide(offset + word.trailing_zeros() as usize / 8);
                    word &= word - 1;
                }
            }
        }
        // Below the square of the base's bound, what is left is a prime unless it shares one with D.
        let large = match u64::try_from(rest).ok()? {
            1 => None,
            p if p < large_bound && word_gcd((t % i128::from(p)) as i64, p as i64) == 1 => {
                Some((p, direction(t, p)))
            }
            _ => return None,
        };
        for (column, exponent) in &mut factors {
            *exponent *= direction(t, base.primes[*column].into());
        }
        factors.extend((n < 0).then_some((base.sign_column(), 1)));
        Some(Smooth { t, factors, large })
    }
}
