//! `qform accumulator`.

use std::fs;
use std::path::Path;

use crate::support::{assert_examples_are_true, assert_prints, assert_refused, output, run};

const GROUP: &str = "--toy --label test --bits 128";

fn saved(folder: &Path, content: &[u8]) -> String {
    let path = folder.join("set");
    fs::write(&path, content).unwrap();
    format!("{GROUP} --set {}", path.display())
}

#[test]
fn the_example_in_the_manual_is_true() {
    assert_examples_are_true(include_str!("../../../../docs/accumulators.md"), 1);
}

#[test]
fn a_set_has_one_value_however_it_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let value =
        |content: &[u8]| output(&format!("accumulator value {}", saved(folder.path(), content)));
    let expected = value("ash\nÉrable\n# 木 🌲\n".as_bytes());
    let texts = [
        "Érable\r\nash\r\n# 木 🌲",
        "\u{feff}# 木 🌲\r\rash \r\t\r Érable\r",
        "\n\u{feff}ash\n\n# 木 🌲\nÉrable\n\n",
    ];
    for text in texts {
        assert_eq!(value(text.as_bytes()), expected);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let marked = format!("\u{feff}{text}");
            assert_eq!(value(&Vec::from_iter(marked.encode_utf16().flat_map(order))), expected);
        }
    }
    assert_ne!(value("ash\nérable\n# 木 🌲\n".as_bytes()), expected);
    assert_eq!(value(b""), value(b"\n\n"));
    assert!(
        run(&format!("accumulator value {}", saved(folder.path(), b"")), b"")
            .2
            .contains("has no items")
    );

    let refused = |content: &[u8], cause| {
        assert_refused(&format!("accumulator value {}", saved(folder.path(), content)), cause)
    };
    refused(b"ash\n\nelm\r\nash \n", "\"ash\" twice, on lines 1 and 4");
    refused(b"a\0s\0h\0\n\0", "UTF-16 without a byte-order mark");
    refused(b"ash\n\xc9rable\n", "line 2 is not text");
    assert_refused(
        &format!("accumulator value {GROUP} --set {}", folder.path().display()),
        "cannot read",
    );
}

#[test]
fn proofs_verify_only_for_their_own_claim() {
    let folder = tempfile::tempdir().unwrap();
    let set = saved(folder.path(), b"ash\n-5\n@birch\n--oak\n");
    let value = output(&format!("accumulator value {set}"));
    let status = |proof: &str, claim: &str| {
        run(&format!("accumulator verify {GROUP} --value {value} --proof {proof} {claim}"), b"").0
    };
    let [members, strangers] = ["-5 @birch -- --oak", "elm fir"]
        .map(|items| output(&format!("accumulator prove {set} {items}")));
    assert_eq!(status(&members, "@birch -5 -- --oak"), 0);
    assert_eq!(status(&strangers, "--absent fir ' elm'"), 0);
    for (proof, claim) in [
        (&members, "ash"),
        (&members, "--absent -5 @birch -- --oak"),
        (&strangers, "elm fir"),
        (&strangers, "--absent ash elm"),
    ] {
        assert_eq!(status(proof, claim), 1, "{claim}");
    }
    assert_eq!(status(&members[2..], "ash"), 2);
    let foreign = format!(
        "accumulator verify --toy --label other --bits 128 --value {value} --proof {members} ash"
    );
    assert_eq!(run(&foreign, b"").0, 1);

    let witnesses = output(&format!("accumulator witnesses {set}"));
    assert_eq!(witnesses.lines().count(), 4);
    for (witness, item) in witnesses.lines().filter_map(|line| line.split_once(' ')) {
        assert_prints(
            &format!("accumulator verify {GROUP} --value {value} --proof {witness} -- {item}"),
            "valid: yes",
        );
    }
    assert_refused(
        &format!("accumulator prove {set} ash elm"),
        "\"ash\" is in the set and \"elm\" is not",
    );
    assert_refused(&format!("accumulator prove {set} ash ash"), "given twice");
    assert_refused(&format!("accumulator prove {set} ' '"), "cannot be blank");
}
