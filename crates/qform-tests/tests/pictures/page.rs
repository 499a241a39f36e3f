//! Every picture is well-formed and self-contained, stays on its card, and has no text over other text.

use qform_core::Form;
use qform_higher::Cube;
use qform_pictures::{Picture, classes, cube, form, reduction};
use qform_testing::Z;
use roxmltree::Node;

use crate::drawing::{centres, elements, length, parse, points, texts};
use crate::{disguised, integer, long_form, triples};

/// The left, top, right and bottom of a text, about as Helvetica sets it.
fn extent(text: Node) -> [f64; 4] {
    let size = length(text, "font-size");
    let ems = |character: char| match character {
        '0'..='9' | '−' | '×' => 0.57,
        ' ' | ',' | '.' | '(' | ')' => 0.3,
        _ => 0.42,
    };
    let width = size * text.text().unwrap_or_default().chars().map(ems).sum::<f64>();
    let left = match text.attribute("text-anchor") {
        Some("middle") => length(text, "x") - width / 2.0,
        Some("end") => length(text, "x") - width,
        _ => length(text, "x"),
    };
    [left, length(text, "y") - 0.75 * size, left + width, length(text, "y") + 0.2 * size]
}

fn check(picture: &Picture) {
    let document = parse(picture);
    let root = document.root_element();
    let title = elements(root, "title")[0].text().unwrap();
    let (width, height) = (length(root, "width"), length(root, "height"));
    assert_eq!(root.attribute("viewBox"), Some(&*format!("0 0 720 {height}")));
    assert!(height < 1500.0 && picture.svg().len() < 150_000, "{title}");
    assert_eq!(picture.to_string(), picture.svg());

    let mut places = centres(root);
    for node in root.descendants() {
        assert!(!node.has_tag_name("style"));
        for attribute in node.attributes() {
            assert!(!["id", "class", "style"].contains(&attribute.name()));
            assert!(!["NaN", "inf"].iter().any(|word| attribute.value().contains(word)), "{title}");
        }
        if node.has_attribute("points") || node.has_attribute("d") {
            places.extend(points(node));
        }
    }
    let extents: Vec<_> = elements(root, "text").into_iter().map(extent).collect();
    for (index, &[left, top, right, bottom]) in extents.iter().enumerate() {
        places.extend([[left, top], [right, bottom]]);
        let overlaps = |other: &[f64; 4]| {
            left < other[2] && other[0] < right && top < other[3] && other[1] < bottom
        };
        assert!(!extents[..index].iter().any(overlaps), "{title}: {}", texts(root)[index]);
    }
    for [x, y] in places {
        assert!((0.0..width).contains(&x) && (0.0..height).contains(&y), "{title}: {x}, {y}");
    }
    if let Some(caption) = picture.omission() {
        assert!(texts(root).join(" ").ends_with(caption), "{title}");
        assert!(elements(root, "desc")[0].text().unwrap().ends_with(caption), "{title}");
    }
}

#[test]
fn small_forms() {
    for coefficients in triples(3) {
        check(&reduction(&Form::<Z>::from(coefficients)).unwrap());
        check(&form(&Form::<Z>::from(coefficients)).unwrap());
    }
}

#[test]
fn forms_with_coefficients_of_very_different_sizes() {
    let sizes = ["0", "1", "-7", "-123456789", "10^40+3", "-2^4096-1"];
    for a in sizes {
        for b in sizes {
            for c in sizes {
                check(&reduction(&long_form([a, b, c])).unwrap());
                check(&form(&long_form([a, b, c])).unwrap());
            }
        }
    }
}

#[test]
fn forms_far_from_reduced() {
    for small in [[2, 1, 3], [3, 4, -5], [2, 5, 0], [3, 0, 0]] {
        for times in [2, 4, 5, 6, 1500] {
            check(&reduction(&disguised(Form::from(small), times)).unwrap());
        }
    }
}

#[test]
fn discriminants() {
    let small = (-300..300_i64).filter(|d| d.rem_euclid(4) < 2).map(Z::from);
    let large =
        ["-9999", "-999999", "-2^32+1", "-2^32", "-10^300", "-2^8192+1", "2^32", "2^4096+1"];
    for d in small.chain(large.map(integer)) {
        check(&classes(&d).unwrap());
    }
}

#[test]
fn cubes() {
    for entry in ["0", "-1", "-99", "1234", "-123456789", "-10^9", "-2^40000"].map(integer) {
        let entries = [3, 1, 4, 1, 5, 9, 2, 6].map(|factor| &entry * factor);
        let picture = cube(&Cube::new(entries).unwrap()).unwrap();
        check(&picture);
        assert_eq!(picture.omission().is_some(), picture.svg().contains("×10"));
    }
}
