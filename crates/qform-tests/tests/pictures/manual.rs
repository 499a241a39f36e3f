//! The pictures of the manual are those that the library draws. To write them anew, run this test with
//! `QFORM_WRITE_PICTURES=1`.

use std::path::Path;
use std::{env, fs};

use qform_core::Form;
use qform_higher::Cube;
use qform_pictures::{classes, cube, reduction, river};
use qform_testing::Z;

#[test]
fn the_manual_is_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/pictures");
    let pictures = [
        ("reduction.svg", reduction(&Form::<Z>::from([29, 26, 6]))),
        ("classes.svg", classes(&Z::from(-20))),
        ("classes-479.svg", classes(&Z::from(-479))),
        ("river.svg", river(&Form::<Z>::from([1, 0, -7]))),
        ("cube.svg", cube(&Cube::<Z>::from([1, -3, -4, 11, 0, -5, -8, 18]))),
    ];
    for (name, picture) in pictures {
        let (path, picture) = (folder.join(name), picture.unwrap());
        if env::var_os("QFORM_WRITE_PICTURES").is_some() {
            fs::write(&path, picture.svg()).unwrap();
        }
        // Git may have changed the ends of the lines.
        let kept = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert!(kept == picture.svg(), "{name} is out of date; set QFORM_WRITE_PICTURES=1");
        assert_eq!(picture.omission(), None);
    }
}
