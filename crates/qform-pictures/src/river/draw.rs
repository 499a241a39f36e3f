//! The river in rows, which are read like lines of text.
//!
//! Each edge is one column wide. A joint pulls the river towards its bank, so the river runs level along
//! a stretch, and slants at each reduced form.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::Picture;
use crate::numerals::counted;
use crate::page::style::{
    BLUE, Colour, Font, GREY, INK, PALE_BLUE, PALE_ORANGE, PAPER, RED, Stroke,
};
use crate::page::{Canvas, Card, INNER_WIDTH, Point, Rect, Symbol, point};

pub(super) const MOST_ROWS: usize = 4;
pub(super) const MOST_COLUMNS: usize = 12;

/// Distances from the middle of a row, towards a bank.
const MEANDER: f64 = 11.0;
const NEAR_VALUE: f64 = 34.0;
const FORK: f64 = 50.0;
const TWIG: f64 = 64.0;
const FAR_VALUE: f64 = 73.0;
const SHORE: f64 = 86.0;
/// From a branch to the end of its twig, across.
const TWIG_SPREAD: f64 = 17.0;
/// The room above a row for the line that spans a period.
const PERIOD_HEIGHT: f64 = 26.0;
/// The least space between two values.
const SPACING: f64 = 10.0;

const WATER: Stroke = Stroke::new(BLUE, 5.0);
const BRANCH: Stroke = Stroke::new(GREY, 1.3);
const PERIOD: Stroke = Stroke::new(INK, 1.2);
const VALUE: Font = Font::new(14.0, INK).bold().centred();
const FAR: Font = Font::SMALL.centred();
const BADGE: Font = Font::new(11.0, PAPER).bold();

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bank {
    Positive,
    Negative,
}

/// What ends the region on one bank.
pub(super) enum Joint {
    /// A branch, with the value between its two twigs.
    Branch(String),
    /// So many regions that are left out.
    Cut(String),
}

/// An edge of the river, with the joint after it.
pub(super) struct Reach {
    /// The value on the bank of the joint, and that on the other.
    pub(super) values: [String; 2],
    /// The place in the cycle, if the edge is a reduced form.
    pub(super) reduced: Option<usize>,
    /// The bank of the joint.
    pub(super) bank: Bank,
    pub(super) joint: Joint,
}

pub(super) struct River {
    pub(super) form: String,
    pub(super) discriminant: String,
    /// The length of the cycle, if it is known.
    pub(super) length: Option<usize>,
    /// The first reduced forms.
    pub(super) cycle: Vec<String>,
    pub(super) reaches: Vec<Reach>,
    /// Whether the reaches are a whole period.
    pub(super) is_period: bool,
}

impl Bank {
    /// The direction of the bank on the page.
    fn sign(self) -> f64 {
        if self == Self::Positive { -1.0 } else { 1.0 }
    }

    fn fill(self) -> Colour {
        if self == Self::Positive { PALE_ORANGE } else { PALE_BLUE }
    }

    fn value(self, reach: &Reach) -> &String {
        &reach.values[usize::from(self != reach.bank)]
    }
}

