//! Prime forms, and random classes.
//!
//! A random class is a product of random prime forms of one degree n. Put q = pⁿ. By Weil's bound, a
//! character of the class group other than 1 has a mean of at most β = 16(g + 2)/√q on those forms; the
//! constant allows for the primes that do not split or have a lower degree. A product of k of them is
//! therefore within βᵏ√h of uniform, and the class number h is below (4p)ᵍ.

use alloc::vec::Vec;

use qform_arith::error::too_large;
use qform_arith::limbs::bits;
use qform_core::{Error, ErrorKind, Group, Result, Work};

use super::{Curve, Triple};
use crate::draw::Draw;
use crate::field::Dense;

/// A random class is within 2 to minus this of uniform.
const UNIFORMITY_BITS: u64 = 64;

/// About one in 2n polynomials of degree n is a prime that splits. After this many times n, a source
/// that has given none is broken.
const TRIES_PER_DEGREE: usize = 400;

/// The most work on a prime form or a random class, in units of a few products of words.
const MAX_WORK: u64 = 1 << 31;

impl Curve {
    /// Refuses a prime whose test and root would take too long.
    pub(crate) fn check_prime_degree(&self, degree: usize) -> Result<()> {
        if self.work_on_prime(degree) <= MAX_WORK {
            return Ok(());
        }
        let bits = self.field.bits();
        let most = (1..degree).take_while(|&n| self.work_on_prime(n) <= MAX_WORK).count();
        Err(too_large(format_args!(
            "a prime form has degree at most {most} for a prime of {bits} bits, not {degree}"
        )))
    }

    /// A power with an exponent near q, modulo a polynomial of degree n.
    fn work_on_prime(&self, degree: usize) -> u64 {
        let words = (degree * self.field.width()) as u64;
        (degree as u64 * self.field.bits()).saturating_mul(words * words)
    }

    /// The form (a, b, ·) of a monic irreducible a, if there is one. The leading coefficient of its b
    /// is below p/2.
    pub(crate) fn prime_form(&self, a: Dense, work: Work<'_>) -> Result<Option<Triple>> {
        let field = &self.field;
        let square = field.remainder(self.discriminant(), &a);
        let b = match field.symbol(&square, &a) {
            -1 => return Ok(None),
            0 => Vec::new(),
            _ => {
                let root = field.square_root(&square, &a, work)?;
                let negative = field.negative(&root);
                let [own, other] = [&root, &negative].map(|b| field.plain(field.leading(b)));
                if own.iter().rev().lt(other.iter().rev()) { root } else { negative }
            }
        };
        Ok(self.form(a, b))
    }

    /// The least n with β ≤ q^(−1/4), and a lower bound on −log₂ β.
    fn mixing_degree(&self) -> (usize, u64) {
        let loss = bits(&[16 * (self.genus as u64 + 2)]);
        let mut degree = 1;
        loop {
            let root_bits = (bits(&self.field.size_of_extension(degree)) - 1) / 2;
            if root_bits >= 2 * loss {
                return (degree, root_bits - loss);
            }
            degree += 1;
        }
    }

    /// The class of a random prime form. It lies outside any proper subgroup nearly half of the time.
    pub(crate) fn random_prime_class(&self, draw: Draw<'_>, work: Work<'_>) -> Result<Triple> {
        let (degree, _) = self.mixing_degree();
        for _ in 0..TRIES_PER_DEGREE * degree {
            let a = self.field.random_monic(degree, draw)?;
            if self.field.is_irreducible(&a, work)?
                && let Some(form) = self.prime_form(a, work)?.filter(|form| !form.h.is_empty())
            {
                let form = if draw()? % 2 == 0 { form } else { self.opposite(&form) };
                return Ok(self.reduce(form));
            }
        }
        Err(Error::new(ErrorKind::Io, "the source of randomness repeats itself"))
    }

    pub(crate) fn random_class(&self, draw: Draw<'_>, work: Work<'_>) -> Result<Triple> {
        let (genus, bits) = (self.genus as u64, self.field.bits());
        let (degree, gain) = self.mixing_degree();
        let count = ((genus * (bits + 2)).div_ceil(2) + UNIFORMITY_BITS).div_ceil(gain);
        let work_on_product = (genus * self.field.width() as u64).pow(2);
        let each = self.work_on_prime(degree).saturating_add(work_on_product);
        if each.saturating_mul(count) > MAX_WORK {
            return Err(too_large(format_args!(
                "a random class of genus {genus} takes too long for a prime of {bits} bits"
            )));
        }
        let mut product = self.identity();
        for done in 0..count {
            work.report(done, count)?;
            self.compose_assign(&mut product, &self.random_prime_class(draw, work)?)?;
        }
        Ok(product)
    }
}
