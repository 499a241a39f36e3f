//! Files of relations: cut short, joined, damaged and foreign.

use std::fs;
use std::ops::ControlFlow::{Break, Continue};
use std::path::Path;

use qform_core::{ErrorKind, Result, Work};
use qform_structure::{Plan, RelationFiles, Structure};
use qform_testing::{Z, assert_refused};

const DISCRIMINANTS: [&str; 3] =
    ["-1000000000000000000000099", "1000000000000000000000057", "-360000000000000000000252"];

fn plan(d: &str) -> Plan<'static, Z> {
    Plan::new(d.parse().unwrap(), Work::default()).unwrap()
}

fn resume(plan: &Plan<'_, Z>, path: &Path) -> Result<Structure<Z>> {
    RelationFiles::new().writing(path).structure(plan)
}

#[track_caller]
fn assert_is_the_group(found: &Structure<Z>) {
    let plain = Structure::new(found.discriminant().clone()).unwrap();
    assert_eq!(found.invariants(), plain.invariants());
    assert_eq!(found.generators(), plain.generators());
    assert_eq!(found.regulator(20).ok(), plain.regulator(20).ok());
}

#[test]
fn a_run_goes_on_from_wherever_its_file_ends() -> Result<()> {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    for plan in DISCRIMINANTS.map(plan) {
        fs::write(&path, "").unwrap();
        assert_is_the_group(&resume(&plan, &path)?);
        let whole = fs::read(&path).unwrap();
        resume(&plan, &path)?;
        assert_eq!(fs::read(&path).unwrap(), whole);
        for len in (0..48).step_by(3).chain((1..16).map(|i| whole.len() * i / 16)) {
            let zeros = vec![0; if len > 48 && len % 3 == 0 { 5000 } else { 0 }];
            fs::write(&path, [&whole[..len], &zeros].concat()).unwrap();
            assert_is_the_group(&resume(&plan, &path)?);
            // It is whole again, and no more than a family or two have been sieved twice.
            resume(&plan, &path)?;
            assert!(fs::read(&path).unwrap().len() < whole.len() * 3 / 2);
        }
    }
    Ok(())
}

#[test]
fn a_cancelled_run_keeps_its_relations() -> Result<()> {
    let (plan, path) = (plan(DISCRIMINANTS[0]), tempfile::NamedTempFile::new().unwrap());
    let halfway = |progress: qform_core::Progress| {
        if 3 * progress.done() > progress.total() { Break(()) } else { Continue(()) }
    };
    let watched = Plan::new(DISCRIMINANTS[0].parse()?, Work::default().watched_by(&halfway))?;
    let cancelled = resume(&watched, path.path());
    assert_refused(cancelled, ErrorKind::Cancelled, "cancelled");
    let kept = fs::read(&path).unwrap();
    assert_is_the_group(&resume(&plan, path.path())?);
    let whole = fs::read(&path).unwrap();
    assert!(whole.starts_with(&kept) && 5 * kept.len() > whole.len());
    Ok(())
}

#[test]
fn a_mark_is_believed_only_as_far_as_the_lines_go() -> Result<()> {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    for plan in DISCRIMINANTS.map(plan) {
        let d = plan.parent_discriminant();
        fs::write(&path, format!("qform relations 1 {d}\ndone 0 4294967296\n")).unwrap();
        assert_is_the_group(&resume(&plan, &path)?);
        let text = fs::read_to_string(&path).unwrap();
        let mut marks = text.lines().filter(|line| line.starts_with("done"));
        assert_eq!(marks.nth(1), Some("done 0 2"));
    }
    Ok(())
}

#[test]
fn shards_are_merged_or_joined() -> Result<()> {
    for plan in DISCRIMINANTS.map(plan) {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["1", "2", "3", "joined"].map(|name| folder.path().join(name));
        let mut joined = Vec::new();
        for (shard, path) in (1..=3).zip(&paths) {
            let files = RelationFiles::new().writing(path);
            let count = files.sieve_shard(&plan, shard, 3)?;
            assert_eq!(files.sieve_shard(&plan, shard, 3)?, count);
            let text = fs::read_to_string(path).unwrap().replace('\n', "\r\n");
            joined.extend_from_slice(&text.as_bytes()[..text.len() - 30]);
        }
        fs::write(&paths[3], joined).unwrap();
        for some in [&paths[..1], &paths[..3], &paths[3..], &paths[..]] {
            let files = RelationFiles::new().merging(some);
            assert_is_the_group(&files.structure(&plan)?);
        }
    }
    Ok(())
}

#[test]
fn version_1_is_read() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("relations");
    fs::write(&path, include_str!("stored/relations-1.txt")).unwrap();
    let plan = plan("-1000000000000091");
    let held = RelationFiles::new().writing(&path).sieve_shard(&plan, 1, 1000)?;
    assert!(held > 20);
    assert_is_the_group(&resume(&plan, &path)?);
    Ok(())
}

#[test]
fn what_is_false_or_foreign_is_refused_and_left_alone() -> Result<()> {
    let (plan, path) = (plan(DISCRIMINANTS[0]), tempfile::NamedTempFile::new().unwrap());
    resume(&plan, path.path())?;
    let whole = fs::read_to_string(&path).unwrap();
    let [header, first] = [0, 1].map(|index| whole.lines().nth(index).unwrap());
    let with_line = |line: &str| whole.replacen(first, line, 1);
    let i256_min = "-57896044618658097711785492504343953926634992332820282019728792003956564819968";
    for (text, kind, cause) in [
        (with_line(&format!("{first} 3")), ErrorKind::Invalid, "line 2: the relation is false"),
        (with_line(&format!("{first} 0")), ErrorKind::Invalid, "false"),
        (with_line(&format!("1{}", " 4294967291".repeat(99))), ErrorKind::Invalid, "false"),
        (with_line("7 x"), ErrorKind::Parse, "line 2: this is no relation"),
        (with_line(i256_min), ErrorKind::Parse, "no relation"),
        (with_line(&"1".repeat(9000)), ErrorKind::Parse, "too long"),
        (with_line("qform relations 1 -23"), ErrorKind::Mismatch, "line 2"),
        (whole.replace(header, "qform relations 1 -23"), ErrorKind::Mismatch, "discriminant -23"),
        (whole.replace("relations 1", "relations 2"), ErrorKind::Unsupported, "version 2"),
        (whole.replace('\n', "\r"), ErrorKind::Parse, "carriage returns"),
        ("my notes".into(), ErrorKind::Parse, "not a file of relations"),
    ] {
        fs::write(&path, &text).unwrap();
        assert_refused(resume(&plan, path.path()), kind, cause);
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }

    path.as_file().lock().unwrap();
    assert_refused(resume(&plan, path.path()), ErrorKind::Io, "another run");
    let missing = RelationFiles::new().merging(["no such file"]);
    assert_refused(missing.structure(&plan), ErrorKind::Io, "no such file");
    for (shard, cause) in [(0, "no shard 0 of 2"), (3, "no shard 3"), (1, "needs a file")] {
        let sieved = RelationFiles::new().sieve_shard(&plan, shard, 2);
        assert_refused(sieved, ErrorKind::Invalid, cause);
    }
    Ok(())
}
