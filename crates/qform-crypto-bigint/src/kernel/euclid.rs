//! The extended Euclidean algorithm, full or partial, in a fixed number of steps.
//!
//! From (m, n) it keeps a basis (r₀, y₀), (r₁, y₁) of the lattice r ≡ yn (mod m), and shortens the
//! remainders until one has at most s bits, where s may be secret.
//!
//! # A batch
//!
//! A batch reads the exact length ℓ and the top P = 63 bits of each remainder, as a mantissa in
//! [½, 1) with exponent ℓ, and takes K = 54 steps on those words. The *survivor* is the shorter one.
//! In a step, if the other's mantissa is at least ½, the one with the larger exponent is replaced by
//! the absolute difference of the two, which is below ½, and the one with the smaller survives. Then
//! the other's mantissa is doubled and its exponent lowered. Steps freeze once that exponent is
//! below s. If the lengths differ by more than K, the survivor is first lifted by a power of 2 so
//! that they differ by K; it then survives the whole batch. A batch is idle if either remainder has
//! at most s bits.
//!
//! Each mantissa is then R₀μ₀ + R₁μ₁, for the starting mantissas μ₀ and μ₁ and a *row* of two integers.
//! A true remainder, divided by the power of 2 of its exponent, is the same sum before truncation.
//!
//! **Lemma 1.** *After j steps |R| < 6·2ʲ, and a true remainder differs from its mantissa by less than
//! ε = 6·2^(K − P).* Follow the coefficient R of one starting mantissa. After j steps the two pairs
//! (mantissa, R) have determinant below 2ʲ. So a new survivor changes R/mantissa by less than 4·2ʲ, from
//! at most 2 at the start, and that ratio stays below 2^(j + 2). The other's |R| is then below
//! 2^(j + 2) + 2·2ʲ. The coefficients of a row are not both positive, as μ₀, μ₁ ≥ ½ would make its mantissa
//! at least 1, and not both negative, as it would be negative. Truncation lowered each start by less than
//! 2^(−P), so the two errors have opposite signs, and their sum is no larger than the larger.
//!
//! **Lemma 2.** *On the remainders themselves, a row of exponent e has the entries Rᵢ·2^(e − ℓᵢ), where
//! ℓ₀ ≤ ℓ₁ ≤ ℓ₀ + K are the starting exponents. They are integers, the shifts are by at most K, and the
//! entries are below 6·2^K < 2⁵⁷.* A step replaces X, of exponent e, by ±(X − 2^(e − f)Y) for a Y of
//! exponent f ≤ e, so the entries are integers and a right shift loses nothing. No exponent exceeds ℓ₁.
//! After j steps the other's is at least ℓ₁ − j, as a change of survivor raises it; and the survivor's is
//! ℓ₀ or one that the other had. So all lie between ℓ₁ − K and ℓ₁. Unless it is shifted left, an entry is
//! at most |R|. A left shift needs e > ℓ₀. The survivor's exponent never exceeds ℓ₀, nor does the other's
//! once the survivor has changed. So the row is the other's, e = ℓ₁ − j, and the entry is below
//! 6·2ʲ·2^(ℓ₁ − j − ℓ₀) ≤ 6·2^K.
//!
//! **Lemma 3.** *A lifted batch takes the steps that it would take without the lift.* The lift changes the
//! survivor's exponent and not its mantissa, and a step uses that exponent only to choose who survives.
//! Before each of the K steps the other's exponent is above ℓ₁ − K, and so above both the lifted one and
//! the true one. The survivor's row therefore stays (1, 0), and the other's entry for the lifted
//! remainder, times the lift, is its entry for the true one. Only that product would not fit a word.
//!
//! **Theorem 1.** *⌈B/(K − 2)⌉ batches suffice if ℓ(m) + ℓ(n) ≤ B + 2s + 1.* As ε < ½, a remainder is
//! at most one bit longer than its exponent says. So a batch that freezes leaves a remainder of at
//! most s bits, and any other lowers the sum of the lengths by at least K − 2. While neither
//! remainder is short enough, that sum is at least 2s + 2.
//!
//! **Theorem 2.** *If m has more than s bits, every cofactor is at most 13m/2ˢ.* By Lemma 3 we may take
//! all exponents without the lift; nothing below needs two of them to be within K. Here ε < 0.012, so
//! the true operands of a subtraction, with exponents e ≥ f ≥ s, have a product above 2^(e + f)/4.2.
//! Their ratios y/r differ by m over that product. Each subtraction shares an operand with the one
//! before, and the first has one of ratio 0. The sum e + f falls with each step. From one batch's last
//! subtraction to the next one's first it rises by at most 1, and from the first of one batch to that of
//! the next it falls by at least K − 2, as in Theorem 1. So the geometric series give
//! |y/r| < 5.01·4.2m/2^(e + f). The difference is below 0.512·2ᵉ, and by the determinant its cofactor is
//! below 0.512·21.1m/2^f + m/(0.488·2^f) < 13m/2^f.

