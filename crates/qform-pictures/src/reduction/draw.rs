//! A path as arrows in the plane, and as a table.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use qform_core::Kind;

use crate::Picture;
use crate::numerals::counted;
use crate::page::style::{BLUE, Colour, Font, GREEN, GREY, INK, PURPLE, RED, Stroke};
use crate::page::{Canvas, Card, Labels, Point, Symbol, point};
use crate::plane::{DOMAIN_FILL, Roots, View};

const SHIFT: Stroke = Stroke::new(BLUE, 1.8);
const TURN: Stroke = Stroke::new(RED, 1.8).dashed();
const JUMP: Stroke = Stroke::new(PURPLE, 1.8);
const GEODESIC: Stroke = Stroke::new(GREY, 1.1);
const REDUCED_GEODESIC: Stroke = Stroke::new(GREEN, 2.6);
const DOT_RADIUS: f64 = 4.0;
const REDUCED_RADIUS: f64 = 6.0;
/// A label that would be wider has only the form's number in the table.
const WIDEST_NAME: f64 = 170.0;

/// How a form was reached.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Move {
    Start,
    Shift,
    Turn,
    /// A form with rational roots is reduced by one substitution.
    Jump,
}

pub(super) struct Stage {
    pub(super) reached_by: Move,
    /// How far a shift has moved the roots.
    pub(super) distance: String,
    pub(super) form: String,
    pub(super) roots: Roots,
}

pub(super) struct Path {
    pub(super) start: String,
    pub(super) kind: Kind,
    pub(super) discriminant: String,
    pub(super) moves: usize,
    /// The end of the path.
    pub(super) stages: Vec<Stage>,
}

pub(super) fn picture(path: &Path) -> Picture {
    let kind = match path.kind {
        Kind::PositiveDefinite => "Positive definite, of",
        Kind::NegativeDefinite => "Negative definite, of",
        Kind::Indefinite => "Indefinite, of",
        Kind::Square => "Of square",
        _ => "Degenerate, of",
    };
    let outcome = match path.moves {
        0 => "already reduced".into(),
        moves => format!("reduced in {}", counted(moves, "move", "moves")),
    };
    let subtitle = format!("{kind} discriminant {}: {outcome}", path.discriminant);
    let mut card = Card::new(&format!("Reduction of {}", path.start), &subtitle);
    if first_shown(path) > 0 {
        let (shown, all) = (path.stages.len(), path.moves + 1);
        card.omit(&format!("only the last {shown} of the {all} forms on the path are drawn"));
    }
    plot(&mut card, path);
    card.rule();
    table(&mut card, path);
    card.rule();
    legend(&mut card, path);
    card.finish()
}

/// The number of moves before the first stage.
fn first_shown(path: &Path) -> usize {
    path.moves + 1 - path.stages.len()
}

fn stroke(reached_by: Move) -> Stroke {
    match reached_by {
        Move::Shift => SHIFT,
        Move::Turn => TURN,
        Move::Start | Move::Jump => JUMP,
    }
}

fn plot(card: &mut Card, path: &Path) {
    let roots: Vec<_> = path.stages.iter().map(|stage| stage.roots).collect();
    let view = View::new(card, &roots);
    if roots.iter().any(|&roots| view.cuts(roots)) {
        card.omit("what lies beyond the frame is cut off, or marked at its edge");
    }
    let marks: Vec<_> = roots.iter().filter_map(|&roots| view.mark(roots)).collect();
    let last = roots.len() - 1;
    let mut labels = Labels::within(view.frame);

    card.canvas.part("geodesics", |canvas| {
        for (index, &roots) in roots.iter().enumerate() {
            view.geodesic(canvas, roots, if index == last { REDUCED_GEODESIC } else { GEODESIC });
            view.fence(&mut labels, roots);
        }
    });
    for (ends, stage) in marks.windows(2).zip(&path.stages[1..]) {
        let is_straight = stage.reached_by == Move::Shift;
        let course = course([ends[0], ends[1]], is_straight, view.frame.top);
        arrow(&mut card.canvas, &mut labels, &course, stroke(stage.reached_by));
    }
    card.canvas.part("roots", |canvas| {
        for (index, &mark) in marks.iter().enumerate() {
            let (radius, colour) = dot(index == last);
            canvas.dot(mark, radius, colour);
            labels.avoid(mark, radius);
        }
    });
    if !label(&mut card.canvas, labels, path, &marks) {
        card.omit("crowded dots have no label");
    }
}

