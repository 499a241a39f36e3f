//! Reduced definite forms as points of the fundamental domain.
//!
//! The root of (a, b, c) is −b/2a + i√|D|/2a. The highest is √|D|/2 times as high as the domain is wide,
//! so heights are on a logarithmic scale. On it, a root lies below the highest by its *depth* ln a.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::Picture;
use crate::numerals::counted;
use crate::page::style::{BLUE, Font, INK, PAPER, RED, Stroke};
use crate::page::{Canvas, Card, Labels, Point, Rect, Symbol, point};
use crate::plane::{DOMAIN_EDGE, DOMAIN_FILL, draw_domain};

const DOMAIN_WIDTH: f64 = 380.0;
/// The most pixels from the highest point to the lowest place for one.
const MOST_HEIGHT: f64 = 480.0;
/// The fewest pixels from the top of the domain to that place.
const LEAST_HEIGHT: f64 = 220.0;
/// The fewest pixels above the highest point.
const HEADROOM: f64 = 36.0;
/// The pixels for the floor of a domain that is cut.
const STUB_HEIGHT: f64 = 84.0;
/// The pixels under the domain, for its corners' names.
const FOOT_HEIGHT: f64 = 30.0;
/// The width of the scale at the left.
const SCALE_WIDTH: f64 = 62.0;
/// Points are small if there are more than this.
const MOST_LARGE_POINTS: usize = 100;
/// If there are too many points to name, those with at most this a are named. Further down, a label
/// would not show which point it belongs to.
const NAMED_LEADING: i64 = 6;
const LARGE_RADIUS: f64 = 4.5;
const SMALL_RADIUS: f64 = 1.8;
const NAME: Font = Font::new(12.0, INK);

pub(super) struct Domain {
    /// The a and b of each form, ascending. The first is the principal form.
    pub(super) pairs: Vec<[i64; 2]>,
    /// The names of the first forms.
    pub(super) names: Vec<String>,
    /// ln √|D|.
    pub(super) ln_radical: f64,
    pub(super) is_complete: bool,
}

/// Where the domain is on the page.
struct Layout {
    frame: Rect,
    /// The pixels above the highest point.
    headroom: f64,
    /// The pixels to a unit of depth.
    scale: f64,
    /// The depth of the lowest place for a point.
    depth: f64,
}

impl Layout {
    fn place(&self, x: f64, depth: f64) -> Point {
        let highest = point(self.frame.centre().x, self.frame.top + self.headroom);
        highest.moved(x * DOMAIN_WIDTH, depth * self.scale)
    }
}

pub(super) fn picture(discriminant: &str, domain: &Domain) -> Picture {
    let count = domain.pairs.len();
    let last_leading = domain.pairs[count - 1][0];
    let subtitle = if domain.is_complete {
        format!("Class number {count}: each class has one reduced form, and its root is a point")
    } else {
        "Each class has one reduced form, and its root is a point".into()
    };
    let mut card = Card::new(&format!("The classes of discriminant {discriminant}"), &subtitle);

    // The corners of the domain have the height √3/2, and there a = √|D|/√3.
    let (depth, stub) = if domain.is_complete {
        (domain.ln_radical - libm::log(3.0) / 2.0, 0.0)
    } else {
        let shown = counted(count, "class", "classes");
        card.omit(&format!(
            "only the top of the domain is drawn, the {shown} with a ≤ {last_leading}"
        ));
        (libm::log(last_leading as f64), STUB_HEIGHT)
    };
    let scale = MOST_HEIGHT / depth.max(MOST_HEIGHT / DOMAIN_WIDTH);
    let headroom = HEADROOM.max(LEAST_HEIGHT - depth * scale);
    let frame = card.strip(headroom + depth * scale + stub + FOOT_HEIGHT);
    let layout = Layout { frame, headroom, scale, depth };
    card.canvas.part("domain", |canvas| outline(canvas, &layout, domain.is_complete));
    card.canvas.part("scale", |canvas| ruler(canvas, &layout, domain));
    if !points(&mut card.canvas, &layout, domain) {
        card.omit("not every point is labelled");
    }

    card.rule();
    card.legend(Symbol::Dot(RED), "The principal class, which is the identity");
    card.legend(
        Symbol::Dot(BLUE),
        "A class (a, b, c), at the root (−b + √D)/2a; its inverse is its mirror image",
    );
    card.legend(
        Symbol::Patch(DOMAIN_FILL),
        "The fundamental domain; the heights √|D|/2a are on a logarithmic scale",
    );
    card.finish()
}

