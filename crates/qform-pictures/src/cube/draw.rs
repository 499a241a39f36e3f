//! One large cube, and under it a column for each slicing.
//!
//! A corner is numbered by the place of its entry. Each of the number's three bits tells on which face of
//! one slicing it lies.

use alloc::format;
use alloc::string::String;

use crate::Picture;
use crate::page::style::{BLUE, Colour, Font, GREY, INK, MIST, PAPER, RED, Stroke};
use crate::page::{Canvas, Card, INNER_WIDTH, Point, Rect, Symbol, point};

const RIGHT: usize = 1;
const BOTTOM: usize = 2;
const BACK: usize = 4;
/// The corner that the cube would hide if it were solid.
const HIDDEN: usize = BACK | BOTTOM;

/// For each slicing: the bit of its face N, its name, and its index.
const SLICINGS: [(usize, &str, char); 3] = [
    (BACK, "front and back", '₁'),
    (RIGHT, "left and right", '₂'),
    (BOTTOM, "top and bottom", '₃'),
];
/// For the faces M and N: the letter, the tint, and the colour of the letter.
const FACES: [(char, Colour, Colour); 2] = [('M', "#9fd3f2", BLUE), ('N', "#f5cb74", RED)];

const BODY: Colour = "#f1f3f5";

const LARGE_SIDE: f64 = 150.0;
const SMALL_SIDE: f64 = 78.0;
/// How far the back face is to the right of the front face and above it, in sides.
const DEPTH: [f64; 2] = [0.5, 0.36];
/// The room round a cube for its entries, above and below together.
const CLEARANCE: f64 = 44.0;
const COLUMN_WIDTH: f64 = INNER_WIDTH / 3.0;
const LARGE_ENTRY: Font = Font::new(16.0, INK).bold();
const SMALL_ENTRY: Font = Font::new(11.0, INK);
/// The small cubes show their entries if none is wider than this.
const WIDEST_SMALL_ENTRY: f64 = 34.0;
const MATRIX_ENTRY: Font = Font::new(12.0, INK).centred();
const MATRIX_HEIGHT: f64 = 46.0;
/// The room for "M₁ =".
const NAME_WIDTH: f64 = 38.0;
/// The space beside an entry of a matrix.
const SPACING: f64 = 8.0;

pub(super) struct Sliced {
    /// The front face row by row, and then the back face.
    pub(super) entries: [String; 8],
    /// The rows of each Mᵢ and Nᵢ.
    pub(super) faces: [[[[String; 2]; 2]; 2]; 3],
    pub(super) forms: [String; 3],
    pub(super) discriminant: String,
}

pub(super) fn picture(cube: &Sliced) -> Picture {
    let subtitle = format!(
        "Each slicing into faces M and N gives a form Q = −det(Mx − Ny) of discriminant {}",
        cube.discriminant
    );
    let mut card = Card::new("A cube and its three forms", &subtitle);

    let shape = Shape { centre: card.strip(height(LARGE_SIDE)).centre(), side: LARGE_SIDE };
    let is_wide = LARGE_ENTRY.widest(&cube.entries) > LARGE_SIDE * DEPTH[0];
    let font = if is_wide { Font::BODY } else { LARGE_ENTRY };
    card.canvas.polygon(&shape.silhouette(), BODY);
    shape.edges(&mut card.canvas, Stroke::new(INK, 1.8));
    card.canvas.part("entries", |canvas| shape.entries(canvas, &cube.entries, font, INK));
    card.rule();

    small_cubes(&mut card, cube);
    matrices(&mut card, cube);
    forms(&mut card, cube);
    card.rule();
    card.legend(Symbol::Patch(FACES[0].1), "The face M: front, left or top");
    card.legend(Symbol::Patch(FACES[1].1), "The face N: back, right or bottom");
    card.finish()
}

fn height(side: f64) -> f64 {
    side * (1.0 + DEPTH[1]) + CLEARANCE
}

/// The middle of a slicing's part of a strip.
fn column(strip: Rect, slicing: usize) -> Point {
    point(strip.left + (slicing as f64 + 0.5) * COLUMN_WIDTH, strip.centre().y)
}

fn small_cubes(card: &mut Card, cube: &Sliced) {
    let heading = card.strip(Font::BODY.line_height());
    let strip = card.strip(height(SMALL_SIDE));
    let canvas = &mut card.canvas;
    for (slicing, (bit, name, _)) in SLICINGS.into_iter().enumerate() {
        canvas.text(column(heading, slicing), name, Font::BODY.bold().centred());
        let shape = Shape { centre: column(strip, slicing), side: SMALL_SIDE };
        canvas.glass(&shape.face(bit, bit), FACES[1].1);
        canvas.glass(&shape.face(bit, 0), FACES[0].1);
        shape.edges(canvas, Stroke::new(GREY, 1.1));
        if SMALL_ENTRY.widest(&cube.entries) <= WIDEST_SMALL_ENTRY {
            shape.entries(canvas, &cube.entries, SMALL_ENTRY, MIST);
        }
    }
}