/// Gives each dot its number, with its form if there is room, and tells whether all have one.
fn label(canvas: &mut Canvas, mut labels: Labels, path: &Path, marks: &[Point]) -> bool {
    let mut crowded = Vec::new();
    for (index, &mark) in marks.iter().enumerate().rev() {
        let moves = first_shown(path) + index;
        let number = format!("{moves}");
        let name = format!("{number}: {}", path.stages[index].form);
        let font = if moves == path.moves { Font::BODY.bold() } else { Font::BODY };
        let is_named = font.width(&name) <= WIDEST_NAME && labels.place(canvas, mark, &name, font);
        if !is_named && !labels.place(canvas, mark, &number, font) {
            crowded.push((mark, number, font));
        }
    }
    labels.allow_lines();
    let mut is_complete = true;
    for (mark, number, font) in crowded {
        is_complete &= labels.place(canvas, mark, &number, font);
    }
    is_complete
}

fn dot(is_reduced: bool) -> (f64, Colour) {
    if is_reduced { (REDUCED_RADIUS, GREEN) } else { (DOT_RADIUS, INK) }
}

/// Close points of the way from one dot to another, without those at the dots. Unless it is straight it
/// bows upwards, though not above the `ceiling`.
fn course([from, to]: [Point; 2], is_straight: bool, ceiling: f64) -> Vec<Point> {
    const SPACING: f64 = 4.0;
    const BOW: f64 = 0.18;
    const CLEARANCE: f64 = REDUCED_RADIUS + 1.0;
    let bow = if is_straight { 0.0 } else { BOW.copysign(to.x - from.x) };
    let control = from.towards(to, 0.5).moved((to.y - from.y) * bow, (from.x - to.x) * bow);
    let control = point(control.x, control.y.max(ceiling));
    let pieces = (from.distance(to) / SPACING) as u32 + 1;
    let shares = (0..=pieces).map(|piece| f64::from(piece) / f64::from(pieces));
    let curve = shares.map(|t| from.towards(control, t).towards(control.towards(to, t), t));
    curve.filter(|at| at.distance(from).min(at.distance(to)) > CLEARANCE).collect()
}

/// Draws an arrow, unless it would be shorter than its head.
fn arrow(canvas: &mut Canvas, labels: &mut Labels, course: &[Point], stroke: Stroke) {
    let [.., behind, _, tip] = *course else { return };
    canvas.line(&course[..course.len() - 1], stroke);
    canvas.arrowhead(behind, tip, stroke.colour);
    for piece in course.windows(2) {
        labels.avoid_line(piece[0], piece[1]);
    }
}

fn table(card: &mut Card, path: &Path) {
    let first = first_shown(path);
    if first > 0 {
        row(card, ["0", "start", &path.start], INK, Font::BODY);
    }
    if first > 1 {
        let skipped = counted(first - 1, "more move", "more moves");
        row(card, ["", &skipped, "…"], GREY, Font::BODY.coloured(GREY));
    }
    for (index, Stage { reached_by, distance, form, .. }) in path.stages.iter().enumerate() {
        let (name, colour) = match reached_by {
            Move::Start => ("start".into(), INK),
            Move::Shift => (format!("shift by {distance}"), BLUE),
            Move::Turn => ("turn".into(), RED),
            Move::Jump => ("substitute".into(), INK),
        };
        let font = if first + index == path.moves { Font::BODY.bold() } else { Font::BODY };
        row(card, [&format!("{}", first + index), &name, form], colour, font);
    }
}

fn row(card: &mut Card, [number, name, form]: [&str; 3], name_colour: Colour, font: Font) {
    /// Where the number ends, and where the move and the form begin.
    const COLUMNS: [f64; 3] = [40.0, 60.0, 230.0];
    let strip = card.strip(font.line_height());
    let [first, second, third] = COLUMNS.map(|x| point(strip.left + x, strip.centre().y));
    card.canvas.part("move", |canvas| {
        canvas.text(first, number, font.ending());
        canvas.text(second, name, Font::BODY.coloured(name_colour));
        canvas.text(third, form, font);
    });
}

fn legend(card: &mut Card, path: &Path) {
    let dots = match (path.stages[0].roots, path.kind) {
        (Roots::Everywhere, _) => "No dot: every number is a root of the zero form",
        (Roots::Geodesic { .. }, _) => {
            "A form, on the geodesic between the two real roots of az² + bz + c"
        }
        (_, Kind::Degenerate) => "A form, at the double root of az² + bz + c, which is ∞ if a = 0",
        _ => "A form, at the root z of az² + bz + c in the upper half-plane",
    };
    card.legend(Symbol::Dot(INK), dots);
    if !matches!(path.stages[0].roots, Roots::Everywhere) {
        card.legend(Symbol::Dot(GREEN), "The reduced form");
    }
    for (made, meaning) in [
        (Move::Shift, "A shift by n takes z to z + n"),
        (Move::Turn, "A turn takes z to −1/z, and (a, b, c) to (c, −b, a)"),
        (Move::Jump, "One substitution takes a rational root to 0"),
    ] {
        if path.stages.iter().any(|stage| stage.reached_by == made) {
            card.legend(Symbol::Line(stroke(made)), meaning);
        }
    }
    card.legend(Symbol::Patch(DOMAIN_FILL), "The fundamental domain, among its copies");
}
