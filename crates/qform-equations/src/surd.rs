//! Real numbers of degree up to 2.

use alloc::format;
use core::fmt;
use core::str::FromStr;

use qform_arith::error::{brief, invalid};
use qform_arith::fraction::lowest_terms;
use qform_arith::grammar::read_surd;
use qform_arith::rows::checked;
use qform_arith::words::primes_up_to;
use qform_core::number::{exact_sqrt, gcd_of};
use qform_core::{Error, Form, Integer, Result};

use crate::point::bits;

/// Printing takes the squares of the primes up to this one out of the root.
const LARGEST_TRIAL_PRIME: u32 = 4093;

/// A number with longer parts is printed as it is stored. Nobody reads it, and simplifying takes quadratic time.
const MOST_SIMPLIFIED_BITS: u64 = 1 << 14;

/// A real number (P + √D)/Q, which is rational or a quadratic irrational.
///
/// Equal numbers have equal parts. A rational one has D = 0 and is in lowest terms. An irrational one has
/// the least |Q| that divides D − P². It is read from arithmetic with `sqrt` or `√`, and prints as
/// `(2 - 3*sqrt(5))/7` does, without the square factors of D that are quickly found.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::equations::Surd;
///
/// fn main() -> qform::Result<()> {
///     let golden: Surd<Z> = "2/(sqrt(5) - 1)".parse()?;
///     assert_eq!(golden.to_string(), "(1 + sqrt(5))/2");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Surd<I> {
    p: I,
    d: I,
    q: I,
}

impl<I: Integer> Surd<I> {
    /// The number (P + √D)/Q.
    ///
    /// # Errors
    /// D is negative, or Q is zero; overflow.
    pub fn new(p: I, d: I, q: I) -> Result<Self> {
        let [p, d, q] = checked([p, d, q])?;
        if d.is_negative() {
            return Err(invalid(format_args!(
                "{} is negative, so its root is not real",
                brief(&d)
            )));
        }
        if let Some(root) = exact_sqrt(&d)? {
            let ([p], q) = lowest_terms([(p + root).checked()?], q)?;
            return Ok(Self::in_lowest_terms(p, q));
        }
        if q.is_zero() {
            return Err(invalid("cannot divide by 0"));
        }
        // The number is a root of (Qx − P)² − D.
        let form = Form::new(&q * &q, -&p * &q * 2, &p * &p - d).primitive_part()?;
        Self::root_of(if q.is_negative() { form.negated() } else { form })
    }

    /// The number p/q, for coprime p and q > 0.
    pub(crate) fn in_lowest_terms(p: I, q: I) -> Self {
        Self { p, d: I::zero(), q }
    }

    /// The root (−b + √D)/2a of a primitive indefinite form.
    pub(crate) fn root_of(form: Form<I>) -> Result<Self> {
        let d = form.discriminant()?;
        let [a, b, _] = form.into_coefficients();
        Ok(if b.is_odd() {
            Self { p: -b, d, q: (a * 2).checked()? }
        } else {
            Self { p: -b / 2, d: d / 4, q: a }
        })
    }

    /// The numbers `[P, D, Q]`.
    pub fn parts(&self) -> [&I; 3] {
        [&self.p, &self.d, &self.q]
    }

    /// Whether D is 0.
    pub fn is_rational(&self) -> bool {
        self.d.is_zero()
    }
}

impl<I: Integer> FromStr for Surd<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let [u, v, w, d] = read_surd::<I>(text)?;
        let (u, w) = if v.is_negative() { (-u, -w) } else { (u, w) };
        Self::new(u, &v * &v * d, w)
    }
}

impl<I: Integer> Surd<I> {
    /// Short numbers `[u, v, d, w]` for which an irrational value is (u + v√d)/w.
    fn simplified(&self) -> Result<[I; 4]> {
        let Self { p, d, q } = self;
        let stored = [p.clone(), I::one(), d.clone(), q.clone()];
        if self.is_rational() || bits(&stored) > MOST_SIMPLIFIED_BITS {
            return Ok(stored);
        }
        // What P and Q share divides D. That finds most of their common factor without factoring.
        let shared = gcd_of([p, q])?;
        let known = gcd_of([&shared, &(d / &shared)])?;
        let (root, rest) = split_off_square(d / &known / &known)?;
        let v = root * known;
        let common = gcd_of([&shared, &v])?;
        Ok([p / &common, v / &common, rest, q / &common])
    }
}

/// `(k, m)` with n = k²m, for n > 0. m is squarefree if the primes of n beyond the trial ones leave a square, or
/// are at most two.
fn split_off_square<I: Integer>(mut n: I) -> Result<(I, I)> {
    let mut root = I::one();
    let mut squarefree = I::one();
    for p in primes_up_to(LARGEST_TRIAL_PRIME).map(i64::from) {
        while (&n % (p * p)).is_zero() {
            n /= p * p;
            root *= p;
        }
        if (&n % p).is_zero() {
            n /= p;
            squarefree *= p;
        }
        if n.is_one() {
            break;
        }
    }
    Ok(match exact_sqrt(&n)? {
        Some(last) => (root * last, squarefree),
        None => (root, squarefree * n),
    })
}

impl<I: Integer> fmt::Display for Surd<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // No number there is longer than the parts, so nothing overflows.
        let [u, v, d, w] = self.simplified().map_err(|_| fmt::Error)?;
        let (u, sign) = if w.is_negative() { (-u, "-") } else { (u, "+") };
        let w = w.abs();
        let root = if v.is_one() { format!("sqrt({d})") } else { format!("{v}*sqrt({d})") };
        match (d.is_zero(), u.is_zero(), w.is_one()) {
            (true, ..) => write!(out, "{u}")?,
            (_, true, _) => write!(out, "{}{root}", sign.trim_matches('+'))?,
            (_, _, true) => write!(out, "{u} {sign} {root}")?,
            _ => write!(out, "({u} {sign} {root})")?,
        }
        if w.is_one() { Ok(()) } else { write!(out, "/{w}") }
    }
}
