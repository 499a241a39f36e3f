//! Lenstra's elliptic curve method, on Montgomery's curves By² = x³ + Ax² + x.
//!
//! Modulo a prime p of n, a curve has about p points. If their number has only primes up to B₁, then a
//! multiple of any point by all those prime powers is the point at infinity, and p divides its z. That is
//! stage 1. Stage 2 allows one more prime up to B₂: it is mW ± j for a *giant* m and a *baby* j, and then
//! the multiples by mW and by j have one x modulo p. So one product serves two primes.
//!
//! A point is (x : z), without y. Two can be added if their difference is known. The curves are Suyama's,
//! whose number of points is a multiple of 12.

use alloc::vec;
use alloc::vec::Vec;

use super::pace::{Pace, Stop};
use crate::montgomery::{Cell, Ring};
use crate::number::bits_downwards;
use crate::words::{primes_up_to, word_gcd};
use crate::{Result, limbs};

/// B₂/B₁, at which the two stages take about equally long.
const SECOND_STAGE: u32 = 100;

/// The modular products of a doubling and an addition; also of an addition and its share of an inversion.
const EACH_STEP: u64 = 10;

/// Finding a prime and filing it takes about as long as so many products of words.
const EACH_PRIME: u64 = 64;

/// A divisor is found by failing.
type Outcome<T = ()> = Result<T, Stop>;

/// What all curves with one B₁ share.
pub(super) struct Plan {
    pub(super) bound: u32,
    /// The product of the prime powers up to B₁.
    scalar: Vec<u64>,
    /// W.
    stride: u32,
    /// The j below W/2 that are prime to W.
    babies: Vec<u32>,
    /// For each giant from 1 on, the indices of the babies that it gives a prime with.
    pairs: Vec<Vec<u8>>,
}

impl Plan {
    /// For a B₁ from 15 to 10⁷.
    pub(super) fn new(bound: u32, pace: &mut Pace<'_>) -> Result<Self> {
        // Babies and giants cost least if there are about as many of each.
        let stride = match bound {
            ..105 => 30,
            105..5000 => 210,
            _ => 2310,
        };
        let babies: Vec<u32> =
            (1..stride / 2).filter(|&j| word_gcd(j.into(), stride.into()) == 1).collect();
        let mut index_of = vec![0; stride as usize / 2];
        for (index, &j) in babies.iter().enumerate() {
            index_of[j as usize] = index as u8;
        }

        let mut scalar = vec![1];
        let mut pairs: Vec<Vec<u8>> = Vec::new();
        let mut last_giant_of = vec![0; babies.len()];
        for p in primes_up_to(bound * SECOND_STAGE) {
            pace.word_products(EACH_PRIME)?;
            if p <= bound {
                pace.word_products(scalar.len() as u64)?;
                limbs::scale_add(&mut scalar, p.pow(bound.ilog(p)).into(), 0);
                continue;
            }
            let giant = (p + stride / 2) / stride;
            let baby = index_of[p.abs_diff(giant * stride) as usize];
            pairs.resize_with(giant as usize, Vec::new);
            if last_giant_of[usize::from(baby)] != giant {
                last_giant_of[usize::from(baby)] = giant;
                pairs[giant as usize - 1].push(baby);
            }
        }
        Ok(Self { bound, scalar, stride, babies, pairs })
    }

    /// The modular products of one curve.
    pub(super) fn cost(&self) -> u64 {
        let points = u64::from(self.stride / 4) + self.pairs.len() as u64;
        let pairs: usize = self.pairs.iter().map(Vec::len).sum();
        EACH_STEP * (limbs::bits(&self.scalar) + points) + pairs as u64
    }

    /// Tries curve number `index`.
    pub(super) fn run(&self, ring: &mut Ring, pace: &mut Pace<'_>, index: u32) -> Outcome {
        let temporaries = [(); 3].map(|()| ring.cell());
        let mut curve = Curve { a24: ring.cell(), temporaries, ring, pace };
        let outcome = curve.start(index).and_then(|start| {
            let point = curve.multiple(start, &self.scalar)?;
            curve.ring.check_coprime(point.z)?;
            self.second_stage(&mut curve, point)
        });
        ring.release_from(temporaries[0]);
        outcome
    }

    fn second_stage(&self, curve: &mut Curve<'_, '_>, point: Point) -> Outcome {
        let twice = curve.multiple(point, &[2])?;
        // The odd multiples start from −1 and 1, which have one x.
        let odd = curve.progression([point, point], twice, self.stride as usize / 4 + 2)?;
        let mut points: Vec<_> = self.babies.iter().map(|&j| odd[j as usize / 2 + 1]).collect();
        let stride = curve.multiple(point, &[self.stride.into()])?;
        let first_giants = [stride, curve.multiple(stride, &[2])?];
        points.extend(curve.progression(first_giants, stride, self.pairs.len())?);
        curve.normalise(&points)?;

        let (babies, giants) = points.split_at(self.babies.len());
        let [difference, product, _] = curve.temporaries;
        let ring = &mut *curve.ring;
        ring.copy(product, ring.one);
        for (giant, partners) in giants.iter().zip(&self.pairs) {
            curve.pace.modular_products(partners.len() as u64)?;
            for &index in partners {
                ring.subtract(difference, giant.x, babies[usize::from(index)].x);
                ring.multiply(product, product, difference);
            }
        }
        Ok(ring.check_coprime(product)?)
    }
}

#[derive(Clone, Copy)]
struct Point {
    x: Cell,
    z: Cell,
}

struct Curve<'a, 'w> {
    ring: &'a mut Ring,
    pace: &'a mut Pace<'w>,
    /// (A + 2)/4.
    a24: Cell,
    temporaries: [Cell; 3],
}

