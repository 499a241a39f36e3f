//! The commands on function fields.

use crate::support::{assert_examples_are_true, assert_prints, assert_refused, output};

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/function-fields.md"), 7);
}

/// The values are those of PARI's `elladd`, `ellmul` and `ellcard`.
#[test]
fn elliptic_curves_agree_with_pari_on_every_backend() {
    for (line, expected) in [
        ("compose 7 t^3+3t+1 t-2,1 t,1", r#"{"a":["2","1"],"b":["6"]}"#),
        ("compose 7 t^3+3t+1 t-2,1 t,1 '(t + 2, 1)' --method nucomp", r#"{"a":["1"],"b":[]}"#),
        ("pow 7 t^3+3t+1 t+5,1 722750761831838545162511", r#"{"a":["5","1"],"b":["6"]}"#),
        ("class-number 7 1+3*t^1+1*t^3", r#"{"order":"12"}"#),
    ] {
        for backend in ["i128", "num-bigint", "crypto-bigint"] {
            assert_prints(&format!("function-field {line} --json --backend {backend}"), expected);
        }
    }
}

#[test]
fn a_random_class_is_reduced() {
    let curve = "2^255-19 '-t^7 + t + 1'";
    let class = output(&format!("function-field random {curve}"));
    let form = class.replace("a: ", "").replace("\nb:", ",");
    assert!(form.starts_with("t^3 + "), "{form}");
    assert!(output(&format!("function-field info {curve} '{form}'")).ends_with("reduced: yes"));
}

#[test]
fn bad_curves_and_forms_are_refused() {
    for (line, cause) in [
        ("class-number 2 t^3+t+1", "p is 2"),
        ("class-number 91 t^3+t+1", "91 is not a prime"),
        ("class-number 7 t^3", "has a square factor"),
        ("class-number 7 t^3+y", "as a polynomial, at character 5"),
        ("class-number 2^89-1 t^3+1", "p^g is below 2^66"),
        ("class-number 2^20000+1 t^3+1", "--max-prime-bits"),
        ("reduce 7 t^3+3t+1 t,2", "a must divide b^2 - D"),
        ("reduce 7 t^3+3t+1 t,,2", "as a form"),
        ("pow 7 t^16001+1 t,1 2^100000", "--max-times"),
        ("compose 7 t^3+3t+1 t,1 t,1 t,1 --raw", "--raw"),
    ] {
        assert_refused(&format!("function-field {line}"), cause);
    }
}
