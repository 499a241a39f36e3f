//! The cycle of reduced forms in a class of indefinite forms.

mod product;
mod search;

use core::fmt;
use core::iter::FusedIterator;

pub use self::search::{Survey, Wanted, matrix_of_steps, survey};
use super::Form;
use super::reduce::Walker;
use crate::{Integer, Result};

/// The reduced forms of one class of indefinite forms, in the order of [`Form::rho`], each once. They
/// are computed as they are asked for: there can be about √D of them.
///
/// ```
/// use qform::{DefaultInteger as Z, Form, Work};
///
/// fn main() -> qform::Result<()> {
///     let cycle = Form::<Z>::from([1, 1, -1]).cycle()?;
///     assert_eq!(cycle.length(Work::default())?, 2);
///     assert_eq!(cycle.collect::<Vec<_>>(), [Form::from([1, 1, -1]), Form::from([-1, 1, 1])]);
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Cycle<I> {
    start: Form<I>,
    /// ⌊√D⌋.
    root: I,
    /// At the next form, if there is one.
    walker: Option<Walker<I>>,
}

impl<I: Integer> Form<I> {
    /// The cycle of an indefinite form's class, from its [reduced](Self::reduced) form on.
    ///
    /// # Errors
    /// The form is not indefinite; overflow.
    pub fn cycle(&self) -> Result<Cycle<I>> {
        let (root, start) = (self.indefinite_root("a cycle")?, self.reduced()?);
        let walker = Some(Walker::new(start.coefficients.clone(), root.clone()));
        Ok(Cycle { start, root, walker })
    }
}

impl<I: Integer> Iterator for Cycle<I> {
    type Item = Form<I>;

    fn next(&mut self) -> Option<Form<I>> {
        let walker = self.walker.as_mut()?;
        let coefficients = walker.form.clone();
        walker.rho();
        if walker.form == self.start.coefficients {
            self.walker = None;
        }
        Some(Form { coefficients })
    }
}

impl<I: Integer> FusedIterator for Cycle<I> {}

impl<I: fmt::Debug> fmt::Debug for Cycle<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Cycle").field("start", &self.start).finish_non_exhaustive()
    }
}
