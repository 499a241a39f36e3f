//! The search for a neighbour of 1, on machine words.
//!
//! The neighbour in one direction is the point of the lattice that is below 1 in the other directions,
//! and least in that one. Minkowski's theorem bounds it. The lattice is reduced with weights that make
//! the region a cube, which shrinks whenever a basis vector lies well inside. Then Cramer's rule leaves
//! a few dozen points to look at.
//!
//! Plain floats only steer the reduction, for which any basis is right. Whatever rules out a point is
//! an interval, and the caller compares the points that remain exactly.

use alloc::vec::Vec;
use core::array;

use super::interval::Interval;

type Words = [i64; 3];

/// The roots are isolated to this many bits after the point.
pub(super) const ROOT_PRECISION: u64 = 4;

/// No coefficient of a point in a reduced basis comes near this.
const MOST_REACH: f64 = 64.0;

/// A reduction takes far fewer rounds: each takes off a share of the 64 bits.
const MOST_ROUNDS: usize = 1000;

/// The ring in ℝ³: its three real places, or the real one and the two parts of the complex one.
#[derive(Clone, Debug)]
pub(super) struct Embedding {
    /// The coordinates of ρ and ω.
    axes: [[Interval; 2]; 3],
    real: bool,
}

impl Embedding {
    /// From an irreducible reduced form and the floors of the real values of ρ·2^[`ROOT_PRECISION`].
    pub(super) fn new(form: [i64; 4], floors: &[i64]) -> Option<Self> {
        let [a, b, c, d] = form.map(Interval::of);
        let [zero, two, scale] = [0, 2, 1 << ROOT_PRECISION].map(Interval::of);
        let place = |floor: i64, rising: bool| {
            let [low, high] = [floor, floor + 1].map(|n| Interval::of(n) / scale);
            let rho = Interval { low: low.low, high: high.high }
                .narrowed(rising, |x| ((x + b) * x + a * c) * x + a * a * d);
            [rho, zero - a * d / rho - c]
        };
        let axes = match *floors {
            [first, second, third] => {
                [place(first, true), place(second, false), place(third, true)]
            }
            [only] => {
                let [rho, omega] = place(only, true);
                let parts = [zero - (b + rho) / two, zero - c - omega / two];
                // |ρ′|² is a(ω + c), and the imaginary part of ω′ is −ζ times that of ρ′.
                let square = zero - a * a * d / rho - parts[0] * parts[0];
                let height = Interval { low: 0.0, high: square.high.max(1.0) }
                    .narrowed(true, |x| x * x - square);
                [[rho, omega], parts, [height, zero - height * rho / a]]
            }
            _ => return None,
        };
        let finite = axes.as_flattened().iter().all(|x| x.low.is_finite() && x.high.is_finite());
        finite.then_some(Self { axes, real: floors.len() == 3 })
    }

    fn image(&self, point: Words) -> [Interval; 3] {
        let [u, x, y] = point.map(Interval::of);
        array::from_fn(|j| {
            let rest = x * self.axes[j][0] + y * self.axes[j][1];
            if self.real || j < 2 { u + rest } else { rest }
        })
    }

    /// Points of the lattice, one of each ±, among which is the neighbour of `one`. `None` if the
    /// precision does not suffice.
    pub(super) fn candidates(
        &self,
        mut basis: [Words; 3],
        one: i64,
        direction: usize,
    ) -> Option<Vec<Words>> {
        let region = Region { embedding: self, one: Interval::of(one), direction };
        let volume = minors(basis.map(|point| self.image(point))).1.abs();
        // A disc is π/4 of its square.
        let mut bounds = [region.one.high; 3];
        bounds[direction] = (volume * Interval::point(1.28) / (region.one * region.one)).high;
        loop {
            self.reduce(&mut basis, bounds)?;
            let inside = basis.iter().map(|&point| region.measure(point)).filter(|m| m.inside);
            match inside.map(|m| m.length.high).find(|&length| length < bounds[direction] / 2.0) {
                Some(length) => bounds[direction] = length,
                None => break,
            }
        }
        let (cofactors, volume) = minors(basis.map(|point| self.image(point)));
        let reach = cofactors.map(|row| {
            let terms = (0..3).map(|j| row[j].abs() * Interval::point(bounds[j]));
            (terms.fold(Interval::of(0), |sum, term| sum + term) / volume.abs()).high
        });
        if !reach.iter().all(|&n| n < MOST_REACH) {
            return None;
        }
        let ([l, m, n], mut best, mut found) =
            (reach.map(|n| n as i64), bounds[direction], Vec::new());
        for (i, j) in (0..=l).flat_map(|i| (-m..=m).map(move |j| (i, j))) {
            for k in (-n..=n).filter(|&k| (i, j, k) > (0, 0, 0)) {
                let point = combination([i, j, k], &basis)?;
                let measure = region.measure(point);
                if !measure.outside && measure.length.low <= best && point[1..] != [0, 0] {
                    best = if measure.inside { best.min(measure.length.high) } else { best };
                    found.push((measure.length.low, point));
                }
            }
        }
        Some(found.into_iter().filter(|&(low, _)| low <= best).map(|(_, point)| point).collect())
    }

