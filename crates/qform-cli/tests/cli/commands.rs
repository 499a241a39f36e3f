//! The commands on forms, and batches.

use std::io::{BufRead, BufReader, Write};

use crate::support::{assert_examples_are_true, assert_prints, output, run, start};

#[test]
fn json_answers_on_every_backend() {
    let cases = [
        (
            "info -4,2,-6",
            r#"{"discriminant":"-92","content":"2","kind":"negative definite","reduced":true}"#,
        ),
        ("info 1,1,-1", r#"{"discriminant":"5","content":"1","kind":"indefinite","reduced":true}"#),
        ("reduce 3,1,2", r#"{"form":["2","-1","3"],"matrix":[["0","-1"],["1","0"]]}"#),
        ("equivalent 2,1,3 2,-1,3", r#"{"equivalent":false}"#),
        (
            "equivalent 2,1,3 2,-1,3 --improper",
            r#"{"equivalent":true,"matrix":[["1","0"],["0","-1"]]}"#,
        ),
        ("compose 2,1,3 2,1,3 3,-1,2", r#"{"form":["1","1","6"]}"#),
        ("compose -2,1,-3 2,1,3", r#"{"form":["-2","-1","-3"]}"#),
        ("pow 2,1,3 -0x10000000000000000000000000000000000", r#"{"form":["2","-1","3"]}"#),
        (
            "square 2,1,3 -2,1,-3 1,1,6",
            r#"{"forms":[["2","-1","3"],["2","-1","3"],["1","1","6"]]}"#,
        ),
        ("square 2,1,3 --times 0x21", r#"{"form":["2","-1","3"]}"#),
        ("prime-form -23 13", r#"{"form":["13","9","2"]}"#),
        ("forms -23", r#"{"forms":[["1","1","6"],["2","-1","3"],["2","1","3"]]}"#),
    ];
    let backends = [
        "auto",
        "i128",
        "num-bigint",
        "crypto-bigint",
        #[cfg(feature = "rug")]
        "rug",
    ];
    for (line, expected) in cases {
        for backend in backends {
            assert_prints(&format!("--backend {backend} {line} --json"), expected);
        }
    }
}

#[test]
fn people_read_what_commands_read_back() {
    assert_prints("square -2x^2+xy-3y^2", "(2, -1, 3)");
    assert_prints("pow '(2, -1, 3)' -1", "(2, 1, 3)");
    assert_prints("compose (2, -1, 3) [ 2, 1, 3 ]", "(1, 1, 6)");
    assert_prints("reduce -- -x²-2y²", "form: (-1, 0, -2)\nmatrix: [[1, 0], [0, 1]]");
    assert_prints("forms -20", "(1, 0, 5)\n(2, 2, 3)");
}

#[test]
fn auto_moves_to_a_wider_backend() {
    // (2, 1, 2^n) has order n + 1. The second form overflows only in its discriminant.
    for n in [200, 126, 118] {
        let line = format!("pow '2x^2 + xy + 2^{n} y^2' {}", n + 1);
        assert_prints(&line, &format!("(1, 1, {})", qform::num_bigint::BigInt::from(2) << n));
        let (status, _, message) = run(&format!("--backend i128 {line}"), b"");
        assert!(status == 2 && message.contains("leave out --backend"), "{message}");
    }
}

#[test]
fn refusals_name_the_cause() {
    let cases = [
        ("forms -5", "discriminant -5 is 3 mod 4; it must be 0 or 1"),
        ("reduce -1,2.5,3", "\n  -1,2.5,3\n     ^"),
        ("pow 2,1,3 1e-3", "as an integer"),
        ("compose 2,1,3", "at least two"),
        ("compose 1,1,6 1,0,5", "discriminant -20"),
        ("square 2,1,3 1,0,1", "discriminant -4"),
        ("square 2,2,2", "not primitive"),
        ("square 2,1,3 --times -1", "between 0 and"),
        ("square 2,1,3 --times 100000000000", "limit is 10000000000; --max-times"),
        ("forms -2^45", "limit is 44; --max-discriminant-bits"),
        ("info 2^131072x^2", "limit is 131072; --max-bits"),
        ("prime-form -23 101 --max-prime-bits 6", "limit is 6; --max-prime-bits"),
        ("batch no-such-file", "cannot read no-such-file"),
        ("--backend crypto-bigint square 2,1,2^4093+1", "has 4097 bits"),
        ("pow 2,1,3 1024 --max-times 10", "11 squarings, but the limit is 10"),
        ("info 2x^2 + y^2", "in quotes"),
        #[cfg(not(feature = "rug"))]
        ("--backend rug forms -3", "--features rug"),
    ];
    for (line, words) in cases {
        let (status, out, err) = run(line, b"");
        assert!(status == 2 && out.is_empty() && err.contains(words), "{line}: {err}");
    }
    assert!(run("--json forms -5", b"").1.starts_with(r#"{"error":"discriminant -5"#));
    assert!(
        run("square 1,1,1 --times -1 --json", b"").1.starts_with(r#"{"error":"invalid value '-1'"#)
    );
    assert_eq!(run("info 2^131072x^2 --max-bits 131073", b"").0, 0);
}

#[test]
fn a_batch_answers_every_line_and_goes_on() {
    let long = format!("info {}", "1".repeat(1 << 22));
    let bad =
        ["forms -5", "nonsense", "reduce", "reduce '1,1,1", "batch", "--help", "--json", &long];
    let input =
        format!("# a comment\n\nforms -20 # another\n{}\nsquare 2,1,3 --json", bad.join("\n"));
    let (status, out, err) = run("batch", input.as_bytes());
    let lines: Vec<_> = out.lines().collect();
    assert_eq!((status, lines.len(), err.as_str()), (2, bad.len() + 2, ""));
    assert_eq!(lines[0], "(1, 0, 5); (2, 2, 3)");
    for (number, line) in (4..).zip(&lines[1..=bad.len()]) {
        assert!(line.starts_with(&format!(r#"{{"error":"line {number}: "#)), "{line}");
    }
    assert_eq!(lines[bad.len() + 1], r#"{"form":["2","-1","3"]}"#);
}

#[test]
fn a_batch_reads_files_as_editors_save_them() {
    let text = "square “2x² − xy + 3y²”\npow\u{a0}2,1,3\t−1\n";
    for (mark, end) in
        ["", "\u{feff}"].into_iter().flat_map(|m| ["\n", "\r\n", "\r"].map(|e| (m, e)))
    {
        let text = mark.to_owned() + &text.replace('\n', end);
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        for file in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            if mark.is_empty() && file.contains(&0) {
                let (status, out, err) = run("batch -", &file);
                assert!(
                    status == 2
                        && out.is_empty()
                        && err.contains("UTF-16 without a byte-order mark")
                );
                continue;
            }
            assert_eq!(run("batch -", &file), (0, "(2, 1, 3)\n(2, -1, 3)\n".into(), String::new()));
        }
    }
    let (status, out, _) = run("batch", b"forms -3 # caf\xe9\nreduce x\xb2+y\xb2\n");
    assert!(
        status == 2 && out.starts_with("(1, 1, 1)\n") && out.contains("save the file as UTF-8")
    );
    assert!(run("batch", b"\xff\xfe\0\0f\0\0\0").2.contains("UTF-32"));
}

#[test]
fn a_batch_answers_before_its_input_ends() {
    let mut child = start(&["batch"]);
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for end in ["\n", "\r\n"] {
        write!(child.stdin.as_ref().unwrap(), "forms -3{end}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), "(1, 1, 1)");
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start(&["forms", "-99999999999"]);
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/cli.md"), 10);
    assert_examples_are_true(include_str!("../../../../docs/limits.md"), 1);
    assert_examples_are_true(include_str!("../../../../docs/tutorial.md"), 11);
    assert_examples_are_true(include_str!("../../../../README.md"), 3);
}

#[test]
fn the_first_command_of_the_readme_agrees_with_pari() {
    let mut lines = include_str!("../../../../README.md").lines();
    let line = lines.find_map(|line| line.strip_prefix("cargo run --release -- ")).unwrap();
    let (status, form, _) = run(line, b"");
    assert_eq!(status, 0);
    assert!(form.starts_with("(6034111801150122030991149348135621116646477054878910713617022103"));
    assert!(form.ends_with("1324076465750844247083780160738129822635845108263635730864850039)\n"));
}

#[test]
fn many_forms_are_squared_as_each_is_alone() {
    let start = "2,1,2^300+5";
    let forms: Vec<_> =
        (1..=20).map(|n| output(&format!("pow {start} {n}^40")).replace(' ', "")).collect();
    let alone: Vec<_> =
        forms.iter().map(|form| output(&format!("square {form} --times 100"))).collect();
    assert_prints(&format!("square {} --times 100", forms.join(" ")), &alone.join("\n"));
}
