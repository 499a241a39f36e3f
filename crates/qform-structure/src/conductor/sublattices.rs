//! The primitive forms of discriminant f²D₁, as forms of D₁ on sublattices of index f.
//!
//! A *mark* of a form F of D₁ is a vector v modulo f for which F(v) is prime to f. On the lattice
//! ℤv + fℤ², F is a primitive form of discriminant f²D₁, and each of those arises so. The lattice has a basis
//! (g, 0), (x, f/g). Its first vector lies along that of ℤ², so a change of order covers no distance.
//!
//! A mark of the principal form is a residue x + yω. The maps of [`Suborder`](qform_core::Suborder) forget
//! the mark, and pass through numbers near |D|². With the primes of f, none here is much beyond |D|.

use alloc::vec::Vec;

use qform_core::number::gcd;
use qform_core::{Form, Integer, Matrix, Result};

use super::Pair;
use super::local::PrimePower;
use super::residues::{quotient, reduced};

pub(super) struct Sublattices<I> {
    /// D₁.
    discriminant: I,
    /// f.
    pub(super) index: I,
    primes: Vec<I>,
}

impl<I: Integer> Sublattices<I> {
    pub(super) fn new(discriminant: I, powers: &[PrimePower<I>]) -> Self {
        let index = powers.iter().fold(I::one(), |f, power| f * power.prime.pow(power.exponent));
        let primes = powers.iter().map(|power| power.prime.clone()).collect();
        Self { discriminant, index, primes }
    }

    /// A vector at which a primitive form is prime to f. Modulo each prime, just one term of
    /// ax² + bxy + cy² is not zero there.
    pub(super) fn any_mark(&self, form: &Form<I>) -> Pair<I> {
        let [mut x, mut y] = [I::one(), I::one()];
        for p in &self.primes {
            if !(form.a() % p).is_zero() {
                y *= p;
            } else if !(form.c() % p).is_zero() {
                x *= p;
            }
        }
        [x, y]
    }

    /// The reduced form of D on the lattice of a mark.
    pub(super) fn lift(&self, form: &Form<I>, [x, y]: &Pair<I>) -> Result<Form<I>> {
        let height = gcd(y, &self.index)?;
        let width = &self.index / &height;
        let shift = quotient(x, &(y / &height), &width)?;
        form.transform(&Matrix::new([[width, shift], [I::zero(), height]]))?.reduced()
    }

    /// For a reduced form of D: a form of D₁, which need not be reduced, and the mark that leads back.
    ///
    /// If a prime p of f divides a, then (a/p², b/p, c) is a primitive form too. When a is prime to the
    /// rest h of f, a shear by k makes the form (a, hb, h²c).
    pub(super) fn descend(&self, form: &Form<I>) -> Result<(Form<I>, Pair<I>)> {
        let mut a = form.a().clone();
        let mut height = self.index.clone();
        for p in &self.primes {
            while (&height % p).is_zero() && (&a % p).is_zero() {
                a.div_exact_assign(&(p * p));
                height.div_exact_assign(p);
            }
        }
        let width = &self.index / &height;
        let b = form.b() / &width;
        let k = quotient(&((&height * self.parity() - &b) / 2), &a, &height)?;
        let b = (b + &a * &k * 2) / &height;
        let c = (&b * &b - &self.discriminant) / (&a * 4);
        let [x, y] = self.any_mark(form);
        let mark = reduced(&[width * x - k * &y, height * y], &self.index);
        Ok((Form::new(a, b, c.checked()?), mark))
    }

    /// The residue v/w for two marks of a form. With (x, y) as the number ax + (b + √D₁)y/2, it is v times
    /// the conjugate of w, over a.
    pub(super) fn ratio(&self, form: &Form<I>, [x, y]: &Pair<I>, [u, v]: &Pair<I>) -> Pair<I> {
        let f = &self.index;
        let term = |coefficient: &I, first: &I, second: &I| coefficient % f * (first * second % f);
        let ([a, b, c], s) = (form.coefficients(), self.parity());
        let mixed = term(&((b + s) / 2), x, v) + term(&((b - s) / 2), y, u);
        reduced(&[term(a, x, u) + mixed + term(c, y, v), y * u - x * v], f)
    }

    fn parity(&self) -> i64 {
        self.discriminant.is_odd().into()
    }
}
