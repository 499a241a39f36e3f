//! Reduced forms with real roots, as the geodesics between those.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use qform_core::Kind;

use crate::Picture;
use crate::numerals::counted;
use crate::page::style::{BLUE, Colour, Font, GREEN, INK, ORANGE, PURPLE, RED, SKY, Stroke};
use crate::page::{Card, Labels, Symbol};
use crate::plane::{DOMAIN_FILL, Roots, View};

const COLOURS: [Colour; 6] = [BLUE, RED, GREEN, PURPLE, ORANGE, SKY];
/// Each colour serves a solid cycle and a dashed one.
pub(super) const MOST_CYCLES: usize = 2 * COLOURS.len();
/// The forms are labelled if there are at most this many.
pub(super) const MOST_NAMES: usize = 16;
const THICK: f64 = 1.8;
const THIN: f64 = 1.1;
const DOT_RADIUS: f64 = 3.0;
const NAME: Font = Font::new(12.0, INK);

/// The forms of one colour: a cycle, or all forms of a square discriminant.
pub(super) struct Family {
    pub(super) roots: Vec<Roots>,
    /// Those of all forms, or only that of the first if there are too many.
    pub(super) names: Vec<String>,
    pub(super) is_whole: bool,
}

pub(super) fn picture(
    discriminant: &str,
    kind: Kind,
    families: &[Family],
    is_complete: bool,
) -> Picture {
    let roots: Vec<_> = families.iter().flat_map(|family| &family.roots).copied().collect();
    let forms = counted(roots.len(), "reduced form", "reduced forms");
    let cycles = counted(families.len(), "cycle", "cycles");
    let subtitle = match (kind, is_complete) {
        (Kind::Indefinite, true) => format!("{forms} in {cycles}: each cycle is a class"),
        (Kind::Indefinite, false) => "Each class is a cycle of reduced forms".into(),
        (_, true) => format!("{forms}, one in each class"),
        (_, false) => "Each class has one reduced form".into(),
    };
    let mut card = Card::new(&format!("The classes of discriminant {discriminant}"), &subtitle);
    if !is_complete {
        card.omit(&format!("the drawing stops after {forms}"));
    }
    let view = View::new(&mut card, &roots);
    if roots.iter().any(|&roots| view.cuts(roots)) {
        card.omit("large geodesics are cut off by the frame");
    }
    let is_named = roots.len() <= MOST_NAMES;
    let width = if is_named { THICK } else { THIN };
    for (index, family) in families.iter().enumerate() {
        card.canvas.part("geodesics", |canvas| {
            for &roots in &family.roots {
                view.geodesic(canvas, roots, stroke(index, width));
            }
        });
    }
    if is_named {
        label(&mut card, &view, families);
    } else {
        card.omit("there are too many forms to name each");
    }
    card.rule();
    legend(&mut card, kind, families, is_named);
    card.finish()
}

fn stroke(family: usize, width: f64) -> Stroke {
    let solid = Stroke::new(COLOURS[family % COLOURS.len()], width);
    if family < COLOURS.len() { solid } else { solid.dashed() }
}

/// Names each form at a dot on its geodesic, where there is room. The legend names them all.
fn label(card: &mut Card, view: &View, families: &[Family]) {
    let mut labels = Labels::within(view.frame);
    let mut marks = Vec::new();
    for (index, family) in families.iter().enumerate() {
        for (&roots, name) in family.roots.iter().zip(&family.names) {
            let Some(mark) = view.mark(roots) else { continue };
            view.fence(&mut labels, roots);
            labels.avoid(mark, DOT_RADIUS);
            marks.push((mark, name, stroke(index, THICK).colour));
        }
    }
    for (mark, name, colour) in marks {
        if labels.place(&mut card.canvas, mark, name, NAME) {
            card.canvas.dot(mark, DOT_RADIUS, colour);
        }
    }
}

fn legend(card: &mut Card, kind: Kind, families: &[Family], is_named: bool) {
    for (index, family) in families.iter().enumerate() {
        // A line is not broken inside a form.
        let names: Vec<_> = family.names.iter().map(|name| name.replace(' ', "\u{a0}")).collect();
        let extent = if family.is_whole { "" } else { "more than " };
        let length = counted(family.roots.len(), "form", "forms");
        let meaning = match (kind, is_named) {
            (Kind::Indefinite, true) => format!("The cycle {}", names.join(" → ")),
            (Kind::Indefinite, false) => format!("The cycle of {}: {extent}{length}", names[0]),
            (_, true) => names.join(", "),
            (_, false) => format!("The forms (a, √D, 0), from {} on", names[0]),
        };
        let symbol = match kind {
            Kind::Degenerate => Symbol::Dot(COLOURS[0]),
            _ => Symbol::Line(stroke(index, THICK)),
        };
        card.legend(symbol, &meaning);
    }
    let meaning = match kind {
        Kind::Degenerate => "The fundamental domain; both forms have the double root 0",
        _ => "The fundamental domain; each arc joins the two roots (−b ± √D)/2a of a form",
    };
    card.legend(Symbol::Patch(DOMAIN_FILL), meaning);
}
