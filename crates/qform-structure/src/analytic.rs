//! The two bounds that rest on the generalised Riemann hypothesis. Both are evaluated in integers, with
//! a margin far above the sum of all roundings.
//!
//! # The size of the group
//!
//! For any discriminant, Dirichlet's formula gives h = √|D|·L(1, χ)/π if D < −4, and h⁺R⁺ = √D·L(1, χ)
//! if D > 0, where χ = (D/·) and R⁺ is the distance round a cycle. By Theorem 1 of Belabas and Friedman,
//! *Computing the residue of the Dedekind zeta function*, for X ≥ 69
//!
//! ```text
//! ln L(1, χ) = Σ w(pᵐ)·χ(p)ᵐ/mpᵐ ± 2.324·((1 + 3.88/ln(X/9))·(√ln|D| + 2)² + 4.26/√X)/(√X·ln 3X),
//! ```
//!
//! where w(n) is 1 below X/9, then 3(√X·ln X − √n·ln n)/(2√X·ln 3X), and 0 from X on. That is for a
//! fundamental D. A prime of the conductor is left out of both sides, which adds at most 18/X to the
//! error if it is below X, and 2/X if not.
//!
//! # Generators
//!
//! Belabas, Diaz y Diaz and Friedman, *Small generators of the ideal class group*, apply Weil's explicit
//! formula to a character that is trivial on the prime ideals of norm below T. There is none but 1 if
//!
//! ```text
//! Σ (ln N𝔭/N𝔭^(m/2))·(1 − ln N𝔭ᵐ/ln T) > ½ ln|D| − 3.8 − 0.785r + (4.936 + 1.832r)/ln T,
//! ```
//!
//! summed over N𝔭ᵐ < T, with r real places. The conductor of a character of our order has a norm that
//! divides |D|/|D₀|. A prime p of the order's conductor either divides it and adds nothing to the sum, or
//! lowers the right side by ln p and adds at least −2 ln p/(√p − 1). For D > 0 this is about the wide
//! group, and the form (−1, b, c) is a further generator of the narrow one.

use qform_core::__private::words::primes_up_to;

use crate::discriminant::{Behaviour, Discriminant};
use crate::fixed::{Fixed, LN_2, ONE, ln, over, sqrt, thousandths, times};

/// It covers the roundings, and the large primes of the conductor.
const MARGIN: Fixed = thousandths(5);

/// ln π, rounded down to three places.
const LN_PI: Fixed = thousandths(1144);

/// Bounds on ln h, or on ln h⁺R⁺, that are less than ln 2 apart.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    low: Fixed,
    high: Fixed,
}

impl Size {
    /// For |D| > 4.
    pub(crate) fn new(d: &Discriminant) -> Self {
        let mut cut = 1500;
        loop {
            let error = truncation_error(d, cut);
            if error < thousandths(325) {
                let (sum, singular) = euler_sum(d, cut);
                let error = error + singular * 18 * ONE / i64::from(cut) + MARGIN;
                let middle = sum + d.ln() / 2 - if d.is_negative() { LN_PI } else { 0 };
                if 2 * error < LN_2 {
                    return Self { low: middle - error, high: middle + error };
                }
            }
            cut += cut / 4;
        }
    }

    /// Whether a multiple or a divisor of the true value, with this logarithm, must be that value.
    pub(crate) fn admits(self, logarithm: Fixed) -> bool {
        (self.low..=self.high).contains(&logarithm)
    }

    /// About log₂ of the value.
    pub(crate) fn bits(self) -> u32 {
        (self.high / LN_2).max(0) as u32
    }
}

fn truncation_error(d: &Discriminant, cut: u32) -> Fixed {
    let (root, ln_cut, shifted) =
        (sqrt(i64::from(cut) * ONE), ln(cut.into()), sqrt(d.ln()) + 2 * ONE);
    let main = times(ONE + over(thousandths(3880), ln_cut - ln(9)), times(shifted, shifted));
    let bracket = main + over(thousandths(4260), root);
    over(times(thousandths(2324), bracket), times(root, ln_cut + ln(3)))
}

/// The weighted sum, and the number of primes of the conductor below the cut.
fn euler_sum(d: &Discriminant, cut: u32) -> (Fixed, i64) {
    // A root with 16 places is enough here, as it counts for 1/n of itself.
    let root_ln = |n: u64| times(((n << 32).isqrt() << 16) as Fixed, ln(n.into()));
    let (top, mut singular) = (root_ln(cut.into()), 0);
    let scale = over(3 * ONE, 2 * times(sqrt(i64::from(cut) * ONE), ln(3 * u128::from(cut))));
    let mut sum = 0;
    for p in primes_up_to(cut) {
        let behaviour = d.behaviour(p);
        singular += i64::from(behaviour == Behaviour::Singular);
        let symbol =
            i64::from(behaviour == Behaviour::Split) - i64::from(behaviour == Behaviour::Inert);
        let (mut n, mut sign, mut m) = (u64::from(p), symbol, 1);
        while n < cut.into() {
            let weight = if 9 * n < cut.into() { ONE } else { times(top - root_ln(n), scale) };
            sum += sign * weight / (m * n as i64);
            (n, sign, m) = (n * u64::from(p), sign * symbol, m + 1);
        }
    }
    (sum, singular)
}

/// A T below 2¹⁸ such that the prime forms below T generate the wide group.
pub(crate) fn generation_bound(d: &Discriminant) -> Option<u32> {
    let places = if d.is_negative() { 0 } else { 2 };
    let needed = d.ln() / 2 - thousandths(3800 + 785 * places) + MARGIN;
    // The left side, less the last term of the right, is `plain` − `weighted`/ln T. A norm waits,
    // with its factor and the step to its next power, until T passes it.
    let (mut plain, mut weighted) = (0, thousandths(4936 + 1832 * places));
    let mut waiting = alloc::collections::BTreeMap::<u64, (Fixed, u64)>::new();
    for p in primes_up_to(1 << 18) {
        let ln_p = ln(p.into());
        // This is the test for T = p, at which no later term has any weight. The small primes of the
        // conductor, which alone can count against it, are in by then.
        while let Some(entry) = waiting.first_entry().filter(|entry| *entry.key() <= p.into()) {
            let (n, (factor, step)) = entry.remove_entry();
            let term = over(factor, sqrt(n as i64 * ONE));
            (plain, weighted) = (plain + term, weighted + times(term, ln(n.into())));
            waiting.insert(n * step, (factor, step));
        }
        if p > 10 && plain - over(weighted, ln_p) > needed {
            return Some(p);
        }
        let p = u64::from(p);
        match d.behaviour(p as u32) {
            Behaviour::Split => drop(waiting.insert(p, (2 * ln_p, p))),
            Behaviour::Ramified => drop(waiting.insert(p, (ln_p, p))),
            Behaviour::Inert => drop(waiting.insert(p * p, (2 * ln_p, p * p))),
            Behaviour::Singular => {
                plain += (ln_p - over(2 * ln_p, sqrt(p as i64 * ONE) - ONE)).min(0);
            }
        }
    }
    None
}
