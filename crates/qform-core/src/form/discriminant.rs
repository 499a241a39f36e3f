//! Discriminants, and the forms that are built from one.

use qform_arith::error::{brief, invalid};

use super::Form;
use crate::{Error, ErrorKind, Integer, Result};

/// Refuses a number that is not 0 or 1 mod 4.
pub(crate) fn check_discriminant<I: Integer>(discriminant: &I) -> Result<()> {
    discriminant.check()?;
    match discriminant.low_word() % 4 {
        0 | 1 => Ok(()),
        residue => Err(not_a_discriminant(discriminant, residue)),
    }
}

/// Most likely the number under the root was given.
#[cold]
fn not_a_discriminant<I: Integer>(number: &I, residue: u64) -> Error {
    let radicand = brief(number);
    let fourfold = (number * 4).checked().map_or("four times that".into(), |d| brief(&d));
    invalid(format_args!(
        "discriminant {radicand} is {residue} mod 4; it must be 0 or 1, \
         and that of Z[sqrt({radicand})] is {fourfold}"
    ))
}

/// Refuses, for `operation`, a number that is not the discriminant of definite forms.
pub fn check_negative_discriminant<I: Integer>(discriminant: &I, operation: &str) -> Result<()> {
    check_discriminant(discriminant)?;
    if discriminant.is_negative() {
        return Ok(());
    }
    let discriminant = brief(discriminant);
    Err(invalid(format_args!("{operation} needs a negative discriminant, not {discriminant}")))
}

impl<I: Integer> Form<I> {
    /// Refuses a form whose discriminant is not that of `owner`, and an imprimitive one.
    pub(crate) fn check_belongs(&self, discriminant: &I, owner: &str) -> Result<()> {
        if self.discriminant()? != *discriminant {
            return Err(self.mismatch(discriminant, owner));
        }
        let content = self.content()?;
        if content.is_one() {
            return Ok(());
        }
        let (form, content) = (brief(self), brief(&content));
        Err(invalid(format_args!(
            "{form} is not primitive: its coefficients share the factor {content}"
        )))
    }

    #[cold]
    pub(crate) fn mismatch(&self, expected: &I, owner: &str) -> Error {
        let found = match self.discriminant() {
            Ok(discriminant) => brief(&discriminant),
            Err(error) => return error,
        };
        let (form, expected) = (brief(self), brief(expected));
        let message = format_args!("{form} has discriminant {found}, but {owner}'s is {expected}");
        Error::new(ErrorKind::Mismatch, message)
    }

    /// The principal form: (1, 0, −D/4) or (1, 1, (1 − D)/4).
    ///
    /// # Errors
    /// D is not 0 or 1 mod 4.
    pub fn principal(discriminant: &I) -> Result<Self> {
        check_discriminant(discriminant)?;
        Ok(Self::new(I::one(), I::from(discriminant.is_odd().into()), -(discriminant >> 2)))
    }

    /// The form (a, b, c) of the given discriminant.
    ///
    /// # Errors
    /// There is none, because a = 0 or b² ≢ D (mod 4a); overflow.
    pub fn with_discriminant(a: I, b: I, discriminant: &I) -> Result<Self> {
        a.check()?;
        check_discriminant(discriminant)?;
        if a.is_zero() {
            return Err(invalid("with a = 0, the discriminant does not determine c"));
        }
        let (c, remainder) = (&b * &b - discriminant).div_rem_floor(&(&a * 4));
        if !remainder.checked()?.is_zero() {
            let [a, b, discriminant] = [&a, &b, discriminant].map(brief);
            return Err(invalid(format_args!(
                "no form ({a}, {b}, c) has discriminant {discriminant}: 4a does not divide b^2 - D"
            )));
        }
        Ok(Self::new(a, b, c))
    }
}
