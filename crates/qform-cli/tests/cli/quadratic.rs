//! The commands for forms of any kind, representation and orders.

use crate::support::{assert_examples_are_true, assert_prints, run};

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/composition.md"), 4);
    assert_examples_are_true(include_str!("../../../../docs/indefinite.md"), 6);
    assert_examples_are_true(include_str!("../../../../docs/orders.md"), 10);
}

#[test]
fn json_answers_on_every_backend() {
    for (line, expected) in [
        ("cycle 1,1,-1", r#"{"forms":[["1","1","-1"],["-1","1","1"]],"length":"2"}"#),
        ("forms 5", r#"{"forms":[["-1","1","1"],["1","1","-1"]]}"#),
        ("compose 1,1,-1 1,1,-1", r#"{"form":["1","1","-1"]}"#),
        ("pow 2,5,0 -1", r#"{"form":["3","5","0"]}"#),
        ("pell 9", r#"{"solvable":false}"#),
        ("represent 1,0,1 -1", r#"{"solvable":false,"solutions":[],"family":"finite"}"#),
        (
            "represent 1,2,1 4",
            r#"{"solvable":true,"solutions":[["-2","0"],["2","0"]],"family":"translates","direction":["-1","1"]}"#,
        ),
        (
            "compose --raw --by-modules 1,1,-1 1,1,-1",
            r#"{"form":["1","1","-1"],"matrix":[["1","0","0","1"],["0","1","1","1"]],"discriminant":"5"}"#,
        ),
    ] {
        for backend in ["auto", "i128", "num-bigint", "crypto-bigint"] {
            assert_prints(&format!("--backend {backend} {line} --json"), expected);
        }
    }
}

#[test]
fn auto_moves_on_when_a_unit_outgrows_i128() {
    let (status, _, message) = run("--backend i128 pell 1514598", b"");
    assert!(status == 2 && message.contains("leave out --backend"), "{message}");
    let x = "x: 38821999832161882058271427497263602629323125124520677851\n";
    assert!(run("pell 1514598", b"").1.contains(x));
}

#[test]
fn a_claim_that_is_not_direct_has_its_own_status() {
    let status =
        |matrix: &str| run(&format!("check-composition 1,0,1 1,0,1 1,0,1 '{matrix}'"), b"").0;
    assert_eq!(["1,0,0,-1;0,1,1,0", "[1,0,0,1; 0,1,1,0]", "1,0,0,1"].map(status), [0, 1, 2]);
}

#[test]
fn factors_are_an_expression_for_the_number() {
    for (n, product) in
        [("-360", "-2^3 * 3^2 * 5"), ("1", "1"), ("2^64+1", "274177 * 67280421310721")]
    {
        assert_prints(&format!("factor {n}"), product);
        assert_prints(&format!("factor '{product}'"), product);
    }
    assert_prints("factor -12 --json", r#"{"factors":[["2","2"],["3","1"]]}"#);
}

#[test]
fn refusals_name_the_cause() {
    for (line, words) in [
        ("compose --raw 1,0,1 1,0,2", "not a positive square"),
        ("compose --raw 1,0,1 1,0,1 1,0,1", "exactly two"),
        ("compose 1,1,-1 1,0,-2", "discriminant 8"),
        ("cycle 1,0,1", "needs an indefinite form"),
        ("cycle 3,4,-2 --max-cycle-steps 5", "the limit is 5 steps; --max-cycle-steps raises it"),
        (
            "unit 1000033*5 --max-cycle-steps 5 --max-discriminant-bits 9 --max-factoring-steps 0",
            "too long to walk",
        ),
        ("unit 16", "16 is a square"),
        ("pell 2 --norm 4", "1 or -1"),
        ("pell -2", "positive number"),
        ("chakravala 61 --max-steps 13", "limit is 13; --max-steps"),
        ("represent 1,0,1 1000070001221 --max-factoring-steps 99", "give divisors with --factors"),
        ("represent 1,0,1 25 --factors 5,3", "3 does not divide 25"),
        ("factor 12 --factors 5", "5 does not divide 12"),
        ("conductor -560 --factors 3", "3 does not divide -560"),
        ("represent 1,0,1 25 --max-solutions 2", "--max-solutions raises it"),
        ("distance 1,1,-1 --steps 100000000", "--max-cycle-steps"),
        ("module 5 '1,2;3'", "row 2 has length 1"),
        ("module 5 '[1,2'", "expected ']'"),
        ("module 5 ''", "expected an integer"),
        ("module 5 1,x", "as rows of integers"),
        ("element 5 1/0,1", "by 0"),
        ("ideal inverse -12 '2,0;1,1'", "has no inverse"),
        ("project 1,0,5 2", "does not divide the conductor"),
    ] {
        let (status, out, err) = run(line, b"");
        assert!(status == 2 && out.is_empty() && err.contains(words), "{line}: {err}");
    }
}