/// The faces of each slicing, side by side if they fit, and otherwise one above the other.
fn matrices(card: &mut Card, cube: &Sliced) {
    const WIDEST_ENTRY: f64 = (COLUMN_WIDTH - NAME_WIDTH) / 2.0 - 2.0 * SPACING;
    let shrinkage = (WIDEST_ENTRY / MATRIX_ENTRY.widest(&cube.entries)).min(1.0);
    let font = Font { size: libm::floor(MATRIX_ENTRY.size * shrinkage), ..MATRIX_ENTRY };
    let cell = font.widest(&cube.entries) + SPACING;
    let width = NAME_WIDTH + 2.0 * cell;
    let is_level = 2.0 * (width + SPACING) <= COLUMN_WIDTH;
    let first = card.strip(MATRIX_HEIGHT);
    let strips = [first, if is_level { first } else { card.strip(MATRIX_HEIGHT) }];
    let offset = if is_level { (width + SPACING) / 2.0 } else { 0.0 };
    for (slicing, faces) in cube.faces.iter().enumerate() {
        for (face, (letter, _, colour)) in FACES.into_iter().enumerate() {
            let centre = column(strips[face], slicing).moved([-offset, offset][face], 0.0);
            let name = format!("{letter}{} =", SLICINGS[slicing].2);
            card.canvas.text(centre.moved(-width / 2.0, 0.0), &name, Font::BODY.coloured(colour));
            let centre = centre.moved(NAME_WIDTH / 2.0, 0.0);
            let area = Rect::around(centre, 2.0 * cell, MATRIX_HEIGHT - SPACING);
            card.canvas.part("matrix", |canvas| matrix(canvas, area, &faces[face], font, colour));
        }
    }
}

fn matrix(canvas: &mut Canvas, area: Rect, rows: &[[String; 2]; 2], font: Font, colour: Colour) {
    const SERIF: f64 = 4.0;
    for (x, inwards) in [(area.left, SERIF), (area.right, -SERIF)] {
        let (top, bottom) = (point(x, area.top), point(x, area.bottom));
        let bracket = [top.moved(inwards, 0.0), top, bottom, bottom.moved(inwards, 0.0)];
        canvas.line(&bracket, Stroke::new(colour, 1.2));
    }
    for (row, down) in rows.iter().zip([-0.25, 0.25]) {
        for (entry, right) in row.iter().zip([-0.25, 0.25]) {
            let at = area.centre().moved(right * area.width(), down * area.height());
            canvas.text(at, entry, font);
        }
    }
}

fn forms(card: &mut Card, cube: &Sliced) {
    let font = Font::BODY.bold().centred();
    let lines = [0, 1, 2].map(|slicing| {
        let equation = format!("Q{} = {}", SLICINGS[slicing].2, cube.forms[slicing]);
        font.wrap(&equation, COLUMN_WIDTH - SPACING)
    });
    card.strip(SPACING);
    let first = card.strip(font.line_height());
    let most_lines = lines.iter().map(|lines| lines.len()).fold(1, usize::max);
    card.strip((most_lines - 1) as f64 * font.line_height());
    for (slicing, lines) in lines.iter().enumerate() {
        card.canvas.part("form", |canvas| {
            for (index, line) in lines.iter().enumerate() {
                let at = column(first, slicing).moved(0.0, index as f64 * font.line_height());
                canvas.text(at, line, font);
            }
        });
    }
}

/// A cube on the page.
struct Shape {
    centre: Point,
    side: f64,
}

impl Shape {
    fn corner(&self, corner: usize) -> Point {
        let half = |bit| if corner & bit == 0 { -self.side / 2.0 } else { self.side / 2.0 };
        self.centre.moved(half(RIGHT) + half(BACK) * DEPTH[0], half(BOTTOM) - half(BACK) * DEPTH[1])
    }

    fn silhouette(&self) -> [Point; 6] {
        [0, BACK, BACK | RIGHT, BACK | RIGHT | BOTTOM, RIGHT | BOTTOM, BOTTOM]
            .map(|corner| self.corner(corner))
    }

    /// The face whose corners have `base` as their `bit`, in order round it.
    fn face(&self, bit: usize, base: usize) -> [Point; 4] {
        let [first, second] = match bit {
            RIGHT => [BOTTOM, BACK],
            BOTTOM => [RIGHT, BACK],
            _ => [RIGHT, BOTTOM],
        };
        [0, first, first | second, second].map(|corner| self.corner(base | corner))
    }

    fn edges(&self, canvas: &mut Canvas, stroke: Stroke) {
        for from in 0..8 {
            for to in [RIGHT, BOTTOM, BACK].map(|bit| from | bit) {
                if to != from {
                    let is_hidden = from == HIDDEN || to == HIDDEN;
                    let stroke = if is_hidden { Stroke::AXIS.dashed() } else { stroke };
                    canvas.line(&[self.corner(from), self.corner(to)], stroke);
                }
            }
        }
    }

    fn entries(&self, canvas: &mut Canvas, entries: &[String; 8], font: Font, outline: Colour) {
        for (corner, entry) in entries.iter().enumerate() {
            canvas.badge(self.corner(corner), entry, font, [PAPER, outline]);
        }
    }
}
