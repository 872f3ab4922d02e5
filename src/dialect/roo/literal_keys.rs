//! Catches the literal keys that `VALUE` would reject, fold together or substitute.

use std::cell::{OnceCell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Element;
use crate::analysis::{assigned_names, words};
use crate::lower::Cx;
use crate::options::Keys;
use crate::problem::Code;
use crate::source::pieces::{Kind, pieces};
use crate::syntax::{Grammar, Node, Reading, Tag, is_symbol_char, parse};

const WAY_OUT: &str = "with `--keys exact`, a key is the tail just as it is";

#[derive(Default)]
pub(crate) struct LiteralKeys {
    /// The first spelling of each key, by stem, position and the key in upper case.
    spellings: RefCell<FxHashMap<(String, usize, String), String>>,
    /// Each word outside strings and comments, in upper case.
    words: OnceCell<FxHashSet<String>>,
    variables: OnceCell<FxHashSet<String>>,
}

impl LiteralKeys {
    /// Checks the keys in `index`, which follows `element`.
    pub fn check<'t>(&self, cx: &mut Cx<'t>, element: &Element<'t>, index: Node<'t>) {
        if element.mode == Keys::Exact {
            return;
        }
        for (key, position) in index.children_tagged(Tag::Expression).zip(element.keys.len()..) {
            let Some(text) = literal(key) else { continue };
            if !text.chars().all(|c| c.is_ascii() && is_symbol_char(c)) {
                cx.report(Code::RejectedKey, key.span(), "`VALUE` rejects this key, as it is no symbol", WAY_OUT);
            } else if text.is_empty() {
                cx.report(Code::KeysFold, key.span(), "to `VALUE`, an empty key means the whole stem", WAY_OUT);
            } else if key.sole().tag() == Tag::String {
                self.check_name(
                    cx,
                    key,
                    (element.stem().to_ascii_uppercase(), position, text.to_ascii_uppercase()),
                    text,
                );
            }
        }
    }

    fn check_name<'t>(&self, cx: &mut Cx<'t>, key: Node<'t>, folded: (String, usize, String), text: String) {
        // The whole file is worth parsing only if the key is a word of its code.
        let words = self.words.get_or_init(|| words_of_code(cx.program.tree.text));
        let variables = || assigned_names(&parse(cx.program.tree.text, Grammar::Roo, Reading::Everything));
        let is_name = |part: &&str| !part.starts_with(|c: char| c.is_ascii_digit()) && words.contains(*part);
        if let Some(name) =
            folded.2.split('.').filter(is_name).find(|part| self.variables.get_or_init(variables).contains(*part))
        {
            let message = format!("`VALUE` replaces this key with the value of the variable `{name}`");
            cx.report(Code::KeyNamesVariable, key.span(), message, WAY_OUT);
        }
        let mut spellings = self.spellings.borrow_mut();
        let first = spellings.entry(folded).or_insert_with(|| text.clone());
        if *first != text {
            let message = format!("`VALUE` ignores case, so this is the same key as '{first}'");
            cx.report(Code::KeysFold, key.span(), message, WAY_OUT);
        }
    }
}

fn words_of_code(text: &str) -> FxHashSet<String> {
    let code = pieces(text).filter(|piece| piece.kind == Kind::Code);
    let spellings: FxHashSet<_> = code.flat_map(|piece| words(&text[piece.span])).collect();
    spellings.into_iter().map(str::to_ascii_uppercase).collect()
}

/// The value of a key that is a string, a number, or a negative number.
fn literal(key: Node<'_>) -> Option<String> {
    let mut parts = key.children();
    match (parts.next()?, parts.next(), parts.next()) {
        (_, None, _) => key.literal(),
        (sign, Some(number), None) if sign.is("-") => {
            let number = number.literal().filter(|number| number.parse::<f64>().is_ok_and(|number| number != 0.0))?;
            Some(format!("-{number}"))
        }
        _ => None,
    }
}
