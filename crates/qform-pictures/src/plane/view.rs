//! A part of the upper half-plane, with the same scale on both axes.

use alloc::vec::Vec;

use super::Roots;
use crate::numerals::number;
use crate::page::style::{Colour, Font, PALE_BLUE, SILVER, Stroke};
use crate::page::{Canvas, Card, INNER_WIDTH, Labels, Point, Rect, point};

pub(crate) const DOMAIN_FILL: Colour = PALE_BLUE;
pub(crate) const DOMAIN_EDGE: Stroke = Stroke::new(SILVER, 1.3);

/// A view grows to hold roots up to this far from the imaginary axis, and up to this high.
const REACH: [f64; 2] = [8.0, 4.5];
/// It holds at least this much.
const CORE: [f64; 2] = [1.0, 1.5];
/// The pixels between those roots and the frame.
const PADDING: f64 = 44.0;
/// The pixels between the frame and a root that is beyond it.
const INSET: f64 = 8.0;
const MOST_HEIGHT: f64 = 380.0;
/// The room for the numbers under the real axis.
const AXIS_HEIGHT: f64 = 24.0;
const TICK_LENGTH: f64 = 4.0;
/// The least radius in pixels of a tile's edge.
const LEAST_RADIUS: f64 = 5.0;
/// An arc with a radius of more pixels is drawn straight, since viewers round it badly.
const MOST_RADIUS: f64 = 50_000.0;

pub(crate) struct View {
    /// Its bottom is the real axis.
    pub(crate) frame: Rect,
    /// The pixels to a unit.
    scale: f64,
    left: f64,
    right: f64,
    top: f64,
}

impl View {
    /// Adds a view of these roots to the card, with the fundamental domain, its copies and the axis.
    pub(crate) fn new(card: &mut Card, all_roots: &[Roots]) -> Self {
        let [left, right, top] = extent(all_roots);
        let scale_across = (INNER_WIDTH - 2.0 * PADDING) / (right - left);
        let scale = scale_across.min((MOST_HEIGHT - PADDING) / top);
        let frame = card.strip((top * scale + PADDING).max(MOST_HEIGHT / 2.0));
        card.strip(AXIS_HEIGHT);

        let (centre, radius) = ((left + right) / 2.0, frame.width() / scale / 2.0);
        let top = frame.height() / scale;
        let view = Self { frame, scale, left: centre - radius, right: centre + radius, top };
        card.canvas.part("tiles", |canvas| view.tiles(canvas));
        card.canvas.part("domain", |canvas| {
            draw_domain(canvas, view.place(0.0, top).y, |x, y| view.place(x, y))
        });
        card.canvas.part("axis", |canvas| view.axis(canvas));
        view
    }

    /// Whether the point, or any of the geodesic, is out of view.
    pub(crate) fn cuts(&self, roots: Roots) -> bool {
        let sticks_out = match roots {
            Roots::Geodesic { left, right } => left < self.left || right > self.right,
            _ => false,
        };
        sticks_out || roots.summit().is_some_and(|summit| !self.holds(summit))
    }

    fn holds(&self, [x, y]: [f64; 2]) -> bool {
        (self.left..=self.right).contains(&x) && y <= self.top
    }

    /// Where a form is marked: at its point or the top of its geodesic, or else near the frame.
    pub(crate) fn mark(&self, roots: Roots) -> Option<Point> {
        let [x, y] = roots.summit()?;
        if self.holds([x, y]) {
            return Some(self.place(x, y));
        }
        let inset = INSET / self.scale;
        let within = |x: f64| x.clamp(self.left + inset, self.right - inset);
        let ceiling = self.top - inset;
        let Roots::Geodesic { left, right } = roots else {
            return Some(self.place(within(x), y.min(ceiling)));
        };
        // Follow the geodesic up from its nearer end, to the top of the frame or to its side.
        let run = run_to_height(y, ceiling);
        let x = within(if left.abs() < right.abs() { left + run } else { right - run });
        Some(self.place(x, height_at(x, left, right).min(ceiling)))
    }

    /// Draws what is in view of a geodesic, and nothing for other roots.
    pub(crate) fn geodesic(&self, canvas: &mut Canvas, roots: Roots, stroke: Stroke) {
        let Roots::Geodesic { left, right } = roots else { return };
        let radius = (right - left) / 2.0;
        let run = run_to_height(radius, self.top);
        for (from, to) in [(left, left + run), (right - run, right)] {
            let (from, to) = (from.max(self.left), to.min(self.right));
            if from >= to {
                continue;
            }
            let ends = [from, to].map(|x| self.place(x, height_at(x, left, right).min(self.top)));
            if radius * self.scale > MOST_RADIUS {
                canvas.line(&ends, stroke);
            } else {
                canvas.arc(ends, radius * self.scale, stroke);
            }
        }
    }

