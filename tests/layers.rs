//! Checks that imports run one way: between the folders of `src`, and between the files of each folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// A module may import those before it.
const ORDER: [&str; 18] = [
    "large_vec",
    "problem",
    "options",
    "files",
    "line_map",
    "source",
    "diagnostic",
    "syntax",
    "outline",
    "runtime",
    "ir",
    "infer",
    "dialect",
    "passes",
    "emit",
    "pipeline",
    "wrap",
    "finish",
];

type Graph = BTreeMap<String, BTreeSet<String>>;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// Each module under `folder`, as its path from the crate's root, with its code less its tests and comments.
fn modules(folder: &Path, found: &mut BTreeMap<Vec<String>, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            modules(&path, found);
        } else if path.extension().unwrap() == "rs" && !path.ends_with("tests.rs") {
            let relative = path.strip_prefix(root()).unwrap().with_extension("");
            let name = relative.iter().map(|part| part.to_str().unwrap().to_owned()).filter(|part| part != "mod");
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            found.insert(
                name.collect(),
                code.filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

/// The paths that start at the front of `code`, where braces give several.
fn paths(code: &str) -> Vec<Vec<String>> {
    let code = code.trim_start();
    if let Some(mut list) = code.strip_prefix('{') {
        let (mut all, mut depth) = (paths(list), 0);
        while let Some(at) = list.find(['{', '}', ',']) {
            let sign = &list[at..=at];
            list = &list[at + 1..];
            match sign {
                "{" => depth += 1,
                "}" if depth == 0 => break,
                "}" => depth -= 1,
                _ if depth == 0 && !list.trim_start().starts_with('}') => all.extend(paths(list)),
                _ => {}
            }
        }
        return all;
    }
    let (first, rest) = code.split_at(code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(code.len()));
    let tails = rest.strip_prefix("::").map_or(vec![Vec::new()], paths);
    tails.into_iter().map(|tail| [vec![first.to_owned()], tail].concat()).collect()
}

/// What a module names by `crate::` or `super::`, each from the crate's root.
fn imports(module: &[String], code: &str) -> Vec<Vec<String>> {
    let starts = code
        .match_indices("crate::")
        .chain(code.match_indices("super::"))
        .filter(|(at, _)| !code[..*at].ends_with("::"));
    let absolute = |path: Vec<String>| {
        let ups = path.iter().take_while(|part| *part == "super").count();
        if ups == 0 { path[1..].to_vec() } else { [&module[..module.len().saturating_sub(ups)], &path[ups..]].concat() }
    };
    starts.flat_map(|(at, _)| paths(&code[at..])).map(absolute).collect()
}

/// For each folder, which of its entries import which. Its own `mod.rs` is the entry `mod`, and imports them all.
fn graphs(modules: &BTreeMap<Vec<String>, String>) -> BTreeMap<Vec<String>, Graph> {
    let mut graphs: BTreeMap<_, Graph> = BTreeMap::new();
    for (module, code) in modules {
        for import in imports(module, code) {
            let shared = module.iter().zip(&import).take_while(|(own, other)| own == other).count();
            let (Some(from), Some(to), true) = (module.get(shared), import.get(shared), shared > 0) else { continue };
            let graph = graphs.entry(module[..shared].to_vec()).or_default();
            let to = if modules.contains_key(&import[..=shared]) { to.as_str() } else { "mod" };
            graph.entry(from.clone()).or_default().insert(to.into());
            if modules[&module[..shared]].contains(&format!("{from}::")) {
                graph.entry("mod".into()).or_default().insert(from.clone());
            }
        }
    }
    graphs
}

/// What is left once every entry that imports nothing that is left has been taken away.
fn circles(mut graph: Graph) -> Vec<String> {
    while let Some(leaf) =
        graph.iter().find(|(_, to)| !to.iter().any(|to| graph.contains_key(to))).map(|(from, _)| from.clone())
    {
        graph.remove(&leaf);
    }
    graph.into_keys().collect()
}

fn all_modules() -> BTreeMap<Vec<String>, String> {
    let mut found = BTreeMap::new();
    modules(&root(), &mut found);
    found
}

#[test]
fn folders_import_one_way() {
    for (module, code) in
        all_modules().iter().filter(|(module, _)| !["cli", "lib", "main"].contains(&module[0].as_str()))
    {
        let layer =
            ORDER.iter().position(|name| *name == module[0]).unwrap_or_else(|| panic!("{module:?} is in no layer"));
        for import in imports(module, code) {
            assert!(!ORDER[layer + 1..].contains(&import[0].as_str()), "{module:?} imports {import:?}");
        }
    }
}

#[test]
fn no_folder_has_a_circle() {
    let found: Vec<_> = graphs(&all_modules()).into_iter().map(|(folder, graph)| (folder, circles(graph))).collect();
    assert_eq!(Vec::from_iter(found.iter().filter(|(_, circle)| !circle.is_empty())), Vec::<&(_, _)>::new());
}

#[test]
fn a_circle_is_found_however_it_is_spelt() {
    for (first, second) in
        [("use super::b::B;", "use crate::f::{a::A, c};"), ("use super::{b, c};", "use super::Shared;")]
    {
        let files =
            [(vec!["f"], "pub use a::A;"), (vec!["f", "a"], first), (vec!["f", "b"], second), (vec!["f", "c"], "")];
        let modules =
            files.into_iter().map(|(name, code)| (name.into_iter().map(String::from).collect(), code.into())).collect();
        let circle = circles(graphs(&modules).into_values().next().unwrap());
        assert!(
            circle.contains(&"a".into()) && circle.contains(&"b".into()) && !circle.contains(&"c".into()),
            "{circle:?}"
        );
    }
}
