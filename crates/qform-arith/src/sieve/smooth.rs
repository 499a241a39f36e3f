//! The smooth values of one form.
//!
//! If (a, b, c) takes the value n at (x, 1), it is equivalent to the inverse of (n, t, a), where
//! t = 2ax + b. That form is the product of the prime forms of the primes p of n, each inverted if
//! t mod 2p is above p, and of the sign form if n < 0. For D > 0 the equivalence moves through the distance
//! ½ ln |(t + √D)/(t − √D)|.

use alloc::vec::Vec;

use super::base::FactorBase;
use super::cofactor::Bounds;
use super::places::{MARK, Places};
use crate::limbs;
use crate::limbs::wide::{self, Wide, residue};
use crate::words::{inverse_mod, word_gcd};

/// The bits of a value that its sum may miss for powers of the sieved primes, and for rounding.
const ROUNDING_BITS: u32 = 3;

/// A value is looked at even if its sum is a bit short of what is expected. For a longer D smooth values are
/// rarer, so from this length on it may be one more bit short for each 8, up to a most.
const SLACK_FROM: u32 = 120;
const MOST_SLACK_BITS: u32 = 8;

/// The most bits of a t that is read from outside. The sieve's own have little over half those of D.
pub const MOST_SOURCE_BITS: u32 = 240;

/// A product of the forms of the columns. A column may come more than once.
pub type Factors = Vec<(usize, i32)>;

/// The factors of (n, t, a).
#[derive(Clone, Debug)]
pub struct Smooth {
    /// The middle coefficient, for which n divides t² − D.
    pub t: Wide,
    /// Those in the base.
    pub factors: Factors,
    /// The factors of n beyond the base, in ascending order. They are prime to D, and 1 stands for none.
    pub large: [u64; 2],
}

/// The exponent of the prime form of p in (p, t, c).
pub fn direction(t: Wide, p: u64) -> i32 {
    if residue(t, 2 * p) <= p { 1 } else { -1 }
}

/// A form, and where each prime divides its values at x = place − width/2.
#[derive(Debug)]
pub struct Sieve<'a> {
    base: &'a FactorBase,
    width: usize,
    a: Wide,
    b: Wide,
    /// 1/2a modulo each prime, or 0 if there is none.
    reciprocals: Vec<u32>,
    /// The columns without a reciprocal, which are tried on every value.
    irregular: Vec<usize>,
    places: Places<'a>,
    /// Room for the marked places, and for the columns that hit one.
    marked: Vec<(u32, u8)>,
    hits: Vec<usize>,
}

impl<'a> Sieve<'a> {
    /// The width is a power of 2 from 2⁶ to 2¹⁶, and a and b have at most 200 bits.
    pub fn new(base: &'a FactorBase, a: Wide, b: Wide, width: usize) -> Self {
        let reciprocal =
            |&p: &u32| inverse_mod(2 * residue(a, p.into()), p.into()).unwrap_or(0) as u32;
        let reciprocals: Vec<_> = base.primes.iter().map(reciprocal).collect();
        let mut first = [(); 2].map(|()| Vec::with_capacity(reciprocals.len()));
        for ((&p, &root), &reciprocal) in base.primes.iter().zip(&base.roots).zip(&reciprocals) {
            let [p, root, reciprocal] = [p, root, reciprocal].map(u64::from);
            let minus_b = residue(-b, p);
            for (places, root) in first.iter_mut().zip([root, p - root]) {
                places.push((((minus_b + root) * reciprocal + width as u64 / 2) % p) as u32);
            }
        }
        let irregular = Vec::from_iter((0..reciprocals.len()).filter(|&j| reciprocals[j] == 0));
        let places = Places::new(base, width, first, &irregular);
        Self {
            base,
            width,
            a,
            b,
            reciprocals,
            irregular,
            places,
            marked: Vec::new(),
            hits: Vec::new(),
        }
    }

