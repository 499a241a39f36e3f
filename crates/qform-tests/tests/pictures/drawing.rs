//! Reading a picture as a viewer does.

use qform_pictures::Picture;
use roxmltree::{Document, Node};

pub(crate) fn parse(picture: &Picture) -> Document<'_> {
    Document::parse(picture.svg()).unwrap()
}

/// The groups of this name.
pub(crate) fn parts<'a>(within: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
    within.descendants().filter(|node| node.attribute("data-part") == Some(name)).collect()
}

pub(crate) fn part<'a>(within: Node<'a, 'a>, name: &str) -> Node<'a, 'a> {
    parts(within, name)[0]
}

pub(crate) fn elements<'a>(within: Node<'a, 'a>, tag: &str) -> Vec<Node<'a, 'a>> {
    within.descendants().filter(|node| node.has_tag_name(tag)).collect()
}

pub(crate) fn length(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

pub(crate) fn centres(within: Node) -> Vec<[f64; 2]> {
    let centre = |circle| [length(circle, "cx"), length(circle, "cy")];
    elements(within, "circle").into_iter().map(centre).collect()
}

/// The points of a line or a polygon, or the two ends of an arc.
pub(crate) fn points(node: Node) -> Vec<[f64; 2]> {
    let text = node.attribute("points").or(node.attribute("d")).unwrap();
    let words = text.trim_start_matches('M').split(' ').filter(|word| !word.starts_with('A'));
    let pairs = words.filter_map(|word| word.split_once(','));
    pairs.map(|(x, y)| [x, y].map(|number| number.parse().unwrap())).collect()
}

pub(crate) fn texts(within: Node) -> Vec<String> {
    let text = |node: Node| node.text().unwrap_or_default().replace('−', "-");
    elements(within, "text").into_iter().map(text).collect()
}

/// The integers in a text.
pub(crate) fn integers(text: &str) -> Vec<i64> {
    let text = text.replace('−', "-");
    let words = text.split(|character: char| !character.is_ascii_digit() && character != '-');
    words.filter_map(|word| word.parse().ok()).collect()
}

/// The integers in all text of a group.
pub(crate) fn printed(within: Node) -> Vec<i64> {
    integers(&texts(within).join(" "))
}

/// The upper half-plane, by the marks 0 and 1 on its axis.
pub(crate) struct Plane {
    origin: [f64; 2],
    unit: f64,
}

impl Plane {
    /// What rounding to tenths of a pixel may add up to, in units.
    pub(crate) const TOLERANCE: f64 = 0.03;

    pub(crate) fn of(root: Node) -> Self {
        let axis = part(root, "axis");
        let marks = elements(axis, "text");
        let x = |name| length(*marks.iter().find(|mark| mark.text() == Some(name)).unwrap(), "x");
        let y = points(elements(axis, "polyline")[0])[0][1];
        Self { origin: [x("0"), y], unit: x("1") - x("0") }
    }

    pub(crate) fn number(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [(x - self.origin[0]) / self.unit, (self.origin[1] - y) / self.unit]
    }
}