pub(super) fn picture(river: &River) -> Picture {
    let cycle = match river.length {
        Some(length) => format!("a cycle of {length} reduced forms"),
        None => "a long cycle of reduced forms".into(),
    };
    let subtitle = format!("Discriminant {}: {cycle}", river.discriminant);
    let mut card = Card::new(&format!("The river of {}", river.form), &subtitle);

    // A period is shown with one edge before it, and with its first edge again after it.
    let columns = columns(river);
    let period = river.reaches.len();
    let rows = (period + 2).div_ceil(columns);
    let is_whole = river.is_period && rows <= MOST_ROWS;
    let shown: Vec<&Reach> = if is_whole {
        river.reaches.iter().cycle().skip(period - 1).take(rows * columns).collect()
    } else {
        river.reaches.iter().take(MOST_ROWS * columns).collect()
    };
    // The bank of the joint before the first reduced form is not that of the joint after it.
    let other = if shown[0].bank == Bank::Positive { Bank::Negative } else { Bank::Positive };
    let mut entry = if shown[0].reduced.is_some() { other } else { shown[0].bank };
    for (index, reaches) in shown.chunks(columns).enumerate() {
        let above = card.strip(PERIOD_HEIGHT);
        let row = Row { area: card.strip(2.0 * SHORE), columns, reaches, entry };
        row.draw(&mut card.canvas);
        let start = if is_whole { 1.5 } else { 0.5 } - (index * columns) as f64;
        let end = if is_whole { start + period as f64 } else { f64::INFINITY };
        row.span(&mut card.canvas, above.centre().y, [start, end]);
        entry = reaches[reaches.len() - 1].bank;
    }

    let marked = shown.iter().filter_map(|reach| reach.reduced).max().map_or(0, |last| last + 1);
    if !is_whole {
        let forms = counted(marked, "reduced form", "reduced forms");
        card.omit(&format!("only the start of a period is drawn, with {forms}"));
    }
    if shown.iter().any(|reach| matches!(reach.joint, Joint::Cut(_))) {
        card.omit("the middle of each long straight stretch is left out");
    }
    card.strip(SPACING);
    list(&mut card, &river.cycle[..marked]);
    card.rule();
    legend(&mut card, shown.len() > columns);
    card.finish()
}

/// The number of edges in a row, so that the widest value fits.
fn columns(river: &River) -> usize {
    let room = |reach: &Reach| {
        let (Joint::Branch(far) | Joint::Cut(far)) = &reach.joint;
        VALUE.widest(&reach.values).max(FAR.width(far))
    };
    let widest = river.reaches.iter().map(room).fold(0.0, f64::max);
    let fitting = (INNER_WIDTH / (widest + SPACING)) as usize;
    // The last joint of a row has half a column after it.
    (fitting - 1).min(MOST_COLUMNS)
}

struct Row<'a> {
    area: Rect,
    columns: usize,
    reaches: &'a [&'a Reach],
    /// The bank of the joint before the row.
    entry: Bank,
}

