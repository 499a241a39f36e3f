//! One answer feeds the next command, and options have the names that people guess.

use crate::support::{assert_prints, assert_refused, output, run};

#[test]
fn a_field_is_printed_alone() {
    for (line, expected) in [
        ("reduce 3,1,2 --get form", "(2, -1, 3)"),
        ("--get matrix reduce 3,1,2", "[[0, -1], [1, 0]]"),
        ("reduce 3,1,2 --get=form --json", r#"{"form":["2","-1","3"]}"#),
        ("compose 2,1,3 2,1,3 --get form", "(2, -1, 3)"),
        ("class-group -84 --get invariants", "[2, 2]"),
        ("solve 'x^2 + y^2 = 1' --get solutions", "[-1, 0]\n[0, -1]\n[0, 1]\n[1, 0]"),
        ("solve 'x^2 - 2y^2 = 1' --get denominator", "1"),
        ("cycle 1,1,-1 --get forms", "(1, 1, -1)\n(-1, 1, 1)"),
        ("cycle 1,1,-1 --get length", "2"),
        ("three-squares 2 --get count", "12"),
        ("cube forms 0,1,1,0,1,0,0,-1 --get discriminant", "-4"),
    ] {
        assert_prints(line, expected);
    }
    let generators = output("class-group -84 --get generators");
    assert_eq!(generators.lines().count(), 2);
    for generator in generators.lines() {
        assert_prints(&format!("order '{generator}' --get order"), "2");
    }
    assert_eq!(run("class-group -4 --get generators", b""), (0, String::new(), String::new()));
}

#[test]
fn a_field_that_is_not_there_is_refused() {
    assert_refused("reduce 3,1,2 --get from", "no field 'from'; it has form, matrix");
    assert_refused("equivalent 2,1,3 2,-1,3 --get matrix", "it has equivalent");
    assert_refused("genus 1,1,6 --classes --max-classes 1 --get n", "assumes, classes");
    assert_refused("three-squares 2 --get n", "it has solutions, count");
    assert_refused(
        "genus 1,1,6 --classes --max-classes 1 --get classes",
        "classes is unknown: the genus has 3",
    );
}

#[test]
fn the_status_and_the_lines_of_a_batch_are_kept() {
    let delay = "--toy --label a --bits 256";
    let proof = output(&format!("vdf prove {delay} --times 9"));
    let (status, out, _) =
        run(&format!("vdf verify {delay} --times 8 --proof {proof} --get valid"), b"");
    assert_eq!((status, out.as_str()), (1, "no\n"));

    let lines = b"class-group -23\nclass-group -4 --get generators\ninfo 1,1,6\n";
    let (status, out, _) = run("batch --get order", lines);
    assert!(
        status == 2 && out.starts_with("3\n[]\n{\"error\":\"line 3: this answer has no field"),
        "{out}"
    );
}

#[test]
fn what_follows_a_list_is_not_part_of_it() {
    for (line, list, rest) in [
        ("cycle 1,1,-1", "(1, 1, -1)\n(-1, 1, 1)\n", "length: 2\n"),
        ("cubic fields -23 -23", "(1, 1, 2, 1)\n", "count: 1\n"),
        ("cubic fields -22 48", "", "count: 0\n"),
    ] {
        assert_eq!(run(line, b""), (0, list.into(), rest.into()));
    }
}

#[test]
fn either_name_of_an_option_is_taken() {
    assert_prints("square 2,1,3 --iterations 3", &output("square 2,1,3 --times 3"));
    assert_refused("square 2,1,3 --iterations 9 --max-iterations 8", "9 squarings");
    for command in ["vdf evaluate", "timelock setup"] {
        let line = |flag: &str| format!("{command} --toy --label a --bits 256 {flag} 2^4");
        assert_eq!(output(&line("--times")), output(&line("--iterations")));
    }

    // The units of discriminant 12 have norm 1, so the ideal of √3, of norm −3, is principal only in the wide sense.
    for (line, narrow, wide, default) in [
        ("class-group 12 --get order", "2", "1", "2"),
        ("order -1,2,2 --get order", "2", "1", "2"),
        ("class-numbers 12 12 --get rows", "12,2", "12,1", "12,2"),
        ("ideal generator 12 0,1 --get principal", "no", "yes", "yes"),
        ("ideal equivalent 12 1,0 0,1 --get equivalent", "no", "yes", "yes"),
    ] {
        assert_prints(&format!("{line} --narrow"), narrow);
        assert_prints(&format!("{line} --wide"), wide);
        assert_prints(line, default);
        assert_refused(&format!("{line} --wide --narrow"), "cannot be used with");
    }
}
