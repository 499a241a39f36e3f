//! `std`, `parallel` and `serde` reach every crate that a topic uses.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

/// The features that are no topic or backend, and that the project's crates have too.
const OPTIONS: &str = "std,parallel,serde,num-bigint-04";

/// The project's crates below `qform` in a build with these features, each with its own.
fn crates(features: &str) -> BTreeMap<String, BTreeSet<String>> {
    let output = Command::new(env!("CARGO"))
        .args(["tree", "--package", "qform", "--edges", "normal"])
        .args(["--no-default-features", "--features", features])
        .args(["--prefix", "none", "--no-dedupe", "--format", "{p} {f}"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let tree = String::from_utf8(output.stdout).unwrap();
    let own = |line: &str| {
        let features = line.rsplit(' ').next().unwrap().split(',').map(String::from);
        (line.split(' ').next().unwrap().into(), features.filter(|name| !name.is_empty()).collect())
    };
    tree.lines().filter(|line| line.starts_with("qform-")).map(own).collect()
}

#[test]
fn a_topic_alone_is_built_as_it_is_among_all() {
    let manifest = include_str!("../Cargo.toml");
    let section = manifest.lines().skip_while(|line| *line != "# Topics");
    let section = section.take_while(|line| !line.is_empty());
    let topics: Vec<_> = section.filter_map(|line| Some(line.split_once(" = ")?.0)).collect();
    assert!(topics.contains(&"cubic"));

    let all = crates(&format!("{OPTIONS},{}", topics.join(",")));
    for &topic in &topics {
        let alone = crates(&format!("{OPTIONS},{topic}"));
        let is_feature = alone.values().any(|features| features.contains(topic));
        assert!(is_feature || alone.contains_key(&format!("qform-{topic}")), "{topic}");
        for (name, features) in &alone {
            let lost = all[name].difference(features).find(|lost| !topics.contains(&lost.as_str()));
            assert_eq!(lost, None, "in {name}, with only {topic}");
        }
    }
}