    /// Keeps labels off a geodesic.
    pub(crate) fn fence(&self, labels: &mut Labels, roots: Roots) {
        /// The pixels from one post of the fence to the next, across the page.
        const SPACING: f64 = 3.0;
        let Roots::Geodesic { left, right } = roots else { return };
        let step = SPACING / self.scale;
        let post = |index: i32| {
            let x = (f64::from(index) * step).clamp(left, right);
            self.place(x, height_at(x, left, right).min(self.top))
        };
        for index in integers(left.max(self.left) / step - 1.0, right.min(self.right) / step) {
            labels.avoid_line(post(index), post(index + 1));
        }
    }

    fn place(&self, x: f64, y: f64) -> Point {
        point(self.frame.left + (x - self.left) * self.scale, self.frame.bottom - y * self.scale)
    }

    /// The copies of the domain under SL₂(ℤ). Their edges are the geodesics of the class of x² − y²:
    /// the lines at half-integers, and those of the forms (a, −2k, c) with k² − ac = 1 and a or c odd.
    fn tiles(&self, canvas: &mut Canvas) {
        for whole in integers(self.left - 0.5, self.right - 0.5) {
            let x = f64::from(whole) + 0.5;
            canvas.line(&[self.place(x, 0.0), self.place(x, self.top)], Stroke::HAIRLINE);
        }
        for a in integers(1.0, self.scale / LEAST_RADIUS) {
            let size = f64::from(a);
            for k in integers(self.left * size - 1.0, self.right * size + 1.0) {
                let (c, remainder) = ((k * k - 1) / a, (k * k - 1) % a);
                if remainder == 0 && (a % 2 != 0 || c % 2 != 0) {
                    let [left, right] = [k - 1, k + 1].map(|end| f64::from(end) / size);
                    self.geodesic(canvas, Roots::Geodesic { left, right }, Stroke::HAIRLINE);
                }
            }
        }
    }

    fn axis(&self, canvas: &mut Canvas) {
        canvas.line(&[self.place(self.left, 0.0), self.place(self.right, 0.0)], Stroke::AXIS);
        for whole in integers(self.left, self.right) {
            let at = self.place(whole.into(), 0.0);
            canvas.line(&[at, at.moved(0.0, TICK_LENGTH)], Stroke::AXIS);
            let below = at.moved(0.0, (TICK_LENGTH + AXIS_HEIGHT) / 2.0);
            canvas.text(below, &number(&whole), Font::SMALL.centred());
        }
    }
}

/// Draws the fundamental domain from the `top` of a drawing down to its floor, which is the unit circle from
/// x = −½ to x = ½. `place` says where a point (x, y) of the floor is on the page.
pub(crate) fn draw_domain(canvas: &mut Canvas, top: f64, place: impl Fn(f64, f64) -> Point) {
    const PIECES: usize = 32;
    let across = (0..=PIECES).map(|piece| piece as f64 / PIECES as f64 - 0.5);
    let floor: Vec<_> = across.map(|x| place(x, height_at(x, -1.0, 1.0))).collect();
    let outline = [&[point(floor[0].x, top)], &floor[..], &[point(floor[PIECES].x, top)]].concat();
    canvas.polygon(&outline, DOMAIN_FILL);
    canvas.line(&outline, DOMAIN_EDGE);
}

/// The left, right and top of the roots that are within reach.
fn extent(all_roots: &[Roots]) -> [f64; 3] {
    let [mut left, mut right, mut top] = [-CORE[0], CORE[0], CORE[1]];
    let mut hold = |[x, y]: [f64; 2]| {
        if x.abs() <= REACH[0] {
            left = left.min(x);
            right = right.max(x);
            top = top.max(y.min(REACH[1]));
        }
    };
    for &roots in all_roots {
        if let Some(summit) = roots.summit() {
            hold(summit);
        }
        if let Roots::Geodesic { left, right } = roots {
            hold([left, 0.0]);
            hold([right, 0.0]);
        }
    }
    [left, right, top]
}

/// The height at x of the semicircle with these ends, and 0 beside it.
fn height_at(x: f64, left: f64, right: f64) -> f64 {
    libm::sqrt(((x - left) * (right - x)).max(0.0))
}

/// How far from its end a semicircle reaches this height, or else its top.
fn run_to_height(radius: f64, height: f64) -> f64 {
    if radius <= height {
        return radius;
    }
    height * height / (radius + libm::sqrt(radius * radius - height * height))
}

fn integers(from: f64, to: f64) -> core::ops::RangeInclusive<i32> {
    libm::ceil(from) as i32..=libm::floor(to) as i32
}
