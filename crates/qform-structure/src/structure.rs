//! The group as a product of cyclic groups, and the questions that answers.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use qform_arith::error::invalid;
use qform_arith::reals::decimal;
use qform_core::linear::{DynamicMatrix, Smith};
use qform_core::{Distance, Form, Fraction, Integer, Progress, Result, Sense};

use crate::classes::Classes;
use crate::conductor::Plan;
use crate::method::Method;
use crate::presentation::{Presentation, log_in, order_in};
use crate::relations::NoJournal;
use crate::solver::Solver;
use crate::{Assumption, Decimal, jump};

/// The most bits of a discriminant whose [`Structure`] is computed: about 10¹⁰². That takes a day or so of processor
/// time, where 240 bits take under a minute. [`Plan::processor_time`] tells beforehand.
pub const MAX_DISCRIMINANT_BITS: u64 = 340;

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
    shared: Arc<Shared<I>>,
    smith: Smith<I>,
    class_number: I,
    generators: Vec<Form<I>>,
    sense: Sense,
}

struct Shared<I: Integer> {
    classes: Classes<I>,
    solver: Solver<I>,
    presentation: Presentation<I>,
}

impl<I: Integer> Structure<I> {
    /// The group of a discriminant, by the fastest method for its size.
    ///
    /// # Errors
    /// The number is not 0 or 1 mod 4, or is a square. It has more than [`MAX_DISCRIMINANT_BITS`] bits without the
    /// part of its conductor that a [`Plan`] finds, or more than [`MAX_SUBORDER_BITS`](crate::MAX_SUBORDER_BITS) in
    /// all. Overflow: `i128` reaches about −2¹⁰⁰, and a positive D above 2²⁷ needs at least 1,024 bits.
    pub fn new(discriminant: I) -> Result<Self> {
        Self::assuming(discriminant, Assumption::Grh, |_| ControlFlow::Continue(()))
    }

