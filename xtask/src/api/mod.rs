//! The promises of the public interface, which `xtask/api` lists.
//!
//! Each line is one fact that a program may rely on, so a line may be added, but goes only if it is named. One that
//! starts with `[feature]` holds when that feature is on, and any other holds with no features at all.

mod exported;
mod items;

use std::collections::BTreeSet;

use anyhow::{Context, ensure};
use serde_json::Value;
use xshell::cmd;

use crate::Workspace;

type Facts = BTreeSet<String>;

/// Checks the `chosen` crates, or all if none is. A lost line is accepted if it holds one of the `removals`.
pub(crate) fn run(
    workspace: &Workspace,
    update: bool,
    removals: &[String],
    chosen: &[String],
) -> anyhow::Result<()> {
    let shell = &workspace.shell;
    let metadata = cmd!(shell, "cargo metadata --no-deps --format-version=1").quiet().read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().context("cargo metadata has changed")?;
    ensure!(removals.iter().all(|text| !text.trim().is_empty()), "--remove must name what goes");
    for name in chosen {
        ensure!(
            packages.iter().any(|package| package["name"] == **name),
            "there is no crate {name}"
        );
    }
    for package in packages.iter().filter(|package| is_published_library(package)) {
        let name = package["name"].as_str().context("a package has no name")?;
        let is_chosen = chosen.is_empty() || chosen.iter().any(|own| own == name);
        if !is_chosen || (name == "qform-rug" && !workspace.with_rug) {
            continue;
        }
        let path = format!("xtask/api/{name}.txt");
        let promised: Facts =
            shell.read_file(&path).unwrap_or_default().lines().map(String::from).collect();
        let mut found = facts(workspace, name, package)?;
        if exported::PARTLY.contains(&name) {
            found = exported::only(shell, found)?;
        }
        if !workspace.with_rug {
            found.extend(promised.iter().filter(|fact| fact.starts_with("[rug] ")).cloned());
        }

        let gone = indented(broken(&promised, &found, removals));
        ensure!(
            gone.is_empty(),
            "{name} has lost or changed what {path} promises; if that is on purpose, give the upgrade step in \
             CHANGELOG.md and name it in `--update --remove TEXT`:{gone}"
        );
        let new = indented(found.difference(&promised));
        ensure!(update || new.is_empty(), "`cargo xtask api --update` adds these to {path}:{new}");
        if update {
            shell
                .write_file(path, found.into_iter().map(|fact| fact + "\n").collect::<String>())?;
        }
    }
    // The command's flags and JSON keys are checked by a test of its own.
    if update && (chosen.is_empty() || chosen.iter().any(|name| name == "qform-cli")) {
        let test = cmd!(shell, "cargo test -q --test cli interface::");
        test.env("QFORM_UPDATE_API", removals.join("\n")).run()?;
    }
    Ok(())
}

fn is_published_library(package: &Value) -> bool {
    let mut targets = package["targets"].as_array().into_iter().flatten();
    let is_internal = exported::NOT_AT_ALL.iter().any(|name| package["name"] == *name);
    !is_internal && package["publish"].is_null() && targets.any(|target| target["kind"][0] == "lib")
}

/// The items of a crate without features, and what each feature turns on and adds.
fn facts(workspace: &Workspace, name: &str, package: &Value) -> anyhow::Result<Facts> {
    let plain = items::list(&workspace.shell, name, "")?;
    let mut facts = plain.clone();
    for (feature, enabled) in package["features"].as_object().into_iter().flatten() {
        facts.insert(format!("feature {feature}"));
        // Which dependencies a feature needs is private.
        let enabled = enabled.as_array().into_iter().flatten().filter_map(Value::as_str);
        let public = enabled.filter(|other| !other.contains([':', '/']));
        facts.extend(public.map(|other| format!("feature {feature} enables {other}")));
        if feature != "default" && (feature != "rug" || workspace.with_rug) {
            let items = items::list(&workspace.shell, name, feature)?;
            facts.extend(items.difference(&plain).map(|item| format!("[{feature}] {item}")));
        }
    }
    // Some items need `std` beside their own feature.
    if name == "qform-protocols" {
        let both = items::list(&workspace.shell, name, "std,timelocks")?;
        let is_new = |item: &&String| {
            ["", "[std] ", "[timelocks] "]
                .iter()
                .all(|tag| !facts.contains(&format!("{tag}{item}")))
        };
        let new = Vec::from_iter(
            both.iter().filter(is_new).map(|item| format!("[std,timelocks] {item}")),
        );
        facts.extend(new);
    }
    Ok(facts)
}

/// The promises that no longer hold, and that nobody has asked to remove.
fn broken<'a>(
    promised: &'a Facts,
    found: &Facts,
    removals: &[String],
) -> impl Iterator<Item = &'a String> {
    promised
        .iter()
        .filter(|fact| !holds(fact, found) && !removals.iter().any(|text| fact.contains(text)))
}

/// An item that no longer needs its feature is still there.
fn holds(promise: &str, facts: &Facts) -> bool {
    let unconditional = promise.strip_prefix('[').and_then(|rest| rest.split_once("] "));
    facts.contains(promise) || unconditional.is_some_and(|(_, item)| facts.contains(item))
}

fn indented<'a>(facts: impl Iterator<Item = &'a String>) -> String {
    facts.map(|fact| format!("\n  {fact}")).collect()
}

#[test]
fn an_item_may_leave_a_feature_but_not_enter_one() {
    let facts = Facts::from(["pub struct A", "[std] pub struct B"].map(String::from));
    assert!(holds("[std] pub struct A", &facts) && holds("[std] pub struct B", &facts));
    assert!(!holds("pub struct B", &facts) && !holds("[serde] pub struct B", &facts));
}

#[test]
fn only_a_named_removal_is_accepted() {
    let promised = Facts::from(["pub fn a()", "pub fn b()", "pub fn c()"].map(String::from));
    let found = Facts::from(["pub fn c()".into()]);
    assert!(broken(&promised, &found, &[]).eq(["pub fn a()", "pub fn b()"]));
    assert!(broken(&promised, &found, &["fn a(".into()]).eq(["pub fn b()"]));
}
