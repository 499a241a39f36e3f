//! Classes, and their group law.

use core::fmt;

use qform_core::{Error, ErrorKind, Group, Integer, Result, Work};
use rand_core::TryRng;

use crate::{ClassGroup, Form};

/// An element of a [`ClassGroup`]. It prints as its reduced form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class<I: Integer>(Form<I>);

impl<I: Integer> Class<I> {
    /// The reduced form.
    pub fn form(&self) -> &Form<I> {
        &self.0
    }

    /// Whether this is the class of (1, 0, −D/4).
    pub fn is_identity(&self) -> bool {
        self.0.curve.is_identity(&self.0.triple)
    }
}

impl<I: Integer> fmt::Display for Class<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, out)
    }
}

impl<I: Integer> ClassGroup<I> {
    /// The class of a form.
    ///
    /// # Errors
    /// The form has another p or discriminant.
    pub fn element(&self, form: &Form<I>) -> Result<Class<I>> {
        form.check_on(&self.curve)?;
        Ok(Class(Form::new(&self.curve, self.curve.reduce(form.triple.clone()))))
    }

    /// A random class, whose distribution is within 2⁻⁶⁴ of the uniform one. It is a product of random
    /// prime forms, so the work grows as the cube of the genus.
    ///
    /// # Errors
    /// The generator fails or repeats itself; the work would take more than about a minute, which is from
    /// a genus near 1,000 on if p has 60 bits.
    pub fn random_element(&self, generator: &mut (impl TryRng + ?Sized)) -> Result<Class<I>> {
        self.random_element_with(generator, Work::default())
    }

    /// As [`random_element`](Self::random_element), with reports to the watcher of the work, which may cancel it.
    ///
    /// # Errors
    /// As that; [`Cancelled`](ErrorKind::Cancelled).
    pub fn random_element_with(
        &self,
        generator: &mut (impl TryRng + ?Sized),
        work: Work<'_>,
    ) -> Result<Class<I>> {
        let failed = |cause| {
            Error::new(ErrorKind::Io, format_args!("the source of randomness failed: {cause}"))
        };
        let triple =
            self.curve.random_class(&mut || generator.try_next_u64().map_err(failed), work)?;
        Ok(Class(Form::new(&self.curve, triple)))
    }
}

impl<I: Integer> Group for ClassGroup<I> {
    type Element = Class<I>;

    fn identity(&self) -> Class<I> {
        Class(Form::new(&self.curve, self.curve.identity()))
    }

    fn check(&self, x: &Class<I>) -> Result<()> {
        x.0.check_on(&self.curve)
    }

    fn compose_assign(&self, x: &mut Class<I>, y: &Class<I>) -> Result<()> {
        self.check(x)?;
        self.check(y)?;
        x.0.triple = self.curve.product(&x.0.triple, &y.0.triple, self.method());
        Ok(())
    }

    fn square_assign(&self, x: &mut Class<I>, times: u64) -> Result<()> {
        self.check(x)?;
        self.curve.square_by(&mut x.0.triple, times, self.method());
        Ok(())
    }

    fn inverse(&self, x: &Class<I>) -> Result<Class<I>> {
        self.check(x)?;
        Ok(Class(Form::new(&self.curve, self.curve.opposite(&x.0.triple))))
    }
}
