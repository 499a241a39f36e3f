//! Files of relations, shards and saved groups, across processes.

use std::time::Duration;
use std::{fs, thread};

use crate::support::{assert_examples_are_true, assert_refused, output, run, start};

const D: &str = "-10^40-3";

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/large-groups.md"), 1);
}

#[test]
fn two_shards_in_two_processes_give_the_group() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, rest] = ["1", "2", "rest"].map(|name| folder.path().join(name));
    let shards = [("1/2", &first), ("2/2", &second)].map(|(shard, path)| {
        start(&["sieve", D, "--shard", shard, "--relations", path.to_str().unwrap()])
    });
    for shard in shards {
        assert!(shard.wait_with_output().unwrap().stdout.starts_with(b"relations: "));
    }
    let merged =
        output(&format!("class-group {D} --merge {first:?} {second:?} --relations {rest:?}"));
    assert_eq!(merged, output(&format!("class-group {D}")));
    // The shards were enough, and differ.
    assert_eq!(fs::read_to_string(rest).unwrap().lines().count(), 1);
    let [first, second] = [first, second].map(|path| fs::read_to_string(path).unwrap());
    assert!(
        first.lines().filter(|line| second.contains(line)).count() < first.lines().count() / 10
    );
}

#[test]
fn a_killed_run_is_resumed() {
    let folder = tempfile::tempdir().unwrap();
    let (d, path) = ("-10^50-151", folder.path().join("relations"));
    let mut child = start(&["class-group", d, "--relations", path.to_str().unwrap()]);
    while fs::metadata(&path).map_or(0, |file| file.len()) < 20_000 {
        assert!(child.try_wait().unwrap().is_none() || path.exists());
        thread::sleep(Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let kept = fs::read(&path).unwrap();
    let resumed = output(&format!("class-group {d} --relations {path:?}"));
    assert_eq!(resumed, output(&format!("class-group {d}")));
    assert!(fs::read(&path).unwrap().starts_with(&kept[..19_000]));
}

#[test]
fn a_saved_group_answers_beyond_the_limit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("group");
    let d = "4*(10^20+39)";
    output(&format!("class-group {d} --wide --save {path:?}"));
    let form = output(&format!("prime-form {d} 5"));
    for line in
        [format!("class-group {d}"), format!("order '{form}' --wide"), format!("regulator {d}")]
    {
        let loaded = output(&format!("{line} --load {path:?} --max-discriminant-bits 10"));
        assert_eq!(loaded, output(&line));
    }
    assert_refused(&format!("class-group {d} --save {path:?}"), "--force overwrites it");
    assert_refused(&format!("class-group -23 --load {path:?}"), "not -23");
    assert_refused(&format!("class-group {d} --load {path:?} --unconditional"), "assumes GRH");
    assert_refused(&format!("class-group {d} --relations {path:?}"), "not a file of relations");
    output(&format!("class-group -23 --save {path:?} --force"));
    assert_eq!(output(&format!("order 2,1,3 --load {path:?}")), "order: 3\nassumes: nothing");
}

#[test]
fn a_shard_of_a_small_group_says_that_it_is_needless() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("relations");
    let (status, out, err) = run(&format!("sieve -23 --relations {path:?}"), b"");
    assert!(status == 0 && out == "relations: 0\n" && err.contains("without a sieve"));
    assert_refused(&format!("sieve {D} --shard 3 --relations {path:?}"), "K/N");
    assert_refused(&format!("sieve {D} --shard 0/2 --relations {path:?}"), "numbered from 1");
}
