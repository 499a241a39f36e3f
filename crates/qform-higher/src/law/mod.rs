//! What the five composition laws have in common (Bhargava, *Higher composition laws I*).
//!
//! Each other law is defined by way of cubes, so theirs is here, in `cube`. `verify` checks the witnesses.

mod cube;
mod verify;

use alloc::vec::Vec;
use core::fmt::{Debug, Display};
use core::marker::PhantomData;
use core::str::FromStr;

use qform_arith::error::{brief, invalid};
use qform_core::linear::DynamicMatrix;
use qform_core::{Error, Exponent, Form, Group, Integer, Result, Work};

use crate::composition::check_discriminants;
use crate::{Composition, Cube, Equivalence, Substitution};

/// What a [`Composition`] needs of a law. It also keeps [`HigherForm`] to the types of this crate, so
/// that it can grow.
#[allow(unreachable_pub)]
pub trait Sealed<I> {
    /// The quadratic forms that compose when the higher ones do.
    #[doc(hidden)]
    fn quadratic_forms(&self) -> Result<Vec<Form<I>>>;

    /// Whether a true composition of those forms meets whatever else the law asks.
    #[doc(hidden)]
    fn is_product(&self, _factors: [&Self; 2], _: &qform_core::Composition<I>) -> Result<bool> {
        Ok(true)
    }
}

/// A space of forms in which the classes of projective forms of one discriminant D ≠ 0 are a group.
///
/// | type | acted on by | the group, with Cl⁺ that of all primitive quadratic forms |
/// | --- | --- | --- |
/// | [`Cube`] | SL₂ × SL₂ × SL₂ | Cl⁺ × Cl⁺ |
/// | [`TriplicateCubic`](crate::TriplicateCubic) | SL₂ | the 3-torsion of Cl⁺, with the units modulo cubes |
/// | [`FormPair`](crate::FormPair) | SL₂ × SL₂ | Cl⁺ |
/// | [`AlternatingPair`](crate::AlternatingPair) | SL₂ × SL₄ | Cl⁺ |
/// | [`SenaryForm`](crate::SenaryForm) | SL₆ | trivial |
///
/// D may be negative, positive or a square. For D < 0, Cl⁺ holds the negative definite forms too.
///
/// `==` compares coefficients; classes are compared by [`equivalence_to`](Self::equivalence_to). A
/// form prints as its coefficients, and parses from them in the notations of a [`DynamicMatrix`].
///
/// ```
/// use qform::higher::{FormPair, HigherForm};
/// use qform::{DefaultInteger as Z, Result, Work};
///
/// fn is_trivial<T: HigherForm<Z>>(x: &T) -> Result<bool> {
///     let identity = T::identity(&x.discriminant()?)?;
///     Ok(x.equivalence_to(&identity, Work::default())?.is_some())
/// }
///
/// fn main() -> qform::Result<()> {
///     let pair = FormPair::<Z>::from_form(&[2, 1, 3].into())?;
///     assert!(!is_trivial(&pair)? && is_trivial(&pair.pow(3)?)?);
///     Ok(())
/// }
/// ```
pub trait HigherForm<I: Integer>:
    Sealed<I> + Clone + Debug + Display + Eq + FromStr<Err = Error>
{
    /// What a message calls such a form, as in "a cube".
    const NAME: &'static str;

    /// The number of coefficients.
    const LEN: usize;

    /// The sizes of the matrices of a [`Substitution`].
    const SIZES: &'static [usize];

    /// The form with these coefficients, in the order in which they print.
    ///
    /// # Errors
    /// There are not [`LEN`](Self::LEN) of them, or one lacks a factor that it must have; overflow.
    fn from_coefficients(coefficients: Vec<I>) -> Result<Self>;

    /// The coefficients, in the order in which they print.
    fn coefficients(&self) -> Vec<I>;

    /// Bhargava's form in the neutral class of a discriminant.
    ///
    /// # Errors
    /// That is 0, or is not 0 or 1 mod 4; overflow.
    fn identity(discriminant: &I) -> Result<Self> {
        Self::from_cube(Cube::identity(discriminant)?)
    }

    /// The form of a cube. On classes this is a homomorphism, where it is defined.
    ///
    /// # Errors
    /// The cube lacks the symmetry of a cubic form or of a pair of forms; overflow.
    fn from_cube(cube: Cube<I>) -> Result<Self>;

    /// A cube that [`from_cube`](Self::from_cube) takes back to this form; for an alternating form,
    /// to the [reduced](Self::reduce) one.
    ///
    /// # Errors
    /// An alternating form has D = 0 or is not projective; overflow.
    fn to_cube(&self) -> Result<Cube<I>>;

    /// The discriminant, which is that of the cubes that correspond to the form.
    ///
    /// # Errors
    /// Overflow.
    fn discriminant(&self) -> Result<I>;

    /// Whether the form belongs to a cube whose three quadratic forms are primitive.
    ///
    /// # Errors
    /// Overflow.
    fn is_projective(&self) -> Result<bool>;

    /// The form after a change of variables.
    ///
    /// # Errors
    /// The matrices are not of the [`SIZES`](Self::SIZES); overflow.
    fn transform(&self, substitution: &Substitution<I>) -> Result<Self>;

    /// An equivalent form whose coefficients are bounded by a power of |D|, and the way to it.
    ///
    /// # Errors
    /// D = 0; an alternating form is not projective; overflow.
    fn reduce(&self) -> Result<Equivalence<I, Self>>;

    /// A substitution that takes this form to `other`, if there is one.
    ///
    /// # Errors
    /// Both have D = 0; both are alternating forms that are not projective; a limit is reached; overflow.
    fn equivalence_to(&self, other: &Self, work: Work<'_>) -> Result<Option<Equivalence<I, Self>>>;

    /// A form of the inverse class. Only signs change.
    fn inverse(&self) -> Self;

    /// A [reduced](Self::reduce) form in the product of the classes, with its witness.
    ///
    /// # Errors
    /// The discriminants differ or are 0; a form is not projective; overflow.
    fn compose(&self, other: &Self) -> Result<Composition<I, Self>>;

    /// A [reduced](Self::reduce) form in a power of the class.
    ///
    /// # Errors
    /// As [`compose`](Self::compose).
    fn pow(&self, exponent: impl Into<Exponent>) -> Result<Self> {
        self.pow_with_work(exponent, Work::default())
    }

    /// As [`pow`](Self::pow), for a `work` that can be cancelled.
    ///
    /// # Errors
    /// As that.
    fn pow_with_work(&self, exponent: impl Into<Exponent>, work: Work<'_>) -> Result<Self> {
        let identity = Self::identity(&projective_discriminant(self)?)?;
        let classes = Classes { identity, work, integers: PhantomData };
        Ok(classes.pow(self, exponent)?.reduce()?.into_form())
    }
}

/// The classes with this identity, for the algorithms of [`Group`]. It stays private because, unlike
/// a true one, it can overflow.
struct Classes<'a, I, T> {
    identity: T,
    work: Work<'a>,
    integers: PhantomData<I>,
}

