//! The crates of which users see only what `qform` and its topics re-export.

use std::collections::BTreeSet;

use xshell::Shell;

use super::Facts;

pub(super) const PARTLY: [&str; 2] = ["qform-arith", "qform-core"];
pub(super) const NOT_AT_ALL: [&str; 2] = ["qform-files", "qform-relations"];

/// The modules of theirs that are re-exported whole.
const MODULES: [&str; 3] =
    ["qform_arith::linear::", "qform_core::notation::", "qform_core::number::"];

/// The facts about re-exported items, without the paths of those, which may change.
pub(super) fn only(shell: &Shell, facts: Facts) -> anyhow::Result<Facts> {
    let mut names = BTreeSet::new();
    for path in shell.read_dir("xtask/api")? {
        let listing = shell.read_file(path)?;
        let uses = listing.lines().filter(|line| line.contains("pub use "));
        names.extend(uses.filter_map(|line| line.rsplit([':', ' ']).next()).map(String::from));
    }
    let in_modules = facts.iter().filter(|fact| MODULES.iter().any(|module| fact.contains(module)));
    names.extend(in_modules.map(|fact| subject(fact).1.to_owned()));
    let is_kept = |fact: &&String| fact.starts_with("feature") || names.contains(subject(fact).1);
    let without_path = |fact: &String| fact.replacen(subject(fact).0, "", 1);
    Ok(facts
        .iter()
        .filter(|fact| !fact.contains("pub mod "))
        .filter(is_kept)
        .map(without_path)
        .collect())
}

/// The item that a fact is about: its crate and modules, and its name. A method is about its type.
fn subject(fact: &str) -> (&str, &str) {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let word = |text| str::split(text, |character| !is_word(character)).next().unwrap_or_default();
    let Some(start) = fact.find("qform_") else {
        let head = fact.split(" where ").next().unwrap_or(fact);
        let target = head
            .rsplit_once(" for ")
            .or_else(|| head.split_once("> "))
            .or_else(|| head.split_once("impl "));
        return ("", word(target.map_or(head, |(_, target)| target.trim_start_matches('&'))));
    };
    let mut rest = &fact[start..];
    while rest.starts_with(char::is_lowercase) && rest[word(rest).len()..].starts_with("::") {
        rest = &rest[word(rest).len() + 2..];
    }
    (&fact[start..fact.len() - rest.len()], word(rest))
}

#[test]
fn a_fact_is_about_its_type_or_its_function() {
    assert_eq!(
        subject("pub fn qform_core::form::Form<I>::a(&self) -> &I"),
        ("qform_core::form::", "Form")
    );
    assert_eq!(
        subject("pub fn qform_arith::number::gcd<I>(a: &I)"),
        ("qform_arith::number::", "gcd")
    );
    assert_eq!(subject("[serde] impl<I: Integer> Serialize for Class<I>"), ("", "Class"));
    assert_eq!(subject("impl<I: Integer> Form<I>"), ("", "Form"));
    assert_eq!(subject("impl Error"), ("", "Error"));
}
