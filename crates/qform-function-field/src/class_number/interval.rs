//! An interval that holds the class number.
//!
//! The curve has the polynomial L(u) = Σ aᵢuⁱ of degree 2g, where aᵢ is the sum of the symbols (D / m) over
//! the monic m of degree i. Then h = L(1), and a₂g₋ᵢ = pᵍ⁻ⁱaᵢ. Newton's identities
//!
//! ```text
//! i·aᵢ = s₁aᵢ₋₁ + s₂aᵢ₋₂ + … + sᵢa₀
//! ```
//!
//! tie the aᵢ to the number pⁿ + 1 + sₙ of points over the field of pⁿ elements. So |sₙ| ≤ pⁿ, and by Hasse
//! and Weil |sₙ| ≤ 2g√pⁿ. The first few aᵢ are counted, which gives as many sₙ. The identities then bound
//! the other aᵢ, in integers that are rounded outwards. As they keep |aᵢ| below a small multiple of pⁱ,
//! all numbers fit 128 bits.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Result, Work};

use crate::curve::Curve;

/// So many symbols, or steps of a search, take some 30 ms in the largest genus.
pub(super) const BETWEEN_REPORTS: u128 = 1024;

/// The positive integers from `low` to `high`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Interval {
    pub(super) low: u128,
    pub(super) high: u128,
    /// How far from the middle h is likely to be.
    pub(super) spread: u128,
    /// What the counting for it has cost, in steps of a search.
    spent: u128,
}

impl Interval {
    /// The quotients of the multiples of n.
    pub(super) fn divided(self, n: u128) -> Self {
        Self { low: self.low.div_ceil(n), high: self.high / n, spread: self.spread / n, ..self }
    }

    pub(super) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(super) fn only(self) -> Option<u128> {
        (self.low == self.high).then_some(self.low)
    }

    /// Whether no member is a multiple of another.
    pub(super) fn is_short(self) -> bool {
        self.high < 2 * self.low
    }

    /// The steps that a search from the middle is likely to take.
    pub(super) fn steps(self) -> u128 {
        2 * self.spread.isqrt()
    }

    /// Reports that a search has taken so many steps. One that is late is likely to end soon.
    pub(super) fn report_search(self, steps: u128, work: Work<'_>) -> Result<()> {
        let expected = self.steps().max(steps + steps / 4);
        work.report((self.spent + steps) as u64, (self.spent + expected) as u64)
    }
}

/// The numbers within `radius` of `centre`.
#[derive(Clone, Copy, Default)]
struct Ball {
    centre: i128,
    radius: u128,
}

impl Ball {
    fn exactly(centre: i128) -> Self {
        Self { centre, radius: 0 }
    }

    /// self + xy.
    fn plus_product(self, x: Self, y: Self) -> Self {
        let error = x.radius * (y.centre.unsigned_abs() + y.radius);
        Self {
            centre: self.centre + x.centre * y.centre,
            radius: self.radius + error + x.centre.unsigned_abs() * y.radius,
        }
    }

    /// The quotients of the multiples of n.
    fn divided(self, n: usize) -> Self {
        let lost = (self.centre % n as i128).unsigned_abs();
        Self { centre: self.centre / n as i128, radius: (self.radius + lost) / n as u128 }
    }
}

/// Counts until the interval is short, and then for as long as that pays.
pub(super) fn narrowed(curve: &Curve, p: u128, work: Work<'_>) -> Result<Interval> {
    /// A search takes about this many steps to find a class and to settle its order.
    const STEPS_TO_START: u128 = 500;
    let step_cost = cost_of_step(curve.genus);
    let mut counted = Vec::new();
    let mut spent = 0;
    loop {
        let interval = Interval { spent: spent / step_cost, ..bounds(curve.genus, p, &counted) };
        let degree = counted.len() + 1;
        if degree > curve.genus {
            return Ok(interval);
        }
        let searching = (STEPS_TO_START + interval.steps()) * step_cost;
        let symbol_cost = cost_of_symbol(curve.genus, degree);
        let counting = p.pow(degree as u32) * symbol_cost;
        // One more degree divides the spread by √p, and so the search by the root of that.
        let shorter = Interval { spread: interval.spread / p.isqrt().max(2), ..interval };
        let left = if degree == curve.genus { 0 } else { STEPS_TO_START + shorter.steps() };
        let left = left * step_cost;
        if interval.is_short() && searching <= counting + left {
            return Ok(interval);
        }
        let in_steps = |cost: u128| ((spent + cost) / step_cost) as u64;
        let report =
            |symbols| work.report(in_steps(symbols * symbol_cost), in_steps(counting + left));
        counted.push(count(curve, degree, &report)?);
        spent += counting;
    }
}

/// The nanoseconds of a symbol modulo a polynomial of this degree, as a fit to measurements.
fn cost_of_symbol(genus: usize, degree: usize) -> u128 {
    (genus * (20 + 3 * degree) + degree * (60 + 2 * degree)) as u128
}

/// Those of a step of a search, which is a composition with its look-up in a table.
fn cost_of_step(genus: usize) -> u128 {
    (500 + genus * (300 + 10 * genus)) as u128
}

/// The sum of the symbols of D modulo the monic polynomials of a degree. It reports how many are done.
pub(super) fn count(
    curve: &Curve,
    degree: usize,
    report: &dyn Fn(u128) -> Result<()>,
) -> Result<i128> {
    let (field, discriminant) = (&curve.field, curve.discriminant());
    let mut m = vec![0; degree * field.width()];
    m.extend(field.one());
    let mut sum = 0;
    let mut symbols = 0;
    loop {
        if symbols % BETWEEN_REPORTS == 0 {
            report(symbols)?;
        }
        sum += i128::from(field.symbol(&discriminant, &m));
        symbols += 1;
        if !field.next_monic(&mut m) {
            return Ok(sum);
        }
    }
}

/// The interval that follows from the `counted` a₁, a₂, ….
pub(super) fn bounds(genus: usize, p: u128, counted: &[i128]) -> Interval {
    let power = |exponent: usize| p.pow(exponent as u32);
    // The identities do not use s₀.
    let mut s = vec![Ball::default()];
    let mut a = vec![Ball::exactly(1)];
    for i in 1..=genus {
        let rest = (1..i).fold(Ball::default(), |sum, n| sum.plus_product(s[n], a[i - n]));
        if let Some(&known) = counted.get(i - 1) {
            s.push(Ball::exactly(i as i128 * known - rest.centre));
            a.push(Ball::exactly(known));
        } else {
            let weil = (4 * (genus as u128).pow(2) * power(i)).isqrt();
            s.push(Ball { centre: 0, radius: weil.min(power(i)) });
            a.push(rest.plus_product(s[i], a[0]).divided(i));
        }
    }
    let weight = |i: usize| Ball::exactly(power(genus - i) as i128 + 1);
    let h = (0..genus).fold(a[genus], |sum, i| sum.plus_product(a[i], weight(i)));

    // The first unknown sₙ decides the error, and is about √(npⁿ).
    let n = counted.len() + 1;
    let spread = if n > genus { 0 } else { (power(n) / n as u128).isqrt() * power(genus - n) };
    let [low, high] = [-1, 1].map(|sign| (h.centre + sign * h.radius as i128).max(1) as u128);
    Interval { low, high, spread, spent: 0 }
}
