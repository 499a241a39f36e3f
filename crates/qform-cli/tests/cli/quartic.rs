//! The quartic commands.

use crate::support::{assert_examples_are_true, assert_prints, assert_refused, output};

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/quartic.md"), 8);
}

/// The discriminant is that of PARI's `nfdisc`.
#[test]
fn a_maximal_order_is_found_on_every_backend() {
    let expected =
        r#"{"discriminant":"41749760","resolvent":["-40","-20","66","-5"],"maximal":true}"#;
    for backend in ["i128", "num-bigint", "crypto-bigint"] {
        let line = format!("quartic info -2,1,4,2,-4,-2 0,1,-3,3,2,-3 --json --backend {backend}");
        assert_prints(&line, expected);
    }
}

#[test]
fn elements_of_the_eighth_roots_of_unity() {
    let pair = "'y^2 - xz' 'x^2 + z^2'";
    assert_prints(&format!("quartic add {pair} 1,2,3,4 -1,0,0,1 0,0,0,1"), "[0, 2, 3, 6]");
    assert_prints(&format!("quartic mul {pair} 0,1,0,-1 0,1,0,-1"), "[2, 0, 0, 0]");
    assert_prints(&format!("quartic pow {pair} 0,1,0,0 -10^30-1"), "[0, 0, 0, -1]");
}

#[test]
fn a_discriminant_that_is_too_hard_leaves_the_rest() {
    let line = "quartic info 'y^2 - xz' 'x^2 - 2(2^89-1)(2^107-1)z^2' --max-factoring-steps 10^5";
    assert!(output(line).contains("\nmaximal: unknown ("));
    assert!(output(&format!("{line} --factors 2^89-1")).ends_with("\nmaximal: yes"));
}

#[test]
fn bad_pairs_and_tables_are_refused() {
    for (line, cause) in [
        ("info 1,2,3 0", "has 6 coefficients, not 3"),
        ("info x^2+y 0", "as a ternary form, at character 5"),
        ("from-table '1,0,0,0;1,0,0,0;0,0,0,0;0,0,0,0;0,0,0,0;0,0,0,0'", "not associative"),
        ("transform xy xz --pencil '1,1;1,1'", "determinant 0"),
        ("element xy xz 1,2,3", "4 integers"),
        ("pow xy xz 2,0,0,0 -1", "has norm 16"),
        ("maximal-at xy xz 6", "6 is not a prime"),
    ] {
        assert_refused(&format!("quartic {line}"), cause);
    }
}
