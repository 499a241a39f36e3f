//! Forms, and the ways to make them.

use alloc::sync::Arc;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use qform_arith::error::{brief, invalid};
use qform_core::{Error, ErrorKind, Integer, Result, Work};

use crate::curve::{Curve, Triple};
use crate::field::Dense;
use crate::{ClassGroup, Polynomial, polynomial};

/// The form ax² + bxy + cy² over F_p\[t\], with b² − 4ac = D. It prints as `(a, b, c)`.
///
/// A [`ClassGroup`] makes it from a and b. It stands for the ideal [a, (−b + √D)/2], and (a, b) is
/// Mumford's notation for a divisor on the curve y² = D(t).
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::function_field::ClassGroup;
///
/// fn main() -> qform::Result<()> {
///     let group = ClassGroup::parse(Z::from(7), "t^3 + 3t + 1")?;
///     let form = group.parse_form("t - 2, 1")?;
///     let composition = form.compose(&form)?;
///     assert!(composition.verify(&form, &form)?);
///     let reduction = composition.form().reduce();
///     assert!(reduction.form().is_reduced() && reduction.verify(composition.form())?);
///     Ok(())
/// }
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Form<I> {
    pub(crate) curve: Arc<Curve>,
    pub(crate) triple: Triple,
    backend: PhantomData<I>,
}

impl<I: Integer> Form<I> {
    pub(crate) fn new(curve: &Arc<Curve>, triple: Triple) -> Self {
        Self { curve: Arc::clone(curve), triple, backend: PhantomData }
    }

    /// The coefficients `[a, b, c]`.
    pub fn coefficients(&self) -> [Polynomial<I>; 3] {
        let Triple { a, h, c } = &self.triple;
        [a, &self.curve.field.doubled(h), c].map(|x| self.polynomial(x))
    }

    /// Whether a is monic and deg b < deg a ≤ g. Each class has exactly one such form.
    pub fn is_reduced(&self) -> bool {
        self.curve.is_reduced(&self.triple)
    }

    pub(crate) fn polynomial(&self, x: &[u64]) -> Polynomial<I> {
        Polynomial::from_dense(&self.curve.field, x)
    }

    pub(crate) fn check_on(&self, curve: &Arc<Curve>) -> Result<()> {
        if self.curve == *curve { Ok(()) } else { Err(self.mismatch(curve)) }
    }

    #[cold]
    fn mismatch(&self, curve: &Curve) -> Error {
        let [own, other] = [&*self.curve, curve].map(|curve| {
            let discriminant = Polynomial::<I>::from_dense(&curve.field, &curve.discriminant());
            let p = I::from_limbs(false, curve.field.modulus());
            alloc::format!("{} modulo {}", brief(&discriminant), brief(&p))
        });
        let message = format_args!("{} has the discriminant {own}, not {other}", brief(self));
        Error::new(ErrorKind::Mismatch, message)
    }
}

impl<I: Integer> ClassGroup<I> {
    /// The form (a, b, c) with c = (b² − D)/4a. It need not be reduced.
    ///
    /// # Errors
    /// a does not divide b² − D; a degree is beyond [`MAX_POLYNOMIAL_WORDS`](crate::MAX_POLYNOMIAL_WORDS);
    /// a coefficient has overflowed.
    pub fn form(&self, a: &Polynomial<I>, b: &Polynomial<I>) -> Result<Form<I>> {
        self.completed(a.to_dense(&self.curve.field)?, b.to_dense(&self.curve.field)?)
    }

    /// Reads a form as `a, b` or `a, b, c`, with or without brackets around it. The polynomials are written
    /// as for [`parse_polynomial`](Self::parse_polynomial).
    ///
    /// # Errors
    /// As that and as [`form`](Self::form); c is not the one that a and b give.
    pub fn parse_form(&self, text: &str) -> Result<Form<I>> {
        let mut given = polynomial::read_list::<I>(&self.curve.field, text)?.into_iter();
        let (Some(a), Some(b)) = (given.next(), given.next()) else {
            return Err(invalid("a form is two polynomials a and b, with a comma between them"));
        };
        let form = self.completed(a, b)?;
        if given.next().is_some_and(|c| c != form.triple.c) {
            let c = brief(&form.polynomial(&form.triple.c));
            return Err(invalid(format_args!("b^2 - 4ac is not the discriminant; c must be {c}")));
        }
        Ok(form)
    }

    /// The form (a, b, c) of an irreducible polynomial, which is made monic. Of the two b with
    /// deg b < deg a, it has the one whose leading coefficient is below p/2.
    ///
    /// The work grows as the cube of the degree.
    ///
    /// # Errors
    /// a is not irreducible; D is not a square modulo a; the work would take more than about a minute,
    /// which is from degree 330 on if p has 60 bits.
    pub fn prime_form(&self, a: &Polynomial<I>) -> Result<Form<I>> {
        self.prime_form_with(a, Work::default())
    }

    /// As [`prime_form`](Self::prime_form), for work that its watcher may cancel.
    ///
    /// # Errors
    /// As that; [`Cancelled`](qform_core::ErrorKind::Cancelled).
    pub fn prime_form_with(&self, a: &Polynomial<I>, work: Work<'_>) -> Result<Form<I>> {
        let field = &self.curve.field;
        let refuse = |cause| invalid(format_args!("{} has no prime form: {cause}", brief(a)));
        let dense = a.to_dense(field)?;
        if field.degree(&dense) == 0 {
            return Err(refuse("it is a constant modulo p"));
        }
        self.curve.check_prime_degree(field.degree(&dense))?;
        let monic = field.monic(dense);
        if !field.is_irreducible(&monic, work)? {
            return Err(refuse("it is not irreducible modulo p"));
        }
        match self.curve.prime_form(monic, work)? {
            Some(triple) => Ok(Form::new(&self.curve, triple)),
            None => Err(refuse("the discriminant is not a square modulo it")),
        }
    }

    fn completed(&self, a: Dense, b: Dense) -> Result<Form<I>> {
        if let Some(triple) = self.curve.form(a.clone(), b.clone()) {
            return Ok(Form::new(&self.curve, triple));
        }
        let [a, b] = [a, b].map(|x| brief(&Polynomial::<I>::from_dense(&self.curve.field, &x)));
        Err(invalid(format_args!("there is no form ({a}, {b}, c): a must divide b^2 - D modulo p")))
    }
}

impl<I> Hash for Form<I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.triple.hash(state);
    }
}

impl<I: Integer> fmt::Display for Form<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c] = self.coefficients();
        write!(out, "({a}, {b}, {c})")
    }
}

impl<I: Integer> fmt::Debug for Form<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Form{self}")
    }
}
