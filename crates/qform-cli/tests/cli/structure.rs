//! The commands for class groups, tables and genera.

use crate::support::{assert_examples_are_true, assert_prints, run};

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/structure.md"), 9);
}

#[test]
fn json_answers() {
    for (line, expected) in [
        ("log 1,1,6 2,1,3", r#"{"log":null,"assumes":"nothing"}"#),
        ("order 3,10,-3", r#"{"order":"4","assumes":"nothing"}"#),
        ("order 3,10,-3 --wide", r#"{"order":"2","assumes":"nothing"}"#),
        ("class-numbers -4 8", r#"{"rows":[["-4","1"],["-3","1"],["5","1"],["8","1"]]}"#),
        ("class-numbers -2 -1", r#"{"rows":[]}"#),
        ("regulator 5 --digits 5", r#"{"regulator":"0.48121","norm":"-1","assumes":"nothing"}"#),
        ("sqrt 3,2,5", r#"{"square":false}"#),
    ] {
        assert_prints(&format!("--json {line}"), expected);
    }
}

#[test]
fn tables_of_adjoining_ranges_join_exactly() {
    let table = |from: i64, to: i64| run(&format!("class-numbers {from} {to}"), b"").1;
    let parts =
        [(-3000, -1001), (-1000, -3), (-2, -1), (0, 4), (5, 200)].map(|(from, to)| table(from, to));
    assert_eq!(parts.concat(), table(-3000, 200));
}

#[test]
fn a_cycle_that_is_too_long_is_left_to_the_class_group() {
    // 4 × 1000003 has the narrow class number 6, and no unit of norm −1.
    let line = |forms: &str| format!("--json equivalent {forms} --max-cycle-steps 2");
    assert_prints(
        &line("2,0,-2000006 -2,0,2000006"),
        r#"{"equivalent":false,"method":"local conditions","assumes":"nothing"}"#,
    );
    let (status, out, _) = run(&line("1,0,-1000003 -407,1624,837 --improper"), b"");
    assert!(status == 0 && out.starts_with(r#"{"equivalent":true,"distance":"#), "{out}");
}

#[test]
fn work_that_cannot_finish_is_refused_with_its_limit() {
    for (line, cause) in [
        ("order 2,1,2^210", "the limit is 204; --max-discriminant-bits raises it, to at most 340"),
        ("class-group -0x10000000000003 --unconditional", "up to 50"),
        ("class-group 16", "square"),
        ("class-group -5", "3 mod 4"),
        ("log 2,1,3 1,0,1", "discriminant"),
        ("regulator -23", "positive"),
        ("class-numbers -3 -100", "above its end"),
        ("class-numbers -1000000000000 0", "--max-steps"),
        ("class-numbers -0x100000000000000000 0", "ends at 40"),
    ] {
        let (status, _, err) = run(line, b"");
        assert!(status == 2 && err.contains(cause), "{line}: {err}");
    }
}
