//! Ideals and forms, and through forms the equivalence of ideals.
//!
//! The form of ⟨Q, P + ω⟩ is N(Qx − (P + ω)y)/Q. If a proper matrix with first column (x, y) takes it
//! to that of ⟨Q′, P′ + ω⟩, then γ = Qx − (P + ω)y has norm QQ′, and the second ideal is the first
//! times γ̄/Q. Writing −Q′ for Q′ changes the form but not the ideal, and gives a γ of negative norm.

use core::{fmt, slice};

use qform_arith::error::{brief, invalid};
use qform_arith::fraction::{reciprocal, times};
use qform_arith::matrix::into_columns;

use super::Ideal;
use crate::form::cycle::Wanted;
use crate::{Form, Integer, Order, QuadraticNumber, Result, Work};

/// Which multiples of an ideal count as equivalent to it. For D < 0 the two agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sense {
    /// Those by any number other than zero.
    Wide,
    /// Those by a number of positive norm. The classes are those of forms.
    Narrow,
}

impl fmt::Display for Sense {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Wide => "wide",
            Self::Narrow => "narrow",
        })
    }
}

impl<I: Integer> Ideal<I> {
    /// An ideal whose narrow class corresponds to the form's class: ⟨a, (−b + √D)/2⟩, times √D if a is
    /// negative. Composition of forms is then the product of ideals.
    ///
    /// # Errors
    /// The discriminant is a square, or the form is negative definite; overflow.
    pub fn from_form(form: &Form<I>) -> Result<Self> {
        let order = Order::new(form.discriminant()?)?;
        let ideal = order.ideal(form.a().clone(), (-form.b() - order.s()) / 2)?;
        if form.a().is_positive() {
            return Ok(ideal);
        } else if order.discriminant().is_negative() {
            let form = brief(form);
            return Err(invalid(format_args!("{form} is negative definite, so it has no ideal")));
        }
        let root = order.element_with_trace(&I::zero(), &I::from(2))?;
        ideal.product(&order.ideal_generated_by(slice::from_ref(&root))?)
    }

    /// The form of the ideal's narrow class that is Q(x − αy)(x − ᾱy) for α = (P + ω)/Q, but for a shear
    /// that brings b into (−Q, Q].
    pub fn to_form(&self) -> Result<Form<I>> {
        let b = -(&self.p * 2 + self.order.s());
        let b = if b > -&self.q { b } else { b + &self.q * 2 };
        Form::with_discriminant(self.q.clone(), b, self.order.discriminant())
    }

    /// A number whose multiple of this ideal is `other`, if there is one in the given sense.
    ///
    /// # Errors
    /// For D > 0, [`Limit::CycleSteps`](crate::Limit::CycleSteps).
    pub fn equivalence_to(
        &self,
        other: &Self,
        sense: Sense,
        work: Work<'_>,
    ) -> Result<Option<QuadraticNumber<I>>> {
        self.order.check_same(&other.order)?;
        let (source, target) = (self.to_form()?, other.to_form()?);
        let targets = [target.clone(), target.with_outer_signs_changed()];
        let targets = &targets[..if sense == Sense::Wide { 2 } else { 1 }];
        let Some((_, matrix)) = source.matrices_to(targets, Wanted::Any, work)?.pop() else {
            return Ok(None);
        };
        // γ̄ = ax + y(b + √D)/2, of which either sign will do.
        let [[x, y], _] = into_columns(matrix);
        let trace = source.a() * x * 2 + source.b() * &y;
        let sign = if trace.is_zero() { y.signum() } else { trace.signum() };
        let factor =
            times(&reciprocal(&times(&self.scale, &(&self.q * sign).into())?)?, &other.scale)?;
        self.order.element_with_trace(&trace, &y)?.scaled(factor).map(Some)
    }

    /// A number whose multiples are this ideal, if it is principal.
    ///
    /// # Errors
    /// For D > 0, [`Limit::CycleSteps`](crate::Limit::CycleSteps).
    pub fn generator(&self, work: Work<'_>) -> Result<Option<QuadraticNumber<I>>> {
        self.order.unit_ideal().equivalence_to(self, Sense::Wide, work)
    }
}
