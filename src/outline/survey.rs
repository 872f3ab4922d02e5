//! Quick looks over a whole file.

use rustc_hash::FxHashSet;

use crate::syntax::{Node, Tag, Tree, is_symbol_char};

/// Whether `word`, given in lower case, occurs anywhere in `text` in any case, even in a comment or a longer word.
pub(crate) fn mentions(text: &str, word: &str) -> bool {
    mentions_each(text, [word])[0]
}

/// The same for several words, in one pass.
pub(crate) fn mentions_each<const N: usize>(text: &str, words: [&str; N]) -> [bool; N] {
    const PIECE: usize = 16 << 10;
    let (finders, overlap) =
        (words.map(memchr::memmem::Finder::new), words.map(str::len).into_iter().max().unwrap_or(0));
    let (mut found, mut lower) = ([false; N], Vec::new());
    for start in (0..text.len()).step_by(PIECE) {
        lower.clear();
        lower
            .extend(text.as_bytes()[start..text.len().min(start + PIECE + overlap)].iter().map(u8::to_ascii_lowercase));
        found = std::array::from_fn(|at| found[at] || finders[at].find(&lower).is_some());
        if found == [true; N] {
            break;
        }
    }
    found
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

/// The variable or stem that a symbol belongs to, in upper case: `a.b.c` is in `A.`.
pub(crate) fn base_name(symbol: &str) -> String {
    symbol[..symbol.find('.').map_or(symbol.len(), |dot| dot + 1)].to_ascii_uppercase()
}
