//! A vector in the kernel of a sparse square matrix M modulo m, after Wiedemann, *Solving sparse linear
//! equations over finite fields*.
//!
//! Let B be M with its rows scaled at random, and v a random vector. The sums of the entries of v, Bv, B²v, …
//! follow a linear recurrence, which 2n of them show. Its polynomial is Xᵏ·g(X) with k > 0, and almost surely
//! the minimal one of v. So the last of g(B)v, B·g(B)v, … that is not 0 is in the kernel. That takes 3n products
//! of B with a vector, which all threads share, and no memory but for the rows.
//!
//! A residue is four digits of 48 bits. The entries of M are small, so a row only adds and subtracts digits,
//! with no carry. One step of Montgomery's reduction then brings its sum back, and scales it.

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use ethnum::{I256, U256};
use qform_arith::cpu::vectorised;
use qform_arith::dice::Dice;
use qform_arith::limbs::odd_inverse;
use qform_arith::sieve::smooth::Factors;
use qform_arith::{Result, threads};

use super::{Report, recurrence};

const DIGIT_BITS: u32 = 48;
const DIGIT_MASK: i64 = (1 << DIGIT_BITS) - 1;

/// The most bits of m. The last digit, which has the sign, then stays below 2⁴⁷.
const MAX_BITS: u32 = 4 * DIGIT_BITS - 2;

/// The absolute values of a row may sum to this, and the entries of v are below it. So a sum fits 63 bits.
const MAX_WEIGHT: usize = 1 << 13;

/// The scales of the rows are up to this. Their product with the weight is far below 2⁴⁸, so a reduction
/// leaves a number just above m at most.
const MAX_SCALE: usize = 1 << 24;

/// The terms beyond 2n, which make a chance end of the recurrence unlikely.
const SPARE_TERMS: usize = 4;

/// The most k that is tried.
const MAX_POWER: usize = 16;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Digits([i64; 4]);

struct Row {
    /// A column to add and one to subtract. An entry of M comes as often as its size says, and the column
    /// after the last, which holds 0, fills the gaps.
    pairs: Vec<[u32; 2]>,
    scale: i64,
    /// Its entry of v, before scaling.
    start: i64,
}

struct Matrix {
    rows: Vec<Row>,
    m: U256,
    /// The digits of m, and −1/m modulo 2⁴⁸.
    digits: Digits,
    minus_inverse: i64,
}

/// A vector that is likely to be in the kernel and not 0, for an odd m whose primes are far above n. There are
/// as many rows as columns, and no column comes twice in a row.
pub(super) fn kernel_vector(
    rows: &[Factors],
    m: U256,
    dice: &mut Dice,
    report: Report<'_>,
) -> Result<Option<Vec<U256>>> {
    let Some(matrix) = Matrix::new(rows, m, dice) else { return Ok(None) };
    let (n, zero) = (rows.len(), vec![Digits::default(); rows.len() + 1]);
    let (terms, total) = (2 * n + SPARE_TERMS, 4 * n as u64);

    let mut x = matrix.step(&zero, U256::ONE);
    let mut sequence = Vec::with_capacity(terms);
    for done in 0..terms {
        sequence.push(matrix.sum(&x));
        x = matrix.step(&x, U256::ZERO);
        report(done as u64, total)?;
    }
    let report_recurrence = &mut |done: u64, _| report(terms as u64 + done / 2, total);
    let Some(mut polynomial) = recurrence::shortest(&sequence, m, report_recurrence)? else {
        return Ok(None);
    };
    while polynomial.pop_if(|coefficient| *coefficient == 0).is_some() {}

    // Horner's rule.
    x = zero;
    for (done, &coefficient) in polynomial.iter().enumerate() {
        x = matrix.step(&x, coefficient);
        report((3 * n + done) as u64, total)?;
    }
    for _ in 0..MAX_POWER {
        let image = matrix.step(&x, U256::ZERO);
        if image.chunks(1).all(|entry| matrix.sum(entry) == 0) {
            return Ok(Some(x[..n].chunks(1).map(|entry| matrix.sum(entry)).collect()));
        }
        x = image;
    }
    Ok(None)
}

