//! Every command has an example that runs, and keeps the flags and JSON keys that `xtask/api` lists.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{commands_under, section};

fn run(folder: &Path, words: &[String]) -> String {
    let output =
        Command::new(env!("CARGO_BIN_EXE_qform")).args(words).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{words:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The commands in a help text. That of the root has a section for each topic.
fn commands(help: &str, is_root: bool) -> Vec<String> {
    let is_topic = |line: &&str| {
        is_root && line.ends_with(':') && !line.starts_with(' ') && *line != "General options:"
    };
    let headings = help.lines().filter(is_topic).chain(["Commands:"]);
    headings.flat_map(|heading| commands_under(help, heading)).collect()
}

/// The long name of an option, and its aliases.
fn flags(entry: &str) -> Vec<&str> {
    let name = entry.split(' ').find(|word| word.starts_with("--"));
    let aliases = entry.split_once("[alias").map_or("", |(_, rest)| rest).split([' ', ',', ']']);
    name.into_iter().chain(aliases.filter(|word| word.starts_with("--"))).collect()
}

fn explore(folder: &Path, path: &[String], facts: &mut BTreeSet<String>) {
    let (help, name) = (run(folder, &[path, &["-h".into()]].concat()), path.join(" "));
    let commands = commands(&help, path.is_empty());
    for command in &commands {
        explore(folder, &[path, &[command.to_string()]].concat(), facts);
    }
    let heading = if path.is_empty() { "General options:" } else { "Options:" };
    let options = section(&help, heading);
    let flags = options.iter().flat_map(|entry| flags(entry));
    facts.extend(flags.filter(|&flag| flag != "--help").map(|flag| format!("{name}: {flag}")));

    let examples = section(&help, "Example");
    assert!(
        !commands.is_empty()
            || examples.iter().any(|example| example.contains(&format!("qform {name}"))),
        "{name}"
    );
    facts.insert(format!("{name}:"));
    for line in examples.iter().filter(|example| example.starts_with("printf ")) {
        let [_, text, _, file] = &shlex::split(line).unwrap()[..] else { panic!("{line}") };
        fs::write(folder.join(file), text.replace("\\n", "\n")).unwrap();
    }
    for example in examples.iter().filter_map(|example| example.strip_prefix("qform ")) {
        let (line, file) = example.split_once(" > ").unzip();
        let answer =
            run(folder, &shlex::split(&format!("--json {}", line.unwrap_or(example))).unwrap());
        let Ok(serde_json::Value::Object(answer)) = serde_json::from_str(&answer) else {
            assert!(name == "completions" && answer.contains("class-group"), "{example}");
            continue;
        };
        facts.extend(answer.keys().map(|key| format!("{name}: \"{key}\"")));
        // What is saved to a file is one value, which later examples read.
        if let (Some(file), Some(value)) = (file, answer.values().next()) {
            fs::write(folder.join(file), value.as_str().unwrap()).unwrap();
        }
    }
}

#[test]
fn the_examples_run_and_the_interface_is_kept() {
    let (folder, mut facts) = (tempfile::tempdir().unwrap(), BTreeSet::new());
    explore(folder.path(), &[], &mut facts);
    let listing = concat!(env!("CARGO_MANIFEST_DIR"), "/../../xtask/api/qform-cli.txt");
    let promised: BTreeSet<_> =
        fs::read_to_string(listing).unwrap().lines().map(String::from).collect();
    // An update lists the lines that may go, by a part of each.
    let update = std::env::var("QFORM_UPDATE_API").ok();
    let may_go =
        |fact: &String| update.iter().flat_map(|all| all.lines()).any(|text| fact.contains(text));
    assert_eq!(
        promised.difference(&facts).find(|fact| !may_go(fact)),
        None,
        "this promise is broken"
    );
    if update.is_some() {
        fs::write(listing, facts.into_iter().map(|fact| fact + "\n").collect::<String>()).unwrap();
    } else {
        assert_eq!(
            facts.difference(&promised).next(),
            None,
            "`cargo xtask api --update` adds this"
        );
    }
}
