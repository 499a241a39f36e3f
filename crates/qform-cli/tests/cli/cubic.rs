//! The cubic commands.

use serde_json::{Value, json};

use crate::support::{
    assert_examples_are_true, assert_prints, assert_refused, commands_under, output, run,
};

fn answer(line: &str) -> Value {
    serde_json::from_str(&output(&format!("cubic {line} --json"))).unwrap()
}

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/cubic.md"), 5);
    assert_examples_are_true(include_str!("../../../../docs/cubic-boxes.md"), 1);
    assert_examples_are_true(include_str!("../../../../docs/cubic-classes.md"), 5);
    assert_examples_are_true(include_str!("../../../../docs/cubic-curves.md"), 1);
    assert_examples_are_true(include_str!("../../../../docs/cubic-ideals.md"), 1);
}

#[test]
fn every_command_has_an_example_that_runs() {
    let (mut open, mut count) = (vec!["cubic".to_owned()], 0);
    while let Some(command) = open.pop() {
        let (_, help, _) = run(&format!("{command} --help"), b"");
        open.extend(
            commands_under(&help, "Commands:").iter().map(|name| format!("{command} {name}")),
        );
        let example = help.split("Example:\n  qform ").nth(1).unwrap_or_default().trim();
        assert!(example.starts_with(&command), "{command}");
        let (status, _, message) = run(example, b"");
        assert_eq!(status, 0, "{example}: {message}");
        count += 1;
    }
    assert!(count > 30);
}

