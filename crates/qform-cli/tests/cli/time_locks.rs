//! `qform timelock`.

use std::fs;

use tempfile::TempDir;

use crate::support::{assert_examples_are_true, assert_prints, assert_refused, output, run};

const SETUP: &str = "timelock setup --toy --label test --bits 128 --iterations 5000";

fn content() -> Vec<u8> {
    (0..200_000_u32).map(|index| (index % 251) as u8).collect()
}

/// A folder with the files `plain` and `sealed`, and the paths of those and of `opened`.
fn sealed() -> (TempDir, [String; 3]) {
    let folder = tempfile::tempdir().unwrap();
    let paths =
        ["plain", "sealed", "opened"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&paths[0], content()).unwrap();
    assert_prints(
        &format!(
            "timelock seal --toy --parameters {} {} --output {}",
            output(SETUP),
            paths[0],
            paths[1]
        ),
        "bytes: 200000",
    );
    (folder, paths)
}

#[test]
fn the_example_in_the_manual_is_true() {
    assert_examples_are_true(include_str!("../../../../docs/time-locks.md"), 1);
}

#[test]
fn a_file_opens_by_squaring_or_by_its_proof_and_overwrites_nothing_unasked() {
    let (folder, [plain, sealed, opened]) = sealed();
    assert!(
        output(&format!("timelock info {sealed}")).starts_with("bytes: 200000\niterations: 5000\n")
    );
    let (open, checkpoint) =
        (format!("timelock open --toy {sealed} --output {opened}"), folder.path().join("run"));
    assert_refused(&format!("{open} --max-times 4999"), "--max-times");
    let answer = output(&format!("{open} --prove --checkpoint {}", checkpoint.display()));
    assert_eq!(fs::read(&opened).unwrap(), content());
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&fs::metadata(&opened).unwrap()) & 0o777,
        0o600
    );

    fs::write(&opened, "mine").unwrap();
    assert_refused(&open, "exists; --force");
    assert_refused(
        &format!("timelock seal --toy --parameters {} {plain} --output {opened}", output(SETUP)),
        "exists",
    );
    assert_eq!(fs::read(&opened).unwrap(), b"mine");
    let (_, _, notes) = run(&format!("{open} --force --checkpoint {}", checkpoint.display()), b"");
    assert!(notes.contains("after 5000 of 5000 squarings"), "{notes}");

    let proof = answer.split_once("proof: ").unwrap().1;
    assert_prints(
        &format!(
            "timelock open --toy {sealed} --output {opened} --force --max-times 0 --proof {proof}"
        ),
        "bytes: 200000",
    );
    assert_eq!(fs::read(&opened).unwrap(), content());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 4);
}

#[test]
fn a_refusal_leaves_no_output() {
    let (folder, [plain, sealed, opened]) = sealed();
    let (whole, open) =
        (fs::read(&sealed).unwrap(), format!("timelock open --toy {sealed} --output {opened}"));
    let other = output("vdf prove --toy --label test --bits 128 --iterations 5000");
    assert_refused(&format!("{open} --proof {other}"), "not that of this lock");
    assert_refused(&format!("{open}/below"), "cannot write");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&plain, &opened).unwrap();
        assert_refused(&format!("{open} --force"), "not a regular file");
        fs::remove_file(&opened).unwrap();
    }
    assert_refused(&format!("{open} --checkpoint {opened}"), "different files");
    assert_refused(&format!("timelock open {plain} --output {opened}"), "expected a sealed file");
    for place in [10, whole.len() / 2, whole.len() - 1] {
        let mut damaged = whole.clone();
        damaged[place] ^= 1;
        for bytes in [&damaged[..], &whole[..place]] {
            fs::write(&sealed, bytes).unwrap();
            assert_refused(&open, "damaged or cut off");
        }
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    assert_refused("timelock setup --toy --label test --bits 128 --iterations 0", "at least one");
    assert_refused(
        "timelock setup --toy --label test --bits 128 --iterations 10^15",
        "--max-times",
    );
}

#[test]
fn one_solution_opens_a_sum_of_puzzles() {
    let parameters = format!("--toy --parameters {}", output(&format!("{SETUP} --modulus 65537")));
    let [x, y] =
        [65530, 49].map(|message| output(&format!("timelock puzzle {message} {parameters}")));
    let sum = output(&format!("timelock add {x} {y} {parameters}"));
    let answer = output(&format!("timelock solve {sum} {parameters} --prove"));
    let proof = answer.strip_prefix("message: 42\nproof: ").unwrap();
    assert_prints(&format!("timelock solve {sum} {parameters} --proof {proof}"), "42");
    // The last 17 bytes are the second part.
    let spliced = [&x[..x.len() - 34], &y[y.len() - 34..]].concat();
    for words in ["holds no message", "without the squarings, give --proof"] {
        assert_refused(&format!("timelock solve {spliced} {parameters}"), words);
    }
    assert_refused(
        &format!("timelock solve {x} {parameters} --proof {proof}"),
        "not that of this lock",
    );
    assert_refused(
        &format!("timelock puzzle 1 --parameters {}", output(SETUP)),
        "are a set of parameters for time locks",
    );
}
