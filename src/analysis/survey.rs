//! Quick looks over a whole file.

use rustc_hash::FxHashSet;

use super::base_name;
use crate::syntax::{Node, Tag, Tree, is_symbol_char};

/// Whether `word`, given in lower case, occurs anywhere in `text` in any case, even in a comment or a longer word.
pub(crate) fn mentions(text: &str, word: &str) -> bool {
    let (text, word) = (text.as_bytes(), word.as_bytes());
    // Searching for the rarest letter leaves the fewest places to compare.
    let rarity = |at: &usize| b"etaoinrsdlucmhpfgybvw_".iter().position(|&common| common == word[*at]);
    let Some(key) = (0..word.len()).max_by_key(rarity) else { return true };
    memchr::memchr2_iter(word[key], word[key].to_ascii_uppercase(), text).any(|at| {
        let candidate = at.checked_sub(key).and_then(|start| text.get(start..start + word.len()));
        candidate.is_some_and(|candidate| candidate.eq_ignore_ascii_case(word))
    })
}

/// Every run of symbol characters in `text`, split at dots.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| c == '.' || !is_symbol_char(c)).filter(|word| !word.is_empty())
}

/// The [`base_name`] of everything that the parsed clauses assign.
pub(crate) fn assigned_names(tree: &Tree<'_>) -> FxHashSet<String> {
    assigned_symbols(tree).map(|target| base_name(target.text())).collect()
}

/// Each variable that the parsed clauses assign, where they do.
pub(crate) fn assigned_symbols<'t>(tree: &'t Tree<'t>) -> impl Iterator<Item = Node<'t>> {
    let targets = tree.nodes().flat_map(|node| {
        let count = match node.tag() {
            Tag::Assignment | Tag::Control | Tag::Over | Tag::Parameter => 1,
            Tag::ParseClause | Tag::Supplied => usize::MAX,
            _ => 0,
        };
        node.children().take(count)
    });
    targets.filter(|target| target.is_variable())
}
