//! The entries, faces and forms of a cube agree with each other as they are drawn.

use qform_core::ErrorKind;
use qform_higher::Cube;
use qform_i128::I128;
use qform_pictures::cube;
use qform_testing::{Z, assert_refused};

use crate::drawing::{elements, length, parse, part, parts, points, printed};

const ENTRIES: [i64; 8] = [1, -3, -4, 11, 0, -5, -8, 18];

#[test]
fn each_form_is_the_determinant_of_its_faces() {
    let picture = cube(&Cube::<Z>::from(ENTRIES)).unwrap();
    let document = parse(&picture);
    assert_eq!(printed(part(document.root(), "entries")), ENTRIES);
    let matrices: Vec<_> = parts(document.root(), "matrix").into_iter().map(printed).collect();
    let forms: Vec<_> = parts(document.root(), "form").into_iter().map(printed).collect();
    assert_eq!(forms, [[1, -26, 40], [8, 22, -1], [5, 14, -16]]);
    for (faces, form) in matrices.chunks(2).zip(forms) {
        for (x, y) in [(1, 0), (0, 1), (1, 1)] {
            let [p, q, r, s] = [0, 1, 2, 3].map(|place| faces[0][place] * x - faces[1][place] * y);
            assert_eq!(q * r - p * s, form[0] * x * x + form[1] * x * y + form[2] * y * y);
        }
    }
}

#[test]
fn each_tinted_face_has_the_entries_of_its_matrix_at_its_corners() {
    let picture = cube(&Cube::<Z>::from(ENTRIES)).unwrap();
    let document = parse(&picture);
    let labels = elements(document.root(), "text");
    let entry_at = |[x, y]: [f64; 2]| {
        let is_there = |&&label: &&_| (length(label, "x") - x).hypot(length(label, "y") - y) < 5.0;
        printed(*labels.iter().find(is_there).unwrap())[0]
    };
    let mut faces = elements(document.root(), "polygon");
    faces.retain(|face| face.has_attribute("fill-opacity"));
    let matrices = parts(document.root(), "matrix");
    assert_eq!((faces.len(), matrices.len()), (6, 6));
    for (index, matrix) in matrices.into_iter().enumerate() {
        // N is drawn before M.
        let mut corners: Vec<_> = points(faces[index ^ 1]).into_iter().map(entry_at).collect();
        let mut entries = printed(matrix);
        corners.sort_unstable();
        entries.sort_unstable();
        assert_eq!(corners, entries);
    }
}

#[test]
fn overflow_is_an_error() {
    let entries = [1, 0, 0, 1, 0, 1, 1, 0].map(|entry| I128::from(entry) << 100);
    assert_refused(cube(&Cube::new(entries).unwrap()), ErrorKind::Overflow, "too large");
}
