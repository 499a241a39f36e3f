//! What protocols need of a class group beyond its operations.

use alloc::vec::Vec;
use core::fmt::Debug;

use qform_arith::group::multi_pow_by_windows_or_buckets;
use zeroize::Zeroize;

use super::{Class, ClassGroup};
use crate::{Exponent, Form, Group, Integer, Result};

/// Keeps [`FormGroup`] to the groups of this project, so that it can grow.
pub trait Sealed {}

impl<I> Sealed for ClassGroup<I> {}

/// The class group of a negative discriminant, whose elements convert to and from forms on the
/// backend `I`. It is a [`ClassGroup`], or the constant-time group of the crypto-bigint backend.
/// Other crates cannot implement it.
pub trait FormGroup<I: Integer>:
    Sealed + Group<Element: Debug + Eq + Send + Sync> + Sized + Sync
{
    /// Whether the time of an operation is the same for all elements.
    #[doc(hidden)]
    const IS_CONSTANT_TIME: bool;

    /// The group of a discriminant.
    ///
    /// # Errors
    /// As [`ClassGroup::new`].
    fn from_discriminant(discriminant: &I) -> Result<Self>;

    /// The discriminant.
    ///
    /// # Errors
    /// It does not fit `I`.
    fn to_discriminant(&self) -> Result<I>;

    /// The class of a form, which need not be reduced. Time depends on the form.
    ///
    /// # Errors
    /// As [`ClassGroup::element`].
    fn element_vartime(&self, form: &Form<I>) -> Result<Self::Element>;

    /// The reduced form of an element. Time depends on the element.
    ///
    /// # Errors
    /// An element of another group; the form does not fit `I`.
    fn to_form_vartime(&self, x: &Self::Element) -> Result<Form<I>>;

    /// The a and b of the reduced form, each in ⌊n/8⌋ + 1 bytes for an n of half the discriminant's bits, rounded up.
    /// They are big-endian and in two's complement. The constant-time group hides the element from a clock.
    ///
    /// # Errors
    /// As [`to_form_vartime`](Self::to_form_vartime).
    fn to_fixed_bytes(&self, x: &Self::Element) -> Result<Vec<u8>> {
        let (form, len) =
            (self.to_form_vartime(x)?, self.to_discriminant()?.bits().div_ceil(2) / 8 + 1);
        let byte = |n: &I, place: u64| (n >> (8 * place)).low_word() as u8;
        let field = |n| (0..len).rev().map(move |place| byte(n, place));
        Ok(field(form.a()).chain(field(form.b())).collect())
    }

    /// The product of the powers xᵉ, for exponents given as bytes, most significant first. Both
    /// groups erase their copies of them, but only the constant-time group hides them from a clock.
    ///
    /// # Errors
    /// An element of another group.
    fn multi_pow_bytes(&self, terms: &[(&Self::Element, &[u8])]) -> Result<Self::Element>;

    /// Multiplies x by `entries[index]`, if there is one. The constant-time group hides the index.
    #[doc(hidden)]
    fn compose_with_entry(
        &self,
        x: &mut Self::Element,
        entries: &[Self::Element],
        index: u64,
    ) -> Result<()> {
        entries.get(index as usize).map_or(Ok(()), |entry| self.compose_assign(x, entry))
    }
}

impl<I: Integer> FormGroup<I> for ClassGroup<I> {
    const IS_CONSTANT_TIME: bool = false;

    fn from_discriminant(discriminant: &I) -> Result<Self> {
        Self::new(discriminant.clone())
    }

    fn to_discriminant(&self) -> Result<I> {
        Ok(self.discriminant().clone())
    }

    fn element_vartime(&self, form: &Form<I>) -> Result<Class<I>> {
        self.element(form)
    }

    fn to_form_vartime(&self, x: &Class<I>) -> Result<Form<I>> {
        self.check(x).map(|()| x.form().clone())
    }

    fn multi_pow_bytes(&self, terms: &[(&Class<I>, &[u8])]) -> Result<Class<I>> {
        terms.iter().try_for_each(|(x, _)| self.check(x))?;
        let mut exponents: Vec<_> = terms.iter().map(|(_, e)| Exponent::from_be_bytes(e)).collect();
        let terms: Vec<_> = terms.iter().map(|&(x, _)| x).zip(&exponents).collect();
        let product = multi_pow_by_windows_or_buckets(self, &terms);
        exponents.zeroize();
        product
    }
}