    /// Shortens a basis, with each coordinate measured against its bound.
    fn reduce(&self, basis: &mut [Words; 3], bounds: [f64; 3]) -> Option<()> {
        let weighted = |point: Words| {
            let image = self.image(point);
            array::from_fn::<_, 3, _>(|j| image[j].middle() / bounds[j])
        };
        let dot = |v: [f64; 3], w: [f64; 3]| v[0] * w[0] + v[1] * w[1] + v[2] * w[2];
        let round = |x: f64| (x + 0.5_f64.copysign(x)) as i64;
        let mut points = basis.map(|point| (point, weighted(point)));
        for _ in 0..MOST_ROUNDS {
            points.sort_unstable_by(|(_, v), (_, w)| dot(*v, *v).total_cmp(&dot(*w, *w)));
            *basis = points.map(|(point, _)| point);
            let [u, v, w] = points.map(|(_, image)| image);
            let [along, across] = [v, w].map(|x| dot(u, x) / dot(u, u));
            // A little slack keeps rounding errors from undoing a step.
            let (index, coefficients) = if along.abs() > 0.51 {
                (1, [round(-along), 1, 0])
            } else {
                let normal = array::from_fn(|j| v[j] - along * u[j]);
                let second = round(-dot(normal, w) / dot(normal, normal));
                (2, [round(-across - along * second as f64), second, 1])
            };
            basis[index] = combination(coefficients, basis)?;
            let image = weighted(basis[index]);
            if index == 2 && dot(image, image) > 0.99 * dot(v, v) {
                return Some(());
            }
            points[index] = (basis[index], image);
        }
        None
    }
}

/// The points that are below 1 in all directions but one.
struct Region<'a> {
    embedding: &'a Embedding,
    one: Interval,
    direction: usize,
}

/// Where a point certainly lies, and its length in the free direction.
struct Measure {
    inside: bool,
    outside: bool,
    length: Interval,
}

impl Region<'_> {
    fn measure(&self, point: Words) -> Measure {
        let image = self.embedding.image(point).map(Interval::abs);
        let [p, q] = [1, 2].map(|offset| image[(self.direction + offset) % 3]);
        let excess = match self.embedding.real {
            true => Interval { low: p.low.max(q.low), high: p.high.max(q.high) } - self.one,
            false => p * p + q * q - self.one * self.one,
        };
        let length = image[self.direction];
        Measure { inside: excess.high < 0.0, outside: excess.low >= 0.0, length }
    }
}

fn combination(coefficients: Words, basis: &[Words; 3]) -> Option<Words> {
    let entry = |j: usize| {
        let mut terms = coefficients.iter().zip(basis);
        terms.try_fold(0_i64, |sum, (n, row)| sum.checked_add(n.checked_mul(row[j])?))
    };
    Some([entry(0)?, entry(1)?, entry(2)?])
}

/// The cofactors and the determinant.
fn minors(rows: [[Interval; 3]; 3]) -> ([[Interval; 3]; 3], Interval) {
    let entry = |i: usize, j: usize| rows[i % 3][j % 3];
    let cofactors: [[Interval; 3]; 3] = array::from_fn(|i| {
        array::from_fn(|j| {
            entry(i + 1, j + 1) * entry(i + 2, j + 2) - entry(i + 1, j + 2) * entry(i + 2, j + 1)
        })
    });
    let [p, q, r] = array::from_fn(|j| rows[0][j] * cofactors[0][j]);
    (cofactors, p + q + r)
}
