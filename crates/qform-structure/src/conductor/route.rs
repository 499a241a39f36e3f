//! A vector at which a form of the principal cycle is 1, modulo f.
//!
//! The vector has about as many digits as the form's distance is long. But its residue can follow the
//! [milestones](jump::milestones) on the way there, each about twice as far as the last. Gauss's composition
//! takes a form to its square, and the vector to one of the square. Steps ρ then lead on to the next
//! milestone, and their matrices change the vector's coordinates.
//!
//! A short cycle passes that milestone's form again and again. So the square of the old form's first vector
//! comes along too, exactly. Its distance tells the laps apart, which are longer than 0.96.

use qform_arith::matrix::adjugate_of_pair;
use qform_arith::reals::fixed::{Fixed, LN_2, ONE, ln_of_limbs};
use qform_core::number::isqrt;
use qform_core::{Equivalence, Form, Integer, Result, Work};
use qform_relations::gave_up;

use super::Pair;
use super::residues::reduced;
use crate::jump;

/// The vector modulo f at which a reduced form is 1, and which lies `rough`/2³² behind its first vector, to
/// within 1/4.
pub(super) fn vector_of_one<I: Integer>(
    form: &Form<I>,
    rough: &I,
    f: &I,
    work: Work<'_>,
) -> Result<Pair<I>> {
    let discriminant = form.discriminant()?;
    let mut traveller = Traveller {
        form: Form::principal(&discriminant)?.reduced()?,
        one: [I::one(), I::zero()],
        origin: [I::one(), I::zero()],
        modulus: f,
        ruler: Ruler::new(&discriminant)?,
    };
    let mut reached = I::zero();
    for (milestone, distance) in jump::milestones(form, rough, work)? {
        work.check()?;
        traveller.square()?;
        let gap = (&distance - reached * 2).to_i64().ok_or_else(lost)?;
        traveller.walk_to(&milestone, gap)?;
        reached = distance;
    }
    Ok(traveller.one)
}

fn lost() -> qform_core::Error {
    gave_up("the residue of a principal form")
}

/// A reduced form, and two vectors in its coordinates.
struct Traveller<'a, I> {
    form: Form<I>,
    /// Where the form is 1, modulo f.
    one: Pair<I>,
    /// The vector that is twice as far as the last milestone.
    origin: Pair<I>,
    modulus: &'a I,
    ruler: Ruler<I>,
}

impl<I: Integer> Traveller<'_, I> {
    fn square(&mut self) -> Result<()> {
        let composition = self.form.compose(&self.form)?;
        let square = |[x, y]: &Pair<I>| composition.matrix().apply(&[x * x, x * y, x * y, y * y]);
        self.one = reduced(&square(&self.one)?, self.modulus);
        self.origin = square(&[I::one(), I::zero()])?;
        self.follow(&composition.form().reduce()?)
    }

    /// Goes to the form that is `gap` beyond the origin: back until it is surely ahead, and then forwards.
    fn walk_to(&mut self, milestone: &Form<I>, gap: Fixed) -> Result<()> {
        let mut is_ahead = false;
        loop {
            let excess = self.distance()? - gap;
            if self.form == *milestone && excess.abs() <= ONE / 4 {
                return Ok(());
            }
            is_ahead |= excess < -ONE / 4;
            if !is_ahead {
                self.mirror();
                self.follow(&self.form.rho()?)?;
                self.mirror();
            } else if excess <= ONE / 4 {
                self.follow(&self.form.rho()?)?;
            } else {
                return Err(lost());
            }
        }
    }

    fn follow(&mut self, change: &Equivalence<I>) -> Result<()> {
        let inverse = adjugate_of_pair(change.matrix());
        self.form = change.form().clone();
        self.one = reduced(&inverse.apply(&self.one)?, self.modulus);
        self.origin = inverse.apply(&self.origin)?;
        Ok(())
    }

    /// Swaps x and y, which reverses the cycle.
    fn mirror(&mut self) {
        let [a, b, c] = self.form.coefficients().clone();
        self.form = Form::new(c, b, a);
        self.one.reverse();
        self.origin.reverse();
    }

    /// From the origin to the first vector.
    fn distance(&self) -> Result<Fixed> {
        Ok(-self.ruler.distance(&self.form, &self.origin)?)
    }
}

/// Measures short distances, to about 2⁻¹⁶.
pub(super) struct Ruler<I> {
    root: I,
}

impl<I: Integer> Ruler<I> {
    /// The binary places of the root.
    const PLACES: u64 = 16;

    pub(super) fn new(discriminant: &I) -> Result<Self> {
        Ok(Self { root: isqrt(&(discriminant << (2 * Self::PLACES)))? })
    }

    /// From the first vector of a form F to (x, y): ½ ln |(t + y√D₁)/(t − y√D₁)| with t = 2ax + by. The
    /// product of those two numbers is 4a·F(x, y), which stands in for the one that cancels.
    pub(super) fn distance(&self, form: &Form<I>, [x, y]: &Pair<I>) -> Result<Fixed> {
        let t = form.a() * x * 2 + form.b() * y;
        let sum = ((t.abs() << Self::PLACES) + y.abs() * &self.root).checked()?;
        let product = (form.a() * form.evaluate(x, y)? * 4).checked()?;
        let ln = |n: I| ln_of_limbs(&n.to_limbs());
        let length = ln(sum) - Self::PLACES as Fixed * LN_2 - ln(product) / 2;
        Ok(if t.is_negative() == y.is_negative() { length } else { -length })
    }
}
