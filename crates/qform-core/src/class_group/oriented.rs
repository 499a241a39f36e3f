//! Composition of definite forms of both signs.
//!
//! Dirichlet's rule (a₁, b, a₂c)·(a₂, b, a₁c) = (a₁a₂, b, c) holds for any signs. With a₁ = −1 it
//! says that (−a, b, −c) is (a, b, c) times the negative principal form, whose square is principal.

use alloc::vec::Vec;
use core::{fmt, mem};

use super::{Class, ClassGroup};
use crate::{Form, Group, Integer, Result};

/// The classes of all primitive definite forms of one discriminant, positive and negative: the
/// [`ClassGroup`] times a sign.
///
/// Everyone knows an element of order 2 in this group, so it is not one for cryptography.
///
/// ```
/// use qform::{ClassGroup, DefaultInteger as Z, Form, Group, OrientedClassGroup};
///
/// fn main() -> qform::Result<()> {
///     let group = OrientedClassGroup::new(ClassGroup::new(Z::from(-23))?);
///     let g = group.element(&Form::from([-2, 1, -3]))?;
///     assert_eq!(group.pow(&g, 3)?.to_form(), Form::from([-1, -1, -6]));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OrientedClassGroup<I> {
    positive: ClassGroup<I>,
}

/// An element of an [`OrientedClassGroup`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OrientedClass<I> {
    class: Class<I>,
    negative: bool,
}

impl<I: Integer> OrientedClassGroup<I> {
    /// Extends a class group by the negative definite forms.
    pub fn new(positive: ClassGroup<I>) -> Self {
        Self { positive }
    }

    /// The class of a form, which need not be reduced.
    ///
    /// # Errors
    /// The form has another discriminant or is imprimitive; overflow.
    pub fn element(&self, form: &Form<I>) -> Result<OrientedClass<I>> {
        form.check_belongs(&self.positive.discriminant, "the group")?;
        let negative = form.a().is_negative();
        let positive = if negative { &form.with_outer_signs_changed() } else { form };
        Ok(OrientedClass { class: self.positive.positive_class(positive)?, negative })
    }
}

impl<I: Integer> OrientedClass<I> {
    /// The reduced form.
    pub fn to_form(&self) -> Form<I> {
        if self.negative { self.class.inverse().form.negated() } else { self.class.form.clone() }
    }
}

impl<I: Integer> Group for OrientedClassGroup<I> {
    type Element = OrientedClass<I>;

    fn identity(&self) -> OrientedClass<I> {
        OrientedClass { class: self.positive.identity(), negative: false }
    }

    fn check(&self, x: &OrientedClass<I>) -> Result<()> {
        self.positive.check(&x.class)
    }

    fn compose_assign(&self, x: &mut OrientedClass<I>, y: &OrientedClass<I>) -> Result<()> {
        self.positive.compose_assign(&mut x.class, &y.class)?;
        x.negative ^= y.negative;
        Ok(())
    }

    fn square_assign(&self, x: &mut OrientedClass<I>, times: u64) -> Result<()> {
        self.positive.square_assign(&mut x.class, times)?;
        x.negative &= times == 0;
        Ok(())
    }

    fn inverse(&self, x: &OrientedClass<I>) -> Result<OrientedClass<I>> {
        Ok(OrientedClass { class: self.positive.inverse(&x.class)?, negative: x.negative })
    }

    fn compose_many(&self, xs: &mut [OrientedClass<I>], ys: &[&OrientedClass<I>]) -> Result<()> {
        let factors: Vec<_> = ys.iter().map(|y| &y.class).collect();
        with_classes(xs, |classes| self.positive.compose_many(classes, &factors))?;
        xs.iter_mut().zip(ys).for_each(|(x, y)| x.negative ^= y.negative);
        Ok(())
    }

    fn square_many(&self, xs: &mut [OrientedClass<I>], times: u64) -> Result<()> {
        with_classes(xs, |classes| self.positive.square_many(classes, times))?;
        xs.iter_mut().for_each(|x| x.negative &= times == 0);
        Ok(())
    }

    fn prefers_batches(&self) -> bool {
        self.positive.prefers_batches()
    }
}

/// Lends the positive classes as a list of their own.
fn with_classes<I: Integer>(
    xs: &mut [OrientedClass<I>],
    work: impl FnOnce(&mut [Class<I>]) -> Result<()>,
) -> Result<()> {
    let take = |x: &mut OrientedClass<I>| {
        let empty = Class { form: Form::from([0; 3]), tag: x.class.tag };
        mem::replace(&mut x.class, empty)
    };
    let mut classes: Vec<_> = xs.iter_mut().map(take).collect();
    let result = work(&mut classes);
    xs.iter_mut().zip(classes).for_each(|(x, class)| x.class = class);
    result
}

impl<I: Integer> fmt::Display for OrientedClass<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_form().fmt(out)
    }
}
