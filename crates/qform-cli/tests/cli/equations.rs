//! The commands for equations, long cycles, conics and continued fractions.

use crate::support::{assert_examples_are_true, assert_prints, assert_refused, output};

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/equations.md"), 9);
    assert_examples_are_true(include_str!("../../../../docs/long-cycles.md"), 4);
    assert_examples_are_true(include_str!("../../../../docs/conics.md"), 4);
}

#[test]
fn json_answers_on_every_backend() {
    for (line, expected) in [
        (
            "solve 'x^2 - 5y^2 = 4'",
            r#"{"solvable":true,"solutions":[["-2","0"],["2","0"]],"family":"recurrence","recurrence":[["3","5","0"],["1","3","0"]],"denominator":"2"}"#,
        ),
        (
            "solve '6x + 10y = 4'",
            r#"{"solvable":true,"solutions":[["-1","1"]],"family":"formulas","formulas":[[["-1","5","0"],["1","-3","0"]]]}"#,
        ),
        ("solve '-x^2 = 1'", r#"{"solvable":false,"solutions":[],"family":"finite"}"#),
        ("solve 'xy + 3x = 10' --count 1", r#"{"solvable":true,"solutions":[["2","2"]]}"#),
        ("represent 1,0,-2 7 --bound 2", r#"{"solvable":true,"solutions":[],"count":"0"}"#),
        ("conic 'x^2 + y^2 + z^2'", r#"{"solvable":false,"place":"real"}"#),
        ("conic 'x^2 + 1 = 0'", r#"{"solvable":false,"place":"real"}"#),
        ("conic 'y^2 = 7'", r#"{"solvable":false,"place":"5"}"#),
        ("continued-fraction -7/3", r#"{"preperiod":["-3","1","2"],"period":[],"value":"-7/3"}"#),
    ] {
        for backend in ["auto", "i128", "num-bigint", "crypto-bigint"] {
            assert_prints(&format!("--backend {backend} {line} --json"), expected);
        }
    }
}

#[test]
fn what_is_too_long_is_missing_with_its_reason() {
    let answer = |line: &str| -> serde_json::Value {
        serde_json::from_str(&output(&format!("{line} --max-cycle-steps 1000 --json"))).unwrap()
    };
    let short = answer("represent 1,0,-1000000000000000003 -3");
    assert!(short["family"] == "long" && short["solutions"][3][0] == "1000000000");
    assert!(
        short["missing"]["recurrence"].as_str().unwrap().contains("--max-cycle-steps raises it")
    );
    let long = answer("represent 1,0,-1000000000000000003 6");
    assert!(long["solvable"] == true && long["digits"].as_str().unwrap().starts_with("738914"));
    assert_eq!(answer("represent 1,0,-1000000000000000003 13")["assumes"], "GRH");
    // The convergents are those of PARI's `contfracpnqn`.
    let root = answer("continued-fraction 'sqrt(10^16 + 61)' --convergents 2");
    assert_eq!(
        root["convergents"],
        serde_json::json!([["100000000", "1"], ["327868800000001", "3278688"]])
    );
    assert!(root["missing"]["period"].as_str().unwrap().contains("--max-cycle-steps raises it"));
    let unit = answer("unit 2^255-19");
    assert!(
        unit["norm"] == "-1"
            && unit["assumes"] == "nothing"
            && unit["missing"]["digits"].is_string()
    );
}

#[test]
fn refusals_name_the_cause() {
    for (line, cause) in [
        ("solve 'x^3 = y'", "degree 3"),
        ("solve 'x + y = z'", "third variable"),
        ("solve 'x = y' --bound -1", "negative"),
        ("solve 'x = y' --bound 10^40 --max-solutions 9", "--max-solutions raises it"),
        ("solve 'x^2 + y^2 = 1000070001221' --max-factoring-steps 99", "--factors"),
        ("pell 2 --count 100 --max-digits 99", "--max-digits raises it"),
        ("conic 'x^2 + y^2 = z'", "degree 2"),
        ("continued-fraction 'sqrt(-2)'", "negative"),
        ("continued-fraction --period 1,0", "not positive"),
        ("continued-fraction 'sqrt(1000003)' --max-cycle-steps 9", "--max-cycle-steps raises it"),
    ] {
        assert_refused(line, cause);
    }
}
