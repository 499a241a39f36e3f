//! The river, against a walk along it one edge at a time.

use qform_core::{ErrorKind, Form, Integer, Kind};
use qform_i128::I128;
use qform_pictures::river;
use qform_testing::{Z, assert_refused};
use roxmltree::Node;

use crate::drawing::{elements, length, parse, part, parts, printed};
use crate::{long_form, triples};

/// An edge, by the vectors of its positive and its negative region. Their sum lies ahead.
struct Walker {
    form: [i64; 3],
    banks: [[i64; 2]; 2],
}

impl Walker {
    fn at(form: [i64; 3]) -> Self {
        // From a reduced form the river follows c, and so leaves a for a − b + c or a + b + c.
        let (first, second) = ([1, 0], [0, -form[2].signum()]);
        Self { form, banks: if form[0] > 0 { [first, second] } else { [second, first] } }
    }

    fn value(&self, [x, y]: [i64; 2]) -> i64 {
        let [a, b, c] = self.form;
        a * x * x + b * x * y + c * y * y
    }

    fn values(&self) -> [i64; 2] {
        self.banks.map(|vector| self.value(vector))
    }

    /// Moves on by one edge, and gives the value beyond the branch that it passes.
    fn step(&mut self) -> i64 {
        let sum = |[p, q]: [i64; 2], [r, s]: [i64; 2]| [p + r, q + s];
        let ahead = sum(self.banks[0], self.banks[1]);
        let bank = usize::from(self.value(ahead) < 0);
        let beyond = self.value(sum(self.banks[bank], ahead));
        self.banks[bank] = ahead;
        beyond
    }
}

/// Compares a row from its first reduced form on, and counts the joints that it compared.
fn compare(row: Node, cycle: &[[i64; 3]]) -> usize {
    let banks = ["positive", "negative"].map(|bank| printed(part(row, bank)));
    assert!(banks[0].iter().all(|&value| value > 0) && banks[1].iter().all(|&value| value < 0));
    let level = length(elements(part(row, "positive"), "text")[0], "y");
    let far = length(elements(part(row, "negative"), "text")[0], "y");
    let items: Vec<_> = row.children().filter(Node::is_element).skip(2).collect();
    let name = |index: usize| items.get(index).and_then(|item| item.attribute("data-part"));

    let mut regions = [0, 0];
    let mut walker = None;
    let mut compared = 0;
    for (index, &joint) in items.iter().enumerate() {
        if name(index) == Some("reduced") {
            continue;
        }
        let values = [0, 1].map(|bank| banks[bank][regions[bank]]);
        // The mark of an edge comes after its joint.
        if name(index + 1) == Some("reduced") {
            let form = cycle[printed(items[index + 1])[0] as usize - 1];
            assert_eq!(values, [form[0].max(form[2]), form[0].min(form[2])]);
            walker.get_or_insert(Walker::at(form));
        }
        if let Some(walker) = &mut walker {
            assert_eq!(walker.values(), values);
            let number = printed(joint)[0];
            if name(index) == Some("cut") {
                for _ in 0..=number {
                    walker.step();
                }
            } else {
                assert_eq!(walker.step(), number);
            }
            compared += 1;
        }
        let y = length(*elements(joint, "text").last().unwrap(), "y");
        regions[usize::from(y > (level + far) / 2.0)] += 1;
    }
    compared
}

#[test]
fn the_values_are_those_of_the_form_along_its_river() {
    let mut compared = 0;
    for coefficients in triples(5).chain([[1, 0, -94], [1, 0, -1003], [13, 47, 41]]) {
        let form = Form::<Z>::from(coefficients);
        if form.kind().unwrap() != Kind::Indefinite {
            continue;
        }
        let picture = river(&form).unwrap();
        let document = parse(&picture);
        let listed = parts(document.root(), "form").into_iter().map(printed);
        let listed: Vec<[i64; 3]> = listed.map(|form| form.try_into().unwrap()).collect();
        let words = |form: Form<Z>| form.into_coefficients().map(|value| value.low_word() as i64);
        assert_eq!(listed, form.cycle().unwrap().map(words).collect::<Vec<_>>());
        for row in parts(document.root(), "row") {
            compared += compare(row, &listed);
        }
    }
    assert!(compared > 5000, "{compared}");
}

#[test]
fn a_huge_partial_quotient_is_one_cut() {
    // The two stretches of x² − (n² + 1)y² have 2n edges, of which five are drawn.
    let picture = river(&Form::<Z>::from([1, 0, -(10_i64.pow(16) + 1)])).unwrap();
    assert_eq!(printed(part(parse(&picture).root(), "cut")), [199_999_995]);
    assert!(picture.omission().unwrap().starts_with("The middle of each long straight stretch"));
}

#[test]
fn a_long_cycle_shows_its_start() {
    for c in ["-1000003", "-10^30-57", "-2^4096-77"] {
        let picture = river(&long_form(["1", "0", c])).unwrap();
        assert!(picture.omission().unwrap().starts_with("Only the start of a period"));
    }
}

#[test]
fn a_fixed_width_gives_the_same_picture() {
    let form = long_form(["1", "1", "-2^120-77"]);
    assert_eq!(river(&form.convert::<I128>().unwrap()).unwrap(), river(&form).unwrap());
}

#[test]
fn only_an_indefinite_form_has_a_river() {
    for coefficients in [[1, 0, 1], [1, 3, 0], [1, 2, 1]] {
        let form = Form::<Z>::from(coefficients);
        assert_refused(river(&form), ErrorKind::Invalid, "indefinite");
        assert_eq!(qform_pictures::form(&form), qform_pictures::reduction(&form));
    }
    let form = Form::<Z>::from([1, 0, -7]);
    assert_eq!(qform_pictures::form(&form), river(&form));
}
