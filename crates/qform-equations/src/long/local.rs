//! Equivalent forms have one content, and their primitive parts have one genus.

use alloc::vec::Vec;

use qform_core::form::character;
use qform_core::{Form, Integer, Result};
use qform_structure::{Character, Genera};

use crate::Solver;
use crate::solver::in_reach;

/// What is known of the genus of a form.
pub(crate) struct Genus<I> {
    content: I,
    characters: Vec<Character<I>>,
    values: Vec<i8>,
}

impl<I: Integer> Genus<I> {
    /// As much as shows without factoring.
    pub(crate) fn evident(form: &Form<I>) -> Result<Self> {
        Self::by(character::evident(&form.primitive_part()?.discriminant()?), form)
    }

    /// All of it, if the discriminant can be factored.
    pub(crate) fn whole(form: &Form<I>, solver: &Solver<'_, I>) -> Result<Option<Self>> {
        let discriminant = form.primitive_part()?.discriminant()?;
        let divisors = solver.hints(&[form.a()]);
        let genera = in_reach(Genera::new(discriminant, solver.work().with_divisors(&divisors)))?;
        genera.ok().map(|genera| Self::by(genera.characters().to_vec(), form)).transpose()
    }

    fn by(characters: Vec<Character<I>>, form: &Form<I>) -> Result<Self> {
        let values = character::values(&characters, &form.primitive_part()?)?;
        Ok(Self { content: form.content()?, characters, values })
    }

    /// Whether a [`whole`](Self::whole) genus is the only one, so that the class number is odd.
    pub(crate) fn is_alone(&self) -> bool {
        self.characters.len() == 1
    }

    /// Whether a form of the same discriminant may belong to it.
    pub(crate) fn admits(&self, form: &Form<I>) -> Result<bool> {
        if form.content()? != self.content {
            return Ok(false);
        }
        let values = character::values(&self.characters, &form.primitive_part()?)?;
        Ok(values.iter().zip(&self.values).all(|(x, y)| x * y >= 0))
    }

    pub(crate) fn admits_any(&self, forms: &[Form<I>]) -> Result<bool> {
        for form in forms {
            if self.admits(form)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