    /// How far the places of each prime move down when b grows by `change`.
    pub(super) fn steps(&self, change: Wide) -> Vec<u32> {
        let step = |(&p, &reciprocal): (&u32, &u32)| {
            (residue(change, p.into()) * u64::from(reciprocal) % u64::from(p)) as u32
        };
        self.base.primes.iter().zip(&self.reciprocals).map(step).collect()
    }

    /// Adds to b, or subtracts from it, the `change` that has these [`steps`](Self::steps).
    pub(super) fn change_b(&mut self, change: Wide, steps: &[u32], subtract: bool) {
        self.b += if subtract { -change } else { change };
        self.places.shift(steps, subtract);
    }

    /// Appends the values whose cofactor is within the bounds, or most of them.
    pub fn run(&mut self, bounds: Bounds, found: &mut Vec<Smooth>) {
        let (a, b, half) = (self.a, self.b, self.width as i32 / 2);
        let Some(c) = self.base.d.last_coefficient(a, b) else { return };
        let value = |x: Wide| (a.wrapping_mul(x) + b).wrapping_mul(x) + c;
        let size = wide::bits(value(half.into())).max(wide::bits(c)) - 1;
        let slack = (self.base.d.bits().saturating_sub(SLACK_FROM) / 8).clamp(1, MOST_SLACK_BITS);
        // The sum misses the cofactor, and the primes that are not sieved.
        let missed = bounds.bits() + u32::from(self.base.logs[self.base.first_sieved]) + slack;
        let start = MARK - size.saturating_sub(missed).clamp(1, MARK.into()) as u8;
        self.places.sift(start, &mut self.marked);
        while let Some((place, sum)) = self.marked.pop() {
            let x = Wide::from(place as i32 - half);
            let most_bits = u32::from(sum - start) + bounds.bits() + ROUNDING_BITS;
            let Some(rest) = self.divide(place, value(x), most_bits) else { continue };
            found.extend(self.finish(rest, (a << 1_u32).wrapping_mul(x) + b, bounds));
        }
    }

    /// Takes the primes of the base out of the value n at a place, unless those that are not sieved leave
    /// more than `most_bits`.
    fn divide(&mut self, place: u32, n: Wide, most_bits: u32) -> Option<Division> {
        let (base, hits) = (self.base, &mut self.hits);
        let mut division = Division::new(n);
        hits.clone_from(&self.irregular);
        self.places.hits(place, 0..base.first_sieved, hits);
        division.take_out(base, hits);
        if limbs::bits(&division.rest[..division.len]) > u64::from(most_bits) {
            return None;
        }
        hits.clear();
        self.places.hits(place, base.first_sieved..base.primes.len(), hits);
        division.take_out(base, hits);
        Some(division)
    }

    fn finish(&self, division: Division, t: Wide, bounds: Bounds) -> Option<Smooth> {
        let Division { is_negative, rest: [cofactor, ..], len: 1, mut factors } = division else {
            return None;
        };
        let large = bounds.split(cofactor)?;
        if word_gcd(residue(t, cofactor) as i64, cofactor as i64) != 1 {
            return None;
        }
        for (column, exponent) in &mut factors {
            *exponent *= direction(t, self.base.primes[*column].into());
        }
        factors.extend(is_negative.then_some((self.base.sign_column(), 1)));
        Some(Smooth { t, factors, large })
    }
}

/// A value that is not 0, as the powers of some columns and a rest of `len` limbs.
struct Division {
    is_negative: bool,
    rest: [u64; 4],
    len: usize,
    factors: Factors,
}

impl Division {
    fn new(n: Wide) -> Self {
        let (rest, len) = wide::magnitude(n);
        Self { is_negative: n < 0, rest, len, factors: Vec::with_capacity(24) }
    }

    fn take_out(&mut self, base: &FactorBase, columns: &[usize]) {
        for &column in columns {
            let (mut quotient, mut exponent) = (self.rest, 0);
            while wide::divide(&mut quotient[..self.len], base.primes[column].into()) == 0 {
                self.rest = quotient;
                self.len -= usize::from(quotient[self.len - 1] == 0);
                exponent += 1;
            }
            self.factors.extend((exponent > 0).then_some((column, exponent)));
        }
    }
}