use qform_arith::limbs::{split, wide_mul};

use super::limbs;
use super::mask::{Mask, Spreader};
use super::scratch::Scratch;
use super::signed::Signed;

/// P and K. Tests choose smaller ones, so that small numbers are truncated too.
#[derive(Clone, Copy)]
struct Precision {
    mantissa_bits: u32,
    steps: u64,
}

const FULL: Precision = Precision { mantissa_bits: 63, steps: 54 };

/// Public bounds on a run.
#[derive(Clone, Copy)]
struct Schedule {
    /// B of Theorem 1.
    budget: u64,
    /// After j batches that leave work to do, no remainder has more than this − j(K − 2) bits.
    ceiling: u64,
}

/// A lattice basis, in which `r[1]` is the short remainder.
pub(super) struct Basis<'a> {
    pub(super) r: [Signed<'a>; 2],
    pub(super) y: [Signed<'a>; 2],
    /// Whether r₀y₁ − r₁y₀ is −m rather than m.
    pub(super) flipped: Mask,
}

/// g = gcd(m, n), and a y with yn ≡ g (mod m) and |y| ≤ 13m. Here m > 0, both have at most `bits`
/// bits, and the slice `m` has room for five more.
pub(super) fn xgcd<'a>(
    m: &[u64],
    n: &[u64],
    bits: u64,
    scratch: &mut Scratch<'a>,
) -> (&'a [u64], Signed<'a>) {
    let schedule = Schedule { budget: 2 * bits, ceiling: 2 * bits };
    let Basis { r, y, .. } = run(FULL, m, n, 0, schedule, scratch);
    (r[0].magnitude, y[0])
}

/// A basis in which r₁ has at most `stop` bits, for n ≤ m as in [`xgcd`] and `stop` ≥ ℓ(m)/2.
/// If m is itself that short, the second vector is (m, 0).
pub(super) fn partial_xgcd<'a>(
    m: &[u64],
    n: &[u64],
    bits: u64,
    stop: u64,
    scratch: &mut Scratch<'a>,
) -> Basis<'a> {
    // The lengths add up to at most 2ℓ(m), and the shorter is above ℓ(m)/2.
    run(FULL, m, n, stop, Schedule { budget: bits, ceiling: bits + bits / 2 }, scratch)
}

#[inline(always)]
fn run<'a>(
    precision: Precision,
    m: &[u64],
    n: &[u64],
    stop: u64,
    schedule: Schedule,
    scratch: &mut Scratch<'a>,
) -> Basis<'a> {
    let len = m.len();
    let (r0, r1) = (scratch.copy(m, len), scratch.copy(n, len));
    let (y0, y1) = (scratch.zeros(len), scratch.copy(&[1], len));
    let lifted = scratch.lend().zeros(len);
    let mut flipped = Mask::NO;

    let mut gained = 0;
    while gained < schedule.budget {
        let ((mut length0, mut top0), (mut length1, mut top1)) =
            (limbs::length_and_top(r0), limbs::length_and_top(r1));
        let active = Mask::less(stop, length0) & Mask::less(stop, length1);
        // Limbs beyond the ceiling are zero, or else the batch is idle and leaves all as it is.
        let width = len.min((schedule.ceiling - gained) as usize / 64 + 2);
        let (r0, r1) = (&mut r0[..width], &mut r1[..width]);

        let swap = active & Mask::less(length1, length0);
        swap.swap(&mut length0, &mut length1);
        swap.swap(&mut top0, &mut top1);
        limbs::swap_if(r0, r1, swap);
        limbs::swap_if(y0, y1, swap);

        let excess = length1.wrapping_sub(length0).wrapping_sub(precision.steps);
        let lift = (active & !Mask::top_bit(excess)).keep(excess);
        let above_stop = |length: u64| active.keep(length.wrapping_sub(stop).wrapping_add(1));
        let mut rows =
            batch(precision, [top0, top1], [above_stop(length0 + lift), above_stop(length1)]);

        apply(rows, r0, r1, lift, &mut lifted[..width]);
        for (remainder, row) in [r0, r1].into_iter().zip(&mut rows) {
            let negative = active & limbs::is_negative(remainder);
            limbs::negate_if(remainder, negative);
            *row = [negative.negate(row[0]), negative.negate(row[1])];
        }
        apply(rows, y0, y1, lift, lifted);
        let [[p, q], [u, v]] = rows;
        flipped = flipped ^ swap ^ Mask::top_bit(p.wrapping_mul(v).wrapping_sub(q.wrapping_mul(u)));
        gained += precision.steps - 2;
    }

    let swap = !Mask::less(stop, limbs::length(r0));
    limbs::swap_if(r0, r1, swap);
    limbs::swap_if(y0, y1, swap);
    Basis {
        r: [Signed::natural(r0), Signed::natural(r1)],
        y: [Signed::from_twos_complement(y0), Signed::from_twos_complement(y1)],
        flipped: flipped ^ swap,
    }
}

