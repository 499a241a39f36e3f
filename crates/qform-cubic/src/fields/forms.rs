//! The reduced forms with L ≤ |Δ| ≤ X, without those that a reflection fixes.
//!
//! A maximal ring that is not a domain is ℤ times a quadratic one. It has an automorphism of order 2, so
//! its form has b = d = 0, or lies on an edge of the domain and is its own mirror image there. Strict
//! inequalities leave out just those.
//!
//! Let (P, Q, R) be the Hessian and G = 9abc − 2b³ − 27a²d. The syzygy G² = 4P³ − 27a²Δ turns the
//! window into two intervals for d. The loops keep |P| below about 1.8√X, so its terms are below
//! 50·X^(3/2), which fits a word for X ≤ 10¹¹. The coefficients then fit 32 bits.

use qform_core::Result;

/// Is asked for each (a, b) whether to go on.
type Check<'a> = &'a dyn Fn() -> Result<()>;

/// Calls `found` with each totally real form and its discriminant.
///
/// From Pb² − 3Qab + 9Ra² = P² and |Q| ≤ P ≤ R follows P ≥ b² − 3ab + 9a², that is c ≤ b − 3a. From above,
/// P² ≤ X; and |G| = |3aQ − 2bP| ≤ (3a + 2b)P bounds P by the syzygy.
pub(super) fn real(
    low: i64,
    high: i64,
    check: Check<'_>,
    mut found: impl FnMut([i64; 4], i64),
) -> Result<()> {
    let root = high.isqrt();
    for a in (1..).take_while(|a| 27 * a * a <= 4 * root + 4) {
        for b in (0..).take_while(|b| 2 * b <= 3 * a || b * b - 3 * a * b + 9 * a * a <= root) {
            check()?;
            for c in (i64::MIN..=b - 3 * a).rev() {
                let p = b * b - 3 * a * c;
                if p > root || p * p * (4 * p - (3 * a + 2 * b).pow(2)) > 27 * a * a * high {
                    break;
                }
                let domain = || [ceiling(b * c - p, 9 * a), (b * c + p).div_euclid(9 * a)];
                last_coefficients([a, b, c], [low, high], domain, |d| {
                    let (q, r) = (b * c - 9 * a * d, c * c - 3 * b * d);
                    if (r > p || r == p && (a, b) < (d.abs(), c.abs()))
                        && (q.abs() < p || b < (3 * a * q.signum() - b).abs())
                    {
                        found([a, b, c, d], (4 * p * r - q * q) / 3);
                    }
                });
            }
        }
    }
    Ok(())
}

/// Calls `found` with each complex form and its discriminant.
///
/// Write f = a(x − θy)(x² + βxy + γy²) with |β| < 1 < γ, s² = γ − β²/4 ≥ 3/4 and w = θ + β/2. Then
/// |Δ| = 4a⁴s²(w² + s²)². As b = a(3β/2 − w), we have a|w| ≥ m = b − 3a/2. As c = a(γ − β²) + βb, we have
/// c > −b and as² > c − b. As P = a²(w² − 3s²), we have P + 3a² ≤ √(X/3); the syzygy bounds −P.
pub(super) fn complex(
    low: i64,
    high: i64,
    check: Check<'_>,
    mut found: impl FnMut([i64; 4], i64),
) -> Result<()> {
    let root = (high / 3).isqrt();
    for a in (1_i64..).take_while(|a| 27 * a.pow(4) <= 16 * high) {
        for b in 0.. {
            // This is 4m².
            let offset = (2 * b - 3 * a).max(0).pow(2);
            if 3 * (offset + 3 * a * a).pow(2) > 16 * high {
                break;
            }
            let fits = |c: &i64| {
                (c - b).max(0) * (offset + 4 * a * (c - b)).pow(2) <= 4 * a * high
                    && 4 * (3 * a * c - b * b).pow(3) < 27 * a * a * high
            };
            check()?;
            for c in (ceiling(b * b + 3 * a * a - root, 3 * a).max(1 - b)..).take_while(fits) {
                let domain = || {
                    let (below, above) = ((a - b).pow(2) + a * c, (a + b).pow(2) + a * c);
                    [ceiling(b * c - below + 1, a), (b * c + above - 1).div_euclid(a)]
                };
                last_coefficients([a, b, c], [-high, -low], domain, |d| {
                    if d * (d - b) > a * (a - c) {
                        let [p, q, r] = hessian([a, b, c, d]);
                        found([a, b, c, d], (4 * p * r - q * q) / 3);
                    }
                });
            }
        }
    }
    Ok(())
}

pub(super) fn hessian([a, b, c, d]: [i64; 4]) -> [i64; 3] {
    [b * b - 3 * a * c, b * c - 9 * a * d, c * c - 3 * b * d]
}

/// The d between the ends of the `domain` that put Δ between those of the window, with d > 0 if b = 0.
#[inline]
fn last_coefficients(
    [a, b, c]: [i64; 3],
    window: [i64; 2],
    domain: impl Fn() -> [i64; 2],
    mut found: impl FnMut(i64),
) {
    let (step, start) = (27 * a * a, (9 * a * c - 2 * b * b) * b);
    let [most, least] = window.map(|end| 4 * (b * b - 3 * a * c).pow(3) - step * end);
    if most <= 0 {
        return;
    }
    let [first, last] = domain();
    let first = if b == 0 { first.max(1) } else { first };
    // Most triples miss the window, which shows without a square root.
    let [top, bottom] = [first, last].map(|d| i128::from(start - step * d));
    let nearest = if bottom > 0 { bottom } else { top.min(0) };
    if first > last
        || nearest.pow(2) > i128::from(most)
        || top.max(-bottom).pow(2) < i128::from(least)
    {
        return;
    }
    // A form with G = 0 is reducible.
    let (outer, inner) = (most.isqrt(), (least - 1).max(0).isqrt() + 1);
    for [top, bottom] in [[outer, inner], [-inner, -outer]] {
        let (from, to) = (ceiling(start - top, step), (start - bottom).div_euclid(step));
        (from.max(first)..=to.min(last)).for_each(&mut found);
    }
}

fn ceiling(n: i64, divisor: i64) -> i64 {
    -(-n).div_euclid(divisor)
}