impl Curve<'_, '_> {
    fn new_point(&mut self) -> Point {
        Point { x: self.ring.cell(), z: self.ring.cell() }
    }

    /// With u = σ² − 5 and v = 4σ, the point has x = (u/v)³, and (A + 2)/4 is (v − u)³(3u + v)/16u³v.
    fn start(&mut self, index: u32) -> Outcome<Point> {
        /// The smaller σ give no curve.
        const FIRST_SIGMA: u128 = 6;
        let sigma = FIRST_SIGMA + u128::from(index % (1 << 24));
        let (u, v) = (sigma * sigma - 5, 4 * sigma);
        let x = self.ring.cell();
        self.quotient(x, &[u, u, u], &[v, v, v])?;
        self.quotient(self.a24, &[u - v, u - v, u - v, 3 * u + v], &[16, u, u, u, v])?;
        self.ring.subtract(self.a24, self.ring.zero, self.a24);
        Ok(Point { x, z: self.ring.one })
    }

    fn quotient(&mut self, target: Cell, above: &[u128], below: &[u128]) -> Outcome {
        let (ring, [factor, ..]) = (&mut *self.ring, self.temporaries);
        let include = |ring: &mut Ring, factors: &[u128]| {
            for &value in factors {
                ring.set(factor, value);
                ring.multiply(target, target, factor);
            }
        };
        ring.copy(target, ring.one);
        include(ring, below);
        ring.invert(target)?;
        include(ring, above);
        Ok(())
    }

    /// Montgomery's ladder, which keeps two multiples that differ by the point.
    fn multiple(&mut self, point: Point, scalar: &[u64]) -> Result<Point> {
        let [low, high] = [(); 2].map(|()| self.new_point());
        self.ring.copy(low.x, point.x);
        self.ring.copy(low.z, point.z);
        self.double(high, point);
        for is_set in bits_downwards(scalar).skip(1) {
            self.pace.modular_products(EACH_STEP)?;
            let (doubled, other) = if is_set { (high, low) } else { (low, high) };
            self.add(other, [other, doubled], point);
            self.double(doubled, doubled);
        }
        Ok(low)
    }

    /// At least `len` points, of which each is the one before plus `step`.
    fn progression(&mut self, first: [Point; 2], step: Point, len: usize) -> Result<Vec<Point>> {
        let mut points = first.to_vec();
        for index in 2..len {
            self.pace.modular_products(6)?;
            let next = self.new_point();
            self.add(next, [points[index - 1], step], points[index - 2]);
            points.push(next);
        }
        Ok(points)
    }

    fn double(&mut self, target: Point, Point { x, z }: Point) {
        let (ring, [sum, difference, cross]) = (&mut *self.ring, self.temporaries);
        ring.add(sum, x, z);
        ring.subtract(difference, x, z);
        ring.multiply(sum, sum, sum);
        ring.multiply(difference, difference, difference);
        ring.multiply(target.x, sum, difference);
        ring.subtract(cross, sum, difference);
        ring.multiply(sum, cross, self.a24);
        ring.add(sum, sum, difference);
        ring.multiply(target.z, sum, cross);
    }

    /// The target is not the `difference` of the two points.
    fn add(&mut self, target: Point, [p, q]: [Point; 2], difference: Point) {
        let (ring, [first, second, spare]) = (&mut *self.ring, self.temporaries);
        ring.subtract(first, p.x, p.z);
        ring.add(spare, q.x, q.z);
        ring.multiply(first, first, spare);
        ring.add(second, p.x, p.z);
        ring.subtract(spare, q.x, q.z);
        ring.multiply(second, second, spare);
        ring.add(target.x, first, second);
        ring.subtract(target.z, first, second);
        ring.multiply(target.x, target.x, target.x);
        ring.multiply(target.z, target.z, target.z);
        ring.multiply(target.z, target.z, difference.x);
        if difference.z != ring.one {
            ring.multiply(target.x, target.x, difference.z);
        }
    }

    /// Replaces each x by x/z, with one inversion for all.
    fn normalise(&mut self, points: &[Point]) -> Outcome {
        let (ring, [product, ..]) = (&mut *self.ring, self.temporaries);
        // Each x is multiplied by the z before it, and then divided by those and its own.
        ring.copy(product, ring.one);
        for point in points {
            self.pace.modular_products(2)?;
            ring.multiply(point.x, point.x, product);
            ring.multiply(product, product, point.z);
        }
        ring.invert(product)?;
        for point in points.iter().rev() {
            self.pace.modular_products(2)?;
            ring.multiply(point.x, point.x, product);
            ring.multiply(product, product, point.z);
        }
        Ok(())
    }
}

#[test]
fn planning_and_one_long_curve_ask_the_watcher_many_times() -> Result<()> {
    use core::ops::ControlFlow::{Break, Continue};
    use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

    // The modulus is the prime 2⁵²¹ − 1.
    let ring = &mut Ring::new(&[[u64::MAX; 8].as_slice(), &[511]].concat());
    let calls = AtomicU32::new(0);
    let watcher = |_| if calls.fetch_add(1, Relaxed) < 20 { Continue(()) } else { Break(()) };
    let pace = &mut Pace::new(crate::Work::default().watched_by(&watcher), 9);
    let plan = Plan::new(50_000, pace)?;
    assert!(calls.load(Relaxed) >= 5);
    assert!(matches!(plan.run(ring, pace, 0), Err(Stop::Cancelled(_))));
    assert_eq!(calls.load(Relaxed), 21);
    Ok(())
}
