//! `qform cubic curve`.

use clap::Args;
use qform::cubic::{Curve, MinimalModel, Point};

use super::values::{Operands, element_item};
use crate::base::limits::Factoring;
use crate::base::{Answer, Item, Operand, Outcome, Run, Z};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A cubic form whose discriminant is not 0
    form: Operand,
    /// The trace t, an integer or a fraction
    #[arg(long, value_name = "T")]
    trace: Operand,
    /// The norm n
    #[arg(long, value_name = "N")]
    norm: Operand,
    /// A rational point of t^3 - 3tQ(x, y) + F(x, y) = 27n
    #[arg(long, value_name = "X,Y")]
    point: Operand,
    /// Also give the point of the Weierstrass model for this element of trace t and norm n
    #[arg(long, value_name = "U,X,Y")]
    to_point: Option<Operand>,
    /// Also give the element for this point of the Weierstrass model, or for "infinity"
    #[arg(long, value_name = "X,Y")]
    to_element: Option<Operand>,
    #[command(flatten)]
    factoring: Factoring,
}

impl Run<Operands<'_>> for Arguments {
    fn run(&self, operands: &Operands<'_>) -> Outcome {
        let read = &operands.short;
        let Arguments { form, trace, norm, point, to_point, to_element, factoring } = self;
        let (ring, [trace], [norm]) = (read.ring(form)?, read.row(trace)?, read.row(norm)?);
        let curve = Curve::new(ring.form(), trace, norm, read.row(point)?)?;
        let mut images = Vec::new();
        if let Some(text) = to_point {
            let point = match curve.to_point(&ring.element(read.row(text)?)?)? {
                Point::Affine(x, y) => Item::fractions(&[x, y]),
                origin => Item::text(&origin),
            };
            images.push(("point", point));
        }
        if let Some(text) = to_element {
            let point = match &**text {
                "infinity" => Point::Infinity,
                _ => read.row(text).map(|[x, y]| Point::Affine(x, y))?,
            };
            images.push(("element", element_item(&curve.to_element(&point)?)?));
        }
        let hints = factoring.divisors(&operands.context.read)?;
        let minimal = curve.minimal_model(factoring.limits().with_divisors(&hints));
        let minimal = operands.context.if_in_reach(minimal)?;
        // The minimal model has the same j, on shorter numbers.
        let j = minimal.as_ref().map_or(curve.model(), MinimalModel::model).j_invariant()?;
        let of_minimal =
            |part: fn(&MinimalModel<Z>) -> Item| minimal.as_ref().map(part).map_err(String::clone);
        let mut answer = Answer::lone("a_invariants", Item::integers(curve.model().a_invariants()))
            .and("j", Item::text(&j))
            .and_if_known(
                "minimal_model",
                of_minimal(|found| Item::integers(found.model().a_invariants())),
            )
            .and_if_known("change", of_minimal(|found| Item::integers(found.change())))
            .and("flex", Item::Flag(curve.has_flex_origin()));
        for (key, image) in images {
            answer = answer.and(key, image);
        }
        Ok(answer)
    }
}
