//! The table is a chain of moves to the library's result, and the dots are its roots.

use qform_core::{ErrorKind, Form, Kind, Matrix};
use qform_i128::I128;
use qform_pictures::reduction;
use qform_testing::{Z, assert_refused};
use roxmltree::Node;

use crate::drawing::{Plane, centres, integers, parse, part, parts, texts};
use crate::{disguised, long_form, triples};

/// The rows of the table that have a form: the move, and the coefficients.
fn table(root: Node) -> Vec<(String, [i64; 3])> {
    let row = |cells: Vec<String>| Some((cells[1].clone(), integers(&cells[2]).try_into().ok()?));
    parts(root, "move").into_iter().map(texts).filter_map(row).collect()
}

fn cases() -> impl Iterator<Item = [i64; 3]> {
    triples(4).chain([[29, 26, 6], [-29, 26, -6], [13, 47, 41], [458, 214, 25], [-7, 100, 31]])
}

#[test]
fn the_moves_lead_to_the_reduced_form() {
    for coefficients in cases() {
        let start = Form::<Z>::from(coefficients);
        let picture = reduction(&start).unwrap();
        let rows = table(parse(&picture).root());
        assert_eq!(rows[0], ("start".into(), coefficients));
        let mut form = start.clone();
        for (name, printed) in &rows[1..] {
            let matrix = match name.as_str() {
                "turn" => Matrix::from([[0, -1], [1, 0]]),
                "substitute" => form.reduce().unwrap().matrix().clone(),
                shift => Matrix::from([[1, -integers(shift)[0]], [0, 1]]),
            };
            form = form.transform(&matrix).unwrap();
            assert_eq!(form, Form::from(*printed), "{start}");
        }
        assert_eq!(form, *start.reduce().unwrap().form());
    }
}

#[test]
fn each_dot_is_a_root_or_the_top_of_a_geodesic() {
    let mut checked = 0;
    for coefficients in cases() {
        let form = Form::<Z>::from(coefficients);
        let picture = reduction(&form).unwrap();
        if picture.omission().is_some_and(|caption| caption.contains("beyond the frame")) {
            continue;
        }
        let document = parse(&picture);
        let plane = Plane::of(document.root());
        let dots = centres(part(document.root(), "roots"));
        for (&dot, (_, printed)) in dots.iter().zip(table(document.root())) {
            let [a, b, c] = printed.map(|value| value as f64);
            let [x, y] = plane.number(dot);
            let height = (b * b - 4.0 * a * c).abs().sqrt() / (2.0 * a.abs());
            assert!((x + b / (2.0 * a)).hypot(y - height) < Plane::TOLERANCE, "{form}");
            checked += 1;
        }
        if matches!(form.kind().unwrap(), Kind::PositiveDefinite | Kind::NegativeDefinite) {
            let [x, y] = plane.number(*dots.last().unwrap());
            assert!(x.abs() < 0.5 + Plane::TOLERANCE && x.hypot(y) > 1.0 - Plane::TOLERANCE);
        }
    }
    assert!(checked > 1000, "{checked}");
}

#[test]
fn a_long_path_shows_its_end() {
    for small in [[2, 1, 3], [-2, 1, -3], [3, 4, -5]] {
        let form = disguised(Form::from(small), 1500);
        let picture = reduction(&form).unwrap();
        assert!(picture.omission().unwrap().starts_with("Only the last 6 of the "));
        let (_, last) = table(parse(&picture).root()).pop().unwrap();
        assert_eq!(Form::from(last), form.reduced().unwrap());
    }
}

#[test]
fn long_numbers_keep_their_first_digits_and_their_size() {
    let picture = reduction(&long_form(["999999999", "-1000000000", "12399*10^300"])).unwrap();
    assert!(picture.svg().contains("Reduction of (999999999, −1.00×10⁹, 1.23×10³⁰⁴)"));
    assert!(picture.omission().unwrap().contains("long numbers are cut"));
}

#[test]
fn a_fixed_width_gives_the_same_picture_or_an_overflow() {
    let form = disguised(Form::from([2, 1, 3]), 43);
    assert_eq!(reduction(&form.convert::<I128>().unwrap()).unwrap(), reduction(&form).unwrap());
    let wide = long_form(["2^100", "1", "2^100"]).convert::<I128>().unwrap();
    assert_refused(reduction(&wide), ErrorKind::Overflow, "too large");
}
