//! A listing of the public interface, read from the source so that it does not depend on the compiler.
//!
//! The lint `unreachable_pub` keeps `pub` for what is exported. Each line is one fact that a program may
//! rely on, so a line may be added but must never go.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, ensure};
use quote::{ToTokens, quote};
use syn::{Attribute, FnArg, ImplItem, Item, Signature, TraitItem, UseTree, Visibility};
use xshell::{Shell, cmd};

pub(crate) fn run(shell: &Shell, update: bool) -> anyhow::Result<()> {
    for folder in shell.read_dir("crates")? {
        let name = folder.file_name().context("a crate has no name")?.to_string_lossy();
        let root = folder.join("src/lib.rs");
        if !root.exists() || shell.read_file(folder.join("Cargo.toml"))?.contains("publish = false")
        {
            continue;
        }
        let mut items = Vec::new();
        read_folder(shell, &folder.join("src"), &mut items)?;
        let (mut lines, path) = (listing(&items), format!("api/{name}.txt"));
        let manifest = shell.read_file(folder.join("Cargo.toml"))?;
        let features =
            manifest.split("[features]\n").nth(1).and_then(|rest| rest.split("\n[").next());
        let features =
            features.unwrap_or_default().lines().filter_map(|line| line.split_once(" = "));
        lines.extend(features.map(|(feature, _)| format!("feature {feature}")));

        let promised: BTreeSet<_> =
            shell.read_file(&path).unwrap_or_default().lines().map(String::from).collect();
        let show = |lines: Vec<&String>| {
            lines.iter().map(|line| format!("\n  {line}")).collect::<String>()
        };
        let (gone, new) = (
            show(promised.difference(&lines).collect()),
            show(lines.difference(&promised).collect()),
        );
        ensure!(gone.is_empty(), "{name} has lost or changed what {path} promises:{gone}");
        ensure!(update || new.is_empty(), "`cargo xtask api --update` adds these to {path}:{new}");
        if update {
            shell
                .write_file(path, lines.into_iter().map(|line| line + "\n").collect::<String>())?;
        }
    }
    // The command's flags and JSON keys are checked by a test of its own.
    if update {
        cmd!(shell, "cargo test -q --test interface").env("QFORM_UPDATE_API", "1").run()?;
    }
    Ok(())
}

fn read_folder(shell: &Shell, folder: &Path, items: &mut Vec<Item>) -> anyhow::Result<()> {
    for path in shell.read_dir(folder)? {
        if path.is_dir() {
            read_folder(shell, &path, items)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            items.extend(syn::parse_file(&shell.read_file(&path)?)?.items);
        }
    }
    Ok(())
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn is_hidden(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| text(attribute) == "#[doc(hidden)]")
}

/// Tokens with about the spaces that one would write.
fn text(tokens: &impl ToTokens) -> String {
    let mut text = tokens.to_token_stream().to_string().replace('\n', " ");
    for (spaced, tight) in [
        (" :: ", "::"),
        (" ,", ","),
        (" :", ":"),
        (" ;", ";"),
        (" < ", "<"),
        ("< ", "<"),
        (" >", ">"),
        ("& ", "&"),
        ("# [", "#["),
        (" (", "("),
        (",>", ">"),
    ] {
        text = text.replace(spaced, tight);
    }
    text.trim_end_matches(',').to_owned()
}

