//! `qform cubic curve`.

use clap::Args;
use qform::cubic::{Curve, Point};
use qform::{Integer, Limits};

use super::values::{Operands, element_item, fractions};
use crate::answer::{Answer, Item, Outcome};
use crate::limits::Factoring;

#[derive(Args)]
pub(crate) struct Arguments {
    /// A cubic form whose discriminant is not 0
    form: String,
    /// The trace t, an integer or a fraction
    #[arg(long, value_name = "T")]
    trace: String,
    /// The norm n
    #[arg(long, value_name = "N")]
    norm: String,
    /// A rational point of t^3 - 3tQ(x, y) + F(x, y) = 27n
    #[arg(long, value_name = "X,Y")]
    point: String,
    /// Also give the point of the Weierstrass model for this element of trace t and norm n
    #[arg(long, value_name = "U,X,Y")]
    to_point: Option<String>,
    /// Also give the element for this point of the Weierstrass model, or for "infinity"
    #[arg(long, value_name = "X,Y")]
    to_element: Option<String>,
    #[command(flatten)]
    factoring: Factoring,
}

pub(super) fn run<I: Integer>(arguments: &Arguments, read: &Operands) -> Outcome {
    let Arguments { form, trace, norm, point, to_point, to_element, factoring } = arguments;
    let (ring, [trace], [norm]) = (read.ring::<I>(form)?, read.row(trace)?, read.row(norm)?);
    let curve = Curve::new(ring.form(), trace, norm, read.row(point)?)?;
    let mut images = Vec::new();
    if let Some(text) = to_point {
        let point = match curve.to_point(&ring.element(read.row(text)?)?)? {
            Point::Affine(x, y) => fractions(&[x, y]),
            origin => Item::text(&origin),
        };
        images.push(("point", point));
    }
    if let Some(text) = to_element {
        let point = match text.as_str() {
            "infinity" => Point::Infinity,
            _ => read.row(text).map(|[x, y]| Point::Affine(x, y))?,
        };
        images.push(("element", element_item(&curve.to_element(&point)?)?));
    }
    let hints = factoring.divisors(&read.reader)?;
    let minimal = curve.minimal_model_with_divisors(&hints, factoring.within(Limits::default()))?;
    let mut fields = vec![
        ("a_invariants", Item::integers(curve.model().a_invariants())),
        ("j", Item::text(&minimal.model().j_invariant()?)),
        ("minimal_model", Item::integers(minimal.model().a_invariants())),
        ("change", Item::integers(minimal.change())),
        ("flex", Item::flag(curve.has_flex_origin())),
    ];
    fields.append(&mut images);
    Ok(Answer::Fields(fields))
}
