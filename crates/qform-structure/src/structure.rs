//! The group as a product of cyclic groups, and the questions that answers.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use qform_arith::error::invalid;
use qform_core::{Form, Integer, Limit, Result, Sense, Work};

use crate::Assumption;
use crate::basis::Basis;
use crate::conductor::{MAX_DISCRIMINANT_BITS, Plan};
use crate::method::Method;
use crate::relations::NoJournal;
use crate::source::Source;

/// The class group of an order, as a product of cyclic groups. For D > 0 it is the narrow group, of
/// forms under proper equivalence, unless it is made [`wide`](Self::wide).
///
/// It is computed once, and then serves any number of queries. Clones share their tables.
///
/// ```
/// use qform::structure::Structure;
/// use qform::{DefaultInteger as Z, Form};
///
/// fn main() -> qform::Result<()> {
///     let structure = Structure::new(Z::from(-3299))?;
///     assert_eq!(structure.invariants(), [9, 3].map(Z::from));
///
///     let (g, f) = (Form::from([5, -1, 165]), Form::from([25, 1, 33]));
///     assert_eq!(structure.order_of(&g)?, Z::from(9));
///     assert_eq!(structure.log(&g, &f)?, Some(Z::from(7)));
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct Structure<I: Integer> {
    pub(crate) source: Arc<Source<I>>,
    pub(crate) basis: Basis<I>,
    sense: Sense,
}

impl<I: Integer> Structure<I> {
    /// The group of a discriminant, by the fastest method for its size.
    ///
    /// # Errors
    /// The number is not 0 or 1 mod 4, or is a square. It has more than [`MAX_DISCRIMINANT_BITS`] bits without the
    /// part of its conductor that a [`Plan`] finds, or more than [`MAX_SUBORDER_BITS`](crate::MAX_SUBORDER_BITS) in
    /// all. Overflow: `i128` reaches about −2¹⁰⁰, and a positive D above 2²⁷ needs at least 1,024 bits.
    pub fn new(discriminant: I) -> Result<Self> {
        let work = Work::default().with(Limit::DiscriminantBits, MAX_DISCRIMINANT_BITS);
        Self::with_work(discriminant, work)
    }

    /// As [`new`](Self::new), within the work's [`Limit::DiscriminantBits`] and its assumption. Its divisors help to
    /// find a large conductor.
    ///
    /// # Errors
    /// As [`new`](Self::new) and [`Plan::check`]; the work is cancelled.
    pub fn with_work(discriminant: I, work: Work<'_>) -> Result<Self> {
        Self::from_plan(&Plan::new(discriminant, work)?)
    }

    /// As [`with_work`](Self::with_work), for a caller who has looked at the cost first.
    ///
    /// # Errors
    /// As [`with_work`](Self::with_work).
    pub fn from_plan(plan: &Plan<'_, I>) -> Result<Self> {
        Self::narrow_of(Source::search(plan, &mut NoJournal)?)
    }

    pub(crate) fn narrow_of(source: Source<I>) -> Result<Self> {
        Self::quotient(Arc::new(source), None)
    }

    /// The narrow group, modulo the relation that makes it wide if that is given.
    pub(crate) fn quotient(source: Arc<Source<I>>, relation: Option<Vec<I>>) -> Result<Self> {
        let sense = if relation.is_some() { Sense::Wide } else { Sense::Narrow };
        let basis = Basis::new(&source.classes, &source.presentation, relation)?;
        Ok(Self { source, basis, sense })
    }

    /// The narrow group, which undoes [`wide`](Self::wide).
    ///
    /// # Errors
    /// Overflow.
    pub fn narrow(&self) -> Result<Self> {
        if self.is_halved() {
            return Self::quotient(self.source.clone(), None);
        }
        Ok(self.named(Sense::Narrow))
    }

    /// The same group with the same generators, where it is the group of that sense too.
    pub(crate) fn named(&self, sense: Sense) -> Self {
        Self { sense, ..self.clone() }
    }

    /// Which of the two groups this is: the narrow one, unless it has been made [`wide`](Self::wide).
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The discriminant.
    pub fn discriminant(&self) -> &I {
        self.source.classes.discriminant()
    }

    /// The order of the group. For D > 0 that depends on its [`sense`](Self::sense).
    pub fn class_number(&self) -> &I {
        &self.basis.order
    }

    /// The order of the narrow group, whichever this one is.
    pub fn narrow_class_number(&self) -> &I {
        &self.source.presentation.order
    }

    /// The orders of the cyclic factors, largest first and without 1s. Each divides the one before.
    pub fn invariants(&self) -> &[I] {
        self.basis.invariants()
    }

    /// A reduced form that generates each factor.
    pub fn generators(&self) -> &[Form<I>] {
        &self.basis.generators
    }

    /// How the group was found.
    pub fn method(&self) -> Method {
        if self.source.extension.is_some() {
            Method::Conductor
        } else {
            self.source.solver.method()
        }
    }

    /// What the group, and the answers that follow from it, rest on.
    pub fn assumes(&self) -> Assumption {
        self.source.solver.assumes()
    }

    /// A reduced form of the product of the generators to these powers.
    ///
    /// # Errors
    /// There is not one exponent for each generator; overflow.
    pub fn form_at(&self, coordinates: &[I]) -> Result<Form<I>> {
        let (rank, found) = (self.basis.generators.len(), coordinates.len());
        if found != rank {
            return Err(invalid(format_args!("the group takes {rank} coordinates, not {found}")));
        }
        self.source.classes.product(&self.basis.generators, coordinates)
    }

    pub(crate) fn is_halved(&self) -> bool {
        self.class_number() != self.narrow_class_number()
    }
}

impl<I: Integer> fmt::Debug for Structure<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Structure");
        fields.field("discriminant", self.discriminant());
        if self.discriminant().is_positive() {
            fields.field("sense", &self.sense);
        }
        fields.field("invariants", &self.invariants());
        fields.field("generators", &self.basis.generators).finish_non_exhaustive()
    }
}