#[test]
fn json_answers_on_every_backend() {
    for (line, expected) in [
        ("mul 1,1,2,1 1,1,1 8,-8,3", r#"{"element":["10","15","-3"]}"#),
        ("mul 1,1,2,1 0,1,0 0,0,1 --normal", r#"{"element":["-1","0","0"]}"#),
        ("pow 1,0,0,-2 0,1,0 -1", r#"{"element":["0","0","1/2"]}"#),
        ("fields -23 -23", r#"{"fields":[["1","1","2","1"]],"count":"1"}"#),
        ("fields -22 48", r#"{"fields":[],"count":"0"}"#),
        ("fields -1000 1000 --count", r#"{"count":"154"}"#),
        ("equivalent 1,1,2,1 1,0,1,1", r#"{"equivalent":false}"#),
        ("units 1,0,0,-2", r#"{"units":[["1","1","1"]]}"#),
        ("ideal generator 1,0,0,-7 '2,0,0;1,1,0'", r#"{"principal":false}"#),
        (
            "element 0,0,0,0 0,1,0",
            r#"{"matrix":[["0","0","0"],["1","0","0"],["0","0","0"]],"trace":"0","norm":"0","polynomial":["1","0","0","0"]}"#,
        ),
    ] {
        for backend in ["auto", "i128", "num-bigint", "crypto-bigint"] {
            assert_prints(&format!("--backend {backend} cubic {line} --json"), expected);
        }
    }
}

#[test]
fn results_read_back() {
    let first_line = |line: &str| run(line, b"").1.lines().next().unwrap().to_owned();
    let ideal = first_line("cubic ideal inverse 1,0,0,-7 '2,0,0;1,1,0'").replace("basis: ", "");
    let x = first_line(&format!("cubic box of-ideals 1,0,0,-7 '{ideal}'"));
    let principal = first_line("cubic box principal 1,0,0,-7");
    for (n, verdict) in [(2, "no"), (3, "yes")] {
        let power = first_line(&format!("cubic box pow '{x}' {n}"));
        let answer = first_line(&format!("cubic box equivalent '{power}' '{principal}'"));
        assert_eq!(answer, format!("equivalent: {verdict}"));
    }
}

#[test]
fn both_methods_give_one_answer() {
    let quick = answer("class-group 1,0,0,-2003");
    let proved = answer("class-group 1,0,0,-2003 --unconditional");
    assert_eq!([&quick["assumes"], &proved["assumes"]], ["GRH", "nothing"]);
    for key in ["order", "invariants", "units", "regulator", "maximal"] {
        assert!(!quick[key].is_null() && quick[key] == proved[key], "{key}");
    }
}

#[test]
fn the_field_is_offered_for_an_order_that_is_not_maximal() {
    let note = |line: &str| run(&format!("cubic {line}"), b"").2;
    assert!(note("class-group 1,0,0,-17").contains("--field"));
    assert!(note("units 1,0,0,-17").contains("--field"));
    assert_eq!(note("class-group 1,0,0,-17 --field") + &note("class-group 1,0,0,-7"), "");
    assert_eq!(answer("class-group 1,0,0,-2*10^90 --field")["discriminant"], "-108");
    assert_eq!(answer("class-group 1,0,0,-7 --field")["form"], json!(["1", "0", "0", "-7"]));
}

/// Each unit is that of PARI's `bnfinit`, or its inverse, up to sign.
#[test]
fn the_field_answers_in_the_given_x_too() {
    for (form, unit) in [
        ("x^3-17", ["324", "126", "49"]),
        ("x^3-10", ["23/3", "11/3", "5/3"]),
        ("x^3-7", ["4", "2", "1"]),
        ("8x^3-7", ["4", "4", "4"]),
    ] {
        assert_eq!(answer(&format!("units {form} --field"))["units_in_x"], json!([unit]));
    }
    // With y = x/2, which is the root of y^3 - 7, these span the prime ideal (2, 1 + y).
    let generators = output("cubic class-group x^3-56 --field --get generators_in_x");
    assert_eq!(generators, "[2, -1/2*x - 1, 1/4*x^2 - 1/2*x - 2]");
    let long = answer("units x^3-806*8 --field --max-digits 50");
    assert!(long["unit_products_in_x"].is_array() && long["units_in_x"].is_null());
}

#[test]
fn what_is_too_long_is_a_product_of_powers() {
    // This field has the class number 1, and a unit with billions of digits.
    let form =
        answer("maximal-order 1,0,-30718653,86280590490")["form"].to_string().replace('"', "");
    let prime =
        answer(&format!("ideal split '{form}' 101"))["ideals"][0].to_string().replace('"', "");
    let x = output(&format!("cubic box of-ideals '{form}' '{prime}'"));
    let y = output(&format!("cubic box principal '{form}'"));
    for (line, missing, product) in [
        (format!("class-group '{form}'"), "units", "unit_products"),
        (format!("units '{form}'"), "units", "unit_products"),
        (format!("ideal generator '{form}' '{prime}'"), "generator", "generator_product"),
        (format!("ideal equivalent '{form}' '{prime}' 1,0,0"), "factor", "factor_product"),
        (format!("box equivalent '{x}' '{y}'"), "left", "factor_product"),
    ] {
        let answer = answer(&line);
        let reason = answer["missing"][missing].as_str().unwrap_or_default();
        assert!(
            reason.starts_with("too long to write") && reason.contains("digits"),
            "{line}: {answer}"
        );
        assert!(answer[product].is_array() && answer[missing].is_null(), "{line}");
    }
}

#[test]
fn a_fixed_width_leaves_out_what_it_cannot_hold() {
    let narrow = answer("class-group 1,0,0,-7 --backend i128");
    assert!(narrow["order"] == "3" && narrow["missing"]["regulator"].is_string());
    let wide = answer("class-group 1,0,0,-200003 --backend crypto-bigint --digits 3");
    assert!(wide["regulator"] == "128271.935" && wide["unit_products"].is_array());
}

#[test]
fn refusals_name_the_cause() {
    for (line, words) in [
        ("info 1,2,3", "4 coefficients, not 3"),
        (
            "maximal-order 1,0,0,2000072000198 --max-factoring-steps 99",
            "give divisors with --factors",
        ),
        ("mul 1,0,0,2 1,2 1,2,3", "has 2 numbers, but must have 3"),
        ("pow 0,1,0,0 0,1,0 -1", "has norm 0"),
        ("pow 1,0,0,2 1,1,0 0x10000000000", "more than 1048576 bits"),
        ("norm-one 1,1,2,1 6,0,0", "norm 8, not 1"),
        ("from-table '0,0,1;3,0,0;0,2,0'", "not associative"),
        ("curve 1,1,2,1 --trace 3 --norm 1 --point 0,0", "singular"),
        ("curve 1,1,2,1 --trace 0 --norm 1 --point 1,1", "not on the curve"),
        ("fields 5 1", "reversed"),
        ("fields 1 10 --max-range 9", "--max-range raises it"),
        ("fields 1 0x10000000000000000", "up to an absolute value"),
        ("class-group 1,0,0,-1", "is reducible"),
        ("class-group 1,0,0,3000001 --unconditional", "--max-cycle-steps raises it"),
        ("units 1,0,0,99999999999 --unconditional", "78 bits"),
        ("units 1,0,0,10^20+1", "138 bits, but class groups end at 120"),
        ("class-group 1,0,0,-8 --field", "(1, 0, 0, -8) is reducible"),
        (
            "class-group 1,0,0,2000072000198 --field --max-factoring-steps 99",
            "give divisors with --factors",
        ),
        ("class-group 1,0,0,-2003 --backend i128", "too large on the i128 backend"),
        ("ideal info 1,0,0,2 0,0,0", "rank 0"),
        ("ideal info 1,0,0,2 256,0,0 --max-entry-bits 8", "--max-entry-bits raises it"),
        ("ideal inverse 2,0,0,2 '2,0,0;0,1,0;0,0,1'", "has no inverse"),
        ("ideal split 1,0,0,2 9", "not a prime"),
        ("box info 1,2,3", "18 entries"),
        ("box of-ideals 1,0,0,2 2,0,0 1,0,0", "not balanced"),
        ("box inverse 0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0", "discriminant 0"),
    ] {
        let (status, out, err) = run(&format!("cubic {line}"), b"");
        assert_eq!((status, out.as_str(), err.contains(words)), (2, "", true), "{line}: {err}");
    }
}

#[test]
fn every_backend_gives_one_answer_or_overflows() {
    for (question, fits_i128) in [
        ("units 1,0,3001,-1", false),
        ("units 1,0,3001,-1 --unconditional", true),
        ("class-group 1,0,0,-1003", false),
        ("ideal class 1,0,0,-1003 '2,0,0;1,1,0'", false),
        ("ideal generator 1,0,0,-1003 '2,0,0;1,1,0'", false),
    ] {
        let line = |backend: &str| format!("--backend {backend} cubic {question}");
        let expected = output(&line("num-bigint"));
        assert_eq!(output(&line("auto")), expected);
        assert_eq!(output(&line("crypto-bigint")), expected);
        if fits_i128 {
            assert_eq!(output(&line("i128")), expected);
        } else {
            assert_refused(&line("i128"), "too large on the i128 backend");
        }
    }
}