impl Row<'_> {
    /// The point so many columns along, and so many pixels towards a bank.
    fn place(&self, along: f64, bank: Bank, distance: f64) -> Point {
        let column = self.area.width() / (self.columns as f64 + 0.5);
        point(self.area.left + along * column, self.area.centre().y + bank.sign() * distance)
    }

    /// The ends of the edges, and then the end of the row.
    fn course(&self) -> Vec<Point> {
        let mut course = Vec::from([self.place(0.0, self.entry, MEANDER)]);
        for (index, reach) in self.reaches.iter().enumerate() {
            course.push(self.place(index as f64 + 1.0, reach.bank, MEANDER));
        }
        course.push(point(self.area.right, course[self.reaches.len()].y));
        course
    }

    fn draw(&self, canvas: &mut Canvas) {
        let course = self.course();
        for bank in [Bank::Positive, Bank::Negative] {
            let shore = self.place(0.0, bank, SHORE);
            let corners = [point(self.area.right, shore.y), shore];
            canvas.polygon(&[&course[..], &corners].concat(), bank.fill());
        }
        canvas.line(&course, WATER);
        canvas.part("row", |canvas| {
            canvas.part("positive", |canvas| self.values(canvas, Bank::Positive));
            canvas.part("negative", |canvas| self.values(canvas, Bank::Negative));
            for (index, reach) in self.reaches.iter().enumerate() {
                self.joint(canvas, index as f64 + 1.0, reach);
                if let Some(place) = reach.reduced {
                    let middle = course[index].towards(course[index + 1], 0.5);
                    canvas.part("reduced", |canvas| badge(canvas, middle, place));
                }
            }
        });
    }

    /// Writes the value of each region of a bank in the middle of its edges.
    fn values(&self, canvas: &mut Canvas, bank: Bank) {
        let mut start = 0.0;
        for region in self.reaches.split_inclusive(|reach| reach.bank == bank) {
            let width = region.len() as f64;
            // Where the river bends away from a region, its value moves in.
            let distance = if region.len() > 1 { NEAR_VALUE - MEANDER / 2.0 } else { NEAR_VALUE };
            canvas.text(
                self.place(start + width / 2.0, bank, distance),
                bank.value(region[0]),
                VALUE,
            );
            start += width;
        }
    }

    fn joint(&self, canvas: &mut Canvas, along: f64, reach: &Reach) {
        let at = |distance| self.place(along, reach.bank, distance);
        let foot = at(MEANDER + WATER.width / 2.0);
        match &reach.joint {
            Joint::Branch(value) => canvas.part("branch", |canvas| {
                let [left, right] = [-TWIG_SPREAD, TWIG_SPREAD].map(|x| at(TWIG).moved(x, 0.0));
                canvas.line(&[foot, at(FORK)], BRANCH);
                canvas.line(&[left, at(FORK), right], BRANCH);
                canvas.text(at(FAR_VALUE), value, FAR);
            }),
            Joint::Cut(count) => canvas.part("cut", |canvas| {
                canvas.line(&[foot, at(FORK)], BRANCH.dashed());
                canvas.badge(at(MEANDER), "· · ·", Font::SMALL.bold(), [PAPER, GREY]);
                let middle = at((FORK + SHORE) / 2.0);
                canvas.text(middle.moved(0.0, -FAR.size / 2.0), count, FAR);
                canvas.text(middle.moved(0.0, FAR.size / 2.0), "more", FAR);
            }),
        }
    }

    /// Draws, at the height y, this row's part of the line between two places, given in columns.
    fn span(&self, canvas: &mut Canvas, y: f64, [start, end]: [f64; 2]) {
        const SERIF: f64 = 5.0;
        let columns = self.columns as f64;
        if end < 0.0 {
            return;
        }
        let above = |along: f64| point(self.place(along, Bank::Positive, 0.0).x, y);
        let (left, right) = (above(start.max(0.0)), above(end.min(columns + 0.5)));
        canvas.line(&[left, right], PERIOD);
        for (at, is_end) in [(left, start > 0.0), (right, end < columns)] {
            if is_end {
                canvas.line(&[at.moved(0.0, -SERIF), at.moved(0.0, 2.0 * SERIF)], PERIOD);
            }
        }
        if end > columns {
            canvas.arrowhead(left, right.moved(1.0, 0.0), PERIOD.colour);
        }
        if start > 0.0 {
            let font = Font::SMALL.coloured(INK);
            canvas.badge(left.towards(right, 0.5), "one period", font, [PAPER, "none"]);
        }
    }
}

fn badge(canvas: &mut Canvas, at: Point, place: usize) {
    canvas.badge(at, &format!("{}", place + 1), BADGE, [RED, PAPER]);
}

/// The reduced forms beside their numbers, in as many columns as fit.
fn list(card: &mut Card, forms: &[String]) {
    const LINE_HEIGHT: f64 = 24.0;
    const BADGE_ROOM: f64 = 26.0;
    let width = BADGE_ROOM + Font::BODY.widest(forms) + SPACING;
    let columns = (INNER_WIDTH / width) as usize;
    for (line, forms) in forms.chunks(columns).enumerate() {
        let strip = card.strip(LINE_HEIGHT);
        for (column, form) in forms.iter().enumerate() {
            let left = strip.left + column as f64 * INNER_WIDTH / columns as f64;
            let at = point(left, strip.centre().y);
            badge(&mut card.canvas, at.moved(SPACING, 0.0), line * columns + column);
            card.canvas
                .part("form", |canvas| canvas.text(at.moved(BADGE_ROOM, 0.0), form, Font::BODY));
        }
    }
}

fn legend(card: &mut Card, has_rows: bool) {
    let rows = if has_rows { "; it runs on from row to row" } else { "" };
    card.legend(
        Symbol::Patch(Bank::Positive.fill()),
        "Regions with positive values; each number is a value of the form",
    );
    card.legend(Symbol::Patch(Bank::Negative.fill()), "Regions with negative values");
    card.legend(Symbol::Line(WATER), &format!("The river between them{rows}"));
    card.legend(Symbol::Dot(RED), "A reduced form (a, b, c), at a bend between the values a and c");
}
