//! The public items of a crate, as `public-api` reads them from rustdoc, less what is no promise.

use std::collections::{BTreeSet, HashSet};

use anyhow::Context;
use public_api::PublicItem;
use public_api::tokens::Token;
use xshell::{Shell, cmd};

/// Traits that no program can name: the compiler's unstable ones, and our own seal.
const PRIVATE_TRAITS: [&str; 5] =
    ["Sealed", "Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"];

/// The items with just this feature, or with none if it is empty.
pub(super) fn list(
    shell: &Shell,
    package: &str,
    feature: &str,
) -> anyhow::Result<BTreeSet<String>> {
    let folder = crate::target(shell).join("api");
    // Rustdoc's JSON is not stable yet, and the variable lets a stable compiler write it.
    cmd!(shell, "cargo rustdoc -q --lib -p {package} --no-default-features --features={feature}")
        .args(["-Zunstable-options", "--output-format=json", "--target-dir"])
        .arg(&folder)
        .args(["--", "--cap-lints=allow"])
        .env("RUSTC_BOOTSTRAP", "1")
        .quiet()
        .run()?;
    let json = folder.join("doc").join(package.replace('-', "_")).with_extension("json");
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build();
    let api =
        api.context("cannot read rustdoc's JSON; a newer compiler may need a newer `public-api`")?;

    let trait_impls: HashSet<_> =
        api.items().filter(|item| is_trait_impl(item)).map(PublicItem::id).collect();
    let is_promise = |item: &&PublicItem| {
        // Which methods an implementation spells out is its own affair.
        let is_implied =
            has_kind(item, "fn") && item.parent_id().is_some_and(|id| trait_impls.contains(&id));
        let is_private =
            is_impl(item) && item.tokens().any(|token| PRIVATE_TRAITS.contains(&token.text()));
        !is_implied && !is_private
    };
    Ok(api.items().filter(is_promise).map(line).collect())
}

fn has_kind(item: &PublicItem, kind: &str) -> bool {
    item.tokens()
        .find(|token| matches!(token, Token::Kind(_)))
        .is_some_and(|token| token.text() == kind)
}

fn is_impl(item: &PublicItem) -> bool {
    item.tokens().next().is_some_and(|token| token.text() == "impl")
}

fn is_trait_impl(item: &PublicItem) -> bool {
    is_impl(item) && item.to_string().contains(" for ")
}

/// An item has its public path. The types that it mentions have the paths of their definitions, which
/// may be private and move, so of those only the names are kept.
fn line(item: &PublicItem) -> String {
    let tokens: Vec<_> = item.tokens().collect();
    let mut line = String::new();
    let mut is_own_path = !is_impl(item);
    let mut rest = &tokens[..];
    while let Some(token) = rest.first() {
        let is_module = matches!(token, Token::Identifier(_))
            && rest.get(1).is_some_and(|next| next.text() == "::");
        if is_module && !is_own_path {
            rest = &rest[2..];
            continue;
        }
        is_own_path &= !matches!(token, Token::Symbol(symbol) if symbol != "::");
        line += token.text();
        rest = &rest[1..];
    }
    line
}