/// How much less deep than the corners a point of height y is.
fn floor_rise(y: f64) -> f64 {
    libm::log(2.0 * y / libm::sqrt(3.0))
}

fn outline(canvas: &mut Canvas, layout: &Layout, is_complete: bool) {
    let corners = layout.frame.bottom - FOOT_HEIGHT;
    let scale = if is_complete { layout.scale } else { DOMAIN_WIDTH / 2.0 };
    let on_floor = |x, y| point(layout.place(x, 0.0).x, corners - floor_rise(y) * scale);
    draw_domain(canvas, layout.frame.top, on_floor);

    let [left, right] = [-0.5, 0.5].map(|x| layout.place(x, 0.0).x);
    let font = Font::SMALL.centred();
    let below = FOOT_HEIGHT * 2.0 / 3.0;
    canvas.text(point(left, corners + below), "x = −½", font);
    canvas.text(point(right, corners + below), "x = ½", font);
    canvas.text(point(layout.frame.centre().x, corners + below), "the unit circle", font);
    if !is_complete {
        let centre = layout.place(0.0, layout.depth).moved(0.0, STUB_HEIGHT / 3.0);
        let gap = Rect::around(centre, DOMAIN_WIDTH + 4.0, STUB_HEIGHT / 3.0);
        canvas.rounded(gap, 0.0, PAPER, "none");
        for y in [gap.top, gap.bottom] {
            canvas.line(&[point(left, y), point(right, y)], DOMAIN_EDGE.dashed());
        }
        canvas.text(centre, "the rest is left out", font);
    }
}

/// Marks the heights of some values of a: those that occur, or round ones if there are many.
fn ruler(canvas: &mut Canvas, layout: &Layout, domain: &Domain) {
    const ROUND: [i64; 11] = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000];
    const TICK_LENGTH: f64 = 6.0;
    let occurring: Vec<_> = domain.pairs.iter().map(|&[a, _]| a).collect();
    let values = if occurring.len() <= MOST_LARGE_POINTS { &occurring[..] } else { &ROUND };
    let mut free_from = layout.frame.top;
    for &a in values.iter().filter(|&a| Some(a) <= occurring.last()) {
        let y = layout.place(0.0, libm::log(a as f64)).y;
        if y >= free_from {
            let end = point(layout.frame.left + SCALE_WIDTH, y);
            canvas.line(&[end.moved(-TICK_LENGTH, 0.0), end], Stroke::AXIS);
            canvas.text(
                end.moved(-2.0 * TICK_LENGTH, 0.0),
                &format!("a = {a}"),
                Font::SMALL.ending(),
            );
            free_from = y + Font::SMALL.line_height();
        }
    }
}

/// Draws the points, and tells whether each has its name.
fn points(canvas: &mut Canvas, layout: &Layout, domain: &Domain) -> bool {
    let count = domain.pairs.len();
    let highest = domain.pairs.partition_point(|&[a, _]| a <= NAMED_LEADING);
    let to_name = if domain.names.len() == count { count } else { highest };
    let radius = |index| {
        if count <= MOST_LARGE_POINTS || index < to_name { LARGE_RADIUS } else { SMALL_RADIUS }
    };
    let root = |&[a, b]: &[i64; 2]| layout.place(-b as f64 / (2 * a) as f64, libm::log(a as f64));
    let roots: Vec<_> = domain.pairs.iter().map(root).collect();
    let left = layout.frame.left + SCALE_WIDTH;
    let bottom = layout.place(0.0, layout.depth).y + FOOT_HEIGHT / 3.0;
    let right = layout.frame.right - SCALE_WIDTH;
    let mut labels = Labels::within(Rect { left, bottom, right, ..layout.frame });
    canvas.part("roots", |canvas| {
        for (index, &root) in roots.iter().enumerate() {
            canvas.dot(root, radius(index), if index == 0 { RED } else { BLUE });
            labels.avoid(root, radius(index));
        }
    });
    let mut named = 0;
    canvas.part("names", |canvas| {
        for (&root, name) in roots.iter().zip(&domain.names).take(to_name) {
            named += usize::from(labels.place(canvas, root, name, NAME));
        }
    });
    named == count
}