/// Without the names of the parameters, which no caller sees.
fn signature(Signature { constness, ident, generics, inputs, output, .. }: &Signature) -> String {
    let parameter = |input: &FnArg| match input {
        FnArg::Receiver(receiver) => text(&receiver.ty),
        FnArg::Typed(typed) => text(&typed.ty),
    };
    let (parameters, bounds) =
        (inputs.iter().map(parameter).collect::<Vec<_>>(), &generics.where_clause);
    let (head, tail) =
        (text(&quote!(#constness fn #ident #generics)), text(&quote!(#output #bounds)));
    format!("{head}({}) {tail}", parameters.join(", ")).trim_end().to_owned()
}

fn exported_names(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => exported_names(&path.tree),
        UseTree::Group(group) => group.items.iter().flat_map(exported_names).collect(),
        UseTree::Rename(rename) => vec![rename.rename.to_string()],
        other => vec![text(other)],
    }
}

fn listing(items: &[Item]) -> BTreeSet<String> {
    let (mut exported, mut lines) = (BTreeSet::new(), BTreeSet::new());
    for item in items {
        match item {
            Item::Use(import) if is_public(&import.vis) => {
                for name in exported_names(&import.tree) {
                    lines.insert(format!(
                        "use {}",
                        if name == "*" { text(&import.tree) } else { name.clone() }
                    ));
                    exported.insert(name);
                }
            }
            Item::Mod(module) if is_public(&module.vis) && !is_hidden(&module.attrs) => {
                lines.insert(format!("mod {}", module.ident));
            }
            Item::Macro(item) if item.attrs.iter().any(|a| a.path().is_ident("macro_export")) => {
                lines.insert(format!("macro {}", text(&item.ident)));
            }
            _ => {}
        }
    }
    let internal = items.iter().filter_map(|item| match item {
        Item::Mod(module) if is_hidden(&module.attrs) => module.content.as_ref(),
        _ => None,
    });
    let internal: BTreeSet<_> = (internal.flat_map(|(_, items)| items))
        .flat_map(
            |item| if let Item::Use(import) = item { exported_names(&import.tree) } else { vec![] },
        )
        .filter(|name| !exported.contains(name))
        .collect();
    let types: BTreeSet<_> = items
        .iter()
        .filter(|item| !is_sealed(item, &exported))
        .filter_map(public_name)
        .filter(|name| !internal.contains(name))
        .collect();
    for item in items {
        if let Item::Impl(block) = item {
            // A conversion into a foreign type names ours only in its trait.
            let implemented = block.trait_.as_ref().map(|(_, path, _)| text(path));
            let source = implemented.as_ref().and_then(|path| path.split_once("From<"));
            let name = format!("{} {}", text(&block.self_ty), source.unwrap_or_default().1);
            if name.split(['<', '>', '&', ' ']).any(|word| types.contains(word)) {
                lines.extend(implementation(block));
            }
        } else if let Some(name) = public_name(item).filter(|name| types.contains(name)) {
            lines.extend(definition(item).into_iter().map(|line| format!("{name}: {line}")));
        }
    }
    lines
}

/// A trait that is `pub` only to appear in a bound.
fn is_sealed(item: &Item, exported: &BTreeSet<String>) -> bool {
    matches!(item, Item::Trait(item) if !exported.contains(&item.ident.to_string()))
}

fn public_name(item: &Item) -> Option<String> {
    let (visibility, name) = match item {
        Item::Const(item) => (&item.vis, &item.ident),
        Item::Enum(item) => (&item.vis, &item.ident),
        Item::Fn(item) => (&item.vis, &item.sig.ident),
        Item::Struct(item) => (&item.vis, &item.ident),
        Item::Trait(item) => (&item.vis, &item.ident),
        Item::Type(item) => (&item.vis, &item.ident),
        _ => return None,
    };
    is_public(visibility).then(|| name.to_string())
}

fn derived(attributes: &[Attribute]) -> Vec<String> {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let lists =
        lists.filter_map(|attribute| Some(text(&attribute.meta.require_list().ok()?.tokens)));
    lists
        .flat_map(|list| Vec::from_iter(list.split(", ").map(|name| format!("derive {name}"))))
        .collect()
}

fn definition(item: &Item) -> Vec<String> {
    match item {
        Item::Const(item) => vec![format!("const {}", text(&item.ty))],
        Item::Fn(item) => vec![signature(&item.sig)],
        Item::Type(item) => vec![format!("type{} = {}", text(&item.generics), text(&item.ty))],
        Item::Struct(item) => {
            let fields = item.fields.iter().filter(|field| is_public(&field.vis));
            let fields =
                fields.map(|field| format!("field {} {}", text(&field.ident), text(&field.ty)));
            fields
                .chain(derived(&item.attrs))
                .chain([format!("struct{}", text(&item.generics))])
                .collect()
        }
        Item::Enum(item) => {
            let variants = item
                .variants
                .iter()
                .map(|variant| format!("{}{}", variant.ident, text(&variant.fields)));
            let variants: Vec<_> = variants.collect();
            // A match may rely on there being no other variant.
            let open =
                item.attrs.iter().any(|attribute| attribute.path().is_ident("non_exhaustive"));
            let closed = if open { String::new() } else { format!(" of just {}", variants.len()) };
            [variants, derived(&item.attrs), vec![format!("enum{}{closed}", text(&item.generics))]]
                .concat()
        }
        Item::Trait(item) => {
            // An implementation may rely on there being no other item without a default.
            let member = |member: &TraitItem| match member {
                TraitItem::Fn(function) => (signature(&function.sig), function.default.is_none()),
                TraitItem::Const(constant) => (
                    format!("const {}: {}", constant.ident, text(&constant.ty)),
                    constant.default.is_none(),
                ),
                TraitItem::Type(alias) => {
                    (format!("type {}: {}", alias.ident, text(&alias.bounds)), true)
                }
                other => (text(other), false),
            };
            let (members, required): (Vec<_>, Vec<_>) = item.items.iter().map(member).unzip();
            let (count, generics) =
                (required.into_iter().filter(|&required| required).count(), text(&item.generics));
            [
                members,
                vec![format!("trait{generics}: {}, requiring {count}", text(&item.supertraits))],
            ]
            .concat()
        }
        _ => Vec::new(),
    }
}

fn implementation(block: &syn::ItemImpl) -> Vec<String> {
    let (name, generics, bounds) =
        (text(&block.self_ty), &block.generics, &block.generics.where_clause);
    let head = text(&quote!(impl #generics #bounds));
    if let Some((_, implemented, _)) = &block.trait_ {
        let last = implemented.segments.last().map(text).unwrap_or_default();
        return vec![format!("{name}: {head} {last}")];
    }
    let member = |member: &ImplItem| match member {
        ImplItem::Fn(function) if is_public(&function.vis) && !is_hidden(&function.attrs) => {
            Some(signature(&function.sig))
        }
        ImplItem::Const(constant) if is_public(&constant.vis) => {
            Some(format!("const {}: {}", constant.ident, text(&constant.ty)))
        }
        _ => None,
    };
    block.items.iter().filter_map(member).map(|member| format!("{name}: {head} {member}")).collect()
}

#[test]
fn only_what_callers_see_changes_the_listing() {
    let of = |source: &str| listing(&syn::parse_file(source).unwrap().items);
    let before = of(
        "#[derive(Clone)] pub struct S(u8); impl S { pub fn f(&self, x: u8) {} } pub enum E { A }",
    );
    let tidied = "#[derive(Clone)] pub struct S(i8); impl S { pub fn f(&self, y: u8) { g() } fn g() {} } pub enum E { A }";
    assert_eq!(before, of(tidied));
    for (old, new) in
        [("y: u8", "y: u16"), ("pub fn", "fn"), ("#[derive(Clone)]", ""), ("{ A }", "{ A, B }")]
    {
        assert!(!before.is_subset(&of(&tidied.replace(old, new))), "{new}");
    }
}