impl Digits {
    fn of(n: U256) -> Self {
        Self(array::from_fn(|i| (n >> (DIGIT_BITS * i as u32)).as_i64() & DIGIT_MASK))
    }
}

impl Matrix {
    fn new(rows: &[Factors], m: U256, dice: &mut Dice) -> Option<Self> {
        let gap = rows.len() as u32;
        let row = |factors: &Factors| {
            let [plus, minus] = [1, -1].map(|sign| {
                let copies =
                    |&(column, entry): &(usize, i32)| (0..sign * entry).map(move |_| column as u32);
                Vec::from_iter(factors.iter().flat_map(copies))
            });
            let pair =
                |k: usize| [&plus, &minus].map(|columns| columns.get(k).copied().unwrap_or(gap));
            let pairs = (0..plus.len().max(minus.len())).map(pair).collect();
            let [scale, start] =
                [MAX_SCALE, MAX_WEIGHT].map(|bound| 1 + dice.below(bound - 1) as i64);
            (plus.len() + minus.len() <= MAX_WEIGHT).then_some(Row { pairs, scale, start })
        };
        let mut rows: Vec<_> = rows.iter().map(row).collect::<Option<_>>()?;
        // Loops of one length in a run are predicted well.
        rows.sort_by_key(|row| row.pairs.len());
        let minus_inverse = odd_inverse(m.as_u64()).wrapping_neg() as i64;
        (m >> MAX_BITS == 0).then(|| Self { rows, m, digits: Digits::of(m), minus_inverse })
    }

    /// Bx + cv.
    fn step(&self, x: &[Digits], c: U256) -> Vec<Digits> {
        let c = Digits::of(c);
        let share = |rows: &&[Row]| {
            vectorised(
                #[inline(always)]
                || {
                    let mut entries = Vec::with_capacity(rows.len());
                    for row in *rows {
                        entries.push(self.reduce(row.sum(x, c), row.scale));
                    }
                    entries
                },
            )
        };
        // The rows grow in length, so there are more shares than threads.
        let size = self.rows.len().div_ceil(4 * threads::count() - 3);
        let mut image = threads::map(&Vec::from_iter(self.rows.chunks(size)), share).concat();
        image.push(Digits::default());
        image
    }

    /// sum·scale/2⁴⁸ modulo m.
    #[inline(always)]
    fn reduce(&self, sum: [i64; 4], scale: i64) -> Digits {
        let multiple = sum[0].wrapping_mul(scale).wrapping_mul(self.minus_inverse) & DIGIT_MASK;
        let term = |i: usize| {
            i128::from(sum[i]) * i128::from(scale)
                + i128::from(multiple) * i128::from(self.digits.0[i])
        };
        let mut digits = [0; 4];
        let mut carry = term(0) >> DIGIT_BITS;
        for i in 1..4 {
            carry += term(i);
            digits[i - 1] = carry as i64 & DIGIT_MASK;
            carry >>= DIGIT_BITS;
        }
        digits[3] = carry as i64;
        Digits(digits)
    }

    /// The sum of some entries, from 0 to below m.
    fn sum(&self, entries: &[Digits]) -> U256 {
        let mut sums = [0_i128; 4];
        for Digits(digits) in entries {
            sums.iter_mut().zip(digits).for_each(|(sum, &digit)| *sum += i128::from(digit));
        }
        let total =
            sums.into_iter().rev().fold(I256::ZERO, |total, sum| (total << DIGIT_BITS) + sum);
        total.rem_euclid(self.m.as_i256()).as_u256()
    }
}

impl Row {
    /// Its entry of Mx + cv, before scaling.
    #[inline(always)]
    fn sum(&self, x: &[Digits], c: Digits) -> [i64; 4] {
        let mut sum = c.0.map(|digit| digit * self.start);
        for &[plus, minus] in &self.pairs {
            let (Digits(plus), Digits(minus)) = (x[plus as usize], x[minus as usize]);
            for i in 0..4 {
                sum[i] += plus[i] - minus[i];
            }
        }
        sum
    }
}