/// The matrix of a batch, in two's complement, from the top bits and the exponents less s − 1 of the
/// survivor and the other. Exponents of 0 give the identity.
#[inline(always)]
fn batch(precision: Precision, tops: [u64; 2], exponents: [u64; 2]) -> [[u64; 2]; 2] {
    let spreader = Spreader::new();
    let mantissa = |top: u64| top >> (64 - precision.mantissa_bits);
    // Each is a mantissa and its two coefficients.
    let (mut survivor, mut other) = ([mantissa(tops[0]), 1, 0], [mantissa(tops[1]), 0, 1]);
    let [mut survivor_exponent, mut other_exponent] = exponents;
    for _ in 0..precision.steps {
        let running = spreader.top_bit(other_exponent.wrapping_neg());
        let subtract = running & spreader.top_bit(other[0] << (64 - precision.mantissa_bits));
        let swap = subtract & spreader.top_bit(other_exponent.wrapping_sub(survivor_exponent));
        let negative = subtract & spreader.top_bit(other[0].wrapping_sub(survivor[0]));
        for (kept, changed) in survivor.iter_mut().zip(&mut other) {
            let difference = negative.negate(changed.wrapping_sub(subtract.keep(*kept)));
            *kept = swap.select(*changed, *kept);
            *changed = difference.wrapping_add(running.keep(difference));
        }
        swap.swap(&mut survivor_exponent, &mut other_exponent);
        other_exponent = other_exponent.wrapping_sub(running.keep(1));
    }
    // A coefficient of mantissas becomes one of integers by the difference of the exponents, as
    // in Lemma 2.
    let unscale = |coefficient: u64, now: u64, start: u64| {
        let (up, down) = (now.wrapping_sub(start), Mask::less(now, start));
        let raised = coefficient << ((!down).keep(up) & 63);
        (raised as i64 >> (down.keep(up.wrapping_neg()) & 63)) as u64
    };
    let row = |[_, u, v]: [u64; 3], now: u64| {
        [unscale(u, now, exponents[0]), unscale(v, now, exponents[1])]
    };
    [row(survivor, survivor_exponent), row(other, other_exponent)]
}

/// (x, y) ← (px + qy, u·2^`lift`·x + vy) modulo their length. If `lift` > 0, then (p, q) = (1, 0).
#[inline(always)]
fn apply(rows: [[u64; 2]; 2], x: &mut [u64], y: &mut [u64], lift: u64, lifted: &mut [u64]) {
    lifted.copy_from_slice(x);
    limbs::shift_left(lifted, lift, x.len());
    let (mut upper, mut lower) = (Lane::new(rows[0]), Lane::new(rows[1]));
    for ((x, y), &lifted) in x.iter_mut().zip(y).zip(&*lifted) {
        (*x, *y) = (upper.next(*x, *y), lower.next(lifted, *y));
    }
}

/// A row at work. Its entries are below 2⁶² by Lemma 2, so a sum fits two limbs. A negative one
/// multiplies −x = !x + 1.
struct Lane {
    factors: [u64; 2],
    negative: [Mask; 2],
    carry: u64,
}

impl Lane {
    #[inline(always)]
    fn new([u, v]: [u64; 2]) -> Self {
        let negative = [Mask::top_bit(u), Mask::top_bit(v)];
        let factors = [negative[0].negate(u), negative[1].negate(v)];
        let carry = negative[0].keep(factors[0]).wrapping_add(negative[1].keep(factors[1]));
        Self { factors, negative, carry }
    }

    #[inline(always)]
    fn next(&mut self, x: u64, y: u64) -> u64 {
        let term =
            |index: usize, limb| wide_mul(self.factors[index], self.negative[index].flip(limb));
        let sum = term(0, x).wrapping_add(term(1, y)).wrapping_add(self.carry.into());
        self.carry = split(sum).0;
        split(sum).1
    }
}

#[cfg(test)]
mod tests;
