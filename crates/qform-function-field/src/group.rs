//! The class group of one prime and discriminant.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use qform_arith::error::{brief, invalid};
use qform_arith::limbs::join;
use qform_core::form::check_prime;
use qform_core::number::Factorisation;
use qform_core::{Integer, Result, Work};

use crate::curve::Curve;
use crate::field::Field;
use crate::{Method, Polynomial, class_number, polynomial};

/// The classes of the forms of discriminant D over F_p\[t\]: the Jacobian of the curve y² = D(t) over F_p.
///
/// Products and powers come from [`Group`](qform_core::Group). A product takes a multiple of g²
/// operations in F_p.
///
/// ```
/// use qform::function_field::{ClassGroup, Polynomial};
/// use qform::{DefaultInteger as Z, Group};
///
/// fn main() -> qform::Result<()> {
///     let group = ClassGroup::new(Z::from(101), &Polynomial::from([1, 3, 0, 0, 0, 1]))?;
///     assert_eq!(group.genus(), 2);
///     let x = group.element(&group.prime_form(&group.parse_polynomial("t")?)?)?;
///     assert!(group.pow(&x, group.class_number()?)?.is_identity());
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct ClassGroup<I> {
    p: I,
    pub(crate) curve: Arc<Curve>,
    method: Method,
}

impl<I: Integer> ClassGroup<I> {
    /// The group of an odd prime p and a discriminant D, which need not be monic.
    ///
    /// # Errors
    /// p is 2 or is not a prime. Modulo p, the degree of D is even or D has a square factor. The degree is
    /// beyond [`MAX_POLYNOMIAL_WORDS`](crate::MAX_POLYNOMIAL_WORDS); a number has overflowed.
    pub fn new(p: I, discriminant: &Polynomial<I>) -> Result<Self> {
        let field = field_of(&p)?;
        let discriminant = discriminant.to_dense(&field)?;
        Self::over(p, field, &discriminant)
    }

    /// As [`new`](Self::new), with D written as for [`parse_polynomial`](Self::parse_polynomial).
    ///
    /// # Errors
    /// As those two.
    pub fn parse(p: I, discriminant: &str) -> Result<Self> {
        let field = field_of(&p)?;
        let discriminant = polynomial::read_one::<I>(&field, discriminant)?;
        Self::over(p, field, &discriminant)
    }

    fn over(p: I, field: Field, discriminant: &[u64]) -> Result<Self> {
        let shown = |x: &[u64]| brief(&Polynomial::<I>::from_dense(&field, x));
        let refuse = |cause: fmt::Arguments<'_>| {
            let (discriminant, p) = (shown(discriminant), brief(&p));
            invalid(format_args!("the discriminant {discriminant} modulo {p} {cause}"))
        };
        let degree = field.degree(discriminant);
        if discriminant.is_empty() {
            return Err(refuse(format_args!("is zero; it must have an odd degree")));
        } else if degree.is_multiple_of(2) {
            return Err(refuse(format_args!("has the even degree {degree}; it must be odd")));
        }
        let repeated = field.gcd(discriminant, &field.derivative(discriminant)).r;
        if !field.is_one(&repeated) {
            let repeated = shown(&repeated);
            return Err(refuse(format_args!(
                "has a square factor, as it shares {repeated} with its derivative; it must be squarefree"
            )));
        }
        let curve = Curve::new(field, discriminant);
        Ok(Self { p, method: Method::fastest(curve.genus), curve: Arc::new(curve) })
    }

    /// The prime p.
    pub fn characteristic(&self) -> &I {
        &self.p
    }

    /// The discriminant D.
    pub fn discriminant(&self) -> Polynomial<I> {
        Polynomial::from_dense(&self.curve.field, &self.curve.discriminant())
    }

    /// The genus g, where D has degree 2g + 1.
    pub fn genus(&self) -> usize {
        self.curve.genus
    }

    /// The algorithm for products. A new group has the faster one for its genus.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The same group with another algorithm for products. The two share their elements.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Reads a polynomial in any one letter, and computes it modulo p.
    ///
    /// It has the [arithmetic](qform_core::notation::integer) of an integer, as in `t^5 - 3t + 2^70` and
    /// `t(t - 1)(t - 1/2)`.
    ///
    /// # Errors
    /// The text is no polynomial, or divides by a multiple of p; a degree is beyond
    /// [`MAX_POLYNOMIAL_WORDS`](crate::MAX_POLYNOMIAL_WORDS); a number in it does not fit the backend.
    pub fn parse_polynomial(&self, text: &str) -> Result<Polynomial<I>> {
        let field = &self.curve.field;
        Ok(Polynomial::from_dense(field, &polynomial::read_one::<I>(field, text)?))
    }

    /// The number of classes, which is about pᵍ. The result rests on no hypothesis.
    ///
    /// The work grows as about the 2/5th power of the result. Near the limit it takes 128 MiB of memory,
    /// and from a minute in genus 2 to about half an hour over F₃.
    ///
    /// # Errors
    /// pᵍ has more than [`MAX_CLASS_NUMBER_BITS`](crate::MAX_CLASS_NUMBER_BITS) bits.
    pub fn class_number(&self) -> Result<I> {
        self.class_number_with(Work::default())
    }

    /// As [`class_number`](Self::class_number), with reports to the watcher of the work, which may cancel it.
    ///
    /// # Errors
    /// As that; [`Cancelled`](qform_core::ErrorKind::Cancelled).
    pub fn class_number_with(&self, work: Work<'_>) -> Result<I> {
        class_number::class_number(&self.curve, &factor::<I>, work).map(I::from_u128)
    }
}

fn field_of<I: Integer>(p: &I) -> Result<Field> {
    check_prime(p)?;
    if !p.is_odd() {
        return Err(invalid("p is 2, but forms over F_p[t] need an odd prime"));
    }
    Ok(Field::new(p.to_limbs()))
}

pub(crate) fn factor<I: Integer>(n: u128) -> Result<Vec<(u128, u32)>> {
    let factors = Factorisation::<I>::new(&I::from_u128(n), Work::default())?;
    Ok(factors.primes().iter().map(|(p, count)| (join(p.limb(1), p.limb(0)), *count)).collect())
}

impl<I: Integer> PartialEq for ClassGroup<I> {
    /// Groups are equal if they have one p and one discriminant, whatever their methods are.
    fn eq(&self, other: &Self) -> bool {
        self.curve == other.curve
    }
}

impl<I: Integer> Eq for ClassGroup<I> {}

impl<I: Integer> fmt::Debug for ClassGroup<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "ClassGroup({} modulo {})", self.discriminant(), self.p)
    }
}
