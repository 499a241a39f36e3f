//! Points and geodesics, against forms that are found by trial.

use qform_core::{ErrorKind, Form, Integer};
use qform_pictures::classes;
use qform_testing::{Z, assert_refused};

use crate::drawing::{Plane, centres, elements, integers, parse, part, parts, points, printed};
use crate::integer;

/// The primitive reduced forms of a negative discriminant with a up to a bound.
fn by_trial(d: &Z, most_leading: i64) -> Vec<[i64; 2]> {
    let pairs = (1..=most_leading).flat_map(|a| (1 - a..=a).map(move |b| [a, b]));
    let is_class = |&[a, b]: &[i64; 2]| {
        let (c, remainder) = (Z::from(b * b) - d).div_rem_floor(&Z::from(4 * a));
        let form = Form::new(a.into(), b.into(), c);
        remainder == Z::from(0) && form.is_primitive().unwrap() && form.is_reduced().unwrap()
    };
    pairs.filter(is_class).collect()
}

#[test]
fn the_points_are_the_roots_of_the_reduced_forms() {
    for d in (-500..0_i64).filter(|d| d.rem_euclid(4) < 2) {
        let picture = classes(&Z::from(d)).unwrap();
        let document = parse(&picture);
        let forms = by_trial(&Z::from(d), (-d).isqrt());
        assert!(picture.svg().contains(&format!("Class number {}:", forms.len())));

        // The floor gives the scales: it runs from −½ + i√3/2 over i to ½ + i√3/2.
        let outline = points(elements(part(document.root(), "domain"), "polygon")[0]);
        let ([left, corner], [middle, one]) = (outline[1], outline[outline.len() / 2]);
        let ln_corner = (0.75_f64).sqrt().ln();
        let dots = centres(part(document.root(), "roots"));
        assert_eq!(dots.len(), forms.len());
        for ([x, y], [a, b]) in dots.into_iter().zip(forms) {
            let x = (x - middle) / (middle - left) / 2.0;
            let y = (ln_corner * (y - one) / (corner - one)).exp();
            let height = (-d as f64).sqrt() / (2 * a) as f64;
            assert!((x + b as f64 / (2 * a) as f64).abs() < 0.001, "{d}");
            assert!((y / height - 1.0).abs() < 0.02, "{d}");
            assert!(x.abs() < 0.501 && x.hypot(y) > 0.999, "{d}");
        }
    }
}

#[test]
fn a_small_discriminant_has_every_name() {
    let picture = classes(&Z::from(-23)).unwrap();
    assert_eq!(printed(part(parse(&picture).root(), "names")), [1, 1, 6, 2, -1, 3, 2, 1, 3]);
    assert_eq!(picture.omission(), None);
}

#[test]
fn a_large_discriminant_shows_the_classes_with_the_least_a() {
    for d in ["-4000000007", "-10^12", "-10^12-39", "-9*2^70"].map(integer) {
        let picture = classes(&d).unwrap();
        let caption = picture.omission().unwrap();
        let [count, most_leading] = integers(caption)[..] else { panic!() };
        let document = parse(&picture);
        let dots = centres(part(document.root(), "roots"));
        assert_eq!(dots.len() as i64, count);

        let outline = points(elements(part(document.root(), "domain"), "polygon")[0]);
        let (left, right) = (outline[0][0], outline[outline.len() - 1][0]);
        for (dot, [a, b]) in dots.iter().zip(by_trial(&d, most_leading.min(300))) {
            let x = (dot[0] - left) / (right - left) - 0.5;
            assert!((x + b as f64 / (2 * a) as f64).abs() < 0.001, "{d}");
        }
    }
}

#[test]
fn geodesics_end_at_the_roots_and_are_grouped_by_cycle() {
    for (d, cycles) in [(5, 1), (12, 2), (13, 1), (21, 2), (40, 2), (60, 4), (25, 1)] {
        let picture = classes(&Z::from(d)).unwrap();
        let document = parse(&picture);
        let plane = Plane::of(document.root());
        let groups = parts(document.root(), "geodesics");
        assert_eq!(groups.len(), cycles);

        // A semicircle is two arcs.
        let arcs: Vec<_> = groups.iter().flat_map(|&group| elements(group, "path")).collect();
        let ends = |arcs: &[_]| [points(arcs[0])[0], points(arcs[1])[1]].map(|at| plane.number(at));
        let drawn: Vec<_> = arcs.chunks(2).map(ends).collect();
        let forms: Vec<_> = Form::list_reduced(&Z::from(d)).unwrap().collect();
        assert_eq!(drawn.len(), forms.len());
        for form in forms {
            let [a, b] = [form.a(), form.b()].map(|value| value.low_word() as i64 as f64);
            let roots =
                [-1.0, 1.0].map(|sign| -b / (2.0 * a) + sign * (d as f64).sqrt() / (2.0 * a.abs()));
            let is_at = |[x, y]: [f64; 2], root: f64| (x - root).hypot(y) < Plane::TOLERANCE;
            let joins = |ends: &[[f64; 2]; 2]| is_at(ends[0], roots[0]) && is_at(ends[1], roots[1]);
            assert!(drawn.iter().any(joins), "{form}");
        }
    }
}

#[test]
fn many_geodesics_are_cut_short() {
    for d in ["4000012", "10^12+1", "10^300+13", "1009^2", "10^300"].map(integer) {
        assert!(classes(&d).unwrap().omission().unwrap().starts_with("The drawing stops after"));
    }
}

#[test]
fn only_a_discriminant_has_classes() {
    assert_refused(classes(&Z::from(-5)), ErrorKind::Invalid, "3 mod 4");
    assert_refused(classes(&integer("10^300+2")), ErrorKind::Invalid, "2 mod 4");
}