impl<I: Integer, T: HigherForm<I>> Group for Classes<'_, I, T> {
    type Element = T;

    fn identity(&self) -> T {
        self.identity.clone()
    }

    fn check(&self, _: &T) -> Result<()> {
        Ok(())
    }

    fn compose_assign(&self, x: &mut T, y: &T) -> Result<()> {
        self.work.check()?;
        x.compose(y).map(|product| *x = product.into_form())
    }

    fn square_assign(&self, x: &mut T, times: u64) -> Result<()> {
        (0..times).try_for_each(|_| {
            self.work.check()?;
            x.compose(x).map(|square| *x = square.into_form())
        })
    }

    fn inverse(&self, x: &T) -> Result<T> {
        Ok(x.inverse())
    }
}

/// The discriminant of a form that has a place in a group.
pub(crate) fn projective_discriminant<I: Integer, T: HigherForm<I>>(form: &T) -> Result<I> {
    let discriminant = nonzero_discriminant(form)?;
    check_projective(form).map(|()| discriminant)
}

/// The discriminant of two forms that can be composed.
pub(crate) fn common_discriminant<I: Integer, T: HigherForm<I>>(forms: [&T; 2]) -> Result<I> {
    let discriminant = nonzero_discriminant(forms[0])?;
    check_discriminants(forms, [&discriminant, &forms[1].discriminant()?])?;
    forms.into_iter().try_for_each(check_projective)?;
    Ok(discriminant)
}

pub(crate) fn nonzero_discriminant<I: Integer, T: HigherForm<I>>(form: &T) -> Result<I> {
    let discriminant = form.discriminant()?;
    if discriminant.is_zero() {
        let form = brief(form);
        return Err(invalid(format_args!("{form} has discriminant 0; classes need another")));
    }
    Ok(discriminant)
}

/// Whether two forms have one discriminant, which may then not be 0.
pub(crate) fn comparable<I: Integer, T: HigherForm<I>>(x: &T, y: &T) -> Result<bool> {
    Ok(x.discriminant()? == y.discriminant()? && nonzero_discriminant(x).map(|_| true)?)
}

pub(crate) fn check_projective<I: Integer, T: HigherForm<I>>(form: &T) -> Result<()> {
    if form.is_projective()? {
        return Ok(());
    }
    Err(invalid(format_args!(
        "{} is not projective: it belongs to no cube whose three forms are primitive",
        brief(form)
    )))
}

/// The coefficients of a form of the type `T`, of which there are N.
pub(crate) fn counted<I: Integer, T: HigherForm<I>, const N: usize>(
    coefficients: Vec<I>,
) -> Result<[I; N]> {
    coefficients.iter().try_for_each(Integer::check)?;
    let count = coefficients.len();
    let wrong = |_| invalid(format_args!("{} has {N} coefficients, not {count}", T::NAME));
    coefficients.try_into().map_err(wrong)
}

/// Reads the coefficients, row by row.
pub(crate) fn parse<I: Integer, T: HigherForm<I>>(text: &str) -> Result<T> {
    T::from_coefficients(text.parse::<DynamicMatrix<_>>()?.into_rows().concat())
}