    /// As [`new`](Self::new), with a result that rests on no more than is `allowed`, and with reports
    /// from the sieve.
    ///
    /// # Errors
    /// As [`new`](Self::new). Assuming nothing, the limit is [`MAX_LISTING_BITS`](qform_core::MAX_LISTING_BITS).
    /// [`Cancelled`](qform_core::ErrorKind::Cancelled).
    pub fn assuming(
        discriminant: I,
        allowed: Assumption,
        watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Self> {
        Self::from_plan(&Plan::new(discriminant, allowed, &[])?, watch)
    }

    /// As [`assuming`](Self::assuming), for a caller who knows divisors of D or wants to see the cost first.
    ///
    /// # Errors
    /// As [`assuming`](Self::assuming).
    pub fn from_plan(
        plan: &Plan<I>,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Self> {
        plan.structure(&mut NoJournal, &mut watch)
    }

    /// The narrow group that a solver has found.
    pub(crate) fn presented(
        classes: Classes<I>,
        solver: Solver<I>,
        presentation: Presentation<I>,
    ) -> Result<Self> {
        Self::quotient(Arc::new(Shared { classes, solver, presentation }), None)
    }

    /// The presented group, modulo the relation that makes it wide if that is given.
    fn quotient(shared: Arc<Shared<I>>, relation: Option<Vec<I>>) -> Result<Self> {
        let sense = if relation.is_some() { Sense::Wide } else { Sense::Narrow };
        let Presentation { generators, relations, order } = &shared.presentation;
        let relations =
            DynamicMatrix::from_rows(relations.iter().cloned().chain(relation).collect())?;
        let smith = relations.smith_modulo(order)?;
        let class_number = smith.invariants().iter().fold(I::one(), |product, n| product * n);
        let generator = |exponents: &Vec<I>| shared.classes.product(generators, exponents);
        let generators = smith.generators().rows().iter().map(generator).collect::<Result<_>>()?;
        Ok(Self { shared, smith, class_number, generators, sense })
    }

    /// The wide group, in which (a, b, c) and (−a, b, −c) are one class: the ideal class group. For
    /// D < 0 it is the same group.
    ///
    /// # Errors
    /// Overflow.
    pub fn wide(&self) -> Result<Self> {
        let Shared { classes, solver, .. } = &*self.shared;
        if self.discriminant().is_negative() || self.sense == Sense::Wide {
            return Ok(self.named(Sense::Wide));
        }
        let wide = Self::quotient(self.shared.clone(), Some(solver.sign_exponents(classes)?))?;
        Ok(if wide.is_halved() { wide } else { self.named(Sense::Wide) })
    }

    /// The narrow group, which undoes [`wide`](Self::wide).
    ///
    /// # Errors
    /// Overflow.
    pub fn narrow(&self) -> Result<Self> {
        if self.is_halved() {
            return Self::quotient(self.shared.clone(), None);
        }
        Ok(self.named(Sense::Narrow))
    }

    /// The same group with the same generators, where it is the group of that sense too.
    fn named(&self, sense: Sense) -> Self {
        Self { sense, ..self.clone() }
    }

    /// Which of the two groups this is: the narrow one, unless it has been made [`wide`](Self::wide).
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The discriminant.
    pub fn discriminant(&self) -> &I {
        self.shared.classes.discriminant()
    }

    /// The order of the group. For D > 0 that depends on its [`sense`](Self::sense).
    pub fn class_number(&self) -> &I {
        &self.class_number
    }

    /// The order of the narrow group, whichever this one is.
    pub fn narrow_class_number(&self) -> &I {
        &self.shared.presentation.order
    }

    /// The order of the wide group, whichever this one is. It is half the narrow one if D > 0 and the
    /// fundamental unit has norm 1, and otherwise the same.
    ///
    /// # Errors
    /// Overflow.
    pub fn wide_class_number(&self) -> Result<I> {
        let is_half = self.discriminant().is_positive() && self.unit_norm()? > 0;
        Ok(self.narrow_class_number() / if is_half { 2 } else { 1 })
    }

    /// The orders of the cyclic factors, largest first and without 1s. Each divides the one before.
    pub fn invariants(&self) -> &[I] {
        self.smith.invariants()
    }

    /// A reduced form that generates each factor.
    pub fn generators(&self) -> &[Form<I>] {
        &self.generators
    }

    /// How the group was found.
    pub fn method(&self) -> Method {
        self.shared.solver.method()
    }

    /// What the group, and the answers that follow from it, rest on.
    pub fn assumes(&self) -> Assumption {
        self.shared.solver.assumes()
    }

    /// The exponents on the [`generators`](Self::generators) that give the class of a form, each from 0
    /// to below its invariant.
    ///
    /// # Errors
    /// The form has another discriminant, or is imprimitive or negative definite; overflow.
    pub fn coordinates(&self, form: &Form<I>) -> Result<Vec<I>> {
        let Shared { classes, solver, .. } = &*self.shared;
        let form = classes.reduce(form)?;
        if self.class_number.is_one() {
            return Ok(Vec::new());
        }
        self.smith.coordinates(&solver.exponents(classes, &form)?)
    }

    /// A reduced form of the product of the generators to these powers.
    ///
    /// # Errors
    /// There is not one exponent for each generator; overflow.
    pub fn form_at(&self, coordinates: &[I]) -> Result<Form<I>> {
        let (rank, found) = (self.generators.len(), coordinates.len());
        if found != rank {
            return Err(invalid(format_args!("the group takes {rank} coordinates, not {found}")));
        }
        self.shared.classes.product(&self.generators, coordinates)
    }

    /// The order of the class of a form.
    ///
    /// # Errors
    /// As [`coordinates`](Self::coordinates).
    pub fn order_of(&self, form: &Form<I>) -> Result<I> {
        order_in(self.invariants(), &self.coordinates(form)?)
    }

    /// The least n ≥ 0 for which `base`ⁿ is the class of `form`, if there is one.
    ///
    /// # Errors
    /// As [`coordinates`](Self::coordinates).
    pub fn log(&self, base: &Form<I>, form: &Form<I>) -> Result<Option<I>> {
        log_in(self.invariants(), &self.coordinates(base)?, &self.coordinates(form)?)
    }

    /// Whether two forms are in one class of this group, however long their cycles are.
    ///
    /// # Errors
    /// As [`coordinates`](Self::coordinates).
    pub fn same_class(&self, first: &Form<I>, second: &Form<I>) -> Result<bool> {
        Ok(self.coordinates(first)? == self.coordinates(second)?)
    }

    /// The witness that two indefinite forms are properly equivalent: the [distance](qform_core::Infrastructure)
    /// from the [reduction](Form::reduced) of the first forwards to that of the second. It stands in for
    /// a matrix, which would have about as many digits as the distance is long.
    ///
    /// A distance that is returned has been walked in the infrastructure, and assumes nothing. With the
    /// sieve, it costs up to as much as the group did.
    ///
    /// # Errors
    /// D < 0; more than [`MAX_DIGITS`](crate::MAX_DIGITS); as [`coordinates`](Self::coordinates).
    pub fn distance(
        &self,
        first: &Form<I>,
        second: &Form<I>,
        digits: u32,
    ) -> Result<Option<Decimal<I>>> {
        let Shared { classes, solver, .. } = &*self.indefinite("a distance")?.shared;
        let ends = [&classes.reduce(first)?, &classes.reduce(second)?];
        if !self.narrow()?.same_class(first, second)? {
            return Ok(None);
        }
        let rough = if ends[0] == ends[1] { I::zero() } else { solver.distance(ends)? };
        round_distance(digits, 1, |places| jump::refine(ends, &rough, places)).map(Some)
    }

    /// The regulator ln ε of the fundamental unit ε > 1, to `digits` decimals. It is the same for the
    /// narrow and the wide group.
    ///
    /// # Errors
    /// D < 0; more than [`MAX_DIGITS`](crate::MAX_DIGITS); overflow.
    pub fn regulator(&self, digits: u32) -> Result<Decimal<I>> {
        let divisor = if self.indefinite("a regulator")?.unit_norm()? < 0 { 2 } else { 1 };
        let (principal, rough) = self.circuit()?;
        round_distance(digits, divisor, |places| jump::refine([&principal; 2], &rough, places))
    }

    /// The norm of the fundamental unit, 1 or −1. It is −1 just if the narrow and the wide group agree.
    ///
    /// # Errors
    /// D < 0; overflow.
    pub fn unit_norm(&self) -> Result<i8> {
        // The unit is a power of the parent's, which is quicker to ask.
        if let Solver::Conductor(extension) = &self.indefinite("a fundamental unit")?.shared.solver
            && extension.parent().unit_norm()? > 0
        {
            return Ok(1);
        }
        Ok(if self.wide()?.is_halved() { 1 } else { -1 })
    }

    pub(crate) fn solver(&self) -> &Solver<I> {
        &self.shared.solver
    }

    fn is_halved(&self) -> bool {
        self.class_number() != self.narrow_class_number()
    }

    /// See [`Solver::circuit`].
    pub(crate) fn circuit(&self) -> Result<(Form<I>, I)> {
        self.shared.solver.circuit(&self.shared.classes)
    }

    /// See [`Solver::distance`].
    pub(crate) fn rough_distance(&self, ends: [&Form<I>; 2]) -> Result<I> {
        self.shared.solver.distance(ends)
    }

    fn indefinite(&self, what: &str) -> Result<&Self> {
        match self.discriminant() {
            d if d.is_positive() => Ok(self),
            d => Err(invalid(format_args!("{what} needs a positive discriminant, not {d}"))),
        }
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
        fields.field("generators", &self.generators).finish_non_exhaustive()
    }
}

/// Rounds a distance over `divisor`, given a way to get it to any number of binary places. Its
/// exponential is algebraic, so it is zero or transcendental, and enough places always decide.
fn round_distance<I: Integer>(
    digits: u32,
    divisor: i64,
    distance: impl Fn(u64) -> Result<Distance<I>>,
) -> Result<Decimal<I>> {
    decimal::round(digits, &mut |places| {
        let parts = |x: Fraction<I>| [x.numerator().clone(), x.denominator() * divisor];
        Ok(distance(places)?.bounds()?.map(parts))
    })
}
