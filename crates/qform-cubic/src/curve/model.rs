//! Weierstrass models over ℤ.
//!
//! Scaling by u divides c₄ by u⁴ and c₆ by u⁶. A pair (c₄, c₆) belongs to an integral model exactly if the
//! reduced one, whose b₂ ≡ −c₆ (mod 12) lies in [−5, 6], comes out whole. So a model is made minimal by
//! scaling by each prime for as long as that holds.

use core::fmt;

use qform_arith::error::{brief, invalid};
use qform_core::number::{self, Factorisation};
use qform_core::{Fraction, Integer, Result, Work};

use crate::vector::checked;

/// A rational point of a Weierstrass model.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Point<I> {
    /// The origin of the group.
    Infinity,
    /// The point (x, y).
    Affine(Fraction<I>, Fraction<I>),
}

/// The smooth curve y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆. It prints as `[a1, a2, a3, a4, a6]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Weierstrass<I> {
    invariants: [I; 5],
}

/// A minimal model with a₁ and a₃ in {0, 1} and |a₂| ≤ 1, as in Cremona's tables, and the way to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MinimalModel<I> {
    model: Weierstrass<I>,
    change: [I; 4],
}

impl<I> MinimalModel<I> {
    /// The model.
    pub fn model(&self) -> &Weierstrass<I> {
        &self.model
    }

    /// The witness `[u, r, s, t]`: its point (x, y) is (u²x + r, u³y + su²x + t) on the first model.
    pub fn change(&self) -> &[I; 4] {
        &self.change
    }
}

impl<I: Integer> Weierstrass<I> {
    pub(super) fn new(invariants: [I; 5]) -> Result<Self> {
        checked(invariants).map(|invariants| Self { invariants })
    }

    /// The coefficients `[a1, a2, a3, a4, a6]`.
    pub fn a_invariants(&self) -> &[I; 5] {
        &self.invariants
    }

    /// The j-invariant.
    ///
    /// # Errors
    /// Overflow.
    pub fn j_invariant(&self) -> Result<Fraction<I>> {
        let [c4, c6] = self.c_invariants()?;
        Fraction::new(c4.pow(3) * 1728, c4.pow(3) - &c6 * &c6)
    }

    /// Whether a point lies on the curve.
    ///
    /// # Errors
    /// Overflow.
    pub fn contains(&self, point: &Point<I>) -> Result<bool> {
        let Point::Affine(x, y) = point else { return Ok(true) };
        let ([a1, a2, a3, a4, a6], [m, n]) = (&self.invariants, [x, y].map(Fraction::denominator));
        let (x, y) = (x.numerator(), y.numerator());
        let left = (y * m + (a1 * x + a3 * m) * n) * y * m * m;
        let right = (((x + a2 * m) * x + a4 * m * m) * x + a6 * m.pow(3)) * n * n;
        Ok((left - right).checked()?.is_zero())
    }

    pub(super) fn check(&self, point: &Point<I>) -> Result<()> {
        match self.contains(point)? {
            true => Ok(()),
            false => {
                let (point, model) = (brief(point), brief(self));
                Err(invalid(format_args!("the point {point} is not on the model {model}")))
            }
        }
    }

    fn c_invariants(&self) -> Result<[I; 2]> {
        let [a1, a2, a3, a4, a6] = &self.invariants;
        let [b2, b4, b6] = &[a1 * a1 + a2 * 4, a1 * a3 + a4 * 2, a3 * a3 + a6 * 4];
        checked([b2 * b2 - b4 * 24, b2 * b4 * 36 - b2.pow(3) - b6 * 216])
    }

    /// The reduced model with these invariants, if it is integral.
    fn reduced(invariants: &[I; 2]) -> Result<Option<Self>> {
        let [c4, c6] = invariants;
        let b2 = &((-c6 + 5).rem_floor(&I::from(12)) - 5);
        let b4 = (b2 * b2 - c4) / 24;
        let b6 = (b2 * &b4 * 36 - b2.pow(3) - c6) / 216;
        let [a1, a3] = [b2, &b6].map(|b| i64::from(b.is_odd()));
        let model =
            Self::new([a1.into(), (b2 - a1) / 4, a3.into(), (b4 - a1 * a3) / 2, (b6 - a3) / 4])?;
        Ok((model.c_invariants()? == *invariants).then_some(model))
    }

    /// The minimal model, given a scale that leads to an integral one.
    pub(super) fn minimal(
        &self,
        scale: &Fraction<I>,
        hints: &[I],
        work: Work<'_>,
    ) -> Result<MinimalModel<I>> {
        let [c4, c6] = self.c_invariants()?;
        let [above, below] = [scale.numerator(), scale.denominator()];
        let start = checked([c4 * below.pow(4) / above.pow(4), c6 * below.pow(6) / above.pow(6)])?;
        let mut scaled = Scaled { invariants: start, by: above.abs() };
        // What can go as a whole need not be factored.
        hints.iter().try_for_each(|hint| scaled.descend(&hint.abs()))?;
        let common = number::gcd_of(&scaled.invariants)?;
        for (p, _) in Factorisation::new(&common, work.with_divisors(&hints))?.primes() {
            scaled.descend(p)?;
        }
        let model = Self::reduced(&scaled.invariants)?;
        let model = model.ok_or_else(|| invalid("the scaled invariants have no integral model"))?;
        let ([a1, a2, a3, ..], [b1, b2, b3, ..]) = (&self.invariants, &model.invariants);
        let u = scaled.by / below;
        let s = (&u * b1 - a1) / 2;
        let r = (&u * &u * b2 - a2 + &s * (a1 + &s)) / 3;
        let t = (u.pow(3) * b3 - a3 - &r * a1) / 2;
        Ok(MinimalModel { change: checked([u, r, s, t])?, model })
    }
}

/// The invariants c₄ and c₆ of an integral model, and the scale that led to them.
struct Scaled<I> {
    invariants: [I; 2],
    by: I,
}

impl<I: Integer> Scaled<I> {
    /// Scales by u for as long as the model stays integral.
    fn descend(&mut self, u: &I) -> Result<()> {
        while u.bits() > 1 {
            let mut smaller = self.invariants.clone();
            for index in [0, 0, 0, 0, 1, 1, 1, 1, 1, 1] {
                if !(&smaller[index] % u).is_zero() {
                    return Ok(());
                }
                smaller[index] /= u;
            }
            if Weierstrass::reduced(&smaller)?.is_none() {
                break;
            }
            self.invariants = smaller;
            self.by *= u;
        }
        Ok(())
    }
}

impl<I: Integer> fmt::Display for Weierstrass<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a1, a2, a3, a4, a6] = &self.invariants;
        write!(out, "[{a1}, {a2}, {a3}, {a4}, {a6}]")
    }
}

impl<I: Integer> fmt::Display for Point<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infinity => out.write_str("infinity"),
            Self::Affine(x, y) => write!(out, "({x}, {y})"),
        }
    }
}
