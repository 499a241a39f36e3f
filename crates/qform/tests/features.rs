//! `std`, `parallel` and `serde` reach every crate that a topic uses.

use std::collections::BTreeSet;
use std::process::Command;

/// The features that are no topic or backend, and that the project's crates have too.
const OPTIONS: &str = "std,parallel,serde,num-bigint-04";

/// The project's crates below `qform` in a build with these features, each with its own.
fn crates(features: &str) -> BTreeSet<String> {
    let output = Command::new(env!("CARGO"))
        .args(["tree", "--package", "qform", "--edges", "normal"])
        .args(["--no-default-features", "--features", features])
        .args(["--prefix", "none", "--no-dedupe", "--format", "{p} {f}"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let tree = String::from_utf8(output.stdout).unwrap();
    tree.lines().filter(|line| line.starts_with("qform-")).map(String::from).collect()
}

#[test]
fn a_topic_alone_is_built_as_it_is_among_all() {
    let manifest = include_str!("../Cargo.toml");
    let section = manifest.lines().skip_while(|line| *line != "# Topics");
    let section = section.take_while(|line| !line.is_empty());
    let topics: Vec<_> = section.filter_map(|line| Some(line.split_once(" = ")?.0)).collect();
    assert!(topics.contains(&"cubic"));

    let all = crates(&format!("{OPTIONS},{}", topics.join(",")));
    for topic in topics {
        let alone = crates(&format!("{OPTIONS},{topic}"));
        assert!(alone.iter().any(|line| line.starts_with(&format!("qform-{topic} "))));
        assert_eq!(alone.difference(&all).next(), None, "with only {topic}");
    }
}
